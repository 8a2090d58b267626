/*
 * From the reader's records to rows of one width.
 */
#include "tools/load/rows.h"

#include <inttypes.h>

#include "access/tuple.h"
#include "tools/common/progress.h"
#include "tools/load/cell.h"
#include "tools/load/sample.h"

enum {
    ROWS_BETWEEN_PROGRESS = 4096,
};

/* The position, from 1, of the last cell that is not empty. */
static int reach_of(const Reader *reader)
{
    int reach = reader->field_count;
    while (reach > 0 && cell_trim(reader->fields[reach - 1].text).length == 0) {
        reach--;
    }
    return reach;
}

static Status blame_reader(const Rows *rows, Error *error)
{
    const Reader *reader = &rows->reader;
    if (decoder_is_stuck(&reader->decoder)) {
        error_hint(error, "If the file is in another encoding, name it with --encoding.");
    }
    if (error_is(error, SQLSTATE_BAD_COPY_FILE_FORMAT) && error->detail[0] == '\0') {
        error_detail(error, "The row starts in line %" PRIu64 " and has an unclosed quote.",
                     reader->first_line);
        error_hint(error, "A quote inside a quoted cell must be doubled. If quotes are plain text "
                          "in this file, give --quote none.");
    }
    bool is_quote = error->detail[0] != '\0';
    return input_blame_line(rows->input, is_quote ? reader->first_line : reader->last_line, error);
}

/* DOS ended a text file with a Ctrl-Z, and a table copied from Markdown ends with a fence. */
static bool is_empty(const Reader *reader)
{
    return reach_of(reader) == 0 || cell_is_word(reader->record, "\x1A") ||
           cell_is_word(reader->record, "```");
}

static Status read_filled_record(Rows *rows, Error *error)
{
    for (;; rows->empty_rows++) {
        Status status = reader_next(&rows->reader, error);
        if (status != STATUS_OK || !is_empty(&rows->reader)) {
            return status == STATUS_ERROR ? blame_reader(rows, error) : status;
        }
    }
}

static Status take_headings(Rows *rows, Error *error)
{
    const Reader *reader = &rows->reader;
    if (reach_of(reader) > TUPLE_MAX_COLUMNS) {
        error_set(error, SQLSTATE_TOO_MANY_COLUMNS,
                  "the file has %d columns, and tables can have at most %d", reach_of(reader),
                  TUPLE_MAX_COLUMNS);
        return input_blame_line(rows->input, reader->first_line, error);
    }
    rows->header_cells = reader->field_count;
    rows->width = reader->field_count < TUPLE_MAX_COLUMNS ? reader->field_count : TUPLE_MAX_COLUMNS;
    rows->headings = arena_allocate_zeroed(&rows->arena, rows->width, sizeof(Text));
    if (rows->headings == NULL) {
        return error_out_of_memory(error);
    }
    for (int i = 0; i < rows->width; i++) {
        Text heading = rows->has_header ? cell_trim(reader->fields[i].text) : text_of_string("");
        rows->headings[i] =
            (Text){arena_copy(&rows->arena, heading.bytes, heading.length), heading.length};
        if (rows->headings[i].bytes == NULL) {
            return error_out_of_memory(error);
        }
    }
    return STATUS_OK;
}

Status rows_open(Rows *rows, Input *input, const Layout *layout, Error *error)
{
    *rows = (Rows){.input = input,
                   .has_header = layout->has_header,
                   .header_is_a_guess = layout->header_is_a_guess,
                   .holds_first_row = !layout->has_header};
    TRY(input_open_reader(input, &layout->dialect, &rows->reader, error));
    if (reader_skip_through(&rows->reader, layout->skipped_lines, error) == STATUS_ERROR) {
        return blame_reader(rows, error);
    }
    Status status = read_filled_record(rows, error);
    if (status == STATUS_DONE) {
        return FAIL(error, SQLSTATE_BAD_COPY_FILE_FORMAT, "\"%s\" is empty%s", input->name,
                    layout->skipped_lines > 0 ? " after the lines skipped" : "");
    }
    return status == STATUS_OK ? take_headings(rows, error) : status;
}

void rows_close(Rows *rows)
{
    reader_close(&rows->reader);
    arena_free(&rows->arena);
}

static void tally(Tally *kind, const Rows *rows)
{
    if (kind->count++ == 0) {
        kind->first = rows_example(rows, rows->reader.record);
    }
}

/* As where files were joined with cat. In a single column the same word may well be data. */
static bool repeats_header(const Rows *rows)
{
    const Reader *reader = &rows->reader;
    if (reader->field_count != rows->width || rows->width < 2) {
        return false;
    }
    for (int i = 0; i < rows->width; i++) {
        Text cell = reader->fields[i].text;
        cell_take(&cell, "\uFEFF");
        if (!text_equals(cell, rows->headings[i])) {
            return false;
        }
    }
    return rows->headings[1].length > 0;
}

