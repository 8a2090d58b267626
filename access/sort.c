/*
 * External merge sort, in the textbook's two phases.
 *
 *   1. Records gather in a batch. When it is full it is sorted (radix.c) and written as a run.
 *   2. The runs are merged (merge.c). While they are too many to merge at once, a pass merges
 *      them in groups into a new file. The last merge goes straight to the caller.
 *
 * If every record fits in the first batch, there is no file and no second phase. One block holds
 * all that the first phase needs, so that it is plain to see that it keeps within work_mem:
 *
 *     | records | an entry for each | as much again, for the radix sort |
 */
#include "access/sort.h"

#include <stdlib.h>

#include "access/merge.h"

enum {
    OUTPUT_SHARE = 8, /* the buffer for writing runs takes an eighth of work_mem at most */
    LARGEST_OUTPUT = 256 * 1024,
    LARGEST_BATCH = 1 << 30, /* a place in it must fit 32 bits */
    PREFETCH_DISTANCE = 24,
};

struct Sorter {
    Workspace workspace;
    size_t output_budget;
    size_t budget; /* the rest of work_mem: for the batch, and later for the merge */
    SortStatistics statistics;
    size_t largest_record;

    RecordBatch batch;
    size_t count;         /* of records in the batch */
    SortEntry *entries;   /* once the batch is sorted */
    size_t position;      /* of the next entry to hand out */
    size_t prefetch_span; /* from the first byte of an average record to its last, or a line on */

    RunFile runs;
    RecordBatch output;
    Merge merge;
};

Status sorter_create(Workspace workspace, Sorter **created, Error *error)
{
    Sorter *sorter = *created = calloc(1, sizeof *sorter);
    if (sorter == NULL) {
        return error_out_of_memory(error);
    }
    size_t work_mem = workspace.work_mem < LARGEST_BATCH ? workspace.work_mem : LARGEST_BATCH;
    size_t share = work_mem / OUTPUT_SHARE;
    sorter->workspace = workspace;
    sorter->output_budget = share < LARGEST_OUTPUT ? share : LARGEST_OUTPUT;
    sorter->budget = work_mem - sorter->output_budget;
    return STATUS_OK;
}

/* Where the entries start: after the records, aligned. */
static size_t entries_offset(size_t record_bytes)
{
    return (record_bytes + sizeof(SortEntry) - 1) / sizeof(SortEntry) * sizeof(SortEntry);
}

static size_t block_size(size_t record_bytes, size_t count)
{
    return entries_offset(record_bytes) + 2 * count * sizeof(SortEntry);
}

static Status sort_batch(Sorter *sorter, Error *error)
{
    if (sorter->count == 0) {
        return STATUS_OK;
    }
    const RecordBatch *batch = &sorter->batch;
    size_t size = block_size(batch->used, sorter->count);
    if (size > sorter->statistics.memory_bytes) {
        sorter->statistics.memory_bytes = size;
    }
    SortEntry *entries = (SortEntry *)(batch->bytes + entries_offset(batch->used));
    const uint8_t *next = batch->bytes;
    for (size_t i = 0; i < sorter->count && next != NULL; i++) {
        Record record = {0};
        uint32_t place = next - batch->bytes;
        next = record_read(next, batch->bytes + batch->used, &record);
        entries[i] = entry_make(record.key, 0, place);
    }
    size_t average_size = batch->used / sorter->count;
    sorter->prefetch_span = average_size < CACHE_LINE_BYTES ? average_size - 1 : CACHE_LINE_BYTES;
    sorter->entries = entries;
    sorter->position = 0;
    return radix_sort(batch, entries, entries + sorter->count, sorter->count,
                      sorter->workspace.interrupt, error);
}

/* Sorted order jumps about the batch, so records are fetched into the cache ahead of their turn. */
static inline Status next_of_batch(Sorter *sorter, Record *record)
{
    if (sorter->position == sorter->count) {
        return STATUS_DONE;
    }
    if (sorter->position + PREFETCH_DISTANCE < sorter->count) {
        const uint8_t *coming = sorter->batch.bytes +
                                entry_place(sorter->entries[sorter->position + PREFETCH_DISTANCE]);
        PREFETCH(coming);
        PREFETCH(coming + sorter->prefetch_span); /* a record often straddles two lines */
    }
    *record = entry_record(&sorter->batch, sorter->entries[sorter->position++]);
    return STATUS_OK;
}

