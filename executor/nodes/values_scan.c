/*
 * Values Scan: the rows of a VALUES list.
 */
#include "executor/nodes/explain.h"
#include "executor/nodes/nodes.h"

typedef struct ValuesScan {
    Node node;
    const Source *source;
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
    const Source *source = scan->source;
    if (scan->next_row == source->row_count) {
        return STATUS_DONE;
    }
    Projection row = {.schema = {source->column_count, source->column_types},
                      .evaluators = scan->cells + (size_t)scan->next_row++ * source->column_count,
                      .values = source->row};
    return project(&row, error);
}

static void values_scan_explain(const Node *node, Explainer *explainer)
{
    explain_source(explainer, ((const ValuesScan *)node)->source);
}

static const NodeType values_scan_type = {
    .name = "Values Scan",
    .size = sizeof(ValuesScan),
    .start = values_scan_start,
    .next = values_scan_next,
    .explain = values_scan_explain,
};

Status values_scan_create(Execution *execution, Source *source, Node **created, Error *error)
{
    TRY(node_create(execution, &values_scan_type, NULL, NULL, created, error));
    ValuesScan *scan = (ValuesScan *)*created;
    scan->node.sources = source_set_of(source);
    scan->source = source;

    size_t count = (size_t)source->row_count * source->column_count;
    scan->cells = arena_allocate_zeroed(execution->runtime.arena, count, sizeof *scan->cells);
    if (scan->cells == NULL) {
        return error_out_of_memory(error);
    }
    for (size_t i = 0; i < count; i++) {
        TRY(evaluator_compile(&execution->runtime, source->values[i], &scan->cells[i], error));
    }
    return STATUS_OK;
}
