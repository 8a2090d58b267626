/*
 * A k-way merge through a binary heap, which has the input with the least record on top.
 */
#include "access/merge.h"

#include <stdlib.h>

enum {
    SMALLEST_BUFFER = 4096,      /* below this, reading costs more than another pass would */
    LARGEST_BUFFER = 128 * 1024, /* above this, a buffer only falls out of the cache */
    INPUT_OVERHEAD = sizeof(MergeInput) + sizeof(SortEntry),
};

Status merge_init(Merge *merge, uint64_t run_count, size_t largest_record, size_t budget,
                  Error *error)
{
    size_t least_buffer = largest_record > SMALLEST_BUFFER ? largest_record : SMALLEST_BUFFER;
    size_t fan_in = budget / (least_buffer + INPUT_OVERHEAD);
    fan_in = fan_in > run_count ? (size_t)run_count : fan_in;
    fan_in = fan_in < 2 ? 2 : fan_in;
    size_t share = budget / fan_in - INPUT_OVERHEAD;
    share = share > LARGEST_BUFFER ? LARGEST_BUFFER : share;

    *merge = (Merge){
        .fan_in = fan_in,
        .buffer_size = share < least_buffer ? least_buffer : share,
        .inputs = calloc(fan_in, sizeof(MergeInput)),
        .heap = calloc(fan_in, sizeof(SortEntry)),
    };
    return merge->inputs == NULL || merge->heap == NULL ? error_out_of_memory(error) : STATUS_OK;
}

static inline bool comes_before(const Merge *merge, SortEntry left, SortEntry right)
{
    if (UNLIKELY(entries_tie(left, right))) {
        return entry_key_is_less(left, merge->inputs[entry_place(left)].record.key, right,
                                 merge->inputs[entry_place(right)].record.key);
    }
    return entry_is_less(left, right);
}

/* Puts the entry at `hole` or below it, moving lesser entries up. */
static inline void sift_down(Merge *merge, size_t hole, SortEntry entry)
{
    SortEntry *heap = merge->heap;
    for (size_t child = 2 * hole + 1; child < merge->heap_size; child = 2 * hole + 1) {
        if (child + 1 < merge->heap_size) {
            child += comes_before(merge, heap[child + 1], heap[child]);
        }
        if (comes_before(merge, entry, heap[child])) {
            break;
        }
        heap[hole] = heap[child];
        hole = child;
    }
    heap[hole] = entry;
}

Status merge_start(Merge *merge, RunFile *runs, uint64_t *offset, Error *error)
{
    merge->heap_size = 0;
    merge->top_taken = false;
    while (merge->heap_size < merge->fan_in && *offset < runs->size) {
        size_t number = merge->heap_size;
        MergeInput *input = &merge->inputs[number];
        TRY(run_open(&input->reader, runs, *offset, merge->buffer_size, error));
        *offset = input->reader.end;
        Status status = run_next(&input->reader, &input->record, error);
        TRY(status_unless_done(status));
        if (status == STATUS_OK) {
            merge->heap[merge->heap_size++] = entry_make(input->record.key, 0, number);
        }
    }
    for (size_t i = merge->heap_size / 2; i-- > 0;) {
        sift_down(merge, i, merge->heap[i]);
    }
    return STATUS_OK;
}

/* Replaces the top input's record by its next, or drops the input if there is none. */
static Status advance_top(Merge *merge, Error *error)
{
    uint32_t number = entry_place(merge->heap[0]);
    MergeInput *input = &merge->inputs[number];
    Status status = run_next(&input->reader, &input->record, error);
    TRY(status_unless_done(status));
    sift_down(merge, 0,
              status == STATUS_OK ? entry_make(input->record.key, 0, number)
                                  : merge->heap[--merge->heap_size]);
    return STATUS_OK;
}

Status merge_next(Merge *merge, Record *record, Error *error)
{
    if (merge->top_taken) {
        TRY(advance_top(merge, error));
    }
    merge->top_taken = merge->heap_size > 0;
    if (!merge->top_taken) {
        return STATUS_DONE;
    }
    *record = merge->inputs[entry_place(merge->heap[0])].record;
    return STATUS_OK;
}

void merge_free(Merge *merge)
{
    for (size_t i = 0; merge->inputs != NULL && i < merge->fan_in; i++) {
        record_batch_free(&merge->inputs[i].reader.buffer);
    }
    free(merge->inputs);
    free(merge->heap);
    *merge = (Merge){0};
}
