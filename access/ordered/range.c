/*
 * Starting and ending a range scan, and moving it from run to run.
 */
#include "access/ordered/range.h"

static RangeStatus range_validate(const KeyRange *range)
{
    BoundOperator low = range->low.comparison;
    BoundOperator high = range->high.comparison;
    if ((low != BOUND_NONE && low != BOUND_GREATER && low != BOUND_GREATER_EQUAL) ||
        (high != BOUND_NONE && high != BOUND_LESS && high != BOUND_LESS_EQUAL)) {
        return RANGE_WRONG_OPERATOR;
    }
    if (low != BOUND_NONE && high != BOUND_NONE &&
        bytes_compare(range->low.key, range->high.key) > 0) {
        return RANGE_LOW_ABOVE_HIGH;
    }
    return RANGE_OK;
}

/* A gap is the place before key i, where child i hangs. This is the one that a scan meets first. */
static int first_gap(const RangeScan *scan)
{
    return scan->step > 0 ? 0 : node_count(scan->node->data);
}

/* The gap of scan->node that the bound falls in. */
static int gap_of_bound(const RangeScan *scan, const KeyBound *bound)
{
    if (bound->comparison == BOUND_NONE) {
        return first_gap(scan);
    }
    const uint8_t *node = scan->node->data;
    bool found;
    int position = node_search(node, bound->key, &found);
    if (!found || bound->comparison == BOUND_LESS) {
        return position;
    }
    /* An entry that equals a separator is in the subtree to its right. */
    bool is_separator = scan->tree.is_plus && !node_is_leaf(node);
    return bound->comparison == BOUND_GREATER_EQUAL && !is_separator ? position : position + 1;
}

static void start_run(RangeScan *scan, int gap)
{
    scan->position = scan->step > 0 ? gap : gap - 1;
    scan->remaining = scan->step > 0 ? node_count(scan->node->data) - gap : gap;
    TREE_ANNOUNCE(&scan->tree, EVENT_SCAN, .page = scan->node->page);
}

/* Descends to the leaf where the bound falls. The run there may be empty. */
static Status seek(RangeScan *scan, const KeyBound *bound, Error *error)
{
    TRY(tree_pin_root(&scan->tree, &scan->path, &scan->node, error));
    while (!node_is_leaf(scan->node->data)) {
        int gap = gap_of_bound(scan, bound);
        TRY(tree_step_down(&scan->tree, &scan->path, &scan->node, gap, bound->key, error));
    }
    scan->leaf_depth = scan->path.length;
    start_run(scan, gap_of_bound(scan, bound));
    return STATUS_OK;
}

RangeStatus range_scan_start(RangeScan *scan, const Tree *tree, RangeAdvance advance,
                             const KeyRange *range, Error *error)
{
    range_scan_end(scan);
    RangeStatus status = range_validate(range);
    if (status != RANGE_OK) {
        return status;
    }
    scan->tree = *tree;
    scan->advance = advance;
    scan->step = range->backward ? -1 : 1;
    scan->stop = range->backward ? range->low : range->high;
    if (seek(scan, range->backward ? &range->high : &range->low, error) != STATUS_OK) {
        return RANGE_ERROR;
    }
    scan->started = true;
    if (scan->remaining == 0) {
        status = range_scan_refill(scan, error);
    }
    if (status == RANGE_OK &&
        bound_admits(&scan->stop, node_key(scan->node->data, scan->position))) {
        return RANGE_OK;
    }
    range_scan_end(scan);
    return status == RANGE_ERROR ? RANGE_ERROR : RANGE_NO_KEY;
}

/* Each run must start past the end of the last, so no arrangement of pointers can make a loop. */
static Status next_run(RangeScan *scan, Error *error)
{
    TRY(interrupt_check(&scan->tree.pool->interrupt, error));
    PageNumber last_page = scan->node->page;
    bool has_last_key = node_count(scan->node->data) > 0;
    KeyCopy last_key;
    if (has_last_key) {
        key_copy_set(&last_key, node_key(scan->node->data, scan->position - scan->step));
    }
    TRY(scan->advance(scan, error));
    if (has_last_key && scan->remaining > 0) {
        Bytes key = node_key(scan->node->data, scan->position);
        if (bytes_compare(key, key_copy_bytes(&last_key)) * scan->step > 0) {
            return STATUS_OK;
        }
    }
    return FAIL_DAMAGED(error, last_page, "the keys of page %u do not follow its own",
                        scan->node->page);
}

RangeStatus range_scan_refill(RangeScan *scan, Error *error)
{
    if (scan->node == NULL) {
        return scan->started ? RANGE_FINISHED : RANGE_NOT_STARTED;
    }
    Status status = next_run(scan, error);
    if (status == STATUS_ERROR) {
        range_scan_end(scan);
        return RANGE_ERROR;
    }
    return status == STATUS_OK ? RANGE_OK : range_scan_finish(scan);
}

RangeStatus range_scan_finish(RangeScan *scan)
{
    if (scan->node != NULL) {
        range_scan_unpin(scan);
    }
    scan->remaining = 0;
    return RANGE_FINISHED;
}

RangeStatus range_scan_end(RangeScan *scan)
{
    if (!scan->started) {
        return RANGE_NOT_STARTED;
    }
    range_scan_finish(scan);
    scan->started = false;
    return RANGE_OK;
}

void range_scan_unpin(RangeScan *scan)
{
    buffer_unpin(scan->tree.pool, scan->node);
    scan->node = NULL;
}

void range_scan_enter_leaf(RangeScan *scan)
{
    start_run(scan, first_gap(scan));
}

Status range_scan_enter_subtree(RangeScan *scan, int position, Error *error)
{
    do {
        TRY(tree_step_down(&scan->tree, &scan->path, &scan->node, position, (Bytes){0}, error));
        position = first_gap(scan);
    } while (!node_is_leaf(scan->node->data));
    if (UNLIKELY(scan->path.length != scan->leaf_depth)) {
        return FAIL_DAMAGED(error, scan->node->page, "it is not at the depth of the other leaves");
    }
    range_scan_enter_leaf(scan);
    return STATUS_OK;
}
