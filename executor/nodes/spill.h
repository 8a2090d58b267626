/*
 * Where rows go when a hash table has outgrown work_mem. They come back in the order of their
 * hash values, so rows with one key are together and any stretch of them can be a batch. That is
 * the partitioning of a Grace hash join, done by the sorter.
 *
 * A zeroed Spill with its carrier set is ready. Add every row, finish, then peek and take.
 */
#ifndef EXECUTOR_NODES_SPILL_H
#define EXECUTOR_NODES_SPILL_H

#include "access/sort.h"
#include "executor/nodes/carrier.h"

typedef struct Spill {
    Carrier *carrier;
    Sorter *sorter; /* NULL until a row is added */
    bool has_peeked;
    bool has_ended;
    uint64_t hash; /* of the row that was peeked at */
} Spill;

Status spill_add(Spill *spill, Workspace workspace, const Value *values, uint64_t hash,
                 Error *error);
Status spill_finish(Spill *spill, Error *error);

/* Puts the first row not yet taken into the carrier's values, or gives STATUS_DONE. */
Status spill_peek(Spill *spill, Error *error);

/* Moves past that row. Its values last until the next peek. */
static inline void spill_take(Spill *spill)
{
    spill->has_peeked = false;
}

/* Whether the table is full, and the row that was peeked at cannot share a key with any in it. */
static inline bool spill_ends_batch(const Spill *spill, const HashTable *table, size_t work_mem)
{
    return table->count > 0 && hash_table_bytes(table) > work_mem &&
           table->last_added->hash != spill->hash;
}

/* Frees everything, and leaves the spill ready for use again. */
void spill_reset(Spill *spill);

#endif
