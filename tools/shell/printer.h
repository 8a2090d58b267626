/*
 * Printing a table, byte for byte as psql does.
 *
 * Call printer_begin, printer_add_row for each row, printer_finish if all went well, and
 * printer_free in any case. No format's memory grows with the rows: unaligned and CSV rows are
 * written as they come, and aligned ones wait in a spool until their columns' widths are known.
 */
#ifndef TOOLS_SHELL_PRINTER_H
#define TOOLS_SHELL_PRINTER_H

#include "access/spool.h"
#include "tools/shell/display.h"

typedef enum Format {
    FORMAT_ALIGNED,
    FORMAT_UNALIGNED,
    FORMAT_CSV,
} Format;

enum {
    PRINT_OPTION_BYTES = 256
};

typedef struct PrintOptions {
    Format format;
    bool expanded;                      /* a line for each value, and not for each row */
    bool tuples_only;                   /* no title, headings or footer */
    char separator[PRINT_OPTION_BYTES]; /* of unaligned values */
    char null[PRINT_OPTION_BYTES];
} PrintOptions;

typedef struct PrintColumn {
    const char *name;
    bool is_number; /* aligned to the right */
    size_t width;   /* the printer's own */
} PrintColumn;

/* The caller fills in the first part and zeroes the rest. */
typedef struct Printer {
    PrintOptions options;
    Interrupt *interrupt;
    const char *title;  /* or NULL */
    const char *footer; /* whole lines, or NULL for the count of rows */
    PrintColumn *columns;
    int column_count; /* at least one */

    uint64_t row_count;
    Builder text; /* not yet written */
    Spool *rows;  /* aligned: every `row` so far */
    Builder row;  /* aligned: the values of a row as they are shown, each ending in a zero byte */
    Text *lines;  /* aligned: for each column, the lines of its cell that are still to print */
} Printer;

Status printer_begin(Printer *printer, Error *error);

/* A value whose bytes are NULL is a NULL. */
Status printer_add_row(Printer *printer, const Text *values, Error *error);
Status printer_finish(Printer *printer, Error *error);
void printer_free(Printer *printer);

#endif
