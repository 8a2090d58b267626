/*
 * A hash table of rows, for IN, hash joins and grouping. The first values of a row are its key.
 * NULL equals NULL here, as GROUP BY needs; other callers keep NULL keys out.
 *
 * Each key has one bucket, found by linear probing, and rows with that key are chained from it.
 * A bucket holds the whole hash value, so a search seldom looks at a row that it does not want.
 *
 * Set the first three members and zero the rest.
 */
#ifndef EXECUTOR_EXPRESSION_HASH_TABLE_H
#define EXECUTOR_EXPRESSION_HASH_TABLE_H

#include "access/tuple.h"
#include "common/random.h"
#include "executor/expression/tree.h"

typedef struct HashEntry HashEntry;

struct HashEntry {
    HashEntry *next_with_key;
    HashEntry *next_added;
    uint64_t hash;
    Value values[]; /* then extra_bytes for the caller */
};

typedef struct HashBucket {
    uint64_t hash;
    HashEntry *entry; /* NULL in an empty bucket */
} HashBucket;

typedef struct HashTable {
    Schema schema;
    int key_count;
    size_t extra_bytes;

    Arena arena; /* the entries and their text */
    HashBucket *buckets;
    size_t bucket_count; /* a power of two, or 0 */
    size_t buckets_used;
    size_t count;
    HashEntry *first_added;
    HashEntry *last_added;
} HashTable;

/* Most keys are integers, so these two functions deal with them in line. */
static inline uint64_t hash_table_hash(const HashTable *table, const Value *key)
{
    uint64_t hash = 0;
    for (int i = 0; i < table->key_count; i++) {
        TypeId type = table->schema.types[i];
        hash *= 31;
        if (!key[i].is_null) {
            hash += type_is_whole_number(type) ? random_mix(key[i].integer)
                                               : type_table[type].hash(&key[i]);
        }
    }
    return hash;
}

static inline bool hash_table_keys_equal(const HashTable *table, const Value *left,
                                         const Value *right)
{
    for (int i = 0; i < table->key_count; i++) {
        TypeId type = table->schema.types[i];
        bool differs = left[i].is_null || right[i].is_null ? left[i].is_null != right[i].is_null
                       : type_is_whole_number(type)
                           ? left[i].integer != right[i].integer
                           : type_table[type].compare(&left[i], &right[i]) != 0;
        if (differs) {
            return false;
        }
    }
    return true;
}

/* The key's bucket, or the empty one that it would get. There must be buckets. */
static inline HashBucket *hash_table_bucket(const HashTable *table, const Value *key, uint64_t hash)
{
    for (size_t place = hash;; place++) {
        HashBucket *bucket = &table->buckets[place & (table->bucket_count - 1)];
        if (bucket->entry == NULL ||
            (bucket->hash == hash && hash_table_keys_equal(table, bucket->entry->values, key))) {
            return bucket;
        }
    }
}

/* The first entry with this key, or NULL. */
static inline HashEntry *hash_table_find(const HashTable *table, const Value *key, uint64_t hash)
{
    return table->count == 0 ? NULL : hash_table_bucket(table, key, hash)->entry;
}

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
