/*
 * The map from page numbers to offsets in the log.
 */
#include "storage/wal_index.h"

#include <stdlib.h>

#include "common/memory.h"
#include "common/random.h"
#include "storage/wal_record.h"

enum {
    SMALLEST_CAPACITY = 64
};

/* The entry for this page, or the vacant one where it would go. */
static WalEntry *probe(WalEntry *entries, size_t capacity, PageNumber page)
{
    size_t position = random_mix(page) & (capacity - 1);
    while (entries[position].occupied && entries[position].page != page) {
        position = (position + 1) & (capacity - 1);
    }
    return &entries[position];
}

uint64_t wal_index_find(const WalIndex *index, PageNumber page)
{
    return index->occupied == 0 ? NOT_IN_LOG : probe(index->entries, index->capacity, page)->offset;
}

static Status grow_table(WalIndex *index, Error *error)
{
    size_t capacity = index->capacity == 0 ? SMALLEST_CAPACITY : 2 * index->capacity;
    WalEntry *entries = calloc(capacity, sizeof *entries);
    if (entries == NULL) {
        return error_out_of_memory(error);
    }
    for (size_t i = 0; i < index->capacity; i++) {
        if (index->entries[i].occupied) {
            *probe(entries, capacity, index->entries[i].page) = index->entries[i];
        }
    }
    free(index->entries);
    index->entries = entries;
    index->capacity = capacity;
    return STATUS_OK;
}

Status wal_index_reserve(WalIndex *index, Error *error)
{
    if (2 * index->occupied >= index->capacity) {
        TRY(grow_table(index, error));
    }
    PendingFrame *pending = memory_reserve(index->pending, &index->pending_capacity,
                                           index->pending_count + 1, sizeof *pending);
    if (pending == NULL) {
        return error_out_of_memory(error);
    }
    index->pending = pending;
    return STATUS_OK;
}

void wal_index_add(WalIndex *index, PageNumber page, uint64_t offset, uint64_t checksum)
{
    WalEntry *entry = probe(index->entries, index->capacity, page);
    index->pending[index->pending_count++] = (PendingFrame){page, checksum, entry->offset};
    index->occupied += !entry->occupied;
    *entry = (WalEntry){.page = page, .occupied = true, .offset = offset};
}

uint64_t wal_index_digest(const WalIndex *index)
{
    uint64_t digest = 0;
    for (size_t i = 0; i < index->pending_count; i++) {
        digest = wal_digest_add(digest, index->pending[i].checksum);
    }
    return digest;
}

void wal_index_commit(WalIndex *index)
{
    index->pending_count = 0;
}

/* An entry that goes back to NOT_IN_LOG stays occupied, so that no probe sequence is broken. */
void wal_index_rollback(WalIndex *index)
{
    while (index->pending_count > 0) {
        const PendingFrame *frame = &index->pending[--index->pending_count];
        probe(index->entries, index->capacity, frame->page)->offset = frame->superseded_offset;
    }
}

static int compare_page_numbers(const void *left, const void *right)
{
    PageNumber first = *(const PageNumber *)left;
    PageNumber second = *(const PageNumber *)right;
    return (first > second) - (first < second);
}

Status wal_index_list(const WalIndex *index, PageNumber **pages, size_t *count, Error *error)
{
    *pages = malloc((index->occupied + 1) * sizeof **pages);
    if (*pages == NULL) {
        return error_out_of_memory(error);
    }
    *count = 0;
    for (size_t i = 0; i < index->capacity; i++) {
        if (index->entries[i].offset != NOT_IN_LOG) {
            (*pages)[(*count)++] = index->entries[i].page;
        }
    }
    qsort(*pages, *count, sizeof **pages, compare_page_numbers);
    return STATUS_OK;
}

void wal_index_free(WalIndex *index)
{
    free(index->entries);
    free(index->pending);
    *index = (WalIndex){0};
}
