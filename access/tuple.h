/*
 * A tuple is a row of values as bytes, in a heap page or a temporary file.
 *
 *     +-------------+---------+---------+-----
 *     | NULL bitmap | value 0 | value 1 | ...        no padding; a NULL takes no bytes
 *     +-------------+---------+---------+-----
 *
 * The bitmap has a byte for every eight columns. Bit i % 8 of byte i / 8 is set if column i is
 * NULL. Numbers are little-endian.
 *
 *     boolean            1   0 or 1
 *     integer            4   two's complement
 *     bigint             8   two's complement
 *     double precision   8   IEEE 754
 *     point             16   x, y
 *     box               32   low x, low y, high x, high y
 *     tid                6   slot (2), page (4)
 *     text                   a length (see length.h), then that many bytes of UTF-8
 */
#ifndef ACCESS_TUPLE_H
#define ACCESS_TUPLE_H

#include "access/type.h"

enum {
    TUPLE_MAX_COLUMNS = 1600
};

/* The types of a tuple's columns. The tuple itself does not record them. */
typedef struct Schema {
    int count;
    const TypeId *types;
} Schema;

/* Appends the tuple to `tuple`. A value over VALUE_MAX_BYTES fails with 54000. */
Status tuple_encode(Schema schema, const Value *values, Builder *tuple, Error *error);

/*
 * Fills values[0 .. needed), and does not look at the later columns. Text points into the tuple.
 * Returns false if the bytes are no such tuple; the caller knows which page to blame.
 */
bool tuple_decode(Schema schema, Bytes tuple, int needed, Value *values);

/*
 * Whether the bytes are exactly what tuple_encode could have written. This reads all the text,
 * where tuple_decode makes sure only that using a value is safe.
 */
bool tuple_is_valid(Schema schema, Bytes tuple);

#endif
