/*
 * Making a query's sources: tables, subqueries, VALUES lists and generate_series.
 */
#include "executor/analyzer/scope.h"

#include <stdio.h>

/* The columns' names are left for the caller, and their types too if `types` is given. */
static Status add_source(Scope *scope, SourceKind kind, const char *name, int column_count,
                         TypeId **types, Source **added, Error *error)
{
    Query *query = scope->query;
    if (query->source_count == QUERY_MAX_SOURCES) {
        return FAIL(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED, "FROM can have at most %d entries",
                    QUERY_MAX_SOURCES);
    }
    Source *source;
    TRY_ALLOCATE(source, scope->arena, 1, error);
    *source = (Source){
        .kind = kind, .number = query->source_count, .name = name, .column_count = column_count};
    TRY_ALLOCATE(source->column_names, scope->arena, column_count, error);
    if (types != NULL) {
        TRY_ALLOCATE(*types, scope->arena, column_count, error);
        source->column_types = *types;
    }
    TRY_APPEND(query->sources, query->source_count, source, scope->arena, error);
    *added = source;
    return STATUS_OK;
}

Status source_add_table(Scope *scope, Table *table, Source **added, Error *error)
{
    TRY(add_source(scope, SOURCE_TABLE, table->name, table->schema.count, NULL, added, error));
    (*added)->table = table;
    (*added)->column_types = table->schema.types;
    for (int i = 0; i < table->schema.count; i++) {
        (*added)->column_names[i] = table->columns[i].name;
    }
    return STATUS_OK;
}

Status source_add_subquery(Scope *scope, Query *subquery, Source **added, Error *error)
{
    TypeId *types;
    TRY(add_source(scope, SOURCE_SUBQUERY, "*SELECT*", subquery->output_count, &types, added,
                   error));
    (*added)->subquery = subquery;
    for (int i = 0; i < subquery->output_count; i++) {
        (*added)->column_names[i] = subquery->targets[i].name;
        types[i] = subquery->targets[i].expression->type;
    }
    return STATUS_OK;
}

Status source_add_values(Scope *scope, List rows, TypeId **types, Source **added, Error *error)
{
    int width = ((const List *)rows.items[0])->count;
    for (int i = 1; i < rows.count; i++) {
        const List *row = rows.items[i];
        if (row->count != width) {
            return FAIL_AT(error, ((const Syntax *)row->items[0])->position, SQLSTATE_SYNTAX_ERROR,
                           "VALUES lists must all be the same length");
        }
    }
    TRY(add_source(scope, SOURCE_VALUES, "*VALUES*", width, types, added, error));
    Source *source = *added;
    source->row_count = rows.count;
    TRY_ALLOCATE(source->values, scope->arena, (size_t)rows.count * (size_t)width, error);
    for (int i = 0; i < width; i++) {
        char name[sizeof "column-2147483648"];
        int length = snprintf(name, sizeof name, "column%d", i + 1);
        source->column_names[i] = arena_copy(scope->arena, name, (size_t)length);
        if (source->column_names[i] == NULL) {
            return error_out_of_memory(error);
        }
    }
    return STATUS_OK;
}

/* The type of the series: bigint if any argument is, and else integer. */
static Status choose_series_type(Expression *const *arguments, int count, TypeId *type,
                                 Error *error)
{
    if (count < 2 || count > SERIES_ARGUMENT_COUNT) {
        return FAIL(error, SQLSTATE_UNDEFINED_FUNCTION,
                    "function generate_series takes two or three arguments, not %d", count);
    }
    *type = TYPE_UNKNOWN;
    for (int i = 0; i < count; i++) {
        TypeId given = arguments[i]->type;
        if (given == TYPE_DOUBLE) {
            return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                        "generate_series of fractional numbers is not supported");
        }
        if (!expression_can_coerce(arguments[i], TYPE_BIGINT, COERCION_IMPLICIT)) {
            return FAIL(error, SQLSTATE_UNDEFINED_FUNCTION,
                        "function generate_series does not exist for type %s",
                        type_table[given].name);
        }
        *type = given == TYPE_BIGINT || *type == TYPE_UNKNOWN ? given : *type;
    }
    if (*type == TYPE_UNKNOWN) {
        return FAIL(error, SQLSTATE_AMBIGUOUS_FUNCTION,
                    "function generate_series is not unique, as no argument has a type");
    }
    return STATUS_OK;
}

Status source_add_series(Scope *scope, const Syntax *call, Source **added, Error *error)
{
    /* The arguments are in a scope of their own, so that they cannot read the query's columns. */
    Scope inner;
    Expression **arguments;
    TypeId type;
    int count = call->operands.count;
    TRY(scope_open(&inner, scope->analyzer, scope, error));
    TRY(analyze_expressions(&inner, CLAUSE_FROM_FUNCTION, call->operands, &arguments, error));
    TRY(choose_series_type(arguments, count, &type, error));
    if (call->distinct) {
        return FAIL(error, SQLSTATE_WRONG_OBJECT_TYPE,
                    "DISTINCT specified, but generate_series is not an aggregate function");
    }

    TypeId *types;
    TRY(add_source(scope, SOURCE_SERIES, call->text, 1, &types, added, error));
    Source *source = *added;
    source->column_names[0] = call->text;
    types[0] = type;
    source->row_count = 1;
    TRY_ALLOCATE(source->values, scope->arena, SERIES_ARGUMENT_COUNT, error);
    TRY(expression_constant(scope->arena, type, (Value){.integer = 1}, &source->values[SERIES_STEP],
                            error));
    for (int i = 0; i < count; i++) {
        source->values[i] = arguments[i];
        TRY(expression_coerce(scope->arena, &source->values[i], type, COERCION_IMPLICIT, error));
    }
    return STATUS_OK;
}

Status source_use_alone(Scope *scope, Source *source, Error *error)
{
    TRY_ALLOCATE(scope->query->from, scope->arena, 1, error);
    scope->query->from->source = source;
    return namespace_of_source(scope->arena, source, &scope->visible, error);
}
