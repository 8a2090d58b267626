/*
 * SELECT and VALUES. The clauses are analyzed in PostgreSQL's order, so that a statement with two
 * mistakes gets the same error.
 */
#include "executor/analyzer/scope.h"

Status target_add(Scope *scope, Expression *expression, const char *name, Error *error)
{
    Query *query = scope->query;
    if (query->target_count == QUERY_MAX_TARGETS) {
        return FAIL(error, SQLSTATE_TOO_MANY_COLUMNS, "target lists can have at most %d entries",
                    QUERY_MAX_TARGETS);
    }
    Target target = {expression, name};
    TRY_APPEND(query->targets, query->target_count, target, scope->arena, error);
    return STATUS_OK;
}

static const char *heading_of(const Syntax *syntax);

static const char *first_heading_of(const SelectSyntax *select)
{
    if (select->rows.count > 0) {
        return "column1";
    }
    const TargetSyntax *target = select->targets.items[0];
    return target->alias != NULL ? target->alias : heading_of(target->expression);
}

/* The name of the column or function whose value this is, if there is one. */
static const char *own_name_of(const Syntax *syntax)
{
    switch (syntax->kind) {
    case SYNTAX_COLUMN:
    case SYNTAX_FUNCTION:
        return syntax->text;
    case SYNTAX_OPERATOR:
        return strcmp(syntax->text, "[]") == 0 ? own_name_of(syntax->operands.items[0]) : NULL;
    case SYNTAX_EXISTS:
        return "exists";
    case SYNTAX_SUBQUERY:
        return first_heading_of(syntax->select);
    case SYNTAX_CAST:
    case SYNTAX_CASE:
    case SYNTAX_SIMPLE_CASE: /* the last operand is the ELSE */
        return own_name_of(syntax->operands.items[syntax->operands.count - 1]);
    default:
        return NULL;
    }
}

static const char *heading_of(const Syntax *syntax)
{
    const char *name = own_name_of(syntax);
    if (name != NULL) {
        return name;
    }
    if (syntax->kind == SYNTAX_CAST) {
        return syntax->type.is_varchar ? "varchar" : type_table[syntax->type.id].short_name;
    }
    return syntax->kind == SYNTAX_CASE || syntax->kind == SYNTAX_SIMPLE_CASE ? "case" : "?column?";
}

static Status add_columns(Scope *scope, const Namespace *columns, int position, Error *error)
{
    for (int i = 0; i < columns->column_count; i++) {
        Expression *column;
        TRY(visible_column_read(scope->arena, &columns->columns[i], position, &column, error));
        TRY(target_add(scope, column, columns->columns[i].name, error));
    }
    return STATUS_OK;
}

static Status analyze_target(Scope *scope, const TargetSyntax *target, Error *error)
{
    const Syntax *syntax = target->expression;
    if (syntax->kind == SYNTAX_STAR) {
        Namespace columns;
        TRY(scope_resolve_star(scope, syntax, &columns, error));
        return add_columns(scope, &columns, syntax->position, error);
    }
    Expression *expression;
    TRY(analyze_expression(scope, CLAUSE_SELECT, syntax, &expression, error));
    const char *name = target->alias != NULL ? target->alias : heading_of(syntax);
    if (target->alias == NULL && syntax->kind == SYNTAX_SUBQUERY) {
        name = expression->subquery->targets[0].name; /* the syntax may only have said `*` */
    }
    return target_add(scope, expression, name, error);
}

/* VALUES is SELECT * from a list of rows. Each column takes the type that suits all its values. */
static Status analyze_values(Scope *scope, List rows, Error *error)
{
    Source *source;
    TypeId *types;
    Expression **column;
    TRY(source_add_values(scope, rows, &types, &source, error));
    TRY_ALLOCATE(column, scope->arena, rows.count, error);
    for (int i = 0; i < source->column_count; i++) {
        for (int row = 0; row < rows.count; row++) {
            const Syntax *value = ((const List *)rows.items[row])->items[i];
            TRY(analyze_expression(scope, CLAUSE_VALUES, value, &column[row], error));
        }
        TRY(expression_unify(scope->arena, column, rows.count, "VALUES", error));
        types[i] = column[0]->type;
        for (int row = 0; row < rows.count; row++) {
            source->values[row * source->column_count + i] = column[row];
        }
    }
    TRY(source_use_alone(scope, source, error));
    return add_columns(scope, &scope->visible, 0, error);
}

