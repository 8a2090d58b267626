/*
 * pagoda-dump: writes a database as SQL. It opens the database read-only.
 */
#include <getopt.h>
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
    {"help", no_argument, NULL, 'h'},
    {"postgres", no_argument, NULL, 'p'},
    {"version", no_argument, NULL, 'V'},
    {0},
};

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
    int option = 0;
    while ((option = getopt_long(argc, argv, ":V", long_options, NULL)) != -1) {
        switch (option) {
        case 'p':
            dialect = DIALECT_POSTGRES;
            break;
        case 'h':
            fputs(help, stdout);
            return program_finish(PROGRAM, EXIT_SUCCESS);
        case 'V':
            program_print_version(PROGRAM);
            return program_finish(PROGRAM, EXIT_SUCCESS);
        default:
            return program_option_error(PROGRAM, option, argv);
        }
    }
    if (optind == argc) {
        return program_usage_error(PROGRAM, "no database file given");
    }
    if (optind + 1 < argc) {
        return program_usage_error(PROGRAM, "extra argument \"%s\"", argv[optind + 1]);
    }
    return program_finish(PROGRAM, run(argv[optind], dialect));
}
