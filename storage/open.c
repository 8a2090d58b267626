/*
 * Opening and closing a database. Opening reads and judges everything before it writes anything,
 * so a file that is refused is left untouched.
 */
#include "storage/pager.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    SECTOR_BYTES = 512 /* what a disk writes whole or not at all */
};

static Status open_and_lock(Pager *pager, OpenMode mode, const Io *io, Error *error)
{
    mode = mode == OPEN_TO_SALVAGE ? OPEN_READ_ONLY : mode;
    pager->read_only = mode == OPEN_READ_ONLY;
    if (file_open(&pager->file, io, pager->path, mode, error) != STATUS_OK) {
        Error ignored; /* if reading fails too, the first refusal is the better explanation */
        if (!error_is(error, SQLSTATE_INSUFFICIENT_PRIVILEGE) ||
            file_open(&pager->file, io, pager->path, OPEN_READ_ONLY, &ignored) != STATUS_OK) {
            return STATUS_ERROR;
        }
        pager->read_only = true;
    }
    return file_lock(&pager->file, !pager->read_only, error);
}

/*
 * There is no log yet to repair a torn header. So its first sector goes to disk alone: whenever
 * the power fails, the file is either empty or plainly ours, and is_unfinished knows it.
 */
static Status create_header(Pager *pager, Error *error)
{
    const Io *io = pager->file.io;
    if (pager->read_only) {
        return FAIL(error, SQLSTATE_WRONG_OBJECT_TYPE, "\"%s\" is empty, not a Pagoda database",
                    pager->path);
    }
    pager->committed = (FileHeader){.page_count = 1};
    if (io->random(io, &pager->committed.stamp, sizeof pager->committed.stamp) != 0) {
        error_set_system(error, errno, "could not get a stamp for \"%s\"", pager->path);
        return STATUS_ERROR;
    }
    uint8_t page[PAGE_BYTES];
    header_encode(&pager->committed, page);
    TRY(file_write(&pager->file, page, SECTOR_BYTES, 0, error));
    TRY(file_sync(&pager->file, error));
    TRY(file_write(&pager->file, page, PAGE_BYTES, 0, error));
    TRY(file_sync(&pager->file, error));
    return file_sync_directory(&pager->file, error);
}

/* True for a file whose creation was cut short. Nothing was ever committed to it. */
static bool is_unfinished(const Pager *pager, const uint8_t *page, uint64_t size)
{
    return size == 0 || (size <= PAGE_BYTES && header_decode(page).page_count == 1 &&
                         page_checksum(page) == 0 && !wal_has_commits(&pager->wal));
}

/* The newest pages may be in the log alone; any other must be in the file. */
static Status refuse_truncated(const Pager *pager, uint64_t size, Error *error)
{
    for (uint64_t page = size / PAGE_BYTES; page < pager->committed.page_count; page++) {
        if (!wal_has_page(&pager->wal, (PageNumber)page)) {
            return FAIL(error, SQLSTATE_DATA_CORRUPTED,
                        "\"%s\" is truncated: page %u is missing, of %u pages", pager->path,
                        (PageNumber)page, pager->committed.page_count);
        }
    }
    return STATUS_OK;
}

/* Sets pager->committed from the newest header, which is the log's if the log has one. */
static Status load_header(Pager *pager, uint64_t size, Error *error)
{
    uint8_t page[PAGE_BYTES] = {0};
    if (size > 0) {
        TRY(file_read(&pager->file, page, size < PAGE_BYTES ? size : PAGE_BYTES, 0, error));
        TRY(header_identify(page, pager->path, error));
    }
    /* A checkpoint may have torn this page, but then its stamp is still one that the log knows. */
    TRY(wal_recover(&pager->wal, header_decode(page).stamp, pager->read_only, error));
    if (is_unfinished(pager, page, size)) {
        wal_retire(&pager->wal);
        return create_header(pager, error);
    }
    if (wal_has_page(&pager->wal, HEADER_PAGE)) {
        TRY(wal_read(&pager->wal, HEADER_PAGE, page, error));
        TRY(header_identify(page, pager->path, error));
    } else if (size < PAGE_BYTES) {
        return FAIL(error, SQLSTATE_DATA_CORRUPTED, "\"%s\" is truncated: it ends within page 0",
                    pager->path);
    }
    TRY(header_verify(page, error));
    pager->committed = header_decode(page);
    return refuse_truncated(pager, size, error);
}

/* With no header to trust, the database is whatever pages there are. */
static void salvage_header(Pager *pager, uint64_t size)
{
    FileHeader *header = &pager->committed;
    uint64_t pages = (size + PAGE_BYTES - 1) / PAGE_BYTES;
    header->page_count = pages < UINT32_MAX ? (PageNumber)pages : UINT32_MAX;
    while (header->page_count < UINT32_MAX && wal_has_page(&pager->wal, header->page_count)) {
        header->page_count++;
    }
}

/*
 * First from the log, then from past the last page. Only the log can tell that those pages were
 * never committed, so they stay if it is missing: it may have been left behind in a move.
 */
static Status drop_unfinished_transaction(Pager *pager, uint64_t size, Error *error)
{
    TRY(wal_tidy(&pager->wal, error));
    uint64_t needed = page_offset_in_file(pager->committed.page_count);
    bool has_leftovers = pager->wal.started && size > needed;
    return has_leftovers ? file_truncate(&pager->file, needed, error) : STATUS_OK;
}

static Status open_files(Pager *pager, OpenMode mode, const Io *io, Error *error)
{
    uint64_t size;
    TRY(open_and_lock(pager, mode, io, error));
    TRY(wal_init(&pager->wal, &pager->file, error));
    TRY(file_size(&pager->file, &size, error));
    if (load_header(pager, size, error) != STATUS_OK) {
        if (mode != OPEN_TO_SALVAGE || !error_is(error, SQLSTATE_DATA_CORRUPTED)) {
            return STATUS_ERROR;
        }
        salvage_header(pager, size);
    }
    pager->header = pager->committed;
    return pager->read_only ? STATUS_OK : drop_unfinished_transaction(pager, size, error);
}

static void release(Pager *pager)
{
    wal_close(&pager->wal);
    file_close(&pager->file); /* last, as this lets go of the lock */
    free(pager);
}

Status pager_open(const char *path, OpenMode mode, const Io *io, Pager **opened, Error *error)
{
    if (strlen(path) >= PATH_MAX) {
        return FAIL(error, SQLSTATE_NAME_TOO_LONG, "the path of the database is too long");
    }
    Pager *pager = calloc(1, sizeof *pager);
    if (pager == NULL) {
        return error_out_of_memory(error);
    }
    snprintf(pager->path, sizeof pager->path, "%s", path);
    pager->batch.file = &pager->file;
    if (open_files(pager, mode, io, error) != STATUS_OK) {
        release(pager);
        return STATUS_ERROR;
    }
    *opened = pager;
    return STATUS_OK;
}

static Status fold_log_into_file(Pager *pager, Error *error)
{
    TRY(pager_check_writable(pager, error));
    TRY(pager_checkpoint(pager, error));
    return wal_remove(&pager->wal, error);
}

Status pager_close(Pager *pager, Error *error)
{
    pager_rollback(pager);
    Status status = pager->read_only ? STATUS_OK : fold_log_into_file(pager, error);
    if (status != STATUS_OK) {
        error_hint(error, "Every commit is safe. Keep \"%s\" beside the database.",
                   pager->wal.path);
    }
    release(pager);
    return status;
}
