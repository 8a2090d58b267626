/*
 * Running one SQL statement through pagoda.h, and printing its rows or its command tag.
 */
#include "tools/shell/shell.h"

#include <errno.h>
#include <stdlib.h>
#include <time.h>

#include "access/type.h"
#include "common/utf8.h"
#include "executor/database.h"
#include "tools/common/progress.h"
#include "tools/shell/output.h"

/* The data of a COPY FROM STDIN. */
typedef struct CopyData {
    Input *input;
    bool started;
    bool finished;
    uint64_t lines;
} CopyData;

static ptrdiff_t read_copy_data(void *context, char *bytes, size_t capacity)
{
    CopyData *data = context;
    if (data->input->is_interactive && !data->started) {
        progress_stop();
        puts(
            "Enter the rows to copy, one to a line. End with \\. on a line of its own, or Ctrl-D.");
        data->input->prompt = ">> ";
    }
    data->started = true;
    size_t length = 0;
    while (length < capacity && !data->finished) {
        Text piece;
        Error error;
        Status status = input_read_data(data->input, capacity - length, &piece, &error);
        if (status == STATUS_ERROR) {
            data->finished = true;
            errno = strcmp(error.sqlstate, SQLSTATE_QUERY_CANCELED) == 0 ? ECANCELED : EIO;
            return -1;
        }
        data->finished = status == STATUS_DONE;
        if (status == STATUS_OK) {
            memcpy(bytes + length, piece.bytes, piece.length);
            length += piece.length;
            data->lines += !data->input->inside_line;
        }
    }
    progress_count(data->lines, "lines");
    return (ptrdiff_t)length;
}

/* Data that a failed COPY left unread must not be taken for SQL. A person has not typed any yet. */
static void skip_copy_data(const Shell *shell, CopyData *data)
{
    if (data->finished ||
        (!data->started && (data->input->is_interactive || data->input != shell->input))) {
        return;
    }
    char ignored[OUTPUT_CHUNK_BYTES];
    while (read_copy_data(data, ignored, sizeof ignored) > 0) {
    }
    if (data->input == shell->input && data->input->at_end && data->lines > 0) {
        Error warning;
        error_set(&warning, SQLSTATE_BAD_COPY_FILE_FORMAT,
                  "the rest of the script was skipped as the data of the failed COPY");
        report_shell_message(shell, "warning", &warning);
    }
}

static bool write_copy_data(void *context, const char *bytes, size_t length)
{
    (void)context;
    return output_write(bytes, length);
}

static void print_notice(void *context, const char *severity, const pagoda_error *notice)
{
    report_message(context, severity, database_error_record(notice), NULL);
}

static Status database_failure(const Shell *shell, Error *error)
{
    *error = *database_error_record(pagoda_last_error(shell->database));
    return STATUS_ERROR;
}

static Status step(const Shell *shell, pagoda_statement *statement, Error *error)
{
    pagoda_status status = pagoda_step(statement);
    if (status == PAGODA_ERROR) {
        return database_failure(shell, error);
    }
    return status == PAGODA_ROW ? STATUS_OK : STATUS_DONE;
}

/* `status` is that of the statement's first step. */
static Status print_rows(Shell *shell, pagoda_statement *statement, Status status, Printer *printer,
                         Text *values, Error *error)
{
    for (int i = 0; i < printer->column_count; i++) {
        printer->columns[i].name = pagoda_column_name(statement, i);
        printer->columns[i].is_number =
            type_table[type_by_oid(pagoda_column_type(statement, i))].is_number;
    }
    TRY(printer_begin(printer, error));
    for (; status == STATUS_OK; status = step(shell, statement, error)) {
        for (int i = 0; i < printer->column_count; i++) {
            values[i].bytes = pagoda_column_text(statement, i, &values[i].length);
            if (values[i].bytes == NULL && !pagoda_column_is_null(statement, i)) {
                return error_out_of_memory(error);
            }
        }
        TRY(printer_add_row(printer, values, error));
        progress_count(printer->row_count, "rows");
    }
    TRY(status_unless_done(status));
    return printer_finish(printer, error);
}

