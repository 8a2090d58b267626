/*
 * External merge sort of records, each a key and a payload, in the order of bytes_compare on the
 * keys. Records with equal keys stay in the order they were added. It keeps within work_mem,
 * except that a single record always fits.
 *
 * Add every record, call sorter_finish, then call sorter_next until STATUS_DONE.
 */
#ifndef ACCESS_SORT_H
#define ACCESS_SORT_H

#include "access/workspace.h"
#include "common/bytes.h"

typedef struct Sorter Sorter;

typedef struct SortStatistics {
    uint64_t records;
    uint64_t runs; /* written to disk; 0 if the sort stayed in memory */
    uint64_t memory_bytes;
    uint64_t disk_bytes;
} SortStatistics;

Status sorter_create(Workspace workspace, Sorter **created, Error *error);
Status sorter_add(Sorter *sorter, Bytes key, Bytes payload, Error *error);
Status sorter_finish(Sorter *sorter, Error *error);

/* The bytes are valid until the next call. */
Status sorter_next(Sorter *sorter, Bytes *key, Bytes *payload, Error *error);

SortStatistics sorter_statistics(const Sorter *sorter);

/* Makes the sorter as good as new, at any stage. A small sort after it allocates nothing. */
void sorter_reset(Sorter *sorter);

/* At any stage; NULL is fine. */
void sorter_destroy(Sorter *sorter);

#endif
