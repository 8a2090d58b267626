/*
 * Throw-away databases for tests. They live on a disk in memory, so they are fast and leave
 * nothing behind. These functions end the test if they cannot do their job.
 */
#ifndef TESTS_SUPPORT_SCRATCH_H
#define TESTS_SUPPORT_SCRATCH_H

#include "buffer/buffer.h"
#include "tests/support/memory_disk.h"

#define SCRATCH_PATH "scratch.db"

/* A pool over a new, empty database. */
BufferPool *scratch_open(uint32_t frames);

/* Commits, closes and opens again, so that every page must come back from disk. */
BufferPool *scratch_reopen(BufferPool *pool, uint32_t frames);

/* The disk under a scratch pool, for a test that damages it or makes it fail. */
MemoryDisk *scratch_disk(const BufferPool *pool);

/* Ends the test if a pin is still held. */
void scratch_close(BufferPool *pool);

#endif
