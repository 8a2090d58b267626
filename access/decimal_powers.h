/*
 * What reading and writing doubles share. Since 10^n = 5^n * 2^n, and a double is an integer times
 * a power of two, converting between them comes down to multiplying or dividing by 5^n.
 */
#ifndef ACCESS_DECIMAL_POWERS_H
#define ACCESS_DECIMAL_POWERS_H

#include <stdint.h>

typedef unsigned __int128 Wide;

enum {
    DOUBLE_FRACTION_BITS = 52,
    DOUBLE_EXPONENT_BIAS = 1023,
    MAX_POWER_OF_FIVE = 27, /* the last that fits a word */
};

static inline uint64_t power_of_five(int exponent)
{
    /* clang-format off */
    static const uint64_t powers[MAX_POWER_OF_FIVE + 1] = {
        1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625,
        1220703125, 6103515625, 30517578125, 152587890625, 762939453125, 3814697265625,
        19073486328125, 95367431640625, 476837158203125, 2384185791015625, 11920928955078125,
        59604644775390625, 298023223876953125, 1490116119384765625, 7450580596923828125,
    };
    /* clang-format on */
    return powers[exponent];
}

/* Up to 10^19. */
static inline uint64_t power_of_ten(int exponent)
{
    return power_of_five(exponent) << exponent;
}

#endif
