/*
 * Whole reads and writes on top of the table of system calls.
 */
#include "storage/file.h"

#include <errno.h>
#include <inttypes.h>

enum {
    LOCK_ATTEMPTS = 50,
    LOCK_PAUSE_MILLISECONDS = 20,
};

/* A signal that arrives during a call is no reason for it to fail. */
static bool was_interrupted(int64_t result)
{
    return result < 0 && errno == EINTR;
}

static Status fail_call(const File *file, const char *action, Error *error)
{
    error_set_system(error, errno, "could not %s \"%s\"", action, file->path);
    return STATUS_ERROR;
}

Status file_open(File *file, const Io *io, const char *path, OpenMode mode, Error *error)
{
    *file = (File){.path = path};
    do {
        file->descriptor = io->open(io, path, mode);
    } while (was_interrupted(file->descriptor));

    if (file->descriptor < 0 && errno == ESPIPE) {
        return FAIL(error, SQLSTATE_WRONG_OBJECT_TYPE, "\"%s\" is not a regular file", path);
    }
    if (file->descriptor < 0) {
        return fail_call(file, "open", error);
    }
    file->io = io;
    return STATUS_OK;
}

Status file_open_temporary(File *file, const Io *io, Error *error)
{
    *file = (File){.path = "(temporary file)"};
    do {
        file->descriptor = io->open_temporary(io);
    } while (was_interrupted(file->descriptor));

    if (file->descriptor < 0) {
        error_set_system(error, errno, "could not create a temporary file");
        error_hint(error, "TMPDIR names the directory for temporary files.");
        return STATUS_ERROR;
    }
    file->io = io;
    return STATUS_OK;
}

void file_close(File *file)
{
    if (file_is_open(file)) {
        file->io->close(file->io, file->descriptor);
        file->io = NULL;
    }
}

Status file_read(File *file, void *bytes, size_t length, uint64_t offset, Error *error)
{
    size_t done = 0;
    while (done < length) {
        ssize_t count = file->io->read(file->io, file->descriptor, (char *)bytes + done,
                                       length - done, offset + done);
        if (count > 0) {
            done += (size_t)count;
        } else if (count == 0) {
            return FAIL(error, SQLSTATE_DATA_CORRUPTED,
                        "\"%s\" is truncated: it ends before byte %" PRIu64, file->path,
                        offset + length);
        } else if (!was_interrupted(count)) {
            return fail_call(file, "read", error);
        }
    }
    return STATUS_OK;
}

Status file_check_writable(const File *file, Error *error)
{
    if (file->sync_failed) {
        error_set(error, SQLSTATE_IO_ERROR, "writes are refused because a sync of \"%s\" failed",
                  file->path);
        error_hint(error, "Close the database and open it again.");
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

Status file_write(File *file, const void *bytes, size_t length, uint64_t offset, Error *error)
{
    TRY(file_check_writable(file, error));
    size_t done = 0;
    while (done < length) {
        ssize_t count = file->io->write(file->io, file->descriptor, (const char *)bytes + done,
                                        length - done, offset + done);
        if (count > 0) {
            done += (size_t)count;
        } else if (!was_interrupted(count)) {
            errno = count == 0 ? ENOSPC : errno;
            return fail_call(file, "write", error);
        }
    }
    return STATUS_OK;
}

Status file_size(File *file, uint64_t *size, Error *error)
{
    int64_t result;
    do {
        result = file->io->size(file->io, file->descriptor);
    } while (was_interrupted(result));

    if (result < 0) {
        return fail_call(file, "measure", error);
    }
    *size = (uint64_t)result;
    return STATUS_OK;
}

Status file_truncate(File *file, uint64_t size, Error *error)
{
    int result;
    do {
        result = file->io->truncate(file->io, file->descriptor, size);
    } while (was_interrupted(result));
    return result < 0 ? fail_call(file, "truncate", error) : STATUS_OK;
}

Status file_sync(File *file, Error *error)
{
    TRY(file_check_writable(file, error));
    int result;
    do {
        result = file->io->sync(file->io, file->descriptor);
    } while (was_interrupted(result));

    file->sync_failed = result < 0;
    return result < 0 ? fail_call(file, "sync", error) : STATUS_OK;
}

Status file_sync_directory(File *file, Error *error)
{
    TRY(file_check_writable(file, error));
    int result;
    do {
        result = file->io->sync_directory(file->io, file->path);
    } while (was_interrupted(result));

    file->sync_failed = result < 0;
    return result < 0 ? fail_call(file, "sync the directory of", error) : STATUS_OK;
}

Status file_lock(File *file, bool exclusive, Error *error)
{
    for (int attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
        if (file->io->lock(file->io, file->descriptor, exclusive) == 0) {
            return STATUS_OK;
        }
        if (errno != EWOULDBLOCK && errno != EINTR) {
            return fail_call(file, "lock", error);
        }
        file->io->sleep(file->io, LOCK_PAUSE_MILLISECONDS);
    }
    error_set(error, SQLSTATE_OBJECT_IN_USE, "database \"%s\" is in use", file->path);
    error_detail(error, "Another process, or another handle in this one, has it open.");
    return STATUS_ERROR;
}
