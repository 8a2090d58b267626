/*
 * Formatting one field of a page for a FieldSink.
 */
#include "access/describe.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "common/utf8.h"

enum {
    LINE_BYTES = 120
};

void describe_field(const FieldSink *sink, PageRegion region, size_t offset, size_t length,
                    const char *name, const char *format, ...)
{
    char value[LINE_BYTES + sizeof "..."] = "";
    va_list arguments;
    va_start(arguments, format);
    int full_length = vsnprintf(value, LINE_BYTES + 1, format, arguments);
    va_end(arguments);

    /* The cut may fall inside a character, and a damaged page may hold text that is not text. */
    size_t kept = utf8_valid_length(value, strlen(value));
    if (kept != (size_t)full_length) {
        memcpy(value + kept, "...", sizeof "...");
    }
    sink->field(sink->context, region, offset, length, name, value);
}
