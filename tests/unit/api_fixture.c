/*
 * The database that the tests of the public interface share.
 */
#include "tests/unit/api_fixture.h"

#include <stdio.h>

MemoryDisk *disk;
pagoda *database;

static void expect(pagoda_status expected, pagoda_status status, const char *what)
{
    if (status != expected) {
        ck_abort_msg("%.200s: %s", what, pagoda_error_message(pagoda_last_error(database)));
    }
}

void fixture_reopen(OpenMode mode)
{
    ASSERT(pagoda_close(database) == PAGODA_OK);
    BufferOptions options = {.mode = mode, .frames = 16, .io = &disk->io};
    expect(PAGODA_OK, database_open("test.db", options, &database), "open");
}

void fixture_open(void)
{
    disk = memory_disk_create();
    fixture_reopen(OPEN_OR_CREATE);
    execute("CREATE TABLE t (k integer PRIMARY KEY, v text);"
            "INSERT INTO t SELECT i, 'v' || i FROM generate_series(1, 1000) AS i");
}

void fixture_close(void)
{
    ASSERT(database_pool(database)->counters.pins == 0);
    ASSERT(pagoda_close(database) == PAGODA_OK);
    database = NULL;
    ASSERT(memory_disk_open_descriptors(disk) == 0);
    memory_disk_destroy(disk);
}

void execute(const char *sql)
{
    expect(PAGODA_OK, pagoda_execute(database, sql), sql);
}

pagoda_statement *prepare(const char *sql)
{
    pagoda_statement *statement;
    expect(PAGODA_OK, pagoda_prepare(database, sql, &statement, NULL), sql);
    return statement;
}

const char *answer(const char *sql)
{
    static char text[100];
    pagoda_statement *statement = prepare(sql);
    expect(PAGODA_ROW, pagoda_step(statement), sql);
    const char *value = pagoda_column_text(statement, 0, NULL);
    snprintf(text, sizeof text, "%s", value == NULL ? "NULL" : value);
    pagoda_finalize(statement);
    return text;
}
