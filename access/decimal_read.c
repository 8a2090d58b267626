/*
 * Reading numbers.
 *
 * A double of up to 19 digits and a modest exponent, which is nearly every one in a data file, is
 * converted with one exact 128-bit multiplication or division. The rest go to strtod, respelled
 * without a decimal point so that the locale has no say.
 */
#include "access/decimal.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "access/decimal_powers.h"
#include "access/text.h"
#include "common/bytes.h"
#include "common/compiler.h"

enum {
    WORD_DIGITS = 19,           /* any number of this many digits fits a word */
    DECISIVE_DIGITS = 800,      /* past these, it only matters whether any digit is not zero */
    EXPONENT_CEILING = 1 << 30, /* far out of range, whatever digits come before */
};

/* A number as it was written: whole.fraction e exponent. */
typedef struct Numeral {
    Text whole;
    Text fraction;
    int64_t exponent;
} Numeral;

/* Returns true for a minus. */
static inline bool take_sign(Text *text)
{
    if (text_take(text, '-')) {
        return true;
    }
    text_take(text, '+');
    return false;
}

/* Only for '0' to '9' do subtracting 0x30 and adding 0x46 both leave a byte's top bit clear. */
static bool are_eight_digits(uint64_t word)
{
    return (((word - 0x3030303030303030U) | (word + 0x4646464646464646U)) & 0x8080808080808080U) ==
           0;
}

/* Joins neighbours three times over: digits to pairs, pairs to fours, fours to the eight. */
static uint64_t value_of_eight_digits(uint64_t word)
{
    word -= 0x3030303030303030U;
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FFU;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFFU;
    return (word * 10000 + (word >> 32)) & 0xFFFFFFFFU;
}

/* Takes a run of digits and appends them to `number`, which wraps around if they are too many. */
static ALWAYS_INLINE Text take_digits(Text *text, uint64_t *number)
{
    Text digits = {text->bytes, 0};
    while (text->length - digits.length >= 8) {
        uint64_t word = load_u64(digits.bytes + digits.length);
        if (!are_eight_digits(word)) {
            break;
        }
        *number = *number * 100000000 + value_of_eight_digits(word);
        digits.length += 8;
    }
    while (digits.length < text->length && ascii_is_digit(digits.bytes[digits.length])) {
        *number = *number * 10 + (uint64_t)(digits.bytes[digits.length++] - '0');
    }
    text_skip(text, digits.length);
    return digits;
}

static size_t count_significant(Text digits)
{
    while (text_take(&digits, '0')) {
    }
    return digits.length;
}

DecimalResult decimal_read_integer(Text *text, int64_t *number)
{
    Text rest = *text;
    bool negative = take_sign(&rest);
    uint64_t magnitude = 0;
    Text digits = take_digits(&rest, &magnitude);
    if (digits.length == 0) {
        return DECIMAL_INVALID;
    }
    *text = rest;
    *number = (int64_t)(negative ? 0 - magnitude : magnitude);
    bool wrapped = digits.length > WORD_DIGITS && count_significant(digits) > WORD_DIGITS;
    return wrapped || magnitude > (uint64_t)INT64_MAX + negative ? DECIMAL_OUT_OF_RANGE
                                                                 : DECIMAL_OK;
}

/* A letter with no number after it is not an exponent, and stays in the text. */
static inline int64_t take_exponent(Text *text, char letter)
{
    if (ascii_to_lower(text_peek(text)) != letter) {
        return 0;
    }
    Text rest = {text->bytes + 1, text->length - 1};
    bool negative = text_peek(&rest) == '-';
    int64_t exponent = 0;
    DecimalResult result = decimal_read_integer(&rest, &exponent);
    if (result == DECIMAL_INVALID) {
        return 0;
    }
    *text = rest;
    if (result == DECIMAL_OUT_OF_RANGE || exponent < -EXPONENT_CEILING ||
        exponent > EXPONENT_CEILING) {
        return negative ? -EXPONENT_CEILING : EXPONENT_CEILING;
    }
    return exponent;
}

static double power_of_two(int exponent)
{
    uint8_t bytes[sizeof(double)];
    store_u64(bytes, (uint64_t)(exponent + DOUBLE_EXPONENT_BIAS) << DOUBLE_FRACTION_BITS);
    return load_double(bytes);
}

/*
 * digits * 10^exponent, for digits above zero. It finds the result's first 61 bits or more, and
 * sets the last of them if anything follows. Converting those to a double then rounds just as the
 * exact result would.
 */
