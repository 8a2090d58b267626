/*
 * Sort: ORDER BY. Each row goes to the external sorter as a key that compares by its bytes and a
 * tuple, so the sort itself knows nothing of types.
 *
 * Under a LIMIT, a top-N heap stands in front of the sorter and lets through only the rows that
 * will be read. If the child already gives the order of the first keys, the sort also stops
 * reading once no later row can get into the heap.
 */
#include "access/sort.h"
#include "executor/nodes/carrier.h"
#include "executor/nodes/explain.h"
#include "executor/nodes/nodes.h"
#include "executor/nodes/top_n.h"

typedef struct Sort {
    Node node;
    ExpressionList carried;
    Carrier carrier;
    const SortKey *keys;
    int key_count;
    int presorted;

    Builder key;
    Sorter *sorter;
    TopN top;
    bool uses_heap;
    SortStatistics statistics;
} Sort;

/* Appends the current row's keys from `first` up to `end`. */
static void encode_keys(Sort *sort, int first, int end)
{
    const Projection *row = &sort->carrier.row;
    for (const SortKey *key = sort->keys + first; key < sort->keys + end; key++) {
        KeyColumn column = {row->schema.types[key->target], key->descending, key->nulls_first};
        key_encode(&column, 1, &row->values[key->target], &sort->key);
    }
}

static Status empty_heap_into_sorter(Sort *sort, Error *error)
{
    for (size_t i = 0; i < sort->top.count; i++) {
        const TopRecord *record = &sort->top.records[i];
        TRY(sorter_add(sort->sorter, top_record_key(record), top_record_payload(record), error));
    }
    top_n_clear(&sort->top);
    return STATUS_OK;
}

/* Gives STATUS_DONE if neither this row nor any later one is wanted. */
static Status add_row(Sort *sort, uint64_t row_number, Error *error)
{
    builder_clear(&sort->key);
    encode_keys(sort, 0, sort->presorted);
    if (sort->uses_heap && !top_n_admits(&sort->top, builder_bytes(&sort->key))) {
        return STATUS_DONE;
    }
    encode_keys(sort, sort->presorted, sort->key_count);
    if (sort->top.bound < INT64_MAX) {
        /* A heap is not stable, and pages of LIMIT and OFFSET should agree about ties. */
        key_append_row_id(row_number, &sort->key);
    }
    TRY(builder_status(&sort->key, error));
    Bytes key = builder_bytes(&sort->key);
    if (sort->uses_heap && !top_n_admits(&sort->top, key)) {
        return STATUS_OK;
    }

    Bytes tuple;
    TRY(carrier_pack(&sort->carrier, sort->carrier.row.values, &tuple, error));
    if (!sort->uses_heap) {
        return sorter_add(sort->sorter, key, tuple, error);
    }
    TRY(top_n_add(&sort->top, key, tuple, error));
    /* Half, because the heap's records will be in the sorter as well for a moment. */
    sort->uses_heap = sort->top.bytes <= sort->node.execution->workspace.work_mem / 2;
    return sort->uses_heap ? STATUS_OK : empty_heap_into_sorter(sort, error);
}

static Status add_all_rows(Sort *sort, Error *error)
{
    for (uint64_t row_number = 0;; row_number++) {
        TRY(node_next(sort->node.outer, error));
        TRY(project(&sort->carrier.row, error));
        TRY(add_row(sort, row_number, error));
    }
}

static Status sort_start(Node *node, Error *error)
{
    Sort *sort = (Sort *)node;
    sort->uses_heap = sort->top.bound < INT64_MAX;
    TRY(node_start(node->outer, error));
    TRY(status_unless_done(add_all_rows(sort, error)));
    node_stop(node->outer);
    TRY(empty_heap_into_sorter(sort, error));
    TRY(sorter_finish(sort->sorter, error));
    sort->statistics = sorter_statistics(sort->sorter);
    return STATUS_OK;
}

/*
 * Takes the sorter's next record, whose payload is a tuple of the carrier, and puts its values
 * back in their places. STATUS_DONE after the last.
 */
static Status sort_next(Node *node, Error *error)
{
    Sort *sort = (Sort *)node;
    Bytes key;
    Bytes tuple;
    TRY(sorter_next(sort->sorter, &key, &tuple, error));
    TRY(carrier_unpack(&sort->carrier, tuple, error));
    carrier_restore(&sort->carrier, sort->carrier.row.values, sort->carried.count);
    return STATUS_OK;
}

static void sort_stop(Node *node)
{
    Sort *sort = (Sort *)node;
    sorter_reset(sort->sorter);
    top_n_clear(&sort->top);
}

static void sort_destroy(Node *node)
{
    Sort *sort = (Sort *)node;
    sorter_destroy(sort->sorter);
    top_n_free(&sort->top);
    builder_free(&sort->key);
    carrier_free(&sort->carrier);
}

static void explain_keys(const Sort *sort, const char *label, int count, Explainer *explainer)
{
    explain_line(explainer, "%s: ", label);
    for (const SortKey *key = sort->keys; key < sort->keys + count; key++) {
        builder_append_string(explainer->text, key > sort->keys ? ", " : "");
        explain_expression(explainer, sort->carried.items[key->target]);
        builder_append_string(explainer->text, key->descending ? " DESC" : "");
        if (key->nulls_first != key->descending) {
            builder_printf(explainer->text, " NULLS %s", key->nulls_first ? "FIRST" : "LAST");
        }
    }
}

static void sort_explain(const Node *node, Explainer *explainer)
{
    const Sort *sort = (const Sort *)node;
    explain_keys(sort, "Sort Key", sort->key_count, explainer);
    if (sort->presorted > 0) {
        explain_keys(sort, "Presorted Key", sort->presorted, explainer);
    }
    if (explain_has_run(explainer) && sort->statistics.runs > 0) {
        explain_line(explainer, "Sort Method: external merge  Disk: %llukB",
                     kilobytes(sort->statistics.disk_bytes));
    } else if (explain_has_run(explainer)) {
        explain_line(explainer, "Sort Method: %s  Memory: %llukB",
                     sort->uses_heap ? "top-N heapsort" : "radix sort",
                     kilobytes(sort->statistics.memory_bytes));
    }
}

static const NodeType sort_type = {
    .name = "Sort",
    .size = sizeof(Sort),
    .start = sort_start,
    .next = sort_next,
    .stop = sort_stop,
    .destroy = sort_destroy,
    .explain = sort_explain,
};

void sort_set_bound(Node *node, uint64_t bound)
{
    if (node->type == &sort_type) {
        ((Sort *)node)->top.bound = bound;
    }
}

Status sort_create(Node *child, ExpressionList carried, const SortKey *keys, int key_count,
                   int presorted, Node **created, Error *error)
{
    Execution *execution = child->execution;
    TRY(node_create(execution, &sort_type, child, NULL, created, error));
    Sort *sort = (Sort *)*created;
    sort->node.pins = 0;
    sort->carried = carried;
    sort->keys = keys;
    sort->key_count = key_count;
    sort->presorted = presorted;
    sort->top.bound = UINT64_MAX;
    TRY(sorter_create(execution->workspace, &sort->sorter, error));
    return carrier_create(execution, carried, &sort->carrier, error);
}
