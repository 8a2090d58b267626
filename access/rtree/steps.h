/*
 * The steps of Guttman's insertion and deletion, a function for each. The contract of each stands
 * above its definition.
 *
 * A tree can be taller than the pool is large, so the steps pass on a path of page numbers, and
 * pin a node only while they work on it. None holds more than two pins.
 */
#ifndef ACCESS_RTREE_STEPS_H
#define ACCESS_RTREE_STEPS_H

#include "access/rtree/node.h"

/* The way down from the root, indexed by level: the root is steps[root_level], a leaf steps[0]. */
typedef struct RtreePath {
    int root_level;
    struct {
        PageNumber page;
        int slot; /* the entry that leads on */
    } steps[RTREE_MAX_HEIGHT];
} RtreePath;

/* The entries that a parent needs for the two halves of a node that has split. */
typedef struct RtreeSplit {
    RtreeEntry kept;
    RtreeEntry sibling;
} RtreeSplit;

/* mbr.c */
void compute_node_mbr(const RtreeNode *node, RtreeEntry *mbr);
Status update_ancestors(const Rtree *tree, const RtreePath *path, int level, const Interval *added,
                        Error *error);

/* choose.c */
Status choose_subtree(const Rtree *tree, const RtreeNode *node, const Interval *box, int *slot,
                      Error *error);
Status choose_subtree_to_level(const Rtree *tree, const Interval *box, int level, RtreePath *path,
                               Error *error);

/* insert.c */
Status insert_in_leaf(const Rtree *tree, const RtreeEntry *entry, Error *error);
Status insert_subtree_entry(const Rtree *tree, const RtreeEntry *entry, int level, Error *error);
Status adjust_after_split(const Rtree *tree, RtreePath *path, int level, RtreeSplit *split,
                          Error *error);

/* split.c, which has pick_seeds and pick_next */
Status quadratic_split(const Rtree *tree, RtreeNode *node, const RtreeEntry *extra,
                       RtreeSplit *split, Error *error);

/* erase.c */
Status find_leaf(const Rtree *tree, const RtreeEntry *entry, RtreePath *path, Error *error);
Status condense_tree(const Rtree *tree, const RtreePath *path, int leaf_count, Error *error);

/*
 * For a walk that may enter many nodes: counts one more in `visits`. It fails if the walk is
 * interrupted, or has entered more nodes than there are pages, as it can only in a damaged tree.
 */
static inline Status rtree_count_visit(const Rtree *tree, uint64_t *visits, Error *error)
{
    if (UNLIKELY(++*visits > buffer_page_count(tree->pool))) {
        return FAIL_DAMAGED(error, tree->root, "nodes of the R-tree under it share children");
    }
    return interrupt_check(&tree->pool->interrupt, error);
}

#endif
