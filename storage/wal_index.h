/*
 * The log's index: for each page in the log, where its newest frame is. It lives only in memory,
 * and recovery rebuilds it by reading the log.
 *
 * The frames of the open transaction are "pending". Each remembers the frame it superseded, so a
 * rollback just puts the old offsets back, and a commit just forgets them. Neither can fail.
 *
 * A zeroed WalIndex is empty.
 */
#ifndef STORAGE_WAL_INDEX_H
#define STORAGE_WAL_INDEX_H

#include "storage/page.h"

enum {
    NOT_IN_LOG = 0 /* as an offset: the log's header is there, so no frame can be */
};

typedef struct WalEntry {
    PageNumber page;
    bool occupied;
    uint64_t offset;
} WalEntry;

typedef struct PendingFrame {
    PageNumber page;
    uint64_t checksum;
    uint64_t superseded_offset;
} PendingFrame;

typedef struct WalIndex {
    WalEntry *entries; /* a hash table with linear probing, at most half full */
    size_t capacity;
    size_t occupied;
    PendingFrame *pending; /* in the order of the log */
    size_t pending_count;
    size_t pending_capacity;
} WalIndex;

uint64_t wal_index_find(const WalIndex *index, PageNumber page);

/* Makes sure that the next wal_index_add has room. */
Status wal_index_reserve(WalIndex *index, Error *error);
void wal_index_add(WalIndex *index, PageNumber page, uint64_t offset, uint64_t checksum);

/* What the commit record of the pending frames vouches for. */
uint64_t wal_index_digest(const WalIndex *index);

void wal_index_commit(WalIndex *index);
void wal_index_rollback(WalIndex *index);

/* The pages in the log, in rising order, as an array for the caller to free. */
Status wal_index_list(const WalIndex *index, PageNumber **pages, size_t *count, Error *error);

/* Leaves the index empty. */
void wal_index_free(WalIndex *index);

#endif
