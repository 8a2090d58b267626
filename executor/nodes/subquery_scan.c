/*
 * Subquery Scan: a SELECT in FROM. Its targets become the columns of a source of the outer query.
 */
#include "executor/nodes/explain.h"
#include "executor/nodes/nodes.h"

typedef struct SubqueryScan {
    Node node;
    const Source *source;
    Projection targets;
} SubqueryScan;

static Status subquery_scan_start(Node *node, Error *error)
{
    return node_start(node->outer, error);
}

static Status subquery_scan_next(Node *node, Error *error)
{
    TRY(node_next(node->outer, error));
    return project(&((SubqueryScan *)node)->targets, error);
}

static void subquery_scan_explain(const Node *node, Explainer *explainer)
{
    explain_source(explainer, ((const SubqueryScan *)node)->source);
}

static const NodeType subquery_scan_type = {
    .name = "Subquery Scan",
    .size = sizeof(SubqueryScan),
    .start = subquery_scan_start,
    .next = subquery_scan_next,
    .explain = subquery_scan_explain,
};

Status subquery_scan_create(Node *child, ExpressionList targets, Source *source, Node **created,
                            Error *error)
{
    TRY(node_create(child->execution, &subquery_scan_type, child, NULL, created, error));
    SubqueryScan *scan = (SubqueryScan *)*created;
    scan->node.sources = source_set_of(source);
    scan->source = source;
    TRY(projection_compile(&child->execution->runtime, targets, &scan->targets, error));
    scan->targets.values = source->row;
    return STATUS_OK;
}
