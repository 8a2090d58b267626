/*
 * Notices, and the public view of an error record.
 */
#include "executor/notice.h"

#include <stdarg.h>
#include <stdio.h>

#include "executor/database.h"

void notice_send(const NoticeSink *sink, const char *severity, const char *sqlstate,
                 const char *format, ...)
{
    if (sink->handler == NULL) {
        return;
    }
    char message[2 * ERROR_TEXT_SIZE]; /* with room to spare, so that error_set does the cutting */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    pagoda_error notice;
    error_set(&notice.record, sqlstate, "%s", message);
    sink->handler(sink->context, severity, &notice);
}

const Error *database_error_record(const pagoda_error *error)
{
    static const Error none = {0};
    return error == NULL ? &none : &error->record;
}

const char *pagoda_error_sqlstate(const pagoda_error *error)
{
    return database_error_record(error)->sqlstate;
}

const char *pagoda_error_message(const pagoda_error *error)
{
    return database_error_record(error)->message;
}

const char *pagoda_error_detail(const pagoda_error *error)
{
    return database_error_record(error)->detail;
}

const char *pagoda_error_hint(const pagoda_error *error)
{
    return database_error_record(error)->hint;
}

const char *pagoda_error_context(const pagoda_error *error)
{
    return database_error_record(error)->context;
}

size_t pagoda_error_position(const pagoda_error *error)
{
    return database_error_record(error)->position;
}
