/*
 * Comparisons of any type that has an order, and the tests that turn NULL into true or false.
 */
#include "executor/expression/builtins.h"

static int compare(const Call *call, const Value *left, const Value *right)
{
    return type_table[argument_type(call, 0)].compare(left, right);
}

Status compare_values(Call *call, Error *error)
{
    (void)error;
    int order = compare(call, argument(call, 0), argument(call, 1));
    return return_boolean(call, order_is_among(order, call->expression->function->outcomes));
}

static bool arguments_are_distinct(const Call *call)
{
    const Value *left = argument(call, 0);
    const Value *right = argument(call, 1);
    return left->is_null || right->is_null ? left->is_null != right->is_null
                                           : compare(call, left, right) != 0;
}

Status compare_distinct(Call *call, Error *error)
{
    (void)error;
    return return_boolean(call, arguments_are_distinct(call));
}

Status compare_nullif(Call *call, Error *error)
{
    (void)error;
    call->result = arguments_are_distinct(call) ? *argument(call, 0) : (Value){.is_null = true};
    return STATUS_OK;
}

/* Unlike most functions, these two pass over NULLs. */
static Status return_extreme(Call *call, Outcome better)
{
    call->result.is_null = true;
    for (int i = 0; i < call->argument_count; i++) {
        const Value *value = argument(call, i);
        if (call->result.is_null ||
            (!value->is_null && order_is_among(compare(call, value, &call->result), better))) {
            call->result = *value;
        }
    }
    return STATUS_OK;
}

Status compare_greatest(Call *call, Error *error)
{
    (void)error;
    return return_extreme(call, OUTCOME_GREATER);
}

Status compare_least(Call *call, Error *error)
{
    (void)error;
    return return_extreme(call, OUTCOME_LESS);
}

Status test_null(Call *call, Error *error)
{
    (void)error;
    return return_boolean(call, argument(call, 0)->is_null);
}

Status test_not_null(Call *call, Error *error)
{
    (void)error;
    return return_boolean(call, !argument(call, 0)->is_null);
}

Status test_true(Call *call, Error *error)
{
    (void)error;
    return return_boolean(call, value_is_true(argument(call, 0)));
}

Status test_false(Call *call, Error *error)
{
    (void)error;
    return return_boolean(call, !argument(call, 0)->is_null && !argument(call, 0)->boolean);
}

Status logical_not(Call *call, Error *error)
{
    (void)error;
    return return_boolean(call, !argument(call, 0)->boolean);
}
