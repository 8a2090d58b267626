/*
 * A number is [sign] whole part [mark digits] [exponent]. The whole part is plain digits, or groups
 * with one kind of separator: 1,234,567, or as in India 12,34,567.
 */
#include "tools/load/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

#include "access/decimal.h"
#include "tools/load/cell.h"

enum {
    GROUP_DIGITS = 3,
    PHONE_MIN_DIGITS = 7,
    INTEGER_SAFE_DIGITS = 9,
};

static size_t copy_digits(Text *cell, Number *number)
{
    size_t count = 0;
    for (; count < cell->length && ascii_is_digit(cell->bytes[count]); count++) {
        number->text[number->length + count] = cell->bytes[count];
    }
    number->length += count;
    text_skip(cell, count);
    return count;
}

static const char *take_group_separator(Text *cell, DecimalMark mark)
{
    /* The spaces are plain, no-break, narrow no-break and thin. */
    static const char *const separators[] = {",",      ".",      " ", "\u00A0",
                                             "\u202F", "\u2009", "'", "\u2019"};
    for (size_t i = 0; i < COUNT_OF(separators); i++) {
        bool is_mark = i == (mark == DECIMAL_COMMA ? 0 : 1);
        if (!is_mark && cell_take(cell, separators[i])) {
            return separators[i];
        }
    }
    return NULL;
}

/* The groups after the first, whose separator has been taken. */
static bool copy_groups(Text *cell, const char *separator, size_t first_digits, Number *number)
{
    size_t middle_digits = 0;
    size_t digits = copy_digits(cell, number);
    while (cell_take(cell, separator)) {
        if (middle_digits != 0 && digits != middle_digits) {
            return false;
        }
        middle_digits = digits;
        digits = copy_digits(cell, number);
        bool is_indian = middle_digits == 2 && first_digits <= 2 && *separator == ',';
        if (middle_digits != GROUP_DIGITS && !is_indian) {
            return false;
        }
    }
    number->traits |= trait_bit(TRAIT_GROUPED);
    return digits == GROUP_DIGITS;
}

static bool copy_whole_part(Text *cell, DecimalMark mark, Number *number)
{
    bool starts_with_zero = cell->length > 0 && cell->bytes[0] == '0';
    size_t digits = copy_digits(cell, number);
    if (starts_with_zero && digits > 1) {
        number->traits |= trait_bit(TRAIT_LEADING_ZERO);
    }
    if (cell->length <= GROUP_DIGITS || digits == 0 || digits > GROUP_DIGITS || starts_with_zero ||
        cell->bytes[0] == (mark == DECIMAL_COMMA ? ',' : '.')) {
        return true;
    }
    const char *separator = take_group_separator(cell, mark);
    return separator == NULL || copy_groups(cell, separator, digits, number);
}

static bool copy_fraction(Text *cell, DecimalMark mark, Number *number)
{
    if (!cell_take(cell, mark == DECIMAL_COMMA ? "," : ".")) {
        return true;
    }
    number->traits |= trait_bit(TRAIT_REAL) | trait_bit(TRAIT_MARK);
    number->text[number->length++] = '.';
    return copy_digits(cell, number) > 0;
}

static bool copy_exponent(Text *cell, Number *number)
{
    if (!cell_take(cell, "e") && !cell_take(cell, "E")) {
        return true;
    }
    number->text[number->length++] = 'e';
    if (cell_take(cell, "-")) {
        number->text[number->length++] = '-';
    } else if (!cell_take(cell, "+") && !traits_have(number->traits, TRAIT_MARK)) {
        number->traits |= trait_bit(TRAIT_BARE_EXPONENT);
    }
    number->traits |= trait_bit(TRAIT_REAL);
    return copy_digits(cell, number) > 0;
}

/* As programs print them. "Nan" is left out: it is also a name. */
static bool copy_special(Text cell, Number *number)
{
    static const char *const spellings[] = {"NaN", "nan", "Infinity", "inf", "Inf", "INF"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (text_equals(cell, text_of_string(spellings[i]))) {
            memcpy(number->text + number->length, cell.bytes, cell.length);
            number->length += cell.length;
            number->traits |= trait_bit(TRAIT_REAL);
            return true;
        }
    }
    return false;
}

