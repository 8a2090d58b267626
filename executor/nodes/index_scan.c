/*
 * Index Scan: asks an index for row ids, and fetches each row from the heap. It holds two pins,
 * one in each. The same node serves ranges, windows, radii and nearest neighbours, since it knows
 * an index only through its IndexMethod.
 *
 * A search for the nearest cannot place the rows whose distance is NULL. SQL puts them last, so
 * once the index is done they are picked out of the heap.
 */
#include "catalog/spelling.h"
#include "executor/nodes/explain.h"
#include "executor/nodes/index_keys.h"
#include "executor/nodes/table_reader.h"

typedef struct IndexScanNode {
    Node node;
    IndexPath path;
    const IndexMethod *method;
    IndexKeys keys;
    TableReader reader;
    Evaluator recheck;  /* the path's conditions, if the method is lossy */
    Evaluator distance; /* if the path has one */

    IndexScan *scan;
    bool is_scanning;      /* `scan` has been started, and is not done */
    bool is_reading_nulls; /* from the heap */
} IndexScanNode;

static void index_scan_stop(Node *base)
{
    IndexScanNode *node = (IndexScanNode *)base;
    if (node->is_scanning) {
        node->method->scan_stop(node->scan);
    }
    node->is_scanning = false;
    node->is_reading_nulls = false;
    heap_cursor_release(&node->reader.cursor);
    index_keys_stop(&node->keys);
}

static Status index_scan_start(Node *base, Error *error)
{
    IndexScanNode *node = (IndexScanNode *)base;
    index_scan_stop(base);
    if (node->scan == NULL) {
        TRY(node->method->scan_open(&node->path.index->index, &node->scan, error));
    }
    return index_keys_start(&node->keys, error);
}

/*
 * The next row id from the index. Whenever the scan is not running, it is started on the next
 * query from index_keys_next, and STATUS_DONE from there is the end. is_scanning must be true
 * exactly while the scan may hold a pin.
 */
static Status next_row_id(IndexScanNode *node, RowId *row, Error *error)
{
    for (;;) {
        if (!node->is_scanning) {
            IndexQuery query;
            TRY(interrupt_check(node->node.execution->workspace.interrupt, error));
            TRY(index_keys_next(&node->keys, &query, error));
            TRY(node->method->scan_start(node->scan, &query, error));
        }
        Status status = node->method->scan_next(node->scan, row, error);
        node->is_scanning = status == STATUS_OK;
        if (status != STATUS_DONE) {
            return status;
        }
    }
}

static Status fetch_next_row(IndexScanNode *node, Error *error)
{
    RowId row;
    Bytes record;
    TRY(next_row_id(node, &row, error));
    Status status = heap_fetch(&node->reader.cursor, row, &record, error);
    if (status == STATUS_DONE) {
        return FAIL_DAMAGED(error, row_id_page(row),
                            "slot %u is empty, but index \"%s\" has an entry for it",
                            row_id_slot(row), node->path.index->index.name);
    }
    TRY(status);
    return table_reader_decode(&node->reader, row, record, error);
}

/* Whether the heap is worth reading for rows at a NULL distance. */
static bool may_have_null_distances(const IndexScanNode *node)
{
    const IndexPath *path = &node->path;
    if (path->distance == NULL) {
        return false;
    }
    int nearest = path->key_count - 1;
    bool target_is_null = node->keys.operands[nearest].values[0].is_null;
    /* A condition on the same geometry has already ruled out the rows where it is NULL. */
    bool may_be_null = true;
    for (int i = 0; i < nearest; i++) {
        may_be_null &= path->keys[i].column != path->keys[nearest].column;
    }
    bool is_nullable = false;
    for (int i = 0; i < path->index->index.column_count; i++) {
        is_nullable |= !path->index->table->columns[path->index->table_columns[i]].not_null;
    }
    return (may_be_null && is_nullable) || target_is_null;
}

static Status read_candidate(IndexScanNode *node, Error *error)
{
    if (!node->is_reading_nulls) {
        Status status = fetch_next_row(node, error);
        if (status != STATUS_DONE) {
            return status;
        }
        heap_cursor_release(&node->reader.cursor);
        node->is_reading_nulls = may_have_null_distances(node);
    }
    return node->is_reading_nulls ? table_reader_next(&node->reader, error) : STATUS_DONE;
}

static Status index_scan_next(Node *base, Error *error)
{
    IndexScanNode *node = (IndexScanNode *)base;
    for (;;) {
        TRY(interrupt_check(base->execution->workspace.interrupt, error));
        TRY(read_candidate(node, error));
        if (node->path.distance != NULL) {
            TRY(evaluate(&node->distance, error));
            if (node->distance.value->is_null != node->is_reading_nulls) {
                continue;
            }
        }
        TRY(evaluate(&node->recheck, error));
        if (value_is_true(node->recheck.value)) {
            return STATUS_OK;
        }
        base->statistics.rows_rejected++;
    }
}

static void index_scan_destroy(Node *base)
{
    IndexScanNode *node = (IndexScanNode *)base;
    if (node->scan != NULL) {
        node->method->scan_close(node->scan);
    }
    index_keys_free(&node->keys);
}

static void index_scan_explain(const Node *base, Explainer *explainer)
{
    const IndexScanNode *node = (const IndexScanNode *)base;
    builder_append_string(explainer->text, node->path.backward ? " Backward using " : " using ");
    spell_identifier(node->path.index->index.name, explainer->text);
    explain_source(base, explainer);
    explain_conditions(explainer, "Index Cond", node->path.conditions);
    explain_removed(explainer, "Index Recheck", base->statistics.rows_rejected);
    if (node->path.distance != NULL) {
        explain_line(explainer, "Order By: ");
        explain_expression(explainer, node->path.distance);
    }
}

static const NodeType index_scan_type = {
    .name = "Index Scan",
    .size = sizeof(IndexScanNode),
    .start = index_scan_start,
    .next = index_scan_next,
    .stop = index_scan_stop,
    .destroy = index_scan_destroy,
    .explain = index_scan_explain,
};

Status index_scan_create(Execution *execution, Source *source, const IndexPath *path,
                         Node **created, Error *error)
{
    TRY(node_create_scan(execution, &index_scan_type, source, NULL, created, error));
    IndexScanNode *node = (IndexScanNode *)*created;
    node->node.pins = 2;
    node->path = *path;
    node->method = path->index->index.method;
    table_reader_init(&node->reader, source);
    TRY(index_keys_create(execution, &node->path, &node->keys, error));
    if (path->distance != NULL) {
        TRY(evaluator_compile(&execution->runtime, path->distance, &node->distance, error));
    }
    bool rechecks = node->method->is_lossy || path->distance != NULL;
    return evaluator_compile_all(&execution->runtime,
                                 rechecks ? path->conditions : (ExpressionList){0}, &node->recheck,
                                 error);
}
