/*
 * A Value is one SQL datum in memory. It does not know its type: a column or an expression does,
 * and type.h says what can be done with each.
 *
 * A Value owns nothing. Its text points into a page, an arena or the caller's memory, and whoever
 * hands out a Value says how long that lasts.
 */
#ifndef ACCESS_VALUE_H
#define ACCESS_VALUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "storage/page.h"

enum {
    VALUE_MAX_BYTES = 16 * 1024 * 1024
};

/* Where a row lives: its heap page and its slot there, in 48 bits. SQL calls it ctid. */
typedef uint64_t RowId;

static inline RowId row_id_make(PageNumber page, uint16_t slot)
{
    return (RowId)page << 16 | slot;
}

static inline PageNumber row_id_page(RowId row)
{
    return (PageNumber)(row >> 16);
}

static inline uint16_t row_id_slot(RowId row)
{
    return (uint16_t)row;
}

/* Valid UTF-8, with no zero byte inside and none promised at the end. */
typedef struct Text {
    const char *bytes;
    size_t length;
} Text;

/* NULL gives an empty text. */
static inline Text text_of_string(const char *string)
{
    return (Text){string, string == NULL ? 0 : strlen(string)};
}

static inline bool text_equals(Text left, Text right)
{
    return left.length == right.length && memcmp(left.bytes, right.bytes, left.length) == 0;
}

typedef struct Point {
    double x;
    double y;
} Point;

/* low.x <= high.x and low.y <= high.y */
typedef struct Box {
    Point low;
    Point high;
} Box;

typedef struct Value {
    bool is_null;
    union {
        bool boolean;
        int64_t integer; /* integer and bigint alike */
        double real;
        Text text;
        Point point;
        Box box;
        RowId row;
    };
} Value;

#endif
