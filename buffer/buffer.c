/*
 * Pinning, unpinning and replacing pages. frames.h states the invariants.
 */
#include "buffer/frames.h"
#include "storage/pager.h"

/* Page numbers are dense, so their low bits are as good a hash as any. */
static Frame **bucket_of(const BufferPool *pool, PageNumber page)
{
    return &pool->buckets[page & pool->bucket_mask];
}

/* The frame that holds the page, or NULL. Each bucket is a chain through next_in_bucket. */
Frame *page_table_find(const BufferPool *pool, PageNumber page)
{
    Frame *frame = *bucket_of(pool, page);
    while (frame != NULL && frame->page != page) {
        frame = frame->next_in_bucket;
    }
    return frame;
}

/* Enters the frame under frame->page, which is not in the table yet. */
void page_table_insert(BufferPool *pool, Frame *frame)
{
    Frame **bucket = bucket_of(pool, frame->page);
    frame->next_in_bucket = *bucket;
    *bucket = frame;
}

/* Takes out a frame that is in the table, wherever it is in its chain. */
void page_table_remove(BufferPool *pool, Frame *frame)
{
    Frame **link = bucket_of(pool, frame->page);
    while (*link != frame) {
        link = &(*link)->next_in_bucket;
    }
    *link = frame->next_in_bucket;
}

/* Links the frame into the ring, as the next newer one after `older`. */
void lru_insert_after(Frame *older, Frame *frame)
{
    Frame *newer = older->newer;
    frame->older = older;
    frame->newer = newer;
    older->newer = frame;
    newer->older = frame;
}

/* Unlinks a frame that is in the ring. */
void lru_remove(Frame *frame)
{
    frame->older->newer = frame->newer;
    frame->newer->older = frame->older;
}

/* Sets the flag and adds the frame to the dirty list, unless it is dirty already. */
void buffer_mark_dirty(BufferPool *pool, Frame *frame)
{
    if (!frame->dirty) {
        frame->dirty = true;
        frame->dirty_position = pool->dirty_count;
        pool->dirty_frames[pool->dirty_count++] = frame;
    }
}

/* The dirty list has no order, so its last frame can fill the gap. */
static void mark_clean(BufferPool *pool, Frame *frame)
{
    Frame *last = pool->dirty_frames[--pool->dirty_count];
    last->dirty_position = frame->dirty_position;
    pool->dirty_frames[last->dirty_position] = last;
    frame->dirty = false;
}

/*
 * Writes a dirty frame with pager_write, marks it clean, counts the write and announces
 * EVENT_WRITE. If the write fails, the frame stays dirty.
 */
Status frame_write_back(BufferPool *pool, Frame *frame, Error *error)
{
    TRY(pager_write(pool->pager, frame->page, frame->data, error));
    mark_clean(pool, frame);
    pool->counters.writes++;
    buffer_observe(pool, (Event){.kind = EVENT_WRITE, .page = frame->page});
    return STATUS_OK;
}

void frame_discard(BufferPool *pool, Frame *frame)
{
    if (frame->dirty) {
        mark_clean(pool, frame);
    }
    page_table_remove(pool, frame);
    frame->page = NO_PAGE;
    if (frame->pins == 0) {
        lru_remove(frame);
        lru_insert_after(&pool->unpinned, frame);
    }
}

/* Frames come into use one at a time, so a pool larger than the database costs nothing. */
static void add_fresh_frame(BufferPool *pool)
{
    Frame *frame = &pool->frames[pool->frames_used];
    *frame = (Frame){.data = pool->memory + (size_t)pool->frames_used * PAGE_BYTES};
    pool->frames_used++;
    lru_insert_after(&pool->unpinned, frame);
}

/*
 * Empties an unpinned frame: writes its page back if it is dirty, discards it, counts the eviction
 * and announces EVENT_EVICT. If the write fails, the page stays.
 */
static Status evict(BufferPool *pool, Frame *victim, Error *error)
{
    if (victim->dirty) {
        TRY(frame_write_back(pool, victim, error));
    }
    PageNumber page = victim->page;
    frame_discard(pool, victim);
    pool->counters.evictions++;
    buffer_observe(pool, (Event){.kind = EVENT_EVICT, .page = page});
    return STATUS_OK;
}

/*
 * Finds an empty frame, which stays in the ring. The first choice is one that is empty already
 * (those wait at the ring's old end), then a fresh one while frames_used < frame_count, then the
 * least recently used, by evicting its page. Fails with 53000 if every frame is pinned.
 */
