/*
 * Growing strings.
 */
#include "common/builder.h"

#include <stdio.h>
#include <stdlib.h>

#include "common/memory.h"

bool builder_grow(Builder *builder, size_t extra)
{
    char *data = NULL;
    if (extra < SIZE_MAX / 2) {
        data = memory_reserve(builder->data, &builder->capacity, builder->length + extra + 1, 1);
    }
    if (data == NULL) {
        builder->failed = true;
        return false;
    }
    builder->data = data;
    return true;
}

void builder_vprintf(Builder *builder, const char *format, va_list arguments)
{
    va_list copy;
    va_copy(copy, arguments);
    int length = vsnprintf(NULL, 0, format, copy);
    va_end(copy);

    char *target = length < 0 ? NULL : builder_extend(builder, (size_t)length);
    if (target == NULL) {
        builder->failed = true;
        return;
    }
    vsnprintf(target, (size_t)length + 1, format, arguments);
}

void builder_printf(Builder *builder, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    builder_vprintf(builder, format, arguments);
    va_end(arguments);
}

void builder_append_quoted(Builder *builder, const char *text, size_t length, char quote)
{
    builder_append_char(builder, quote);
    for (size_t i = 0; i < length; i++) {
        if (text[i] == quote) {
            builder_append_char(builder, quote);
        }
        builder_append_char(builder, text[i]);
    }
    builder_append_char(builder, quote);
}

const char *builder_string(Builder *builder)
{
    if (builder->data == NULL) {
        return "";
    }
    builder->data[builder->length] = '\0';
    return builder->data;
}

void builder_free(Builder *builder)
{
    free(builder->data);
    *builder = (Builder){0};
}
