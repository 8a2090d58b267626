/*
 * Numbers to and from decimal text. Nothing here depends on the host program's locale, and nothing
 * allocates. Conversions of doubles are exact: reading rounds correctly, and what is written reads
 * back as the same double.
 */
#ifndef ACCESS_DECIMAL_H
#define ACCESS_DECIMAL_H

#include "access/value.h"

enum {
    DECIMAL_MAX_BYTES = 32 /* room for any number that is written here */
};

typedef enum DecimalResult {
    DECIMAL_OK,
    DECIMAL_INVALID,
    DECIMAL_OUT_OF_RANGE,
} DecimalResult;

/* These read a number at the very start of `text`, and move `text` past it if there is one. */
DecimalResult decimal_read_integer(Text *text, int64_t *number);
/* As C's strtod does: "1.5e3", ".5", "Infinity", "NaN" and "0x1p4" are all numbers. */
DecimalResult decimal_read_double(Text *text, double *number);

/* These return the length. No zero byte is promised. */
size_t decimal_write_integer(int64_t number, char text[DECIMAL_MAX_BYTES]);
/* The fewest digits that identify the double, laid out as PostgreSQL does. */
size_t decimal_write_double(double number, char text[DECIMAL_MAX_BYTES]);

#endif
