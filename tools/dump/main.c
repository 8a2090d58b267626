/*
 * pagoda-dump: writes a database as SQL. It opens the database read-only.
 */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "executor/database.h"
#include "tools/common/program.h"
#include "tools/common/progress.h"
#include "tools/dump/dump.h"

#define PROGRAM "pagoda-dump"

enum {
    FRAMES = 256 /* each page is read once, so a larger pool would gain nothing */
};

static const char help[] =
    "pagoda-dump writes a Pagoda database as SQL, on standard output.\n"
    "\n"
    "Usage:\n"
    "  pagoda-dump DB [--postgres]\n"
    "\n"
    "Options:\n"
    "      --postgres  give each index PostgreSQL's nearest method, without Pagoda's options\n"
    "      --help      show this help\n"
    "  -V, --version   show the version\n"
    "\n"
    "To restore a dump:\n"
    "  pagoda new.db -v ON_ERROR_STOP=1 -f dump.sql\n"
    "  psql DATABASE -v ON_ERROR_STOP=1 -f dump.sql\n";

static const struct option long_options[] = {
    PROGRAM_OPTIONS,
    {"postgres", no_argument, NULL, 'p'},
    {0},
};

static const Usage usage = {PROGRAM, help, ":V", long_options};

static int run(const char *path, Dialect dialect)
{
    pagoda *database = NULL;
    Error error;
    Status status = STATUS_ERROR;
    if (!isatty(STDOUT_FILENO)) {
        progress_start("dumping");
    }
    if (pagoda_open(path, PAGODA_OPEN_READ_ONLY, FRAMES, &database) == PAGODA_OK) {
        status = dump_database(database, dialect, &error);
    } else {
        error = *database_error_record(pagoda_last_error(database));
    }
    pagoda_close(database);
    if (status != STATUS_OK && !ferror(stdout)) { /* which program_finish reports */
        program_print_error(PROGRAM, &error);
    }
    return status == STATUS_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv)
{
    program_start();
    Dialect dialect = DIALECT_PAGODA;
    while (program_next_option(&usage, argc, argv) == 'p') {
        dialect = DIALECT_POSTGRES;
    }
    const char *path =
        program_database_argument(PROGRAM, argc, argv, "the dump goes to standard output");
    return program_finish(PROGRAM, run(path, dialect));
}
