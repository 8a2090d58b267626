/*
 * Operators and functions of numbers. As in PostgreSQL, a result that does not fit is an error:
 * an integer never wraps around, and finite doubles never quietly become infinity or zero.
 */
#include "executor/expression/builtins.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t integer_at(const Call *call, int position)
{
    return argument(call, position)->integer;
}

static double real_at(const Call *call, int position)
{
    return argument(call, position)->real;
}

static Status fail_division_by_zero(Error *error)
{
    return FAIL(error, SQLSTATE_DIVISION_BY_ZERO, "division by zero");
}

/* Integers */

Status integer_add(Call *call, Error *error)
{
    int64_t sum;
    bool overflows = __builtin_add_overflow(integer_at(call, 0), integer_at(call, 1), &sum);
    return overflows ? fail_out_of_range(TYPE_BIGINT, error) : return_integer(call, sum, error);
}

static Status return_difference(Call *call, int64_t left, int64_t right, Error *error)
{
    int64_t difference;
    return __builtin_sub_overflow(left, right, &difference)
               ? fail_out_of_range(TYPE_BIGINT, error)
               : return_integer(call, difference, error);
}

Status integer_subtract(Call *call, Error *error)
{
    return return_difference(call, integer_at(call, 0), integer_at(call, 1), error);
}

Status integer_negate(Call *call, Error *error)
{
    return return_difference(call, 0, integer_at(call, 0), error);
}

Status integer_abs(Call *call, Error *error)
{
    return integer_at(call, 0) < 0 ? integer_negate(call, error) : cast_unchanged(call, error);
}

Status integer_multiply(Call *call, Error *error)
{
    int64_t product;
    bool overflows = __builtin_mul_overflow(integer_at(call, 0), integer_at(call, 1), &product);
    return overflows ? fail_out_of_range(TYPE_BIGINT, error) : return_integer(call, product, error);
}

/* The processor traps on the least integer divided by -1, so neither of these asks it to. */
Status integer_divide(Call *call, Error *error)
{
    int64_t divisor = integer_at(call, 1);
    if (divisor == 0) {
        return fail_division_by_zero(error);
    }
    return divisor == -1 ? integer_negate(call, error)
                         : return_integer(call, integer_at(call, 0) / divisor, error);
}

Status integer_modulo(Call *call, Error *error)
{
    int64_t divisor = integer_at(call, 1);
    if (divisor == 0) {
        return fail_division_by_zero(error);
    }
    return return_integer(call, divisor == -1 ? 0 : integer_at(call, 0) % divisor, error);
}

Status integer_and(Call *call, Error *error)
{
    return return_integer(call, integer_at(call, 0) & integer_at(call, 1), error);
}

Status integer_or(Call *call, Error *error)
{
    return return_integer(call, integer_at(call, 0) | integer_at(call, 1), error);
}

Status integer_xor(Call *call, Error *error)
{
    return return_integer(call, integer_at(call, 0) ^ integer_at(call, 1), error);
}

Status integer_not(Call *call, Error *error)
{
    return return_integer(call, ~integer_at(call, 0), error);
}

/* Shifts do wrap around: bits fall off the end, and the distance is taken modulo the width. */
static int shift_distance(const Call *call)
{
    return (int)(integer_at(call, 1) & (call->expression->type == TYPE_INTEGER ? 31 : 63));
}

Status integer_shift_left(Call *call, Error *error)
{
    uint64_t bits = (uint64_t)integer_at(call, 0) << shift_distance(call);
    bool is_narrow = call->expression->type == TYPE_INTEGER;
    return return_integer(call, is_narrow ? (int32_t)bits : (int64_t)bits, error);
}

Status integer_shift_right(Call *call, Error *error)
{
    return return_integer(call, integer_at(call, 0) >> shift_distance(call), error);
}

/* Doubles */

static Status fail_real_range(const char *how, Error *error)
{
    return FAIL(error, SQLSTATE_NUMERIC_VALUE_OUT_OF_RANGE, "value out of range: %s", how);
}

/* The flags say whether the arguments give the result a right to be infinite, or zero. */
static Status return_checked(Call *call, double result, bool may_be_infinite, bool may_be_zero,
                             Error *error)
{
    if (UNLIKELY(isinf(result) && !may_be_infinite)) {
        return fail_real_range("overflow", error);
    }
    if (UNLIKELY(result == 0 && !may_be_zero)) {
        return fail_real_range("underflow", error);
    }
    return return_real(call, result);
}

Status real_checked_sum(double left, double right, double *sum, Error *error)
{
    *sum = left + right;
    bool overflows = isinf(*sum) && !isinf(left) && !isinf(right);
    return UNLIKELY(overflows) ? fail_real_range("overflow", error) : STATUS_OK;
}

Status real_add(Call *call, Error *error)
{
    return real_checked_sum(real_at(call, 0), real_at(call, 1), &call->result.real, error);
}

Status real_subtract(Call *call, Error *error)
{
    return real_checked_sum(real_at(call, 0), -real_at(call, 1), &call->result.real, error);
}

static Status return_product(Call *call, double left, double right, Error *error)
{
    return return_checked(call, left * right, isinf(left) || isinf(right), left == 0 || right == 0,
                          error);
}

Status real_multiply(Call *call, Error *error)
{
    return return_product(call, real_at(call, 0), real_at(call, 1), error);
}