/* LIMIT or OFFSET */
static Status analyze_row_count(Scope *scope, Clause clause, const Syntax *syntax,
                                Expression **made, Error *error)
{
    if (syntax == NULL) {
        return STATUS_OK;
    }
    TRY(analyze_expression(scope, clause, syntax, made, error));
    if (!expression_can_coerce(*made, TYPE_BIGINT, COERCION_ASSIGNMENT)) {
        return FAIL_AT(error, syntax->position, SQLSTATE_DATATYPE_MISMATCH,
                       "argument of %s must be type bigint, not type %s", clause_name(clause),
                       type_table[(*made)->type].name);
    }
    if ((*made)->sources != 0) {
        return FAIL_AT(error, syntax->position, SQLSTATE_INVALID_COLUMN_REFERENCE,
                       "argument of %s must not contain variables", clause_name(clause));
    }
    return expression_coerce(scope->arena, made, TYPE_BIGINT, COERCION_ASSIGNMENT, error);
}

static Status analyze_clauses(Scope *scope, const SelectSyntax *syntax, Error *error)
{
    Query *query = scope->query;
    if (syntax->rows.count > 0) {
        TRY(analyze_values(scope, syntax->rows, error));
    } else {
        TRY(analyze_from(scope, syntax->from, error));
    }
    for (int i = 0; i < syntax->targets.count; i++) {
        TRY(analyze_target(scope, syntax->targets.items[i], error));
    }
    if (query->target_count == 0) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "a SELECT with no columns is not supported");
    }
    query->output_count = query->target_count;
    query->distinct = syntax->distinct;

    TRY(analyze_condition(scope, CLAUSE_WHERE, syntax->where, &query->where, error));
    TRY(analyze_condition(scope, CLAUSE_HAVING, syntax->having, &query->having, error));
    TRY(analyze_order_by(scope, syntax->order_by, error));
    TRY(analyze_group_by(scope, syntax->group_by, error));
    TRY(analyze_distinct(scope, error));
    TRY(analyze_row_count(scope, CLAUSE_OFFSET, syntax->offset, &query->offset, error));
    TRY(analyze_row_count(scope, CLAUSE_LIMIT, syntax->limit, &query->limit, error));
    return analyze_grouping(scope, error);
}

Status analyze_select(const Analyzer *analyzer, const Scope *outer, const SelectSyntax *syntax,
                      bool keeps_unknown, Query **query, Error *error)
{
    Scope scope;
    TRY(scope_open(&scope, analyzer, outer, error));
    TRY(analyze_clauses(&scope, syntax, error));
    for (int i = 0; i < scope.query->target_count && !keeps_unknown; i++) {
        TRY(target_settle_type(&scope, i, error));
    }
    *query = scope.query;
    return STATUS_OK;
}

Status target_settle_type(Scope *scope, int target, Error *error)
{
    Expression **expression = &scope->query->targets[target].expression;
    if ((*expression)->type != TYPE_UNKNOWN) {
        return STATUS_OK;
    }
    return expression_coerce(scope->arena, expression, TYPE_TEXT, COERCION_IMPLICIT, error);
}

Status analyze_copy_source(const Analyzer *analyzer, const CopySyntax *syntax, Query **query,
                           Error *error)
{
    if (syntax->select != NULL) {
        return analyze_select(analyzer, NULL, syntax->select, false, query, error);
    }
    Scope scope;
    Table *table;
    Source *source;
    ColumnList list;
    TRY(scope_open(&scope, analyzer, NULL, error));
    TRY(analyze_table(analyzer->catalog, &syntax->table, &table, error));
    TRY(analyze_column_list(scope.arena, table, syntax->columns, &list, error));
    TRY(source_add_table(&scope, table, &source, error));
    TRY(source_use_alone(&scope, source, error));
    for (int i = 0; i < list.count; i++) {
        const Namespace one = {.columns = &scope.visible.columns[list.columns[i]],
                               .column_count = 1};
        TRY(add_columns(&scope, &one, 0, error));
    }
    scope.query->output_count = list.count;
    *query = scope.query;
    return STATUS_OK;
}
