/*
 * The rows of data, as both passes over the file see them: without the title, the header and the
 * empty rows, and each as wide as the header.
 */
#ifndef TOOLS_LOAD_ROWS_H
#define TOOLS_LOAD_ROWS_H

#include "tools/load/layout.h"
#include "tools/load/report.h"

/* Rows of one irregular kind. */
typedef struct Tally {
    uint64_t count;
    Example first;
} Tally;

/* A zeroed Rows may be closed. */
typedef struct Rows {
    Input *input;
    Reader reader; /* its first `width` fields are the current row's cells */
    int width;
    Text *headings; /* `width` of them, empty if there is no header */
    uint64_t count; /* read so far */

    uint64_t empty_rows;
    Tally repeated_headers;
    Tally totals;
    Tally echoes;           /* a cell of theirs equals its heading, which is only a guess */
    Tally rows_with_breaks; /* two stray quotes would make one of these, out of several rows */
    Tally short_rows;       /* their missing cells are empty */
    Tally long_rows;        /* they have more cells than the header, all empty */
    bool has_regular_row_ending_empty;

    bool has_header;
    bool header_is_a_guess;
    int header_cells;
    bool holds_first_row; /* it was read to learn the width, and is yet to be handed out */
    Arena arena;
} Rows;

/* Close the rows even if this fails. */
Status rows_open(Rows *rows, Input *input, const Layout *layout, Error *error);
void rows_close(Rows *rows);

/* STATUS_DONE after the last row. An error names its line. */
Status rows_next(Rows *rows, Error *error);

/* Once all are read: reports the irregular rows, or fails if they suggest a misreading. */
Status rows_judge(const Rows *rows, Error *error);

/* The current row, with this text from it, as evidence. */
static inline Example rows_example(const Rows *rows, Text text)
{
    return example_make(rows->reader.first_line, rows->count, text);
}

#endif
