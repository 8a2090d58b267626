/*
 * The buffer pool: a fixed number of frames that hold pages in memory, and the only way up to a
 * page.
 *
 * Rules for callers:
 *   1. Pin a page to use it, and unpin it once for each pin, on error paths too. frame->data is
 *      yours to read only in between.
 *   2. If you change a page, call buffer_mark_dirty before you unpin it.
 *   3. Hold few pins. Everything in Pagoda works in a pool of 16 frames.
 *   4. After an error in the middle of a change, just release your pins and return. Someone above
 *      calls buffer_rollback, which undoes every change since the last commit.
 *
 * There is no "begin": a transaction is whatever happened since the last commit or rollback.
 */
#ifndef BUFFER_BUFFER_H
#define BUFFER_BUFFER_H

#include "buffer/observer.h"
#include "common/error.h"
#include "common/interrupt.h"
#include "storage/io.h"
#include "storage/page.h"

enum {
    BUFFER_DEFAULT_FRAMES = 32768,
    BUFFER_MAX_FRAMES = 1 << 24,
};

typedef struct Frame Frame;

struct Frame {
    uint8_t *data;   /* PAGE_BYTES, aligned to PAGE_BYTES */
    PageNumber page; /* NO_PAGE in an empty frame */
    uint32_t pins;
    bool dirty;
    /*
     * A checksum shows that a page is as it was written, not that it makes sense. The page's owner
     * checks its structure and sets this; the pool clears it whenever the frame is filled anew.
     */
    bool verified;

    /* The pool's own. */
    uint32_t dirty_position;
    Frame *next_in_bucket;
    Frame *older;
    Frame *newer;
};

/* Callers may read these, and reset all but `pins`. */
typedef struct BufferCounters {
    uint64_t hits;
    uint64_t reads;
    uint64_t writes;
    uint64_t evictions;
    uint32_t pins;      /* held now */
    uint32_t most_pins; /* held at one time */
} BufferCounters;

typedef struct BufferPool {
    BufferCounters counters;
    Observer observer;
    Interrupt interrupt; /* long loops above the pool check this; the pool itself does not */
    const Io *io;        /* for temporary files */
    bool read_only;

    /* The pool's own. */
    struct Pager *pager;
    uint8_t *memory;
    Frame *frames;
    uint32_t frame_count;
    uint32_t frames_used; /* frames past these have never been touched */
    Frame **buckets;      /* the page table: page number -> chain of frames */
    uint32_t bucket_mask;
    Frame unpinned; /* head of the ring of unpinned frames; `newer` is the next victim */
    Frame **dirty_frames;
    uint32_t dirty_count;
} BufferPool;

typedef struct BufferOptions {
    OpenMode mode;   /* a file that cannot be written is opened read-only in any mode */
    uint32_t frames; /* 0 for BUFFER_DEFAULT_FRAMES */
    const Io *io;    /* NULL for the real system calls */
} BufferOptions;

/* Opens the database file, recovering it if need be. A new one has only its header page. */
Status buffer_pool_open(const char *path, BufferOptions options, BufferPool **opened, Error *error);

/*
 * Rolls back, folds the log into the database file and frees the pool, which may be NULL. On an
 * error the pool is freed all the same, and the commits are safe in the log.
 */
Status buffer_pool_close(BufferPool *pool, Error *error);

/* Fails with 53000 if every frame is pinned, and with XX001 if the page is damaged or absent. */
Status buffer_pin(BufferPool *pool, PageNumber page, Frame **pinned, Error *error);
void buffer_unpin(BufferPool *pool, Frame *frame);
void buffer_mark_dirty(BufferPool *pool, Frame *frame);

/* A page from the free list or the end of the file: zeroed, pinned and already dirty. */
Status buffer_allocate(BufferPool *pool, Frame **pinned, Error *error);

/* Puts a page, which must not be pinned, on the free list. */
Status buffer_free(BufferPool *pool, PageNumber page, Error *error);

/* Hands every dirty page to storage. That makes them clean, but not yet committed. */
Status buffer_flush(BufferPool *pool, Error *error);

/* Makes the transaction durable. If it fails, call buffer_rollback. */
Status buffer_commit(BufferPool *pool, Error *error);

/* Undoes the transaction. No changed page may be pinned. */
void buffer_rollback(BufferPool *pool);

/* Pages in the database, the header included. No chain of pages can be longer than this. */
PageNumber buffer_page_count(const BufferPool *pool);

/* Taking the event by value lets the compiler build it only when someone is listening. */
static ALWAYS_INLINE void buffer_observe(const BufferPool *pool, Event event)
{
    if (UNLIKELY(pool->observer.notify != NULL)) {
        Event announced = event;
        pool->observer.notify(pool->observer.context, &announced);
    }
}

#endif
