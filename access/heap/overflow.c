/*
 * Writing, reading and freeing chains of overflow pages.
 */
#include "access/heap/overflow.h"

#include "access/heap/pin.h"

Status heap_overflow_start(const uint8_t *stub, PageNumber holder, OverflowWalk *walk, Error *error)
{
    PageNumber first = load_u32(stub + STUB_PAGE_OFFSET);
    size_t length = load_u32(stub + STUB_LENGTH_OFFSET);
    if (first == NO_PAGE || length <= CELL_MAX_BYTES || length > HEAP_RECORD_MAX_BYTES) {
        return FAIL_DAMAGED(error, holder, "a stub cannot lead to %zu bytes at page %u", length,
                            first);
    }
    *walk = (OverflowWalk){.first = first, .next = first, .remaining = length};
    return STATUS_OK;
}

Status heap_overflow_step(OverflowWalk *walk, const uint8_t *page, Bytes *part, Error *error)
{
    PageNumber number = walk->next;
    if (load_u32(page + OVERFLOW_FIRST_OFFSET) != walk->first ||
        load_u32(page + OVERFLOW_REMAINING_OFFSET) != walk->remaining) {
        return FAIL_DAMAGED(error, number,
                            "it should start the last %zu bytes of the record at page %u",
                            walk->remaining, walk->first);
    }
    *part = (Bytes){page + OVERFLOW_HEADER_BYTES, heap_overflow_part_length(walk->remaining)};
    walk->remaining -= part->length;
    walk->next = load_u32(page + OVERFLOW_NEXT_OFFSET);
    if ((walk->next == NO_PAGE) != (walk->remaining == 0)) {
        return FAIL_DAMAGED(error, number, "it links to page %u with %zu bytes to come", walk->next,
                            walk->remaining);
    }
    return STATUS_OK;
}

/*
 * Copies a record of more than CELL_MAX_BYTES to new overflow pages, and fills in the stub that
 * leads to them. Every page but the last is full. It holds two pins at most, and none afterwards.
 */
Status heap_overflow_write(const Heap *heap, Bytes record, uint8_t stub[STUB_BYTES], Error *error)
{
    Frame *frame;
    TRY(buffer_allocate(heap->pool, &frame, error));
    PageNumber first = frame->page;
    store_u32(stub + STUB_LENGTH_OFFSET, record.length);
    store_u32(stub + STUB_PAGE_OFFSET, first);

    Status status = STATUS_OK;
    while (frame != NULL) {
        size_t length = heap_overflow_part_length(record.length);
        frame->data[0] = HEAP_KIND_OVERFLOW;
        store_u32(frame->data + HEAP_OWNER_OFFSET, heap->first_page);
        store_u32(frame->data + OVERFLOW_FIRST_OFFSET, first);
        store_u32(frame->data + OVERFLOW_REMAINING_OFFSET, record.length);
        memcpy(frame->data + OVERFLOW_HEADER_BYTES, record.data, length);
        record = (Bytes){record.data + length, record.length - length};

        Frame *next = NULL;
        if (record.length > 0) {
            status = buffer_allocate(heap->pool, &next, error);
            next = status == STATUS_OK ? next : NULL;
        }
        store_u32(frame->data + OVERFLOW_NEXT_OFFSET, next == NULL ? NO_PAGE : next->page);
        buffer_unpin(heap->pool, frame);
        frame = next;
    }
    return status;
}

/*
 * Replaces the builder's contents with the record that the walk leads to. It pins one page at a
 * time, and reads each through heap_overflow_step.
 */
Status heap_overflow_read(const Heap *heap, OverflowWalk walk, Builder *record, Error *error)
{
    builder_clear(record);
    while (walk.next != NO_PAGE) {
        Frame *frame;
        Bytes part;
        TRY(heap_pin(heap, walk.next, HEAP_KIND_OVERFLOW, &frame, error));
        Status status = heap_overflow_step(&walk, frame->data, &part, error);
        if (status == STATUS_OK) {
            builder_append(record, part.data, part.length);
        }
        buffer_unpin(heap->pool, frame);
        TRY(status);
    }
    return builder_status(record, error);
}

/* Gives each page of the chain back to the file, once heap_overflow_step has vouched for it. */
Status heap_overflow_free(const Heap *heap, OverflowWalk walk, Error *error)
{
    while (walk.next != NO_PAGE) {
        PageNumber page = walk.next;
        Frame *frame;
        Bytes part;
        TRY(heap_pin(heap, page, HEAP_KIND_OVERFLOW, &frame, error));
        Status status = heap_overflow_step(&walk, frame->data, &part, error);
        buffer_unpin(heap->pool, frame);
        TRY(status);
        TRY(buffer_free(heap->pool, page, error));
    }
    return STATUS_OK;
}
