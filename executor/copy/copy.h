/*
 * COPY FROM and COPY TO, in PostgreSQL's text and CSV formats. Both stream: memory depends on the
 * longest line, and not on the number of lines.
 *
 * Nothing here commits. After an error in copy_from some rows may be in the table: roll back.
 */
#ifndef EXECUTOR_COPY_COPY_H
#define EXECUTOR_COPY_COPY_H

#include "catalog/relation.h"
#include "executor/pagoda.h"

/*
 * One option as it was written, not yet judged. The old syntax maps onto the new: CSV is
 * {"format", "csv"}, BINARY is {"format", "binary"} and FORCE NOT NULL a is {"force_not_null"}
 * with the list (a).
 */
typedef struct CopyOption {
    const char *name;        /* in lower case */
    const char *value;       /* a word, string or number as text, "*" for a star, or NULL */
    const char *const *list; /* in place of a value, the names in (a, b) */
    int list_count;
    size_t position; /* for Error.position */
} CopyOption;

typedef struct CopyRequest {
    const CopyOption *options;
    int option_count;
    const char *path;          /* NULL for STDIN or STDOUT, which use the callback below */
    pagoda_copy_reader reader; /* may be NULL, which makes COPY FROM STDIN an error */
    pagoda_copy_writer writer; /* likewise for COPY TO STDOUT */
    void *context;             /* of the one that is used */
    BufferPool *pool;          /* for its interrupt flag, and to keep COPY TO off its files */
} CopyRequest;

/* Where COPY FROM puts its rows. */
typedef struct CopyTarget {
    Table *table;
    const int *columns; /* for each field of a line, the table's column; no column twice */
    int column_count;
    /*
     * Called for each row, with the fields in place and every other column NULL, to store the
     * defaults. What it stores must last until its next call. NULL if there are none.
     */
    Status (*fill_defaults)(void *context, Value *row, Error *error);
    void *context;
} CopyTarget;

/* Where COPY TO gets its rows. `next` gives one that lasts until its next call, or STATUS_DONE. */
typedef struct CopySource {
    Schema schema;
    const char *const *names; /* schema.count of them */
    Status (*next)(void *context, const Value **row, Error *error);
    void *context;
} CopySource;

/* Both check the options first, and count the rows copied. */
Status copy_from(const CopyRequest *request, const CopyTarget *target, uint64_t *rows,
                 Error *error);
Status copy_to(const CopyRequest *request, const CopySource *source, uint64_t *rows, Error *error);

#endif