static Status return_quotient(Call *call, double left, double right, Error *error)
{
    if (right == 0 && !isnan(left)) {
        return fail_division_by_zero(error);
    }
    return return_checked(call, left / right, isinf(left), left == 0 || isinf(right), error);
}

Status real_divide(Call *call, Error *error)
{
    return return_quotient(call, real_at(call, 0), real_at(call, 1), error);
}

/* Adding zero turns -0 into 0, as the numeric type that this stands in for has only one zero. */
Status real_modulo(Call *call, Error *error)
{
    if (real_at(call, 1) == 0 && !isnan(real_at(call, 0))) {
        return fail_division_by_zero(error);
    }
    return return_real(call, fmod(real_at(call, 0), real_at(call, 1)) + 0.0);
}

Status real_negate(Call *call, Error *error)
{
    return return_product(call, real_at(call, 0), -1, error);
}

Status real_math(Call *call, Error *error)
{
    double result = call->expression->function->math(real_at(call, 0));
    if (isnan(result) && !isnan(real_at(call, 0))) {
        return FAIL(error, SQLSTATE_NUMERIC_VALUE_OUT_OF_RANGE, "input is out of range");
    }
    return return_real(call, result);
}

Status real_sign(Call *call, Error *error)
{
    (void)error;
    return return_real(call, (real_at(call, 0) > 0) - (real_at(call, 0) < 0));
}

Status real_sqrt(Call *call, Error *error)
{
    if (real_at(call, 0) < 0) {
        return FAIL(error, SQLSTATE_INVALID_ARGUMENT_FOR_POWER_FUNCTION,
                    "cannot take square root of a negative number");
    }
    return return_real(call, sqrt(real_at(call, 0)));
}

Status real_power(Call *call, Error *error)
{
    double base = real_at(call, 0);
    double exponent = real_at(call, 1);
    if (base == 0 && exponent < 0) {
        return FAIL(error, SQLSTATE_INVALID_ARGUMENT_FOR_POWER_FUNCTION,
                    "zero raised to a negative power is undefined");
    }
    if (base < 0 && floor(exponent) < exponent) {
        return FAIL(error, SQLSTATE_INVALID_ARGUMENT_FOR_POWER_FUNCTION,
                    "a negative number raised to a non-integer power yields a complex result");
    }
    bool has_infinity = isinf(base) || isinf(exponent);
    return return_checked(call, pow(base, exponent), has_infinity, has_infinity || base == 0,
                          error);
}

Status real_exp(Call *call, Error *error)
{
    double exponent = real_at(call, 0);
    return return_checked(call, exp(exponent), isinf(exponent), isinf(exponent), error);
}

static Status check_logarithm(double number, Error *error)
{
    if (number <= 0) {
        return FAIL(error, SQLSTATE_INVALID_ARGUMENT_FOR_LOGARITHM, "cannot take logarithm of %s",
                    number == 0 ? "zero" : "a negative number");
    }
    return STATUS_OK;
}

Status real_logarithm(Call *call, Error *error)
{
    TRY(check_logarithm(real_at(call, 0), error));
    return real_math(call, error);
}

/* The wider type makes log(10, 1000) come to 3 and not just under. */
Status real_logarithm_to_base(Call *call, Error *error)
{
    TRY(check_logarithm(real_at(call, 0), error));
    TRY(check_logarithm(real_at(call, 1), error));
    if (real_at(call, 0) == 1) {
        return fail_division_by_zero(error);
    }
    return return_real(call, (double)(logl(real_at(call, 1)) / logl(real_at(call, 0))));
}

Status real_atan2(Call *call, Error *error)
{
    (void)error;
    return return_real(call, atan2(real_at(call, 0), real_at(call, 1)));
}

/* number * 10^places, by moving the point in the 15 decimal digits that a double is good for. */
static double move_decimal_point(double number, int places)
{
    char digits[40];
    snprintf(digits, sizeof digits, "%.14e", number);
    char *exponent = strchr(digits, 'e') + 1;
    snprintf(exponent, sizeof digits - (exponent - digits), "%ld",
             strtol(exponent, NULL, 10) + places);
    return strtod(digits, NULL);
}

/*
 * round(x, places) and trunc(x, places). PostgreSQL has these for decimal numbers only, so they
 * work on the digits that one sees: 1.005 rounds to 1.01, although the double is a little less.
 */
Status real_round_to(Call *call, Error *error)
{
    enum {
        MOST_PLACES = 400
    };
    double number = real_at(call, 0);
    int64_t places = integer_at(call, 1);
    if (!isfinite(number) || places > MOST_PLACES) {
        return return_real(call, number);
    }
    places = places < -MOST_PLACES ? -MOST_PLACES : places;
    double scaled = move_decimal_point(number, (int)places);
    if (fabs(scaled) >= 1e15) {
        return return_real(call, number);
    }
    double whole = call->expression->function->math(scaled) + 0.0;
    return return_checked(call, move_decimal_point(whole, (int)-places), false, true, error);
}

Status real_pi(Call *call, Error *error)
{
    (void)error;
    return return_real(call, M_PI);
}

Status real_degrees(Call *call, Error *error)
{
    return return_quotient(call, real_at(call, 0), M_PI / 180, error);
}

Status real_radians(Call *call, Error *error)
{
    return return_product(call, real_at(call, 0), M_PI / 180, error);
}

Status real_random(Call *call, Error *error)
{
    (void)error;
    return return_real(call, random_fraction(call->runtime->random));
}
