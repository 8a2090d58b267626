/*
 * The shell's command line.
 */
#ifndef TOOLS_SHELL_ARGUMENTS_H
#define TOOLS_SHELL_ARGUMENTS_H

#include "tools/shell/shell.h"

/* A -c or a -f. */
typedef struct Action {
    bool is_file;
    const char *text;
} Action;

typedef struct Arguments {
    const char *path;
    const char *trace_path;
    int64_t buffers;
    bool read_only;
    Action *actions; /* for the caller to free */
    int action_count;
} Arguments;

/* Options that are settings go straight to the shell. It exits if there is nothing to run. */
void arguments_read(int argc, char **argv, Shell *shell, Arguments *arguments);

#endif
