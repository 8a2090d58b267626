/*
 * Guttman's Insert and AdjustTree: an entry goes down to a node, and splits come back up.
 */
#include "access/rtree/steps.h"

/*
 * Makes the tree one level taller without moving its root: the root's entries go down to a new
 * node, which becomes its only child. `node` is the pinned root at first, and that child after.
 * The path is lengthened to match. On an error, the root is still pinned.
 */
static Status grow_tree(const Rtree *tree, RtreePath *path, RtreeNode *node, Error *error)
{
    RtreeNode root = *node;
    int level = root.level;
    if (level + 1 == RTREE_MAX_HEIGHT) {
        return FAIL_DAMAGED(error, root.page, "no sound R-tree is as tall as the one under it");
    }
    TRY(rtree_allocate(tree, level, node, error));
    rtree_node_copy(tree, node, &root);
    RtreeEntry mbr;
    compute_node_mbr(node, &mbr);
    rtree_node_reset(tree, &root, level + 1);
    rtree_node_append(tree, &root, mbr.id, mbr.box);
    rtree_unpin(tree, &root);

    path->root_level = level + 1;
    path->steps[level + 1].page = root.page;
    path->steps[level + 1].slot = 0;
    path->steps[level].page = node->page;
    RTREE_ANNOUNCE(tree, NULL, EVENT_NEW_ROOT, .page = root.page, .other = node->page);
    return STATUS_OK;
}

/*
 * Splits the path's full, pinned `node` to make room for `extra`; if it is the root, the tree grows
 * first. Unpins the node, even on an error.
 */
static Status split_node(const Rtree *tree, RtreePath *path, RtreeNode *node,
                         const RtreeEntry *extra, RtreeSplit *split, Error *error)
{
    Status status = node->page == tree->root ? grow_tree(tree, path, node, error) : STATUS_OK;
    if (status == STATUS_OK) {
        status = quadratic_split(tree, node, extra, split, error);
    }
    rtree_unpin(tree, node);
    return status;
}

/*
 * The path's node at `level`, which is not the root, has split. Gives its parent the node's new box
 * and an entry for the sibling. A parent with no room splits in turn, and so on upwards; a root
 * first moves its entries down. In the end every box on the path is exact. `split` is used up.
 */
Status adjust_after_split(const Rtree *tree, RtreePath *path, int level, RtreeSplit *split,
                          Error *error)
{
    for (level++;; level++) {
        RtreeEntry sibling = split->sibling;
        RtreeNode parent;
        TRY(rtree_pin(tree, path->steps[level].page, level, &parent, error));
        rtree_node_set(tree, &parent, path->steps[level].slot, split->kept.id, split->kept.box);
        RTREE_ANNOUNCE(tree, sibling.box, EVENT_SPLIT, .page = (PageNumber)split->kept.id,
                       .other = (PageNumber)sibling.id, .parent = parent.page);
        if (parent.count < tree->inner_capacity) {
            rtree_node_append(tree, &parent, sibling.id, sibling.box);
            rtree_unpin(tree, &parent);
            TRY(update_ancestors(tree, path, level, NULL, error));
            RTREE_ANNOUNCE(tree, sibling.box, EVENT_INSERT, .page = parent.page);
            return STATUS_OK;
        }
        TRY(split_node(tree, path, &parent, &sibling, split, error));
    }
}

/*
 * Puts the entry in the best node at `level`, which is at most the root's. So an entry for a
 * subtree goes in one level above that subtree's top, and all leaves stay at one depth. A node with
 * no room splits. In the end every box on the path is exact.
 */
Status insert_subtree_entry(const Rtree *tree, const RtreeEntry *entry, int level, Error *error)
{
    RtreePath path;
    TRY(choose_subtree_to_level(tree, entry->box, level, &path, error));
    RtreeNode node;
    TRY(rtree_pin(tree, path.steps[level].page, level, &node, error));
    if (node.count == rtree_capacity(tree, level)) {
        RtreeSplit split;
        TRY(split_node(tree, &path, &node, entry, &split, error));
        return adjust_after_split(tree, &path, level, &split, error);
    }
    rtree_node_append(tree, &node, entry->id, entry->box);
    rtree_unpin(tree, &node);
    TRY(update_ancestors(tree, &path, level, entry->box, error));
    RTREE_ANNOUNCE(tree, entry->box, EVENT_INSERT, .page = node.page);
    return STATUS_OK;
}

/* Puts a row's entry in the best leaf. A row is the smallest subtree, and goes in at level 0. */
Status insert_in_leaf(const Rtree *tree, const RtreeEntry *entry, Error *error)
{
    return insert_subtree_entry(tree, entry, 0, error);
}

Status rtree_insert(const Rtree *tree, const Interval *box, uint64_t row, Error *error)
{
    RtreeEntry entry;
    TRY(rtree_make_entry(tree, box, row, &entry, error));
    return insert_in_leaf(tree, &entry, error);
}
