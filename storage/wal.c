/*
 * Writing the log. recovery.c reads it back.
 */
#include "storage/wal.h"

#include <errno.h>
#include <stdio.h>

static const char suffix[] = "-wal";

/* Whether the path is some name of the database, with the suffix after it. */
static bool is_named_after_database(const Wal *wal, const char *path)
{
    size_t length = strlen(path);
    if (length < sizeof suffix || strcmp(path + length - strlen(suffix), suffix) != 0) {
        return false;
    }
    char database_path[PATH_MAX];
    snprintf(database_path, sizeof database_path, "%.*s", (int)(length - strlen(suffix)), path);
    return file_is_at(wal->database, database_path);
}

/* The lock is on the file, not on its name. If another database has that now, so has its log. */
static Status refuse_moved_database(const Wal *wal, Error *error)
{
    if (!is_named_after_database(wal, wal->path)) {
        return FAIL(error, SQLSTATE_UNDEFINED_FILE,
                    "database \"%s\" was moved or deleted while it was open", wal->database->path);
    }
    return STATUS_OK;
}

/* The log lies beside the real file, so that every path to a database leads to the same log. */
Status wal_init(Wal *wal, File *database, Error *error)
{
    wal->database = database;
    wal->batch.file = &wal->file;
    wal->checkpoint_bytes = WAL_CHECKPOINT_BYTES;
    wal_retire(wal);

    char real_path[PATH_MAX];
    if (database->io->resolve(database->io, database->path, real_path) != 0) {
        error_set_system(error, errno, "could not resolve \"%s\"", database->path);
        return STATUS_ERROR;
    }
    if (snprintf(wal->path, sizeof wal->path, "%s%s", real_path, suffix) >= (int)sizeof wal->path) {
        return FAIL(error, SQLSTATE_NAME_TOO_LONG, "the path of \"%s\" is too long",
                    database->path);
    }
    return refuse_moved_database(wal, error);
}

void wal_close(Wal *wal)
{
    file_close(&wal->file);
    wal_index_free(&wal->index);
}

bool wal_is_at(const Wal *wal, const char *path)
{
    return is_named_after_database(wal, path) || file_is_at(&wal->file, path);
}

static Status create_file(Wal *wal, Error *error)
{
    const Io *io = wal->database->io;
    TRY(refuse_moved_database(wal, error));
    TRY(file_open(&wal->file, io, wal->path, OPEN_OR_CREATE, error));
    io->copy_permissions(io, wal->database->descriptor, wal->file.descriptor);
    return file_sync_directory(&wal->file, error);
}

/*
 * The file keeps its usual size from one log to the next, because syncing a write that does not
 * lengthen a file is cheaper. What a huge transaction added is given back.
 */
static Status shrink_if_huge(Wal *wal, Error *error)
{
    uint64_t size;
    TRY(file_size(&wal->file, &size, error));
    if (size > 2 * wal->checkpoint_bytes) {
        TRY(file_truncate(&wal->file, wal->checkpoint_bytes, error));
    }
    return STATUS_OK;
}

Status wal_restart(Wal *wal, uint64_t stamp, Error *error)
{
    const Io *io = wal->database->io;
    if (!file_is_open(&wal->file)) {
        TRY(create_file(wal, error));
    }
    wal->header.base_stamp = stamp;
    if (io->random(io, &wal->header.salt, sizeof wal->header.salt) != 0) {
        error_set_system(error, errno, "could not get a salt for \"%s\"", wal->path);
        return STATUS_ERROR;
    }
    uint8_t bytes[WAL_HEADER_BYTES];
    wal_header_encode(&wal->header, bytes);
    TRY(file_write(&wal->file, bytes, sizeof bytes, 0, error));

    /*
     * The old header must be gone before any old frame is. Otherwise a power cut could leave the
     * first part of the old log, and recovery would replay it over newer pages.
     */
    TRY(file_sync(&wal->file, error));
    TRY(shrink_if_huge(wal, error));
    wal->started = true;
    return STATUS_OK;
}

void wal_retire(Wal *wal)
{
    wal_index_free(&wal->index);
    wal->started = false;
    wal->committed_end = WAL_HEADER_BYTES;
    wal->transaction = 1;
}

