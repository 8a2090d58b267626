/*
 * Writing users' text so that it stays text, whatever reads it next. Keys come from pages that may
 * be damaged, so any bytes are accepted.
 */
#ifndef TOOLS_INSPECT_ESCAPE_H
#define TOOLS_INSPECT_ESCAPE_H

#include <stdint.h>
#include <stdio.h>

/* These show a control character, or a byte that is not UTF-8, as \x1b. */
void escape_plain(FILE *out, const char *text);
void escape_xml(FILE *out, const char *text);
void escape_dot(FILE *out, const char *text); /* for a Graphviz label in angle brackets */

/* A JSON string with its quotes, which is also safe inside an HTML script element. */
void escape_json(FILE *out, const char *text);

/* The columns that the first three functions fill in a fixed-width font. */
int escape_width(const char *text);

/* The bytes of the longest prefix that fits in `columns`. */
size_t escape_prefix(const char *text, int columns);

/* "s", unless the count is 1. */
static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
