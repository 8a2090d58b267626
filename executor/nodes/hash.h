/*
 * Hash: the inner side of a hash join. Each call of its `next` stores one row of its child, and
 * the join then looks rows up in the table.
 *
 * Rows that do not all fit in work_mem all go to a Spill, and the table holds a batch at a time.
 */
#ifndef EXECUTOR_NODES_HASH_H
#define EXECUTOR_NODES_HASH_H

#include "executor/nodes/nodes.h"
#include "executor/nodes/spill.h"

typedef struct Hash {
    Node node;
    Carrier carrier;
    HashTable table;      /* an entry's extra bytes say whether it has found a partner */
    bool keeps_null_keys; /* they match nothing, but an outer join must still give them out */
    Spill spill;

    uint64_t batches;
    size_t most_buckets;
    size_t most_bytes;
} Hash;

/* A carrier of the side's keys and then its other columns. */
Status hash_carrier_create(const JoinSide *side, Carrier *carrier, Error *error);

Status hash_create(const JoinSide *side, bool keeps_null_keys, Node **created, Error *error);

static inline bool hash_has_spilled(const Hash *hash)
{
    return hash->spill.sorter != NULL;
}

/* Fills the table with the next spilled rows, and sets the greatest hash value of that batch. */
Status hash_load_batch(Hash *hash, uint64_t *last_hash, Error *error);

static inline bool hash_key_has_null(const Hash *hash, const Value *key)
{
    bool has_null = false;
    for (int i = 0; i < hash->table.key_count; i++) {
        has_null |= key[i].is_null;
    }
    return has_null;
}

#endif
