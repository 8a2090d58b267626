/*
 * How text looks on a terminal. A character takes no column (a combining accent), one, or two
 * (Chinese, most emoji), so tables and carets are lined up by width and not by length.
 */
#ifndef TOOLS_SHELL_DISPLAY_H
#define TOOLS_SHELL_DISPLAY_H

#include "access/value.h"
#include "common/builder.h"

/* Of text with no control characters. A byte that is not UTF-8 counts as one column. */
size_t display_width(Text line);

/*
 * Appends the text as psql shows it in a table: tabs become spaces, and other control characters
 * become escapes such as \r and \x1B. Newlines stay. Returns the width of the widest line.
 */
size_t display_append(Text text, Builder *shown);

/* Takes the first line, without its newline. After the last one, text->bytes is NULL. */
Text display_take_line(Text *text);

static inline void display_repeat(char character, size_t count, Builder *shown)
{
    char *target = builder_extend(shown, count);
    if (target != NULL) {
        memset(target, character, count);
    }
}

#endif
