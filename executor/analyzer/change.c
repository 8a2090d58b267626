/*
 * INSERT, UPDATE and DELETE. Each becomes a query for the new rows, whole and in the table's own
 * order of columns, as query.h describes.
 */
#include "executor/analyzer/scope.h"

#include "executor/parser/parser.h"

/* `what` names the value in the message. */
static Status coerce_to_column(Arena *arena, const Column *column, const char *what,
                               Expression **value, Error *error)
{
    if (!expression_can_coerce(*value, column->type, COERCION_ASSIGNMENT)) {
        error_set(error, SQLSTATE_DATATYPE_MISMATCH,
                  "column \"%s\" is of type %s but %s is of type %s", column->name,
                  type_table[column->type].name, what, type_table[(*value)->type].name);
        error_hint(error, "You will need to rewrite or cast the expression.");
        return status_at(STATUS_ERROR, (*value)->position, error);
    }
    return expression_coerce(arena, value, column->type, COERCION_ASSIGNMENT, error);
}

Status analyze_default_clause(const Analyzer *analyzer, const Column *column, const Syntax *syntax,
                              Expression **made, Error *error)
{
    const Analyzer without_parameters = {.arena = analyzer->arena, .catalog = analyzer->catalog};
    Scope scope;
    TRY(scope_open(&scope, &without_parameters, NULL, error));
    TRY(analyze_expression(&scope, CLAUSE_DEFAULT, syntax, made, error));
    return coerce_to_column(scope.arena, column, "default expression", made, error);
}

Status analyze_default(const Analyzer *analyzer, const Column *column, Expression **made,
                       Error *error)
{
    if (column->default_sql == NULL) {
        return expression_constant(analyzer->arena, column->type, (Value){.is_null = true}, made,
                                   error);
    }
    Syntax *syntax;
    Status status = parser_parse_expression(column->default_sql, analyzer->arena, &syntax, error);
    if (status == STATUS_OK) {
        status = analyze_default_clause(analyzer, column, syntax, made, error);
    }
    if (status == STATUS_ERROR) {
        error->position = 0; /* it is not in the user's statement */
        error_context(error, "default of column \"%s\"", column->name);
    }
    return status;
}

/* A value for a column of the table that is being changed, which may be the word DEFAULT. */
static Status analyze_new_value(Scope *scope, Clause clause, const Syntax *syntax, int column,
                                Expression **made, Error *error)
{
    const Column *definition = &scope->query->table->columns[column];
    if (syntax->kind == SYNTAX_DEFAULT) {
        return analyze_default(scope->analyzer, definition, made, error);
    }
    TRY(analyze_expression(scope, clause, syntax, made, error));
    return coerce_to_column(scope->arena, definition, "expression", made, error);
}

/* Without a list of columns, those after the last value get their defaults. */
static Status check_width(const ChangeSyntax *syntax, const ColumnList *list, int width,
                          Error *error)
{
    if (width > list->count) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR,
                    "INSERT has more expressions than target columns");
    }
    if (width < syntax->columns.count) {
        return FAIL_AT(error, ((const Name *)syntax->columns.items[width])->position,
                       SQLSTATE_SYNTAX_ERROR, "INSERT has more target columns than expressions");
    }
    return STATUS_OK;
}

/* Gives each column of the source to its column of the table. */
static Status insert_from_source(Scope *scope, Source *source, const ColumnList *list, Error *error)
{
    Query *query = scope->query;
    TRY(source_use_alone(scope, source, error));
    for (int i = 0; i < source->column_count; i++) {
        int column = list->columns[i];
        Expression **value = &query->targets[column].expression;
        TRY(expression_column(scope->arena, source, i, value, error));
        if (source->subquery != NULL) {
            (*value)->position = source->subquery->targets[i].expression->position;
        }
        TRY(coerce_to_column(scope->arena, &query->table->columns[column], "expression", value,
                             error));
    }
    return STATUS_OK;
}

static Status insert_one_row(Scope *scope, const List *row, const ColumnList *list, Error *error)
{
    for (int i = 0; i < row->count; i++) {
        int column = list->columns[i];
        TRY(analyze_new_value(scope, CLAUSE_VALUES, row->items[i], column,
                              &scope->query->targets[column].expression, error));
    }
    return STATUS_OK;
}

/* Each value goes straight to its column's type, so the rows need not agree with one another. */
static Status insert_values(Scope *scope, const ChangeSyntax *syntax, const ColumnList *list,
                            Error *error)
{
    List rows = syntax->source->rows;
    TRY(check_width(syntax, list, ((const List *)rows.items[0])->count, error));
    if (rows.count == 1) {
        return insert_one_row(scope, rows.items[0], list, error);
    }
    Source *source;
    TypeId *types;
    TRY(source_add_values(scope, rows, &types, &source, error));
    Expression **value = source->values;
    for (int row = 0; row < rows.count; row++) {
        for (int i = 0; i < source->column_count; i++) {
            TRY(analyze_new_value(scope, CLAUSE_VALUES, ((const List *)rows.items[row])->items[i],
                                  list->columns[i], value, error));
            types[i] = (*value++)->type;
        }
    }
    return insert_from_source(scope, source, list, error);
}

