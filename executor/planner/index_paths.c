/*
 * Matching conditions and ORDER BY to one index.
 *
 * A condition can be a key if one side is a column of the index and the other is known before the
 * scan starts. The index's method is asked whether it supports the strategy, and whether it is
 * ordered; never which method it is.
 */
#include "executor/planner/planner.h"

enum {
    NO_COLUMN = -2,
    MOST_KEYS = 256, /* further conditions are left to the filter */
};

/* A condition that could be a key. */
typedef struct Candidate {
    IndexKey key;
    Expression *condition;
} Candidate;

typedef struct Matcher {
    Arena *arena;
    const Source *source;
    const TableIndex *index;
    SourceSet outer;
    Candidate *candidates;
    int candidate_count;
} Matcher;

static bool is_known_at_start(const Matcher *matcher, const Expression *expression)
{
    return (expression->sources & ~matcher->outer) == 0 && !expression->is_volatile;
}

/* Widening a number keeps its order, so an index can see through that cast. */
static const Expression *without_widening(const Expression *expression)
{
    while (expression->kind == EXPRESSION_CALL && expression->function->kind == FUNCTION_CAST &&
           expression->function->coercion == COERCION_IMPLICIT) {
        expression = expression->arguments[0];
    }
    return expression;
}

static bool is_index_column(const Matcher *matcher, const Expression *expression, int column)
{
    return expression->kind == EXPRESSION_COLUMN && expression->source == matcher->source &&
           expression->column == matcher->index->table_columns[column];
}

/* Which column of the index this is: a number, INDEX_COLUMNS_AS_POINT or NO_COLUMN. */
static int find_column(const Matcher *matcher, const Expression *expression)
{
    int count = matcher->index->index.column_count;
    if (expression_calls(expression, "point") && expression->argument_count == 2) {
        bool matches = count == 2 &&
                       is_index_column(matcher, without_widening(expression->arguments[0]), 0) &&
                       is_index_column(matcher, without_widening(expression->arguments[1]), 1);
        return matches ? INDEX_COLUMNS_AS_POINT : NO_COLUMN;
    }
    for (int column = 0; column < count; column++) {
        if (is_index_column(matcher, without_widening(expression), column)) {
            return column;
        }
    }
    return NO_COLUMN;
}

/* Of a call with two arguments, sets the key's column and operand. False if it has no such pair. */
static bool split_operands(const Matcher *matcher, const Expression *call, IndexKey *key,
                           bool *is_commuted)
{
    for (int side = 0; side < 2; side++) {
        key->column = find_column(matcher, call->arguments[side]);
        key->operand = call->arguments[1 - side];
        *is_commuted = side == 1;
        if (key->column != NO_COLUMN && is_known_at_start(matcher, key->operand)) {
            return true;
        }
    }
    return false;
}

static bool is_supported(const Matcher *matcher, const IndexKey *key)
{
    const Index *index = &matcher->index->index;
    return key->column != NO_COLUMN && index->method->supports(index, key->column, key->strategy);
}

static Status offer(Matcher *matcher, IndexKey key, Expression *condition, Error *error)
{
    if (!is_supported(matcher, &key)) {
        return STATUS_OK;
    }
    Candidate candidate = {key, condition};
    TRY_APPEND(matcher->candidates, matcher->candidate_count, candidate, matcher->arena, error);
    return STATUS_OK;
}

/* "column <-> point", in either order. */
static bool match_distance(const Matcher *matcher, const Expression *expression, IndexKey *key)
{
    bool is_commuted;
    return expression_calls(expression, "<->") &&
           split_operands(matcher, expression, key, &is_commuted) &&
           key->operand->type == TYPE_POINT;
}

/* "distance <= radius". So is "<", if the method is lossy and the condition is tested again. */
static Status match_radius(Matcher *matcher, Expression *comparison, Error *error)
{
    unsigned outcomes = expression_outcomes(comparison);
    int side = (outcomes & OUTCOME_GREATER) != 0;
    IndexKey key = {.strategy = STRATEGY_WITHIN, .radius = comparison->arguments[1 - side]};
    bool fits = matcher->index->index.method->is_lossy ||
                (outcomes != OUTCOME_EQUAL && (outcomes & OUTCOME_EQUAL) != 0);
    if (fits && match_distance(matcher, comparison->arguments[side], &key) &&
        is_known_at_start(matcher, key.radius)) {
        return offer(matcher, key, comparison, error);
    }
    return STATUS_OK;
}

/* Several large bigints can equal one double, so "equal" is then a range of the index. */
static bool equals_a_range(const Matcher *matcher, int column, TypeId compared_as)
{
    return column >= 0 && matcher->index->index.columns[column].type == TYPE_BIGINT &&
           compared_as == TYPE_DOUBLE;
}

