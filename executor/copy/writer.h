/*
 * Writing a field so that the reader gives it back unchanged.
 */
#ifndef EXECUTOR_COPY_WRITER_H
#define EXECUTOR_COPY_WRITER_H

#include "executor/copy/reader.h"

/* In the text format: with backslash escapes. */
void writer_append_escaped(Builder *line, Text text, char delimiter);

/* In CSV. `is_alone` says that the line has no other field, so it could be taken for `\.`. */
bool writer_needs_quotes(const FileDialect *dialect, Text text, bool is_alone);
void writer_append_quoted(Builder *line, Text text, const FileDialect *dialect);

#endif
