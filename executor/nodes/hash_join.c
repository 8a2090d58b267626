/*
 * Hash Join: puts the inner rows in a hash table, then looks up each outer row's key there.
 *
 * If the inner rows had to be spilled, the outer rows are spilled too. Both come back in the order
 * of their hash values, so each batch of inner rows meets just one stretch of the outer ones.
 */
#include "executor/nodes/hash.h"
#include "executor/nodes/join.h"

typedef struct HashJoin {
    JoinNode base;
    Hash *hash;
    Carrier outer_row; /* its keys first */
    Projection outer_keys;
    Spill outer_spill;

    uint64_t last_hash;   /* of the batch; UINT64_MAX in the last or only one */
    bool is_probing;      /* the batch has outer rows to come */
    uint64_t outer_hash;  /* of the current outer row */
    HashEntry *candidate; /* the next entry with that row's key, or the next to sweep */
} HashJoin;

static bool *entry_has_partner(const HashJoin *join, HashEntry *entry)
{
    return hash_entry_extra(&join->hash->table, entry);
}

/* Makes an entry the current row of the inner side. */
static void restore_entry(const HashJoin *join, const HashEntry *entry)
{
    carrier_restore(&join->hash->carrier, entry->values, join->hash->table.schema.count);
}

static Status spill_outer_rows(HashJoin *join, Error *error)
{
    const Node *node = &join->base.node;
    const Value *values = join->outer_row.row.values;
    Status status;
    while ((status = node_next(node->outer, error)) == STATUS_OK) {
        TRY(project(&join->outer_row.row, error));
        TRY(spill_add(&join->outer_spill, node->execution->workspace, values,
                      hash_table_hash(&join->hash->table, values), error));
    }
    TRY(status_unless_done(status));
    node_stop(node->outer);
    return spill_finish(&join->outer_spill, error);
}

static Status hash_join_start(Node *node, Error *error)
{
    HashJoin *join = (HashJoin *)node;
    Status status = node_start(node->inner, error);
    while (status == STATUS_OK) {
        status = node_next(node->inner, error);
    }
    TRY(status_unless_done(status));

    join->base.has_outer_row = false;
    join->candidate = NULL;
    join->last_hash = UINT64_MAX;
    join->is_probing = hash_has_spilled(join->hash) || join->hash->table.count > 0 ||
                       join->base.join.kind == JOIN_LEFT;
    if (join->is_probing) {
        TRY(node_start(node->outer, error));
    }
    if (hash_has_spilled(join->hash)) {
        TRY(spill_outer_rows(join, error));
        TRY(hash_load_batch(join->hash, &join->last_hash, error));
    }
    return STATUS_OK;
}

/* Moves to the batch's next outer row, and sets outer_keys.values and outer_hash. */
static Status read_outer_row(HashJoin *join, Error *error)
{
    if (!hash_has_spilled(join->hash)) {
        TRY(node_next(join->base.node.outer, error));
        TRY(project(&join->outer_keys, error));
        join->outer_hash = hash_table_hash(&join->hash->table, join->outer_keys.values);
        return STATUS_OK;
    }
    TRY(spill_peek(&join->outer_spill, error));
    if (join->outer_spill.hash > join->last_hash) {
        return STATUS_DONE;
    }
    spill_take(&join->outer_spill);
    const Projection *row = &join->outer_row.row;
    carrier_restore(&join->outer_row, row->values, row->schema.count);
    join->outer_hash = join->outer_spill.hash;
    return STATUS_OK;
}

/*
 * Gives the batch's next pair of partners, or STATUS_DONE once read_outer_row does.
 *
 * An outer row's candidates are the chain of entries that hash_table_find gives for its key; a key
 * with a NULL has none. Each is restored and tried with join_test_pair, and a partner is marked
 * through entry_has_partner. In a JOIN_LEFT, an outer row that found none comes out once, with
 * join_set_null on the inner side. The fields of the HashJoin remember the place from call to call.
 */
