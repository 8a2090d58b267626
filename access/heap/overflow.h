/*
 * Records too big for a data page. The whole record goes to a chain of overflow pages, and its slot
 * keeps a stub.
 *
 *     stub: 9000 bytes at page 12 --> | 12: 9000 left | --> | 13: 4932 left | --> | 14: 864 left |
 *
 * Each page repeats where its chain starts and how many bytes are left, so a link into another
 * chain, or back into its own, is found out at once.
 */
#ifndef ACCESS_HEAP_OVERFLOW_H
#define ACCESS_HEAP_OVERFLOW_H

#include "access/heap/layout.h"

/* A place in a chain: what the next page must say of itself. */
typedef struct OverflowWalk {
    PageNumber first;
    PageNumber next; /* NO_PAGE at the end */
    size_t remaining;
} OverflowWalk;

/* How much of the remaining bytes one page takes. */
static inline size_t heap_overflow_part_length(size_t remaining)
{
    return remaining < OVERFLOW_CAPACITY ? remaining : OVERFLOW_CAPACITY;
}

/* The start of the chain that a stub leads to. The stub is on page `holder`. */
Status heap_overflow_start(const uint8_t *stub, PageNumber holder, OverflowWalk *walk,
                           Error *error);

/* Given the contents of walk->next, checks them, gives its part of the record and moves on. */
Status heap_overflow_step(OverflowWalk *walk, const uint8_t *page, Bytes *part, Error *error);

Status heap_overflow_write(const Heap *heap, Bytes record, uint8_t stub[STUB_BYTES], Error *error);
Status heap_overflow_read(const Heap *heap, OverflowWalk walk, Builder *record, Error *error);
Status heap_overflow_free(const Heap *heap, OverflowWalk walk, Error *error);

#endif
