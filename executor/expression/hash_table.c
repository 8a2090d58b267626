/*
 * The hash table of rows. Entries never move, and the buckets double to stay at most half full.
 */
#include "executor/expression/hash_table.h"

#include <stdlib.h>

enum {
    FIRST_BUCKET_COUNT = 64,
    KEPT_BYTES = 48 * 1024, /* below the least work_mem, so that an empty table is never full */
};

static bool keys_equal(const HashTable *table, const Value *left, const Value *right)
{
    for (int i = 0; i < table->key_count; i++) {
        if (left[i].is_null != right[i].is_null) {
            return false;
        }
        const Type *type = &type_table[table->schema.types[i]];
        if (!left[i].is_null && type->compare(&left[i], &right[i]) != 0) {
            return false;
        }
    }
    return true;
}

HashEntry *hash_table_find(const HashTable *table, const Value *key, uint64_t hash,
                           const HashEntry *previous)
{
    if (table->count == 0) {
        return NULL;
    }
    HashEntry *entry = previous != NULL ? previous->next_in_bucket
                                        : table->buckets[hash & (table->bucket_count - 1)];
    while (entry != NULL && !(entry->hash == hash && keys_equal(table, entry->values, key))) {
        entry = entry->next_in_bucket;
    }
    return entry;
}

static void link_into_bucket(HashTable *table, HashEntry *entry)
{
    HashEntry **bucket = &table->buckets[entry->hash & (table->bucket_count - 1)];
    entry->next_in_bucket = *bucket;
    *bucket = entry;
}

static Status grow(HashTable *table, Error *error)
{
    size_t count = table->bucket_count == 0 ? FIRST_BUCKET_COUNT : 2 * table->bucket_count;
    HashEntry **buckets = calloc(count, sizeof *buckets);
    if (buckets == NULL) {
        return error_out_of_memory(error);
    }
    free(table->buckets);
    table->buckets = buckets;
    table->bucket_count = count;
    for (HashEntry *entry = table->first_added; entry != NULL; entry = entry->next_added) {
        link_into_bucket(table, entry);
    }
    return STATUS_OK;
}

Status hash_table_add(HashTable *table, const Value *values, uint64_t hash, HashEntry **added,
                      Error *error)
{
    if (2 * table->count >= table->bucket_count) {
        TRY(grow(table, error));
    }
    size_t size = sizeof(HashEntry) + table->schema.count * sizeof(Value) + table->extra_bytes;
    HashEntry *entry = arena_allocate_zeroed(&table->arena, 1, size);
    if (entry == NULL) {
        return error_out_of_memory(error);
    }
    entry->hash = hash;
    for (int i = 0; i < table->schema.count; i++) {
        entry->values[i] = values[i];
        TRY(value_keep(table->schema.types[i], &entry->values[i], &table->arena, error));
    }

    link_into_bucket(table, entry);
    *(table->count == 0 ? &table->first_added : &table->last_added->next_added) = entry;
    table->last_added = entry;
    table->count++;
    *added = entry;
    return STATUS_OK;
}

void hash_table_clear(HashTable *table)
{
    if (hash_table_bytes(table) > KEPT_BYTES) {
        hash_table_free(table);
    } else if (table->count > 0) {
        memset(table->buckets, 0, table->bucket_count * sizeof *table->buckets);
        arena_reset(&table->arena);
        table->count = 0;
        table->first_added = NULL;
    }
}

void hash_table_free(HashTable *table)
{
    arena_free(&table->arena);
    free(table->buckets);
    *table = (HashTable){
        .schema = table->schema, .key_count = table->key_count, .extra_bytes = table->extra_bytes};
}
