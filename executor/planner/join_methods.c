/*
 * Choosing how to do one join: through an index, with a hash table, or by trying every pair.
 */
#include "executor/planner/planner.h"

enum {
    /* This leaves room in the smallest pool for overflow pages and for other statements. */
    MOST_PINS = 6,
};

static Status make_side(Planner *planner, const Query *query, Node *node, JoinSide *side,
                        Error *error)
{
    side->node = node;
    for (int i = 0; i < query->source_count; i++) {
        Source *source = query->sources[i];
        if ((source_set_of(source) & node->sources) == 0) {
            continue;
        }
        for (int column = 0; column <= source->column_count; column++) {
            if (source->used[column]) {
                Expression *expression;
                TRY(expression_column(planner->arena, source, column, &expression, error));
                TRY(expression_list_add(planner->arena, &side->columns, expression, error));
            }
        }
    }
    return STATUS_OK;
}

static bool reads_only(const Expression *expression, const JoinSide *side)
{
    return expression->sources != 0 && (expression->sources & ~side->node->sources) == 0;
}

/* Of an equality with one operand from each side, which is the outer side's. Otherwise -1. */
static int find_outer_operand(const Expression *condition, const Join *join)
{
    if (expression_outcomes(condition) != OUTCOME_EQUAL || condition->is_volatile) {
        return -1;
    }
    for (int i = 0; i < 2; i++) {
        if (reads_only(condition->arguments[i], &join->outer) &&
            reads_only(condition->arguments[1 - i], &join->inner)) {
            return i;
        }
    }
    return -1;
}

/* Each such equality gives a pair of keys. The other conditions are tested on each pair of rows. */
static Status find_hash_keys(Planner *planner, ExpressionList conditions, Join *join, Error *error)
{
    for (int i = 0; i < conditions.count; i++) {
        Expression *condition = conditions.items[i];
        int outer = find_outer_operand(condition, join);
        if (outer >= 0) {
            Expression **operands = condition->arguments;
            TRY(expression_list_add(planner->arena, &join->outer.keys, operands[outer], error));
            TRY(expression_list_add(planner->arena, &join->inner.keys, operands[1 - outer], error));
            TRY(expression_list_add(planner->arena, &join->key_conditions, condition, error));
        } else {
            TRY(expression_list_add(planner->arena, &join->conditions, condition, error));
        }
    }
    return STATUS_OK;
}

/* The smaller side is the one to keep in a hash table or a spool. */
static void make_inner_smaller(Join *join)
{
    if (join->inner.node->estimated_rows > join->outer.node->estimated_rows) {
        JoinSide smaller = join->outer;
        join->outer = join->inner;
        join->inner = smaller;
        join->kind = join->kind == JOIN_LEFT ? JOIN_RIGHT : JOIN_INNER;
    }
}

static Status plan_index_join(Join join, Node *lookup, Node **planned, Error *error)
{
    if (join.outer.node->pins + lookup->pins > MOST_PINS) {
        TRY(materialize_create(join.outer.node, join.outer.columns, &join.outer.node, error));
    }
    join.inner.node = lookup;
    join.conditions = (ExpressionList){0};
    TRY(nested_loop_create(&join, true, planned, error));
    (*planned)->estimated_rows = join.outer.node->estimated_rows * lookup->estimated_rows;
    return STATUS_OK;
}

/* The guess is that each row of the larger side has one partner, as with a foreign key. */
static Status plan_hash_join(Join join, Node **planned, Error *error)
{
    make_inner_smaller(&join);
    return hash_join_create(&join, planned, error);
}

static Status plan_plain_loop(Join join, ExpressionList conditions, Node **planned, Error *error)
{
    if (join.kind == JOIN_INNER) {
        make_inner_smaller(&join);
    }
    join.conditions = conditions;
    TRY(materialize_create(join.inner.node, join.inner.columns, &join.inner.node, error));
    TRY(nested_loop_create(&join, false, planned, error));
    double partners = join.inner.node->estimated_rows * estimate_selectivity(conditions);
    (*planned)->estimated_rows *= fmax(1, partners);
    return STATUS_OK;
}

Status plan_join(Planner *planner, const Query *query, Node *left, const JoinInput *right,
                 ExpressionList conditions, bool is_left_join, Node **planned, Error *error)
{
    const Settings *settings = planner->settings;
    Join join = {.kind = is_left_join ? JOIN_LEFT : JOIN_INNER};
    TRY(make_side(planner, query, left, &join.outer, error));
    TRY(make_side(planner, query, right->node, &join.inner, error));
    TRY(find_hash_keys(planner, conditions, &join, error));
    bool can_hash =
        join.key_conditions.count > 0 && (settings->enable_hashjoin || !settings->enable_nestloop);

    Source *source = right->tree->source;
    Node *lookup = NULL;
    if (source != NULL && source->kind == SOURCE_TABLE &&
        (settings->enable_nestloop || !can_hash)) {
        ExpressionList all = {0};
        TRY(expression_list_add_all(planner->arena, &all, conditions, error));
        TRY(expression_list_add_all(planner->arena, &all, right->conditions, error));
        TRY(plan_index_lookup(planner, source, all, left->sources, &lookup, error));
    }
    /* The question is whether a lookup for each outer row beats reading the inner table once. */
    if (lookup != NULL &&
        (!can_hash || !settings->enable_seqscan ||
         left->estimated_rows * lookup->estimated_cost < right->node->estimated_cost)) {
        return plan_index_join(join, lookup, planned, error);
    }
    return can_hash ? plan_hash_join(join, planned, error)
                    : plan_plain_loop(join, conditions, planned, error);
}
