/*
 * Values Scan: the rows of a VALUES list.
 */
#include "executor/nodes/explain.h"
#include "executor/nodes/nodes.h"

typedef struct ValuesScan {
    Node node;
    Evaluator *cells; /* row after row */
    int next_row;
} ValuesScan;

static Status values_scan_start(Node *node, Error *error)
{
    (void)error;
    ((ValuesScan *)node)->next_row = 0;
    return STATUS_OK;
}

static Status values_scan_next(Node *node, Error *error)
{
    ValuesScan *scan = (ValuesScan *)node;
    const Source *source = node->source;
    if (scan->next_row == source->row_count) {
        return STATUS_DONE;
    }
    Projection row = {.schema = {source->column_count, source->column_types},
                      .evaluators = scan->cells + (size_t)scan->next_row++ * source->column_count,
                      .values = source->row};
    return project(&row, error);
}

static const NodeType values_scan_type = {
    .name = "Values Scan",
    .size = sizeof(ValuesScan),
    .start = values_scan_start,
    .next = values_scan_next,
    .explain = explain_source,
};

Status values_scan_create(Execution *execution, Source *source, Node **created, Error *error)
{
    TRY(node_create_scan(execution, &values_scan_type, source, NULL, created, error));
    ValuesScan *scan = (ValuesScan *)*created;

    size_t count = (size_t)source->row_count * source->column_count;
    TRY_ALLOCATE(scan->cells, execution->runtime.arena, count, error);
    for (size_t i = 0; i < count; i++) {
        TRY(evaluator_compile(&execution->runtime, source->values[i], &scan->cells[i], error));
    }
    return STATUS_OK;
}
