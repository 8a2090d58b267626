/*
 * Sorting values and leaving out the repeats, within work_mem however many there are. It serves
 * count(DISTINCT x), where a tag tells the groups apart, and an index scan's IN list.
 *
 * A zeroed DistinctValues is ready. Add every value, finish, then take them with `next`.
 */
#ifndef EXECUTOR_NODES_DISTINCT_VALUES_H
#define EXECUTOR_NODES_DISTINCT_VALUES_H

#include "access/key.h"
#include "access/sort.h"

typedef struct DistinctValues {
    Sorter *sorter; /* NULL until a value is added */
    Builder key;    /* the latest that went in or came out */
    Builder tuple;
} DistinctValues;

/* Values are repeats only if their tags are the same too, and all tags have one length. */
Status distinct_values_add(DistinctValues *values, Workspace workspace, Bytes tag, KeyColumn column,
                           const Value *value, Error *error);
Status distinct_values_finish(DistinctValues *values, Error *error);

/* In the order of tag and then `column`. `tag` may be NULL. The value lasts until the next call. */
Status distinct_values_next(DistinctValues *values, void *tag, size_t tag_length, Value *value,
                            Error *error);

void distinct_values_reset(DistinctValues *values);
void distinct_values_free(DistinctValues *values);

#endif
