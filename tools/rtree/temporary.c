/*
 * The real system calls, but for those that name a file or wait for the disk.
 */
#include "tools/rtree/temporary.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>

static int open_nameless(const Io *io, const char *path, OpenMode mode)
{
    (void)path;
    if (mode != OPEN_OR_CREATE) {
        errno = ENOENT;
        return -1;
    }
    return io->open_temporary(io);
}

static int resolve_as_is(const Io *io, const char *path, char *resolved)
{
    (void)io;
    snprintf(resolved, PATH_MAX, "%s", path);
    return 0;
}

static int ignore_path(const Io *io, const char *path)
{
    (void)io;
    (void)path;
    return 0;
}

static int ignore_descriptor(const Io *io, int descriptor)
{
    (void)io;
    (void)descriptor;
    return 0;
}

/* Nothing can move a file that has no name. */
static bool is_always_in_place(const Io *io, int descriptor, const char *path)
{
    (void)io;
    (void)descriptor;
    (void)path;
    return true;
}

Status temporary_pool_open(Io *io, uint32_t frames, BufferPool **pool, Error *error)
{
    *io = posix_io;
    io->open = open_nameless;
    io->resolve = resolve_as_is;
    io->is_same_file = is_always_in_place;
    io->remove = ignore_path;
    io->sync_directory = ignore_path;
    io->sync = ignore_descriptor;
    BufferOptions options = {.mode = OPEN_OR_CREATE, .frames = frames, .io = io};
    return buffer_pool_open("temporary file", options, pool, error);
}
