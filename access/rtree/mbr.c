/*
 * Keeping the tree's main invariant: each inner entry's box is exactly the minimum bounding
 * rectangle (MBR) of its child's entries.
 */
#include "access/rtree/steps.h"

/*
 * Makes the entry that a parent should have for `node`, which is not empty: the node's page as its
 * id, and the smallest box that covers all its entries, on every axis and on the rows.
 */
void compute_node_mbr(const RtreeNode *node, RtreeEntry *mbr)
{
    node_load_entry(node, 0, mbr);
    for (int slot = 1; slot < node->count; slot++) {
        RtreeEntry entry;
        node_load_entry(node, slot, &entry);
        bounds_extend(mbr->box, entry.box, node->dimensions + 1);
    }
    mbr->id = node->page;
}

/* Makes the entry of the path's node at `level` cover `added` too. STATUS_DONE if it did before. */
static Status enlarge_entry(const Rtree *tree, const RtreePath *path, int level,
                            const Interval *added, Error *error)
{
    int slot = path->steps[level + 1].slot;
    RtreeNode parent;
    TRY(rtree_pin(tree, path->steps[level + 1].page, level + 1, &parent, error));
    RtreeEntry entry;
    node_load_entry(&parent, slot, &entry);
    bool changes = !bounds_contain(entry.box, added, parent.dimensions + 1);
    if (changes) {
        bounds_extend(entry.box, added, parent.dimensions + 1);
        rtree_node_set(tree, &parent, slot, entry.id, entry.box);
    }
    rtree_unpin(tree, &parent);
    return changes ? STATUS_OK : STATUS_DONE;
}

/* Makes the entry of the path's node at `level` that node's MBR. STATUS_DONE if it was before. */
static Status recompute_entry(const Rtree *tree, const RtreePath *path, int level, Error *error)
{
    RtreeNode node;
    RtreeEntry mbr = {0};
    TRY(rtree_pin(tree, path->steps[level].page, level, &node, error));
    compute_node_mbr(&node, &mbr);
    rtree_unpin(tree, &node);

    int slot = path->steps[level + 1].slot;
    RtreeNode parent;
    TRY(rtree_pin(tree, path->steps[level + 1].page, level + 1, &parent, error));
    RtreeEntry entry;
    node_load_entry(&parent, slot, &entry);
    bool changes = !bounds_equal(entry.box, mbr.box, parent.dimensions + 1);
    if (changes) {
        rtree_node_set(tree, &parent, slot, mbr.id, mbr.box);
    }
    rtree_unpin(tree, &parent);
    return changes ? STATUS_OK : STATUS_DONE;
}

/*
 * The path's node at `level` has changed: makes the boxes above it exact again, rows included. It
 * can stop at the first that needs no change.
 *
 * If the node only gained an entry, `added` is that entry's box, and enlarging each ancestor by it
 * is enough. Otherwise `added` is NULL, and the boxes must be computed anew, as they may shrink.
 */
Status update_ancestors(const Rtree *tree, const RtreePath *path, int level, const Interval *added,
                        Error *error)
{
    Status status = STATUS_OK;
    for (; level < path->root_level && status == STATUS_OK; level++) {
        status = added != NULL ? enlarge_entry(tree, path, level, added, error)
                               : recompute_entry(tree, path, level, error);
    }
    return status_unless_done(status);
}
