/*
 * A pager on a disk in memory, with pages that are each filled with one byte.
 */
#ifndef TESTS_UNIT_PAGER_FIXTURE_H
#define TESTS_UNIT_PAGER_FIXTURE_H

#include "storage/pager.h"
#include "tests/support/memory_disk.h"
#include "tests/support/unit.h"

typedef struct Fixture {
    MemoryDisk *disk;
    Pager *pager; /* NULL while closed */
} Fixture;

/* The database "db", with pages 1 to `pages` committed and filled with 'a'. */
Fixture fixture_start(PageNumber pages);
void fixture_finish(Fixture *fixture);

Status fixture_open(Fixture *fixture, OpenMode mode, Error *error);
void fixture_close(Fixture *fixture);

/* Ends the process, as it were: the files stay as they are, and the pager is gone. */
void fixture_kill(Fixture *fixture);

void fixture_write(Fixture *fixture, PageNumber number, uint8_t filler);
void fixture_append(Fixture *fixture, PageNumber pages, uint8_t filler);
void fixture_commit(Fixture *fixture);
uint8_t fixture_read(Fixture *fixture, PageNumber number);

Contents *fixture_file(Fixture *fixture, const char *name);

/* Opening must fail in this way, and change neither the database nor its log. */
void fixture_expect_refusal(Fixture *fixture, const char *sqlstate, const char *words);

#endif
