/*
 * Page checksums, and the one way to say that a page is damaged.
 */
#include "storage/page.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/bytes.h"
#include "storage/checksum.h"

void page_seal(uint8_t *page, PageNumber number)
{
    store_u64(page + PAGE_USABLE_BYTES, checksum_of(page, PAGE_USABLE_BYTES, number));
}

bool page_is_intact(const uint8_t *page, PageNumber number)
{
    return page_checksum(page) == checksum_of(page, PAGE_USABLE_BYTES, number);
}

Status page_verify(const uint8_t *page, PageNumber number, Error *error)
{
    if (!page_is_intact(page, number)) {
        return FAIL_DAMAGED(error, number, "its checksum does not match its contents");
    }
    return STATUS_OK;
}

void page_set_damaged(Error *error, PageNumber number, const char *format, ...)
{
    char reason[ERROR_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);

    error_set(error, SQLSTATE_DATA_CORRUPTED, "page %u is damaged: %s", number, reason);
}