static Status probe(HashJoin *join, Error *error)
{
    JoinNode *base = &join->base;
    const HashTable *table = &join->hash->table;
    const Value *key = join->outer_keys.values;
    for (;;) {
        if (!base->has_outer_row) {
            TRY(read_outer_row(join, error));
            base->has_outer_row = true;
            base->has_partner = false;
            join->candidate = hash_key_has_null(join->hash, key)
                                  ? NULL
                                  : hash_table_find(table, key, join->outer_hash);
        }
        while (join->candidate != NULL) {
            HashEntry *entry = join->candidate;
            join->candidate = entry->next_with_key;
            restore_entry(join, entry);
            bool are_partners;
            TRY(join_test_pair(base, &are_partners, error));
            if (are_partners) {
                base->has_partner = *entry_has_partner(join, entry) = true;
                return STATUS_OK;
            }
        }
        base->has_outer_row = false;
        if (base->join.kind == JOIN_LEFT && !base->has_partner) {
            join_set_null(&base->join.inner);
            return STATUS_OK;
        }
    }
}

/*
 * For a JOIN_RIGHT, after probing: gives the next entry, from `candidate` on in the order they were
 * added, that found no partner, with join_set_null on the outer side. False if none is left.
 */
static bool sweep(HashJoin *join)
{
    while (join->candidate != NULL) {
        HashEntry *entry = join->candidate;
        join->candidate = entry->next_added;
        if (!*entry_has_partner(join, entry)) {
            restore_entry(join, entry);
            join_set_null(&join->base.join.outer);
            return true;
        }
    }
    return false;
}

static Status hash_join_next(Node *node, Error *error)
{
    HashJoin *join = (HashJoin *)node;
    for (;;) {
        if (join->is_probing) {
            Status status = probe(join, error);
            if (status != STATUS_DONE) {
                return status;
            }
            join->is_probing = false;
            bool sweeps = join->base.join.kind == JOIN_RIGHT;
            join->candidate = sweeps ? join->hash->table.first_added : NULL;
        }
        if (join->candidate != NULL && sweep(join)) {
            return STATUS_OK;
        }
        if (join->last_hash == UINT64_MAX) {
            return STATUS_DONE;
        }
        TRY(hash_load_batch(join->hash, &join->last_hash, error));
        join->is_probing = true;
    }
}

static void hash_join_stop(Node *node)
{
    spill_reset(&((HashJoin *)node)->outer_spill);
}

static void hash_join_destroy(Node *node)
{
    carrier_free(&((HashJoin *)node)->outer_row);
}

static void hash_join_explain(const Node *node, Explainer *explainer)
{
    static const char *const kinds[] = {
        [JOIN_INNER] = " Join", [JOIN_LEFT] = " Left Join", [JOIN_RIGHT] = " Right Join"};
    const JoinNode *base = (const JoinNode *)node;
    builder_append_string(explainer->text, kinds[base->join.kind]);
    explain_conditions(explainer, "Hash Cond", base->join.key_conditions);
    join_explain_conditions(base, explainer);
}

static const NodeType hash_join_type = {
    .name = "Hash",
    .size = sizeof(HashJoin),
    .start = hash_join_start,
    .next = hash_join_next,
    .stop = hash_join_stop,
    .destroy = hash_join_destroy,
    .explain = hash_join_explain,
};

Status hash_join_create(const Join *join, Node **created, Error *error)
{
    Node *hash;
    TRY(hash_create(&join->inner, join->kind == JOIN_RIGHT, &hash, error));
    TRY(node_create(hash->execution, &hash_join_type, join->outer.node, hash, created, error));
    HashJoin *node = (HashJoin *)*created;
    node->hash = (Hash *)hash;
    node->outer_spill.carrier = &node->outer_row;
    TRY(hash_carrier_create(&join->outer, &node->outer_row, error));
    node->outer_keys = node->outer_row.row;
    node->outer_keys.schema.count = join->outer.keys.count;
    return join_node_init(&node->base, join, error);
}
