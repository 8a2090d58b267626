/*
 * A database on a disk in memory, with the smallest pool, for the tests of the public interface.
 * These functions end the test if a call that should work does not.
 */
#ifndef TESTS_UNIT_API_FIXTURE_H
#define TESTS_UNIT_API_FIXTURE_H

#include "executor/database.h"
#include "tests/support/memory_disk.h"
#include "tests/support/unit.h"

extern MemoryDisk *disk;
extern pagoda *database;

/* With a table t (k integer PRIMARY KEY, v text) whose rows are (1, 'v1') to (1000, 'v1000'). */
void fixture_open(void);
void fixture_reopen(OpenMode mode);
/* Also checks that no pin and no file is left. */
void fixture_close(void);

void execute(const char *sql);
pagoda_statement *prepare(const char *sql);
/* The first column of the first row, as text; "NULL" for a NULL. Valid until the next call. */
const char *answer(const char *sql);

#define ASSERT_REFUSED(sqlstate, call)                                                  \
    do {                                                                                \
        ck_assert_int_eq(call, PAGODA_ERROR);                                           \
        ck_assert_str_eq(pagoda_error_sqlstate(pagoda_last_error(database)), sqlstate); \
    } while (0)

#endif
