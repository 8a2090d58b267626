/*
 * Evaluating an index scan's keys. An index takes only values of its column's own type, so
 * "integer_column < 2.5" has to become "integer_column < 3" here.
 */
#include "executor/nodes/index_keys.h"

static bool is_lower_bound(Strategy strategy)
{
    return strategy == STRATEGY_GREATER || strategy == STRATEGY_GREATER_EQUAL;
}

static bool is_upper_bound(Strategy strategy)
{
    return strategy == STRATEGY_LESS || strategy == STRATEGY_LESS_EQUAL;
}

/* A search, and not rounding, because many large bigints make the same double. */
static bool find_first_integer(double real, int least_order, int64_t *found)
{
    int64_t low = INT64_MIN;
    int64_t high = INT64_MAX;
    while (low < high) {
        int64_t middle = low + (int64_t)(((uint64_t)high - (uint64_t)low) / 2);
        if (double_compare((double)middle, real) >= least_order) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    *found = low;
    return double_compare((double)low, real) >= least_order;
}

/* This function and the next two return false if no value of the column meets the condition. */
static bool fit_double_to_bigint(IndexCondition *condition)
{
    Strategy strategy = condition->strategy;
    double real = condition->value.real;
    bool splits_above = strategy == STRATEGY_GREATER || strategy == STRATEGY_LESS_EQUAL;
    bool exists = find_first_integer(real, splits_above ? 1 : 0, &condition->value.integer);
    if (is_upper_bound(strategy)) {
        condition->strategy = exists ? STRATEGY_LESS : STRATEGY_LESS_EQUAL;
        return true;
    }
    if (is_lower_bound(strategy)) {
        condition->strategy = STRATEGY_GREATER_EQUAL;
        return exists;
    }
    return (double)condition->value.integer == real;
}

static bool fit_bigint_to_integer(IndexCondition *condition)
{
    int64_t integer = condition->value.integer;
    if (integer == (int32_t)integer) {
        return true;
    }
    bool all_match =
        integer > 0 ? is_upper_bound(condition->strategy) : is_lower_bound(condition->strategy);
    condition->strategy = integer > 0 ? STRATEGY_LESS_EQUAL : STRATEGY_GREATER_EQUAL;
    condition->value.integer = integer > 0 ? INT32_MAX : INT32_MIN;
    return all_match;
}

/* `given` is the type that the condition's value has now. */
static bool fit_to_column(const Index *index, TypeId given, IndexCondition *condition)
{
    if (condition->value.is_null) {
        return false;
    }
    if (given == TYPE_POINT && condition->strategy == STRATEGY_CONTAINS) {
        Point point = condition->value.point;
        condition->value.box = (Box){point, point};
    }
    if (!type_table[given].is_number) {
        return true;
    }
    TypeId wanted = index->columns[condition->column].type;
    if (given == TYPE_DOUBLE && wanted != TYPE_DOUBLE && !fit_double_to_bigint(condition)) {
        return false;
    }
    return wanted != TYPE_INTEGER || fit_bigint_to_integer(condition);
}

/* Of two lower bounds on one column, or two upper ones, only the tighter is kept. */
static void add_condition(IndexKeys *keys, const IndexCondition *condition)
{
    bool is_lower = is_lower_bound(condition->strategy);
    bool is_upper = is_upper_bound(condition->strategy);
    for (int i = 0; (is_lower || is_upper) && i < keys->condition_count; i++) {
        IndexCondition *other = &keys->conditions[i];
        if (other->column == condition->column &&
            (is_lower ? is_lower_bound(other->strategy) : is_upper_bound(other->strategy))) {
            TypeId type = keys->path->index->index.columns[condition->column].type;
            int order = type_table[type].compare(&condition->value, &other->value);
            bool is_strict =
                condition->strategy == STRATEGY_LESS || condition->strategy == STRATEGY_GREATER;
            if (order == 0 ? is_strict : (order > 0) == is_lower) {
                *other = *condition;
            }
            return;
        }
    }
    keys->conditions[keys->condition_count++] = *condition;
}

static Status add_to_list(IndexKeys *keys, const IndexKey *key, const Value *value, Error *error)
{
    const Index *index = &keys->path->index->index;
    IndexCondition condition = {.column = key->column, .strategy = key->strategy, .value = *value};
    if (!fit_to_column(index, key->operand->arguments[0]->type, &condition)) {
        return STATUS_OK;
    }
    KeyColumn column = index->columns[key->column];
    column.descending ^= keys->path->backward;
    return distinct_values_add(&keys->list, keys->workspace, (Bytes){0}, column, &condition.value,
                               error);
}

static Status start_list(IndexKeys *keys, const IndexKey *key, const Projection *operands,
                         Error *error)
{
    distinct_values_reset(&keys->list);
    for (int i = 0; i < operands->schema.count; i++) {
        TRY(add_to_list(keys, key, &operands->values[i], error));
    }
    if (key->operand->kind == EXPRESSION_IN_SUBQUERY) {
        const SubqueryAnswer *answer = key->operand->answer;
        TRY(subquery_answer_status(answer, error));
        for (const HashEntry *entry = answer->set.table.first_added; entry != NULL;
             entry = entry->next_added) {
            TRY(add_to_list(keys, key, entry->values, error));
        }
    }
    keys->listed = &keys->conditions[keys->condition_count++];
    *keys->listed = (IndexCondition){.column = key->column, .strategy = key->strategy};
    return distinct_values_finish(&keys->list, error);
}

Status index_keys_start(IndexKeys *keys, Error *error)
{
    keys->condition_count = 0;
    keys->has_query = false;
    for (int i = 0; i < keys->path->key_count; i++) {
        const IndexKey *key = &keys->path->keys[i];
        const Projection *operands = &keys->operands[i];
        TRY(project(operands, error));
        if (key->is_list) {
            TRY(start_list(keys, key, operands, error));
            continue;
        }
        IndexCondition condition = {.column = key->column, .strategy = key->strategy};
        if (key->radius != NULL) {
            if (operands->values[1].is_null) {
                return STATUS_OK;
            }
            condition.radius = operands->values[1].real;
        }
        if (key->operand != NULL) {
            condition.value = operands->values[0];
            if (!fit_to_column(&keys->path->index->index, key->operand->type, &condition)) {
                return STATUS_OK;
            }
        }
        add_condition(keys, &condition);
    }
    keys->has_query = true;
    return STATUS_OK;
}

Status index_keys_next(IndexKeys *keys, IndexQuery *query, Error *error)
{
    if (!keys->has_query) {
        return STATUS_DONE;
    }
    if (keys->listed == NULL) {
        keys->has_query = false;
    } else {
        TRY(distinct_values_next(&keys->list, NULL, 0, &keys->listed->value, error));
    }
    *query = (IndexQuery){keys->conditions, keys->condition_count, keys->path->backward};
    return STATUS_OK;
}

void index_keys_stop(IndexKeys *keys)
{
    distinct_values_reset(&keys->list);
}

void index_keys_free(IndexKeys *keys)
{
    distinct_values_free(&keys->list);
}

Status index_keys_create(Execution *execution, const IndexPath *path, IndexKeys *keys, Error *error)
{
    Arena *arena = execution->runtime.arena;
    keys->path = path;
    keys->workspace = execution->workspace;
    TRY_ALLOCATE(keys->operands, arena, path->key_count, error);
    TRY_ALLOCATE(keys->conditions, arena, path->key_count, error);
    for (int i = 0; i < path->key_count; i++) {
        const IndexKey *key = &path->keys[i];
        Expression *pair[] = {key->operand, key->radius};
        ExpressionList operands = {pair, key->strategy != STRATEGY_IS_NULL};
        if (key->is_list) {
            operands.items = key->operand->arguments + 1;
            operands.count = key->operand->argument_count - 1;
        } else if (key->radius != NULL) {
            operands.count = 2;
        }
        TRY(projection_compile(&execution->runtime, operands, &keys->operands[i], error));
    }
    return STATUS_OK;
}
