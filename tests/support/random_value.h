/*
 * Random values that favour the awkward: extremes, both zeros, NaNs, and texts that are prefixes of
 * one another. Few enough are likely that equal ones turn up often.
 */
#ifndef TESTS_SUPPORT_RANDOM_VALUE_H
#define TESTS_SUPPORT_RANDOM_VALUE_H

#include "access/type.h"
#include "common/random.h"

static inline double random_double(Random *random)
{
    static const double awkward[] = {0.0,
                                     -0.0,
                                     1,
                                     -1,
                                     NAN,
                                     -NAN,
                                     INFINITY,
                                     -INFINITY,
                                     0x1p-1074,
                                     -0x1p-1074,
                                     0x1.fffffffffffffp1023,
                                     -0x1.fffffffffffffp1023};
    uint8_t bytes[sizeof(double)];
    store_u64(bytes, random_next(random));
    return random_below(random, 2) ? load_double(bytes)
                                   : awkward[random_below(random, COUNT_OF(awkward))];
}

static inline int64_t random_integer(Random *random, int64_t largest)
{
    const int64_t awkward[] = {0, 1, -1, 255, 256, -256, largest, -largest - 1};
    int64_t any = (int64_t)random_next(random) % largest;
    return random_below(random, 2) ? any : awkward[random_below(random, COUNT_OF(awkward))];
}

static inline Text random_text(Random *random)
{
    static const char *const texts[] = {"",   "\x01", "a", "a\x01", "a ",
                                        "ab", "b",    "é", "日本",  "\xF4\x8F\xBF\xBF"};
    static char letters[260];
    if (random_below(random, 8) == 0) {
        memset(letters, 'a', sizeof letters);
        return (Text){letters, sizeof letters - random_below(random, 10)};
    }
    const char *text = texts[random_below(random, COUNT_OF(texts))];
    return (Text){text, strlen(text)};
}

/* One in eight is NULL. */
static inline Value random_value(Random *random, TypeId type)
{
    Value value = {.is_null = random_below(random, 8) == 0};
    if (type == TYPE_BOOLEAN) {
        value.boolean = random_below(random, 2);
    } else if (type == TYPE_INTEGER || type == TYPE_BIGINT) {
        value.integer = random_integer(random, type == TYPE_INTEGER ? INT32_MAX : INT64_MAX);
    } else if (type == TYPE_DOUBLE) {
        value.real = random_double(random);
    } else if (type == TYPE_POINT) {
        value.point = (Point){random_double(random), random_double(random)};
    } else if (type == TYPE_BOX) {
        value.box = (Box){{-random_fraction(random), -INFINITY}, {random_fraction(random), 0}};
    } else if (type == TYPE_ROW_ID) {
        value.row = (uint64_t)random_integer(random, INT64_MAX) >> 16;
    } else {
        value.text = random_text(random);
    }
    return value;
}

#endif
