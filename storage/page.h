/*
 * What all pages have in common.
 *
 *     0      1                                          4088       4096
 *     +------+------------------------------------------+----------+
 *     | kind | whatever the page's owner keeps here     | checksum |
 *     +------+------------------------------------------+----------+
 *
 * The checksum is storage's: it is set when a page is written and verified when it is read. It
 * covers the page's number too, so a good page in the wrong place is found out.
 *
 * The first byte says how to read the rest. Its high four bits name the owner: 0x0_ storage,
 * 0x1_ heap, 0x2_ B+ tree, 0x3_ Cormen's B-tree, 0x4_ R-tree. The header page starts with 0x89.
 */
#ifndef STORAGE_PAGE_H
#define STORAGE_PAGE_H

#include <stdbool.h>
#include <stdint.h>

#include "common/bytes.h"
#include "common/error.h"

typedef uint32_t PageNumber;

enum {
    PAGE_BYTES = 4096,
    PAGE_CHECKSUM_BYTES = 8,
    PAGE_USABLE_BYTES = PAGE_BYTES - PAGE_CHECKSUM_BYTES,

    /* Page 0 is the file's header, so everywhere else 0 can mean "no page". */
    HEADER_PAGE = 0,
    NO_PAGE = 0,

    /* A free page holds only its kind and the number of the next free page. */
    PAGE_KIND_FREE = 0x01,
    FREE_PAGE_NEXT_OFFSET = 4,
};

static inline uint8_t page_kind(const uint8_t *page)
{
    return page[0];
}

/* The checksum that the page carries, right or wrong. */
static inline uint64_t page_checksum(const uint8_t *page)
{
    return load_u64(page + PAGE_USABLE_BYTES);
}

/* Computes the checksum and stores it at the end of the page. */
void page_seal(uint8_t *page, PageNumber number);

bool page_is_intact(const uint8_t *page, PageNumber number);

/* Fails with XX001 unless the page is intact. */
Status page_verify(const uint8_t *page, PageNumber number, Error *error);

/* Like FAIL, for a page that cannot be right: XX001, "page 12 is damaged: <reason>". */
#define FAIL_DAMAGED(error, number, ...) \
    (page_set_damaged(error, number, __VA_ARGS__), STATUS_ERROR)

COLD void page_set_damaged(Error *error, PageNumber number, const char *format, ...)
    PRINTF_LIKE(3, 4);

#endif
