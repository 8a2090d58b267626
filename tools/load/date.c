/*
 * A date is three parts, each a number or the name of a month. Which is which follows from their
 * shapes, and only failing that from the order that the caller gives.
 */
#include "tools/load/date.h"

#include <ctype.h>
#include <stdio.h>

#include "tools/load/cell.h"

enum {
    MONTHS = 12,
    YEAR_DIGITS = 4,
    LONGEST_CELL = 44, /* its ISO spelling fits a Date */
};

typedef struct Part {
    int value;
    int digits; /* 0 for the name of a month */
} Part;

static bool take_number(Text *cell, Part *part)
{
    *part = (Part){0};
    while (cell->length > 0 && ascii_is_digit(cell->bytes[0]) && part->digits <= YEAR_DIGITS) {
        part->value = part->value * 10 + (cell->bytes[0] - '0');
        part->digits++;
        text_skip(cell, 1);
    }
    return part->digits > 0;
}

/* In English, whole or cut to three letters or more. */
static bool take_month_name(Text *cell, Part *part)
{
    static const char *const names[MONTHS] = {"january",   "february", "march",    "april",
                                              "may",       "june",     "july",     "august",
                                              "september", "october",  "november", "december"};
    size_t length = 0;
    while (length < cell->length && isalpha((unsigned char)cell->bytes[length])) {
        length++;
    }
    for (int month = 0; length >= 3 && month < MONTHS; month++) {
        if (strncasecmp(cell->bytes, names[month], length) == 0) {
            *part = (Part){.value = month + 1};
            text_skip(cell, length);
            return true;
        }
    }
    return false;
}

/* Returns its first byte, or 0 if there is none. */
static char take_separator(Text *cell)
{
    static const char *const separators[] = {"-", "/", ". ", ".", ", ", " "};
    for (size_t i = 0; i < COUNT_OF(separators); i++) {
        if (cell_take(cell, separators[i])) {
            return separators[i][0];
        }
    }
    return '\0';
}

static bool take_parts(Text *cell, Part parts[3], char *separator)
{
    char separators[2];
    bool has_name = false;
    for (int i = 0; i < 3; i++) {
        if (!take_number(cell, &parts[i])) {
            if (has_name || i == 2 || !take_month_name(cell, &parts[i])) {
                return false;
            }
            has_name = true;
        }
        if (i < 2 && (separators[i] = take_separator(cell)) == '\0') {
            return false;
        }
    }
    *separator = separators[0];
    return has_name || (separators[0] == separators[1] && strchr("-/.", separators[0]) != NULL);
}

static bool is_day_of_calendar(Part year, Part month, Part day)
{
    static const int days[MONTHS] = {31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool is_leap = year.value % 4 == 0 && (year.value % 100 != 0 || year.value % 400 == 0);
    return (year.digits == YEAR_DIGITS || year.digits == 2) && month.digits <= 2 &&
           day.digits >= 1 && day.digits <= 2 && month.value >= 1 && month.value <= MONTHS &&
           day.value >= 1 && day.value <= days[month.value - 1] &&
           (is_leap || month.value != 2 || day.value != 29);
}

/* Turns the hour of "2:30 PM" into 14, and takes the suffix off. */
static bool apply_half_of_day(Text *time, int *hour)
{
    if (time->length < 2) {
        return true;
    }
    Text suffix = {time->bytes + time->length - 2, 2};
    bool is_afternoon = cell_is_word(suffix, "pm");
    if (!is_afternoon && !cell_is_word(suffix, "am")) {
        return true;
    }
    time->length -= suffix.length;
    cell_take_from_end(time, "\u202F");
    *time = cell_trim(*time);
    bool is_valid = *hour >= 1 && *hour <= 12;
    *hour = *hour % 12 + (is_afternoon ? 12 : 0);
    return is_valid;
}

/* What follows the hour (minutes, seconds, a zone) is kept as it is. */
static bool append_time(Text time, Date *date)
{
    char joint = cell_take(&time, "T") ? 'T' : ' ';
    Part hour;
    if ((joint == ' ' && !cell_take(&time, ", ") && !cell_take(&time, " ")) ||
        !take_number(&time, &hour) || !apply_half_of_day(&time, &hour.value) || hour.value > 24 ||
        time.length < 3 || time.bytes[0] != ':' || !ascii_is_digit(time.bytes[1]) ||
        !ascii_is_digit(time.bytes[2])) {
        return false;
    }
    for (size_t i = 0; i < time.length; i++) {
        if (strchr("0123456789:.+- ZUTCGM", time.bytes[i]) == NULL) {
            return false;
        }
    }
    date->length += snprintf(date->text + date->length, DATE_MAX_BYTES - date->length, "%c%02d%.*s",
                             joint, hour.value, (int)time.length, time.bytes);
    return true;
}

static void append_digits(Date *date, int value, int digits)
{
    for (int i = digits - 1; i >= 0; i--, value /= 10) {
        date->text[date->length + i] = (char)('0' + value % 10);
    }
    date->length += digits;
}

bool date_read(Text cell, DateOrder order, Date *date)
{
    Part parts[3];
    char separator;
    if (cell.length > LONGEST_CELL || !take_parts(&cell, parts, &separator)) {
        return false;
    }
    bool year_first = parts[0].digits == YEAR_DIGITS;
    bool month_first = parts[0].digits == 0 || (parts[1].digits > 0 && order == DATE_MONTH_FIRST);
    Part year = parts[year_first ? 0 : 2];
    Part month = parts[year_first || !month_first ? 1 : 0];
    Part day = parts[year_first ? 2 : month_first ? 1 : 0];
    if (!is_day_of_calendar(year, month, day)) {
        return false;
    }
    date->has_short_year = year.digits != YEAR_DIGITS;
    date->has_dots = separator == '.';
    date->length = 0;
    append_digits(date, year.value, YEAR_DIGITS);
    date->text[date->length++] = '-';
    append_digits(date, month.value, 2);
    date->text[date->length++] = '-';
    append_digits(date, day.value, 2);
    return cell.length == 0 || append_time(cell, date);
}
