/*
 * Encoding the log's header and records.
 */
#include "storage/wal_record.h"

#include "storage/checksum.h"
#include "storage/header.h"

enum {
    MAGIC_BYTES = 8,
    VERSION_OFFSET = 8,
    PAGE_SIZE_OFFSET = 12,
    BASE_STAMP_OFFSET = 16,
    SALT_OFFSET = 24,
    HEADER_CHECKSUM_OFFSET = 56,

    RECORD_NUMBER_OFFSET = 4,
    RECORD_SALT_OFFSET = 8,
    RECORD_TRANSACTION_OFFSET = 16,
    RECORD_CHECKSUM_OFFSET = 24,
};

static const uint8_t magic[MAGIC_BYTES] = {'P', 'a', 'g', 'o', 'd', 'a', 'W', 'L'};

void wal_header_encode(const WalHeader *header, uint8_t bytes[WAL_HEADER_BYTES])
{
    memset(bytes, 0, WAL_HEADER_BYTES);
    memcpy(bytes, magic, sizeof magic);
    store_u32(bytes + VERSION_OFFSET, FORMAT_VERSION);
    store_u32(bytes + PAGE_SIZE_OFFSET, PAGE_BYTES);
    store_u64(bytes + BASE_STAMP_OFFSET, header->base_stamp);
    store_u64(bytes + SALT_OFFSET, header->salt);
    store_u64(bytes + HEADER_CHECKSUM_OFFSET, checksum_of(bytes, HEADER_CHECKSUM_OFFSET, 0));
}

/* A header is valid if it is exactly what we would have written for its stamp and salt. */
bool wal_header_decode(const uint8_t bytes[WAL_HEADER_BYTES], WalHeader *header)
{
    header->base_stamp = load_u64(bytes + BASE_STAMP_OFFSET);
    header->salt = load_u64(bytes + SALT_OFFSET);

    uint8_t expected[WAL_HEADER_BYTES];
    wal_header_encode(header, expected);
    return memcmp(bytes, expected, WAL_HEADER_BYTES) == 0;
}

bool wal_header_is_newer(const uint8_t bytes[WAL_HEADER_BYTES])
{
    return memcmp(bytes, magic, sizeof magic) == 0 &&
           load_u32(bytes + VERSION_OFFSET) > FORMAT_VERSION;
}

void wal_record_encode(const WalRecord *record, uint8_t bytes[WAL_RECORD_BYTES])
{
    store_u32(bytes, record->kind);
    store_u32(bytes + RECORD_NUMBER_OFFSET,
              record->kind == WAL_FRAME ? record->page : record->frame_count);
    store_u64(bytes + RECORD_SALT_OFFSET, record->salt);
    store_u64(bytes + RECORD_TRANSACTION_OFFSET, record->transaction);
    store_u64(bytes + RECORD_CHECKSUM_OFFSET, record->checksum);
}

WalRecord wal_record_decode(const uint8_t bytes[WAL_RECORD_BYTES], uint64_t offset)
{
    WalRecord record = {
        .kind = (WalRecordKind)load_u32(bytes),
        .salt = load_u64(bytes + RECORD_SALT_OFFSET),
        .transaction = load_u64(bytes + RECORD_TRANSACTION_OFFSET),
        .checksum = load_u64(bytes + RECORD_CHECKSUM_OFFSET),
        .offset = offset,
    };
    if (record.kind == WAL_FRAME) {
        record.page = load_u32(bytes + RECORD_NUMBER_OFFSET);
    } else {
        record.frame_count = load_u32(bytes + RECORD_NUMBER_OFFSET);
    }
    return record;
}

uint64_t wal_record_checksum(const WalRecord *record, uint64_t witness)
{
    uint8_t bytes[WAL_RECORD_BYTES];
    wal_record_encode(record, bytes);
    store_u64(bytes + RECORD_CHECKSUM_OFFSET, record->offset);
    return checksum_of(bytes, sizeof bytes, witness);
}

uint64_t wal_digest_add(uint64_t digest, uint64_t frame_checksum)
{
    uint8_t bytes[sizeof frame_checksum];
    store_u64(bytes, frame_checksum);
    return checksum_of(bytes, sizeof bytes, digest);
}