static double convert_exactly(uint64_t digits, int exponent)
{
    uint64_t five = power_of_five(abs(exponent));
    int digits_shift = __builtin_clzll(digits);
    int five_shift = __builtin_clzll(five) - 1;
    digits <<= digits_shift;
    five <<= five_shift;

    if (exponent >= 0) {
        Wide product = (Wide)digits * five;
        uint64_t leading = (uint64_t)(product >> 64) | ((uint64_t)product != 0);
        return (double)(int64_t)leading * power_of_two(exponent + 64 - digits_shift - five_shift);
    }
    Wide dividend = (Wide)digits << 61;
    uint64_t quotient = (uint64_t)(dividend / five);
    uint64_t leading = quotient | (quotient * five != (uint64_t)dividend);
    return (double)(int64_t)leading * power_of_two(exponent - 61 - digits_shift + five_shift);
}

COLD static DecimalResult convert_with_strtod(Numeral numeral, bool hexadecimal, double *number)
{
    char spelling[DECISIVE_DIGITS + 2 * DECIMAL_MAX_BYTES] = "0x";
    char *digits = hexadecimal ? spelling + 2 : spelling;
    size_t count = 0;
    int64_t places = -(int64_t)numeral.fraction.length;

    for (size_t i = 0; i < numeral.whole.length + numeral.fraction.length; i++) {
        char digit = i < numeral.whole.length ? numeral.whole.bytes[i]
                                              : numeral.fraction.bytes[i - numeral.whole.length];
        if (count == DECISIVE_DIGITS) {
            places++;
            if (digit != '0') {
                digits[count - 1] = '1';
            }
        } else if (count > 0 || digit != '0') {
            digits[count++] = digit;
        }
    }
    if (count == 0) {
        *number = 0;
        return DECIMAL_OK;
    }
    snprintf(digits + count, DECIMAL_MAX_BYTES, "%c%lld", hexadecimal ? 'p' : 'e',
             (long long)numeral.exponent + places * (hexadecimal ? 4 : 1));
    *number = strtod(spelling, NULL);
    return *number == 0 || isinf(*number) ? DECIMAL_OUT_OF_RANGE : DECIMAL_OK;
}

static Text take_hexadecimal_digits(Text *text)
{
    Text digits = {text->bytes, 0};
    while (text_peek(text) != '\0' && strchr("0123456789abcdefABCDEF", text_peek(text)) != NULL) {
        text_skip(text, 1);
        digits.length++;
    }
    return digits;
}

COLD static DecimalResult read_hexadecimal(Text *text, double *number)
{
    Numeral numeral = {.whole = take_hexadecimal_digits(text)};
    if (text_take(text, '.')) {
        numeral.fraction = take_hexadecimal_digits(text);
    }
    if (numeral.whole.length + numeral.fraction.length == 0) {
        return DECIMAL_INVALID;
    }
    numeral.exponent = take_exponent(text, 'p');
    return convert_with_strtod(numeral, true, number);
}

static inline DecimalResult read_decimal(Text *text, double *number)
{
    uint64_t digits = 0;
    Numeral numeral = {.whole = take_digits(text, &digits)};
    bool below_one = digits == 0 && numeral.whole.length <= WORD_DIGITS;
    if (text_take(text, '.')) {
        numeral.fraction = take_digits(text, &digits);
    }
    size_t count = numeral.whole.length + numeral.fraction.length;
    if (count == 0) {
        return DECIMAL_INVALID;
    }
    numeral.exponent = take_exponent(text, 'e');
    if (count > WORD_DIGITS && below_one) {
        count = count_significant(numeral.fraction);
    }
    int64_t exponent = numeral.exponent - (int64_t)numeral.fraction.length;
    if (count > WORD_DIGITS || exponent < -MAX_POWER_OF_FIVE || exponent > MAX_POWER_OF_FIVE) {
        return convert_with_strtod(numeral, false, number);
    }
    *number = digits == 0 ? 0 : convert_exactly(digits, (int)exponent);
    return DECIMAL_OK;
}

DecimalResult decimal_read_double(Text *text, double *number)
{
    Text rest = *text;
    bool negative = take_sign(&rest);
    DecimalResult result = DECIMAL_OK;

    if (rest.length > 2 && ascii_to_lower(rest.bytes[1]) == 'x' && text_take_word(&rest, "0x")) {
        result = read_hexadecimal(&rest, number);
    } else if (text_peek(&rest) <= '9') {
        result = read_decimal(&rest, number);
    } else if (text_take_word(&rest, "infinity") || text_take_word(&rest, "inf")) {
        *number = INFINITY;
    } else if (text_take_word(&rest, "nan")) {
        *number = NAN;
    } else {
        result = DECIMAL_INVALID;
    }
    if (result != DECIMAL_INVALID) {
        *number = negative ? -*number : *number;
        *text = rest;
    }
    return result;
}