static Status find_empty_frame(BufferPool *pool, Frame **empty, Error *error)
{
    Frame *marker = &pool->unpinned;
    bool has_empty = marker->newer != marker && marker->newer->page == NO_PAGE;
    if (!has_empty && pool->frames_used < pool->frame_count) {
        add_fresh_frame(pool);
    }
    Frame *oldest = marker->newer;
    if (oldest == marker) {
        return FAIL(error, SQLSTATE_INSUFFICIENT_RESOURCES,
                    "all %u frames of the buffer pool are pinned", pool->frame_count);
    }
    *empty = oldest;
    return oldest->page == NO_PAGE ? STATUS_OK : evict(pool, oldest, error);
}

/* Makes an empty frame the home of a page whose bytes it now holds. */
static void assign_page(BufferPool *pool, Frame *frame, PageNumber page)
{
    frame->page = page;
    frame->verified = false;
    page_table_insert(pool, frame);
}

/* Adds a pin, which takes the frame out of the ring, and keeps `pins` and `most_pins` true. */
static void add_pin(BufferPool *pool, Frame *frame)
{
    if (frame->pins++ == 0) {
        lru_remove(frame);
    }
    if (++pool->counters.pins > pool->counters.most_pins) {
        pool->counters.most_pins = pool->counters.pins;
    }
}

/*
 * The miss: reads the page into an empty frame with pager_read, pins it, counts the read and
 * announces EVENT_MISS. A pointer to NO_PAGE is damage, XX001. If the read fails, the frame stays
 * empty. (Kept out of line, so that the hit has no registers to save.)
 */
NEVER_INLINE static Status pin_from_disk(BufferPool *pool, PageNumber page, Frame **pinned,
                                         Error *error)
{
    if (page == NO_PAGE) {
        return FAIL(error, SQLSTATE_DATA_CORRUPTED, "a pointer leads to page 0, the file's header");
    }
    Frame *frame;
    TRY(find_empty_frame(pool, &frame, error));
    TRY(pager_read(pool->pager, page, frame->data, error));
    assign_page(pool, frame, page);
    add_pin(pool, frame);
    pool->counters.reads++;
    *pinned = frame;
    buffer_observe(pool, (Event){.kind = EVENT_MISS, .page = page});
    return STATUS_OK;
}

/* Pins the page. If the pool has it, that is a hit: count it and announce EVENT_HIT. */
Status buffer_pin(BufferPool *pool, PageNumber page, Frame **pinned, Error *error)
{
    Frame *frame = page_table_find(pool, page);
    if (UNLIKELY(frame == NULL)) {
        return pin_from_disk(pool, page, pinned, error);
    }
    add_pin(pool, frame);
    pool->counters.hits++;
    *pinned = frame;
    buffer_observe(pool, (Event){.kind = EVENT_HIT, .page = page});
    return STATUS_OK;
}

/*
 * Releases one pin and announces EVENT_UNPIN. A frame that loses its last pin becomes the most
 * recently used.
 */
void buffer_unpin(BufferPool *pool, Frame *frame)
{
    pool->counters.pins--;
    if (--frame->pins == 0) {
        lru_insert_after(pool->unpinned.older, frame);
    }
    buffer_observe(pool, (Event){.kind = EVENT_UNPIN, .page = frame->page});
}

/*
 * Takes a page from pager_allocate and gives it a zeroed, pinned, dirty frame, with no read;
 * announces EVENT_ALLOCATE. The frame is found first, so that a full pool wastes no page. A page
 * that the pool holds as anything but free means that the free list is damaged, XX001.
 */
Status buffer_allocate(BufferPool *pool, Frame **pinned, Error *error)
{
    Frame *frame;
    PageNumber page;
    TRY(find_empty_frame(pool, &frame, error));
    TRY(pager_allocate(pool->pager, &page, error));

    Frame *stale = page_table_find(pool, page);
    if (stale != NULL && (stale->pins > 0 || stale->dirty)) {
        return FAIL_DAMAGED(error, page, "it is on the free list, but is in use");
    }
    if (stale != NULL) {
        frame_discard(pool, stale);
    }
    memset(frame->data, 0, PAGE_BYTES);
    assign_page(pool, frame, page);
    add_pin(pool, frame);
    buffer_mark_dirty(pool, frame);
    *pinned = frame;
    buffer_observe(pool, (Event){.kind = EVENT_ALLOCATE, .page = page});
    return STATUS_OK;
}

/*
 * Frees the page with pager_free, discards its frame if it has one, and announces EVENT_FREE.
 * Freeing a pinned page is XX001: two pointers must lead to it.
 */
Status buffer_free(BufferPool *pool, PageNumber page, Error *error)
{
    Frame *frame = page_table_find(pool, page);
    if (frame != NULL && frame->pins > 0) {
        return FAIL_DAMAGED(error, page, "it is being freed while it is pinned");
    }
    TRY(pager_free(pool->pager, page, error));
    if (frame != NULL) {
        frame_discard(pool, frame);
    }
    buffer_observe(pool, (Event){.kind = EVENT_FREE, .page = page});
    return STATUS_OK;
}
