/*
 * What the B+ tree and Cormen's B-tree have in common: getting at their nodes through the pool.
 *
 * Every node is pinned through this file, which refuses an impossible one with XX001, so the
 * algorithms can trust what they read. A tree can be taller than the pool is large, so the way
 * back up is a path of page numbers and not a stack of pins.
 */
#ifndef ACCESS_ORDERED_TREE_H
#define ACCESS_ORDERED_TREE_H

#include "access/checker.h"
#include "access/ordered/node.h"

enum {
    /* Inner nodes have two children or more, and a file has under 2^32 pages. */
    TREE_MAX_HEIGHT = 34
};

/* It holds nothing that changes: the root never moves. */
typedef struct Tree {
    BufferPool *pool;
    PageNumber root;
    uint8_t family; /* the high four bits of its pages' kinds */
    /* A B+ tree: entries are in linked leaves, and the keys of inner nodes only show the way. */
    bool is_plus;
    int min_keys; /* in a node, the root and an only child aside */
    int max_keys;
    size_t max_key_bytes;
} Tree;

typedef struct TreeStep {
    PageNumber page;
    int position; /* of the child that was taken */
} TreeStep;

/* The inner nodes above some node, from the root down to its parent. */
typedef struct TreePath {
    int length;
    TreeStep steps[TREE_MAX_HEIGHT];
} TreePath;

/* A key that must outlast a pin, or a change to its page. */
typedef struct KeyCopy {
    size_t length;
    uint8_t data[NODE_MAX_KEY_BYTES];
} KeyCopy;

static inline void key_copy_set(KeyCopy *copy, Bytes key)
{
    copy->length = key.length;
    if (key.length > 0) {
        memcpy(copy->data, key.data, key.length);
    }
}

static inline Bytes key_copy_bytes(const KeyCopy *copy)
{
    return (Bytes){copy->data, copy->length};
}

/* Tells the pool's observer of a step: TREE_ANNOUNCE(tree, EVENT_INSERT, .page = 7, .key = key) */
#define TREE_ANNOUNCE(tree, ...) tree_announce(tree, (Event){.kind = __VA_ARGS__})

static ALWAYS_INLINE void tree_announce(const Tree *tree, Event event)
{
    event.root = tree->root;
    buffer_observe(tree->pool, event);
}

/* Whether the node can take one more cell. It may be compacted, but only if the answer is yes. */
static inline bool tree_make_room(const Tree *tree, Frame *node, Cell cell)
{
    return node_count(node->data) < tree->max_keys && node_make_room(node->data, cell);
}

/* A new node, NODE_LEAF or NODE_INNER, with no cells and no link: pinned and already dirty. */
Status tree_allocate(const Tree *tree, uint8_t type, Frame **node, Error *error);

/* Unpins a node that nothing points to any more, and puts its page on the free list. */
Status tree_free(const Tree *tree, Frame *node, Error *error);

Status tree_pin(const Tree *tree, PageNumber page, Frame **node, Error *error);

/* Starts a descent: pins the root and empties the path. */
Status tree_pin_root(const Tree *tree, TreePath *path, Frame **root, Error *error);

/* Pins a child of a pinned inner node, and makes sure that it belongs there. */
Status tree_pin_child(const Tree *tree, const Frame *parent, int position, Frame **child,
                      Error *error);

/* Like tree_pin_child, for the child at `position`, which is next to the pinned `child`. */
Status tree_pin_sibling(const Tree *tree, const Frame *parent, int position, const Frame *child,
                        Frame **sibling, Error *error);

/* Adds a step to the path. Fails if no tree could be so tall, which is how a cycle shows. */
Status tree_path_push(TreePath *path, PageNumber page, int position, Error *error);

/*
 * One step of a descent in search of `key`, which may be empty: adds *node to the path, and moves
 * the pin to its child. On an error the pin is released, and *node is NULL.
 */
Status tree_step_down(const Tree *tree, TreePath *path, Frame **node, int position, Bytes key,
                      Error *error);

/* Takes the last step off a path that has one, and pins its node. */
Status tree_step_up(const Tree *tree, TreePath *path, Frame **parent, int *position, Error *error);

/* Makes the tree taller. The root's cells move to a new, pinned node: the root's only child. */
Status tree_grow(const Tree *tree, Frame *root, Frame **child, Error *error);

/* The reverse: a root with no keys takes over its only child, which is unpinned and freed. */
Status tree_shrink(const Tree *tree, Frame *root, Frame *child, Error *error);

/* Frees every page, the root too. */
Status tree_destroy(const Tree *tree, Error *error);

/* Is shown the entries of a tree in order. They last until it returns. */
typedef struct EntryVisitor {
    void (*visit)(void *context, PageNumber page, Cell entry);
    void *context;
} EntryVisitor;

/* Reports each broken invariant to the checker. The visitor may be NULL. */
Census tree_check(const Tree *tree, Checker *checker, const EntryVisitor *visitor);

#endif
