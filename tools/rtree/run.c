/*
 * One pass over the query file. Nothing is kept in memory but a line, a page of the point file and
 * the pool.
 */
#include "tools/rtree/run.h"

#include <errno.h>
#include <inttypes.h>
#include <sys/stat.h>

#include "tools/common/progress.h"
#include "tools/rtree/commands.h"
#include "tools/rtree/point_file.h"
#include "tools/rtree/temporary.h"

typedef struct Run {
    const RunOptions *options;
    CommandReader reader;
    FILE *output; /* opened at the first answer, so that a bad first command leaves it untouched */
    Io io;
    BufferPool *pool;
    Rtree tree;
    RtreeSearch *search;
    uint64_t next_row;
} Run;

static Status open_stream(const char *path, const char *mode, FILE *standard, FILE **stream,
                          Error *error)
{
    *stream = strcmp(path, "-") == 0 ? standard : fopen(path, mode);
    if (*stream == NULL) {
        error_set_system(error, errno, "could not open \"%s\"", path);
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

static Status refuse_to_overwrite(const Run *run, FILE *input, const char *what, Error *error)
{
    const char *path = run->options->output_path;
    struct stat input_status;
    struct stat output_status;
    if (fstat(fileno(input), &input_status) == 0 && S_ISREG(input_status.st_mode) &&
        stat(path, &output_status) == 0 && input_status.st_dev == output_status.st_dev &&
        input_status.st_ino == output_status.st_ino) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "the output file \"%s\" is also the %s file", path, what);
    }
    return STATUS_OK;
}

static Status open_output(Run *run, Error *error)
{
    return run->output != NULL
               ? STATUS_OK
               : open_stream(run->options->output_path, "w", stdout, &run->output, error);
}

static Status fail_to_write(const Run *run, Error *error)
{
    error_set_system(error, errno, "could not write \"%s\"", run->options->output_path);
    return STATUS_ERROR;
}

static Status answer(Run *run, const char *word, Error *error)
{
    TRY(open_output(run, error));
    if (fputs(word, run->output) == EOF || fputs("\n\n\n", run->output) == EOF) {
        return fail_to_write(run, error);
    }
    return STATUS_OK;
}

static Status load_points(Run *run, const Command *command, PointFile *points, Error *error)
{
    RtreeShape shape = run->options->shape;
    TRY(point_file_open(points, command->path, shape.dimensions, command->count, error));
    TRY(refuse_to_overwrite(run, points->file, "point", error));
    run->next_row = command->count;
    return rtree_bulk_load(run->pool, shape, (RtreeSource){point_file_next, points},
                           workspace_make(run->pool, WORK_MEM_MIN), &run->tree, error);
}

/* The first command decides whether the tree starts out packed or empty. */
static Status make_tree(Run *run, const Command *first, Error *error)
{
    if (first->kind == COMMAND_BULKLOAD) {
        PointFile points;
        Status status = load_points(run, first, &points, error);
        point_file_close(&points);
        TRY(status);
    } else {
        TRY(rtree_create(run->pool, run->options->shape, &run->tree, error));
    }
    return rtree_search_open(&run->tree, &run->search, error);
}

static Status insert_point(Run *run, const double *point, Error *error)
{
    Interval box[RTREE_MAX_DIMENSIONS];
    bounds_of_point(point, run->tree.dimensions, box);
    TRY(rtree_insert(&run->tree, box, run->next_row++, error));
    return answer(run, "INSERT", error);
}

static Status find_point(Run *run, const double *point, Error *error)
{
    RtreeHit hit;
    TRY(point_query(run->search, point, error));
    Status status = rtree_search_next(run->search, &hit, error);
    TRY(status_unless_done(status));
    return answer(run, status == STATUS_OK ? "TRUE" : "FALSE", error);
}

static Status run_command(Run *run, Error *error)
{
    Command command;
    TRY(command_read(&run->reader, &command, error));
    progress_count(run->reader.command_count, "commands");
    if (run->search == NULL) {
        TRY(make_tree(run, &command, error));
    }
    switch (command.kind) {
    case COMMAND_INSERT:
        return insert_point(run, command.point, error);
    case COMMAND_QUERY:
        return find_point(run, command.point, error);
    default:
        return answer(run, "BULKLOAD", error);
    }
}

static Status run_commands(Run *run, Error *error)
{
    const RunOptions *options = run->options;
    TRY(open_stream(options->query_path, "r", stdin, &run->reader.file, error));
    TRY(refuse_to_overwrite(run, run->reader.file, "query", error));
    TRY(temporary_pool_open(&run->io, options->frames, &run->pool, error));
    Status status = STATUS_OK;
    while (status == STATUS_OK) {
        status = run_command(run, error);
    }
    if (status == STATUS_ERROR) {
        error_context(error, "%s, line %" PRIu64, options->query_path, run->reader.line_number);
        return STATUS_ERROR;
    }
    return open_output(run, error);
}

Status run_query_file(const RunOptions *options, Error *error)
{
    Run run = {.options = options, .reader.dimensions = options->shape.dimensions};
    progress_start(options->query_path);
    Status status = run_commands(&run, error);
    progress_stop();

    if (run.output != NULL && (run.output == stdout ? fflush : fclose)(run.output) != 0 &&
        status == STATUS_OK) {
        status = fail_to_write(&run, error);
    }
    if (run.reader.file != NULL) {
        fclose(run.reader.file);
    }
    rtree_search_close(run.search);
    Error unused; /* nothing in a temporary file can be lost */
    buffer_pool_close(run.pool, &unused);
    return status;
}
