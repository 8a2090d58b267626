/*
 * The lines of the loader's report.
 */
#include "tools/load/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "common/utf8.h"
#include "tools/common/progress.h"

enum {
    LABEL_WIDTH = 10
};

Example example_make(uint64_t line, uint64_t row, Text text)
{
    Example example = {.line = line, .row = row};
    size_t length = utf8_clip(text.bytes, text.length, EXAMPLE_BYTES);
    for (size_t i = 0; i < length; i++) {
        example.text[i] = (unsigned char)text.bytes[i] < ' ' ? ' ' : text.bytes[i];
    }
    if (length < text.length) {
        memcpy(example.text + length, "...", sizeof "...");
    }
    return example;
}

void report(const char *label, const char *format, ...)
{
    progress_stop();
    va_list arguments;
    va_start(arguments, format);
    printf("%s:%*s", label, LABEL_WIDTH - (int)strlen(label), "");
    vprintf(format, arguments);
    putchar('\n');
    va_end(arguments);
}

const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}
