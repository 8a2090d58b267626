/*
 * Finding room for a cell, in a time that does not depend on the size of the heap.
 *
 * A deletion puts its page on the room list for its free bytes: list 1 for 16 or more, list 2 for
 * 32 or more, and so on to list 8 for 2048. An insertion tries the lists that suit its size, then
 * the last page of the chain, then a new page.
 *
 * Two rules keep this cheap and predictable:
 *   1. A list is a hint. Filling a page does not move it; it moves down when a cell fails to fit.
 *      So most insertions change one page.
 *   2. Only freeing space puts a page on a list. So a heap that was only ever appended to has its
 *      records in the order they came.
 */
#ifndef ACCESS_HEAP_SPACE_H
#define ACCESS_HEAP_SPACE_H

#include "access/heap/layout.h"

/* Pins a data page that a cell of `length` bytes, at most CELL_MAX_BYTES, fits in. */
Status heap_space_find(const Heap *heap, size_t length, Frame **found, Error *error);

/*
 * To be called when a pinned data page has gained free bytes. It takes over the pin, and releases
 * it even on an error. A page with no cells left goes back to the file's free list.
 */
Status heap_space_release(const Heap *heap, Frame *frame, Error *error);

#endif
