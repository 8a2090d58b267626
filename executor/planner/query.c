/*
 * Planning one query. Its clauses become nodes in the order that SQL defines them, from the
 * bottom up: FROM and WHERE, GROUP BY and HAVING, DISTINCT, ORDER BY, LIMIT, then any change.
 */
#include "executor/planner/planner.h"

enum {
    ROWS_PER_GROUP = 10 /* a guess */
};

/* The plan so far, and the query's targets as they are to be read at its top. */
typedef struct Stage {
    Node *node;
    ExpressionList targets;
} Stage;

/* For a node that evaluates the targets and keeps them: above it they are computed values. */
static Status carry_targets(Planner *planner, Stage *stage, Error *error)
{
    ExpressionList carried = {0};
    for (int i = 0; i < stage->targets.count; i++) {
        Expression *computed;
        TRY(expression_computed(planner->arena, stage->targets.items[i], &computed, error));
        TRY(expression_list_add(planner->arena, &carried, computed, error));
    }
    stage->targets = carried;
    return STATUS_OK;
}

static Status plan_where(Planner *planner, const Query *query, Ordering *ordering, Node **planned,
                         Error *error)
{
    ExpressionList conditions = {0};
    TRY(expression_list_add_terms(planner->arena, &conditions, query->where, error));
    return query->from == NULL
               ? result_node_create(planner->execution, NULL, conditions, planned, error)
               : plan_from(planner, query, query->from, conditions, ordering, planned, error);
}

/* The column, if all that the query wants is its min or its max. */
static Expression *extreme_column(const Grouping *grouping, bool *is_max)
{
    if (grouping->keys.count > 0 || grouping->aggregates.count != 1) {
        return NULL;
    }
    const Expression *call = grouping->aggregates.items[0]->original;
    *is_max = strcmp(call->function->name, "max") == 0;
    bool is_extreme = *is_max || strcmp(call->function->name, "min") == 0;
    return is_extreme && call->arguments[0]->kind == EXPRESSION_COLUMN ? call->arguments[0] : NULL;
}

/* If an index has the column in order, its first value that is not NULL is the answer. */
static Status plan_extreme(Planner *planner, const Query *query, Expression *column, bool is_max,
                           Node **planned, Error *error)
{
    Ordering ordering = {.targets = &(Target){.expression = column},
                         .keys = &(SortKey){.descending = is_max},
                         .key_count = 1,
                         .is_limited = true,
                         .ignores_nulls = true};
    TRY(plan_where(planner, query, &ordering, planned, error));
    if (ordering.presorted == 0) {
        return STATUS_OK;
    }
    Expression *not_null;
    Expression *one;
    TRY(expression_operator(planner->arena, "IS NOT NULL", NULL, column, &not_null, error));
    TRY(node_add_filter(*planned, (ExpressionList){&not_null, 1}, error));
    TRY(expression_constant(planner->arena, TYPE_BIGINT, (Value){.integer = 1}, &one, error));
    return limit_create(*planned, one, NULL, planned, error);
}

static Status add_aggregate(const Grouping *grouping, Node **node, Error *error)
{
    TRY(aggregate_create(*node, grouping, node, error));
    (*node)->estimated_rows =
        grouping->keys.count == 0 ? 1 : 1 + (*node)->estimated_rows / ROWS_PER_GROUP;
    return STATUS_OK;
}

static Status plan_groups(Planner *planner, Query *query, Node **planned, Error *error)
{
    Grouping grouping = {0};
    TRY(collect_grouping(planner, query, &grouping, error));
    bool is_max;
    Expression *column = extreme_column(&grouping, &is_max);
    TRY(column != NULL ? plan_extreme(planner, query, column, is_max, planned, error)
                       : plan_where(planner, query, NULL, planned, error));
    TRY(add_aggregate(&grouping, planned, error));

    ExpressionList having = {0};
    TRY(expression_list_add_terms(planner->arena, &having, query->having, error));
    return node_add_filter(*planned, having, error);
}

static Status plan_limit(const Query *query, Node **node, Error *error)
{
    if (query->limit == NULL && query->offset == NULL) {
        return STATUS_OK;
    }
    TRY(limit_create(*node, query->limit, query->offset, node, error));
    if (query->limit != NULL && query->limit->kind == EXPRESSION_CONSTANT &&
        !query->limit->constant.is_null) {
        (*node)->estimated_rows =
            fmin((*node)->estimated_rows, fmax(1, (double)query->limit->constant.integer));
    }
    return STATUS_OK;
}

static Status plan_select(Planner *planner, Query *query, Stage *stage, Error *error)
{
    Ordering ordering = {.targets = query->targets,
                         .keys = query->sort_keys,
                         .key_count = query->sort_key_count,
                         .is_limited = query->limit != NULL};
    TRY(query->is_grouped
            ? plan_groups(planner, query, &stage->node, error)
            : plan_where(planner, query, query->distinct ? NULL : &ordering, &stage->node, error));
    for (int i = 0; i < query->target_count; i++) {
        TRY(expression_list_add(planner->arena, &stage->targets, query->targets[i].expression,
                                error));
    }
    if (query->distinct) {
        TRY(carry_targets(planner, stage, error));
        TRY(add_aggregate(&(Grouping){.keys = stage->targets}, &stage->node, error));
    }
    if (ordering.presorted < ordering.key_count) {
        TRY(carry_targets(planner, stage, error));
        TRY(sort_create(stage->node, stage->targets, query->sort_keys, query->sort_key_count,
                        ordering.is_limited ? ordering.presorted : 0, &stage->node, error));
    }
    return plan_limit(query, &stage->node, error);
}

/* A plan that holds no pins has done all its reading by the time its first row comes out. */
static Status plan_change(Planner *planner, const Query *query, Stage *stage, Error *error)
{
    if (query->kind != QUERY_INSERT) {
        Source *source = query->sources[0];
        Expression *ctid;
        TRY(expression_column(planner->arena, source, source->column_count, &ctid, error));
        TRY(expression_list_add(planner->arena, &stage->targets, ctid, error));
    }
    if (stage->node->pins > 0) {
        TRY(carry_targets(planner, stage, error));
        TRY(materialize_create(stage->node, stage->targets, &stage->node, error));
    }
    return modify_create(stage->node, query->kind, query->table, stage->targets, &stage->node,
                         error);
}

Status plan_query(Planner *planner, Query *query, Node **root, ExpressionList *outputs,
                  Error *error)
{
    Stage stage = {0};
    TRY(prepare_query(planner, query, error));
    TRY(plan_select(planner, query, &stage, error));
    if (query->kind != QUERY_SELECT) {
        TRY(plan_change(planner, query, &stage, error));
    }
    *root = stage.node;
    *outputs = (ExpressionList){stage.targets.items,
                                query->kind == QUERY_SELECT ? query->output_count : 0};
    return STATUS_OK;
}
