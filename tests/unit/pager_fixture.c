/*
 * The fixture of the storage tests.
 */
#include "tests/unit/pager_fixture.h"

#include "storage/checksum.h"

Fixture fixture_start(PageNumber pages)
{
    Error error;
    Fixture fixture = {.disk = memory_disk_create()};
    memory_disk_track_syncs(fixture.disk);
    ASSERT_OK(fixture_open(&fixture, OPEN_OR_CREATE, &error));
    fixture_append(&fixture, pages, 'a');
    fixture_commit(&fixture);
    return fixture;
}

void fixture_finish(Fixture *fixture)
{
    fixture_close(fixture);
    ck_assert_int_eq(memory_disk_open_descriptors(fixture->disk), 0);
    memory_disk_destroy(fixture->disk);
}

Status fixture_open(Fixture *fixture, OpenMode mode, Error *error)
{
    return pager_open("db", mode, &fixture->disk->io, &fixture->pager, error);
}

void fixture_close(Fixture *fixture)
{
    Error error;
    if (fixture->pager != NULL) {
        ASSERT_OK(pager_close(fixture->pager, &error));
    }
    fixture->pager = NULL;
}

void fixture_kill(Fixture *fixture)
{
    Error ignored;
    MemoryDisk *survivor = memory_disk_after_kill(fixture->disk);
    pager_close(fixture->pager, &ignored);
    memory_disk_destroy(fixture->disk);
    *fixture = (Fixture){.disk = survivor};
}

void fixture_write(Fixture *fixture, PageNumber number, uint8_t filler)
{
    Error error;
    uint8_t page[PAGE_BYTES];
    memset(page, filler, sizeof page);
    ASSERT_OK(pager_write(fixture->pager, number, page, &error));
}

void fixture_append(Fixture *fixture, PageNumber pages, uint8_t filler)
{
    Error error;
    for (PageNumber i = 0; i < pages; i++) {
        PageNumber number;
        ASSERT_OK(pager_allocate(fixture->pager, &number, &error));
        fixture_write(fixture, number, filler);
    }
}

void fixture_commit(Fixture *fixture)
{
    Error error;
    ASSERT_OK(pager_commit(fixture->pager, &error));
}

uint8_t fixture_read(Fixture *fixture, PageNumber number)
{
    Error error;
    uint8_t page[PAGE_BYTES];
    ASSERT_OK(pager_read(fixture->pager, number, page, &error));
    ASSERT(page[0] == page[PAGE_USABLE_BYTES - 1]);
    return page[0];
}

Contents *fixture_file(Fixture *fixture, const char *name)
{
    DiskFile *file = memory_disk_find(fixture->disk, name);
    return file == NULL ? NULL : &file->current;
}

static uint64_t fingerprint(Fixture *fixture, const char *name)
{
    const Contents *file = fixture_file(fixture, name);
    return file == NULL ? 0 : checksum_of(file->bytes, file->size, 0);
}

void fixture_expect_refusal(Fixture *fixture, const char *sqlstate, const char *words)
{
    Error error;
    uint64_t database = fingerprint(fixture, "db");
    uint64_t log = fingerprint(fixture, "db-wal");
    ASSERT_FAILS(sqlstate, fixture_open(fixture, OPEN_OR_CREATE, &error));
    if (strstr(error.message, words) == NULL) {
        ck_abort_msg("expected \"%s\" in \"%s\"", words, error.message);
    }
    ASSERT(fingerprint(fixture, "db") == database && fingerprint(fixture, "db-wal") == log);
}
