/*
 * Keys: values encoded so that comparing the bytes gives SQL order. The ordered indexes and the
 * sorter therefore know nothing of types. No column's encoding is a prefix of another's, so
 * columns, and then a row id, can simply follow one another.
 *
 * A column starts with a marker: 0 for a NULL that sorts first, 1 for a value, 2 for a NULL that
 * sorts last. A value follows its marker, big-endian, and with every bit flipped under DESC:
 *
 *     boolean            1   0 or 1
 *     integer            4   the sign bit flipped, so that negative numbers come first
 *     bigint             8   the same
 *     double precision   8   a positive number's sign bit flipped, a negative one's every bit;
 *                            -0 is written as 0, and every NaN as one that is above Infinity
 *     tid                6   page (4), slot (2)
 *     text                   its bytes, then a zero byte, which text never holds
 */
#ifndef ACCESS_KEY_H
#define ACCESS_KEY_H

#include "access/type.h"

enum {
    KEY_ROW_ID_BYTES = 6
};

typedef struct KeyColumn {
    TypeId type; /* one that has an order */
    bool descending;
    bool nulls_first;
} KeyColumn;

/* The most bytes that a column of this type takes in a key, or 0 if there is no bound. */
size_t key_column_max_bytes(TypeId type);

/* How many bytes the values take as a key, which is the room that key_write needs. */
size_t key_length(const KeyColumn *columns, int count, const Value *values);
void key_write(const KeyColumn *columns, int count, const Value *values, uint8_t *target);
void key_write_row_id(RowId row, uint8_t target[KEY_ROW_ID_BYTES]);

/* These two write the same at the end of `key`; ask builder_status afterwards. */
void key_encode(const KeyColumn *columns, int count, const Value *values, Builder *key);
void key_append_row_id(RowId row, Builder *key);

/* The row id at the end of a key, which has at least KEY_ROW_ID_BYTES. */
static inline RowId key_row_id(Bytes key)
{
    const uint8_t *bytes = key.data + key.length - KEY_ROW_ID_BYTES;
    return row_id_make(load_big_u32(bytes), load_big_u16(bytes + 4));
}

/*
 * Appends the key's columns for people to read, as in "Zurich, 12" or "NULL". Any bytes are safe:
 * what does not decode, and the whole key when `count` is 0, is shown in hexadecimal.
 * What follows the last column, such as a row id, is not shown.
 */
void key_format(const KeyColumn *columns, int count, Bytes key, Builder *text);

typedef struct KeySurvey {
    int column_count; /* how many of the first columns are there in full */
    bool has_null;    /* among those */
} KeySurvey;

/* Looks over a key, or the start of one, without decoding it. Any bytes are safe. */
KeySurvey key_survey(const KeyColumn *columns, int count, Bytes key);

#endif
