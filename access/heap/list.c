/*
 * Linking and unlinking data pages. No link is changed without checking what it held.
 */
#include "access/heap/list.h"

#include "access/heap/pin.h"

Status heap_link_verify(const uint8_t *page, PageNumber number, int list, Link link,
                        PageNumber expected, Error *error)
{
    PageNumber found = heap_link(page, list, link);
    if (found != expected) {
        return FAIL_DAMAGED(error, number, "its %s link in %s is to page %u, not to page %u",
                            link == LINK_NEXT ? "forward" : "backward",
                            list == CHAIN_LIST ? "the chain" : "a room list", found, expected);
    }
    return STATUS_OK;
}

static void set_link(const Heap *heap, Frame *frame, int list, Link link, PageNumber target)
{
    store_u32(frame->data + heap_link_offset(frame->data, list, link), target);
    buffer_mark_dirty(heap->pool, frame);
}

/* Turns a link of `neighbour` away from one page and to another. */
static Status redirect(const Heap *heap, PageNumber neighbour, int list, Link link, PageNumber from,
                       PageNumber to, Error *error)
{
    Frame *frame;
    TRY(neighbour == NO_PAGE ? heap_pin_first(heap, &frame, error)
                             : heap_pin(heap, neighbour, HEAP_KIND_DATA, &frame, error));
    Status status = heap_link_verify(frame->data, frame->page, list, link, from, error);
    if (status == STATUS_OK) {
        set_link(heap, frame, list, link, to);
    }
    buffer_unpin(heap->pool, frame);
    return status;
}

static void note_membership(const Heap *heap, Frame *first, int list, Frame *member, bool joins)
{
    if (list == CHAIN_LIST) {
        uint8_t *count = first->data + FIRST_PAGE_COUNT_OFFSET;
        store_u32(count, joins ? load_u32(count) + 1 : load_u32(count) - 1);
        buffer_mark_dirty(heap->pool, first);
    } else {
        member->data[DATA_ROOM_LIST_OFFSET] = joins ? list : NO_ROOM_LIST;
        buffer_mark_dirty(heap->pool, member);
    }
}

Status heap_list_append(const Heap *heap, Frame *first, int list, Frame *member, Error *error)
{
    PageNumber last = heap_link(first->data, list, LINK_PREVIOUS);
    TRY(redirect(heap, last, list, LINK_NEXT, NO_PAGE, member->page, error));
    set_link(heap, first, list, LINK_PREVIOUS, member->page);
    set_link(heap, member, list, LINK_PREVIOUS, last);
    set_link(heap, member, list, LINK_NEXT, NO_PAGE);
    note_membership(heap, first, list, member, true);
    return STATUS_OK;
}

Status heap_list_remove(const Heap *heap, Frame *first, int list, Frame *member, Error *error)
{
    PageNumber previous = heap_link(member->data, list, LINK_PREVIOUS);
    PageNumber next = heap_link(member->data, list, LINK_NEXT);
    TRY(redirect(heap, previous, list, LINK_NEXT, member->page, next, error));
    TRY(redirect(heap, next, list, LINK_PREVIOUS, member->page, previous, error));
    set_link(heap, member, list, LINK_PREVIOUS, NO_PAGE);
    set_link(heap, member, list, LINK_NEXT, NO_PAGE);
    note_membership(heap, first, list, member, false);
    return STATUS_OK;
}
