/*
 * Function Scan: the numbers of generate_series(start, stop, step), made one at a time.
 */
#include "executor/nodes/explain.h"
#include "executor/nodes/nodes.h"

typedef struct SeriesScan {
    Node node;
    Projection arguments;
    int64_t next_number;
    bool has_ended;
} SeriesScan;

static Status series_scan_start(Node *node, Error *error)
{
    SeriesScan *scan = (SeriesScan *)node;
    const Value *arguments = scan->arguments.values;
    TRY(project(&scan->arguments, error));
    scan->has_ended = arguments[SERIES_START].is_null || arguments[SERIES_STOP].is_null ||
                      arguments[SERIES_STEP].is_null;
    if (!scan->has_ended && arguments[SERIES_STEP].integer == 0) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE, "step size cannot equal zero");
    }
    scan->next_number = arguments[SERIES_START].integer;
    return STATUS_OK;
}

static Status series_scan_next(Node *node, Error *error)
{
    (void)error;
    SeriesScan *scan = (SeriesScan *)node;
    int64_t number = scan->next_number;
    int64_t stop = scan->arguments.values[SERIES_STOP].integer;
    int64_t step = scan->arguments.values[SERIES_STEP].integer;
    if (scan->has_ended || (step > 0 ? number > stop : number < stop)) {
        return STATUS_DONE;
    }
    node->source->row[0] = (Value){.integer = number};
    scan->has_ended = __builtin_add_overflow(number, step, &scan->next_number);
    return STATUS_OK;
}

static const NodeType series_scan_type = {
    .name = "Function Scan",
    .size = sizeof(SeriesScan),
    .start = series_scan_start,
    .next = series_scan_next,
    .explain = explain_source,
};

Status series_scan_create(Execution *execution, Source *source, Node **created, Error *error)
{
    TRY(node_create_scan(execution, &series_scan_type, source, NULL, created, error));
    SeriesScan *scan = (SeriesScan *)*created;
    return projection_compile(&execution->runtime,
                              (ExpressionList){source->values, SERIES_ARGUMENT_COUNT},
                              &scan->arguments, error);
}
