/*
 * The system calls of the disk in memory.
 */
#include "tests/support/memory_disk.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/allocation.h"

static MemoryDisk *disk_of(const Io *io)
{
    return (MemoryDisk *)io;
}

static DiskFile *file_of(const Io *io, int descriptor)
{
    return disk_of(io)->descriptors[descriptor].file;
}

static int fail(int error_number)
{
    errno = error_number;
    return -1;
}

static int ask_hook(const Io *io, DiskCall call, const char *name)
{
    MemoryDisk *disk = disk_of(io);
    return disk->hook == NULL ? DISK_PROCEED : disk->hook(disk, call, name);
}

/* True, with errno set, if the hook wants the call to fail. */
static bool is_failed(const Io *io, DiskCall call, const char *name)
{
    errno = ask_hook(io, call, name);
    return errno > 0;
}

void contents_apply(Contents *contents, Change change)
{
    size_t end = change.offset + change.length;
    if (end >= contents->capacity) {
        contents->capacity = 2 * end + 1;
        contents->bytes = test_reallocate(contents->bytes, contents->capacity);
    }
    if (change.offset > contents->size) {
        memset(contents->bytes + contents->size, 0, change.offset - contents->size);
    }
    if (change.bytes != NULL) {
        memcpy(contents->bytes + change.offset, change.bytes, change.length);
    }
    if (change.bytes == NULL || end > contents->size) {
        contents->size = end;
    }
}

void disk_file_change(const MemoryDisk *disk, DiskFile *file, Change change)
{
    contents_apply(&file->current, change);
    if (!disk->tracks_syncs) {
        return;
    }
    if (file->unsynced_count == file->unsynced_capacity) {
        file->unsynced_capacity = 2 * file->unsynced_capacity + 8;
        file->unsynced = test_reallocate(file->unsynced, file->unsynced_capacity * sizeof change);
    }
    if (change.bytes != NULL) {
        change.bytes = memcpy(test_reallocate(NULL, change.length), change.bytes, change.length);
    }
    file->unsynced[file->unsynced_count++] = change;
}

static void settle_changes(DiskFile *file, bool keep)
{
    for (size_t i = 0; i < file->unsynced_count; i++) {
        if (keep) {
            contents_apply(&file->durable, file->unsynced[i]);
        }
        test_free(file->unsynced[i].bytes);
    }
    file->unsynced_count = 0;
}

static void delete_file(DiskFile *file)
{
    settle_changes(file, false);
    test_free(file->unsynced);
    test_free(file->current.bytes);
    test_free(file->durable.bytes);
    *file = (DiskFile){0};
}

static void delete_if_unreachable(MemoryDisk *disk, DiskFile *file)
{
    for (int i = 0; i < DISK_MAX_FILES; i++) {
        if (disk->descriptors[i].file == file) {
            return;
        }
    }
    if (file->name[0] == '\0' && file->durable_name[0] == '\0') {
        delete_file(file);
    }
}

DiskFile *memory_disk_find(MemoryDisk *disk, const char *name)
{
    for (int i = 0; i < DISK_MAX_FILES; i++) {
        if (disk->files[i].exists && strcmp(disk->files[i].name, name) == 0) {
            return &disk->files[i];
        }
    }
    return NULL;
}

static DiskFile *create_file(MemoryDisk *disk, const char *name)
{
    for (int i = 0; i < DISK_MAX_FILES; i++) {
        DiskFile *file = &disk->files[i];
        if (!file->exists) {
            file->exists = true;
            snprintf(file->name, sizeof file->name, "%s", name);
            return file;
        }
    }
    fputs("the disk in memory has too many files\n", stderr);
    abort();
}

static int open_descriptor(MemoryDisk *disk, DiskFile *file, bool writable)
{
    for (int i = 0; i < DISK_MAX_FILES; i++) {
        if (disk->descriptors[i].file == NULL) {
            disk->descriptors[i] = (Descriptor){.file = file, .writable = writable};
            return i;
        }
    }
    return fail(EMFILE);
}

