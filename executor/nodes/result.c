/*
 * Result: the one row of a SELECT with no FROM, or a gate in front of a child. Conditions that use
 * no column are tested once here, and if they fail the child is never started.
 */
#include "executor/nodes/explain.h"
#include "executor/nodes/nodes.h"

typedef struct ResultNode {
    Node node;
    ExpressionList conditions;
    Evaluator gate;
    bool is_open;
} ResultNode;

static Status result_node_start(Node *node, Error *error)
{
    ResultNode *result = (ResultNode *)node;
    TRY(evaluate(&result->gate, error));
    result->is_open = value_is_true(result->gate.value);
    return result->is_open && node->outer != NULL ? node_start(node->outer, error) : STATUS_OK;
}

static Status result_node_next(Node *node, Error *error)
{
    ResultNode *result = (ResultNode *)node;
    if (!result->is_open) {
        return STATUS_DONE;
    }
    if (node->outer != NULL) {
        return node_next(node->outer, error);
    }
    result->is_open = false;
    return STATUS_OK;
}

static void result_node_explain(const Node *node, Explainer *explainer)
{
    explain_conditions(explainer, "One-Time Filter", ((const ResultNode *)node)->conditions);
}

static const NodeType result_node_type = {
    .name = "Result",
    .size = sizeof(ResultNode),
    .start = result_node_start,
    .next = result_node_next,
    .explain = result_node_explain,
};

Status result_node_create(Execution *execution, Node *child, ExpressionList conditions,
                          Node **created, Error *error)
{
    TRY(node_create(execution, &result_node_type, child, NULL, created, error));
    ResultNode *result = (ResultNode *)*created;
    result->conditions = conditions;
    return evaluator_compile_all(&execution->runtime, conditions, &result->gate, error);
}
