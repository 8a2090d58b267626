/*
 * The hash table of rows. Entries never move, and the buckets double to stay at most half full.
 */
#include "executor/expression/hash_table.h"

#include <stdlib.h>

enum {
    FIRST_BUCKET_COUNT = 64,
    KEPT_BYTES = 48 * 1024, /* below the least work_mem, so that an empty table is never full */
};

static Status grow(HashTable *table, Error *error)
{
    size_t count = table->bucket_count == 0 ? FIRST_BUCKET_COUNT : 2 * table->bucket_count;
    HashBucket *buckets = calloc(count, sizeof *buckets);
    if (buckets == NULL) {
        return error_out_of_memory(error);
    }
    for (size_t i = 0; i < table->bucket_count; i++) {
        if (table->buckets[i].entry != NULL) {
            size_t place = table->buckets[i].hash & (count - 1);
            while (buckets[place].entry != NULL) {
                place = (place + 1) & (count - 1);
            }
            buckets[place] = table->buckets[i];
        }
    }
    free(table->buckets);
    table->buckets = buckets;
    table->bucket_count = count;
    return STATUS_OK;
}

Status hash_table_add(HashTable *table, const Value *values, uint64_t hash, HashEntry **added,
                      Error *error)
{
    if (2 * table->buckets_used >= table->bucket_count) {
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

    HashBucket *bucket = hash_table_bucket(table, values, hash);
    table->buckets_used += bucket->entry == NULL;
    entry->next_with_key = bucket->entry;
    *bucket = (HashBucket){hash, entry};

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
        table->buckets_used = 0;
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
