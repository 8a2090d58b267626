/*
 * Expressions. Each kind of syntax has a function here, which is given its operands already
 * analyzed, and spells the node in terms of those that expression.h offers.
 */
#include "executor/analyzer/scope.h"

#include <errno.h>
#include <stdlib.h>

const char *clause_name(Clause clause)
{
    static const char *const names[] = {
        [CLAUSE_SELECT] = "SELECT",        [CLAUSE_HAVING] = "HAVING",
        [CLAUSE_ORDER_BY] = "ORDER BY",    [CLAUSE_WHERE] = "WHERE",
        [CLAUSE_JOIN] = "JOIN conditions", [CLAUSE_FROM_FUNCTION] = "functions in FROM",
        [CLAUSE_GROUP_BY] = "GROUP BY",    [CLAUSE_LIMIT] = "LIMIT",
        [CLAUSE_OFFSET] = "OFFSET",        [CLAUSE_VALUES] = "VALUES",
        [CLAUSE_UPDATE] = "UPDATE",        [CLAUSE_DEFAULT] = "DEFAULT expressions",
    };
    return names[clause];
}

/* A number has the narrowest of integer, bigint and double precision that holds it. */
static Status read_number(Text text, TypeId *type, Value *value, Error *error)
{
    bool is_whole = strpbrk(text.bytes, ".eE") == NULL;
    errno = 0;
    value->integer = is_whole ? strtoll(text.bytes, NULL, 10) : 0;
    if (is_whole && errno == 0) {
        bool is_small = value->integer >= INT32_MIN && value->integer <= INT32_MAX;
        *type = is_small ? TYPE_INTEGER : TYPE_BIGINT;
        return STATUS_OK;
    }
    *type = TYPE_DOUBLE;
    TRY(type_table[TYPE_DOUBLE].parse(text, value, error));
    if (is_whole && value->real == (double)INT64_MIN) {
        /* Rounding has brought it back into range, where it would pass for another bigint. */
        return FAIL(error, SQLSTATE_NUMERIC_VALUE_OUT_OF_RANGE, "bigint out of range");
    }
    value->real += 0.0; /* -0.0 is written as a decimal, and those have only one zero */
    return STATUS_OK;
}

static Status make_literal(Scope *scope, const Syntax *syntax, Expression **made, Error *error)
{
    TypeId type = TYPE_UNKNOWN;
    Value value = {.is_null = syntax->kind == SYNTAX_NULL};
    if (syntax->kind == SYNTAX_BOOLEAN) {
        type = TYPE_BOOLEAN;
        value.boolean = strcmp(syntax->text, "true") == 0;
    } else if (syntax->kind == SYNTAX_NUMBER) {
        TRY(read_number((Text){syntax->text, strlen(syntax->text)}, &type, &value, error));
    } else if (syntax->kind == SYNTAX_STRING) {
        value.text = (Text){syntax->text, strlen(syntax->text)};
    }
    return expression_constant(scope->arena, type, value, made, error);
}

static Status make_parameter(Scope *scope, const Syntax *syntax, Expression **made, Error *error)
{
    Parameter *parameters = scope->analyzer->parameters;
    if (parameters == NULL) {
        return FAIL(error, SQLSTATE_UNDEFINED_PARAMETER, "there is no parameter $%s", syntax->text);
    }
    long number = strtol(syntax->text, NULL, 10);
    return expression_parameter(scope->arena, &parameters[number - 1], made, error);
}

static Status refuse_series(Error *error)
{
    error_set(error, SQLSTATE_FEATURE_NOT_SUPPORTED, "generate_series is not supported here");
    error_hint(error, "Move it to the FROM clause.");
    return STATUS_ERROR;
}

/* With no FROM, `SELECT generate_series(1, 9)` is a shorter way to select from the series. */
static Status make_series(Scope *scope, const Syntax *syntax, Expression **made, Error *error)
{
    if (scope->clause != CLAUSE_SELECT || scope->query->source_count > 0) {
        return refuse_series(error);
    }
    Source *source;
    TRY(source_add_series(scope, syntax, &source, error));
    TRY(source_use_alone(scope, source, error));
    scope->visible = (Namespace){0};
    return expression_column(scope->arena, source, 0, made, error);
}

