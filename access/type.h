/*
 * The one table of types. Everything that differs from type to type is a member of Type, so no
 * other code needs a list of them. The functions take values that are not NULL.
 */
#ifndef ACCESS_TYPE_H
#define ACCESS_TYPE_H

#include <math.h>

#include "access/value.h"
#include "common/arena.h"
#include "common/builder.h"

typedef enum TypeId {
    TYPE_UNKNOWN, /* a quoted literal, NULL or $1 before its context gives it a type; as text */
    TYPE_BOOLEAN,
    TYPE_INTEGER,
    TYPE_BIGINT,
    TYPE_DOUBLE,
    TYPE_TEXT,
    TYPE_POINT,
    TYPE_BOX,
    TYPE_ROW_ID, /* "tid", the type of ctid */
    TYPE_COUNT,
} TypeId;

typedef struct Type {
    const char *name;       /* as in messages: "double precision" */
    const char *short_name; /* as in the heading of a cast: "float8" */
    uint32_t oid;           /* PostgreSQL's number for it, which the catalog stores */
    int size;               /* bytes in a tuple, or 0 if that varies */
    bool is_number;

    /* Accepts what PostgreSQL accepts. The text must be valid UTF-8; a text value points at it. */
    Status (*parse)(Text text, Value *value, Error *error);
    /* Appends what PostgreSQL prints. */
    void (*format)(const Value *value, Builder *text);
    /* SQL order. Both are NULL for point and box, which have no order and no equality. */
    int (*compare)(const Value *left, const Value *right);
    uint64_t (*hash)(const Value *value);
} Type;

extern const Type type_table[TYPE_COUNT];

/* By any of its names ("int", "int4", "varchar", "float8", ...); TYPE_UNKNOWN if there is none. */
TypeId type_by_name(const char *name);
TypeId type_by_oid(uint32_t oid);

static inline Bytes text_as_bytes(Text text)
{
    return (Bytes){(const uint8_t *)text.bytes, text.length};
}

/* SQL's order of doubles: -0 equals 0, and NaN equals itself and is above everything else. */
static inline int double_compare(double left, double right)
{
    if (UNLIKELY(isunordered(left, right))) {
        return (isnan(left) != 0) - (isnan(right) != 0);
    }
    return (left > right) - (left < right);
}

/* The bits of a double, the same for doubles that SQL calls equal. */
static inline uint64_t double_canonical_bits(double number)
{
    uint64_t bits = 0;
    if (number != 0) {
        memcpy(&bits, &number, sizeof bits);
    }
    return isnan(number) ? 0x7FF8000000000000U : bits;
}

/* Makes the value outlive whatever its text pointed into. It may be NULL. */
Status value_keep(TypeId type, Value *value, Arena *arena, Error *error);

#endif
