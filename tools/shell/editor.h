/*
 * Line editing and history at a terminal, by libedit.
 */
#ifndef TOOLS_SHELL_EDITOR_H
#define TOOLS_SHELL_EDITOR_H

#include "access/value.h"

typedef struct Editor Editor;

/* NULL if there can be no editing, as in a build without libedit. It loads the history file. */
Editor *editor_open(void);

/* The line, with its newline, lasts until the next call. False at the end of input or on Ctrl-C. */
bool editor_read(Editor *editor, const char *prompt, Text *line);

/* These two accept NULL. */
void editor_remember(Editor *editor, const char *entry);
void editor_close(Editor *editor);

#endif
