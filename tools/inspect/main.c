/*
 * pagoda-inspect: looks inside a database file, and never changes it.
 *
 * It opens the pool and the catalog itself, with no executor, so that it can go on where the shell
 * would refuse: a damaged database is the one most worth looking at.
 */
#include <stdlib.h>

#include "tools/common/program.h"
#include "tools/inspect/command.h"

static const char program[] = "pagoda-inspect";

enum {
    POOL_FRAMES = 1024
};

static void print_help(void)
{
    printf("%s looks inside a Pagoda database, and never changes it.\n\n"
           "Usage:\n  %s DATABASE COMMAND\n\nCommands:\n",
           program, program);
    command_print_all(false, stdout);
    printf("\nOptions:\n"
           "  -h, --help             show this help\n"
           "  -V, --version          show the version\n\n"
           "Example:\n  %s demo.db tree places_name_idx --format svg > tree.svg\n",
           program);
}

/* A file with a damaged header, or one cut short, is opened for whatever can be salvaged. */
static Status open_pool(const char *path, Subject *subject, Error *error)
{
    BufferOptions options = {.mode = OPEN_READ_ONLY, .frames = POOL_FRAMES};
    if (buffer_pool_open(path, options, &subject->pool, error) == STATUS_OK) {
        return STATUS_OK;
    }
    if (strcmp(error->sqlstate, SQLSTATE_DATA_CORRUPTED) != 0) {
        return STATUS_ERROR;
    }
    subject->is_salvaged = true;
    subject->file_error = *error;
    options.mode = OPEN_TO_SALVAGE;
    return buffer_pool_open(path, options, &subject->pool, error);
}

static Status inspect(const Request *request, Error *error)
{
    Subject subject = {0};
    TRY(open_pool(request->path, &subject, error));
    if (catalog_open(subject.pool, &subject.catalog, &subject.catalog_error) != STATUS_OK) {
        subject.catalog = NULL;
    }
    if (subject.is_salvaged && request->command->run != command_check) {
        fprintf(stderr, "%s: warning: %s\n", program, subject.file_error.message);
    }
    Status status = request_run(request, &subject, stdout, error);
    catalog_close(subject.catalog);
    Error unwritten; /* a read-only pool has nothing to lose */
    buffer_pool_close(subject.pool, &unwritten);
    return status;
}

int main(int argc, char **argv)
{
    program_start();
    Request request;
    Error error;
    if (request_parse(&request, false, argc, argv, &error) != STATUS_OK) {
        return program_usage_error(program, "%s", error.message);
    }
    if (request.wants_help) {
        print_help();
    } else if (request.wants_version) {
        program_print_version(program);
    } else if (inspect(&request, &error) != STATUS_OK) {
        fflush(stdout);
        program_print_error(program, &error);
        return program_finish(program, EXIT_FAILURE);
    }
    return program_finish(program, EXIT_SUCCESS);
}
