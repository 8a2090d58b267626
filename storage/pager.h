/*
 * The pager: the database as numbered pages that change in atomic, durable transactions. It hides
 * which of two files a page is in, the database file or the log. Only buffer/ calls it.
 *
 * Invariants:
 *   1. A committed page in the database file is overwritten only by a checkpoint, and only with an
 *      image that is synced in the log. So a torn write can always be repaired.
 *   2. Past the committed page count, the database file holds nothing that anyone needs. A large
 *      transaction therefore writes its new pages straight there, and syncs them before it commits.
 *   3. The page count never shrinks, except by a rollback.
 */
#ifndef STORAGE_PAGER_H
#define STORAGE_PAGER_H

#include "storage/header.h"
#include "storage/wal.h"

typedef struct Pager {
    char path[PATH_MAX];
    File file;
    bool read_only;
    FileHeader committed;
    FileHeader header;   /* as the open transaction sees it */
    bool has_written;    /* the open transaction has written a page */
    bool wrote_past_end; /* and at least one went straight to the database file */
    Batch batch;
    Wal wal;
} Pager;

/* open.c */

/* Locks the file and recovers it. A file that is refused is left as it was. */
Status pager_open(const char *path, OpenMode mode, const Io *io, Pager **opened, Error *error);

/* Rolls back, makes a checkpoint and removes the log. The pager is freed even on an error. */
Status pager_close(Pager *pager, Error *error);

/* pager.c */

/* Fails in a read-only database, and after a failed sync. */
Status pager_check_writable(const Pager *pager, Error *error);

/* The page as the open transaction sees it. Its checksum is verified after it is copied. */
Status pager_read(Pager *pager, PageNumber number, uint8_t *page, Error *error);

/* Seals the page, and makes it part of the open transaction. */
Status pager_write(Pager *pager, PageNumber number, uint8_t *page, Error *error);

/* Whether a rollback would change what pager_read gives for this page. */
bool pager_is_uncommitted(const Pager *pager, PageNumber number);

/* If it fails, call pager_rollback. */
Status pager_commit(Pager *pager, Error *error);
void pager_rollback(Pager *pager);

/* Copies the log into the database file, between transactions. */
Status pager_checkpoint(Pager *pager, Error *error);

/* free_list.c */

/* The caller must write the page before it commits. */
Status pager_allocate(Pager *pager, PageNumber *number, Error *error);
Status pager_free(Pager *pager, PageNumber number, Error *error);

static inline uint64_t page_offset_in_file(PageNumber number)
{
    return (uint64_t)number * PAGE_BYTES;
}

#endif
