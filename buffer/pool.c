/*
 * Making and unmaking a pool. All of its memory is allocated here, once.
 */
#include <stdlib.h>

#include "buffer/buffer.h"
#include "common/memory.h"
#include "storage/pager.h"

static void free_pool(BufferPool *pool)
{
    free(pool->memory);
    free(pool->frames);
    free(pool->buckets);
    free(pool->dirty_frames);
    free(pool);
}

static BufferPool *allocate_pool(uint32_t frame_count)
{
    BufferPool *pool = calloc(1, sizeof *pool);
    if (pool == NULL) {
        return NULL;
    }
    uint32_t bucket_count = 1;
    while (bucket_count < frame_count) {
        bucket_count *= 2;
    }
    pool->frame_count = frame_count;
    pool->bucket_mask = bucket_count - 1;
    pool->unpinned.older = &pool->unpinned;
    pool->unpinned.newer = &pool->unpinned;

    pool->memory = memory_allocate_large((size_t)frame_count * PAGE_BYTES);
    pool->frames = malloc(frame_count * sizeof(Frame));
    pool->buckets = calloc(bucket_count, sizeof(Frame *));
    pool->dirty_frames = malloc(frame_count * sizeof(Frame *));
    if (pool->memory == NULL || pool->frames == NULL || pool->buckets == NULL ||
        pool->dirty_frames == NULL) {
        free_pool(pool);
        return NULL;
    }
    return pool;
}

Status buffer_pool_open(const char *path, BufferOptions options, BufferPool **opened, Error *error)
{
    if (options.frames > BUFFER_MAX_FRAMES) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "a buffer pool can have at most %d frames", BUFFER_MAX_FRAMES);
    }
    BufferPool *pool = allocate_pool(options.frames == 0 ? BUFFER_DEFAULT_FRAMES : options.frames);
    if (pool == NULL) {
        return error_out_of_memory(error);
    }
    pool->io = options.io == NULL ? &posix_io : options.io;
    if (pager_open(path, options.mode, pool->io, &pool->pager, error) != STATUS_OK) {
        free_pool(pool);
        return STATUS_ERROR;
    }
    pool->read_only = pool->pager->read_only;
    *opened = pool;
    return STATUS_OK;
}

Status buffer_pool_close(BufferPool *pool, Error *error)
{
    if (pool == NULL) {
        return STATUS_OK;
    }
    Status status = pager_close(pool->pager, error);
    free_pool(pool);
    return status;
}

PageNumber buffer_page_count(const BufferPool *pool)
{
    return pool->pager->header.page_count;
}
