/*
 * The three structures that keep track of frames. They are the pool's own: only buffer/ and its
 * tests include this.
 *
 * Invariants, for every frame in use:
 *   1. It is in the page table if, and only if, it holds a page.
 *   2. It is in the LRU ring if, and only if, it has no pins.
 *   3. It is in the dirty list if, and only if, it is dirty.
 *
 * The ring runs through pool->unpinned, a frame that is only a marker:
 *
 *     unpinned --newer--> next victim --newer--> ... --newer--> last unpinned --newer--> unpinned
 */
#ifndef BUFFER_FRAMES_H
#define BUFFER_FRAMES_H

#include "buffer/buffer.h"

Frame *page_table_find(const BufferPool *pool, PageNumber page);
void page_table_insert(BufferPool *pool, Frame *frame);
void page_table_remove(BufferPool *pool, Frame *frame);

void lru_insert_after(Frame *older, Frame *frame);
void lru_remove(Frame *frame);

/* Hands a dirty page to storage, and marks it clean. */
Status frame_write_back(BufferPool *pool, Frame *frame, Error *error);

/* Forgets the frame's page, changes and all. If it is not pinned, it is the next to be reused. */
void frame_discard(BufferPool *pool, Frame *frame);

#endif
