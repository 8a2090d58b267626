/*
 * Range scans of an ordered tree: start, next, end.
 *
 *     RangeScan scan = {0};
 *     RangeStatus status = btree_scan_start(&scan, &tree, &range, &error);
 *     while (status == RANGE_OK && (status = range_scan_next(&scan, &entry, &error)) == RANGE_OK) {
 *         ...
 *     }
 *     range_scan_end(&scan);
 *
 * A scan reads a run of neighbouring entries from the one node that it has pinned. The two trees
 * differ only in where the next run is. The tree must not change while a scan is open.
 */
#ifndef ACCESS_ORDERED_RANGE_H
#define ACCESS_ORDERED_RANGE_H

#include "access/ordered/tree.h"

typedef enum BoundOperator {
    BOUND_NONE,
    BOUND_GREATER,
    BOUND_GREATER_EQUAL,
    BOUND_LESS,
    BOUND_LESS_EQUAL,
} BoundOperator;

typedef struct KeyBound {
    BoundOperator comparison;
    Bytes key; /* of any length; the bytes must last until the scan ends */
} KeyBound;

/* A zeroed range is the whole tree, forward. */
typedef struct KeyRange {
    KeyBound low;  /* > or >=, or none */
    KeyBound high; /* < or <=, or none */
    bool backward;
} KeyRange;

typedef enum RangeStatus {
    RANGE_OK,
    RANGE_WRONG_OPERATOR, /* start: the low bound is < or <=, or the high one > or >= */
    RANGE_LOW_ABOVE_HIGH, /* start */
    RANGE_NO_KEY,         /* start: the range is fine, and nothing is in it */
    RANGE_NOT_STARTED,    /* next or end, with no successful start since the last end or error */
    RANGE_FINISHED,       /* next: every entry has been returned */
    RANGE_ERROR,          /* the Error says what */
} RangeStatus;

/* For callers to whom every reason for having no entry is the same. */
static inline Status range_status_plain(RangeStatus status)
{
    if (status == RANGE_OK) {
        return STATUS_OK;
    }
    return status == RANGE_ERROR ? STATUS_ERROR : STATUS_DONE;
}

typedef struct RangeScan RangeScan;

/* Moves a scan from a finished run to the next, which has entries. STATUS_DONE if there is none. */
typedef Status (*RangeAdvance)(RangeScan *scan, Error *error);

/* A zeroed scan has not been started. */
struct RangeScan {
    Frame *node;   /* the only pin; NULL unless the scan is started and not finished */
    int position;  /* of the run's next entry */
    int remaining; /* entries in the run */
    int step;      /* 1 forward, -1 backward */
    bool started;
    KeyBound stop; /* the bound that the scan moves toward */
    Tree tree;
    RangeAdvance advance;
    int leaf_depth;
    TreePath path; /* to `node`, except in a scan that follows the links between leaves */
};

/* Ends the scan if it is open, and starts it anew. Only after RANGE_OK is a pin held. */
RangeStatus range_scan_start(RangeScan *scan, const Tree *tree, RangeAdvance advance,
                             const KeyRange *range, Error *error);

/* Releases the pin, if there is one. */
RangeStatus range_scan_end(RangeScan *scan);

/* The slow parts of range_scan_next. */
RangeStatus range_scan_refill(RangeScan *scan, Error *error);
RangeStatus range_scan_finish(RangeScan *scan);

static inline bool bound_admits(const KeyBound *bound, Bytes key)
{
    switch (bound->comparison) {
    case BOUND_GREATER:
        return bytes_compare(key, bound->key) > 0;
    case BOUND_GREATER_EQUAL:
        return bytes_compare(key, bound->key) >= 0;
    case BOUND_LESS:
        return bytes_compare(key, bound->key) < 0;
    case BOUND_LESS_EQUAL:
        return bytes_compare(key, bound->key) <= 0;
    default:
        return true;
    }
}

/* The entry points into the pinned page until the next call. Only RANGE_OK leaves a pin held. */
static inline RangeStatus range_scan_next(RangeScan *scan, Cell *entry, Error *error)
{
    if (UNLIKELY(scan->remaining == 0)) {
        RangeStatus status = range_scan_refill(scan, error);
        if (status != RANGE_OK) {
            return status;
        }
    }
    *entry = node_cell(scan->node->data, scan->position);
    if (scan->stop.comparison != BOUND_NONE && !bound_admits(&scan->stop, entry->key)) {
        return range_scan_finish(scan);
    }
    scan->position += scan->step;
    scan->remaining--;
    return RANGE_OK;
}

/*
 * For a RangeAdvance, which may return at any time: if scan->node is not NULL, its pin is released
 * for it.
 */

/* Unpins scan->node and sets it to NULL. */
void range_scan_unpin(RangeScan *scan);

/* Makes the whole of scan->node, which is a leaf, the run. */
void range_scan_enter_leaf(RangeScan *scan);

/* Goes from the inner scan->node into one child's subtree, and enters the first leaf to be read. */
Status range_scan_enter_subtree(RangeScan *scan, int position, Error *error);

#endif
