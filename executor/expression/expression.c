/*
 * Making the inner nodes of an expression, each with SQL's rule for the types of its parts.
 */
#include "executor/expression/expression.h"

#include "executor/expression/function.h"
#include "executor/expression/tree.h"
#include "executor/query.h"

/* A copy that coercion may change, with room for `before` items ahead of it and one after. */
static Status copy_arguments(Arena *arena, int before, Expression *const *arguments, int count,
                             Expression ***copy, Error *error)
{
    *copy = arena_allocate_zeroed(arena, (size_t)before + count + 1, sizeof **copy);
    if (*copy == NULL) {
        return error_out_of_memory(error);
    }
    for (int i = 0; i < count; i++) {
        (*copy)[before + i] = arguments[i];
    }
    return STATUS_OK;
}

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

Status expression_call(Arena *arena, const char *name, Expression *const *arguments, int count,
                       bool distinct, Expression **made, Error *error)
{
    Expression **copy;
    TRY(copy_arguments(arena, 0, arguments, count, &copy, error));
    if (count > 0 && (strcmp(name, "greatest") == 0 || strcmp(name, "least") == 0)) {
        TRY(expression_unify(arena, copy, count, name[0] == 'g' ? "GREATEST" : "LEAST", error));
    }
    if (count > 0 && strcmp(name, "coalesce") == 0) {
        TRY(expression_unify(arena, copy, count, "COALESCE", error));
        TRY(expression_make(arena, EXPRESSION_COALESCE, copy[0]->type, copy, count, made, error));
    } else {
        TRY(function_resolve(arena, name, false, copy, count, made, error));
    }
    if (!distinct) {
        return STATUS_OK;
    }
    if ((*made)->kind != EXPRESSION_AGGREGATE || count == 0) {
        return FAIL(error, SQLSTATE_WRONG_OBJECT_TYPE,
                    "DISTINCT specified, but %s is not an aggregate function", name);
    }
    if (type_table[copy[0]->type].compare == NULL) {
        return FAIL(error, SQLSTATE_UNDEFINED_FUNCTION,
                    "could not identify an equality operator for type %s",
                    type_table[copy[0]->type].name);
    }
    (*made)->distinct = true;
    return STATUS_OK;
}

Status expression_logical(Arena *arena, ExpressionKind kind, Expression *const *arguments,
                          int count, Expression **made, Error *error)
{
    Expression **copy;
    TRY(copy_arguments(arena, 0, arguments, count, &copy, error));
    for (int i = 0; i < count; i++) {
        TRY(expression_require_boolean(arena, &copy[i], kind == EXPRESSION_AND ? "AND" : "OR",
                                       error));
    }
    return expression_make(arena, kind, TYPE_BOOLEAN, copy, count, made, error);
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

/* `tests` is the operand, if there is one, and then each WHEN. */
static Status type_case_tests(Arena *arena, Expression **tests, int arm_count, Error *error)
{
    if (tests[0] != NULL) {
        TRY(expression_unify(arena, tests, 1, "CASE", error));
        return unify_for_equality(arena, tests, arm_count + 1, error);
    }
    for (int i = 1; i <= arm_count; i++) {
        TRY(expression_require_boolean(arena, &tests[i], "CASE/WHEN", error));
    }
    return STATUS_OK;
}

Status expression_case(Arena *arena, Expression *operand, Expression *const *arms, int count,
                       Expression *otherwise, Expression **made, Error *error)
{
    int arm_count = count / 2;
    Expression **tests;
    Expression **results;
    Expression **all;
    TRY(copy_arguments(arena, arm_count, NULL, 0, &tests, error));
    TRY(copy_arguments(arena, arm_count, NULL, 0, &results, error));
    TRY(copy_arguments(arena, count + 1, NULL, 0, &all, error));
    if (otherwise == NULL) {
        TRY(expression_constant(arena, TYPE_UNKNOWN, (Value){.is_null = true}, &otherwise, error));
    }

    tests[0] = operand;
    results[0] = otherwise;
    for (int i = 0; i < arm_count; i++) {
        tests[i + 1] = arms[2 * i];
        results[i + 1] = arms[2 * i + 1];
    }
    TRY(type_case_tests(arena, tests, arm_count, error));
    TRY(expression_unify(arena, results, arm_count + 1, "CASE", error));

    int used = 0;
    if (operand != NULL) {
        all[used++] = tests[0];
    }
    for (int i = 1; i <= arm_count; i++) {
        all[used++] = tests[i];
        all[used++] = results[i];
    }
    all[used++] = results[0];
    return expression_make(arena, operand != NULL ? EXPRESSION_SIMPLE_CASE : EXPRESSION_CASE,
                           results[0]->type, all, used, made, error);
}

Status expression_in_list(Arena *arena, Expression *operand, Expression *const *list, int count,
                          Expression **made, Error *error)
{
    if (count == 1) {
        return expression_operator(arena, "=", operand, list[0], made, error);
    }
    Expression **all;
    TRY(copy_arguments(arena, 1, list, count, &all, error));
    all[0] = operand;
    TRY(unify_for_equality(arena, all, count + 1, error));
    return expression_make(arena, EXPRESSION_IN_LIST, TYPE_BOOLEAN, all, count + 1, made, error);
}

Status expression_subquery(Arena *arena, ExpressionKind kind, Expression *operand, Query *subquery,
                           Expression **made, Error *error)
{
    if (kind != EXPRESSION_EXISTS && subquery->output_count != 1) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR,
                    kind == EXPRESSION_SCALAR_SUBQUERY ? "subquery must return only one column"
                    : subquery->output_count > 1       ? "subquery has too many columns"
                                                       : "subquery has too few columns");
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
    (*made)->subplan = NULL;
    return STATUS_OK;
}
