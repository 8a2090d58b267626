/*
 * ORDER BY, GROUP BY and DISTINCT, and the rule about what a grouped query may read.
 *
 * A key of ORDER BY or GROUP BY may be a result column's number, its name, or an expression over
 * FROM. If a name could be either, ORDER BY takes the result's column and GROUP BY the table's.
 */
#include "executor/analyzer/scope.h"

#include <stdlib.h>

enum {
    NO_TARGET = -1
};

static Status find_target_by_name(const Query *query, Clause clause, const char *name, int *target,
                                  Error *error)
{
    for (int i = 0; i < query->output_count; i++) {
        if (strcmp(query->targets[i].name, name) != 0) {
            continue;
        }
        if (*target == NO_TARGET) {
            *target = i;
        } else if (!expression_equal(query->targets[*target].expression,
                                     query->targets[i].expression)) {
            return FAIL(error, SQLSTATE_AMBIGUOUS_COLUMN, "%s \"%s\" is ambiguous",
                        clause_name(clause), name);
        }
    }
    return STATUS_OK;
}

static Status find_target_by_number(const Query *query, Clause clause, const Syntax *constant,
                                    int *target, Error *error)
{
    char *end = NULL;
    long long number = constant->kind == SYNTAX_NUMBER ? strtoll(constant->text, &end, 10) : 0;
    if (end == NULL || *end != '\0' || number < INT32_MIN || number > INT32_MAX) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "non-integer constant in %s",
                    clause_name(clause));
    }
    if (number < 1 || number > query->output_count) {
        return FAIL(error, SQLSTATE_INVALID_COLUMN_REFERENCE,
                    "%s position %lld is not in select list", clause_name(clause), number);
    }
    *target = (int)number - 1;
    return STATUS_OK;
}

/* The result column that a key names or numbers; NO_TARGET if the key is an expression. */
static Status find_target(const Scope *scope, Clause clause, const Syntax *key, int *target,
                          Error *error)
{
    const VisibleColumn *column;
    *target = NO_TARGET;
    switch (key->kind) {
    case SYNTAX_NULL:
    case SYNTAX_BOOLEAN:
    case SYNTAX_NUMBER:
    case SYNTAX_STRING:
        return find_target_by_number(scope->query, clause, key, target, error);
    case SYNTAX_COLUMN:
        if (key->qualifier != NULL || (clause == CLAUSE_GROUP_BY &&
                                       namespace_find(&scope->visible, key->text, &column) > 0)) {
            return STATUS_OK;
        }
        return find_target_by_name(scope->query, clause, key->text, target, error);
    default:
        return STATUS_OK;
    }
}

/* `need` is "ordering" or "equality". In Pagoda a type has both or neither. */
static Status require_comparison(Arena *arena, Expression **key, const char *need, Error *error)
{
    if ((*key)->type == TYPE_UNKNOWN) {
        return expression_coerce(arena, key, TYPE_TEXT, COERCION_IMPLICIT, error);
    }
    const Type *type = &type_table[(*key)->type];
    if (type->compare == NULL) {
        return FAIL(error, SQLSTATE_UNDEFINED_FUNCTION,
                    "could not identify an %s operator for type %s", need, type->name);
    }
    return STATUS_OK;
}

/* The target that computes the key. If none does, one is added that is not part of the result. */
static Status find_or_add_target(Scope *scope, const Syntax *key, int *target, Error *error)
{
    const Query *query = scope->query;
    TRY(find_target(scope, CLAUSE_ORDER_BY, key, target, error));
    if (*target != NO_TARGET) {
        return STATUS_OK;
    }
    Expression *expression;
    TRY(analyze_expression(scope, CLAUSE_ORDER_BY, key, &expression, error));
    for (*target = 0; *target < query->target_count; ++*target) {
        if (expression_equal(query->targets[*target].expression, expression)) {
            return STATUS_OK;
        }
    }
    if (query->distinct) {
        return FAIL(error, SQLSTATE_INVALID_COLUMN_REFERENCE,
                    "for SELECT DISTINCT, ORDER BY expressions must appear in select list");
    }
    return target_add(scope, expression, "?column?", error);
}

static Status add_sort_key(Scope *scope, const SortSyntax *key, Error *error)
{
    Query *query = scope->query;
    int target;
    TRY(find_or_add_target(scope, key->expression, &target, error));
    TRY(require_comparison(scope->arena, &query->targets[target].expression, "ordering", error));
    for (int i = 0; i < query->sort_key_count; i++) {
        if (query->sort_keys[i].target == target) {
            return STATUS_OK; /* it can break no tie that it did not break before */
        }
    }
    query->sort_keys[query->sort_key_count++] =
        (SortKey){target, key->descending, key->nulls_first};
    return STATUS_OK;
}

