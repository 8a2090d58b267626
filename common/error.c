/*
 * Filling an error record.
 */
#include "common/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "common/utf8.h"

/* The text is formatted aside first, so that a new message may quote the old one. */
PRINTF_LIKE(2, 0)
static void format_part(char part[ERROR_TEXT_SIZE], const char *format, va_list arguments)
{
    static const char ellipsis[] = "...";
    char text[ERROR_TEXT_SIZE] = "";

    if (vsnprintf(text, sizeof text, format, arguments) >= ERROR_TEXT_SIZE) {
        size_t kept = utf8_clip(text, sizeof text - 1, sizeof text - sizeof ellipsis);
        memcpy(text + kept, ellipsis, sizeof ellipsis);
    }
    memcpy(part, text, sizeof text);
}

void error_set(Error *error, const char *sqlstate, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    format_part(error->message, format, arguments);
    va_end(arguments);

    memmove(error->sqlstate, sqlstate, sizeof error->sqlstate);
    error->detail[0] = '\0';
    error->hint[0] = '\0';
    error->context[0] = '\0';
    error->position = 0;
}

void error_detail(Error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    format_part(error->detail, format, arguments);
    va_end(arguments);
}

void error_hint(Error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    format_part(error->hint, format, arguments);
    va_end(arguments);
}

void error_context(Error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    format_part(error->context, format, arguments);
    va_end(arguments);
}

static const char *sqlstate_of_errno(int error_number)
{
    switch (error_number) {
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
        return SQLSTATE_DISK_FULL;
    case ENOENT:
        return SQLSTATE_UNDEFINED_FILE;
    case EACCES:
    case EPERM:
    case EROFS:
        return SQLSTATE_INSUFFICIENT_PRIVILEGE;
    case EISDIR:
    case ENOTDIR:
        return SQLSTATE_WRONG_OBJECT_TYPE;
    case ENOMEM:
        return SQLSTATE_OUT_OF_MEMORY;
    default:
        return SQLSTATE_IO_ERROR;
    }
}

void error_set_system(Error *error, int error_number, const char *format, ...)
{
    char attempt[ERROR_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    format_part(attempt, format, arguments);
    va_end(arguments);

    error_set(error, sqlstate_of_errno(error_number), "%s: %s", attempt, strerror(error_number));
}
