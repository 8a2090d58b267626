/*
 * Errors are returned, never printed or thrown.
 *
 * A function that can fail returns a Status and takes an Error as its last argument. It fills the
 * Error if, and only if, it returns STATUS_ERROR. The record has a fixed size, so reporting that
 * memory ran out needs no memory.
 *
 * The wording follows PostgreSQL: a message is one lower-case line that gives the reason, with no
 * full stop; a detail or a hint is made of whole sentences.
 */
#ifndef COMMON_ERROR_H
#define COMMON_ERROR_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#include "common/compiler.h"
#include "common/sqlstate.h"

typedef enum Status {
    STATUS_OK,
    STATUS_DONE, /* not a failure: a scan has no more rows, or a search found nothing */
    STATUS_ERROR,
} Status;

enum {
    ERROR_TEXT_SIZE = 512 /* longer text is cut between characters and ends in "..." */
};

typedef struct Error {
    char sqlstate[6];
    char message[ERROR_TEXT_SIZE];
    char detail[ERROR_TEXT_SIZE];
    char hint[ERROR_TEXT_SIZE];
    char context[ERROR_TEXT_SIZE]; /* where in the input, such as "COPY t, line 3" */
    size_t position;               /* 1 + the byte offset in the statement, or 0 */
} Error;

/*
 * Returns from the calling function unless the call gives STATUS_OK. STATUS_DONE travels up too.
 * Use it only where the caller holds nothing that it must release, such as a pin.
 */
#define TRY(call)                                \
    do {                                         \
        Status try_status = (call);              \
        if (UNLIKELY(try_status != STATUS_OK)) { \
            return try_status;                   \
        }                                        \
    } while (0)

/* Fills the record and is worth STATUS_ERROR: `return FAIL(error, SQLSTATE_..., "why");` */
#define FAIL(error, sqlstate, ...) (error_set(error, sqlstate, __VA_ARGS__), STATUS_ERROR)

/* Starts a new record. The other parts are emptied, so add them afterwards. */
COLD void error_set(Error *error, const char *sqlstate, const char *format, ...) PRINTF_LIKE(3, 4);
COLD void error_detail(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);
COLD void error_hint(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);
COLD void error_context(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Like error_set for a failed system call: errno gives the SQLSTATE and ends the message. */
COLD void error_set_system(Error *error, int error_number, const char *format, ...)
    PRINTF_LIKE(3, 4);

static inline bool error_is(const Error *error, const char *sqlstate)
{
    return strcmp(error->sqlstate, sqlstate) == 0;
}

/* Class 22: a value is at fault, not the statement or the system. */
static inline bool error_is_data_exception(const Error *error)
{
    return strncmp(error->sqlstate, SQLSTATE_DATA_EXCEPTION, 2) == 0;
}

static inline Status error_out_of_memory(Error *error)
{
    return FAIL(error, SQLSTATE_OUT_OF_MEMORY, "out of memory");
}

/* For the end of a loop over a scan, where running out of rows is success. */
static inline Status status_unless_done(Status status)
{
    return status == STATUS_DONE ? STATUS_OK : status;
}

#endif
