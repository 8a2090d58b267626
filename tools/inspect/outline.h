/*
 * The part of a tree that goes into a drawing.
 *
 * A small tree is drawn whole, and so are the levels that --depth asks for. A large one is
 * summarised: only a few paths down its left and right sides are kept, with the paths to its
 * faults, and a gap stands for each run of children left out.
 */
#ifndef TOOLS_INSPECT_OUTLINE_H
#define TOOLS_INSPECT_OUTLINE_H

#include "tools/inspect/tree.h"

/* How much a format has room for. */
typedef struct OutlineLimits {
    uint64_t nodes;  /* a tree with more is summarised */
    int keys;        /* a node with more shows its first and last, unless --page names it */
    int key_columns; /* a wider key is cut, with the same exception */
} OutlineLimits;

typedef struct OutlineNode OutlineNode;

struct OutlineNode {
    int gap; /* if not 0, this stands for so many children, and only `position` and `level` count */
    int position; /* among its parent's children */
    int level;

    PageNumber page;
    bool is_leaf;
    int key_count;
    int child_count;
    size_t used_bytes;
    PageNumber right_sibling;
    bool has_key_for_each_child;
    const char *bounds; /* the parent's key for this node, in a tree of boxes */
    const char *failure;
    bool faulty;

    /* The keys to show. If abridged, one cell is an ellipsis. */
    bool abridged;
    int cell_count;
    const char **cells;

    /* The children and gaps to show; none at the last level drawn. */
    int branch_count;
    OutlineNode *branches;

    /* For a format that lays the nodes out. */
    double x;
    double width;
};

typedef struct Outline {
    const Tree *tree;
    OutlineLimits limits;
    bool summarised;
    OutlineNode top;
    Arena arena;
} Outline;

/* Call outline_free even if this fails. */
Status outline_make(Outline *outline, const Tree *tree, OutlineLimits limits, Error *error);
void outline_free(Outline *outline);

/* "leaf" or "page", to go before the node's number. */
static inline const char *outline_noun(const OutlineNode *node)
{
    return node->is_leaf ? "leaf" : "page";
}

#endif
