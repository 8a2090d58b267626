/*
 * The three kinds of page in a heap, byte by byte. Each says at offset 4 which heap it belongs to,
 * so a stray pointer is found out before anything is read through it. Unnamed bytes are zero.
 *
 * The first page holds no records. It holds the ends of the lists that list.h describes.
 *
 *     offset  size  field
 *          0     1  kind, 0x11
 *          4     4  owner: the heap's first page, so here its own number
 *          8     4  number of data pages
 *         16   9*8  for each list, the chain first: its last page (4) and its first (4), or 0
 *
 * A data page is slotted; page.h draws it.
 *
 *          0     1  kind, 0x12
 *          1     1  the room list that the page is on, or 0
 *          2     2  number of slots
 *          4     4  owner
 *          8     2  number of slots in use
 *         10     2  where the cells start
 *         12     2  free bytes: the gap and the holes together
 *         16     8  previous page (4) and next page (4) in the chain, or 0
 *         24     8  previous page (4) and next page (4) in the room list, or 0
 *         32   n*4  slots: the cell's offset (2), or 0 if the slot is empty; its length (2), plus
 *                   0x8000 if the cell is a stub
 *
 * A record too big for a data page lies in overflow pages. Its cell is then a stub: the record's
 * length (4) and its first overflow page (4).
 *
 *          0     1  kind, 0x13
 *          4     4  owner
 *          8     4  the record's first overflow page
 *         12     4  bytes of the record on this page and the later ones
 *         16     4  next overflow page, or 0
 *         20  4068  the bytes
 */
#ifndef ACCESS_HEAP_LAYOUT_H
#define ACCESS_HEAP_LAYOUT_H

#include "access/heap/heap.h"

typedef enum HeapPageKind {
    HEAP_KIND_FIRST = HEAP_PAGE_FAMILY | 1,
    HEAP_KIND_DATA = HEAP_PAGE_FAMILY | 2,
    HEAP_KIND_OVERFLOW = HEAP_PAGE_FAMILY | 3,
} HeapPageKind;

enum {
    HEAP_OWNER_OFFSET = 4,

    FIRST_PAGE_COUNT_OFFSET = 8,
    FIRST_LIST_ENDS_OFFSET = 16,

    DATA_ROOM_LIST_OFFSET = 1,
    DATA_SLOT_COUNT_OFFSET = 2,
    DATA_USED_SLOTS_OFFSET = 8,
    DATA_CELLS_START_OFFSET = 10,
    DATA_FREE_BYTES_OFFSET = 12,
    DATA_CHAIN_LINKS_OFFSET = 16,
    DATA_ROOM_LINKS_OFFSET = 24,
    DATA_HEADER_BYTES = 32,

    SLOT_BYTES = 4,
    SLOT_LENGTH_OFFSET = 2,
    SLOT_STUB_FLAG = 0x8000,
    CELL_MAX_BYTES = PAGE_USABLE_BYTES - DATA_HEADER_BYTES - SLOT_BYTES,

    STUB_LENGTH_OFFSET = 0,
    STUB_PAGE_OFFSET = 4,
    STUB_BYTES = 8,

    OVERFLOW_FIRST_OFFSET = 8,
    OVERFLOW_REMAINING_OFFSET = 12,
    OVERFLOW_NEXT_OFFSET = 16,
    OVERFLOW_HEADER_BYTES = 20,
    OVERFLOW_CAPACITY = PAGE_USABLE_BYTES - OVERFLOW_HEADER_BYTES,

    /* List 0 is the chain, and lists 1 to ROOM_LISTS are the room lists. */
    CHAIN_LIST = 0,
    NO_ROOM_LIST = 0,
    ROOM_LISTS = 8,
    LINK_PAIR_BYTES = 8,
    FIRST_HEADER_BYTES = FIRST_LIST_ENDS_OFFSET + (1 + ROOM_LISTS) * LINK_PAIR_BYTES,
};

#endif
