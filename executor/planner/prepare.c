/*
 * The planner's first pass over a query, which visits every expression in it once.
 */
#include "executor/planner/planner.h"

static bool is_sort_key(const Query *query, int target)
{
    for (int i = 0; i < query->sort_key_count; i++) {
        if (query->sort_keys[i].target == target) {
            return true;
        }
    }
    return false;
}

Status drop_unused_targets(Planner *planner, Query *subquery, const bool *used, Error *error)
{
    for (int i = 0; i < subquery->output_count && !subquery->distinct; i++) {
        Expression **target = &subquery->targets[i].expression;
        if ((used == NULL || !used[i]) && !is_sort_key(subquery, i)) {
            TRY(expression_constant(planner->arena, (*target)->type, (Value){.is_null = true},
                                    target, error));
        }
    }
    return STATUS_OK;
}

static Status plan_subquery(Planner *planner, Expression *expression, Error *error)
{
    InitPlan *plan;
    TRY_ALLOCATE(plan, planner->arena, 1, error);
    if (expression->kind == EXPRESSION_EXISTS) {
        TRY(drop_unused_targets(planner, expression->subquery, NULL, error));
    }
    ExpressionList outputs;
    TRY(plan_query(planner, expression->subquery, &plan->root, &outputs, error));
    plan->kind = expression->kind;
    if (plan->kind != EXPRESSION_EXISTS) {
        Expression *target = outputs.items[0];
        if (plan->kind == EXPRESSION_IN_SUBQUERY) {
            TRY(expression_coerce_operand(planner->arena, &target, expression->arguments[0]->type,
                                          error));
        }
        plan->type = target->type;
        plan->answer.set = value_set_make(&plan->type);
        TRY(evaluator_compile(&planner->execution->runtime, target, &plan->target, error));
    }

    /* Last in the list, after those that it needs itself. */
    InitPlan *last = planner->last_init_plan;
    plan->answer.number = last == NULL ? 1 : last->answer.number + 1;
    *(last == NULL ? &planner->first_init_plan : &last->next) = plan;
    planner->last_init_plan = plan;
    expression->answer = &plan->answer;
    return STATUS_OK;
}

static Status visit(Planner *planner, Expression *expression, Error *error)
{
    for (int i = 0; i < expression->argument_count; i++) {
        TRY(visit(planner, expression->arguments[i], error));
    }
    switch (expression->kind) {
    case EXPRESSION_COLUMN:
        expression->source->used[expression->column] = true;
        return STATUS_OK;
    case EXPRESSION_IN_SUBQUERY:
    case EXPRESSION_SCALAR_SUBQUERY:
    case EXPRESSION_EXISTS:
        return expression->answer == NULL ? plan_subquery(planner, expression, error) : STATUS_OK;
    default:
        return STATUS_OK;
    }
}

static Status prepare_expression(Planner *planner, Expression *expression, Error *error)
{
    if (expression == NULL) {
        return STATUS_OK;
    }
    TRY(expression_fold(planner->arena, expression, planner->execution->workspace.interrupt,
                        error));
    return visit(planner, expression, error);
}

static Status prepare_source(Planner *planner, Source *source, Error *error)
{
    planner->source_count++;
    TRY_ALLOCATE(source->row, planner->arena, source->column_count + 1, error);
    TRY_ALLOCATE(source->used, planner->arena, source->column_count + 1, error);
    size_t value_count = source->kind == SOURCE_SERIES ? SERIES_ARGUMENT_COUNT
                         : source->kind == SOURCE_VALUES
                             ? (size_t)source->row_count * source->column_count
                             : 0;
    for (size_t i = 0; i < value_count; i++) {
        TRY(prepare_expression(planner, source->values[i], error));
    }
    return STATUS_OK;
}

static Status prepare_joins(Planner *planner, const JoinTree *tree, Error *error)
{
    if (tree == NULL || tree->source != NULL) {
        return STATUS_OK;
    }
    TRY(prepare_joins(planner, tree->left, error));
    TRY(prepare_joins(planner, tree->right, error));
    return prepare_expression(planner, tree->condition, error);
}

Status prepare_query(Planner *planner, Query *query, Error *error)
{
    for (int i = 0; i < query->source_count; i++) {
        TRY(prepare_source(planner, query->sources[i], error));
    }
    for (int i = 0; i < query->target_count; i++) {
        TRY(prepare_expression(planner, query->targets[i].expression, error));
    }
    for (int i = 0; i < query->group_key_count; i++) {
        TRY(prepare_expression(planner, query->group_keys[i], error));
    }
    TRY(prepare_joins(planner, query->from, error));
    TRY(prepare_expression(planner, query->where, error));
    TRY(prepare_expression(planner, query->having, error));
    TRY(prepare_expression(planner, query->limit, error));
    return prepare_expression(planner, query->offset, error);
}
