/*
 * Every system call that storage makes, behind one replaceable table.
 *
 * Each entry behaves as the POSIX call it is named after, faults included: it may read or write
 * less than was asked, and it fails by returning -1 with errno set, EINTR among them. file.h
 * turns that into something pleasant. The tests put in a table that fails the Nth call, or loses
 * the writes that were not synced.
 */
#ifndef STORAGE_IO_H
#define STORAGE_IO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

typedef enum OpenMode {
    OPEN_READ_ONLY,
    OPEN_READ_WRITE,
    OPEN_OR_CREATE,
    /* For databases only: read-only, and a damaged header, log or length does not stop it. */
    OPEN_TO_SALVAGE,
} OpenMode;

typedef struct Io Io;

struct Io {
    int (*open)(const Io *io, const char *path, OpenMode mode);
    /* A file with no name, which vanishes when it is closed or the process dies. */
    int (*open_temporary)(const Io *io);
    void (*close)(const Io *io, int descriptor);
    ssize_t (*read)(const Io *io, int descriptor, void *bytes, size_t length, uint64_t offset);
    ssize_t (*write)(const Io *io, int descriptor, const void *bytes, size_t length,
                     uint64_t offset);
    int (*sync)(const Io *io, int descriptor);
    int (*truncate)(const Io *io, int descriptor, uint64_t size);
    int64_t (*size)(const Io *io, int descriptor);
    /* Never waits: fails with EWOULDBLOCK. The lock lasts until the descriptor is closed. */
    int (*lock)(const Io *io, int descriptor, bool exclusive);
    /* Makes one file no easier and no harder to read than another, as far as it may. */
    void (*copy_permissions)(const Io *io, int from, int to);

    /* Whether the path, by whatever name, leads to this open file. */
    bool (*is_same_file)(const Io *io, int descriptor, const char *path);
    int (*remove)(const Io *io, const char *path);
    int (*rename)(const Io *io, const char *from, const char *to);
    /* Makes the names in the directory that holds `path` durable. */
    int (*sync_directory)(const Io *io, const char *path);
    /* Writes the absolute path, free of symbolic links, into PATH_MAX bytes. */
    int (*resolve)(const Io *io, const char *path, char *resolved);

    int (*random)(const Io *io, void *bytes, size_t length);
    void (*sleep)(const Io *io, unsigned milliseconds);
};

/* The real thing. */
extern const Io posix_io;

#endif