static Status make_call(Scope *scope, const Syntax *syntax, Expression **made, Error *error)
{
    const char *name = syntax->text;
    if (strcmp(name, "generate_series") == 0) {
        return make_series(scope, syntax, made, error);
    }
    List operands = syntax->operands;
    const Syntax *first = operands.count > 0 ? operands.items[0] : NULL;
    bool has_star = first != NULL && first->kind == SYNTAX_STAR && first->qualifier == NULL;
    if (first == NULL && strcmp(name, "count") == 0) {
        return FAIL(error, SQLSTATE_WRONG_OBJECT_TYPE,
                    "count(*) must be used to call a parameterless aggregate function");
    }
    operands.count = has_star ? 0 : operands.count;

    Expression **arguments;
    TRY(analyze_expressions(scope, scope->clause, operands, &arguments, error));
    TRY(expression_call(scope->arena, strcmp(name, "position") == 0 ? "strpos" : name, arguments,
                        operands.count, syntax->distinct, made, error));
    if (has_star && (*made)->kind != EXPRESSION_AGGREGATE) {
        return FAIL(error, SQLSTATE_WRONG_OBJECT_TYPE,
                    "%s(*) specified, but %s is not an aggregate function", name, name);
    }
    if ((*made)->kind == EXPRESSION_AGGREGATE && scope->clause > CLAUSE_ORDER_BY) {
        return FAIL(error, SQLSTATE_GROUPING_ERROR, "aggregate functions are not allowed in %s",
                    clause_name(scope->clause));
    }
    return STATUS_OK;
}

/* Unlike an assignment, a cast to varchar(n) silently cuts what is too long. */
static Status make_cast(Arena *arena, Expression *operand, TypeName type, Expression **made,
                        Error *error)
{
    *made = operand;
    TRY(expression_coerce(arena, made, type.id, COERCION_EXPLICIT, error));
    if (type.max_length == 0) {
        return STATUS_OK;
    }
    Expression *arguments[2] = {*made};
    TRY(expression_constant(arena, TYPE_INTEGER, (Value){.integer = type.max_length}, &arguments[1],
                            error));
    return expression_call(arena, "left", arguments, 2, false, made, error);
}

static Status make_between(Arena *arena, Expression **operands, Expression **made, Error *error)
{
    Expression *bounds[2];
    TRY(expression_operator(arena, ">=", operands[0], operands[1], &bounds[0], error));
    TRY(expression_operator(arena, "<=", operands[0], operands[2], &bounds[1], error));
    return expression_logical(arena, EXPRESSION_AND, bounds, 2, made, error);
}

static Status make_subquery(Scope *scope, ExpressionKind kind, Expression *operand,
                            const SelectSyntax *select, Expression **made, Error *error)
{
    if (scope->clause == CLAUSE_DEFAULT) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "cannot use subquery in DEFAULT expression");
    }
    Query *subquery;
    TRY(analyze_select(scope->analyzer, scope, select, false, &subquery, error));
    return expression_subquery(scope->arena, kind, operand, subquery, made, error);
}

static Status make_column(Scope *scope, const Syntax *syntax, Expression **made, Error *error)
{
    if (scope->clause == CLAUSE_DEFAULT) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "cannot use column reference in DEFAULT expression");
    }
    return scope_resolve_column(scope, syntax, made, error);
}

