/*
 * Splitting text into records and fields, in one pass and without copying plain fields.
 *
 * The text in hand ends in a zero byte, so the scanning loops need no test of their position. A
 * scan that runs into it simply gives up (STATUS_DONE); more text is read, and the record is
 * scanned again from its start. So no state has to survive from one read to the next.
 */
#include "executor/copy/reader.h"

#include <stdlib.h>

#include "executor/copy/field.h"

enum {
    LONG_RECORD_BYTES = 4096
};

Status reader_open(Reader *reader, ByteSource source, const FileDialect *dialect,
                   Interrupt *interrupt, Error *error)
{
    *reader = (Reader){.dialect = *dialect, .interrupt = interrupt};
    char special = dialect->syntax == SYNTAX_TEXT ? '\\' : dialect->quote;
    const char stops[] = {'\0', '\n', '\r', dialect->delimiter, special};
    for (size_t i = 0; i < COUNT_OF(stops); i++) {
        reader->stops[(unsigned char)stops[i]] = true;
    }
    reader->fields = malloc(READER_MAX_FIELDS * sizeof(Field));
    if (reader->fields == NULL || !builder_grow(&reader->text, 1)) {
        return error_out_of_memory(error);
    }
    reader->text.data[0] = '\0';
    return decoder_open(&reader->decoder, source, dialect->encoding, error);
}

void reader_close(Reader *reader)
{
    decoder_close(&reader->decoder);
    builder_free(&reader->text);
    builder_free(&reader->unquoted);
    free(reader->fields);
    reader->fields = NULL;
}

/* Adds to the text in hand: a long record is doubled, so that scanning it again stays linear. */
static Status decode_more(Reader *reader, Error *error)
{
    Builder *text = &reader->text;
    size_t kept = text->length;
    if (kept > READER_MAX_RECORD_BYTES) {
        error_set(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED, "line is longer than %d MiB",
                  READER_MAX_RECORD_BYTES >> 20);
        reader->last_line = reader->first_line;
        return STATUS_ERROR;
    }
    size_t wanted = kept < LONG_RECORD_BYTES ? kept + 1 : 2 * kept;
    Status status = STATUS_OK;
    while (status == STATUS_OK && text->length < wanted &&
           text->length <= READER_MAX_RECORD_BYTES) {
        TRY(interrupt_check(reader->interrupt, error));
        status = decoder_read(&reader->decoder, text, error);
    }
    reader->at_end = status == STATUS_DONE;
    /* Good text comes first. The decoder will report a bad byte again when it is reached. */
    bool can_wait = text->length > kept && decoder_is_stuck(&reader->decoder) && !text->failed;
    return status == STATUS_ERROR && !can_wait ? STATUS_ERROR : STATUS_OK;
}

/* Drops the records that are done with, and reads on. Even after an error the text is sound. */
static Status read_more(Reader *reader, Error *error)
{
    Builder *text = &reader->text;
    text->length -= reader->next;
    memmove(text->data, text->data + reader->next, text->length);
    reader->next = 0;

    Status status = decode_more(reader, error);
    builder_clear(&reader->unquoted);
    if (builder_extend(&reader->unquoted, text->length) == NULL) {
        text->length = 0;
        status = error_out_of_memory(error);
    }
    text->data[text->length] = '\0';
    return status;
}

/* Steps over the LF, CRLF or CR at *cursor, and says which it was. */
static Status scan_line_end(const Reader *reader, const char **cursor, LineEnd *found)
{
    const char *at = *cursor;
    if (at[0] == '\n') {
        *found = LINE_END_LF;
    } else if (reader->line_end == LINE_END_CR || reader->line_end == LINE_END_LF) {
        *found = LINE_END_CR;
    } else if (field_needs_more(reader, at[1])) {
        return STATUS_DONE;
    } else {
        *found = at[1] == '\n' ? LINE_END_CRLF : LINE_END_CR;
    }
    *cursor += *found == LINE_END_CRLF ? 2 : 1;
    return STATUS_OK;
}

static Status fail_stray_line_end(const Reader *reader, LineEnd found, Error *error)
{
    const char *name = found == LINE_END_LF ? "newline" : "carriage return";
    bool is_csv = reader->dialect.syntax == SYNTAX_CSV;
    error_set(error, SQLSTATE_BAD_COPY_FILE_FORMAT, "%s %s found in data",
              is_csv ? "unquoted" : "literal", name);
    const char *escape = found == LINE_END_LF ? "\"\\n\"" : "\"\\r\"";
    error_hint(error, "Use %s to represent %s.", is_csv ? "quoted CSV field" : escape, name);
    return STATUS_ERROR;
}

