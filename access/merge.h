/*
 * Merging sorted runs that follow one another in a file. Of records with equal keys, those of the
 * earlier run come first.
 */
#ifndef ACCESS_MERGE_H
#define ACCESS_MERGE_H

#include "access/radix.h"

typedef struct MergeInput {
    RunReader reader;
    Record record; /* the first that has not been merged */
} MergeInput;

/* A zeroed Merge may be freed. */
typedef struct Merge {
    size_t fan_in; /* the most runs at a time */
    size_t buffer_size;
    MergeInput *inputs;
    SortEntry *heap; /* an entry for each unfinished input, whose number is its place */
    size_t heap_size;
    bool top_taken; /* the caller has the record of the top input, which must yet move on */
} Merge;

/* Shares `budget` among as many of the runs as it can, and never fewer than two. */
Status merge_init(Merge *merge, uint64_t run_count, size_t largest_record, size_t budget,
                  Error *error);

/* Starts on up to fan_in runs from `*offset`, and moves that past them. */
Status merge_start(Merge *merge, RunFile *runs, uint64_t *offset, Error *error);

/* The record is valid until the next call. STATUS_DONE when these runs are used up. */
Status merge_next(Merge *merge, Record *record, Error *error);

void merge_free(Merge *merge);

#endif
