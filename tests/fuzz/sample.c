/*
 * Making the sample database, and running statements on it.
 */
#include "tests/fuzz/sample.h"

#include <errno.h>

#include "catalog/check.h"
#include "tests/fuzz/fuzz.h"

enum {
    FRAMES = 16,
    FINDING_BYTES = 1024,
};

static const char sql_before_the_log[] =
    "CREATE TABLE t (i integer PRIMARY KEY, l bigint, d float8, s varchar(9) DEFAULT 'x' NOT NULL,"
    "                b boolean, p point, x box);"
    "INSERT INTO t SELECT n, nullif(n % 5, 0), n / 4.0, 'k' || n % 11, n % 2 = 0,"
    "    point(n % 6, n / 6), box(point(n, 0), point(n + 2, n % 4))"
    "    FROM generate_series(1, 24) g(n);"
    "CREATE INDEX t_btree ON t (s DESC, l) WITH (capacity = 4);"
    "CREATE INDEX t_clrs ON t USING clrs (d, b) WITH (degree = 3);"
    "CREATE INDEX t_point ON t USING rtree (p) WITH (capacity = 4);"
    "CREATE INDEX t_box ON t USING rtree (x) WITH (capacity = 12);"
    "CREATE INDEX t_numbers ON t USING rtree (i, l, d);"
    "CREATE TABLE u (i integer, body text);"
    "CREATE INDEX u_pair ON u USING rtree (point(i, i));"
    "INSERT INTO u SELECT n, repeat('u', 900) FROM generate_series(1, 12) g(n);"
    "INSERT INTO u VALUES (13, repeat('é', 5000)), (14, repeat('gone', 5000));";

static const char sql_in_the_log[] = "UPDATE u SET body = repeat('w', 1500) WHERE i = 2;"
                                     "DELETE FROM u WHERE i IN (5, 6, 7, 10, 14);"
                                     "UPDATE t SET l = 9 WHERE i = 3;";

static MemoryDisk *copy_files(MemoryDisk *from, MemoryDisk *to)
{
    static const char *const paths[] = {SAMPLE_PATH, SAMPLE_LOG_PATH};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        const DiskFile *file = memory_disk_find(from, paths[i]);
        if (file != NULL) {
            memory_disk_put(to, paths[i], file->current.bytes, file->current.size);
        }
    }
    return to;
}

/* Returns the disk as it was just before the database was closed. */
static MemoryDisk *execute(MemoryDisk *disk, const char *sql)
{
    pagoda *database;
    bool has_run =
        sample_open(disk, &database) == PAGODA_OK && pagoda_execute(database, sql) == PAGODA_OK;
    fuzz_require(has_run, "the sample can be made",
                 pagoda_error_message(pagoda_last_error(database)));
    MemoryDisk *before_closing = copy_files(disk, memory_disk_create());
    sample_close(disk, database);
    return before_closing;
}

/* The disk in memory aborts when it is out of files, where a real one gives an error. */
static int limit_open_files(MemoryDisk *disk, DiskCall call, const char *name)
{
    (void)name;
    bool is_full = call == DISK_OPEN && memory_disk_open_descriptors(disk) > DISK_MAX_FILES / 2;
    return is_full ? EMFILE : DISK_PROCEED;
}

/* The last input may have left a log, or one that was set aside under another name. */
static void remove_other_files(MemoryDisk *disk)
{
    for (const DiskFile *file = disk->files; file < disk->files + DISK_MAX_FILES; file++) {
        if (file->exists && strcmp(file->name, SAMPLE_PATH) != 0) {
            disk->io.remove(&disk->io, file->name);
        }
    }
    disk->io.sync_directory(&disk->io, SAMPLE_PATH);
}

/* One disk serves every input: under ASan, allocating a file takes longer than most inputs do. */
MemoryDisk *sample_disk(bool has_log)
{
    static MemoryDisk *closed;
    static MemoryDisk *crashed;
    static MemoryDisk *disk;
    if (disk == NULL) {
        closed = memory_disk_create();
        memory_disk_destroy(execute(closed, sql_before_the_log));
        crashed = execute(closed, sql_in_the_log);
        disk = memory_disk_create();
        disk->hook = limit_open_files;
    }
    remove_other_files(disk);
    disk->random = closed->random;
    return copy_files(has_log ? crashed : closed, disk);
}

void sample_close(MemoryDisk *disk, pagoda *database)
{
    pagoda_close(database);
    fuzz_require(memory_disk_open_descriptors(disk) == 0, "every file is closed", "");
}

pagoda_status sample_open(MemoryDisk *disk, pagoda **database)
{
    BufferOptions options = {.mode = OPEN_OR_CREATE, .frames = FRAMES, .io = &disk->io};
    return database_open(SAMPLE_PATH, options, database);
}

pagoda_status sample_run(pagoda *database, pagoda_statement *statement)
{
    pagoda_status status;
    while ((status = pagoda_step(statement)) == PAGODA_ROW) {
        for (int i = 0; i < pagoda_column_count(statement); i++) {
            size_t length = 0;
            const char *text = pagoda_column_text(statement, i, &length);
            fuzz_require(text == NULL || text[length] == '\0', "text ends in a zero byte", "");
        }
    }
    fuzz_require(database_pool(database)->counters.pins == 0, "no pin outlives its statement", "");
    return status;
}

static void keep_first_finding(void *first, const char *owner, PageNumber page, const char *problem)
{
    if (*(char *)first == '\0') {
        snprintf(first, FINDING_BYTES, "%s, page %u: %s", owner, page, problem);
    }
}

const char *sample_check(pagoda *database)
{
    static char first[FINDING_BYTES];
    static Error error;
    Catalog *catalog;
    Checker checker;
    first[0] = '\0';
    if (database_catalog(database, &catalog, &error) != STATUS_OK ||
        checker_init(&checker, database_pool(database), keep_first_finding, first, &error) !=
            STATUS_OK) {
        return error.message;
    }
    Status status = catalog_check(catalog, &checker, &error);
    checker_free(&checker);
    return status != STATUS_OK ? error.message : first[0] != '\0' ? first : NULL;
}
