/*
 * A tuple is a row of values as bytes, in a heap page or a temporary file.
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

#endif
