/*
 * Subquery Scan: a SELECT in FROM. Its targets become the columns of a source of the outer query.
 */
#include "executor/nodes/explain.h"
#include "executor/nodes/nodes.h"

typedef struct SubqueryScan {
    Node node;
    Projection targets;
} SubqueryScan;

static Status subquery_scan_next(Node *node, Error *error)
{
    TRY(node_next(node->outer, error));
    return project(&((SubqueryScan *)node)->targets, error);
}

static const NodeType subquery_scan_type = {
    .name = "Subquery Scan",
    .size = sizeof(SubqueryScan),
    .start = node_start_child,
    .next = subquery_scan_next,
    .explain = explain_source,
};

Status subquery_scan_create(Node *child, ExpressionList targets, Source *source, Node **created,
                            Error *error)
{
    TRY(node_create_scan(child->execution, &subquery_scan_type, source, child, created, error));
    SubqueryScan *scan = (SubqueryScan *)*created;
    TRY(projection_compile(&child->execution->runtime, targets, &scan->targets, error));
    scan->targets.values = source->row;
    return STATUS_OK;
}
