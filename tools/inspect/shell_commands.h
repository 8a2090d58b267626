/*
 * What the shell takes from the inspector: the backslash commands that look inside the database,
 * and the recorder behind --trace. Link $(INSPECT_LIBS), ahead of $(EXECUTOR_LIBS).
 *
 * The commands see the open transaction's changes. Only check, which looks rows up in indexes,
 * moves a frame or a counter.
 */
#ifndef TOOLS_INSPECT_SHELL_COMMANDS_H
#define TOOLS_INSPECT_SHELL_COMMANDS_H

#include <stdio.h>

#include "common/error.h"
#include "executor/pagoda.h"

/* Whether this name, without its backslash, is one of the inspector's commands: "tree", say. */
bool inspect_has_command(const char *name);

/* Prints a line for each command, for \?. */
void inspect_print_commands(FILE *out);

/*
 * Runs a command. words[0] is its name and the rest are its arguments, which may be reordered.
 * "check" fails with XX001 if it printed any finding.
 */
Status inspect_run_command(pagoda *database, int word_count, char **words, FILE *out, Error *error);

/* A recording of what the engine does, which becomes a web page. */
typedef struct Trace Trace;

/* Creates the file and starts to listen. It refuses to overwrite a database. */
Status trace_open(pagoda *database, const char *path, Trace **opened, Error *error);

/*
 * Call these around each statement: the first before it is prepared, the second when it has
 * finished or failed. `outcome` is its command tag or its error message. The texts are copied, and
 * a NULL trace is ignored.
 */
void trace_begin_statement(Trace *trace, const char *sql, size_t length);
void trace_end_statement(Trace *trace, const char *outcome, bool failed);

/* Whether the run outgrew the recording, so that only its beginning will be shown. */
bool trace_is_cut(const Trace *trace);

/* Finishes the page and frees the trace, which may be NULL. Call it before pagoda_close. */
Status trace_close(Trace *trace, Error *error);

#endif
