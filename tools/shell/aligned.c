/*
 * Tables with their columns lined up, and their expanded form. A plus marks a value that goes on
 * in the next line.
 *
 *      id | note               -[ RECORD 1 ]
 *     ----+-------             id   | 7
 *       7 | two  +             note | two  +
 *         | lines                   | lines
 */
#include "tools/shell/aligned.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "tools/shell/output.h"

enum {
    SPOOL_BYTES = 4 * 1024 * 1024
};

typedef enum Alignment {
    ALIGN_LEFT,
    ALIGN_LEFT_UNPADDED, /* at the end of a line */
    ALIGN_RIGHT,
    ALIGN_CENTRE,
} Alignment;

Status aligned_begin(Printer *printer, Error *error)
{
    printer->lines = calloc(printer->column_count, sizeof *printer->lines);
    if (printer->lines == NULL) {
        return error_out_of_memory(error);
    }
    Workspace workspace = {SPOOL_BYTES, &posix_io, printer->interrupt};
    return spool_create(workspace, &printer->rows, error);
}

void aligned_add_value(Printer *printer, int column, Text value)
{
    size_t width = display_append(value, &printer->row);
    builder_append_char(&printer->row, '\0');
    if (width > printer->columns[column].width) {
        printer->columns[column].width = width;
    }
}

/* Points printer->lines at the values of a row. */
static void split_row(Printer *printer, const char *row)
{
    for (int i = 0; i < printer->column_count; i++) {
        printer->lines[i] = text_of_string(row);
        row += printer->lines[i].length + 1;
    }
}

static Status next_row(Printer *printer, Error *error)
{
    Bytes row;
    TRY(output_drain_if_full(&printer->text, error));
    TRY(spool_next(printer->rows, &row, error));
    split_row(printer, (const char *)row.data);
    return STATUS_OK;
}

/* Prints the next line of a value, and the mark after it. Returns true if more lines follow. */
static bool print_cell(Text *lines, size_t width, Alignment alignment, Builder *text)
{
    Text line = display_take_line(lines);
    bool goes_on = lines->bytes != NULL;
    size_t spare = width - display_width(line);
    size_t before = alignment == ALIGN_RIGHT ? spare : alignment == ALIGN_CENTRE ? spare / 2 : 0;

    display_repeat(' ', before, text);
    builder_append(text, line.bytes, line.length);
    if (goes_on || alignment != ALIGN_LEFT_UNPADDED) {
        display_repeat(' ', spare - before, text);
    }
    if (goes_on) {
        builder_append_char(text, '+');
    }
    return goes_on;
}

static Alignment alignment_of(const Printer *printer, int column)
{
    if (printer->columns[column].is_number && printer->lines[column].bytes != NULL) {
        return ALIGN_RIGHT;
    }
    return column + 1 < printer->column_count ? ALIGN_LEFT : ALIGN_LEFT_UNPADDED;
}

static Status print_row(Printer *printer, bool is_heading, Error *error)
{
    Builder *text = &printer->text;
    for (bool goes_on = true; goes_on;) {
        goes_on = false;
        for (int i = 0; i < printer->column_count; i++) {
            Alignment alignment = is_heading ? ALIGN_CENTRE : alignment_of(printer, i);
            bool is_last = i + 1 == printer->column_count;
            builder_append_char(text, ' ');
            if (print_cell(&printer->lines[i], printer->columns[i].width, alignment, text)) {
                goes_on = true;
            } else if (is_heading || !is_last) {
                builder_append_char(text, ' ');
            }
            builder_append_char(text, is_last ? '\n' : '|');
        }
        TRY(interrupt_check(printer->interrupt, error));
        TRY(output_drain_if_full(text, error));
    }
    return STATUS_OK;
}

static void print_title(Printer *printer)
{
    size_t table_width = 3 * (size_t)printer->column_count - 1;
    for (int i = 0; i < printer->column_count; i++) {
        table_width += printer->columns[i].width;
    }
    size_t width = display_width(text_of_string(printer->title));
    display_repeat(' ', width < table_width ? (table_width - width) / 2 : 0, &printer->text);
    builder_printf(&printer->text, "%s\n", printer->title);
}

static Status print_heading(Printer *printer, Error *error)
{
    if (printer->title != NULL) {
        print_title(printer);
    }
    split_row(printer, builder_string(&printer->row));
    TRY(print_row(printer, true, error));
    builder_append_char(&printer->text, '-');
    for (int i = 0; i < printer->column_count; i++) {
        builder_append_string(&printer->text, i > 0 ? "-+-" : "");
        display_repeat('-', printer->columns[i].width, &printer->text);
    }
    builder_append_string(&printer->text, "-\n");
    return STATUS_OK;
}

/* This and print_records end with STATUS_DONE. */
static Status print_table(Printer *printer, Error *error)
{
    for (int i = 0; i < printer->column_count; i++) {
        aligned_add_value(printer, i, text_of_string(printer->columns[i].name));
    }
    TRY(builder_status(&printer->row, error));
    if (!printer->options.tuples_only) {
        TRY(print_heading(printer, error));
    }
    for (;;) {
        TRY(next_row(printer, error));
        TRY(print_row(printer, false, error));
    }
}

/* A rule across both columns, with the record's number written over its start. */
static void print_record_rule(Printer *printer, uint64_t number, size_t name_width, size_t width)
{
    Builder *text = &printer->text;
    size_t start = text->length;
    if (!printer->options.tuples_only) {
        builder_printf(text, "-[ RECORD %" PRIu64 " ]", number);
    } else if (number == 1) {
        return;
    }
    for (size_t i = text->length - start; i < name_width + 3 + width; i++) {
        builder_append_char(text, i == name_width + 1 ? '+' : '-');
    }
    builder_append_char(text, '\n');
}

static void print_field(Text name, size_t name_width, Text value, size_t width, Builder *text)
{
    while (name.bytes != NULL || value.bytes != NULL) {
        builder_append_string(text, print_cell(&name, name_width, ALIGN_LEFT, text) ? "|" : " |");
        if (value.bytes != NULL) {
            builder_append_char(text, ' ');
            print_cell(&value, width, ALIGN_LEFT_UNPADDED, text);
        }
        builder_append_char(text, '\n');
    }
}

static Status print_records(Printer *printer, Error *error)
{
    size_t name_width = 0;
    size_t width = 0;
    for (int i = 0; i < printer->column_count; i++) {
        size_t shown = display_append(text_of_string(printer->columns[i].name), &printer->row);
        builder_append_char(&printer->row, '\0');
        name_width = shown > name_width ? shown : name_width;
        width = printer->columns[i].width > width ? printer->columns[i].width : width;
    }
    TRY(builder_status(&printer->row, error));
    if (printer->title != NULL && !printer->options.tuples_only && printer->row_count > 0) {
        builder_printf(&printer->text, "%s\n", printer->title);
    }
    for (uint64_t number = 1;; number++) {
        TRY(next_row(printer, error));
        print_record_rule(printer, number, name_width, width);
        const char *name = printer->row.data;
        for (int i = 0; i < printer->column_count; i++, name += strlen(name) + 1) {
            print_field(text_of_string(name), name_width, printer->lines[i], width, &printer->text);
        }
    }
}

Status aligned_print(Printer *printer, Error *error)
{
    TRY(spool_rewind(printer->rows, error));
    builder_clear(&printer->row); /* from here on it holds the columns' names */
    return status_unless_done(printer->options.expanded ? print_records(printer, error)
                                                        : print_table(printer, error));
}
