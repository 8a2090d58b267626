/*
 * Changing a heap. Each operation puts together three parts: space.c chooses the page, page.c
 * changes it, and overflow.c takes what no page can hold.
 */
#include "access/heap/heap.h"

#include "access/heap/list.h"
#include "access/heap/overflow.h"
#include "access/heap/page.h"
#include "access/heap/pin.h"
#include "access/heap/space.h"

Status heap_create(BufferPool *pool, Heap *heap, Error *error)
{
    Frame *first;
    TRY(buffer_allocate(pool, &first, error));
    first->data[0] = HEAP_KIND_FIRST;
    store_u32(first->data + HEAP_OWNER_OFFSET, first->page);
    *heap = (Heap){.pool = pool, .first_page = first->page};
    buffer_unpin(pool, first);
    return STATUS_OK;
}

Status heap_count_pages(const Heap *heap, uint32_t *pages, Error *error)
{
    Frame *first;
    TRY(heap_pin_first(heap, &first, error));
    *pages = load_u32(first->data + FIRST_PAGE_COUNT_OFFSET);
    buffer_unpin(heap->pool, first);
    return STATUS_OK;
}

/* The cell for a record: the record itself, or `stub` once the record is in overflow pages. */
static Status make_cell(const Heap *heap, Bytes record, uint8_t stub[STUB_BYTES], HeapCell *cell,
                        Error *error)
{
    if (record.length <= CELL_MAX_BYTES) {
        *cell = (HeapCell){.bytes = record};
        return STATUS_OK;
    }
    if (record.length > HEAP_RECORD_MAX_BYTES) {
        return FAIL(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED,
                    "row is too big: size %zu, maximum size %d", record.length,
                    HEAP_RECORD_MAX_BYTES);
    }
    *cell = (HeapCell){.bytes = {stub, STUB_BYTES}, .is_stub = true};
    return heap_overflow_write(heap, record, stub, error);
}

/* Frees the overflow pages behind a slot, if it has any. */
static Status free_overflow(const Heap *heap, const Frame *frame, unsigned slot, Error *error)
{
    if (!heap_slot_is_used(frame->data, slot) || !heap_slot_is_stub(frame->data, slot)) {
        return STATUS_OK;
    }
    OverflowWalk walk;
    const uint8_t *stub = heap_page_cell(frame->data, slot).bytes.data;
    TRY(heap_overflow_start(stub, frame->page, &walk, error));
    return heap_overflow_free(heap, walk, error);
}

/*
 * Pins the page of a record that is about to go, and frees its overflow pages. An empty slot is
 * XX001. An error leaves no pin.
 */
static Status pin_for_removal(const Heap *heap, RowId row, Frame **pinned, Error *error)
{
    unsigned slot = row_id_slot(row);
    TRY(heap_pin(heap, row_id_page(row), HEAP_KIND_DATA, pinned, error));
    Status status = heap_slot_is_used((*pinned)->data, slot)
                        ? free_overflow(heap, *pinned, slot, error)
                        : FAIL_DAMAGED(error, row_id_page(row), "slot %u holds no row", slot);
    if (status != STATUS_OK) {
        buffer_unpin(heap->pool, *pinned);
    }
    return status;
}

/* Puts the cell in the page that heap_space_find chooses, and gives its row id. No pin is left. */
static Status insert_cell(const Heap *heap, const HeapCell *cell, RowId *row, Error *error)
{
    Frame *frame;
    TRY(heap_space_find(heap, cell->bytes.length, &frame, error));
    *row = row_id_make(frame->page, heap_page_insert(frame->data, cell));
    buffer_mark_dirty(heap->pool, frame);
    buffer_unpin(heap->pool, frame);
    return STATUS_OK;
}

Status heap_insert(const Heap *heap, Bytes record, RowId *row, Error *error)
{
    uint8_t stub[STUB_BYTES];
    HeapCell cell;
    TRY(make_cell(heap, record, stub, &cell, error));
    return insert_cell(heap, &cell, row, error);
}

/*
 * Removes a record and its overflow pages, and offers the space for reuse through
 * heap_space_release. No other record's id changes, and no pin is left.
 */
Status heap_delete(const Heap *heap, RowId row, Error *error)
{
    Frame *frame;
    TRY(pin_for_removal(heap, row, &frame, error));
    heap_page_delete(frame->data, row_id_slot(row));
    buffer_mark_dirty(heap->pool, frame);
    return heap_space_release(heap, frame, error);
}

/*
 * Replaces a record, and frees the old one's overflow pages. If the new cell fits the same page it
 * keeps its slot. If not, the slot is emptied, the cell is inserted elsewhere, and *row becomes its
 * new id. A page that gains free bytes goes through heap_space_release. No pin is left.
 */
Status heap_update(const Heap *heap, RowId *row, Bytes record, Error *error)
{
    Frame *frame;
    TRY(pin_for_removal(heap, *row, &frame, error));
    uint8_t stub[STUB_BYTES];
    HeapCell cell;
    if (make_cell(heap, record, stub, &cell, error) != STATUS_OK) {
        buffer_unpin(heap->pool, frame);
        return STATUS_ERROR;
    }

    size_t free_before = heap_page_free_bytes(frame->data);
    bool stays = heap_page_replace(frame->data, row_id_slot(*row), &cell);
    if (!stays) {
        heap_page_delete(frame->data, row_id_slot(*row));
    }
    buffer_mark_dirty(heap->pool, frame);
    if (heap_page_free_bytes(frame->data) > free_before) {
        TRY(heap_space_release(heap, frame, error));
    } else {
        buffer_unpin(heap->pool, frame);
    }
    return stays ? STATUS_OK : insert_cell(heap, &cell, row, error);
}

/* Frees a data page and the overflow pages of its records, and moves *page along the chain. */
static Status destroy_data_page(const Heap *heap, PageNumber *page, Error *error)
{
    PageNumber number = *page;
    Frame *frame;
    TRY(heap_pin(heap, number, HEAP_KIND_DATA, &frame, error));
    *page = heap_link(frame->data, CHAIN_LIST, LINK_NEXT);

    Status status = interrupt_check(&heap->pool->interrupt, error);
    for (unsigned slot = 0; status == STATUS_OK && slot < heap_page_slot_count(frame->data);
         slot++) {
        status = free_overflow(heap, frame, slot, error);
    }
    buffer_unpin(heap->pool, frame);
    return status == STATUS_OK ? buffer_free(heap->pool, number, error) : status;
}

/* A cycle in the chain would come to a page that is free by then, which heap_pin refuses. */
Status heap_destroy(const Heap *heap, Error *error)
{
    Frame *first;
    TRY(heap_pin_first(heap, &first, error));
    PageNumber page = heap_link(first->data, CHAIN_LIST, LINK_NEXT);
    buffer_unpin(heap->pool, first);

    while (page != NO_PAGE) {
        TRY(destroy_data_page(heap, &page, error));
    }
    return buffer_free(heap->pool, heap->first_page, error);
}
