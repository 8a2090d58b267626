/*
 * Recovery: reading the log from its start, keeping each whole commit and dropping the rest.
 *
 * It changes no page. It only rebuilds the log's index, after which the pager finds the committed
 * pages in the log just as it did before the crash. That is why a crash during recovery is
 * harmless, and why a read-only database can be recovered too.
 */
#include "storage/wal.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

typedef struct LogReader {
    File *file;
    uint64_t size;
    uint64_t offset; /* of the next record */
    uint64_t salt;
    uint64_t transaction; /* the one being read */
    uint32_t frame_count; /* its frames so far */
    uint64_t digest;
} LogReader;

static Status reader_start(LogReader *reader, Wal *wal, Error *error)
{
    *reader = (LogReader){
        .file = &wal->file,
        .offset = WAL_HEADER_BYTES,
        .salt = wal->header.salt,
        .transaction = 1,
    };
    return file_size(&wal->file, &reader->size, error);
}

/* STATUS_DONE if the log ends first. */
static Status read_bytes(LogReader *reader, void *bytes, size_t length, uint64_t offset,
                         Error *error)
{
    if (offset + length > reader->size) {
        return STATUS_DONE;
    }
    return file_read(reader->file, bytes, length, offset, error);
}

static Status accept_frame(LogReader *reader, const WalRecord *record, Error *error)
{
    uint8_t page[PAGE_BYTES];
    TRY(read_bytes(reader, page, sizeof page, record->offset + WAL_RECORD_BYTES, error));
    if (!page_is_intact(page, record->page) ||
        record->checksum != wal_record_checksum(record, page_checksum(page))) {
        return STATUS_DONE;
    }
    reader->offset += WAL_FRAME_BYTES;
    reader->frame_count++;
    reader->digest = wal_digest_add(reader->digest, record->checksum);
    return STATUS_OK;
}

static Status accept_commit(LogReader *reader, const WalRecord *record)
{
    if (record->kind != WAL_COMMIT || record->frame_count != reader->frame_count ||
        record->checksum != wal_record_checksum(record, reader->digest)) {
        return STATUS_DONE;
    }
    reader->offset += WAL_RECORD_BYTES;
    reader->transaction++;
    reader->frame_count = 0;
    reader->digest = 0;
    return STATUS_OK;
}

/* The next record, or STATUS_DONE at the first that is not exactly what should come next. */
static Status reader_next(LogReader *reader, WalRecord *record, Error *error)
{
    uint8_t bytes[WAL_RECORD_BYTES];
    TRY(read_bytes(reader, bytes, sizeof bytes, reader->offset, error));
    *record = wal_record_decode(bytes, reader->offset);
    if (record->salt != reader->salt || record->transaction != reader->transaction) {
        return STATUS_DONE;
    }
    return record->kind == WAL_FRAME ? accept_frame(reader, record, error)
                                     : accept_commit(reader, record);
}

static Status fail_damaged_log(const Wal *wal, uint64_t offset, Error *error)
{
    error_set(error, SQLSTATE_DATA_CORRUPTED, "the log \"%s\" is damaged at byte %" PRIu64,
              wal->path, offset);
    error_detail(error, "Going on would lose commits. Neither file has been changed.");
    error_hint(error,
               "To give up the commits from there on, keep a copy of both files, then cut the log "
               "to %" PRIu64 " bytes.",
               offset);
    return STATUS_ERROR;
}

/* Invariant 5. Records start at multiples of their size, so each such place is tried. */
static Status refuse_later_transactions(Wal *wal, LogReader *reader, Error *error)
{
    uint64_t broken_at = reader->offset;
    uint8_t bytes[512 * WAL_RECORD_BYTES];
    for (uint64_t start = broken_at; start < reader->size; start += sizeof bytes) {
        size_t length = reader->size - start < sizeof bytes ? reader->size - start : sizeof bytes;
        TRY(file_read(reader->file, bytes, length, start, error));
        for (size_t at = 0; at + WAL_RECORD_BYTES <= length; at += WAL_RECORD_BYTES) {
            WalRecord record = wal_record_decode(bytes + at, start + at);
            if (record.salt == reader->salt && record.transaction > reader->transaction) {
                return fail_damaged_log(wal, broken_at, error);
            }
        }
    }
    return STATUS_OK;
}

