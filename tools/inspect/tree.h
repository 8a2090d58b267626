/*
 * An index as the drawing tools read it: through its method's describe_node, with no pin held and
 * no trust in any page.
 *
 * tree_open checks the index and visits every page that can be reached. It remembers the first
 * pointer that led to each, and tree_read_child follows only those. So the formats can recurse
 * freely, even over a "tree" with a cycle in it.
 */
#ifndef TOOLS_INSPECT_TREE_H
#define TOOLS_INSPECT_TREE_H

#include <stdio.h>

#include "access/index.h"

enum {
    TREE_MAX_LEVELS = 64,    /* more than any sound tree has */
    TREE_MAX_FINDINGS = 100, /* further ones are counted, and their nodes marked */
    TREE_ALL_LEVELS = 0,
    TREE_FACTS_BYTES = 160,
};

typedef struct TreeFinding {
    PageNumber page;
    const char *problem;
} TreeFinding;

typedef struct TreeLevel {
    uint64_t nodes;
    uint64_t keys;
    uint64_t used_bytes;
} TreeLevel;

/* What is known of each page of the file. */
typedef struct TreePlace {
    PageNumber parent;
    uint16_t position; /* among the parent's children */
    bool reached : 1;
    bool faulty : 1;
    bool leads_to_finding : 1; /* it, or a node under it, has one of the findings that were kept */
} TreePlace;

typedef struct Tree {
    const Index *index;
    char facts[TREE_FACTS_BYTES]; /* "btree, height 3, 9 pages, 20 entries" */
    uint64_t finding_count;
    TreeFinding findings[TREE_MAX_FINDINGS];

    /* The part to draw: `depth` levels, from the page `top` down. */
    PageNumber top;
    bool top_was_named;
    int depth;

    /* Of everything under `top`, whatever the depth. */
    int level_count;
    TreeLevel levels[TREE_MAX_LEVELS];
    int dimensions; /* of its keys; 0 unless they are points or boxes */
    Box extent;     /* of their finite coordinates, if there are two dimensions */

    PageNumber page_count;
    TreePlace *places;
    Arena arena;
} Tree;

typedef struct TreeNode {
    PageNumber page;
    int level;           /* 0 for the top */
    NodeView view;       /* empty if the page is unreadable */
    const char *failure; /* why it is, or NULL */
    bool faulty;
} TreeNode;

/* `top` is NO_PAGE for the root. Call tree_close even if this fails. */
Status tree_open(Tree *tree, const Index *index, PageNumber top, int depth, Error *error);
void tree_close(Tree *tree);

/* A node lasts as long as the arena. Damage is no error here: it sets node->failure. */
Status tree_read_top(const Tree *tree, Arena *arena, TreeNode *node, Error *error);
Status tree_read_child(const Tree *tree, const TreeNode *parent, int position, Arena *arena,
                       TreeNode *child, Error *error);

static inline bool tree_shows_level(const Tree *tree, int level)
{
    return tree->depth == TREE_ALL_LEVELS || level < tree->depth;
}

static inline int tree_findings_kept(const Tree *tree)
{
    return tree->finding_count < TREE_MAX_FINDINGS ? (int)tree->finding_count : TREE_MAX_FINDINGS;
}

/* In a tree of boxes each key is the bounds of one child, where in others it lies between two. */
static inline bool node_has_key_for_each_child(const NodeView *view)
{
    return view->child_count > 0 && view->child_count == view->key_count;
}

/* The formats. The SVG of a two-dimensional tree is its map. */
Status tree_write_text(const Tree *tree, FILE *out, Error *error);
Status tree_write_json(const Tree *tree, FILE *out, Error *error);
Status tree_write_dot(const Tree *tree, FILE *out, Error *error);
Status tree_write_svg(const Tree *tree, FILE *out, Error *error);
Status tree_write_map(const Tree *tree, FILE *out, Error *error);

#endif
