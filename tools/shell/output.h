/*
 * Standard output, where a failed write is an error like any other.
 */
#ifndef TOOLS_SHELL_OUTPUT_H
#define TOOLS_SHELL_OUTPUT_H

#include "common/builder.h"

enum {
    OUTPUT_CHUNK_BYTES = 64 * 1024
};

/* Clears the progress line out of the way if need be. Returns false, with errno set, on failure. */
bool output_write(const char *bytes, size_t length);

/* Writes the builder's text and empties it. */
Status output_drain(Builder *text, Error *error);

static inline Status output_drain_if_full(Builder *text, Error *error)
{
    return text->length >= OUTPUT_CHUNK_BYTES ? output_drain(text, error) : STATUS_OK;
}

#endif
