/*
 * Where the shell's lines come from: a file, a pipe, a string or a person at a terminal.
 * It never waits for more than the line it needs, so another program can converse with it.
 */
#ifndef TOOLS_SHELL_INPUT_H
#define TOOLS_SHELL_INPUT_H

#include "common/builder.h"
#include "common/interrupt.h"
#include "tools/shell/editor.h"

enum {
    INPUT_MAX_BYTES = 512 * 1024 * 1024 /* of a line of SQL, and of a statement */
};

/* The caller fills in the first part and zeroes the rest. */
typedef struct Input {
    int descriptor; /* or -1, if `unread` is all there is */
    Text unread;
    const char *name; /* for messages, or NULL to leave the place out of them */
    Interrupt *interrupt;
    bool is_interactive;
    Editor *editor; /* or NULL */

    const char *prompt;
    uint64_t line_number; /* of the latest line */
    bool inside_line;     /* its end is yet to be taken */
    bool ends_in_return;  /* it ends in a CR with no LF */
    bool follows_return;  /* the line before it did */
    bool at_end;
    Builder buffer;
} Input;

/*
 * Reads a line, which ends in LF, CRLF or CR. It drops the LF and keeps the CR, which may be part
 * of a string. STATUS_DONE at the end, and 57014 on Ctrl-C.
 */
Status input_read_line(Input *input, Builder *line, Error *error);

/*
 * Takes some of the data of a COPY, which lasts until the next call. STATUS_DONE at the end of the
 * input, or at the line \. that ends the data.
 */
Status input_read_data(Input *input, size_t limit, Text *data, Error *error);

void input_free(Input *input);

#endif
