/*
 * A disk in memory, behind storage's table of system calls. It can fail on demand, and it knows
 * which changes have not been synced, so it can show what a power cut might leave.
 */
#ifndef TESTS_SUPPORT_MEMORY_DISK_H
#define TESTS_SUPPORT_MEMORY_DISK_H

#include "common/random.h"
#include "storage/io.h"

enum {
    DISK_MAX_FILES = 64,
    DISK_MAX_NAME = 64,
    DISK_MAX_FILE_BYTES = 1 << 30, /* so that a runaway loop cannot take all of memory */
    DISK_SECTOR_BYTES = 512,
};

typedef enum DiskCall {
    DISK_OPEN,
    DISK_READ,
    DISK_WRITE,
    DISK_SYNC,
    DISK_TRUNCATE,
    DISK_SIZE,
    DISK_LOCK,
    DISK_REMOVE,
    DISK_RENAME,
    DISK_SYNC_DIRECTORY,
    DISK_RESOLVE,
    DISK_RANDOM,
} DiskCall;

typedef struct Contents {
    uint8_t *bytes;
    size_t size;
    size_t capacity;
} Contents;

/* A write, or with no bytes a truncation to `offset`. */
typedef struct Change {
    uint64_t offset;
    uint8_t *bytes;
    size_t length;
} Change;

typedef struct DiskFile {
    bool exists;
    char name[DISK_MAX_NAME];         /* empty once removed, and for a temporary file */
    char durable_name[DISK_MAX_NAME]; /* as of the last sync of the directory */
    bool write_protected;
    Contents current;
    Contents durable; /* these three are kept only if the disk tracks syncs */
    Change *unsynced;
    size_t unsynced_count;
    size_t unsynced_capacity;
} DiskFile;

typedef struct Descriptor {
    DiskFile *file; /* NULL if not open */
    bool writable;
    bool locked;
    bool exclusive;
} Descriptor;

typedef struct MemoryDisk MemoryDisk;

/* What a hook returns, other than an errno to fail with. */
enum {
    DISK_PROCEED = 0,
    DISK_PRETEND = -1, /* a sync reports success and does nothing */
};

struct MemoryDisk {
    Io io; /* first, so that the table leads back to the disk */

    /* Runs before each call. `name` is the file's, or empty. A write that fails is half done. */
    int (*hook)(MemoryDisk *disk, DiskCall call, const char *name);
    void *context;
    size_t largest_transfer; /* 0 for no limit; otherwise reads and writes come up short */
    bool tracks_syncs;       /* see memory_disk_track_syncs */

    Random random;
    DiskFile files[DISK_MAX_FILES];
    Descriptor descriptors[DISK_MAX_FILES];
};

MemoryDisk *memory_disk_create(void);
void memory_disk_destroy(MemoryDisk *disk);

/* Takes all that is there as durable, and keeps track from now on, as a crash needs. */
void memory_disk_track_syncs(MemoryDisk *disk);

/* NULL if there is none. */
DiskFile *memory_disk_find(MemoryDisk *disk, const char *name);

/* Makes or replaces a file, durably. */
void memory_disk_put(MemoryDisk *disk, const char *name, const void *bytes, size_t size);

int memory_disk_open_descriptors(const MemoryDisk *disk);

/* What becomes of the changes that were not synced. */
typedef enum PowerCut {
    CUT_KEEPS_ALL,
    CUT_DROPS_ALL,
    CUT_REORDERS, /* any of the writes, so a later one may survive an earlier one */
    CUT_TEARS,    /* any of the sectors of any of the writes */
    CUT_SPARES_ALL_BUT_ONE,
    CUT_KINDS,
} PowerCut;

/* A new disk, as this one might be found after the power came back. */
MemoryDisk *memory_disk_after_power_cut(const MemoryDisk *disk, PowerCut cut, Random *random);

/* A new disk as the next process would find it: what was not synced is there, but still unsafe. */
MemoryDisk *memory_disk_after_kill(const MemoryDisk *disk);

/* For memory_disk.c and power_cut.c. */
void contents_apply(Contents *contents, Change change);
void disk_file_change(const MemoryDisk *disk, DiskFile *file, Change change);

#endif
