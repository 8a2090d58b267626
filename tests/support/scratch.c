/*
 * Throw-away databases.
 */
#include "tests/support/scratch.h"

#include <stdio.h>
#include <stdlib.h>

static void insist(Status status, const Error *error)
{
    if (status != STATUS_OK) {
        printf("the scratch database failed: %s\n", error->message);
        exit(EXIT_FAILURE);
    }
}

static BufferPool *open_on(const Io *io, uint32_t frames)
{
    Error error;
    BufferPool *pool = NULL;
    BufferOptions options = {.mode = OPEN_OR_CREATE, .frames = frames, .io = io};
    insist(buffer_pool_open(SCRATCH_PATH, options, &pool, &error), &error);
    return pool;
}

static void close_pool(BufferPool *pool)
{
    if (pool->counters.pins != 0) {
        printf("pins held at the end: expected 0, got %u\n", pool->counters.pins);
        exit(EXIT_FAILURE);
    }
    Error error;
    insist(buffer_pool_close(pool, &error), &error);
}

BufferPool *scratch_open(uint32_t frames)
{
    return open_on(&memory_disk_create()->io, frames);
}

BufferPool *scratch_reopen(BufferPool *pool, uint32_t frames)
{
    Error error;
    const Io *io = pool->io;
    insist(buffer_commit(pool, &error), &error);
    close_pool(pool);
    return open_on(io, frames);
}

MemoryDisk *scratch_disk(const BufferPool *pool)
{
    return (MemoryDisk *)pool->io;
}

void scratch_close(BufferPool *pool)
{
    MemoryDisk *disk = scratch_disk(pool);
    close_pool(pool);
    memory_disk_destroy(disk);
}