static Status fail_too_many_cells(const Rows *rows, const Example *row, Error *error)
{
    error_set(error, SQLSTATE_BAD_COPY_FILE_FORMAT,
              "too many cells: line %" PRIu64 " has more than the %d of the %s", row->line,
              rows->width, rows->has_header ? "header" : "first row");
    error_detail(error, "The line reads: %s", row->text);
    error_hint(error, "A cell that holds the separator must be in quotes. If the separator or the "
                      "header was guessed wrongly, give --delimiter or --skip.");
    return input_blame_line(rows->input, row->line, error);
}

static Status fit_to_width(Rows *rows, Error *error)
{
    Reader *reader = &rows->reader;
    if (reader->field_count > rows->width && reach_of(reader) > rows->width) {
        Example row = rows_example(rows, reader->record);
        return fail_too_many_cells(rows, &row, error);
    }
    if (reader->field_count > rows->header_cells) {
        tally(&rows->long_rows, rows);
    } else if (reader->field_count >= rows->width) {
        rows->has_regular_row_ending_empty |= reader->fields[rows->width - 1].text.length == 0;
    } else {
        if (!rows->has_header || rows->headings[reader->field_count].length > 0) {
            tally(&rows->short_rows, rows);
        }
        for (int i = reader->field_count; i < rows->width; i++) {
            reader->fields[i] = (Field){.text = text_of_string("")};
        }
    }
    return STATUS_OK;
}

static bool looks_like_total(const Rows *rows)
{
    static const char *const words[] = {"total", "totals", "total:", "grand total", "sum"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (cell_is_word(rows->reader.fields[0].text, words[i])) {
            return true;
        }
    }
    return false;
}

/* Names are seldom found again in their own columns, and values often are. */
static bool echoes_heading(const Rows *rows)
{
    for (int i = 0; i < rows->width && i < rows->reader.field_count; i++) {
        Text cell = rows->reader.fields[i].text;
        if (cell.length > 0 && text_equals(cell, rows->headings[i])) {
            return true;
        }
    }
    return false;
}

Status rows_next(Rows *rows, Error *error)
{
    if (!rows->holds_first_row) {
        TRY(read_filled_record(rows, error));
    }
    rows->holds_first_row = false;
    while (UNLIKELY(repeats_header(rows))) {
        tally(&rows->repeated_headers, rows);
        TRY(read_filled_record(rows, error));
    }
    if (++rows->count % ROWS_BETWEEN_PROGRESS == 0) {
        progress_count(rows->count, "rows");
    }
    if (UNLIKELY(looks_like_total(rows))) {
        tally(&rows->totals, rows);
    }
    if (rows->header_is_a_guess && rows->count <= SAMPLE_ROWS && echoes_heading(rows)) {
        tally(&rows->echoes, rows);
    }
    if (rows->reader.last_line > rows->reader.first_line) {
        tally(&rows->rows_with_breaks, rows);
    }
    return fit_to_width(rows, error);
}

static void report_irregular_rows(const Rows *rows)
{
    if (rows->empty_rows > 0) {
        report("Skipped", "%" PRIu64 " empty row%s", rows->empty_rows, plural(rows->empty_rows));
    }
    if (rows->repeated_headers.count > 0) {
        report("Skipped", "%" PRIu64 " repetition%s of the header, first in line %" PRIu64,
               rows->repeated_headers.count, plural(rows->repeated_headers.count),
               rows->repeated_headers.first.line);
    }
    if (rows->totals.count == 1) {
        report("Note", EXAMPLE_FORMAT " may be a total of the other rows, and is loaded like them",
               EXAMPLE_ARGUMENTS(&rows->totals.first));
    }
    if (rows->short_rows.count > 0) {
        report("Note", "missing cells are NULL in %" PRIu64 " short row%s, first " EXAMPLE_FORMAT,
               rows->short_rows.count, plural(rows->short_rows.count),
               EXAMPLE_ARGUMENTS(&rows->short_rows.first));
    }
    if (rows->rows_with_breaks.count > 0) {
        report("Note", "quotes hold line breaks in %" PRIu64 " row%s, first " EXAMPLE_FORMAT,
               rows->rows_with_breaks.count, plural(rows->rows_with_breaks.count),
               EXAMPLE_ARGUMENTS(&rows->rows_with_breaks.first));
    }
}

Status rows_judge(const Rows *rows, Error *error)
{
    if (rows->echoes.count > 1) {
        error_set(error, SQLSTATE_BAD_COPY_FILE_FORMAT,
                  "the first row looks like data: cells of it come again, as in " EXAMPLE_FORMAT,
                  EXAMPLE_ARGUMENTS(&rows->echoes.first));
        error_hint(error, "Give --no-header if it is data, or --header if it holds the names.");
        return STATUS_ERROR;
    }
    /*
     * A separator at the end of a line is harmless. But where the last column may be empty, a
     * stray separator inside a cell looks the same, and has shifted the cells after it.
     */
    const Tally *long_rows = &rows->long_rows;
    if (long_rows->count > 0 && rows->has_regular_row_ending_empty) {
        if (long_rows->count <= 1 + rows->count / RARE) {
            return fail_too_many_cells(rows, &long_rows->first, error);
        }
        report("Note", "%" PRIu64 " rows end in an extra separator, first " EXAMPLE_FORMAT,
               long_rows->count, EXAMPLE_ARGUMENTS(&long_rows->first));
    }
    report_irregular_rows(rows);
    return STATUS_OK;
}
