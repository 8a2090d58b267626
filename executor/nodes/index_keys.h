/*
 * Turning an IndexPath's keys into the conditions of an IndexQuery, each time a scan starts: only
 * then are the parameters, and a join's outer row, known.
 *
 * A path with an IN list makes one query for each distinct value, in the order of the scan.
 */
#ifndef EXECUTOR_NODES_INDEX_KEYS_H
#define EXECUTOR_NODES_INDEX_KEYS_H

#include "executor/nodes/distinct_values.h"
#include "executor/nodes/nodes.h"

typedef struct IndexKeys {
    const IndexPath *path;
    Workspace workspace;
    Projection *operands; /* for each key: its value and radius, or the values of its list */

    IndexCondition *conditions;
    int condition_count;
    IndexCondition *listed; /* the condition that takes each value of the list, or NULL */
    DistinctValues list;
    bool has_query;
} IndexKeys;

/* The path must last. */
Status index_keys_create(Execution *execution, const IndexPath *path, IndexKeys *keys,
                         Error *error);

Status index_keys_start(IndexKeys *keys, Error *error);

/* STATUS_DONE after the last query. There is none if no row can match, as with "a = NULL". */
Status index_keys_next(IndexKeys *keys, IndexQuery *query, Error *error);

void index_keys_stop(IndexKeys *keys);
void index_keys_free(IndexKeys *keys);

#endif