static Status insert_select(Scope *scope, const ChangeSyntax *syntax, const ColumnList *list,
                            Error *error)
{
    Query *subquery;
    TRY(analyze_select(scope->analyzer, NULL, syntax->source, true, &subquery, error));
    TRY(check_width(syntax, list, subquery->output_count, error));
    for (int i = 0; i < subquery->output_count; i++) {
        Expression **value = &subquery->targets[i].expression;
        if ((*value)->type == TYPE_UNKNOWN) {
            TRY(coerce_to_column(scope->arena, &scope->query->table->columns[list->columns[i]],
                                 "expression", value, error));
        }
    }
    Source *source;
    TRY(source_add_subquery(scope, subquery, &source, error));
    return insert_from_source(scope, source, list, error);
}

static Status analyze_insert(Scope *scope, const ChangeSyntax *syntax, Error *error)
{
    Query *query = scope->query;
    ColumnList list;
    TRY(analyze_column_list(scope->arena, query->table, syntax->columns, &list, error));

    const SelectSyntax *source = syntax->source;
    if (source != NULL) {
        bool is_bare_values = source->rows.count > 0 && source->order_by.count == 0 &&
                              source->limit == NULL && source->offset == NULL;
        TRY(is_bare_values ? insert_values(scope, syntax, &list, error)
                           : insert_select(scope, syntax, &list, error));
    }
    for (int i = 0; i < query->target_count; i++) {
        if (query->targets[i].expression == NULL) {
            TRY(analyze_default(scope->analyzer, &query->table->columns[i],
                                &query->targets[i].expression, error));
        }
    }
    return STATUS_OK;
}

static Status analyze_assignment(Scope *scope, const Assignment *assignment, Error *error)
{
    Query *query = scope->query;
    const Name *name = &assignment->column;
    if (column_name_is_reserved(name->text)) {
        return FAIL_AT(error, name->position, SQLSTATE_FEATURE_NOT_SUPPORTED,
                       "cannot assign to system column \"%s\"", name->text);
    }
    int column;
    TRY(analyze_column(query->table, name, &column, error));
    if (query->targets[column].expression != NULL) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "multiple assignments to same column \"%s\"",
                    name->text);
    }
    return analyze_new_value(scope, CLAUSE_UPDATE, assignment->value, column,
                             &query->targets[column].expression, error);
}

/* DELETE is the case with no targets and no assignments. */
static Status analyze_update_or_delete(Scope *scope, const ChangeSyntax *syntax, Error *error)
{
    Query *query = scope->query;
    Source *source;
    TRY(source_add_table(scope, query->table, &source, error));
    source->name = syntax->alias != NULL ? syntax->alias : source->name;
    TRY(source_use_alone(scope, source, error));
    TRY(analyze_condition(scope, CLAUSE_WHERE, syntax->where, &query->where, error));

    for (int i = 0; i < syntax->assignments.count; i++) {
        TRY(analyze_assignment(scope, syntax->assignments.items[i], error));
    }
    for (int i = 0; i < query->target_count; i++) {
        if (query->targets[i].expression == NULL) {
            TRY(expression_column(scope->arena, source, i, &query->targets[i].expression, error));
        }
    }
    return STATUS_OK;
}

Status analyze_statement(const Analyzer *analyzer, const StatementSyntax *syntax, Query **query,
                         Error *error)
{
    if (syntax->kind == STATEMENT_SELECT) {
        return analyze_select(analyzer, NULL, syntax->select, false, query, error);
    }
    Scope scope;
    Table *table;
    TRY(scope_open(&scope, analyzer, NULL, error));
    TRY(analyze_table_to_change(analyzer->catalog, &syntax->change.table, &table, error));
    *query = scope.query;
    scope.query->table = table;
    scope.query->kind = syntax->kind == STATEMENT_INSERT   ? QUERY_INSERT
                        : syntax->kind == STATEMENT_UPDATE ? QUERY_UPDATE
                                                           : QUERY_DELETE;
    for (int i = 0; syntax->kind != STATEMENT_DELETE && i < table->schema.count; i++) {
        TRY(target_add(&scope, NULL, table->columns[i].name, error));
    }
    scope.query->output_count = scope.query->target_count;
    return syntax->kind == STATEMENT_INSERT
               ? analyze_insert(&scope, &syntax->change, error)
               : analyze_update_or_delete(&scope, &syntax->change, error);
}
