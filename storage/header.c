/*
 * Reading and writing the header page.
 */
#include "storage/header.h"

/* As in PNG, the odd bytes show up a file that was mangled by being copied as text. */
static const char magic[HEADER_MAGIC_BYTES] = "\x89Pagoda DB\r\n\x1a\n";

void header_encode(const FileHeader *header, uint8_t page[PAGE_BYTES])
{
    memset(page, 0, PAGE_BYTES);
    memcpy(page, magic, sizeof magic);
    store_u32(page + HEADER_VERSION_OFFSET, FORMAT_VERSION);
    store_u32(page + HEADER_PAGE_SIZE_OFFSET, PAGE_BYTES);
    store_u32(page + HEADER_PAGE_COUNT_OFFSET, header->page_count);
    store_u32(page + HEADER_FIRST_FREE_OFFSET, header->first_free);
    store_u32(page + HEADER_FREE_COUNT_OFFSET, header->free_count);
    store_u64(page + HEADER_STAMP_OFFSET, header->stamp);
    page_seal(page, HEADER_PAGE);
}

FileHeader header_decode(const uint8_t page[PAGE_BYTES])
{
    return (FileHeader){
        .page_count = load_u32(page + HEADER_PAGE_COUNT_OFFSET),
        .first_free = load_u32(page + HEADER_FIRST_FREE_OFFSET),
        .free_count = load_u32(page + HEADER_FREE_COUNT_OFFSET),
        .stamp = load_u64(page + HEADER_STAMP_OFFSET),
    };
}

/* True if the page would be intact with `length` bytes at `offset` put right. */
static bool is_intact_but_for(const uint8_t *page, size_t offset, const void *right, size_t length)
{
    uint8_t mended[PAGE_BYTES];
    memcpy(mended, page, PAGE_BYTES);
    memcpy(mended + offset, right, length);
    return page_is_intact(mended, HEADER_PAGE);
}

Status header_identify(const uint8_t page[PAGE_BYTES], const char *path, Error *error)
{
    if (memcmp(page, magic, sizeof magic) != 0) {
        if (is_intact_but_for(page, 0, magic, sizeof magic)) {
            return FAIL_DAMAGED(error, HEADER_PAGE, "its magic number is wrong");
        }
        return FAIL(error, SQLSTATE_WRONG_OBJECT_TYPE, "\"%s\" is not a Pagoda database", path);
    }
    uint32_t version = load_u32(page + HEADER_VERSION_OFFSET);
    if (version > FORMAT_VERSION) {
        error_set(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                  "\"%s\" has format version %u, which is newer than this Pagoda's %d", path,
                  version, FORMAT_VERSION);
        error_hint(error, "Open it with a later release. If none wrote it, page 0 is damaged.");
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

Status header_verify(const uint8_t page[PAGE_BYTES], Error *error)
{
    TRY(page_verify(page, HEADER_PAGE, error));
    if (load_u32(page + HEADER_VERSION_OFFSET) != FORMAT_VERSION ||
        load_u32(page + HEADER_PAGE_SIZE_OFFSET) != PAGE_BYTES) {
        return FAIL_DAMAGED(error, HEADER_PAGE, "its format version or page size is impossible");
    }
    FileHeader header = header_decode(page);
    if (header.first_free >= header.page_count || header.free_count >= header.page_count ||
        (header.first_free == NO_PAGE) != (header.free_count == 0)) {
        return FAIL_DAMAGED(error, HEADER_PAGE, "its page count and free list do not agree");
    }
    return STATUS_OK;
}
