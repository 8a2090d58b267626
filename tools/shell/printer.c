/*
 * The order in which a table's parts are printed, and the two formats that need no widths.
 *
 * Text is written a chunk at a time. So a query that fails early prints nothing, as in psql, and
 * one that fails late has printed whole rows.
 */
#include "tools/shell/printer.h"

#include <inttypes.h>
#include <stdlib.h>

#include "tools/shell/aligned.h"
#include "tools/shell/output.h"

/* A line of just \. would end the data of a COPY that read it back. */
static bool needs_csv_quotes(Text value)
{
    for (size_t i = 0; i < value.length; i++) {
        char byte = value.bytes[i];
        if (byte == ',' || byte == '"' || byte == '\n' || byte == '\r') {
            return true;
        }
    }
    return value.length == 2 && memcmp(value.bytes, "\\.", 2) == 0;
}

/* A value, then a separator or the end of the line. */
static void print_value(Printer *printer, Text value, bool ends_line)
{
    bool is_csv = printer->options.format == FORMAT_CSV;
    if (is_csv && needs_csv_quotes(value)) {
        builder_append_quoted(&printer->text, value.bytes, value.length, '"');
    } else {
        builder_append(&printer->text, value.bytes, value.length);
    }
    if (ends_line || is_csv) {
        builder_append_char(&printer->text, ends_line ? '\n' : ',');
    } else {
        builder_append_string(&printer->text, printer->options.separator);
    }
}

Status printer_begin(Printer *printer, Error *error)
{
    const PrintOptions *options = &printer->options;
    if (options->format == FORMAT_ALIGNED) {
        return aligned_begin(printer, error);
    }
    if (options->tuples_only) {
        return STATUS_OK;
    }
    if (printer->title != NULL && options->format == FORMAT_UNALIGNED) {
        builder_printf(&printer->text, "%s\n", printer->title);
    }
    if (!options->expanded) {
        for (int i = 0; i < printer->column_count; i++) {
            print_value(printer, text_of_string(printer->columns[i].name),
                        i + 1 == printer->column_count);
        }
    }
    return STATUS_OK;
}

static bool needs_gap_before_record(const Printer *printer)
{
    const PrintOptions *options = &printer->options;
    bool has_title = printer->title != NULL && !options->tuples_only;
    return options->format == FORMAT_UNALIGNED && options->expanded &&
           (printer->row_count > 0 || has_title);
}

Status printer_add_row(Printer *printer, const Text *values, Error *error)
{
    const PrintOptions *options = &printer->options;
    if (needs_gap_before_record(printer)) {
        builder_append_char(&printer->text, '\n');
    }
    printer->row_count++;
    builder_clear(&printer->row);
    for (int i = 0; i < printer->column_count; i++) {
        Text value = values[i].bytes != NULL ? values[i] : text_of_string(options->null);
        if (options->format == FORMAT_ALIGNED) {
            aligned_add_value(printer, i, value);
        } else if (options->expanded) {
            print_value(printer, text_of_string(printer->columns[i].name), false);
            print_value(printer, value, true);
        } else {
            print_value(printer, value, i + 1 == printer->column_count);
        }
    }
    if (options->format != FORMAT_ALIGNED) {
        return output_drain_if_full(&printer->text, error);
    }
    TRY(builder_status(&printer->row, error));
    return spool_add(printer->rows, builder_bytes(&printer->row), error);
}

static void print_footer(Printer *printer)
{
    /* Aligned records are numbered, so there the count is shown only if there are none. */
    bool shows_count = !printer->options.expanded ||
                       (printer->options.format == FORMAT_ALIGNED && printer->row_count == 0);
    if (printer->footer != NULL) {
        builder_append_string(&printer->text, printer->footer);
    } else if (shows_count) {
        builder_printf(&printer->text, "(%" PRIu64 " %s)\n", printer->row_count,
                       printer->row_count == 1 ? "row" : "rows");
    }
}

Status printer_finish(Printer *printer, Error *error)
{
    Format format = printer->options.format;
    if (format == FORMAT_ALIGNED) {
        TRY(aligned_print(printer, error));
    }
    if (format != FORMAT_CSV && !printer->options.tuples_only) {
        print_footer(printer);
    }
    builder_append_string(&printer->text, format == FORMAT_ALIGNED ? "\n" : "");
    return output_drain(&printer->text, error);
}

void printer_free(Printer *printer)
{
    builder_free(&printer->text);
    builder_free(&printer->row);
    spool_destroy(printer->rows);
    free(printer->lines);
}
