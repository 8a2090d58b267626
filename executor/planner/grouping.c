/*
 * Splitting a grouped query's expressions in two. In "sum(a * b) / count(*)", the aggregates and
 * their arguments belong to the Aggregate node, and the division is done above it on their results.
 */
#include "executor/planner/planner.h"

enum {
    MOST_SHARED_AGGREGATES = 100 /* looking for repeats among more would take quadratic time */
};

/* The item of the list that computes `wanted`, or NULL. */
static Expression *find_computed(ExpressionList list, const Expression *wanted)
{
    for (int i = 0; i < list.count; i++) {
        if (expression_equal(list.items[i]->original, wanted)) {
            return list.items[i];
        }
    }
    return NULL;
}

static Status add_computed(Planner *planner, ExpressionList *list, Expression **expression,
                           Error *error)
{
    TRY(expression_computed(planner->arena, *expression, expression, error));
    return expression_list_add(planner->arena, list, *expression, error);
}

/* What the Aggregate node is already to compute for this expression, or NULL. */
static Expression *find_in_grouping(const Grouping *grouping, const Expression *expression)
{
    if (expression->kind != EXPRESSION_AGGREGATE) {
        return find_computed(grouping->keys, expression);
    }
    ExpressionList shared = grouping->aggregates;
    shared.count = shared.count < MOST_SHARED_AGGREGATES ? shared.count : MOST_SHARED_AGGREGATES;
    return find_computed(shared, expression);
}

/* Inner nodes are copied, since the same ones may be in use below the Aggregate. */
static Status rewrite(Planner *planner, Grouping *grouping, Expression **place, Error *error)
{
    Expression *expression = *place;
    TRY(interrupt_check(planner->execution->workspace.interrupt, error));
    Expression *known = find_in_grouping(grouping, expression);
    if (known != NULL) {
        *place = known;
        return STATUS_OK;
    }
    if (expression->kind == EXPRESSION_AGGREGATE) {
        return add_computed(planner, &grouping->aggregates, place, error);
    }
    if (expression->kind == EXPRESSION_COLUMN &&
        expression_list_find(grouping->columns, expression) < 0) {
        return expression_list_add(planner->arena, &grouping->columns, expression, error);
    }
    if (expression->argument_count == 0) {
        return STATUS_OK;
    }

    Expression *copy = arena_copy(planner->arena, expression, sizeof *expression);
    Expression **arguments = arena_copy(planner->arena, expression->arguments,
                                        expression->argument_count * sizeof *arguments);
    if (copy == NULL || arguments == NULL) {
        return error_out_of_memory(error);
    }
    copy->arguments = arguments;
    *place = copy;
    for (int i = 0; i < copy->argument_count; i++) {
        TRY(rewrite(planner, grouping, &arguments[i], error));
    }
    return STATUS_OK;
}

Status collect_grouping(Planner *planner, Query *query, Grouping *grouping, Error *error)
{
    for (int i = 0; i < query->group_key_count; i++) {
        Expression *key = query->group_keys[i];
        if (find_computed(grouping->keys, key) == NULL) {
            TRY(add_computed(planner, &grouping->keys, &key, error));
        }
    }
    for (int i = 0; i < query->target_count; i++) {
        TRY(rewrite(planner, grouping, &query->targets[i].expression, error));
    }
    return query->having == NULL ? STATUS_OK : rewrite(planner, grouping, &query->having, error);
}
