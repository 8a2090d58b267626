/*
 * Looking without touching.
 */
#include "buffer/inspect.h"

#include "buffer/frames.h"
#include "storage/pager.h"

Status buffer_peek(BufferPool *pool, PageNumber page, uint8_t copy[PAGE_BYTES], Error *error)
{
    const Frame *frame = page_table_find(pool, page);
    if (frame == NULL) {
        memset(copy, 0, PAGE_BYTES);
        return pager_read(pool->pager, page, copy, error);
    }
    memcpy(copy, frame->data, PAGE_BYTES);
    if (frame->dirty) {
        page_seal(copy, page); /* as it would be if it were written now */
    }
    return STATUS_OK;
}

void buffer_each_frame(const BufferPool *pool, void (*visit)(void *context, const Frame *frame),
                       void *context)
{
    const Frame *marker = &pool->unpinned;
    for (const Frame *frame = marker->newer; frame != marker; frame = frame->newer) {
        if (frame->page != NO_PAGE) {
            visit(context, frame);
        }
    }
    for (uint32_t i = 0; pool->counters.pins > 0 && i < pool->frames_used; i++) {
        if (pool->frames[i].pins > 0) {
            visit(context, &pool->frames[i]);
        }
    }
}

FileHeader buffer_file_header(const BufferPool *pool)
{
    return pool->pager->header;
}

bool buffer_owns_file(const BufferPool *pool, const char *path)
{
    return file_is_at(&pool->pager->file, path) || wal_is_at(&pool->pager->wal, path);
}

Status buffer_each_log_record(BufferPool *pool, WalVisitor visit, void *context, Error *error)
{
    return wal_each_record(&pool->pager->wal, visit, context, error);
}
