/*
 * The shell's state, and what its parts ask of one another.
 *
 *     main.c -> script.c -> statement.c -> pagoda.h, printer.c
 *       |           '-----> command.c -> settings.c, relations.c, copy_command.c, the inspector
 *       '-> arguments.c
 */
#ifndef TOOLS_SHELL_SHELL_H
#define TOOLS_SHELL_SHELL_H

#include "tools/inspect/shell_commands.h"
#include "tools/shell/input.h"
#include "tools/shell/printer.h"
#include "tools/shell/splitter.h"

#define PROGRAM "pagoda"

typedef enum Verbosity {
    VERBOSITY_DEFAULT,
    VERBOSITY_VERBOSE,
    VERBOSITY_TERSE,
    VERBOSITY_SQLSTATE,
} Verbosity;

typedef enum Echo {
    ECHO_NONE,
    ECHO_QUERIES,
    ECHO_ALL,
} Echo;

typedef struct Shell {
    pagoda *database;
    const char *database_name; /* for the prompt */
    Trace *trace;              /* or NULL */
    Interrupt interrupt;       /* raised by Ctrl-C */

    PrintOptions print;
    Verbosity verbosity;
    Echo echo;
    bool quiet;
    bool timing;
    bool stop_on_error;

    Input standard_input;
    Input *input; /* of the script that is running, or NULL */
    int depth;    /* of scripts inside scripts */

    bool failed;   /* something has, at some time */
    bool stopping; /* no more of any script is to run; a terminal gets its prompt back */
    bool quitting; /* nothing more is to run */
} Shell;

/* script.c. These report their own errors. A path of "-" is standard input. */
void script_run(Shell *shell, Input *input);
void script_run_string(Shell *shell, const char *text);
Status script_run_file(Shell *shell, const char *path, Error *error);

/* statement.c. Runs what the splitter has gathered, and reports. `data` feeds COPY FROM STDIN. */
bool statement_run(Shell *shell, Splitter *splitter, Input *data);

/* command.c. Runs the command at the line's backslash, and moves past it. STATUS_DONE is \q. */
Status command_run(Shell *shell, Splitter *pending, Text *line, Error *error);

/* copy_command.c */
Status copy_command_run(Shell *shell, Text arguments, Error *error);

/* relations.c. A NULL pattern stands for all of the user's relations. */
Status relations_list(Shell *shell, bool indexes, const char *pattern, Error *error);
Status relations_describe(Shell *shell, const char *pattern, Error *error);

/* settings.c. A NULL value switches a setting that is on or off to the other. */
Status settings_set_variable(Shell *shell, const char *name, const char *value, Error *error);
Status settings_set_printing(Shell *shell, const char *name, const char *value, Error *error);
Status settings_set_switch(bool *setting, const char *name, const char *value, Error *error);

/* Says what a printing option now is, as in "Expanded display is on." */
void settings_show_printing(const Shell *shell, const char *name);

/* report.c. A message from the database, about `sql` unless that is NULL; and one of the shell. */
void report_message(const Shell *shell, const char *severity, const Error *message,
                    const char *sql);
void report_shell_message(const Shell *shell, const char *severity, const Error *message);

/* Notes a failure that has been reported, and stops the scripts if it should. */
void shell_note_failure(Shell *shell);

/* Where COPY FROM STDIN reads: the script itself, or standard input if that came from -c. */
static inline Input *shell_data_input(Shell *shell)
{
    return shell->input->descriptor >= 0 ? shell->input : &shell->standard_input;
}

static inline bool shell_is_interrupted(Shell *shell)
{
    return atomic_load(&shell->interrupt.requested);
}

#endif
