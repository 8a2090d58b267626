/*
 * Fields that are more than plain text: those with quotes or escapes. Only reader.c calls these.
 *
 * Each reads the field that starts at *cursor, leaves *cursor at the byte that ends it, and counts
 * the line breaks inside. STATUS_DONE means that the text in hand ended before that could be told.
 */
#ifndef EXECUTOR_COPY_FIELD_H
#define EXECUTOR_COPY_FIELD_H

#include "executor/copy/reader.h"

Status field_read_escaped(Reader *reader, const char **cursor, Field *field, Error *error);
Status field_read_quoted(Reader *reader, const char **cursor, Field *field, Error *error);
Status field_read_loosely(Reader *reader, const char **cursor, Field *field, Error *error);

static inline bool field_ends_at(const Reader *reader, char byte)
{
    return byte == reader->dialect.delimiter || byte == '\n' || byte == '\r' || byte == '\0';
}

/* Whether `byte` is the end of the text in hand, and more may follow. */
static inline bool field_needs_more(const Reader *reader, char byte)
{
    return byte == '\0' && !reader->at_end;
}

#endif
