/*
 * Pagoda's C interface, and its only installed header. A program written against it keeps working
 * with every later release.
 *
 * Caveats first:
 *   - A database and its statements are for one thread at a time. Only pagoda_interrupt may be
 *     called from elsewhere. Different databases share nothing.
 *   - A handle that can write has the file to itself, until it is closed. Read-only handles can
 *     share it with one another.
 *   - Text that Pagoda returns is Pagoda's, and lasts until the next call that steps, resets or
 *     finalizes that statement. Text that you pass in is copied. All text is UTF-8.
 *   - Outside BEGIN and COMMIT, each statement is a transaction of its own.
 *   - Parameters count from 1, like $1. Columns count from 0.
 */
#ifndef PAGODA_H
#define PAGODA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define PAGODA_API __attribute__((visibility("default")))
#else
#define PAGODA_API
#endif

typedef struct pagoda pagoda;
typedef struct pagoda_statement pagoda_statement;
typedef struct pagoda_error pagoda_error;

typedef enum pagoda_status {
    PAGODA_OK = 0,
    PAGODA_ERROR = 1, /* pagoda_last_error says why */
    PAGODA_ROW = 2,   /* pagoda_step has a row */
    PAGODA_DONE = 3   /* pagoda_step has finished the statement */
} pagoda_status;

/* The numbers are PostgreSQL's type OIDs. */
typedef enum pagoda_type {
    PAGODA_NO_TYPE = 0,
    PAGODA_BOOLEAN = 16,
    PAGODA_BIGINT = 20,
    PAGODA_INTEGER = 23,
    PAGODA_TEXT = 25,
    PAGODA_TID = 27,
    PAGODA_POINT = 600,
    PAGODA_BOX = 603,
    PAGODA_DOUBLE = 701
} pagoda_type;

PAGODA_API const char *pagoda_version(void);

/* Databases */

enum {
    PAGODA_OPEN_CREATE = 1,   /* create the file if it is missing */
    PAGODA_OPEN_READ_ONLY = 2 /* never change the file or its log */
};

/*
 * `buffers` is the size of the pool in 4 KiB frames, at least 16, or 0 for 32768. Even on failure
 * *database is set, to carry the error, and must be closed. (It is NULL if memory ran out, which
 * pagoda_last_error and pagoda_close accept.)
 */
PAGODA_API pagoda_status pagoda_open(const char *path, unsigned flags, size_t buffers,
                                     pagoda **database);

/*
 * Rolls back an open transaction, finalizes any statements left and frees the handle. It fails
 * only if the log could not be folded into the file; the commits are then safe in the log.
 */
PAGODA_API pagoda_status pagoda_close(pagoda *database);

/* Runs the statements of `sql` until one fails, and discards their rows. */
PAGODA_API pagoda_status pagoda_execute(pagoda *database, const char *sql);

/* Makes the running statement fail with 57014. Safe in a signal handler or another thread. */
PAGODA_API void pagoda_interrupt(pagoda *database);

typedef enum pagoda_transaction {
    PAGODA_IDLE = 0,
    PAGODA_IN_TRANSACTION = 1,
    PAGODA_IN_FAILED_TRANSACTION = 2
} pagoda_transaction;

PAGODA_API pagoda_transaction pagoda_transaction_state(const pagoda *database);

/* Statements */

/*
 * Prepares the first statement of `sql`. If `rest` is given it is set to the text that follows;
 * if not, a second statement is an error. *statement is NULL if there was only space and comments.
 * A prepared statement plans itself again when tables or indexes change.
 */
PAGODA_API pagoda_status pagoda_prepare(pagoda *database, const char *sql,
                                        pagoda_statement **statement, const char **rest);

/* A value is converted to the type that the statement needs there, and stays bound over resets. */
PAGODA_API int pagoda_parameter_count(const pagoda_statement *statement);
PAGODA_API pagoda_status pagoda_bind_null(pagoda_statement *statement, int parameter);
PAGODA_API pagoda_status pagoda_bind_boolean(pagoda_statement *statement, int parameter,
                                             bool value);