static inline Status next_record(Sorter *sorter, Record *record, Error *error)
{
    TRY(interrupt_check(sorter->workspace.interrupt, error));
    return sorter->merge.fan_in > 0 ? merge_next(&sorter->merge, record, error)
                                    : next_of_batch(sorter, record);
}

/* Writes all that the batch, or the merge, has to give as one run. */
static Status write_run(Sorter *sorter, RunFile *runs, Error *error)
{
    TRY(run_begin(runs, sorter->workspace.io, error));
    Record record;
    Status status;
    while ((status = next_record(sorter, &record, error)) == STATUS_OK) {
        TRY(run_append(runs, &sorter->output, sorter->output_budget, record, error));
    }
    TRY(status_unless_done(status));
    return run_end(runs, &sorter->output, error);
}

static Status spill_batch(Sorter *sorter, Error *error)
{
    TRY(sort_batch(sorter, error));
    TRY(write_run(sorter, &sorter->runs, error));
    sorter->batch.used = 0;
    sorter->count = 0;
    sorter->statistics.runs++;
    sorter->statistics.disk_bytes = sorter->runs.size;
    return STATUS_OK;
}

Status sorter_add(Sorter *sorter, Bytes key, Bytes payload, Error *error)
{
    RecordBatch *batch = &sorter->batch;
    Record record = {key, payload};
    size_t size = record_size(record);
    if (block_size(batch->used + size, sorter->count + 1) > sorter->budget && sorter->count > 0) {
        TRY(spill_batch(sorter, error));
    }
    TRY(record_batch_reserve(batch, block_size(batch->used + size, sorter->count + 1),
                             sorter->budget, error));
    record_write(batch->bytes + batch->used, record);
    batch->used += size;
    sorter->count++;
    sorter->statistics.records++;
    sorter->largest_record = size > sorter->largest_record ? size : sorter->largest_record;
    return STATUS_OK;
}

/* Replaces the runs by fewer and longer ones. */
static Status merge_pass(Sorter *sorter, Error *error)
{
    RunFile longer = {0};
    Status status = STATUS_OK;
    for (uint64_t offset = 0; status == STATUS_OK && offset < sorter->runs.size;) {
        status = merge_start(&sorter->merge, &sorter->runs, &offset, error);
        if (status == STATUS_OK) {
            status = write_run(sorter, &longer, error);
        }
    }
    run_file_close(&sorter->runs);
    sorter->runs = longer;
    return status;
}

Status sorter_finish(Sorter *sorter, Error *error)
{
    if (sorter->runs.run_count == 0) {
        return sort_batch(sorter, error);
    }
    TRY(spill_batch(sorter, error));
    record_batch_free(&sorter->batch);
    TRY(merge_init(&sorter->merge, sorter->runs.run_count, sorter->largest_record, sorter->budget,
                   error));
    while (sorter->runs.run_count > sorter->merge.fan_in) {
        TRY(merge_pass(sorter, error));
    }
    record_batch_free(&sorter->output);
    uint64_t offset = 0;
    return merge_start(&sorter->merge, &sorter->runs, &offset, error);
}

Status sorter_next(Sorter *sorter, Bytes *key, Bytes *payload, Error *error)
{
    Record record;
    TRY(next_record(sorter, &record, error));
    *key = record.key;
    *payload = record.payload;
    return STATUS_OK;
}

SortStatistics sorter_statistics(const Sorter *sorter)
{
    return sorter->statistics;
}

void sorter_reset(Sorter *sorter)
{
    merge_free(&sorter->merge);
    run_file_close(&sorter->runs);
    record_batch_free(&sorter->output);
    record_batch_reset(&sorter->batch);
    sorter->count = 0;
    sorter->position = 0;
    sorter->largest_record = 0;
    sorter->statistics = (SortStatistics){0};
}

void sorter_destroy(Sorter *sorter)
{
    if (sorter != NULL) {
        sorter_reset(sorter);
        record_batch_free(&sorter->batch);
        free(sorter);
    }
}
