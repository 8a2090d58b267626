/*
 * The write-ahead log, the file DB-wal. Changed pages go here, as frames, and not to the database
 * file; a commit record makes the frames before it count. wal_record.h has the bytes.
 *
 *     | header | frame 7 | frame 0 | commit 1 | frame 7 | frame 9 | commit 2 | frame 4 | ...
 *                                                             committed_end ^
 * Invariants:
 *   1. Nothing before committed_end is ever rewritten, until the log is restarted.
 *   2. The open transaction has one frame for each page: writing a page again rewrites its frame.
 *      The commit record carries a digest of the final frames, so if a power cut leaves an earlier
 *      version in place, the commit does not count.
 *   3. Every record carries the log's salt, which is new at each restart, so what is left of an
 *      earlier log is not mistaken for this one's.
 *   4. The log belongs to the database whose stamp is its base stamp or its salt. The first commit
 *      of each log changes the stamp from the one to the other, so even an older copy of the same
 *      database does not match.
 *   5. A transaction writes nothing until the one before it is synced. So a record that follows a
 *      broken transaction proves that it was damaged, not torn.
 */
#ifndef STORAGE_WAL_H
#define STORAGE_WAL_H

#include <limits.h>

#include "storage/batch.h"
#include "storage/wal_index.h"
#include "storage/wal_record.h"

enum {
    WAL_CHECKPOINT_BYTES = 1000 * WAL_FRAME_BYTES,
};

typedef struct Wal {
    File *database;
    char path[PATH_MAX];
    File file;    /* closed until there is something to log */
    bool started; /* the header on disk is `header`, and is synced */
    WalHeader header;
    uint64_t checkpoint_bytes; /* past this size, a commit is followed by a checkpoint */
    uint64_t committed_end;
    uint64_t transaction; /* the number of the open one */
    WalIndex index;
    Batch batch;
} Wal;

/* Finds the log's name. The Wal must be zeroed. */
Status wal_init(Wal *wal, File *database, Error *error);
void wal_close(Wal *wal);

/* Whether the path is the log's, even if there is no log at the moment. */
bool wal_is_at(const Wal *wal, const char *path);

/*
 * Starts the log afresh over a database with this stamp, creating the file if need be. Whatever
 * the log held must be in the database file, and synced.
 */
Status wal_restart(Wal *wal, uint64_t stamp, Error *error);

/* Declares that the database file has everything, so the log is not needed until a restart. */
void wal_retire(Wal *wal);

/* Deletes a retired log, unless its name has passed to another file. */
Status wal_remove(Wal *wal, Error *error);

bool wal_has_page(const Wal *wal, PageNumber number);
bool wal_has_pending_page(const Wal *wal, PageNumber number);
bool wal_has_commits(const Wal *wal);

/* The newest image of a page that the log has. */
Status wal_read(Wal *wal, PageNumber number, uint8_t *page, Error *error);

/* Adds a sealed page to the open transaction. The log must be started. */
Status wal_write(Wal *wal, PageNumber number, const uint8_t *page, Error *error);

/* Writes the commit record and syncs. If it fails, call wal_rollback. */
Status wal_commit(Wal *wal, Error *error);
void wal_rollback(Wal *wal);

/* The rest is in recovery.c. */

/* Opens the log if there is one, and takes in its whole commits if it belongs to this stamp. */
Status wal_recover(Wal *wal, uint64_t stamp, bool read_only, Error *error);

/* After recovery, before writing: drops a torn tail, or moves another database's log aside. */
Status wal_tidy(Wal *wal, Error *error);

Status wal_each_record(Wal *wal, WalVisitor visit, void *context, Error *error);

#endif
