/*
 * Index scans: from conditions on columns to a range of bytes.
 *
 * The conditions fix the first columns of the key, and may bound the next. Each end of the range is
 * therefore a prefix of a key, which includes or excludes all the entries that start with it:
 *
 *     a = 7 AND b > 3        low: after (7, 3)        high: before (7, NULL), as NULLs come last
 */
#include <stdlib.h>

#include "access/ordered/method.h"

typedef struct OrderedScan {
    IndexScan base;
    Tree tree;
    RangeScan range;
    Builder low;
    Builder high;
} OrderedScan;

/* One end of the range, in the order of the index, on the column after the fixed ones. */
typedef struct RangeEnd {
    const Value *value; /* NULL if this end is open */
    bool inclusive;
} RangeEnd;

typedef struct KeyPattern {
    int fixed_count;
    Value fixed[INDEX_MAX_COLUMNS];
    RangeEnd low;
    RangeEnd high;
} KeyPattern;

static const Value null_value = {.is_null = true};

bool ordered_supports(const Index *index, int column, Strategy strategy)
{
    return column >= 0 && column < index->column_count && strategy <= STRATEGY_IS_NULL;
}

/* The value that the query gives the column with = or IS NULL, or NULL if it gives none. */
static const Value *fixed_value(const IndexQuery *query, int column)
{
    for (int i = 0; i < query->condition_count; i++) {
        const IndexCondition *condition = &query->conditions[i];
        if (condition->column == column && condition->strategy == STRATEGY_EQUAL) {
            return &condition->value;
        }
        if (condition->column == column && condition->strategy == STRATEGY_IS_NULL) {
            return &null_value;
        }
    }
    return NULL;
}

/* Sets the two ends from the bounds on the column after the fixed ones, and counts those used. */
static int read_bounds(const IndexQuery *query, const KeyColumn *column, KeyPattern *pattern)
{
    for (int i = 0; i < query->condition_count; i++) {
        const IndexCondition *condition = &query->conditions[i];
        Strategy strategy = condition->strategy;
        if (condition->column == pattern->fixed_count && strategy <= STRATEGY_GREATER) {
            bool is_lower = strategy > STRATEGY_EQUAL;
            RangeEnd *end = is_lower != column->descending ? &pattern->low : &pattern->high;
            end->value = &condition->value;
            end->inclusive = strategy == STRATEGY_LESS_EQUAL || strategy == STRATEGY_GREATER_EQUAL;
        }
    }
    int used = (pattern->low.value != NULL) + (pattern->high.value != NULL);
    /* A bound never matches NULL, so an open end stops short of the NULLs. */
    RangeEnd *null_end = column->nulls_first ? &pattern->low : &pattern->high;
    if (used > 0 && null_end->value == NULL) {
        *null_end = (RangeEnd){&null_value, false};
    }
    return used;
}

static Status read_pattern(const Index *index, const IndexQuery *query, KeyPattern *pattern,
                           Error *error)
{
    int count = 0;
    const Value *value;
    while (count < index->column_count && (value = fixed_value(query, count)) != NULL) {
        pattern->fixed[count++] = *value;
    }
    pattern->fixed_count = count;
    pattern->low = pattern->high = (RangeEnd){NULL, true};
    if (count < index->column_count) {
        count += read_bounds(query, &index->columns[count], pattern);
    }
    if (count != query->condition_count) {
        return FAIL(error, SQLSTATE_INTERNAL_ERROR,
                    "the conditions are not a range of the keys of index \"%s\"", index->name);
    }
    return STATUS_OK;
}

/*
 * Encodes an end of the range, as bytes that sort just before, or just after, every entry that
 * starts with its prefix. No entry equals them, so it is all one whether the bound is strict.
 */
static Status encode_end(const Index *index, const KeyPattern *pattern, RangeEnd end, bool after,
                         Builder *bytes, Error *error)
{
    int count = pattern->fixed_count;
    builder_clear(bytes);
    key_encode(index->columns, count, pattern->fixed, bytes);
    if (end.value != NULL) {
        key_encode(&index->columns[count], 1, end.value, bytes);
    }
    if (after) {
        /* A prefix is followed by a column's marker, which is small, or by a row id. */
        static const uint8_t above_all[KEY_ROW_ID_BYTES + 1] = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
        builder_append(bytes, above_all, sizeof above_all);
    }
    return builder_status(bytes, error);
}

Status ordered_scan_open(const Index *index, IndexScan **opened, Error *error)
{
    OrderedScan *scan = calloc(1, sizeof *scan);
    if (scan == NULL) {
        return error_out_of_memory(error);
    }
    scan->base.index = index;
    scan->tree = ordered_operations(index)->open(index);
    *opened = &scan->base;
    return STATUS_OK;
}

/* A range with nothing in it is no failure: the scan is then not started, and gives no row. */
Status ordered_scan_start(IndexScan *base, const IndexQuery *query, Error *error)
{
    OrderedScan *scan = (OrderedScan *)base;
    const Index *index = base->index;
    range_scan_end(&scan->range);

    KeyPattern pattern;
    TRY(read_pattern(index, query, &pattern, error));
    TRY(encode_end(index, &pattern, pattern.low, !pattern.low.inclusive, &scan->low, error));
    TRY(encode_end(index, &pattern, pattern.high, pattern.high.inclusive, &scan->high, error));
    KeyRange range = {.backward = query->backward};
    if (query->condition_count > 0) {
        range.low = (KeyBound){BOUND_GREATER_EQUAL, builder_bytes(&scan->low)};
        range.high = (KeyBound){BOUND_LESS, builder_bytes(&scan->high)};
    }
    RangeStatus status =
        ordered_operations(index)->scan_start(&scan->range, &scan->tree, &range, error);
    return status_unless_done(range_status_plain(status));
}

Status ordered_scan_next(IndexScan *base, RowId *row, Error *error)
{
    RangeScan *range = &((OrderedScan *)base)->range;
    Cell entry;
    TRY(range_status_plain(range_scan_next(range, &entry, error)));
    if (UNLIKELY(entry.key.length <= KEY_ROW_ID_BYTES)) {
        PageNumber page = range->node->page;
        range_scan_end(range);
        return FAIL_DAMAGED(error, page, "an entry has no row id");
    }
    *row = key_row_id(entry.key);
    return STATUS_OK;
}

void ordered_scan_stop(IndexScan *base)
{
    range_scan_end(&((OrderedScan *)base)->range);
}

void ordered_scan_close(IndexScan *base)
{
    OrderedScan *scan = (OrderedScan *)base;
    if (scan != NULL) {
        range_scan_end(&scan->range);
        builder_free(&scan->low);
        builder_free(&scan->high);
        free(scan);
    }
}
