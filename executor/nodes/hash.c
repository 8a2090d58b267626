/*
 * Building a hash join's table, whole or in batches.
 */
#include "executor/nodes/hash.h"

#include <inttypes.h>

#include "executor/nodes/explain.h"

static Status add_to_table(Hash *hash, const Value *values, uint64_t hash_value, Error *error)
{
    HashEntry *added;
    TRY(hash_table_add(&hash->table, values, hash_value, &added, error));
    if (hash_table_bytes(&hash->table) > hash->most_bytes) {
        hash->most_bytes = hash_table_bytes(&hash->table);
        hash->most_buckets = hash->table.bucket_count;
    }
    return STATUS_OK;
}

static Status spill_table(Hash *hash, Error *error)
{
    for (HashEntry *entry = hash->table.first_added; entry != NULL; entry = entry->next_added) {
        TRY(spill_add(&hash->spill, hash->node.execution->workspace, entry->values, entry->hash,
                      error));
    }
    hash_table_clear(&hash->table);
    hash->batches = 0;
    return STATUS_OK;
}

static Status hash_start(Node *node, Error *error)
{
    ((Hash *)node)->batches = 1;
    return node_start(node->outer, error);
}

static Status hash_next(Node *node, Error *error)
{
    Hash *hash = (Hash *)node;
    const Value *values = hash->carrier.row.values;
    Status status = node_next(node->outer, error);
    if (status == STATUS_DONE) {
        node_stop(node->outer);
        TRY(spill_finish(&hash->spill, error));
    }
    TRY(status);
    TRY(project(&hash->carrier.row, error));
    if (!hash->keeps_null_keys && hash_key_has_null(hash, values)) {
        return STATUS_OK;
    }
    Workspace workspace = node->execution->workspace;
    if (hash_table_bytes(&hash->table) > workspace.work_mem) {
        TRY(spill_table(hash, error));
    }
    uint64_t hash_value = hash_table_hash(&hash->table, values);
    return hash_has_spilled(hash) ? spill_add(&hash->spill, workspace, values, hash_value, error)
                                  : add_to_table(hash, values, hash_value, error);
}

Status hash_load_batch(Hash *hash, uint64_t *last_hash, Error *error)
{
    hash_table_clear(&hash->table);
    hash->batches++;
    Status status;
    while ((status = spill_peek(&hash->spill, error)) == STATUS_OK) {
        if (spill_ends_batch(&hash->spill, &hash->table,
                             hash->node.execution->workspace.work_mem)) {
            *last_hash = hash->table.last_added->hash;
            return STATUS_OK;
        }
        TRY(add_to_table(hash, hash->carrier.row.values, hash->spill.hash, error));
        spill_take(&hash->spill);
    }
    *last_hash = UINT64_MAX;
    return status_unless_done(status);
}

static void hash_stop(Node *node)
{
    Hash *hash = (Hash *)node;
    hash_table_clear(&hash->table);
    spill_reset(&hash->spill);
}

static void hash_destroy(Node *node)
{
    Hash *hash = (Hash *)node;
    hash_table_free(&hash->table);
    carrier_free(&hash->carrier);
}

static void hash_explain(const Node *node, Explainer *explainer)
{
    const Hash *hash = (const Hash *)node;
    if (explain_has_run(explainer)) {
        explain_line(explainer, "Buckets: %zu  Batches: %" PRIu64 "  Memory Usage: %llukB",
                     hash->most_buckets, hash->batches, kilobytes(hash->most_bytes));
    }
}

static const NodeType hash_type = {
    .name = "Hash",
    .size = sizeof(Hash),
    .start = hash_start,
    .next = hash_next,
    .stop = hash_stop,
    .destroy = hash_destroy,
    .explain = hash_explain,
};

Status hash_carrier_create(const JoinSide *side, Carrier *carrier, Error *error)
{
    Execution *execution = side->node->execution;
    Arena *arena = execution->runtime.arena;
    ExpressionList carried = {0};
    TRY(expression_list_add_all(arena, &carried, side->keys, error));
    for (int i = 0; i < side->columns.count; i++) {
        if (expression_list_find(side->keys, side->columns.items[i]) < 0) {
            TRY(expression_list_add(arena, &carried, side->columns.items[i], error));
        }
    }
    return carrier_create(execution, carried, carrier, error);
}

Status hash_create(const JoinSide *side, bool keeps_null_keys, Node **created, Error *error)
{
    TRY(node_create(side->node->execution, &hash_type, side->node, NULL, created, error));
    Hash *hash = (Hash *)*created;
    hash->node.pins = 0;
    hash->keeps_null_keys = keeps_null_keys;
    hash->spill.carrier = &hash->carrier;
    TRY(hash_carrier_create(side, &hash->carrier, error));
    hash->table = (HashTable){.schema = hash->carrier.row.schema,
                              .key_count = side->keys.count,
                              .extra_bytes = sizeof(bool)};
    return STATUS_OK;
}
