/*
 * An open file. Reads and writes are whole or they fail: short transfers and EINTR are dealt with
 * here, and a failure comes back as an Error that names the file.
 *
 * Layers above buffer/ use this only for temporary files (sort runs and spooled rows), which hold
 * no pages and need no log.
 */
#ifndef STORAGE_FILE_H
#define STORAGE_FILE_H

#include "common/error.h"
#include "storage/io.h"

/* A zeroed File is closed, and may be closed again. */
typedef struct File {
    const Io *io; /* NULL while closed */
    int descriptor;
    const char *path; /* borrowed from the caller of file_open */
    bool sync_failed; /* see file_sync */
} File;

Status file_open(File *file, const Io *io, const char *path, OpenMode mode, Error *error);
Status file_open_temporary(File *file, const Io *io, Error *error);
void file_close(File *file);

static inline bool file_is_open(const File *file)
{
    return file->io != NULL;
}

static inline bool file_is_at(const File *file, const char *path)
{
    return file_is_open(file) && file->io->is_same_file(file->io, file->descriptor, path);
}

/* Reading past the end of the file is an error, XX001. */
Status file_read(File *file, void *bytes, size_t length, uint64_t offset, Error *error);
Status file_write(File *file, const void *bytes, size_t length, uint64_t offset, Error *error);
Status file_size(File *file, uint64_t *size, Error *error);
Status file_truncate(File *file, uint64_t size, Error *error);

/*
 * Makes all earlier writes durable. After a failed sync the system may have thrown the writes
 * away and would report success the next time, so the file refuses every later write and sync.
 */
Status file_sync(File *file, Error *error);

/* Fails if an earlier sync did. */
Status file_check_writable(const File *file, Error *error);

/* Makes a new file's name durable. A failure counts as a failed sync. */
Status file_sync_directory(File *file, Error *error);

/* Waits a second for others to let go, then fails with 55006. */
Status file_lock(File *file, bool exclusive, Error *error);

#endif
