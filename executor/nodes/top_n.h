/*
 * The N least of a stream of records, for ORDER BY with LIMIT. They are kept in a binary heap with
 * the greatest on top, so most records are turned away after one comparison.
 *
 * A zeroed TopN is empty. Set `bound` before adding.
 */
#ifndef EXECUTOR_NODES_TOP_N_H
#define EXECUTOR_NODES_TOP_N_H

#include "common/builder.h"

typedef struct TopRecord {
    Builder bytes; /* the key, then the payload */
    size_t key_length;
} TopRecord;

typedef struct TopN {
    uint64_t bound;
    TopRecord *records; /* the children of records[i] are at 2i + 1 and 2i + 2 */
    size_t count;
    size_t made; /* records past `count` keep their memory for the next run */
    size_t capacity;
    size_t bytes; /* of memory that the `count` records take */
} TopN;

static inline Bytes top_record_key(const TopRecord *record)
{
    return (Bytes){(const uint8_t *)record->bytes.data, record->key_length};
}

static inline Bytes top_record_payload(const TopRecord *record)
{
    return (Bytes){(const uint8_t *)record->bytes.data + record->key_length,
                   record->bytes.length - record->key_length};
}

/* Whether a record with this key is among the least so far. */
static inline bool top_n_admits(const TopN *top, Bytes key)
{
    return top->count < top->bound || bytes_compare(key, top_record_key(&top->records[0])) < 0;
}

/* Adds a record that is admitted. If there are `bound` already, the greatest goes. */
Status top_n_add(TopN *top, Bytes key, Bytes payload, Error *error);

/* Empties it. A small one keeps its memory. */
void top_n_clear(TopN *top);
void top_n_free(TopN *top);

#endif
