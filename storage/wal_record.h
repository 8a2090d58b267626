/*
 * The bytes of the write-ahead log: a header, then records.
 *
 *     header                            record
 *      0   8  magic "PagodaWL"           0   4  kind: 1 frame, 2 commit
 *      8   4  format version             4   4  frame: its page; commit: its number of frames
 *     12   4  page size                  8   8  salt
 *     16   8  base stamp                16   8  transaction number, from 1 in each log
 *     24   8  salt                      24   8  checksum
 *     56   8  checksum                  32  4096  the page image (frames only)
 *
 * A record's checksum covers its first 24 bytes and its offset in the log. A frame also vouches
 * for its image through the image's own checksum, and a commit for its frames through its digest.
 */
#ifndef STORAGE_WAL_RECORD_H
#define STORAGE_WAL_RECORD_H

#include "storage/page.h"

enum {
    WAL_HEADER_BYTES = 64,
    WAL_RECORD_BYTES = 32,
    WAL_FRAME_BYTES = WAL_RECORD_BYTES + PAGE_BYTES,
};

typedef struct WalHeader {
    uint64_t base_stamp;
    uint64_t salt;
} WalHeader;

typedef enum WalRecordKind {
    WAL_FRAME = 1,
    WAL_COMMIT = 2,
} WalRecordKind;

typedef struct WalRecord {
    WalRecordKind kind;
    PageNumber page;      /* of a frame */
    uint32_t frame_count; /* of a commit */
    uint64_t salt;
    uint64_t transaction;
    uint64_t offset; /* where the record is in the log */
    uint64_t checksum;
} WalRecord;

/* `committed` is false for the records of a tail that recovery would drop. */
typedef void (*WalVisitor)(void *context, const WalRecord *record, bool committed);

void wal_header_encode(const WalHeader *header, uint8_t bytes[WAL_HEADER_BYTES]);
bool wal_header_decode(const uint8_t bytes[WAL_HEADER_BYTES], WalHeader *header);
bool wal_header_is_newer(const uint8_t bytes[WAL_HEADER_BYTES]);

/* `witness` is what the record vouches for: a frame's page checksum, or a commit's digest. */
uint64_t wal_record_checksum(const WalRecord *record, uint64_t witness);

/* A commit's digest starts at 0 and takes in the checksum of each of its frames, in order. */
uint64_t wal_digest_add(uint64_t digest, uint64_t frame_checksum);

void wal_record_encode(const WalRecord *record, uint8_t bytes[WAL_RECORD_BYTES]);
WalRecord wal_record_decode(const uint8_t bytes[WAL_RECORD_BYTES], uint64_t offset);

#endif
