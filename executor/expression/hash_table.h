/*
 * A chained hash table of rows, for IN, hash joins and grouping. The first values of a row are
 * its key. NULL equals NULL here, as GROUP BY needs; other callers keep NULL keys out.
 *
 * Set the first three members and zero the rest.
 */
#ifndef EXECUTOR_EXPRESSION_HASH_TABLE_H
#define EXECUTOR_EXPRESSION_HASH_TABLE_H

#include "access/tuple.h"

typedef struct HashEntry HashEntry;

struct HashEntry {
    HashEntry *next_in_bucket;
    HashEntry *next_added;
    uint64_t hash;
    Value values[]; /* then extra_bytes for the caller */
};

typedef struct HashTable {
    Schema schema;
    int key_count;
    size_t extra_bytes;

    Arena arena; /* the entries and their text */
    HashEntry **buckets;
    size_t bucket_count; /* a power of two, or 0 */
    size_t count;
    HashEntry *first_added;
    HashEntry *last_added;
} HashTable;

static inline uint64_t hash_table_hash(const HashTable *table, const Value *key)
{
    uint64_t hash = 0;
    for (int i = 0; i < table->key_count; i++) {
        hash = hash * 31 + (key[i].is_null ? 1 : type_table[table->schema.types[i]].hash(&key[i]));
    }
    return hash;
}

/* An entry with this key, or NULL. Pass it back as `previous` for the next one. */
HashEntry *hash_table_find(const HashTable *table, const Value *key, uint64_t hash,
                           const HashEntry *previous);

/* Copies the row in, whether its key is there or not. The extra bytes start zeroed. */
Status hash_table_add(HashTable *table, const Value *values, uint64_t hash, HashEntry **added,
                      Error *error);

static inline void *hash_entry_extra(const HashTable *table, HashEntry *entry)
{
    return entry->values + table->schema.count;
}

static inline size_t hash_table_bytes(const HashTable *table)
{
    return table->arena.total + table->bucket_count * sizeof *table->buckets;
}

/* Empties the table. A small one keeps its memory for the next run. */
void hash_table_clear(HashTable *table);
void hash_table_free(HashTable *table);

#endif