/* The kinds that need all their operands analyzed first. */
static Status make_compound(Scope *scope, const Syntax *syntax, Expression **made, Error *error)
{
    Arena *arena = scope->arena;
    Expression **operands;
    int count = syntax->operands.count;
    TRY(analyze_expressions(scope, scope->clause, syntax->operands, &operands, error));

    switch (syntax->kind) {
    case SYNTAX_CAST:
        return make_cast(arena, operands[0], syntax->type, made, error);
    case SYNTAX_AND:
        return expression_logical(arena, EXPRESSION_AND, operands, count, made, error);
    case SYNTAX_OR:
        return expression_logical(arena, EXPRESSION_OR, operands, count, made, error);
    case SYNTAX_IS_UNKNOWN:
        TRY(expression_require_boolean(arena, &operands[0], "IS UNKNOWN", error));
        return expression_operator(arena, "IS NULL", NULL, operands[0], made, error);
    case SYNTAX_BETWEEN:
        return make_between(arena, operands, made, error);
    case SYNTAX_IN_LIST:
        return expression_in_list(arena, operands, count, made, error);
    case SYNTAX_IN_SUBQUERY:
        return make_subquery(scope, EXPRESSION_IN_SUBQUERY, operands[0], syntax->select, made,
                             error);
    case SYNTAX_CASE:
        return expression_case(arena, EXPRESSION_CASE, operands, count, made, error);
    case SYNTAX_SIMPLE_CASE:
        return expression_case(arena, EXPRESSION_SIMPLE_CASE, operands, count, made, error);
    default:
        return expression_operator(arena, syntax->text, count == 2 ? operands[0] : NULL,
                                   operands[count - 1], made, error);
    }
}

static Status make_node(Scope *scope, const Syntax *syntax, Expression **made, Error *error)
{
    switch (syntax->kind) {
    case SYNTAX_NULL:
    case SYNTAX_BOOLEAN:
    case SYNTAX_NUMBER:
    case SYNTAX_STRING:
        return make_literal(scope, syntax, made, error);
    case SYNTAX_PARAMETER:
        return make_parameter(scope, syntax, made, error);
    case SYNTAX_COLUMN:
        return make_column(scope, syntax, made, error);
    case SYNTAX_FUNCTION:
        return make_call(scope, syntax, made, error);
    case SYNTAX_SUBQUERY:
        return make_subquery(scope, EXPRESSION_SCALAR_SUBQUERY, NULL, syntax->select, made, error);
    case SYNTAX_EXISTS:
        return make_subquery(scope, EXPRESSION_EXISTS, NULL, syntax->select, made, error);
    case SYNTAX_DEFAULT:
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "DEFAULT is not allowed in this context");
    case SYNTAX_STAR:
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "a whole-row reference is not supported");
    default:
        return make_compound(scope, syntax, made, error);
    }
}

/* A series in the select list makes its rows before any node could choose not to evaluate it. */
static Status refuse_conditional_series(const Scope *scope, const Expression *made, Error *error)
{
    bool has_series = made->sources != 0 && scope->visible.source_count == 0;
    bool skips_arguments = made->kind == EXPRESSION_AND || made->kind == EXPRESSION_OR ||
                           made->kind == EXPRESSION_COALESCE || made->kind == EXPRESSION_CASE ||
                           made->kind == EXPRESSION_SIMPLE_CASE;
    return has_series && skips_arguments ? refuse_series(error) : STATUS_OK;
}

static Status make_expression(Scope *scope, const Syntax *syntax, Expression **made, Error *error)
{
    TRY(make_node(scope, syntax, made, error));
    TRY(refuse_conditional_series(scope, *made, error));
    if (syntax->negated) {
        TRY(expression_operator(scope->arena, "NOT", NULL, *made, made, error));
    }
    if ((*made)->position == 0) {
        (*made)->position = (size_t)syntax->position;
    }
    return STATUS_OK;
}

Status analyze_expression(Scope *scope, Clause clause, const Syntax *syntax, Expression **made,
                          Error *error)
{
    scope->clause = clause;
    return status_at(make_expression(scope, syntax, made, error), (size_t)syntax->position, error);
}

Status analyze_expressions(Scope *scope, Clause clause, List syntax, Expression ***made,
                           Error *error)
{
    TRY_ALLOCATE(*made, scope->arena, syntax.count, error);
    for (int i = 0; i < syntax.count; i++) {
        TRY(analyze_expression(scope, clause, syntax.items[i], &(*made)[i], error));
    }
    return STATUS_OK;
}

Status analyze_condition(Scope *scope, Clause clause, const Syntax *syntax, Expression **made,
                         Error *error)
{
    if (syntax == NULL) {
        return STATUS_OK;
    }
    TRY(analyze_expression(scope, clause, syntax, made, error));
    const char *construct = clause == CLAUSE_JOIN ? "JOIN/ON" : clause_name(clause);
    return status_at(expression_require_boolean(scope->arena, made, construct, error),
                     (size_t)syntax->position, error);
}
