/*
 * Deciding whether one page makes sense, before any other code trusts it.
 */
#include "access/heap/page.h"
#include "access/heap/pin.h"

static Status verify_header(const uint8_t *page, PageNumber number, Error *error)
{
    unsigned count = heap_page_slot_count(page);
    size_t cells_start = heap_page_cells_start(page);
    if (cells_start > PAGE_USABLE_BYTES || heap_slot_position(count) > cells_start) {
        return FAIL_DAMAGED(error, number, "it cannot have %u slots and cells from offset %zu",
                            count, cells_start);
    }
    if (count > 0 && heap_slot_offset(page, count - 1) == 0) {
        return FAIL_DAMAGED(error, number, "its last slot is empty");
    }
    if (page[DATA_ROOM_LIST_OFFSET] > ROOM_LISTS) {
        return FAIL_DAMAGED(error, number, "there is no room list %u", page[DATA_ROOM_LIST_OFFSET]);
    }
    return STATUS_OK;
}

/* For cells that are known to lie within the page. */
static Status verify_no_overlap(const uint8_t *page, PageNumber number, Error *error)
{
    uint8_t taken[PAGE_BYTES] = {0};
    for (unsigned slot = 0; slot < heap_page_slot_count(page); slot++) {
        size_t offset = heap_slot_offset(page, slot);
        size_t length = offset == 0 ? 0 : heap_slot_length(page, slot);
        if (memchr(taken + offset, 1, length) != NULL) {
            return FAIL_DAMAGED(error, number, "the cell of slot %u overlaps another", slot);
        }
        memset(taken + offset, 1, length);
    }
    return STATUS_OK;
}

Status heap_page_verify(const uint8_t *page, PageNumber number, Error *error)
{
    TRY(verify_header(page, number, error));

    unsigned count = heap_page_slot_count(page);
    unsigned used_slots = 0;
    size_t used_bytes = heap_slot_position(count);
    /* Cells that each lie below the one before, as on most pages, cannot overlap. */
    bool descending = true;
    size_t previous_offset = PAGE_USABLE_BYTES;
    for (unsigned slot = 0; slot < count; slot++) {
        size_t offset = heap_slot_offset(page, slot);
        size_t length = heap_slot_length(page, slot);
        if (offset == 0) {
            continue;
        }
        if (offset < heap_page_cells_start(page) || offset + length > PAGE_USABLE_BYTES) {
            return FAIL_DAMAGED(error, number, "slot %u points outside the cells", slot);
        }
        if (heap_slot_is_stub(page, slot) && length != STUB_BYTES) {
            return FAIL_DAMAGED(error, number, "slot %u has a stub of %zu bytes", slot, length);
        }
        descending &= offset + length <= previous_offset;
        previous_offset = offset;
        used_slots++;
        used_bytes += length;
    }

    if (!descending) {
        TRY(verify_no_overlap(page, number, error));
    }
    if (used_slots != heap_page_used_slots(page)) {
        return FAIL_DAMAGED(error, number, "it counts %u slots in use, but has %u",
                            heap_page_used_slots(page), used_slots);
    }
    if (used_bytes + heap_page_free_bytes(page) != PAGE_USABLE_BYTES) {
        return FAIL_DAMAGED(error, number, "it counts %zu free bytes, but has %zu",
                            heap_page_free_bytes(page), PAGE_USABLE_BYTES - used_bytes);
    }
    return STATUS_OK;
}

Status heap_verify_page(const Heap *heap, const uint8_t *page, PageNumber number, HeapPageKind kind,
                        Error *error)
{
    if (page_kind(page) != kind) {
        const char *expected = kind == HEAP_KIND_FIRST  ? "the first page"
                               : kind == HEAP_KIND_DATA ? "a data page"
                                                        : "an overflow page";
        return FAIL_DAMAGED(error, number, "it should be %s of a heap, but its kind is 0x%02x",
                            expected, page_kind(page));
    }
    PageNumber owner = load_u32(page + HEAP_OWNER_OFFSET);
    if (owner != heap->first_page) {
        return FAIL_DAMAGED(error, number, "it belongs to the heap at page %u, not at page %u",
                            owner, heap->first_page);
    }
    return kind == HEAP_KIND_DATA ? heap_page_verify(page, number, error) : STATUS_OK;
}
