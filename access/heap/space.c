/*
 * The policy of the room lists: which page takes a new cell, and what becomes of freed space.
 */
#include "access/heap/space.h"

#include "access/heap/list.h"
#include "access/heap/page.h"
#include "access/heap/pin.h"

enum {
    SMALLEST_LISTED_ROOM = 16,
    MISSES_PER_LIST = 4, /* bounds the pages that one insertion can touch */
};

/* The highest room list whose pages had this many bytes, or NO_ROOM_LIST. */
static int room_list_for(size_t bytes)
{
    int list = NO_ROOM_LIST;
    while (list < ROOM_LISTS && bytes >= (size_t)SMALLEST_LISTED_ROOM << list) {
        list++;
    }
    return list;
}

/* Takes the page off its room list, if it is on one, and puts it on `list`, if that is one. */
static Status move_to_room_list(const Heap *heap, Frame *first, Frame *frame, int list,
                                Error *error)
{
    int old_list = frame->data[DATA_ROOM_LIST_OFFSET];
    if (old_list != NO_ROOM_LIST) {
        TRY(heap_list_remove(heap, first, old_list, frame, error));
    }
    return list == NO_ROOM_LIST ? STATUS_OK : heap_list_append(heap, first, list, frame, error);
}

/*
 * Pins the page at the front of a room list if a cell of `length` bytes fits it. A page that is too
 * full moves to the list for its free bytes, but always to one below room_list_for(length), or to
 * none, so that such a cell never tries it twice; then the new front is tried. Returns STATUS_DONE,
 * with no new pin, when the list is empty or MISSES_PER_LIST pages were too full.
 */
static Status search_room_list(const Heap *heap, Frame *first, int list, size_t length,
                               Frame **found, Error *error)
{
    for (int misses = 0; misses < MISSES_PER_LIST; misses++) {
        PageNumber front = heap_link(first->data, list, LINK_NEXT);
        if (front == NO_PAGE) {
            break;
        }
        Frame *frame;
        TRY(heap_pin(heap, front, HEAP_KIND_DATA, &frame, error));
        if (heap_page_fits(frame->data, length)) {
            *found = frame;
            return STATUS_OK;
        }
        size_t room = heap_page_free_bytes(frame->data);
        int lower = room_list_for(room < length / 2 ? room : length / 2);
        Status status = move_to_room_list(heap, first, frame, lower, error);
        buffer_unpin(heap->pool, frame);
        TRY(status);
    }
    return STATUS_DONE;
}

/*
 * Pins the last page of the chain if there is one and a cell of `length` bytes fits it. Otherwise
 * it allocates a data page, appends it to the chain and leaves that one pinned. An error leaves no
 * new pin.
 */
static Status find_at_end(const Heap *heap, Frame *first, size_t length, Frame **found,
                          Error *error)
{
    PageNumber last = heap_link(first->data, CHAIN_LIST, LINK_PREVIOUS);
    if (last != NO_PAGE) {
        TRY(heap_pin(heap, last, HEAP_KIND_DATA, found, error));
        if (heap_page_fits((*found)->data, length)) {
            return STATUS_OK;
        }
        buffer_unpin(heap->pool, *found);
    }

    TRY(buffer_allocate(heap->pool, found, error));
    heap_page_init((*found)->data, heap->first_page);
    Status status = heap_list_append(heap, first, CHAIN_LIST, *found, error);
    if (status != STATUS_OK) {
        buffer_unpin(heap->pool, *found);
    }
    return status;
}

/* A heap that is being loaded has empty room lists, and one comparison shows it. */
static bool has_listed_room(const uint8_t *first)
{
    static const uint8_t all_empty[ROOM_LISTS * LINK_PAIR_BYTES] = {0};
    return memcmp(first + heap_link_offset(first, 1, LINK_PREVIOUS), all_empty, sizeof all_empty) !=
           0;
}

Status heap_space_find(const Heap *heap, size_t length, Frame **found, Error *error)
{
    Frame *first;
    TRY(heap_pin_first(heap, &first, error));

    Status status = STATUS_DONE;
    if (has_listed_room(first->data)) {
        int lowest = room_list_for(length);
        for (int list = lowest > 0 ? lowest : 1; list <= ROOM_LISTS && status == STATUS_DONE;
             list++) {
            status = search_room_list(heap, first, list, length, found, error);
        }
    }
    if (status == STATUS_DONE) {
        status = find_at_end(heap, first, length, found, error);
    }
    buffer_unpin(heap->pool, first);
    return status;
}

/*
 * Puts a page that has gained free bytes where it now belongs. With no cells left, that is off its
 * room list and off the chain. Otherwise it is on the room list for its free bytes, unless it is on
 * that one or a higher one already. The caller has pinned both pages, and unpins them.
 */
static Status relist_page(const Heap *heap, Frame *first, Frame *frame, Error *error)
{
    if (heap_page_used_slots(frame->data) == 0) {
        TRY(move_to_room_list(heap, first, frame, NO_ROOM_LIST, error));
        return heap_list_remove(heap, first, CHAIN_LIST, frame, error);
    }
    int list = room_list_for(heap_page_free_bytes(frame->data));
    if (list <= frame->data[DATA_ROOM_LIST_OFFSET]) {
        return STATUS_OK;
    }
    return move_to_room_list(heap, first, frame, list, error);
}

Status heap_space_release(const Heap *heap, Frame *frame, Error *error)
{
    PageNumber page = frame->page;
    bool is_empty = heap_page_used_slots(frame->data) == 0;

    Frame *first;
    Status status = heap_pin_first(heap, &first, error);
    if (status == STATUS_OK) {
        status = relist_page(heap, first, frame, error);
        buffer_unpin(heap->pool, first);
    }
    buffer_unpin(heap->pool, frame);
    return status == STATUS_OK && is_empty ? buffer_free(heap->pool, page, error) : status;
}
