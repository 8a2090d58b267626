/*
 * A Batch gathers writes that follow one another in a file into one system call.
 *
 * It is for units of a fixed place and size, pages or log records: a read or a write lies either
 * wholly inside what is waiting or wholly outside it.
 */
#ifndef STORAGE_BATCH_H
#define STORAGE_BATCH_H

#include "storage/file.h"

enum {
    BATCH_BYTES = 256 * 1024
};

typedef struct Batch {
    File *file;
    uint64_t offset; /* where the waiting bytes belong */
    size_t length;
    uint8_t bytes[BATCH_BYTES];
} Batch;

/* On an error this write has not happened, and the earlier ones are still waiting. */
Status batch_write(Batch *batch, const void *bytes, size_t length, uint64_t offset, Error *error);

/* Sees the writes that are waiting. */
Status batch_read(Batch *batch, void *bytes, size_t length, uint64_t offset, Error *error);

Status batch_flush(Batch *batch, Error *error);

static inline void batch_discard(Batch *batch)
{
    batch->length = 0;
}

#endif
