/*
 * Seq Scan: every row of a table, page by page, with one pin for each page.
 */
#include "executor/nodes/explain.h"
#include "executor/nodes/nodes.h"
#include "executor/nodes/table_reader.h"

typedef struct SequentialScan {
    Node node;
    TableReader reader;
} SequentialScan;

static void sequential_scan_stop(Node *node)
{
    heap_cursor_release(&((SequentialScan *)node)->reader.cursor);
}

static Status sequential_scan_start(Node *node, Error *error)
{
    (void)error;
    sequential_scan_stop(node);
    return STATUS_OK;
}

/* Makes the table's next row the current row of the source, or gives STATUS_DONE at the end. */
static Status sequential_scan_next(Node *node, Error *error)
{
    return table_reader_next(&((SequentialScan *)node)->reader, error);
}

static const NodeType sequential_scan_type = {
    .name = "Seq Scan",
    .size = sizeof(SequentialScan),
    .start = sequential_scan_start,
    .next = sequential_scan_next,
    .stop = sequential_scan_stop,
    .explain = explain_source,
};

Status sequential_scan_create(Execution *execution, Source *source, Node **created, Error *error)
{
    TRY(node_create_scan(execution, &sequential_scan_type, source, NULL, created, error));
    table_reader_init(&((SequentialScan *)*created)->reader, source);
    (*created)->pins = 1;
    return STATUS_OK;
}
