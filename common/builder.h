/*
 * A Builder is a string of text or bytes that grows as it is appended to.
 *
 * A zeroed Builder is empty and ready to use. Appending cannot fail visibly: once memory runs out
 * the builder is marked as failed, and the caller asks builder_status once, when it is done.
 */
#ifndef COMMON_BUILDER_H
#define COMMON_BUILDER_H

#include <stdarg.h>
#include <stdbool.h>

#include "common/bytes.h"
#include "common/error.h"

typedef struct Builder {
    char *data;
    size_t length;
    size_t capacity; /* above `length` once anything is allocated, to leave room for a zero byte */
    bool failed;
} Builder;

/* Makes room for `extra` more bytes; false if memory ran out. */
bool builder_grow(Builder *builder, size_t extra);

/* Lengthens the string and returns the new bytes for the caller to fill, or NULL. */
static inline char *builder_extend(Builder *builder, size_t length)
{
    if (UNLIKELY(length >= builder->capacity - builder->length) && !builder_grow(builder, length)) {
        return NULL;
    }
    builder->length += length;
    return builder->data + builder->length - length;
}

static inline void builder_append(Builder *builder, const void *bytes, size_t length)
{
    char *target = builder_extend(builder, length);
    if (target != NULL && length > 0) {
        memcpy(target, bytes, length);
    }
}

static inline void builder_append_char(Builder *builder, char character)
{
    builder_append(builder, &character, 1);
}

static inline void builder_append_string(Builder *builder, const char *string)
{
    builder_append(builder, string, strlen(string));
}

void builder_printf(Builder *builder, const char *format, ...) PRINTF_LIKE(2, 3);
void builder_vprintf(Builder *builder, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Appends the text between quotes, doubling each quote inside it, as SQL and CSV both do. */
void builder_append_quoted(Builder *builder, const char *text, size_t length, char quote);

/* The contents as a C string, valid until the next append. */
const char *builder_string(Builder *builder);

static inline Bytes builder_bytes(const Builder *builder)
{
    return (Bytes){(const uint8_t *)builder->data, builder->length};
}

static inline Status builder_status(const Builder *builder, Error *error)
{
    return UNLIKELY(builder->failed) ? error_out_of_memory(error) : STATUS_OK;
}

/* Empties the builder and keeps its memory. */
static inline void builder_clear(Builder *builder)
{
    builder->length = 0;
    builder->failed = false;
}

void builder_free(Builder *builder);

#endif
