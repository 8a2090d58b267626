/*
 * The shape of the file's first rows, as seen with one candidate for the separator. The separator
 * and the header are guessed from samples; types never are.
 */
#ifndef TOOLS_LOAD_SAMPLE_H
#define TOOLS_LOAD_SAMPLE_H

#include "tools/load/flags.h"
#include "tools/load/input.h"

enum {
    RARE = 10, /* one row in this many, or fewer */
    SAMPLE_ROWS = 1000,
    SAMPLE_COLUMNS = 64, /* those that the masks cover */
};

typedef struct RowShape {
    uint64_t line;
    int cells;
    int reach;  /* the position, from 1, of the last cell that is not empty */
    int filled; /* cells that are not empty */
    /* Masks with a bit for each column. */
    uint64_t values;    /* numbers, dates and truth values */
    uint64_t periods;   /* those of the values that are dates, or could be years */
    uint64_t words;     /* anything else, but for the usual words for "missing" */
    bool follows_gap;   /* there is an empty row just above it */
    bool is_comment;    /* it starts with #, or is a Markdown fence */
    bool is_phrase;     /* it reads like prose */
    bool is_broken;     /* its quotes make no sense with this separator */
    bool is_one_number; /* taken whole, as "1,5" can be */
} RowShape;

/* Empty rows are left out. */
typedef struct Sample {
    int count;
    RowShape rows[SAMPLE_ROWS];
} Sample;

/* Looks at the rows after the first `skip` lines. */
Status sample_take(Input *input, const Flags *flags, const FileDialect *dialect, uint64_t skip,
                   Sample *sample, Error *error);

/* How well the separator explains the rows: higher is better, and 0 or less is not at all. */
int sample_score(const Sample *sample);

/* Whether, below a first row of one cell, the separator occurs in numbers and nowhere else. */
bool sample_splits_only_numbers(const Sample *sample);

/* The row that the table starts with: those above it are titles. */
int sample_find_top(const Sample *sample, bool is_one_column);

/* Whether some word of the row stands above a column of values, as only a name does. */
bool sample_is_surely_header(const Sample *sample, int row);

/* False if the row looks like data. */
bool sample_may_be_header(const Sample *sample, int row);

/* Whether the row could as well be a title, with the header below it. */
bool sample_may_be_title(const Sample *sample, int row);

#endif
