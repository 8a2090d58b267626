/*
 * Reading a heap. A cursor keeps its current page pinned, so a record is a pointer into the pool:
 * nothing is copied or allocated, unless the record lies in overflow pages.
 */
#include "access/heap/heap.h"
#include "access/heap/list.h"
#include "access/heap/overflow.h"
#include "access/heap/page.h"
#include "access/heap/pin.h"

void heap_cursor_init(HeapCursor *cursor, const Heap *heap)
{
    *cursor = (HeapCursor){.heap = *heap};
}

/* Releases the cursor's pin, if it holds one. */
static void leave_page(HeapCursor *cursor)
{
    if (cursor->frame != NULL) {
        buffer_unpin(cursor->heap.pool, cursor->frame);
        cursor->frame = NULL;
    }
}

void heap_cursor_release(HeapCursor *cursor)
{
    leave_page(cursor);
    builder_free(&cursor->assembled);
    *cursor = (HeapCursor){.heap = cursor->heap};
}

static COLD Status assemble_record(HeapCursor *cursor, Bytes *record, Error *error)
{
    OverflowWalk walk;
    TRY(heap_overflow_start(record->data, cursor->frame->page, &walk, error));
    TRY(heap_overflow_read(&cursor->heap, walk, &cursor->assembled, error));
    *record = builder_bytes(&cursor->assembled);
    return STATUS_OK;
}

/* The record in a used slot of the cursor's page, wherever its bytes lie. */
static inline Status read_record(HeapCursor *cursor, unsigned slot, Bytes *record, Error *error)
{
    HeapCell cell = heap_page_cell(cursor->frame->data, slot);
    *record = cell.bytes;
    return cell.is_stub ? assemble_record(cursor, record, error) : STATUS_OK;
}

/*
 * The record with this id, or STATUS_DONE if its slot is empty or past the last. The row's page
 * becomes the cursor's one pinned page; if it is that already, no new pin is taken. A page that is
 * not a data page of this heap is XX001, which heap_pin sees to.
 */
Status heap_fetch(HeapCursor *cursor, RowId row, Bytes *record, Error *error)
{
    if (cursor->frame == NULL || cursor->frame->page != row_id_page(row)) {
        leave_page(cursor);
        Frame *frame;
        TRY(heap_pin(&cursor->heap, row_id_page(row), HEAP_KIND_DATA, &frame, error));
        cursor->frame = frame;
    }
    if (!heap_slot_is_used(cursor->frame->data, row_id_slot(row))) {
        return STATUS_DONE;
    }
    return read_record(cursor, row_id_slot(row), record, error);
}

/* Reads both ends of the chain. A scan that ends anywhere but at the last has missed rows. */
static Status start_scan(HeapCursor *cursor, Error *error)
{
    Frame *first;
    TRY(heap_pin_first(&cursor->heap, &first, error));
    cursor->next_page = heap_link(first->data, CHAIN_LIST, LINK_NEXT);
    cursor->last_page = heap_link(first->data, CHAIN_LIST, LINK_PREVIOUS);
    cursor->started = true;
    buffer_unpin(cursor->heap.pool, first);
    return STATUS_OK;
}

/*
 * Releases the cursor's page and pins the next of the chain, starting the scan if need be, with
 * cursor->next_slot at 0. After the last page it returns STATUS_DONE, however often it is called,
 * and holds no pin. A chain that is cut short or has a cycle is XX001.
 */
static Status next_page(HeapCursor *cursor, Error *error)
{
    leave_page(cursor);
    TRY(interrupt_check(&cursor->heap.pool->interrupt, error));
    if (!cursor->started) {
        TRY(start_scan(cursor, error));
    }
    PageNumber previous = cursor->page;
    if (cursor->next_page == NO_PAGE) {
        if (previous == cursor->last_page) {
            return STATUS_DONE;
        }
        return FAIL_DAMAGED(error, previous == NO_PAGE ? cursor->heap.first_page : previous,
                            "the chain ends here, and not at page %u", cursor->last_page);
    }

    TRY(heap_pin(&cursor->heap, cursor->next_page, HEAP_KIND_DATA, &cursor->frame, error));
    const uint8_t *page = cursor->frame->data;
    cursor->page = cursor->next_page;
    cursor->next_page = heap_link(page, CHAIN_LIST, LINK_NEXT);
    cursor->next_slot = 0;
    return heap_link_verify(page, cursor->page, CHAIN_LIST, LINK_PREVIOUS, previous, error);
}

/*
 * The next record of a scan and its id: the used slots of each page in order, and the pages in the
 * order of the chain. cursor->frame is NULL before the first page, and next_page moves it on.
 * Returns STATUS_DONE after the last record.
 */
Status heap_next(HeapCursor *cursor, RowId *row, Bytes *record, Error *error)
{
    for (;;) {
        const Frame *frame = cursor->frame;
        while (frame != NULL && cursor->next_slot < heap_page_slot_count(frame->data)) {
            unsigned slot = cursor->next_slot++;
            if (heap_slot_offset(frame->data, slot) != 0) {
                *row = row_id_make(frame->page, slot);
                return read_record(cursor, slot, record, error);
            }
        }
        TRY(next_page(cursor, error));
    }
}