PAGODA_API pagoda_status pagoda_bind_integer(pagoda_statement *statement, int parameter,
                                             int64_t value);
PAGODA_API pagoda_status pagoda_bind_double(pagoda_statement *statement, int parameter,
                                            double value);
/* Text is read as a quoted literal would be, so it can stand for any type: "(1,2)" for a point. */
PAGODA_API pagoda_status pagoda_bind_text(pagoda_statement *statement, int parameter,
                                          const char *text, size_t length);

/* Runs until the next row (PAGODA_ROW), the end (PAGODA_DONE) or a failure (PAGODA_ERROR). */
PAGODA_API pagoda_status pagoda_step(pagoda_statement *statement);

/* Stops the statement and makes it ready to run again. */
PAGODA_API void pagoda_reset(pagoda_statement *statement);

/* Frees the statement, which may be NULL. */
PAGODA_API void pagoda_finalize(pagoda_statement *statement);

/* After PAGODA_DONE: "INSERT 0 3", "CREATE TABLE" and so on, and the number of rows in it. */
PAGODA_API const char *pagoda_command_tag(const pagoda_statement *statement);
PAGODA_API int64_t pagoda_row_count(const pagoda_statement *statement);

/* Columns. A statement that returns no rows has none. */

PAGODA_API int pagoda_column_count(const pagoda_statement *statement);
PAGODA_API const char *pagoda_column_name(const pagoda_statement *statement, int column);
PAGODA_API pagoda_type pagoda_column_type(const pagoda_statement *statement, int column);

/* Of the current row. NULL, or a column of an unsuitable type, gives false or zero. */
PAGODA_API bool pagoda_column_is_null(const pagoda_statement *statement, int column);
PAGODA_API bool pagoda_column_boolean(const pagoda_statement *statement, int column);
PAGODA_API int64_t pagoda_column_integer(const pagoda_statement *statement, int column);
PAGODA_API double pagoda_column_double(const pagoda_statement *statement, int column);

/*
 * Any column as PostgreSQL prints it, ending in a zero byte; `length` may be NULL. It returns NULL
 * for a NULL, and if memory ran out.
 */
PAGODA_API const char *pagoda_column_text(pagoda_statement *statement, int column, size_t *length);

/* Errors. The parts that an error lacks are empty strings. */

/* Why the latest failed call on the database, or on one of its statements, failed. */
PAGODA_API const pagoda_error *pagoda_last_error(const pagoda *database);

PAGODA_API const char *pagoda_error_sqlstate(const pagoda_error *error);
PAGODA_API const char *pagoda_error_message(const pagoda_error *error);
PAGODA_API const char *pagoda_error_detail(const pagoda_error *error);
PAGODA_API const char *pagoda_error_hint(const pagoda_error *error);
PAGODA_API const char *pagoda_error_context(const pagoda_error *error);

/* 1 + the byte offset of the fault in the text given to pagoda_prepare, or 0. */
PAGODA_API size_t pagoda_error_position(const pagoda_error *error);

/* Callbacks. They must not call Pagoda, except to read a notice. NULL removes one. */

/* `severity` is "NOTICE" or "WARNING". Without a handler, notices are dropped. */
typedef void (*pagoda_notice_handler)(void *context, const char *severity,
                                      const pagoda_error *notice);
PAGODA_API void pagoda_on_notice(pagoda *database, pagoda_notice_handler handler, void *context);

/* Feeds COPY FROM STDIN: returns how many bytes it stored, 0 at the end, or -1 with errno set. */
typedef ptrdiff_t (*pagoda_copy_reader)(void *context, char *bytes, size_t capacity);
PAGODA_API void pagoda_on_copy_in(pagoda *database, pagoda_copy_reader reader, void *context);

/* Takes the output of COPY TO STDOUT: returns false, with errno set, if it could not. */
typedef bool (*pagoda_copy_writer)(void *context, const char *bytes, size_t length);
PAGODA_API void pagoda_on_copy_out(pagoda *database, pagoda_copy_writer writer, void *context);

#ifdef __cplusplus
}
#endif

#endif
