/*
 * Page 0, the header of the database file.
 *
 *     offset  size  field
 *          0    16  magic: "\x89Pagoda DB\r\n\x1a\n" and two zero bytes
 *         16     4  format version
 *         20     4  page size
 *         24     4  page count, this page included
 *         28     4  first page of the free list, or 0
 *         32     4  number of free pages
 *         40     8  stamp
 *       4088     8  checksum
 *
 * The stamp ties the file to its log; wal.h says how. All the fields lie in the first disk sector,
 * so a power cut leaves either the old ones or the new ones. The 8 bytes after the stamp must stay
 * zero, or recovery could take this page's image in the log for a record of a later transaction.
 */
#ifndef STORAGE_HEADER_H
#define STORAGE_HEADER_H

#include "storage/page.h"

enum {
    FORMAT_VERSION = 1,

    HEADER_MAGIC_BYTES = 16,
    HEADER_VERSION_OFFSET = 16,
    HEADER_PAGE_SIZE_OFFSET = 20,
    HEADER_PAGE_COUNT_OFFSET = 24,
    HEADER_FIRST_FREE_OFFSET = 28,
    HEADER_FREE_COUNT_OFFSET = 32,
    HEADER_STAMP_OFFSET = 40,
};

typedef struct FileHeader {
    PageNumber page_count;
    PageNumber first_free;
    uint32_t free_count;
    uint64_t stamp;
} FileHeader;

/* Fills a whole page, checksum included. */
void header_encode(const FileHeader *header, uint8_t page[PAGE_BYTES]);

/* Reads the fields without judging them. */
FileHeader header_decode(const uint8_t page[PAGE_BYTES]);

/* Refuses a file that is not Pagoda's, or is of a newer format. It ignores the checksum. */
Status header_identify(const uint8_t page[PAGE_BYTES], const char *path, Error *error);

/* Fails with XX001 unless the checksum is right and the fields are possible. */
Status header_verify(const uint8_t page[PAGE_BYTES], Error *error);

#endif