/* If a power cut brings the file back, replaying it changes nothing. So there is no sync. */
Status wal_remove(Wal *wal, Error *error)
{
    const Io *io = wal->database->io;
    bool is_ours = file_is_at(&wal->file, wal->path);
    file_close(&wal->file);
    if (is_ours && io->remove(io, wal->path) != 0 && errno != ENOENT) {
        error_set_system(error, errno, "could not remove \"%s\"", wal->path);
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

bool wal_has_page(const Wal *wal, PageNumber number)
{
    return wal_index_find(&wal->index, number) != NOT_IN_LOG;
}

bool wal_has_pending_page(const Wal *wal, PageNumber number)
{
    return wal_index_find(&wal->index, number) >= wal->committed_end;
}

bool wal_has_commits(const Wal *wal)
{
    return wal->committed_end > WAL_HEADER_BYTES;
}

Status wal_read(Wal *wal, PageNumber number, uint8_t *page, Error *error)
{
    uint64_t offset = wal_index_find(&wal->index, number) + WAL_RECORD_BYTES;
    return batch_read(&wal->batch, page, PAGE_BYTES, offset, error);
}

static uint64_t end_of_pending_frames(const Wal *wal)
{
    return wal->committed_end + wal->index.pending_count * WAL_FRAME_BYTES;
}

Status wal_write(Wal *wal, PageNumber number, const uint8_t *page, Error *error)
{
    TRY(wal_index_reserve(&wal->index, error));
    bool rewrite = wal_has_pending_page(wal, number);
    WalRecord record = {
        .kind = WAL_FRAME,
        .page = number,
        .salt = wal->header.salt,
        .transaction = wal->transaction,
        .offset = rewrite ? wal_index_find(&wal->index, number) : end_of_pending_frames(wal),
    };
    record.checksum = wal_record_checksum(&record, page_checksum(page));

    uint8_t frame[WAL_FRAME_BYTES];
    wal_record_encode(&record, frame);
    memcpy(frame + WAL_RECORD_BYTES, page, PAGE_BYTES);
    TRY(batch_write(&wal->batch, frame, sizeof frame, record.offset, error));

    if (rewrite) {
        size_t position = (record.offset - wal->committed_end) / WAL_FRAME_BYTES;
        wal->index.pending[position].checksum = record.checksum;
    } else {
        wal_index_add(&wal->index, number, record.offset, record.checksum);
    }
    return STATUS_OK;
}

/*
 * A write that reports failure may still have reached the disk. Unless the commit record is
 * durably cut off, nobody knows whether the transaction counts, and only recovery can find out.
 */
static void revoke_commit(Wal *wal, Error *error)
{
    Error ignored;
    if (file_truncate(&wal->file, wal->committed_end, &ignored) != STATUS_OK ||
        file_sync(&wal->file, &ignored) != STATUS_OK) {
        wal->file.sync_failed = true;
        error_hint(error, "Open the database again to see whether the transaction was committed.");
    }
}

Status wal_commit(Wal *wal, Error *error)
{
    WalRecord record = {
        .kind = WAL_COMMIT,
        .frame_count = (uint32_t)wal->index.pending_count,
        .salt = wal->header.salt,
        .transaction = wal->transaction,
        .offset = end_of_pending_frames(wal),
    };
    record.checksum = wal_record_checksum(&record, wal_index_digest(&wal->index));

    uint8_t bytes[WAL_RECORD_BYTES];
    wal_record_encode(&record, bytes);
    TRY(batch_write(&wal->batch, bytes, sizeof bytes, record.offset, error));
    if (batch_flush(&wal->batch, error) != STATUS_OK || file_sync(&wal->file, error) != STATUS_OK) {
        revoke_commit(wal, error);
        return STATUS_ERROR;
    }
    wal_index_commit(&wal->index);
    wal->committed_end = record.offset + WAL_RECORD_BYTES;
    wal->transaction++;
    return STATUS_OK;
}

/* Frames with no commit record count for nothing, so they are left to be overwritten. */
void wal_rollback(Wal *wal)
{
    bool was_huge = end_of_pending_frames(wal) > 2 * wal->checkpoint_bytes;
    if (was_huge && wal->index.pending_count > 0) {
        Error ignored; /* this only gives space back */
        file_truncate(&wal->file, wal->committed_end, &ignored);
    }
    batch_discard(&wal->batch);
    wal_index_rollback(&wal->index);
}