static Status match_comparison(Matcher *matcher, Expression *comparison, Error *error)
{
    static const Strategy strategies[][2] = {
        [OUTCOME_EQUAL] = {STRATEGY_EQUAL, STRATEGY_EQUAL},
        [OUTCOME_LESS] = {STRATEGY_LESS, STRATEGY_GREATER},
        [OUTCOME_GREATER] = {STRATEGY_GREATER, STRATEGY_LESS},
        [OUTCOME_LESS | OUTCOME_EQUAL] = {STRATEGY_LESS_EQUAL, STRATEGY_GREATER_EQUAL},
        [OUTCOME_GREATER | OUTCOME_EQUAL] = {STRATEGY_GREATER_EQUAL, STRATEGY_LESS_EQUAL},
    };
    IndexKey key = {0};
    bool is_commuted;
    if (!split_operands(matcher, comparison, &key, &is_commuted)) {
        return match_radius(matcher, comparison, error);
    }
    key.strategy = strategies[expression_outcomes(comparison)][is_commuted];
    if (key.strategy == STRATEGY_EQUAL && equals_a_range(matcher, key.column, key.operand->type)) {
        key.strategy = STRATEGY_GREATER_EQUAL;
        TRY(offer(matcher, key, comparison, error));
        key.strategy = STRATEGY_LESS_EQUAL;
    }
    return offer(matcher, key, comparison, error);
}

static Status match_list(Matcher *matcher, Expression *in, Error *error)
{
    IndexKey key = {.column = find_column(matcher, in->arguments[0]),
                    .strategy = STRATEGY_EQUAL,
                    .operand = in,
                    .is_list = true};
    bool fits = !equals_a_range(matcher, key.column, in->arguments[0]->type);
    for (int i = 1; i < in->argument_count; i++) {
        fits &= is_known_at_start(matcher, in->arguments[i]);
    }
    return fits ? offer(matcher, key, in, error) : STATUS_OK;
}

static Status match_window(Matcher *matcher, Expression *call, Error *error)
{
    IndexKey key = {.strategy = STRATEGY_OVERLAPS};
    bool is_commuted;
    if (!split_operands(matcher, call, &key, &is_commuted)) {
        return STATUS_OK;
    }
    if (!expression_calls(call, "&&")) {
        bool contains = expression_calls(call, "@>") != is_commuted;
        key.strategy = contains ? STRATEGY_CONTAINS : STRATEGY_CONTAINED_BY;
    }
    return offer(matcher, key, call, error);
}

static Status offer_text_bound(Matcher *matcher, Expression *column, const char *operator,
                               Text bound, Error *error)
{
    Expression *constant;
    Expression *comparison;
    TRY(expression_constant(matcher->arena, TYPE_TEXT, (Value){.text = bound}, &constant, error));
    TRY(expression_operator(matcher->arena, operator, column, constant, &comparison, error));
    return match_comparison(matcher, comparison, error);
}

/* "name LIKE 'ab%'" implies "name >= 'ab' AND name < 'ac'". The LIKE itself stays a filter. */
static Status match_prefix(Matcher *matcher, Expression *like, Error *error)
{
    const Expression *pattern = like->arguments[1];
    if (pattern->kind != EXPRESSION_CONSTANT || pattern->constant.is_null) {
        return STATUS_OK;
    }
    Text prefix = {pattern->constant.text.bytes, 0};
    while (prefix.length < pattern->constant.text.length &&
           strchr("%_\\", prefix.bytes[prefix.length]) == NULL) {
        prefix.length++;
    }
    if (prefix.length > 0) {
        TRY(offer_text_bound(matcher, like->arguments[0], ">=", prefix, error));
    }
    /* Only a character of ASCII is sure to have a next one in the next byte value. */
    while (prefix.length > 0 && (unsigned char)prefix.bytes[prefix.length - 1] >= 0x7F) {
        prefix.length--;
    }
    if (prefix.length == 0) {
        return STATUS_OK;
    }
    char *after = arena_copy(matcher->arena, prefix.bytes, prefix.length);
    if (after == NULL) {
        return error_out_of_memory(error);
    }
    after[prefix.length - 1]++;
    return offer_text_bound(matcher, like->arguments[0], "<", (Text){after, prefix.length}, error);
}

static Status match_condition(Matcher *matcher, Expression *condition, Error *error)
{
    if (expression_outcomes(condition) != 0 && !expression_calls(condition, "<>")) {
        return match_comparison(matcher, condition, error);
    }
    if (condition->kind == EXPRESSION_IN_LIST || condition->kind == EXPRESSION_IN_SUBQUERY) {
        return match_list(matcher, condition, error);
    }
    if (expression_calls(condition, "IS NULL")) {
        IndexKey key = {.column = find_column(matcher, condition->arguments[0]),
                        .strategy = STRATEGY_IS_NULL};
        return offer(matcher, key, condition, error);
    }
    if (expression_calls(condition, "LIKE")) {
        return match_prefix(matcher, condition, error);
    }
    if (expression_calls(condition, "&&") || expression_calls(condition, "<@") ||
        expression_calls(condition, "@>")) {
        return match_window(matcher, condition, error);
    }
    return STATUS_OK;
}

static Status add_key(const Matcher *matcher, IndexPath *path, const Candidate *candidate,
                      Error *error)
{
    TRY_APPEND(path->keys, path->key_count, candidate->key, matcher->arena, error);
    if (candidate->condition == NULL ||
        expression_list_find(path->conditions, candidate->condition) >= 0) {
        return STATUS_OK;
    }
    return expression_list_add(matcher->arena, &path->conditions, candidate->condition, error);
}

