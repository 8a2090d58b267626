/*
 * The pool's share of commit and rollback. The pool may write an uncommitted page whenever it
 * needs the frame (textbooks call this "steal"), and writes all dirty pages at commit ("force").
 * Both are safe because storage never lets an uncommitted page replace a committed one.
 */
#include <stdlib.h>

#include "buffer/frames.h"
#include "storage/pager.h"

static int by_falling_page_number(const void *left, const void *right)
{
    PageNumber first = (*(Frame *const *)left)->page;
    PageNumber second = (*(Frame *const *)right)->page;
    return (first < second) - (first > second);
}

static void sort_dirty_list(BufferPool *pool)
{
    qsort(pool->dirty_frames, pool->dirty_count, sizeof(Frame *), by_falling_page_number);
    for (uint32_t i = 0; i < pool->dirty_count; i++) {
        pool->dirty_frames[i]->dirty_position = i;
    }
}

/*
 * Writes back every dirty frame, pinned or not, in rising page order: neighbours then reach the
 * disk in one write. The pages stay in the pool.
 */
Status buffer_flush(BufferPool *pool, Error *error)
{
    sort_dirty_list(pool);
    while (pool->dirty_count > 0) {
        TRY(frame_write_back(pool, pool->dirty_frames[pool->dirty_count - 1], error));
    }
    return STATUS_OK;
}

Status buffer_commit(BufferPool *pool, Error *error)
{
    if (pool->dirty_count == 0 && !pool->pager->has_written) {
        return STATUS_OK;
    }
    TRY(buffer_flush(pool, error));
    TRY(pager_commit(pool->pager, error));
    buffer_observe(pool, (Event){.kind = EVENT_COMMIT});
    return STATUS_OK;
}

/*
 * Discards every frame that shows the transaction's changes. Those are the dirty ones, and also
 * clean ones whose page was written back since the last commit (see pager_is_uncommitted).
 */
static void discard_uncommitted_frames(BufferPool *pool)
{
    while (pool->dirty_count > 0) {
        frame_discard(pool, pool->dirty_frames[0]);
    }
    for (uint32_t i = 0; pool->pager->has_written && i < pool->frames_used; i++) {
        Frame *frame = &pool->frames[i];
        if (frame->page != NO_PAGE && pager_is_uncommitted(pool->pager, frame->page)) {
            frame_discard(pool, frame);
        }
    }
}

void buffer_rollback(BufferPool *pool)
{
    bool had_changes = pool->dirty_count > 0 || pool->pager->has_written;
    discard_uncommitted_frames(pool);
    pager_rollback(pool->pager);
    if (had_changes) {
        buffer_observe(pool, (Event){.kind = EVENT_ROLLBACK});
    }
}