static int disk_open(const Io *io, const char *path, OpenMode mode)
{
    if (is_failed(io, DISK_OPEN, path)) {
        return -1;
    }
    DiskFile *file = memory_disk_find(disk_of(io), path);
    if (file == NULL && mode != OPEN_OR_CREATE) {
        return fail(ENOENT);
    }
    if (file == NULL) {
        file = create_file(disk_of(io), path);
    }
    if (file->write_protected && mode != OPEN_READ_ONLY) {
        return fail(EACCES);
    }
    return open_descriptor(disk_of(io), file, mode != OPEN_READ_ONLY);
}

static int disk_open_temporary(const Io *io)
{
    if (is_failed(io, DISK_OPEN, "")) {
        return -1;
    }
    return open_descriptor(disk_of(io), create_file(disk_of(io), ""), true);
}

static void disk_close(const Io *io, int descriptor)
{
    DiskFile *file = file_of(io, descriptor);
    disk_of(io)->descriptors[descriptor] = (Descriptor){0};
    delete_if_unreachable(disk_of(io), file);
}

static size_t clip_transfer(const Io *io, size_t length)
{
    size_t largest = disk_of(io)->largest_transfer;
    return largest != 0 && length > largest ? largest : length;
}

static ssize_t disk_read(const Io *io, int descriptor, void *bytes, size_t length, uint64_t offset)
{
    const DiskFile *file = file_of(io, descriptor);
    if (is_failed(io, DISK_READ, file->name)) {
        return -1;
    }
    if (offset >= file->current.size) {
        return 0;
    }
    size_t left = file->current.size - offset;
    length = clip_transfer(io, length < left ? length : left);
    memcpy(bytes, file->current.bytes + offset, length);
    return (ssize_t)length;
}

static ssize_t disk_write(const Io *io, int descriptor, const void *bytes, size_t length,
                          uint64_t offset)
{
    DiskFile *file = file_of(io, descriptor);
    if (!disk_of(io)->descriptors[descriptor].writable) {
        return fail(EBADF);
    }
    if (offset + length > DISK_MAX_FILE_BYTES) {
        return fail(EFBIG);
    }
    int verdict = ask_hook(io, DISK_WRITE, file->name);
    length = clip_transfer(io, length);
    if (verdict > 0) {
        /* The disk fills up halfway, at the end of a sector; any other fault strikes at the end. */
        uint64_t end = (offset + length / 2) / DISK_SECTOR_BYTES * DISK_SECTOR_BYTES;
        length = verdict != ENOSPC ? length : end > offset ? end - offset : 0;
    }
    if (length > 0) {
        disk_file_change(disk_of(io), file, (Change){offset, (uint8_t *)bytes, length});
    }
    return verdict > 0 ? fail(verdict) : (ssize_t)length;
}

/* As on Linux, a failed sync forgets the writes: they can be read, but will never be durable. */
static int disk_sync(const Io *io, int descriptor)
{
    DiskFile *file = file_of(io, descriptor);
    int verdict = ask_hook(io, DISK_SYNC, file->name);
    if (verdict != DISK_PRETEND && verdict != EINTR) {
        settle_changes(file, verdict == DISK_PROCEED);
    }
    return verdict > 0 ? fail(verdict) : 0;
}

static int disk_truncate(const Io *io, int descriptor, uint64_t size)
{
    DiskFile *file = file_of(io, descriptor);
    if (!disk_of(io)->descriptors[descriptor].writable) {
        return fail(EBADF);
    }
    if (is_failed(io, DISK_TRUNCATE, file->name)) {
        return -1;
    }
    disk_file_change(disk_of(io), file, (Change){.offset = size});
    return 0;
}

static int64_t disk_size(const Io *io, int descriptor)
{
    const DiskFile *file = file_of(io, descriptor);
    return is_failed(io, DISK_SIZE, file->name) ? -1 : (int64_t)file->current.size;
}

static int disk_lock(const Io *io, int descriptor, bool exclusive)
{
    Descriptor *descriptors = disk_of(io)->descriptors;
    const DiskFile *file = file_of(io, descriptor);
    if (is_failed(io, DISK_LOCK, file->name)) {
        return -1;
    }
    for (int i = 0; i < DISK_MAX_FILES; i++) {
        const Descriptor *other = &descriptors[i];
        if (other->file == file && other->locked && (exclusive || other->exclusive)) {
            return fail(EWOULDBLOCK);
        }
    }
    descriptors[descriptor].locked = true;
    descriptors[descriptor].exclusive = exclusive;
    return 0;
}

