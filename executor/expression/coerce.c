/*
 * Giving an expression another type. A quoted literal is read as the type, a parameter takes it,
 * and anything else gets a cast from the function table.
 */
#include "executor/expression/function.h"
#include "executor/expression/tree.h"

TypeId expression_known_type(const Expression *expression)
{
    return expression->kind == EXPRESSION_PARAMETER ? expression->parameter->type
                                                    : expression->type;
}

bool expression_can_coerce(const Expression *expression, TypeId type, Coercion coercion)
{
    TypeId from = expression_known_type(expression);
    if (from == type || from == TYPE_UNKNOWN) {
        return true;
    }
    const Function *cast = function_find_cast(from, type);
    return cast != NULL && cast->coercion <= coercion;
}

/* Makes a new node, since the literal may be in use elsewhere as another type. */
static Status read_literal(Arena *arena, Expression **literal, TypeId type, Error *error)
{
    Value value = (*literal)->constant;
    size_t position = (*literal)->position;
    if (!value.is_null && type_table[type].parse(value.text, &value, error) != STATUS_OK) {
        error->position = position;
        return STATUS_ERROR;
    }
    TRY(expression_constant(arena, type, value, literal, error));
    (*literal)->position = position;
    return STATUS_OK;
}

Status expression_coerce(Arena *arena, Expression **expression, TypeId type, Coercion coercion,
                         Error *error)
{
    Expression *given = *expression;
    if (given->kind == EXPRESSION_PARAMETER) {
        if (given->parameter->type == TYPE_UNKNOWN) {
            given->parameter->type = type;
        }
        given->type = given->parameter->type;
    }
    if (given->type == type) {
        return STATUS_OK;
    }
    if (given->type == TYPE_UNKNOWN) {
        return read_literal(arena, expression, type, error);
    }
    const Function *cast = function_find_cast(given->type, type);
    if (cast == NULL || cast->coercion > coercion) {
        return FAIL(error, SQLSTATE_CANNOT_COERCE, "cannot cast type %s to %s",
                    type_table[given->type].name, type_table[type].name);
    }
    TRY(expression_make(arena, EXPRESSION_CALL, type, &given, 1, expression, error));
    (*expression)->function = cast;
    return STATUS_OK;
}

Status expression_coerce_operand(Arena *arena, Expression **expression, TypeId type, Error *error)
{
    TypeId given = expression_known_type(*expression);
    return expression_coerce(arena, expression, types_are_alike(given, type) ? given : type,
                             COERCION_IMPLICIT, error);
}

Status expression_require_boolean(Arena *arena, Expression **expression, const char *construct,
                                  Error *error)
{
    if (!expression_can_coerce(*expression, TYPE_BOOLEAN, COERCION_ASSIGNMENT)) {
        return FAIL(error, SQLSTATE_DATATYPE_MISMATCH,
                    "argument of %s must be type boolean, not type %s", construct,
                    type_table[expression_known_type(*expression)].name);
    }
    return expression_coerce(arena, expression, TYPE_BOOLEAN, COERCION_ASSIGNMENT, error);
}

int expression_common_type(Expression *const *expressions, int count, TypeId *common)
{
    *common = TYPE_UNKNOWN;
    for (int i = 0; i < count; i++) {
        TypeId type = expression_known_type(expressions[i]);
        if (type == TYPE_UNKNOWN || type == *common) {
            continue;
        }
        if (*common != TYPE_UNKNOWN &&
            !(type_table[type].is_number && type_table[*common].is_number)) {
            return i;
        }
        /* TypeId lists the numbers from the narrowest to the widest. */
        *common = type > *common ? type : *common;
    }
    *common = *common == TYPE_UNKNOWN ? TYPE_TEXT : *common;
    return -1;
}

Status expression_unify(Arena *arena, Expression **expressions, int count, const char *construct,
                        Error *error)
{
    TypeId common;
    int misfit = expression_common_type(expressions, count, &common);
    if (misfit >= 0) {
        return FAIL(error, SQLSTATE_DATATYPE_MISMATCH, "%s types %s and %s cannot be matched",
                    construct, type_table[common].name,
                    type_table[expression_known_type(expressions[misfit])].name);
    }
    for (int i = 0; i < count; i++) {
        TRY(expression_coerce(arena, &expressions[i], common, COERCION_IMPLICIT, error));
    }
    return STATUS_OK;
}
