/*
 * Running the subqueries of expressions: scalar, IN and EXISTS.
 */
#include "executor/nodes/init_plan.h"

static Status next_value(InitPlan *plan, Error *error)
{
    TRY(node_next(plan->root, error));
    return evaluate(&plan->target, error);
}

static Status read_scalar(InitPlan *plan, Error *error)
{
    plan->answer.value.is_null = true;
    TRY(next_value(plan, error));
    plan->answer.value = *plan->target.value;
    TRY(value_keep(plan->type, &plan->answer.value, &plan->memory, error));
    TRY(node_next(plan->root, error));
    return FAIL(error, SQLSTATE_CARDINALITY_VIOLATION,
                "more than one row returned by a subquery used as an expression");
}

static Status read_set(InitPlan *plan, Error *error)
{
    hash_table_clear(&plan->answer.set.table);
    plan->answer.set.has_null = false;
    for (;;) {
        TRY(next_value(plan, error));
        TRY(value_set_add(&plan->answer.set, plan->target.value, error));
    }
}

static Status read_answer(InitPlan *plan, Error *error)
{
    TRY(node_start(plan->root, error));
    if (plan->kind == EXPRESSION_EXISTS) {
        Status status = node_next(plan->root, error);
        plan->answer.value = (Value){.boolean = status == STATUS_OK};
        return status;
    }
    return plan->kind == EXPRESSION_IN_SUBQUERY ? read_set(plan, error) : read_scalar(plan, error);
}

/* SQLSTATE's classes 21 and 22. */
static bool is_error_in_data(const Error *error)
{
    return error->sqlstate[0] == '2' && (error->sqlstate[1] == '1' || error->sqlstate[1] == '2');
}

Status init_plan_run(InitPlan *plan, Error *error)
{
    arena_reset(&plan->memory);
    plan->answer.failure = NULL;
    Status status = status_unless_done(read_answer(plan, error));
    node_stop(plan->root);
    if (status == STATUS_OK || !is_error_in_data(error)) {
        return status;
    }
    plan->answer.failure = arena_copy(&plan->memory, error, sizeof *error);
    return plan->answer.failure == NULL ? error_out_of_memory(error) : STATUS_OK;
}

void init_plan_free(InitPlan *plan)
{
    hash_table_free(&plan->answer.set.table);
    arena_free(&plan->memory);
}