static void disk_copy_permissions(const Io *io, int from, int to)
{
    file_of(io, to)->write_protected = file_of(io, from)->write_protected;
}

static bool disk_is_same_file(const Io *io, int descriptor, const char *path)
{
    return file_of(io, descriptor) == memory_disk_find(disk_of(io), path);
}

static int change_name(const Io *io, DiskCall call, const char *from, const char *to)
{
    if (is_failed(io, call, from)) {
        return -1;
    }
    DiskFile *file = memory_disk_find(disk_of(io), from);
    if (file == NULL) {
        return fail(ENOENT);
    }
    snprintf(file->name, sizeof file->name, "%s", to);
    delete_if_unreachable(disk_of(io), file);
    return 0;
}

static int disk_remove(const Io *io, const char *path)
{
    return change_name(io, DISK_REMOVE, path, "");
}

static int disk_rename(const Io *io, const char *from, const char *to)
{
    return change_name(io, DISK_RENAME, from, to);
}

static int disk_sync_directory(const Io *io, const char *path)
{
    int verdict = ask_hook(io, DISK_SYNC_DIRECTORY, path);
    for (int i = 0; verdict == DISK_PROCEED && i < DISK_MAX_FILES; i++) {
        DiskFile *file = &disk_of(io)->files[i];
        if (file->exists) {
            memcpy(file->durable_name, file->name, sizeof file->name);
            delete_if_unreachable(disk_of(io), file);
        }
    }
    return verdict > 0 ? fail(verdict) : 0;
}

static int disk_resolve(const Io *io, const char *path, char *resolved)
{
    snprintf(resolved, PATH_MAX, "%s", path);
    return is_failed(io, DISK_RESOLVE, path) ? -1 : 0;
}

static int disk_random(const Io *io, void *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        ((uint8_t *)bytes)[i] = (uint8_t)random_next(&disk_of(io)->random);
    }
    return is_failed(io, DISK_RANDOM, "") ? -1 : 0;
}

static void disk_sleep(const Io *io, unsigned milliseconds)
{
    (void)io;
    (void)milliseconds;
}

MemoryDisk *memory_disk_create(void)
{
    MemoryDisk *disk = memset(test_reallocate(NULL, sizeof *disk), 0, sizeof *disk);
    disk->io = (Io){
        .open = disk_open,
        .open_temporary = disk_open_temporary,
        .close = disk_close,
        .read = disk_read,
        .write = disk_write,
        .sync = disk_sync,
        .truncate = disk_truncate,
        .size = disk_size,
        .lock = disk_lock,
        .copy_permissions = disk_copy_permissions,
        .is_same_file = disk_is_same_file,
        .remove = disk_remove,
        .rename = disk_rename,
        .sync_directory = disk_sync_directory,
        .resolve = disk_resolve,
        .random = disk_random,
        .sleep = disk_sleep,
    };
    return disk;
}

void memory_disk_track_syncs(MemoryDisk *disk)
{
    for (DiskFile *file = disk->files; file < &disk->files[DISK_MAX_FILES]; file++) {
        if (file->exists && !disk->tracks_syncs) {
            contents_apply(&file->durable, (Change){0, file->current.bytes, file->current.size});
        }
    }
    disk->tracks_syncs = true;
}

void memory_disk_destroy(MemoryDisk *disk)
{
    for (int i = 0; i < DISK_MAX_FILES; i++) {
        delete_file(&disk->files[i]);
    }
    test_free(disk);
}

void memory_disk_put(MemoryDisk *disk, const char *name, const void *bytes, size_t size)
{
    DiskFile *file = memory_disk_find(disk, name);
    if (file == NULL) {
        file = create_file(disk, name);
    }
    disk_file_change(disk, file, (Change){0});
    if (size > 0) {
        disk_file_change(disk, file, (Change){0, (uint8_t *)bytes, size});
    }
    settle_changes(file, true);
    memcpy(file->durable_name, file->name, sizeof file->name);
}

int memory_disk_open_descriptors(const MemoryDisk *disk)
{
    int count = 0;
    for (int i = 0; i < DISK_MAX_FILES; i++) {
        count += disk->descriptors[i].file != NULL;
    }
    return count;
}
