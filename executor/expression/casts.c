/*
 * Casts. To and from text, the table of types does the work.
 */
#include "executor/expression/builtins.h"

#include <math.h>

Status cast_unchanged(Call *call, Error *error)
{
    (void)error;
    call->result = *argument(call, 0);
    return STATUS_OK;
}

Status cast_narrow(Call *call, Error *error)
{
    return return_integer(call, argument(call, 0)->integer, error);
}

Status cast_integer_to_real(Call *call, Error *error)
{
    (void)error;
    return return_real(call, (double)argument(call, 0)->integer);
}

/* A half goes to the even neighbour. NaN fails both comparisons. */
Status cast_real_to_integer(Call *call, Error *error)
{
    double whole = rint(argument(call, 0)->real);
    if (!(whole >= -0x1p63 && whole < 0x1p63)) {
        return fail_out_of_range(call->expression->type, error);
    }
    return return_integer(call, (int64_t)whole, error);
}

Status cast_integer_to_boolean(Call *call, Error *error)
{
    (void)error;
    return return_boolean(call, argument(call, 0)->integer != 0);
}

Status cast_boolean_to_integer(Call *call, Error *error)
{
    return return_integer(call, argument(call, 0)->boolean, error);
}

/* A boolean prints as t or f, but is cast to the whole word. */
Status cast_to_text(Call *call, Error *error)
{
    if (argument_type(call, 0) == TYPE_BOOLEAN) {
        builder_append_string(&call->text, argument(call, 0)->boolean ? "true" : "false");
    } else {
        type_table[argument_type(call, 0)].format(argument(call, 0), &call->text);
    }
    return return_built_text(call, error);
}

Status cast_from_text(Call *call, Error *error)
{
    return type_table[call->expression->type].parse(argument(call, 0)->text, &call->result, error);
}
