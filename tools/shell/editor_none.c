/*
 * In place of editor.c where libedit is missing: the terminal's own editing has to do.
 */
#include "tools/shell/editor.h"

Editor *editor_open(void)
{
    return NULL;
}

bool editor_read(Editor *editor, const char *prompt, Text *line)
{
    (void)editor, (void)prompt, (void)line;
    return false;
}

void editor_remember(Editor *editor, const char *entry)
{
    (void)editor, (void)entry;
}

void editor_close(Editor *editor)
{
    (void)editor;
}
