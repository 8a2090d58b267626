/*
 * The C functions behind the table in function.c.
 *
 * A builtin finds its arguments already evaluated, and not NULL unless its row says takes_null.
 * Its result is not NULL unless it makes it so. Text may point into an argument, or be built in
 * call->text, which starts empty.
 */
#ifndef EXECUTOR_EXPRESSION_BUILTINS_H
#define EXECUTOR_EXPRESSION_BUILTINS_H

#include "executor/expression/evaluator.h"

/* arithmetic.c. The integer functions serve bigint too, and check the result against its type. */
Builtin integer_add, integer_subtract, integer_multiply, integer_divide, integer_modulo,
    integer_negate, integer_abs, integer_and, integer_or, integer_xor, integer_not,
    integer_shift_left, integer_shift_right;
Builtin real_add, real_subtract, real_multiply, real_divide, real_modulo, real_negate, real_math,
    real_sign, real_sqrt, real_power, real_exp, real_logarithm, real_logarithm_to_base, real_atan2,
    real_round_to, real_pi, real_degrees, real_radians, real_random;

/* casts.c */
Builtin cast_unchanged, cast_narrow, cast_integer_to_real, cast_real_to_integer,
    cast_integer_to_boolean, cast_boolean_to_integer, cast_to_text, cast_from_text;

/* comparison.c */
Builtin compare_values, compare_distinct, compare_nullif, compare_greatest, compare_least,
    test_null, test_not_null, test_true, test_false, logical_not;

/* text.c */
Builtin text_length, text_octet_length, text_upper, text_lower, text_initcap, text_concat,
    text_concat_with_separator, text_substring, text_left, text_right, text_trim, text_trim_left,
    text_trim_right, text_pad_left, text_pad_right, text_position, text_starts_with, text_replace,
    text_split_part, text_repeat, text_reverse, text_ascii, text_chr;

/* like.c */
Builtin like_match, like_mismatch, like_match_any_case, like_mismatch_any_case, like_escape;

/* spatial.c. Where a box is wanted, a point is a box with no extent. */
Builtin spatial_point, spatial_box, spatial_center, spatial_area, spatial_coordinate,
    spatial_overlaps, spatial_contains, spatial_contained_by, spatial_same, spatial_distance;

/* aggregates.c */
extern const Aggregate aggregate_count, aggregate_sum_integers, aggregate_sum_reals,
    aggregate_average_integers, aggregate_average_reals, aggregate_min, aggregate_max;

static inline const Value *argument(const Call *call, int position)
{
    return call->arguments[position].value;
}

static inline TypeId argument_type(const Call *call, int position)
{
    return call->expression->arguments[position]->type;
}

static inline Status return_boolean(Call *call, bool boolean)
{
    call->result.boolean = boolean;
    return STATUS_OK;
}

static inline Status return_real(Call *call, double real)
{
    call->result.real = real;
    return STATUS_OK;
}

static inline Status return_text(Call *call, Text text)
{
    call->result.text = text;
    return STATUS_OK;
}

static inline Status fail_out_of_range(TypeId type, Error *error)
{
    return FAIL(error, SQLSTATE_NUMERIC_VALUE_OUT_OF_RANGE, "%s out of range",
                type_table[type].name);
}

/* Fails with 22003 if the call gives an integer and this needs a bigint. */
static inline Status return_integer(Call *call, int64_t integer, Error *error)
{
    if (UNLIKELY(integer != (int32_t)integer) && call->expression->type == TYPE_INTEGER) {
        return fail_out_of_range(TYPE_INTEGER, error);
    }
    call->result.integer = integer;
    return STATUS_OK;
}

/* Returns what is in call->text. Fails with 54000 past VALUE_MAX_BYTES. */
Status return_built_text(Call *call, Error *error);

/* left + right, or 22003 if two finite numbers make an infinite one. */
Status real_checked_sum(double left, double right, double *sum, Error *error);

/* Whether an order, as a Type's `compare` gives it, is one of the outcomes. */
static inline bool order_is_among(int order, unsigned outcomes)
{
    int bit = (order > 0) + (order >= 0); /* 0, 1 or 2, with no branch to mispredict */
    return (outcomes >> bit) & 1;
}

#endif