/* Steps over the end of a record: a line end, or the end of all text. */
static Status scan_record_end(Reader *reader, const char **cursor, Error *error)
{
    if (**cursor == '\0') {
        return reader->at_end ? STATUS_OK : STATUS_DONE;
    }
    LineEnd found;
    TRY(scan_line_end(reader, cursor, &found));
    if (found == reader->line_end || reader->dialect.syntax == SYNTAX_LOOSE_CSV) {
        return STATUS_OK;
    }
    if (reader->line_end != LINE_END_UNKNOWN) {
        return fail_stray_line_end(reader, found, error);
    }
    reader->line_end = found;
    return STATUS_OK;
}

/* Steps over the `\.` at *cursor and its line end. In CSV, a `\.` that has none is data. */
static Status scan_end_marker(Reader *reader, const char **cursor, Error *error)
{
    const char *at = *cursor + 2;
    if (field_needs_more(reader, *at)) {
        return STATUS_DONE;
    }
    if (*at != '\n' && *at != '\r') {
        return reader->dialect.syntax == SYNTAX_CSV
                   ? STATUS_OK
                   : FAIL(error, SQLSTATE_BAD_COPY_FILE_FORMAT, "end-of-copy marker corrupt");
    }
    LineEnd found;
    TRY(scan_line_end(reader, &at, &found));
    if (reader->line_end != LINE_END_UNKNOWN && found != reader->line_end) {
        return FAIL(error, SQLSTATE_BAD_COPY_FILE_FORMAT,
                    "end-of-copy marker does not match previous newline style");
    }
    *cursor = at;
    return STATUS_OK;
}

static Status scan_field(Reader *reader, const char **cursor, Field *field, Error *error)
{
    Syntax syntax = reader->dialect.syntax;
    if (syntax == SYNTAX_LOOSE_CSV) {
        return field_read_loosely(reader, cursor, field, error);
    }
    const char *end = *cursor;
    while (!reader->stops[(unsigned char)*end]) {
        end++;
    }
    if (UNLIKELY(!field_ends_at(reader, *end))) {
        return syntax == SYNTAX_CSV ? field_read_quoted(reader, cursor, field, error)
                                    : field_read_escaped(reader, cursor, field, error);
    }
    *field = (Field){{*cursor, (size_t)(end - *cursor)}, false};
    *cursor = end;
    return STATUS_OK;
}

static Status scan_fields(Reader *reader, const char **cursor, Error *error)
{
    reader->unquoted.length = 0;
    for (int count = 0; count < READER_MAX_FIELDS; count++) {
        TRY(scan_field(reader, cursor, &reader->fields[count], error));
        if (**cursor != reader->dialect.delimiter) {
            reader->field_count = count + 1;
            return STATUS_OK;
        }
        ++*cursor;
    }
    error_set(error, SQLSTATE_BAD_COPY_FILE_FORMAT, "extra data after last expected column");
    error_detail(error, "The line has more than %d fields.", READER_MAX_FIELDS);
    return STATUS_ERROR;
}

static Status scan_record(Reader *reader, Error *error)
{
    const char *start = reader->text.data + reader->next;
    const char *cursor = start;
    reader->last_line = reader->first_line;
    if (*start == '\0') {
        return STATUS_DONE;
    }
    if (UNLIKELY(start[0] == '\\' && start[1] == '.') &&
        reader->dialect.syntax != SYNTAX_LOOSE_CSV) {
        TRY(scan_end_marker(reader, &cursor, error));
        reader->saw_end_marker = cursor != start;
        if (reader->saw_end_marker) {
            return STATUS_DONE;
        }
    }
    TRY(scan_fields(reader, &cursor, error));
    Text record = {start, (size_t)(cursor - start)};
    /* In the text format `\.` may also follow data, and then ends only its line. */
    TRY(*cursor == '\\' ? scan_end_marker(reader, &cursor, error)
                        : scan_record_end(reader, &cursor, error));
    reader->record = record;
    reader->next = (size_t)(cursor - reader->text.data);
    return STATUS_OK;
}

Status reader_next(Reader *reader, Error *error)
{
    reader->first_line = reader->last_line + 1;
    reader->record = (Text){0};
    for (;;) {
        Status status = scan_record(reader, error);
        if (status != STATUS_DONE || reader->at_end || reader->saw_end_marker) {
            return status;
        }
        TRY(read_more(reader, error));
    }
}

Status reader_skip_line(Reader *reader, Error *error)
{
    if (reader->record.bytes == NULL && reader->first_line > 0) {
        reader->last_line = reader->first_line - 1; /* back to the record that failed */
    }
    char quote = reader->dialect.quote;
    reader->dialect.quote = '\0';
    Status status = reader_next(reader, error);
    reader->dialect.quote = quote;
    return status;
}

Status reader_skip_through(Reader *reader, uint64_t line, Error *error)
{
    while (reader->last_line < line) {
        TRY(reader_skip_line(reader, error));
    }
    return STATUS_OK;
}
