/*
 * The database that the fuzz targets start from: small, on a disk in memory, and with every kind of
 * page. It is made once, by the SQL in sample.c.
 */
#ifndef TESTS_FUZZ_SAMPLE_H
#define TESTS_FUZZ_SAMPLE_H

#include "executor/database.h"
#include "tests/support/memory_disk.h"

#define SAMPLE_PATH "sample"
#define SAMPLE_LOG_PATH "sample-wal"

/* Puts the sample back on the disk: closed cleanly, or as a crash left it, with a log. */
MemoryDisk *sample_disk(bool has_log);

/* With the smallest pool. As after pagoda_open, close it even if it fails. */
pagoda_status sample_open(MemoryDisk *disk, pagoda **database);
/* Requires that no file is left open. */
void sample_close(MemoryDisk *disk, pagoda *database);

/* Reads every value of every row. Requires that no pin is left. */
pagoda_status sample_run(pagoda *database, pagoda_statement *statement);

/* The first thing that a check of the whole database finds, or NULL. Valid until the next call. */
const char *sample_check(pagoda *database);

#endif
