/*
 * Limit: skips OFFSET rows, then passes on at most LIMIT. Because rows are pulled, the nodes below
 * do no more work than those rows need.
 */
#include "executor/nodes/nodes.h"

typedef struct Limit {
    Node node;
    Evaluator limit;
    Evaluator offset;
    uint64_t to_skip;
    uint64_t to_return;
} Limit;

/* NULL means no limit, or no offset. */
static Status evaluate_counts(Limit *limit, Error *error)
{
    TRY(evaluate(&limit->offset, error));
    TRY(evaluate(&limit->limit, error));
    const Value *offset = limit->offset.value;
    const Value *count = limit->limit.value;
    if (!offset->is_null && offset->integer < 0) {
        return FAIL(error, SQLSTATE_INVALID_ROW_COUNT_IN_RESULT_OFFSET_CLAUSE,
                    "OFFSET must not be negative");
    }
    if (!count->is_null && count->integer < 0) {
        return FAIL(error, SQLSTATE_INVALID_ROW_COUNT_IN_LIMIT_CLAUSE,
                    "LIMIT must not be negative");
    }
    limit->to_skip = offset->is_null ? 0 : offset->integer;
    limit->to_return = count->is_null ? INT64_MAX : count->integer;
    return STATUS_OK;
}

static Status limit_start(Node *node, Error *error)
{
    Limit *limit = (Limit *)node;
    TRY(evaluate_counts(limit, error));
    sort_set_bound(node->outer, limit->to_skip + limit->to_return);
    return limit->to_return > 0 ? node_start(node->outer, error) : STATUS_OK;
}

/*
 * Once to_return is 0, stops the child, so that its pins go, and gives STATUS_DONE without asking
 * it for another row. Until then it drops any rows that are still to_skip, and passes on one.
 */
static Status limit_next(Node *node, Error *error)
{
    Limit *limit = (Limit *)node;
    if (limit->to_return == 0) {
        node_stop(node->outer);
        return STATUS_DONE;
    }
    for (; limit->to_skip > 0; limit->to_skip--) {
        TRY(node_next(node->outer, error));
    }
    limit->to_return--;
    return node_next(node->outer, error);
}

static const NodeType limit_type = {
    .name = "Limit",
    .size = sizeof(Limit),
    .start = limit_start,
    .next = limit_next,
};

static Status compile_count(Runtime *runtime, const Expression *count, Evaluator *compiled,
                            Error *error)
{
    static const Value absent = {.is_null = true};
    *compiled = (Evaluator){.value = &absent};
    return count == NULL ? STATUS_OK : evaluator_compile(runtime, count, compiled, error);
}

Status limit_create(Node *child, Expression *limit, Expression *offset, Node **created,
                    Error *error)
{
    Runtime *runtime = &child->execution->runtime;
    TRY(node_create(child->execution, &limit_type, child, NULL, created, error));
    TRY(compile_count(runtime, limit, &((Limit *)*created)->limit, error));
    return compile_count(runtime, offset, &((Limit *)*created)->offset, error);
}