static bool is_equality(const IndexKey *key)
{
    return key->strategy == STRATEGY_EQUAL || key->strategy == STRATEGY_IS_NULL;
}

/* A candidate that pins the column to one value, or else to a list if one is allowed. */
static const Candidate *find_equality(const Matcher *matcher, int column, bool allows_list)
{
    const Candidate *list = NULL;
    for (int i = 0; i < matcher->candidate_count; i++) {
        const Candidate *candidate = &matcher->candidates[i];
        if (candidate->key.column == column && is_equality(&candidate->key)) {
            if (!candidate->key.is_list) {
                return candidate;
            }
            list = allows_list ? candidate : NULL;
        }
    }
    return list;
}

/* An ordered index takes equalities on its first columns, then bounds on the next. */
static Status choose_ordered_keys(const Matcher *matcher, IndexPath *path, Error *error)
{
    int column = 0;
    bool has_list = false;
    for (const Candidate *found; (found = find_equality(matcher, column, !has_list)) != NULL;
         column++) {
        has_list |= found->key.is_list;
        TRY(add_key(matcher, path, found, error));
    }
    for (int i = 0; i < matcher->candidate_count; i++) {
        const Candidate *candidate = &matcher->candidates[i];
        if (candidate->key.column == column && !is_equality(&candidate->key)) {
            TRY(add_key(matcher, path, candidate, error));
        }
    }
    return STATUS_OK;
}

/* Any other takes every condition that it supports, but no list, which would spoil "nearest". */
static Status choose_unordered_keys(const Matcher *matcher, IndexPath *path, Error *error)
{
    for (int i = 0; i < matcher->candidate_count; i++) {
        if (!matcher->candidates[i].key.is_list) {
            TRY(add_key(matcher, path, &matcher->candidates[i], error));
        }
    }
    return STATUS_OK;
}

/* Whether the keys leave a column of an ordered index just one value, so that it has no order. */
static bool is_fixed(const IndexPath *path, int column)
{
    return column >= 0 && column < path->key_count && path->keys[column].column == column &&
           is_equality(&path->keys[column]) && !path->keys[column].is_list;
}

/* How many of the sort keys follow the index's columns, all forward or all backward. */
static int match_order(const Matcher *matcher, const Ordering *ordering, IndexPath *path)
{
    const Index *index = &matcher->index->index;
    int column = 0;
    for (int i = 0; i < ordering->key_count; i++) {
        const SortKey *key = &ordering->keys[i];
        const Expression *expression = ordering->targets[key->target].expression;
        if (is_fixed(path, find_column(matcher, expression))) {
            continue;
        }
        bool is_first = column == 0;
        while (is_fixed(path, column)) {
            column++;
        }
        if (column == index->column_count || !is_index_column(matcher, expression, column)) {
            return i;
        }
        bool backward = key->descending != index->columns[column].descending;
        bool nulls_fit = ordering->ignores_nulls ||
                         matcher->source->table->columns[expression->column].not_null ||
                         (key->nulls_first != index->columns[column].nulls_first) == backward;
        if (!nulls_fit || (!is_first && backward != path->backward)) {
            return i;
        }
        path->backward = backward;
        column++;
    }
    return ordering->key_count;
}

/* "ORDER BY column <-> point", nearest first and NULLs last. */
static Status match_nearest(const Matcher *matcher, const Ordering *ordering, IndexPath *path,
                            Error *error)
{
    const SortKey *first = &ordering->keys[0];
    Expression *distance = ordering->targets[first->target].expression;
    Candidate nearest = {.key.strategy = STRATEGY_NEAREST};
    if (first->descending || first->nulls_first ||
        !match_distance(matcher, distance, &nearest.key) || !is_supported(matcher, &nearest.key)) {
        return STATUS_OK;
    }
    path->distance = distance;
    return add_key(matcher, path, &nearest, error);
}

Status index_path_find(Planner *planner, const Source *source, const TableIndex *index,
                       ExpressionList conditions, SourceSet outer, const Ordering *ordering,
                       IndexPath *path, int *presorted, Error *error)
{
    Matcher matcher = {.arena = planner->arena, .source = source, .index = index, .outer = outer};
    for (int i = 0; i < conditions.count && matcher.candidate_count < MOST_KEYS; i++) {
        TRY(match_condition(&matcher, conditions.items[i], error));
    }
    *path = (IndexPath){.index = index};
    bool is_ordered = index->index.method->is_ordered;
    TRY(is_ordered ? choose_ordered_keys(&matcher, path, error)
                   : choose_unordered_keys(&matcher, path, error));

    *presorted = 0;
    if (ordering != NULL && ordering->key_count > 0 && is_ordered) {
        *presorted = match_order(&matcher, ordering, path);
    } else if (ordering != NULL && ordering->key_count > 0) {
        TRY(match_nearest(&matcher, ordering, path, error));
        *presorted = path->distance != NULL;
    }
    return STATUS_OK;
}
