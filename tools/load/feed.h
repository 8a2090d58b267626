/*
 * The second pass: the rows go into the table through COPY FROM STDIN, rewritten in its text
 * format. So defaults, constraints and indexes work for the loader exactly as they do for SQL.
 *
 * COPY is given one row for each read, so when it refuses a row, that is the feed's current one.
 */
#ifndef TOOLS_LOAD_FEED_H
#define TOOLS_LOAD_FEED_H

#include "tools/load/plan.h"
#include "tools/load/rows.h"

typedef struct Feed {
    const Plan *plan;
    const Flags *flags;
    Rows *rows; /* NULL to feed from the generator */
    Generator generator;
    Interrupt *interrupt; /* the loader's own, which no statement resets */

    Builder line;
    size_t sent; /* bytes of the line */
    bool failed; /* then COPY's error is only an echo of this one */
    Error error;
} Feed;

/* A pagoda_copy_reader, whose context is a Feed. */
ptrdiff_t feed_read(void *context, char *bytes, size_t capacity);

/* Turns the error of a COPY that failed into one about the file. */
void feed_explain(const Feed *feed, Error *error);

void feed_free(Feed *feed);

#endif
