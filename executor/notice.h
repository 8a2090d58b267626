/*
 * Notices: things worth telling the user that do not stop the statement. A notice has the parts of
 * an error, and goes to a handler at once.
 */
#ifndef EXECUTOR_NOTICE_H
#define EXECUTOR_NOTICE_H

#include "common/error.h"
#include "executor/pagoda.h"

/* How a program sees an error or a notice. */
struct pagoda_error {
    Error record;
};

/* With no handler, notices are dropped. */
typedef struct NoticeSink {
    pagoda_notice_handler handler;
    void *context;
} NoticeSink;

/* `severity` is "NOTICE" or "WARNING". */
COLD void notice_send(const NoticeSink *sink, const char *severity, const char *sqlstate,
                      const char *format, ...) PRINTF_LIKE(4, 5);

#endif
