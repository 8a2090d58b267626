/*
 * Changing a slotted page. Each function finds and leaves the invariants of page.h true.
 */
#include "access/heap/page.h"

/* Adds to one of the header's two-byte counts. */
static void adjust(uint8_t *page, size_t field_offset, int change)
{
    store_u16(page + field_offset, load_u16(page + field_offset) + change);
}

/* The free bytes that lie in one piece, between the slots and the cells. */
static size_t gap_bytes(const uint8_t *page)
{
    return heap_page_cells_start(page) - heap_slot_position(heap_page_slot_count(page));
}

/* Copies the cell to `offset` and points the slot at it. It changes none of the header's counts. */
static inline void write_cell(uint8_t *page, unsigned slot, size_t offset, const HeapCell *cell)
{
    uint8_t *entry = page + heap_slot_position(slot);
    size_t length = cell->bytes.length;
    store_u16(entry, offset);
    store_u16(entry + SLOT_LENGTH_OFFSET, length | (cell->is_stub ? SLOT_STUB_FLAG : 0));
    if (length > 0) {
        memcpy(page + offset, cell->bytes.data, length);
    }
}

/* Like write_cell, at the top of the gap, which must be wide enough. It moves "cells start". */
static inline void push_cell(uint8_t *page, unsigned slot, const HeapCell *cell)
{
    adjust(page, DATA_CELLS_START_OFFSET, -(int)cell->bytes.length);
    write_cell(page, slot, heap_page_cells_start(page), cell);
}

/* Makes the slot empty. It changes none of the header's counts. */
static void clear_slot(uint8_t *page, unsigned slot)
{
    memset(page + heap_slot_position(slot), 0, SLOT_BYTES);
}

/*
 * Turns a zeroed page into an empty data page of the heap whose first page is `owner`: no slots,
 * the cells starting at PAGE_USABLE_BYTES, and every byte between the header and there free.
 */
void heap_page_init(uint8_t *page, PageNumber owner)
{
    page[0] = HEAP_KIND_DATA;
    store_u32(page + HEAP_OWNER_OFFSET, owner);
    store_u16(page + DATA_CELLS_START_OFFSET, PAGE_USABLE_BYTES);
    store_u16(page + DATA_FREE_BYTES_OFFSET, PAGE_USABLE_BYTES - DATA_HEADER_BYTES);
}

/*
 * Adds a cell for which heap_page_fits is true, and returns its slot: the lowest empty one, or else
 * a new one at the end. The page is compacted only if the gap cannot hold the cell and any new
 * slot. The counts of slots, used slots and free bytes are kept right.
 */
unsigned heap_page_insert(uint8_t *page, const HeapCell *cell)
{
    bool needs_slot = heap_page_used_slots(page) == heap_page_slot_count(page);
    size_t needed = cell->bytes.length + (needs_slot ? SLOT_BYTES : 0);
    if (gap_bytes(page) < needed) {
        heap_page_compact(page);
    }

    unsigned slot = 0;
    if (needs_slot) {
        slot = heap_page_slot_count(page);
        adjust(page, DATA_SLOT_COUNT_OFFSET, 1);
    } else {
        while (heap_slot_offset(page, slot) != 0) {
            slot++;
        }
    }
    adjust(page, DATA_USED_SLOTS_OFFSET, 1);
    adjust(page, DATA_FREE_BYTES_OFFSET, -(int)needed);
    push_cell(page, slot, cell);
    return slot;
}

/*
 * Empties a slot that is in use. Its cell becomes a hole, and no other cell moves. Empty slots at
 * the end of the array are given up, and their bytes are free too.
 */
void heap_page_delete(uint8_t *page, unsigned slot)
{
    adjust(page, DATA_USED_SLOTS_OFFSET, -1);
    adjust(page, DATA_FREE_BYTES_OFFSET, (int)heap_slot_length(page, slot));
    clear_slot(page, slot);

    unsigned count = heap_page_slot_count(page);
    while (count > 0 && heap_slot_offset(page, count - 1) == 0) {
        count--;
        adjust(page, DATA_FREE_BYTES_OFFSET, SLOT_BYTES);
    }
    store_u16(page + DATA_SLOT_COUNT_OFFSET, count);
}

/*
 * Gives a slot that is in use another cell. If the free bytes and the old cell's together are too
 * few, it returns false and leaves the page as it was.
 */
bool heap_page_replace(uint8_t *page, unsigned slot, const HeapCell *cell)
{
    size_t old_length = heap_slot_length(page, slot);
    size_t new_length = cell->bytes.length;
    if (new_length > old_length + heap_page_free_bytes(page)) {
        return false;
    }
    if (new_length <= old_length) {
        write_cell(page, slot, heap_slot_offset(page, slot), cell);
    } else {
        clear_slot(page, slot);
        if (gap_bytes(page) < new_length) {
            heap_page_compact(page);
        }
        push_cell(page, slot, cell);
    }
    adjust(page, DATA_FREE_BYTES_OFFSET, (int)old_length - (int)new_length);
    return true;
}

/*
 * Moves the cells together at the end of the page, so that the holes join the gap. Every cell keeps
 * its slot, and a stub stays a stub. The cells need not be in the order of their slots beforehand.
 */
void heap_page_compact(uint8_t *page)
{
    uint8_t before[PAGE_USABLE_BYTES];
    memcpy(before, page, sizeof before);

    store_u16(page + DATA_CELLS_START_OFFSET, PAGE_USABLE_BYTES);
    for (unsigned slot = 0; slot < heap_page_slot_count(before); slot++) {
        if (heap_slot_is_used(before, slot)) {
            HeapCell cell = heap_page_cell(before, slot);
            push_cell(page, slot, &cell);
        }
    }
}
