/*
 * Making the inner nodes of an expression, each with SQL's rule for the types of its parts.
 */
#include "executor/expression/expression.h"

#include "executor/expression/function.h"
#include "executor/expression/tree.h"
#include "executor/query.h"

Status expression_operator(Arena *arena, const char *name, Expression *left, Expression *right,
                           Expression **made, Error *error)
{
    if (left != NULL) {
        return function_resolve(arena, name, true, (Expression *[]){left, right}, 2, made, error);
    }
    if (strcmp(name, "NOT") == 0 || strcmp(name, "IS TRUE") == 0 || strcmp(name, "IS FALSE") == 0) {
        TRY(expression_require_boolean(arena, &right, name, error));
    }
    return function_resolve(arena, name, true, &right, 1, made, error);
}

Status expression_call(Arena *arena, const char *name, Expression **arguments, int count,
                       bool distinct, Expression **made, Error *error)
{
    if (count > 0 && (strcmp(name, "greatest") == 0 || strcmp(name, "least") == 0)) {
        TRY(expression_unify(arena, arguments, count, name[0] == 'g' ? "GREATEST" : "LEAST",
                             error));
    }
    if (count > 0 && strcmp(name, "coalesce") == 0) {
        TRY(expression_unify(arena, arguments, count, "COALESCE", error));
        TRY(expression_make(arena, EXPRESSION_COALESCE, arguments[0]->type, arguments, count, made,
                            error));
    } else {
        TRY(function_resolve(arena, name, false, arguments, count, made, error));
    }
    if (!distinct) {
        return STATUS_OK;
    }
    if ((*made)->kind != EXPRESSION_AGGREGATE || count == 0) {
        return FAIL(error, SQLSTATE_WRONG_OBJECT_TYPE,
                    "DISTINCT specified, but %s is not an aggregate function", name);
    }
    if (type_table[arguments[0]->type].compare == NULL) {
        return FAIL(error, SQLSTATE_UNDEFINED_FUNCTION,
                    "could not identify an equality operator for type %s",
                    type_table[arguments[0]->type].name);
    }
    (*made)->distinct = true;
    return STATUS_OK;
}

Status expression_logical(Arena *arena, ExpressionKind kind, Expression **arguments, int count,
                          Expression **made, Error *error)
{
    for (int i = 0; i < count; i++) {
        TRY(expression_require_boolean(arena, &arguments[i], kind == EXPRESSION_AND ? "AND" : "OR",
                                       error));
    }
    return expression_make(arena, kind, TYPE_BOOLEAN, arguments, count, made, error);
}

/* Gives items[0], and the others that it is to be compared with, a type that has an equality. */
static Status unify_for_equality(Arena *arena, Expression **items, int count, Error *error)
{
    TypeId common;
    int misfit = expression_common_type(items, count, &common);
    if (misfit >= 0 || type_table[common].compare == NULL) {
        TypeId other = misfit >= 0 ? expression_known_type(items[misfit]) : common;
        return FAIL(error, SQLSTATE_UNDEFINED_FUNCTION, "operator does not exist: %s = %s",
                    type_table[common].name, type_table[other].name);
    }
    for (int i = 0; i < count; i++) {
        TRY(expression_coerce_operand(arena, &items[i], common, error));
    }
    return STATUS_OK;
}

/* An operand that has no type is text, whatever it is compared with. */
static Status type_case_tests(Arena *arena, ExpressionKind kind, Expression **tests, int count,
                              Error *error)
{
    if (kind == EXPRESSION_SIMPLE_CASE) {
        TRY(expression_unify(arena, tests, 1, "CASE", error));
        return unify_for_equality(arena, tests, count, error);
    }
    for (int i = 0; i < count; i++) {
        TRY(expression_require_boolean(arena, &tests[i], "CASE/WHEN", error));
    }
    return STATUS_OK;
}

/* The tests get their types together, and so do the results, of which ELSE is looked at first. */
Status expression_case(Arena *arena, ExpressionKind kind, Expression **arguments, int count,
                       Expression **made, Error *error)
{
    int first_when = kind == EXPRESSION_SIMPLE_CASE ? 1 : 0;
    int arm_count = (count - first_when) / 2;
    Expression **arms = arguments + first_when;
    Expression **tests;
    Expression **results;
    TRY_ALLOCATE(tests, arena, first_when + arm_count, error);
    TRY_ALLOCATE(results, arena, 1 + arm_count, error);

    tests[0] = arguments[0];
    results[0] = arguments[count - 1];
    for (int i = 0; i < arm_count; i++) {
        tests[first_when + i] = arms[2 * i];
        results[1 + i] = arms[2 * i + 1];
    }
    TRY(type_case_tests(arena, kind, tests, first_when + arm_count, error));
    TRY(expression_unify(arena, results, 1 + arm_count, "CASE", error));

    arguments[0] = tests[0];
    arguments[count - 1] = results[0];
    for (int i = 0; i < arm_count; i++) {
        arms[2 * i] = tests[first_when + i];
        arms[2 * i + 1] = results[1 + i];
    }
    return expression_make(arena, kind, results[0]->type, arguments, count, made, error);
}

Status expression_in_list(Arena *arena, Expression **arguments, int count, Expression **made,
                          Error *error)
{
    if (count == 2) {
        return expression_operator(arena, "=", arguments[0], arguments[1], made, error);
    }
    TRY(unify_for_equality(arena, arguments, count, error));
    return expression_make(arena, EXPRESSION_IN_LIST, TYPE_BOOLEAN, arguments, count, made, error);
}

Status expression_subquery(Arena *arena, ExpressionKind kind, Expression *operand, Query *subquery,
                           Expression **made, Error *error)
{
    if (kind != EXPRESSION_EXISTS && subquery->output_count != 1) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR,
                    kind == EXPRESSION_SCALAR_SUBQUERY ? "subquery must return only one column"
                                                       : "subquery has too many columns");
    }
    if (kind == EXPRESSION_IN_SUBQUERY) {
        /* The subquery's own column keeps its type; its values are cast as they enter the set. */
        Expression *pair[] = {operand, subquery->targets[0].expression};
        TRY(unify_for_equality(arena, pair, 2, error));
        operand = pair[0];
    }
    TypeId type =
        kind == EXPRESSION_SCALAR_SUBQUERY ? subquery->targets[0].expression->type : TYPE_BOOLEAN;
    TRY(expression_make(arena, kind, type, &operand, kind == EXPRESSION_IN_SUBQUERY, made, error));
    (*made)->subquery = subquery;
    (*made)->answer = NULL;
    return STATUS_OK;
}