/* Takes the sign off, at whichever end it is. */
static Traits take_sign(Text *cell)
{
    Traits negative = trait_bit(TRAIT_NEGATIVE);
    if (cell_take(cell, "+")) {
        return trait_bit(TRAIT_PLUS);
    }
    if (cell_take(cell, "-") || cell_take(cell, "\u2212")) {
        return negative;
    }
    if (cell->bytes[0] == '(' && cell_take_from_end(cell, ")")) {
        text_skip(cell, 1);
        return negative | trait_bit(TRAIT_LEDGER);
    }
    return cell_take_from_end(cell, "-") ? negative | trait_bit(TRAIT_LEDGER) : 0;
}

bool number_read(Text cell, DecimalMark mark, Number *number)
{
    number->traits = 0;
    number->length = 0;
    if (cell.length == 0 || cell.length >= NUMBER_MAX_BYTES) {
        return false;
    }
    Traits sign = take_sign(&cell);
    bool has_plus = traits_have(sign, TRAIT_PLUS);
    if (traits_have(sign, TRAIT_NEGATIVE)) {
        number->traits = sign;
        number->text[number->length++] = '-';
    }
    size_t start = number->length;
    if (!copy_whole_part(&cell, mark, number)) {
        return false;
    }
    size_t whole_digits = number->length - start;
    if (!copy_fraction(&cell, mark, number)) {
        return false;
    }
    if (number->length == start) {
        return copy_special(cell, number);
    }
    if (!copy_exponent(&cell, number) || cell.length > 0) {
        return false;
    }
    number->traits |= trait_bit(TRAIT_DIGITS);
    if (!traits_have(number->traits, TRAIT_REAL)) {
        number->traits |= whole_digits <= GROUP_DIGITS ? trait_bit(TRAIT_SMALL) : 0;
        if (has_plus) {
            number->traits |= trait_bit(whole_digits < PHONE_MIN_DIGITS ? TRAIT_PLUS : TRAIT_PHONE);
        }
    }
    return true;
}

/* The digits before any exponent, from the first that is not zero to the last. */
static size_t significant_digits(Text number, char digits[NUMBER_MAX_BYTES])
{
    size_t count = 0;
    size_t significant = 0;
    for (size_t i = 0; i < number.length && number.bytes[i] != 'e'; i++) {
        char digit = number.bytes[i];
        if (ascii_is_digit(digit) && (count > 0 || digit != '0')) {
            digits[count++] = digit;
            significant = digit != '0' ? count : significant;
        }
    }
    return significant;
}

static bool has_digits(Text number, Text expected)
{
    char digits[NUMBER_MAX_BYTES];
    return text_equals((Text){digits, significant_digits(number, digits)}, expected);
}

/*
 * A double holds a decimal if, printed to as many digits, it gives that decimal back. That is so
 * for any 15 digits, and for whatever a program printed from a double, but not for most decimals
 * of 17 digits or more.
 */
static bool double_holds(Text number)
{
    char digits[NUMBER_MAX_BYTES];
    Text given = {digits, significant_digits(number, digits)};
    double value;
    if (decimal_read_double(&number, &value) != DECIMAL_OK) {
        return false;
    }
    if (given.length == 0 || (given.length <= DBL_DIG && fabs(value) >= DBL_MIN)) {
        return true;
    }
    char printed[NUMBER_MAX_BYTES + DECIMAL_MAX_BYTES];
    if (has_digits((Text){printed, decimal_write_double(value, printed)}, given)) {
        return true;
    }
    int length = snprintf(printed, sizeof printed, "%.*e", (int)given.length - 1, value);
    return has_digits((Text){printed, (size_t)length}, given);
}

void number_measure(Number *number)
{
    Text text = {number->text, number->length};
    bool is_whole = !traits_have(number->traits, TRAIT_REAL);
    if (is_whole && text.length > INTEGER_SAFE_DIGITS) {
        Text rest = text;
        int64_t value;
        if (decimal_read_integer(&rest, &value) != DECIMAL_OK) {
            number->traits |= trait_bit(TRAIT_OVER_BIGINT);
        } else if (value < INT32_MIN || value > INT32_MAX) {
            number->traits |= trait_bit(TRAIT_OVER_INTEGER);
        }
    }
    bool is_surely_exact =
        text.length <= DBL_DIG && (is_whole || memchr(text.bytes, 'e', text.length) == NULL);
    if (!is_surely_exact && !double_holds(text)) {
        number->traits |= trait_bit(TRAIT_INEXACT);
    }
}
