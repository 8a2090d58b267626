/*
 * How a range scan gets from one leaf of a B+ tree to the next.
 */
#include "access/btree/btree.h"

/*
 * A RangeAdvance: moves the scan's pin along the link to the right sibling, and enters that leaf.
 * Returns STATUS_DONE at the last leaf, and fails with XX001 if the link leads to an inner node.
 */
static Status next_leaf(RangeScan *scan, Error *error)
{
    PageNumber page = scan->node->page;
    PageNumber sibling = node_link(scan->node->data);
    if (sibling == NO_PAGE) {
        return STATUS_DONE;
    }
    range_scan_unpin(scan);
    TRY(tree_pin(&scan->tree, sibling, &scan->node, error));
    if (!node_is_leaf(scan->node->data)) {
        return FAIL_DAMAGED(error, page, "its right sibling %u is not a leaf", sibling);
    }
    range_scan_enter_leaf(scan);
    return STATUS_OK;
}

/*
 * A RangeAdvance. Leaves have no left links, so it climbs the scan's path to the nearest node with
 * a child further left, and enters that subtree. Returns STATUS_DONE at the first leaf.
 */
static Status previous_leaf(RangeScan *scan, Error *error)
{
    while (scan->path.length > 0) {
        int position;
        range_scan_unpin(scan);
        TRY(tree_step_up(&scan->tree, &scan->path, &scan->node, &position, error));
        if (position > 0) {
            return range_scan_enter_subtree(scan, position - 1, error);
        }
    }
    return STATUS_DONE;
}

RangeStatus btree_scan_start(RangeScan *scan, const Tree *tree, const KeyRange *range, Error *error)
{
    return range_scan_start(scan, tree, range->backward ? previous_leaf : next_leaf, range, error);
}
