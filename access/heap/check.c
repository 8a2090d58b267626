/*
 * Checking a heap: each page by itself, then that the chain, the room lists and the overflow chains
 * agree with their pages. It works on copies, and holds no pin.
 */
#include "access/heap/heap.h"
#include "access/heap/list.h"
#include "access/heap/overflow.h"
#include "access/heap/page.h"
#include "access/heap/pin.h"
#include "buffer/inspect.h"

typedef struct HeapCheck {
    const Heap *heap;
    Checker *checker;
    Census *census;
    uint8_t first[PAGE_BYTES];
    uint32_t members[1 + ROOM_LISTS]; /* pages of the chain that say they are on each room list */
    Error fault;
} HeapCheck;

/* Whether a step that was given check->fault went well. If not, that is a finding on `page`. */
static bool passes(HeapCheck *check, PageNumber page, Status status)
{
    if (status != STATUS_OK) {
        checker_report_error(check->checker, page, &check->fault);
    }
    return status == STATUS_OK;
}

static bool is_sound(HeapCheck *check, const uint8_t *page, PageNumber number, HeapPageKind kind)
{
    return passes(check, number, heap_verify_page(check->heap, page, number, kind, &check->fault));
}

static bool links_back(HeapCheck *check, const uint8_t *page, PageNumber number, int list,
                       PageNumber previous)
{
    return passes(check, number,
                  heap_link_verify(page, number, list, LINK_PREVIOUS, previous, &check->fault));
}

static void check_overflow(HeapCheck *check, const uint8_t *stub, PageNumber referrer)
{
    OverflowWalk walk;
    if (!passes(check, referrer, heap_overflow_start(stub, referrer, &walk, &check->fault))) {
        return;
    }
    while (walk.next != NO_PAGE) {
        PageNumber number = walk.next;
        uint8_t page[PAGE_BYTES];
        Bytes part;
        if (!checker_claim(check->checker, referrer, number, page) ||
            !is_sound(check, page, number, HEAP_KIND_OVERFLOW) ||
            !passes(check, number, heap_overflow_step(&walk, page, &part, &check->fault))) {
            return;
        }
        check->census->pages++;
        check->census->used_bytes += OVERFLOW_HEADER_BYTES + part.length;
        referrer = number;
    }
}

static void check_data_page(HeapCheck *check, const uint8_t *page, PageNumber number)
{
    check->census->entries += heap_page_used_slots(page);
    check->census->used_bytes += PAGE_USABLE_BYTES - heap_page_free_bytes(page);
    if (heap_page_used_slots(page) == 0) {
        checker_report(check->checker, number, "it holds no rows, and should have been freed");
    }
    check->members[page[DATA_ROOM_LIST_OFFSET]]++;
    for (unsigned slot = 0; slot < heap_page_slot_count(page); slot++) {
        if (heap_slot_is_used(page, slot) && heap_slot_is_stub(page, slot)) {
            check_overflow(check, heap_page_cell(page, slot).bytes.data, number);
        }
    }
}

/* Goes on past a page whose slots are unsound, but not past one that is no data page at all. */
static Status check_chain(HeapCheck *check, Error *error)
{
    PageNumber first_page = check->heap->first_page;
    PageNumber previous = NO_PAGE;
    uint32_t length = 0;
    for (PageNumber number = heap_link(check->first, CHAIN_LIST, LINK_NEXT); number != NO_PAGE;) {
        TRY(interrupt_check(&check->heap->pool->interrupt, error));
        uint8_t page[PAGE_BYTES];
        if (!checker_claim(check->checker, length == 0 ? first_page : previous, number, page)) {
            return STATUS_OK;
        }
        if (is_sound(check, page, number, HEAP_KIND_DATA)) {
            check_data_page(check, page, number);
        } else if (page_kind(page) != HEAP_KIND_DATA ||
                   load_u32(page + HEAP_OWNER_OFFSET) != first_page) {
            return STATUS_OK;
        }
        links_back(check, page, number, CHAIN_LIST, previous);
        check->census->pages++;
        length++;
        previous = number;
        number = heap_link(page, CHAIN_LIST, LINK_NEXT);
    }

    uint32_t counted = load_u32(check->first + FIRST_PAGE_COUNT_OFFSET);
    if (links_back(check, check->first, first_page, CHAIN_LIST, previous) && counted != length) {
        checker_report(check->checker, first_page, "it counts %u data pages, but the chain has %u",
                       counted, length);
    }
    return STATUS_OK;
}

static void check_room_list(HeapCheck *check, int list)
{
    PageNumber first_page = check->heap->first_page;
    PageNumber previous = NO_PAGE;
    uint32_t length = 0;
    for (PageNumber number = heap_link(check->first, list, LINK_NEXT); number != NO_PAGE;) {
        uint8_t page[PAGE_BYTES];
        if (!checker_is_claimed(check->checker, number)) {
            checker_report(check->checker, length == 0 ? first_page : previous,
                           "room list %d goes on to page %u, which is not in the chain", list,
                           number);
            return;
        }
        if (!passes(check, number, buffer_peek(check->heap->pool, number, page, &check->fault)) ||
            !is_sound(check, page, number, HEAP_KIND_DATA) ||
            !links_back(check, page, number, list, previous)) {
            return;
        }
        if (page[DATA_ROOM_LIST_OFFSET] != list) {
            checker_report(check->checker, number, "it is on room list %d, but says %u", list,
                           page[DATA_ROOM_LIST_OFFSET]);
        }
        length++;
        previous = number;
        number = heap_link(page, list, LINK_NEXT);
    }

    if (links_back(check, check->first, first_page, list, previous) &&
        length != check->members[list]) {
        checker_report(check->checker, first_page,
                       "room list %d has %u pages, but %u say that they are on it", list, length,
                       check->members[list]);
    }
}

Status heap_check(const Heap *heap, Checker *checker, Census *census, Error *error)
{
    *census = (Census){0};
    HeapCheck check = {.heap = heap, .checker = checker, .census = census};
    uint64_t findings_before = checker->findings;
    if (!checker_claim(checker, HEADER_PAGE, heap->first_page, check.first) ||
        !is_sound(&check, check.first, heap->first_page, HEAP_KIND_FIRST)) {
        return STATUS_OK;
    }
    census->pages = 1;
    census->used_bytes = FIRST_HEADER_BYTES;
    TRY(check_chain(&check, error));

    /* Against a broken chain, the room lists would only repeat its faults. */
    if (checker->findings == findings_before) {
        for (int list = 1; list <= ROOM_LISTS; list++) {
            check_room_list(&check, list);
        }
    }
    return STATUS_OK;
}