static Status print_result(Shell *shell, pagoda_statement *statement, Status status, Error *error)
{
    int count = pagoda_column_count(statement);
    Text *values = calloc(count, sizeof *values);
    Printer printer = {
        .options = shell->print,
        .interrupt = &shell->interrupt,
        .columns = calloc(count, sizeof *printer.columns),
        .column_count = count,
    };
    status = values == NULL || printer.columns == NULL
                 ? error_out_of_memory(error)
                 : print_rows(shell, statement, status, &printer, values, error);
    printer_free(&printer);
    free(printer.columns);
    free(values);
    return status;
}

static Status run_prepared(Shell *shell, pagoda_statement *statement, CopyForm copy, Error *error)
{
    TRY(interrupt_check(&shell->interrupt, error));
    Status status = step(shell, statement, error);
    TRY(status_unless_done(status));
    if (pagoda_column_count(statement) > 0) {
        return print_result(shell, statement, status, error);
    }
    progress_stop();
    if (!shell->quiet && copy != COPY_TO_STDOUT) {
        puts(pagoda_command_tag(statement));
    }
    return STATUS_OK;
}

/*
 * The library takes C strings, so a zero byte would cut the statement short, and "DELETE FROM t"
 * might run without its WHERE. Another invalid byte in its place gets the whole of it refused.
 */
static Status prepare(Shell *shell, Builder *sql, pagoda_statement **statement, Error *error)
{
    TRY(builder_status(sql, error));
    char *zero = memchr(sql->data, '\0', sql->length);
    if (zero != NULL) {
        *zero = '\xFF';
    }
    if (pagoda_prepare(shell->database, builder_string(sql), statement, NULL) == PAGODA_OK) {
        return STATUS_OK;
    }
    return zero != NULL ? utf8_validate("", 1, error) : database_failure(shell, error);
}

static Status run(Shell *shell, Splitter *splitter, Error *error)
{
    pagoda_statement *statement = NULL;
    trace_begin_statement(shell->trace, builder_string(&splitter->statement),
                          splitter->statement.length);
    Status status = prepare(shell, &splitter->statement, &statement, error);
    if (status == STATUS_OK && statement != NULL) {
        status = run_prepared(shell, statement, splitter->copy, error);
    }
    if (status == STATUS_ERROR) {
        if (shell_is_interrupted(shell)) {
            interrupt_check(&shell->interrupt, error); /* and not the read or write that it broke */
        }
        trace_end_statement(shell->trace, error->message, true);
    } else {
        trace_end_statement(shell->trace, statement != NULL ? pagoda_command_tag(statement) : "",
                            false);
    }
    pagoda_finalize(statement);
    return status;
}

static double now_in_milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static void print_time(double milliseconds)
{
    printf("Time: %.3f ms", milliseconds);
    if (milliseconds >= 1000) {
        int minutes = (int)(milliseconds / 60000);
        printf(" (%02d:%06.3f)", minutes, milliseconds / 1000 - 60.0 * minutes);
    }
    putchar('\n');
}

bool statement_run(Shell *shell, Splitter *splitter, Input *data)
{
    const char *sql = builder_string(&splitter->statement);
    CopyData copy_data = {.input = data};
    if (shell->echo == ECHO_QUERIES) {
        puts(sql);
    }
    pagoda_on_notice(shell->database, print_notice, shell);
    pagoda_on_copy_in(shell->database, read_copy_data, &copy_data);
    pagoda_on_copy_out(shell->database, write_copy_data, NULL);

    Error error;
    progress_start(sql);
    double start = now_in_milliseconds();
    Status status = run(shell, splitter, &error);
    double elapsed = now_in_milliseconds() - start;
    progress_stop();
    pagoda_on_copy_in(shell->database, NULL, NULL);

    if (status == STATUS_ERROR) {
        if (!ferror(stdout) || shell_is_interrupted(shell)) { /* else it is reported at the exit */
            report_message(shell, "ERROR", &error, sql);
        }
        shell_note_failure(shell);
    }
    if (splitter->copy == COPY_FROM_STDIN && !shell->stopping) {
        skip_copy_data(shell, &copy_data);
    }
    if (shell->timing) {
        print_time(elapsed);
    }
    return status == STATUS_OK;
}
