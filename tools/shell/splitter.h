/*
 * Finding where statements end, in text that comes a line at a time.
 *
 * A semicolon ends a statement, and a backslash starts a command of the shell, unless they are in
 * a string, a quoted name or a comment. Nor does a semicolon count in parentheses. The state is
 * kept from line to line, so no text is scanned twice.
 */
#ifndef TOOLS_SHELL_SPLITTER_H
#define TOOLS_SHELL_SPLITTER_H

#include "access/value.h"
#include "common/builder.h"

typedef enum Enclosure {
    IN_NOTHING,
    IN_STRING,
    IN_ESCAPE_STRING, /* E'...', where a backslash hides the next character */
    IN_QUOTED_NAME,
    IN_DOLLAR_STRING,
    IN_COMMENT,
} Enclosure;

/* How far the statement's words have gone toward COPY ... FROM STDIN or COPY ... TO STDOUT. */
typedef enum CopyForm {
    COPY_UNDECIDED,
    COPY_BEFORE_DIRECTION,
    COPY_AFTER_FROM,
    COPY_AFTER_TO,
    COPY_FROM_STDIN,
    COPY_TO_STDOUT,
    COPY_NEITHER,
} CopyForm;

/* A zeroed Splitter is ready for use. */
typedef struct Splitter {
    Builder statement; /* so far, without the space and the -- comments before it */
    Enclosure enclosure;
    size_t comment_depth;
    size_t parenthesis_depth;
    Builder dollar_tag; /* with both its dollar signs */
    CopyForm copy;
    size_t direction_end; /* in a COPY, the offset just after its FROM or TO */
} Splitter;

typedef enum Split {
    SPLIT_END_OF_LINE,
    SPLIT_STATEMENT, /* splitter->statement is complete: use it, then call splitter_reset */
    SPLIT_COMMAND,   /* the line is at a backslash */
} Split;

/*
 * Call this before the first splitter_scan of each line. It puts back the LF that ended the one
 * before, unless that ended in a lone CR: a string must keep exactly the bytes it was written with.
 */
void splitter_start_line(Splitter *splitter, Text line, bool follows_return);

/* Moves text from the line to the statement, up to the first thing that needs the caller. */
Split splitter_scan(Splitter *splitter, Text *line);

/* Whether there is nothing so far but space and finished comments. */
bool splitter_is_idle(const Splitter *splitter);

/* What psql puts in its prompt: = for nothing yet, - for more to come, or what is left open. */
char splitter_prompt_mark(const Splitter *splitter);

void splitter_reset(Splitter *splitter);
void splitter_free(Splitter *splitter);

#endif