Status analyze_order_by(Scope *scope, List keys, Error *error)
{
    TRY_ALLOCATE(scope->query->sort_keys, scope->arena, keys.count, error);
    for (int i = 0; i < keys.count; i++) {
        const SortSyntax *key = keys.items[i];
        TRY(status_at(add_sort_key(scope, key, error), (size_t)key->expression->position, error));
    }
    return STATUS_OK;
}

static bool is_group_key(const Query *query, const Expression *expression)
{
    for (int i = 0; i < query->group_key_count; i++) {
        if (expression_equal(query->group_keys[i], expression)) {
            return true;
        }
    }
    return false;
}

static Status add_group_key(Scope *scope, const Syntax *syntax, Error *error)
{
    Query *query = scope->query;
    Expression *key;
    int target;
    TRY(find_target(scope, CLAUSE_GROUP_BY, syntax, &target, error));
    if (target == NO_TARGET) {
        TRY(analyze_expression(scope, CLAUSE_GROUP_BY, syntax, &key, error));
    } else {
        TRY(target_settle_type(scope, target, error));
        key = query->targets[target].expression;
    }
    if (key->has_aggregate) {
        return FAIL_AT(error, key->position, SQLSTATE_GROUPING_ERROR,
                       "aggregate functions are not allowed in GROUP BY");
    }
    TRY(require_comparison(scope->arena, &key, "equality", error));
    if (is_group_key(query, key)) {
        return STATUS_OK;
    }
    if (query->group_key_count == QUERY_MAX_TARGETS) {
        return FAIL(error, SQLSTATE_TOO_MANY_COLUMNS, "GROUP BY can have at most %d entries",
                    QUERY_MAX_TARGETS);
    }
    query->group_keys[query->group_key_count++] = key;
    return STATUS_OK;
}

Status analyze_group_by(Scope *scope, List keys, Error *error)
{
    TRY_ALLOCATE(scope->query->group_keys, scope->arena, keys.count, error);
    for (int i = 0; i < keys.count; i++) {
        const Syntax *key = keys.items[i];
        TRY(status_at(add_group_key(scope, key, error), (size_t)key->position, error));
    }
    return STATUS_OK;
}

Status analyze_distinct(Scope *scope, Error *error)
{
    for (int i = 0; scope->query->distinct && i < scope->query->target_count; i++) {
        Expression **key = &scope->query->targets[i].expression;
        TRY(status_at(require_comparison(scope->arena, key, "equality", error), (*key)->position,
                      error));
    }
    return STATUS_OK;
}

static bool is_grouped_by_column(const Query *query, const Source *source, int column)
{
    for (int i = 0; i < query->group_key_count; i++) {
        const Expression *key = query->group_keys[i];
        if (key->kind == EXPRESSION_COLUMN && key->source == source && key->column == column) {
            return true;
        }
    }
    return false;
}

/* Then a group has only one of the table's rows, and may read all its columns. */
static bool is_grouped_by_primary_key(const Query *query, const Source *source)
{
    for (int i = 0; source->table != NULL && i < source->table->index_count; i++) {
        const TableIndex *key = source->table->indexes[i];
        bool is_covered = key->constraint == CONSTRAINT_PRIMARY_KEY;
        for (int j = 0; is_covered && j < key->index.column_count; j++) {
            is_covered = is_grouped_by_column(query, source, key->table_columns[j]);
        }
        if (is_covered) {
            return true;
        }
    }
    return false;
}

static Status require_grouped(const Query *query, const Expression *expression, Error *error)
{
    if (expression->sources == 0 || expression->kind == EXPRESSION_AGGREGATE ||
        is_group_key(query, expression)) {
        return STATUS_OK;
    }
    if (expression->kind == EXPRESSION_COLUMN &&
        !is_grouped_by_primary_key(query, expression->source)) {
        const Source *source = expression->source;
        return FAIL_AT(error, expression->position, SQLSTATE_GROUPING_ERROR,
                       "column \"%s.%s\" must appear in the GROUP BY clause or be used in an "
                       "aggregate function",
                       source->name, source_column_name(source, expression->column));
    }
    for (int i = 0; i < expression->argument_count; i++) {
        TRY(require_grouped(query, expression->arguments[i], error));
    }
    return STATUS_OK;
}

Status analyze_grouping(const Scope *scope, Error *error)
{
    Query *query = scope->query;
    query->is_grouped = query->group_key_count > 0 || query->having != NULL;
    for (int i = 0; i < query->target_count; i++) {
        query->is_grouped |= query->targets[i].expression->has_aggregate;
    }
    if (!query->is_grouped) {
        return STATUS_OK;
    }
    if (query->source_count > scope->visible.source_count) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "generate_series in the select list of a grouped query is not supported");
    }
    for (int i = 0; i < query->target_count; i++) {
        TRY(require_grouped(query, query->targets[i].expression, error));
    }
    return query->having == NULL ? STATUS_OK : require_grouped(query, query->having, error);
}
