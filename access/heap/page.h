/*
 * A slotted page. These functions see only its bytes, and know nothing of the pool.
 *
 *     0        32                              cells start                          4088
 *     +--------+--------+--------+--------+-----+--------+------+--------+-----------+----------+
 *     | header | slot 0 | slot 1 | slot 2 | gap | cell 2 | hole | cell 0 |   hole    | checksum |
 *     +--------+--------+--------+--------+-----+--------+------+--------+-----------+----------+
 *                        (empty)          -->  <--
 *
 * Slots grow up and cells grow down. A row id names a slot, never an offset, so a cell can move.
 *
 * Invariants:
 *   1. Cells lie between "cells start" and the checksum, and no two overlap.
 *   2. "Free bytes" is what the header, the slots and the cells leave: the gap and the holes.
 *   3. The last slot is in use.
 *
 * layout.h has the offsets. All but heap_page_verify trust the page.
 */
#ifndef ACCESS_HEAP_PAGE_H
#define ACCESS_HEAP_PAGE_H

#include "access/heap/layout.h"

/* What a slot points to: a record, or the stub of one that lies in overflow pages. */
typedef struct HeapCell {
    Bytes bytes;
    bool is_stub;
} HeapCell;

static inline unsigned heap_page_slot_count(const uint8_t *page)
{
    return load_u16(page + DATA_SLOT_COUNT_OFFSET);
}

static inline unsigned heap_page_used_slots(const uint8_t *page)
{
    return load_u16(page + DATA_USED_SLOTS_OFFSET);
}

static inline size_t heap_page_cells_start(const uint8_t *page)
{
    return load_u16(page + DATA_CELLS_START_OFFSET);
}

static inline size_t heap_page_free_bytes(const uint8_t *page)
{
    return load_u16(page + DATA_FREE_BYTES_OFFSET);
}

/* Where the slot itself lies. For the slot count, that is where the gap starts. */
static inline size_t heap_slot_position(unsigned slot)
{
    return DATA_HEADER_BYTES + (size_t)slot * SLOT_BYTES;
}

/* The offset of the slot's cell, or 0 if the slot is empty. */
static inline size_t heap_slot_offset(const uint8_t *page, unsigned slot)
{
    return load_u16(page + heap_slot_position(slot));
}

static inline size_t heap_slot_length(const uint8_t *page, unsigned slot)
{
    return load_u16(page + heap_slot_position(slot) + SLOT_LENGTH_OFFSET) & ~SLOT_STUB_FLAG;
}

static inline bool heap_slot_is_stub(const uint8_t *page, unsigned slot)
{
    return load_u16(page + heap_slot_position(slot) + SLOT_LENGTH_OFFSET) & SLOT_STUB_FLAG;
}

/* Any slot number may be asked about. */
static inline bool heap_slot_is_used(const uint8_t *page, unsigned slot)
{
    return slot < heap_page_slot_count(page) && heap_slot_offset(page, slot) != 0;
}

/* The cell of a slot that is in use. */
static inline HeapCell heap_page_cell(const uint8_t *page, unsigned slot)
{
    Bytes bytes = {page + heap_slot_offset(page, slot), heap_slot_length(page, slot)};
    return (HeapCell){bytes, heap_slot_is_stub(page, slot)};
}

/* Whether a cell of this length can be inserted, with a new slot if none is empty. */
static inline bool heap_page_fits(const uint8_t *page, size_t length)
{
    bool needs_slot = heap_page_used_slots(page) == heap_page_slot_count(page);
    return length + (needs_slot ? SLOT_BYTES : 0) <= heap_page_free_bytes(page);
}

void heap_page_init(uint8_t *page, PageNumber owner);
unsigned heap_page_insert(uint8_t *page, const HeapCell *cell);
void heap_page_delete(uint8_t *page, unsigned slot);
bool heap_page_replace(uint8_t *page, unsigned slot, const HeapCell *cell);
void heap_page_compact(uint8_t *page);

/* Fails with XX001 unless the invariants hold. The page may be any bytes. */
Status heap_page_verify(const uint8_t *page, PageNumber number, Error *error);

#endif
