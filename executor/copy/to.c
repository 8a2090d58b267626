/*
 * COPY TO: format each row as a line, and hand the lines on in batches.
 */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "buffer/inspect.h"
#include "executor/copy/options.h"
#include "executor/copy/writer.h"

enum {
    BATCH_BYTES = 64 * 1024
};

typedef struct CopyTo {
    const CopySource *source;
    CopySettings settings;
    bool always_quoted[TUPLE_MAX_COLUMNS];
    Interrupt *interrupt;
    pagoda_copy_writer write;
    void *context;
    Converter converter;
    Builder value;
    Builder lines;
    Builder encoded;
} CopyTo;

static Status plan_quoting(CopyTo *copy, Error *error)
{
    const CopySource *source = copy->source;
    const CopyOption *option = copy->settings.force_quote;
    if (source->schema.count > TUPLE_MAX_COLUMNS) {
        return FAIL(error, SQLSTATE_TOO_MANY_COLUMNS, "COPY can write at most %d columns",
                    TUPLE_MAX_COLUMNS);
    }
    for (int i = 0; option != NULL && i < option->list_count; i++) {
        int column = 0;
        while (column < source->schema.count &&
               strcmp(source->names[column], option->list[i]) != 0) {
            column++;
        }
        if (column == source->schema.count) {
            return FAIL(error, SQLSTATE_UNDEFINED_COLUMN, "column \"%s\" does not exist",
                        option->list[i]);
        }
    }
    for (int i = 0; i < source->schema.count; i++) {
        copy->always_quoted[i] = copy_option_names(option, source->names[i]);
    }
    return STATUS_OK;
}

static void append_field(CopyTo *copy, Text text, bool always_quoted)
{
    const FileDialect *dialect = &copy->settings.dialect;
    if (dialect->syntax == SYNTAX_TEXT) {
        writer_append_escaped(&copy->lines, text, dialect->delimiter);
    } else if (always_quoted ||
               writer_needs_quotes(dialect, text, copy->source->schema.count == 1)) {
        writer_append_quoted(&copy->lines, text, dialect);
    } else {
        builder_append(&copy->lines, text.bytes, text.length);
    }
}

static Status append_value(CopyTo *copy, int column, const Value *value, Error *error)
{
    if (value->is_null) {
        Text null = copy->settings.dialect.null;
        builder_append(&copy->lines, null.bytes, null.length);
        return STATUS_OK;
    }
    builder_clear(&copy->value);
    type_table[copy->source->schema.types[column]].format(value, &copy->value);
    const char *text = builder_string(&copy->value);
    TRY(builder_status(&copy->value, error));
    append_field(copy, (Text){text, copy->value.length}, copy->always_quoted[column]);
    return STATUS_OK;
}

/* With no row, it appends the header. */
static Status append_line(CopyTo *copy, const Value *row, Error *error)
{
    for (int i = 0; i < copy->source->schema.count; i++) {
        if (i > 0) {
            builder_append_char(&copy->lines, copy->settings.dialect.delimiter);
        }
        if (row == NULL) {
            append_field(copy, text_of_string(copy->source->names[i]), false);
        } else {
            TRY(append_value(copy, i, &row[i], error));
        }
    }
    builder_append_char(&copy->lines, '\n');
    return builder_status(&copy->lines, error);
}

static Status send_lines(CopyTo *copy, Error *error)
{
    const Builder *batch = &copy->lines;
    if (batch->length == 0) {
        return STATUS_OK;
    }
    if (copy->converter.converts) {
        builder_clear(&copy->encoded);
        TRY(converter_encode(&copy->converter, builder_bytes(batch), &copy->encoded, error));
        batch = &copy->encoded;
    }
    if (!copy->write(copy->context, batch->data, batch->length)) {
        int cause = errno;
        TRY(interrupt_check(copy->interrupt, error));
        error_set_system(error, cause, "could not write to COPY file");
        return STATUS_ERROR;
    }
    builder_clear(&copy->lines);
    return interrupt_check(copy->interrupt, error);
}

static Status send_rows(CopyTo *copy, uint64_t *rows, Error *error)
{
    if (copy->settings.header != COPY_HEADER_NONE) {
        TRY(append_line(copy, NULL, error));
    }
    const Value *row;
    Status status;
    while ((status = copy->source->next(copy->source->context, &row, error)) == STATUS_OK) {
        TRY(append_line(copy, row, error));
        ++*rows;
        if (copy->lines.length >= BATCH_BYTES) {
            TRY(send_lines(copy, error));
        }
    }
    return status == STATUS_DONE ? send_lines(copy, error) : status;
}

typedef struct OutputFile {
    int descriptor;
    Interrupt *interrupt;
} OutputFile;

static bool write_file(void *context, const char *bytes, size_t length)
{
    const OutputFile *file = context;
    Error unused;
    while (length > 0) {
        ssize_t count = write(file->descriptor, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (errno != EINTR || interrupt_check(file->interrupt, &unused) != STATUS_OK) {
            return false;
        }
    }
    return true;
}

static Status send_rows_to_file(CopyTo *copy, const CopyRequest *request, uint64_t *rows,
                                Error *error)
{
    const char *path = request->path;
    if (buffer_owns_file(request->pool, path)) {
        return FAIL(error, SQLSTATE_OBJECT_IN_USE,
                    "cannot copy to \"%s\": it is the open database or its log", path);
    }
    OutputFile file = {open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666), copy->interrupt};
    if (file.descriptor < 0) {
        error_set_system(error, errno, "could not open file \"%s\" for writing", path);
        return STATUS_ERROR;
    }
    copy->write = write_file;
    copy->context = &file;
    Status status = send_rows(copy, rows, error);
    copy->context = NULL;
    if (close(file.descriptor) != 0 && status == STATUS_OK) {
        error_set_system(error, errno, "could not close file \"%s\"", path);
        return STATUS_ERROR;
    }
    return status;
}

static Status copy_to_request(CopyTo *copy, const CopyRequest *request, uint64_t *rows,
                              Error *error)
{
    TRY(copy_settings_parse(request, COPY_TO, &copy->settings, error));
    TRY(plan_quoting(copy, error));
    TRY(converter_open_encoder(&copy->converter, copy->settings.dialect.encoding, error));
    if (request->path != NULL) {
        return send_rows_to_file(copy, request, rows, error);
    }
    if (request->writer == NULL) {
        return FAIL(error, SQLSTATE_OBJECT_NOT_IN_PREREQUISITE_STATE,
                    "COPY TO STDOUT needs a writer: call pagoda_on_copy_out");
    }
    return send_rows(copy, rows, error);
}

Status copy_to(const CopyRequest *request, const CopySource *source, uint64_t *rows, Error *error)
{
    CopyTo copy = {.source = source,
                   .interrupt = &request->pool->interrupt,
                   .write = request->writer,
                   .context = request->context};
    *rows = 0;
    Status status = copy_to_request(&copy, request, rows, error);
    converter_close(&copy.converter);
    builder_free(&copy.value);
    builder_free(&copy.lines);
    builder_free(&copy.encoded);
    return status;
}
