/*
 * Telling the user what was decided, on standard output.
 */
#ifndef TOOLS_LOAD_REPORT_H
#define TOOLS_LOAD_REPORT_H

#include "access/value.h"

enum {
    EXAMPLE_BYTES = 48
};

/* A place in the file to show as evidence. A zeroed one stands for "none was found". */
typedef struct Example {
    uint64_t line;
    uint64_t row; /* of data, from 1 */
    char text[EXAMPLE_BYTES + sizeof "..."];
} Example;

/* The text is cut short, and its control characters become spaces. */
Example example_make(uint64_t line, uint64_t row, Text text);

static inline bool example_exists(const Example *example)
{
    return example->line > 0;
}

/* For printf: "x" in row 9 (line 10) */
#define EXAMPLE_FORMAT "\"%s\" in row %ju (line %ju)"
#define EXAMPLE_ARGUMENTS(example) \
    (example)->text, (uintmax_t)(example)->row, (uintmax_t)(example)->line

/* Prints a line such as "Encoding:  UTF-8". */
void report(const char *label, const char *format, ...) PRINTF_LIKE(2, 3);

/* "s", unless the count is one. */
const char *plural(uint64_t count);

#endif
