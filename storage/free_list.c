/*
 * Allocating and freeing pages. The free pages form a stack: the header points to the last one
 * freed, and each points to the one before. They are written like any other page, so the list
 * commits and rolls back with everything else.
 */
#include "storage/pager.h"

/* A damaged list must never hand out a page that is in use, so each step is checked. */
static Status pop_free_page(Pager *pager, PageNumber *number, Error *error)
{
    FileHeader *header = &pager->header;
    uint8_t page[PAGE_BYTES];
    TRY(pager_read(pager, header->first_free, page, error));
    if (page_kind(page) != PAGE_KIND_FREE) {
        return FAIL_DAMAGED(error, header->first_free, "it is on the free list, but is not free");
    }
    PageNumber next = load_u32(page + FREE_PAGE_NEXT_OFFSET);
    if (next >= header->page_count || next == header->first_free ||
        (next == NO_PAGE) != (header->free_count == 1)) {
        return FAIL_DAMAGED(error, header->first_free, "the free list cannot go on to page %u",
                            next);
    }
    *number = header->first_free;
    header->first_free = next;
    header->free_count--;
    return STATUS_OK;
}

Status pager_allocate(Pager *pager, PageNumber *number, Error *error)
{
    TRY(pager_check_writable(pager, error));
    if (pager->header.first_free != NO_PAGE) {
        return pop_free_page(pager, number, error);
    }
    if (pager->header.page_count == UINT32_MAX) {
        return FAIL(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED,
                    "the database cannot grow beyond %u pages", UINT32_MAX);
    }
    *number = pager->header.page_count++;
    return STATUS_OK;
}

Status pager_free(Pager *pager, PageNumber number, Error *error)
{
    FileHeader *header = &pager->header;
    if (number == HEADER_PAGE || number >= header->page_count || number == header->first_free ||
        header->free_count + 1 >= header->page_count) {
        return FAIL(error, SQLSTATE_DATA_CORRUPTED, "page %u cannot be freed: it is not in use",
                    number);
    }
    uint8_t page[PAGE_BYTES] = {PAGE_KIND_FREE};
    store_u32(page + FREE_PAGE_NEXT_OFFSET, header->first_free);
    TRY(pager_write(pager, number, page, error));
    header->first_free = number;
    header->free_count++;
    return STATUS_OK;
}