static Status replay(Wal *wal, Error *error)
{
    LogReader reader;
    TRY(reader_start(&reader, wal, error));

    WalRecord record;
    Status status;
    while ((status = reader_next(&reader, &record, error)) == STATUS_OK) {
        if (record.kind == WAL_FRAME) {
            TRY(wal_index_reserve(&wal->index, error));
            wal_index_add(&wal->index, record.page, record.offset, record.checksum);
        } else {
            wal_index_commit(&wal->index);
            wal->committed_end = reader.offset;
            wal->transaction = reader.transaction;
        }
    }
    TRY(status_unless_done(status));
    wal_index_rollback(&wal->index); /* the torn tail */
    return refuse_later_transactions(wal, &reader, error);
}

/*
 * A header lies in one sector and is synced before any frame. So no crash leaves a bad one with
 * anything after it, and what follows may be commits.
 */
static Status judge_bad_header(const Wal *wal, const uint8_t *bytes, uint64_t size, Error *error)
{
    if (wal_header_is_newer(bytes)) {
        error_set(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                  "the log \"%s\" has a format that is newer than this Pagoda's", wal->path);
        error_hint(error, "Open it with a later release. If none wrote it, the log is damaged.");
        return STATUS_ERROR;
    }
    return size > WAL_HEADER_BYTES ? fail_damaged_log(wal, 0, error) : STATUS_OK;
}

Status wal_recover(Wal *wal, uint64_t stamp, bool read_only, Error *error)
{
    OpenMode mode = read_only ? OPEN_READ_ONLY : OPEN_READ_WRITE;
    if (file_open(&wal->file, wal->database->io, wal->path, mode, error) != STATUS_OK) {
        return error_is(error, SQLSTATE_UNDEFINED_FILE) ? STATUS_OK : STATUS_ERROR;
    }
    LogReader reader;
    TRY(reader_start(&reader, wal, error));

    uint8_t bytes[WAL_HEADER_BYTES] = {0};
    TRY(status_unless_done(read_bytes(&reader, bytes, sizeof bytes, 0, error)));
    if (!wal_header_decode(bytes, &wal->header)) {
        return judge_bad_header(wal, bytes, reader.size, error);
    }
    wal->started = stamp == wal->header.base_stamp || stamp == wal->header.salt;
    return wal->started ? replay(wal, error) : STATUS_OK;
}

/* It may hold someone's commits, so it is kept, under a name that nothing will open. */
static Status set_aside(Wal *wal, Error *error)
{
    const Io *io = wal->database->io;
    uint64_t size;
    TRY(file_size(&wal->file, &size, error));
    if (size <= WAL_HEADER_BYTES) {
        return wal_remove(wal, error);
    }
    char aside[PATH_MAX + 32];
    snprintf(aside, sizeof aside, "%s.foreign-%016" PRIx64, wal->path, wal->header.salt);
    file_close(&wal->file);
    if (io->rename(io, wal->path, aside) != 0) {
        error_set_system(error, errno, "could not move aside \"%s\", another database's log",
                         wal->path);
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

Status wal_tidy(Wal *wal, Error *error)
{
    if (!file_is_open(&wal->file)) {
        return STATUS_OK;
    }
    if (!wal->started) {
        return set_aside(wal, error);
    }
    /*
     * If it was only the process that died, what we have read may not be on the disk yet. It must
     * be, before anything is built on it.
     */
    TRY(file_truncate(&wal->file, wal->committed_end, error));
    TRY(file_sync(&wal->file, error));
    return file_sync_directory(&wal->file, error);
}

Status wal_each_record(Wal *wal, WalVisitor visit, void *context, Error *error)
{
    if (!wal->started) {
        return STATUS_OK;
    }
    LogReader reader;
    TRY(reader_start(&reader, wal, error));

    WalRecord record;
    Status status;
    while ((status = reader_next(&reader, &record, error)) == STATUS_OK) {
        visit(context, &record, record.offset < wal->committed_end);
    }
    return status_unless_done(status);
}
