/*
 * Result: the one row of a SELECT with no FROM, or a gate in front of a child. Conditions that use
 * no column are tested once here, and if they fail the child is never started.
 */
#include "executor/nodes/explain.h"
#include "executor/nodes/nodes.h"

typedef struct Result {
    Node node;
    ExpressionList conditions;
    Evaluator gate;
    bool is_open;
} Result;

static Status result_start(Node *node, Error *error)
{
    Result *result = (Result *)node;
    TRY(evaluate(&result->gate, error));
    result->is_open = value_is_true(result->gate.value);
    return result->is_open && node->outer != NULL ? node_start(node->outer, error) : STATUS_OK;
}

static Status result_next(Node *node, Error *error)
{
    Result *result = (Result *)node;
    if (!result->is_open) {
        return STATUS_DONE;
    }
    if (node->outer != NULL) {
        return node_next(node->outer, error);
    }
    result->is_open = false;
    return STATUS_OK;
}

static void result_explain(const Node *node, Explainer *explainer)
{
    explain_conditions(explainer, "One-Time Filter", ((const Result *)node)->conditions);
}

static const NodeType result_type = {
    .name = "Result",
    .size = sizeof(Result),
    .start = result_start,
    .next = result_next,
    .explain = result_explain,
};

Status result_create(Execution *execution, Node *child, ExpressionList conditions, Node **created,
                     Error *error)
{
    TRY(node_create(execution, &result_type, child, NULL, created, error));
    Result *result = (Result *)*created;
    result->conditions = conditions;
    return evaluator_compile_all(&execution->runtime, conditions, &result->gate, error);
}
