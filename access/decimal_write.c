/*
 * Writing numbers.
 *
 * A double stands for every real number that is nearer to it than to its two neighbours. As in
 * Adams's Ryu (PLDI 2018), the ends of that interval are scaled to integers of about 18 digits,
 * and digits are dropped for as long as a number is left between them. Ryu scales with large
 * tables; here plain long arithmetic does it, which for everyday magnitudes is one multiplication.
 */
#include "access/decimal.h"

#include <math.h>
#include <stdlib.h>

#include "access/decimal_powers.h"
#include "common/bytes.h"
#include "common/compiler.h"

enum {
    LONG_WORDS = 16,    /* 2^55 * 5^325, the largest number met, has 810 bits */
    FIXED_LOWEST = -4,  /* from 0.0001 ... */
    FIXED_HIGHEST = 14, /* ... to 999999999999999 there is no exponent */
};

/* A natural number, least significant word first. The words past `count` are zero. */
typedef struct Long {
    uint64_t words[LONG_WORDS];
    int count;
} Long;

/* The whole part of a number, and whether that is all of it. */
typedef struct Scaled {
    uint64_t whole;
    bool exact;
} Scaled;

/* The numbers in (low, high], counted in units of 10^dropped. */
typedef struct Interval {
    uint64_t low;
    uint64_t high;
    uint64_t unit;
    int dropped;
} Interval;

/* digits * 10^exponent */
typedef struct Decimal {
    uint64_t digits;
    int exponent;
} Decimal;

static void long_multiply(Long *number, uint64_t factor)
{
    Wide carry = 0;
    for (int i = 0; i < number->count; i++) {
        carry += (Wide)number->words[i] * factor;
        number->words[i] = (uint64_t)carry;
        carry >>= 64;
    }
    if (carry != 0) {
        number->words[number->count++] = (uint64_t)carry;
    }
}

/* Returns true if there is no remainder. */
static bool long_divide(Long *number, uint64_t divisor)
{
    Wide remainder = 0;
    for (int i = number->count - 1; i >= 0; i--) {
        remainder = remainder << 64 | number->words[i];
        number->words[i] = (uint64_t)(remainder / divisor);
        remainder %= divisor;
    }
    return remainder == 0;
}

/* How much of a power to apply at once: both 2 and 5 to this fit a word. */
static int next_step(int exponent)
{
    return exponent < MAX_POWER_OF_FIVE ? exponent : MAX_POWER_OF_FIVE;
}

/* Multiplies before it divides, so that only the fraction is ever lost. */
static Scaled scale_long(uint64_t start, int twos, int fives)
{
    Long number = {.words = {start}, .count = 1};
    bool exact = true;
    for (; twos > 0; twos -= next_step(twos)) {
        long_multiply(&number, UINT64_C(1) << next_step(twos));
    }
    for (; fives > 0; fives -= next_step(fives)) {
        long_multiply(&number, power_of_five(next_step(fives)));
    }
    for (; twos < 0; twos += next_step(-twos)) {
        exact &= long_divide(&number, UINT64_C(1) << next_step(-twos));
    }
    for (; fives < 0; fives += next_step(-fives)) {
        exact &= long_divide(&number, power_of_five(next_step(-fives)));
    }
    return (Scaled){number.words[0], exact};
}

/* start * 2^twos * 5^fives, which must come to less than 2^64. */
static inline Scaled scale(uint64_t start, int twos, int fives)
{
    if (UNLIKELY(fives < 0 || fives > MAX_POWER_OF_FIVE || twos > 0)) {
        return scale_long(start, twos, fives);
    }
    Wide product = (Wide)start * power_of_five(fives);
    return (Scaled){(uint64_t)(product >> -twos), __builtin_ctzll(start) >= -twos};
}

/* Drops `count` digits from both ends if a number is then still inside. */
static ALWAYS_INLINE void try_dropping(Interval *interval, int count)
{
    uint64_t factor = power_of_ten(count);
    if (interval->high / factor > interval->low / factor) {
        interval->low /= factor;
        interval->high /= factor;
        interval->unit *= factor;
        interval->dropped += count;
    }
}

