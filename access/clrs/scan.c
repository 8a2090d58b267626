/*
 * An in-order walk of Cormen's B-tree, a run at a time. The runs take turns: a leaf, one key of an
 * inner node, a leaf again. So an inner node is pinned once more for each of its keys.
 */
#include "access/clrs/clrs.h"

/*
 * After a leaf: climbs the scan's path to the nearest node that has a key beyond the child just
 * read, and makes that one key the run. Returns STATUS_DONE if there is none.
 */
static Status climb_to_key(RangeScan *scan, Error *error)
{
    while (scan->path.length > 0) {
        int child;
        range_scan_unpin(scan);
        TRY(tree_step_up(&scan->tree, &scan->path, &scan->node, &child, error));
        int position = scan->step > 0 ? child : child - 1;
        if (position >= 0 && position < node_count(scan->node->data)) {
            scan->position = position;
            scan->remaining = 1;
            TREE_ANNOUNCE(&scan->tree, EVENT_SCAN, .page = scan->node->page);
            return STATUS_OK;
        }
    }
    return STATUS_DONE;
}

/*
 * A RangeAdvance. After a leaf it climbs. After a key of an inner node it enters the subtree beyond
 * that key; scan->position has already moved one step on from the key.
 */
static Status next_in_order(RangeScan *scan, Error *error)
{
    if (node_is_leaf(scan->node->data)) {
        return climb_to_key(scan, error);
    }
    int child = scan->step > 0 ? scan->position : scan->position + 1;
    return range_scan_enter_subtree(scan, child, error);
}

RangeStatus clrs_scan_start(RangeScan *scan, const Tree *tree, const KeyRange *range, Error *error)
{
    return range_scan_start(scan, tree, next_in_order, range, error);
}
