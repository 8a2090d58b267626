/*
 * The table of system calls for a POSIX system.
 */
#include "storage/io.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* No function here needs the table it was called through. */
#define UNUSED __attribute__((unused))

static int close_and_fail(int descriptor, int error_number)
{
    close(descriptor);
    errno = error_number;
    return -1;
}

/*
 * If the program was started with its standard output closed, a file may be given descriptor 1,
 * and the next printf would land in it. So a file always moves above the standard descriptors.
 */
static int move_aside(int descriptor)
{
    int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (moved < 0) {
        return close_and_fail(descriptor, errno);
    }
    close(descriptor);
    return moved;
}

static int posix_open(UNUSED const Io *io, const char *path, OpenMode mode)
{
    int flags = mode == OPEN_READ_ONLY ? O_RDONLY : O_RDWR | (mode == OPEN_OR_CREATE ? O_CREAT : 0);
    /* O_NONBLOCK means nothing to a regular file, but keeps a named pipe from hanging us. */
    int descriptor = open(path, flags | O_CLOEXEC | O_NONBLOCK, 0666);
    if (descriptor < 0) {
        return -1;
    }
    struct stat status;
    if (fstat(descriptor, &status) != 0) {
        return close_and_fail(descriptor, errno);
    }
    if (!S_ISREG(status.st_mode)) {
        return close_and_fail(descriptor, S_ISDIR(status.st_mode) ? EISDIR : ESPIPE);
    }
    return move_aside(descriptor);
}

static int posix_open_temporary(UNUSED const Io *io)
{
    const char *directory = getenv("TMPDIR");
    if (directory == NULL || directory[0] == '\0') {
        directory = "/tmp";
    }
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/pagoda-XXXXXX", directory) >= (int)sizeof path) {
        errno = ENAMETOOLONG;
        return -1;
    }
    int descriptor = mkstemp(path);
    if (descriptor < 0) {
        return -1;
    }
    unlink(path);
    return move_aside(descriptor);
}

static void posix_close_file(UNUSED const Io *io, int descriptor)
{
    close(descriptor);
}

static ssize_t posix_read(UNUSED const Io *io, int descriptor, void *bytes, size_t length,
                          uint64_t offset)
{
    return pread(descriptor, bytes, length, (off_t)offset);
}

static ssize_t posix_write(UNUSED const Io *io, int descriptor, const void *bytes, size_t length,
                           uint64_t offset)
{
    return pwrite(descriptor, bytes, length, (off_t)offset);
}

static int posix_sync(UNUSED const Io *io, int descriptor)
{
#if defined(F_FULLFSYNC)
    return fcntl(descriptor, F_FULLFSYNC); /* on macOS, fsync leaves data in the drive's cache */
#elif defined(HAVE_FDATASYNC)
    return fdatasync(descriptor);
#else
    return fsync(descriptor);
#endif
}

static int posix_truncate(UNUSED const Io *io, int descriptor, uint64_t size)
{
    return ftruncate(descriptor, (off_t)size);
}

static int64_t posix_size(UNUSED const Io *io, int descriptor)
{
    struct stat status;
    return fstat(descriptor, &status) == 0 ? status.st_size : -1;
}

/* Unlike fcntl's locks, flock's belong to the open file, so they work within a process too. */
static int posix_lock(UNUSED const Io *io, int descriptor, bool exclusive)
{
    return flock(descriptor, (exclusive ? LOCK_EX : LOCK_SH) | LOCK_NB);
}

static void posix_copy_permissions(UNUSED const Io *io, int from, int to)
{
    struct stat status;
    if (fstat(from, &status) == 0) {
        /* Only root may give a file away; anyone else keeps it, which is no failure. */
        UNUSED int refused = fchown(to, status.st_uid, status.st_gid);
        fchmod(to, status.st_mode & 0666);
    }
}

static bool posix_is_same_file(UNUSED const Io *io, int descriptor, const char *path)
{
    struct stat opened;
    struct stat named;
    return fstat(descriptor, &opened) == 0 && stat(path, &named) == 0 &&
           opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

static int posix_remove(UNUSED const Io *io, const char *path)
{
    return unlink(path);
}

static int posix_rename(UNUSED const Io *io, const char *from, const char *to)
{
    return rename(from, to);
}

static int posix_sync_directory(UNUSED const Io *io, const char *path)
{
    char copy[PATH_MAX];
    snprintf(copy, sizeof copy, "%s", path);
    int descriptor = open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0) {
        return -1;
    }
    /* EINVAL comes from file systems whose directories cannot be synced, and need not be. */
    if (fsync(descriptor) != 0 && errno != EINVAL) {
        return close_and_fail(descriptor, errno);
    }
    close(descriptor);
    return 0;
}

static int posix_resolve(UNUSED const Io *io, const char *path, char *resolved)
{
    return realpath(path, resolved) == NULL ? -1 : 0;
}

static int posix_random(UNUSED const Io *io, void *bytes, size_t length)
{
    return getentropy(bytes, length);
}

static void posix_sleep(UNUSED const Io *io, unsigned milliseconds)
{
    struct timespec duration = {milliseconds / 1000, (milliseconds % 1000) * 1000000L};
    nanosleep(&duration, NULL);
}

const Io posix_io = {
    .open = posix_open,
    .open_temporary = posix_open_temporary,
    .close = posix_close_file,
    .read = posix_read,
    .write = posix_write,
    .sync = posix_sync,
    .truncate = posix_truncate,
    .size = posix_size,
    .lock = posix_lock,
    .copy_permissions = posix_copy_permissions,
    .is_same_file = posix_is_same_file,
    .remove = posix_remove,
    .rename = posix_rename,
    .sync_directory = posix_sync_directory,
    .resolve = posix_resolve,
    .random = posix_random,
    .sleep = posix_sleep,
};
