/*
 * What a crash leaves of the disk in memory.
 *
 * The model: what was synced survives. Of the rest, any 512-byte sector of any write may or may not
 * have reached the disk, and so may any truncation, and any change of a name.
 */
#include "tests/support/memory_disk.h"

#include <string.h>

static bool coin(Random *random)
{
    return random_below(random, 2) == 0;
}

static void apply_some_sectors(Contents *contents, Change change, Random *random)
{
    uint64_t end = change.offset + change.length;
    for (uint64_t start = change.offset; start < end;) {
        uint64_t stop = (start / DISK_SECTOR_BYTES + 1) * DISK_SECTOR_BYTES;
        stop = stop < end ? stop : end;
        if (coin(random)) {
            uint8_t *bytes = change.bytes + (start - change.offset);
            contents_apply(contents, (Change){start, bytes, stop - start});
        }
        start = stop;
    }
}

static Contents surviving_contents(const DiskFile *file, PowerCut cut, Random *random)
{
    Contents contents = {0};
    contents_apply(&contents, (Change){0, file->durable.bytes, file->durable.size});

    size_t unlucky = random_below(random, file->unsynced_count + 1);
    for (size_t i = 0; i < file->unsynced_count && cut != CUT_DROPS_ALL; i++) {
        Change change = file->unsynced[i];
        if (cut == CUT_TEARS && change.bytes != NULL) {
            apply_some_sectors(&contents, change, random);
        } else if (cut == CUT_KEEPS_ALL ||
                   (cut == CUT_SPARES_ALL_BUT_ONE ? i != unlucky : coin(random))) {
            contents_apply(&contents, change);
        }
    }
    return contents;
}

static MemoryDisk *successor_of(const MemoryDisk *disk)
{
    MemoryDisk *successor = memory_disk_create();
    successor->random.state = random_mix(disk->random.state + 1);
    return successor;
}

MemoryDisk *memory_disk_after_power_cut(const MemoryDisk *disk, PowerCut cut, Random *random)
{
    MemoryDisk *survivor = successor_of(disk);
    for (int i = 0; i < DISK_MAX_FILES; i++) {
        const DiskFile *file = &disk->files[i];
        if (!file->exists) {
            continue;
        }
        bool renamed = cut == CUT_KEEPS_ALL || (cut != CUT_DROPS_ALL && coin(random));
        const char *name = renamed ? file->name : file->durable_name;
        if (name[0] != '\0') {
            DiskFile *copy = &survivor->files[i];
            *copy = (DiskFile){.exists = true, .current = surviving_contents(file, cut, random)};
            memcpy(copy->name, name, sizeof copy->name);
            memcpy(copy->durable_name, name, sizeof copy->durable_name);
        }
    }
    return survivor;
}

MemoryDisk *memory_disk_after_kill(const MemoryDisk *disk)
{
    MemoryDisk *survivor = successor_of(disk);
    survivor->tracks_syncs = true;
    for (int i = 0; i < DISK_MAX_FILES; i++) {
        const DiskFile *file = &disk->files[i];
        if (file->name[0] == '\0' && file->durable_name[0] == '\0') {
            continue;
        }
        DiskFile *copy = &survivor->files[i];
        copy->exists = true;
        memcpy(copy->name, file->name, sizeof copy->name);
        memcpy(copy->durable_name, file->durable_name, sizeof copy->durable_name);
        contents_apply(&copy->durable, (Change){0, file->durable.bytes, file->durable.size});
        contents_apply(&copy->current, (Change){0, file->durable.bytes, file->durable.size});
        for (size_t j = 0; j < file->unsynced_count; j++) {
            disk_file_change(survivor, copy, file->unsynced[j]);
        }
    }
    return survivor;
}
