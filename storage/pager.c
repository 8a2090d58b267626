/*
 * Reading and writing pages; commit, rollback and checkpoint.
 */
#include "storage/pager.h"

#include <stdlib.h>

enum {
    /*
     * Writing new pages straight to the database file saves writing them twice, but costs a second
     * sync. It pays once a transaction has added about this many.
     */
    LARGE_TRANSACTION_PAGES = 32
};

Status pager_check_writable(const Pager *pager, Error *error)
{
    if (pager->read_only) {
        return FAIL(error, SQLSTATE_READ_ONLY_SQL_TRANSACTION, "database \"%s\" is read-only",
                    pager->path);
    }
    TRY(file_check_writable(&pager->file, error));
    return file_check_writable(&pager->wal.file, error);
}

Status pager_read(Pager *pager, PageNumber number, uint8_t *page, Error *error)
{
    if (number >= pager->header.page_count) {
        return FAIL(error, SQLSTATE_DATA_CORRUPTED,
                    "page %u does not exist: the database has %u pages", number,
                    pager->header.page_count);
    }
    Status status =
        wal_has_page(&pager->wal, number)
            ? wal_read(&pager->wal, number, page, error)
            : batch_read(&pager->batch, page, PAGE_BYTES, page_offset_in_file(number), error);
    if (status != STATUS_OK) {
        error_detail(error, "Page %u was being read.", number);
        return status;
    }
    return page_verify(page, number, error);
}

static Status start_log(Pager *pager, Error *error)
{
    return pager->wal.started ? STATUS_OK : wal_restart(&pager->wal, pager->committed.stamp, error);
}

static bool may_bypass_log(const Pager *pager, PageNumber number)
{
    return number >= pager->committed.page_count &&
           pager->header.page_count - pager->committed.page_count >= LARGE_TRANSACTION_PAGES &&
           !wal_has_page(&pager->wal, number);
}

Status pager_write(Pager *pager, PageNumber number, uint8_t *page, Error *error)
{
    TRY(pager_check_writable(pager, error));
    TRY(start_log(pager, error));
    page_seal(page, number);
    pager->has_written = true;
    if (may_bypass_log(pager, number)) {
        pager->wrote_past_end = true;
        return batch_write(&pager->batch, page, PAGE_BYTES, page_offset_in_file(number), error);
    }
    return wal_write(&pager->wal, number, page, error);
}

bool pager_is_uncommitted(const Pager *pager, PageNumber number)
{
    return number >= pager->committed.page_count || wal_has_pending_page(&pager->wal, number);
}

static Status sync_pages_past_end(Pager *pager, Error *error)
{
    if (!pager->wrote_past_end) {
        return STATUS_OK;
    }
    TRY(batch_flush(&pager->batch, error));
    return file_sync(&pager->file, error);
}

static Status log_header_if_changed(Pager *pager, Error *error)
{
    FileHeader *now = &pager->header;
    const FileHeader *before = &pager->committed;

    now->stamp = pager->wal.header.salt;
    if (now->stamp == before->stamp && now->page_count == before->page_count &&
        now->first_free == before->first_free && now->free_count == before->free_count) {
        return STATUS_OK;
    }
    uint8_t page[PAGE_BYTES];
    header_encode(now, page);
    return wal_write(&pager->wal, HEADER_PAGE, page, error);
}

/* The transaction is safe already, so a failure here is not its failure: the next one retries. */
static void checkpoint_if_due(Pager *pager)
{
    Error ignored;
    if (pager->wal.committed_end > pager->wal.checkpoint_bytes &&
        pager_checkpoint(pager, &ignored) == STATUS_OK) {
        start_log(pager, &ignored);
    }
}

Status pager_commit(Pager *pager, Error *error)
{
    if (!pager->has_written) {
        return STATUS_OK;
    }
    TRY(pager_check_writable(pager, error));
    TRY(sync_pages_past_end(pager, error));
    TRY(log_header_if_changed(pager, error));
    TRY(wal_commit(&pager->wal, error)); /* THE COMMIT POINT is the sync in here. */

    pager->committed = pager->header;
    pager->has_written = false;
    pager->wrote_past_end = false;
    checkpoint_if_due(pager);
    return STATUS_OK;
}

void pager_rollback(Pager *pager)
{
    wal_rollback(&pager->wal);
    batch_discard(&pager->batch);

    /*
     * Give the space back, in case the disk is full. But after a failed sync the transaction may
     * yet turn out to be committed, and then it needs those pages.
     */
    Error ignored;
    if (pager->wrote_past_end && pager_check_writable(pager, &ignored) == STATUS_OK) {
        file_truncate(&pager->file, page_offset_in_file(pager->committed.page_count), &ignored);
    }
    pager->header = pager->committed;
    pager->has_written = false;
    pager->wrote_past_end = false;
}

static Status copy_pages(Pager *pager, const PageNumber *pages, size_t count, Error *error)
{
    uint8_t page[PAGE_BYTES];
    for (size_t i = 0; i < count; i++) {
        TRY(pager_read(pager, pages[i], page, error));
        TRY(batch_write(&pager->batch, page, PAGE_BYTES, page_offset_in_file(pages[i]), error));
    }
    return batch_flush(&pager->batch, error);
}

/* Every commit in the log was synced when it was made, or by wal_tidy: that is invariant 1. */
Status pager_checkpoint(Pager *pager, Error *error)
{
    if (!wal_has_commits(&pager->wal)) {
        return STATUS_OK;
    }
    TRY(pager_check_writable(pager, error));

    PageNumber *pages;
    size_t count;
    TRY(wal_index_list(&pager->wal.index, &pages, &count, error));
    Status status = copy_pages(pager, pages, count, error);
    free(pages);
    batch_discard(&pager->batch);
    TRY(status);

    TRY(file_sync(&pager->file, error)); /* Only now may the log be given up. */
    wal_retire(&pager->wal);
    return STATUS_OK;
}
