/*
 * Sorting a batch of records in memory.
 *
 * The records stay where they are. What moves is a 16-byte entry for each, which carries enough of
 * the key that the records, scattered over memory, are seldom looked at:
 *
 *     | 11 bytes of the key, padded with zeros | how many it has left (1) | place (4) |
 *     |<------------ high ------------>|<------------------- low -------------------->|
 *
 * The count tells "a" from "a\0", and is 12 for any key that goes on past the entry. The place
 * grows in the order the records came. So comparing two entries as numbers gives a stable order,
 * unless both keys go on and the entries agree so far.
 */
#ifndef ACCESS_RADIX_H
#define ACCESS_RADIX_H

#include "access/run.h"

enum {
    ENTRY_KEY_BYTES = 11,
    ENTRY_KEY_GOES_ON = ENTRY_KEY_BYTES + 1,
};

typedef struct SortEntry {
    uint64_t high;
    uint64_t low;
} SortEntry;

/* The first bytes of a word, at most eight, with zeros after them. */
static inline uint64_t load_padded_word(const uint8_t *bytes, size_t length)
{
    if (length >= 8) {
        return load_big_u64(bytes);
    }
    uint64_t word = 0;
    for (size_t i = 0; i < length; i++) {
        word |= (uint64_t)bytes[i] << (56 - 8 * i);
    }
    return word;
}

/* The entry for the key from byte `depth` on. */
static inline SortEntry entry_make(Bytes key, size_t depth, uint32_t place)
{
    size_t left = key.length - depth;
    size_t held = left < ENTRY_KEY_BYTES ? left : ENTRY_KEY_BYTES;
    uint64_t count = left > held ? ENTRY_KEY_GOES_ON : held;
    SortEntry entry = {load_padded_word(key.data + depth, held), count << 32 | place};
    if (held > 8) {
        /* The word that ends with the last byte held, without the bytes that are in `high`. */
        entry.low |= load_big_u64(key.data + depth + held - 8) << 8 * (16 - held);
    }
    return entry;
}

static inline uint32_t entry_place(SortEntry entry)
{
    return (uint32_t)entry.low;
}

static inline bool entry_key_goes_on(SortEntry entry)
{
    return (uint8_t)(entry.low >> 32) == ENTRY_KEY_GOES_ON;
}

/* Whether only the rest of their keys can put the two in order. */
static inline bool entries_tie(SortEntry left, SortEntry right)
{
    return left.high == right.high && left.low >> 32 == right.low >> 32 && entry_key_goes_on(left);
}

static inline bool entry_is_less(SortEntry left, SortEntry right)
{
    return (left.high < right.high) | ((left.high == right.high) & (left.low < right.low));
}

/* For entries that tie. */
static inline bool entry_key_is_less(SortEntry left, Bytes left_key, SortEntry right,
                                     Bytes right_key)
{
    int order = bytes_compare(left_key, right_key);
    return order != 0 ? order < 0 : entry_place(left) < entry_place(right);
}

/* The record at an entry's place, which in a batch is its offset. */
static inline Record entry_record(const RecordBatch *batch, SortEntry entry)
{
    Record record = {0};
    record_read(batch->bytes + entry_place(entry), batch->bytes + batch->used, &record);
    return record;
}

/*
 * Sorts the entries of a batch's records, which must be made at depth 0 and be in the order of
 * their places. `scratch` has room for as many again. It fails only if it is interrupted.
 */
Status radix_sort(const RecordBatch *batch, SortEntry *entries, SortEntry *scratch, size_t count,
                  Interrupt *interrupt, Error *error);

#endif
