/*
 * The aggregates. They never see a NULL, and of no values at all each but count is NULL.
 */
#include "executor/expression/builtins.h"

static Status finish_count(const Accumulator *state, Value *result, Error *error)
{
    (void)error;
    *result = (Value){.integer = state->count};
    return STATUS_OK;
}

static Status finish_value(const Accumulator *state, Value *result, Error *error)
{
    (void)error;
    *result = state->value;
    result->is_null = state->count == 0;
    return STATUS_OK;
}

/* A sum may leave the range of bigint and come back, so the order of the rows does not matter. */
static Status add_integer(Accumulator *state, const Value *value, TypeId type, Arena *arena,
                          Error *error)
{
    (void)type, (void)arena, (void)error;
    if (__builtin_add_overflow(state->value.integer, value->integer, &state->value.integer)) {
        state->wraps += value->integer > 0 ? 1 : -1;
    }
    return STATUS_OK;
}

static Status finish_integer_sum(const Accumulator *state, Value *result, Error *error)
{
    return state->wraps != 0 ? fail_out_of_range(TYPE_BIGINT, error)
                             : finish_value(state, result, error);
}

static Status finish_integer_average(const Accumulator *state, Value *result, Error *error)
{
    TRY(finish_value(state, result, error));
    if (!result->is_null) {
        double sum = (double)state->value.integer + (double)state->wraps * 0x1p64;
        result->real = sum / (double)state->count;
    }
    return STATUS_OK;
}

/* The sum starts from -0, the one number that leaves every other as it is. */
static Status add_real(Accumulator *state, const Value *value, TypeId type, Arena *arena,
                       Error *error)
{
    (void)type, (void)arena;
    double sum = state->count == 0 ? -0.0 : state->value.real;
    return real_checked_sum(sum, value->real, &state->value.real, error);
}

static Status finish_real_average(const Accumulator *state, Value *result, Error *error)
{
    TRY(finish_value(state, result, error));
    if (!result->is_null) {
        result->real = (state->value.real + 0.0) / (double)state->count;
    }
    return STATUS_OK;
}

/* Text is copied over the previous text if it fits, so a rising column does not fill the arena. */
static Status keep_if_better(Accumulator *state, const Value *value, TypeId type, Outcome better,
                             Arena *arena, Error *error)
{
    if (state->count > 0 &&
        !order_is_among(type_table[type].compare(value, &state->value), better)) {
        return STATUS_OK;
    }
    if (type != TYPE_TEXT) {
        state->value = *value;
        return STATUS_OK;
    }
    char *bytes = (char *)state->value.text.bytes;
    if (value->text.length >= state->capacity) {
        state->capacity = 2 * value->text.length + 1;
        bytes = arena_allocate(arena, state->capacity);
        if (bytes == NULL) {
            return error_out_of_memory(error);
        }
    }
    memcpy(bytes, value->text.bytes, value->text.length);
    state->value.text = (Text){bytes, value->text.length};
    return STATUS_OK;
}

static Status add_to_min(Accumulator *state, const Value *value, TypeId type, Arena *arena,
                         Error *error)
{
    return keep_if_better(state, value, type, OUTCOME_LESS, arena, error);
}

static Status add_to_max(Accumulator *state, const Value *value, TypeId type, Arena *arena,
                         Error *error)
{
    return keep_if_better(state, value, type, OUTCOME_GREATER, arena, error);
}

const Aggregate aggregate_count = {NULL, finish_count};
const Aggregate aggregate_sum_integers = {add_integer, finish_integer_sum};
const Aggregate aggregate_sum_reals = {add_real, finish_value};
const Aggregate aggregate_average_integers = {add_integer, finish_integer_average};
const Aggregate aggregate_average_reals = {add_real, finish_real_average};
const Aggregate aggregate_min = {add_to_min, finish_value};
const Aggregate aggregate_max = {add_to_max, finish_value};