/* The shortest decimal in (low, high]; of several, the one nearest to `middle`, or the even one. */
static Decimal shortest_between(uint64_t low, Scaled middle, uint64_t high)
{
    Interval interval = {.low = low, .high = high, .unit = 1};
    try_dropping(&interval, 16);
    try_dropping(&interval, 8);
    try_dropping(&interval, 4);
    try_dropping(&interval, 2);
    try_dropping(&interval, 1);

    uint64_t digits = middle.whole / interval.unit;
    uint64_t lost = middle.whole % interval.unit;
    uint64_t half = interval.unit / 2;
    bool round_up = lost == half ? !middle.exact || digits % 2 == 1 : lost > half;
    return (Decimal){digits + (round_up || digits == interval.low), interval.dropped};
}

/* For a finite number above zero. Like PostgreSQL, it never picks an end of the interval. */
static Decimal shortest_decimal(double number)
{
    const uint64_t leading_one = UINT64_C(1) << DOUBLE_FRACTION_BITS;
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    uint64_t fraction = bits % leading_one;
    int biased = (int)(bits / leading_one);

    /* number = quarters * 2^twos, and its neighbours are four quarters away... */
    uint64_t quarters = 4 * (biased == 0 ? fraction : leading_one + fraction);
    int twos = (biased == 0 ? 1 : biased) - DOUBLE_EXPONENT_BIAS - DOUBLE_FRACTION_BITS - 2;
    /* ...except below a power of two, where doubles lie twice as close. */
    uint64_t reach_below = fraction == 0 && biased > 1 ? 1 : 2;

    /* This makes a quarter worth 10 to 100 units. 78913 / 2^18 is the logarithm of 2. */
    int tens = ((twos * 78913) >> 18) - 1;
    Scaled low = scale(quarters - reach_below, twos - tens, -tens);
    Scaled middle = scale(quarters, twos - tens, -tens);
    Scaled high = scale(quarters + 2, twos - tens, -tens);

    Decimal decimal = shortest_between(low.whole, middle, high.whole - high.exact);
    decimal.exponent += tens;
    return decimal;
}

static int count_digits(uint64_t number)
{
    int estimate = (64 - __builtin_clzll(number | 1)) * 1233 >> 12; /* bits * log 2 */
    return estimate + ((number | 1) >= power_of_ten(estimate));
}

/* Writes the last `count` digits, with leading zeros if need be, and returns their end. */
static char *write_digits(uint64_t number, int count, char *text)
{
    char *next = text + count;
    for (; next - text >= 2; number /= 100) {
        unsigned pair = number % 100;
        *--next = (char)('0' + pair % 10);
        *--next = (char)('0' + pair / 10);
    }
    if (next > text) {
        *text = (char)('0' + number % 10);
    }
    return text + count;
}

/* Writes `count` digits, with a point after the first `whole` of them unless that is all. */
static char *write_with_point(uint64_t digits, int count, int whole, char *text)
{
    if (whole == count) {
        return write_digits(digits, count, text);
    }
    char *end = write_digits(digits, count, text + 1);
    for (int i = 0; i < whole; i++) {
        text[i] = text[i + 1];
    }
    text[whole] = '.';
    return end;
}

static char *write_decimal(Decimal decimal, char *text)
{
    int count = count_digits(decimal.digits);
    int magnitude = decimal.exponent + count - 1; /* the first digit is worth 10^magnitude */

    if (magnitude < FIXED_LOWEST || magnitude > FIXED_HIGHEST) {
        text = write_with_point(decimal.digits, count, 1, text);
        *text++ = 'e';
        *text++ = magnitude < 0 ? '-' : '+';
        return write_digits(abs(magnitude), abs(magnitude) < 100 ? 2 : 3, text);
    }
    if (magnitude < 0) {
        return write_with_point(decimal.digits, count - magnitude, 1, text);
    }
    if (decimal.exponent > 0) {
        return write_digits(decimal.digits * power_of_ten(decimal.exponent), magnitude + 1, text);
    }
    return write_with_point(decimal.digits, count, magnitude + 1, text);
}

size_t decimal_write_integer(int64_t number, char text[DECIMAL_MAX_BYTES])
{
    uint64_t magnitude = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
    text[0] = '-';
    return write_digits(magnitude, count_digits(magnitude), text + (number < 0)) - text;
}

size_t decimal_write_double(double number, char text[DECIMAL_MAX_BYTES])
{
    text[0] = '-';
    char *end = signbit(number) ? text + 1 : text;
    if (isnan(number)) {
        end = stpcpy(text, "NaN");
    } else if (isinf(number)) {
        end = stpcpy(end, "Infinity");
    } else if (number == 0) {
        *end++ = '0';
    } else {
        end = write_decimal(shortest_decimal(fabs(number)), end);
    }
    return end - text;
}
