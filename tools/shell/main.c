/*
 * pagoda: the shell. It opens the database, and runs what the command line gave it.
 */
#include "tools/shell/shell.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/utf8.h"
#include "executor/database.h"
#include "tools/common/program.h"
#include "tools/common/progress.h"
#include "tools/shell/arguments.h"

enum {
    EXIT_NO_DATABASE = 2,
    EXIT_SCRIPT_STOPPED = 3,
    NAME_BYTES = 40,
};

/* For the signal handler. */
static Shell *_Atomic running_shell;

static void handle_interrupt(int signal_number)
{
    (void)signal_number;
    Shell *shell = running_shell;
    if (shell != NULL) {
        interrupt_set(&shell->interrupt, true);
        pagoda_interrupt(shell->database);
    }
}

/* "data/nav.db" is "nav". */
static void name_database(const char *path, char name[NAME_BYTES])
{
    const char *slash = strrchr(path, '/');
    const char *start = slash != NULL ? slash + 1 : path;
    const char *dot = strrchr(start, '.');
    size_t length = dot != NULL && dot > start ? (size_t)(dot - start) : strlen(start);
    snprintf(name, NAME_BYTES, "%.*s", (int)utf8_clip(start, length, NAME_BYTES - 1), start);
}

static void run_standard_input(Shell *shell, const char *path)
{
    Input *input = &shell->standard_input;
    char name[NAME_BYTES];
    name_database(path, name);
    shell->database_name = name;
    input->is_interactive = isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
    if (input->is_interactive) {
        input->editor = editor_open();
        if (!shell->quiet) {
            printf("Pagoda %s. Type \\? for help, \\q to quit.\n\n", pagoda_version());
        }
    }
    script_run(shell, input);
    editor_close(input->editor);
    shell->database_name = NULL;
}

/* Returns the exit code. */
static int run_actions(Shell *shell, const Arguments *arguments)
{
    bool in_script = arguments->action_count == 0;
    if (in_script) {
        run_standard_input(shell, arguments->path);
    }
    for (int i = 0; i < arguments->action_count && !shell->stopping && !shell->quitting; i++) {
        Action action = arguments->actions[i];
        Error error;
        in_script = action.is_file;
        if (!action.is_file) {
            script_run_string(shell, action.text);
        } else if (script_run_file(shell, action.text, &error) != STATUS_OK) {
            program_print_error(PROGRAM, &error);
            shell_note_failure(shell);
            in_script = false;
        }
    }
    if (shell->stopping) {
        return in_script && shell->stop_on_error ? EXIT_SCRIPT_STOPPED : EXIT_FAILURE;
    }
    return shell->failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

static int run_traced(Shell *shell, const Arguments *arguments)
{
    Error error;
    if (arguments->trace_path != NULL &&
        trace_open(shell->database, arguments->trace_path, &shell->trace, &error) != STATUS_OK) {
        program_print_error(PROGRAM, &error);
        return EXIT_FAILURE;
    }
    /* Without SA_RESTART, so that Ctrl-C also ends a wait for input. */
    running_shell = shell;
    sigaction(SIGINT, &(struct sigaction){.sa_handler = handle_interrupt}, NULL);
    int exit_code = run_actions(shell, arguments);
    running_shell = NULL;

    if (pagoda_transaction_state(shell->database) == PAGODA_IN_TRANSACTION && !shell->stopping) {
        fputs(PROGRAM ": warning: the transaction was not committed, and is rolled back\n", stderr);
    }
    if (shell->trace != NULL && trace_is_cut(shell->trace)) {
        fputs(PROGRAM ": warning: the run was long, so the replay shows only its beginning\n",
              stderr);
    }
    if (trace_close(shell->trace, &error) != STATUS_OK) {
        program_print_error(PROGRAM, &error);
        return EXIT_FAILURE;
    }
    return exit_code;
}

static int run(Shell *shell, const Arguments *arguments)
{
    unsigned flags = arguments->read_only ? PAGODA_OPEN_READ_ONLY : PAGODA_OPEN_CREATE;
    progress_start("opening the database");
    if (pagoda_open(arguments->path, flags, arguments->buffers, &shell->database) != PAGODA_OK) {
        program_print_error(PROGRAM, database_error_record(pagoda_last_error(shell->database)));
        pagoda_close(shell->database);
        return EXIT_NO_DATABASE;
    }
    progress_stop();
    int exit_code = run_traced(shell, arguments);

    progress_start("closing the database");
    if (pagoda_close(shell->database) != PAGODA_OK) {
        progress_stop();
        fprintf(stderr,
                PROGRAM
                ": error: could not fold the log into \"%s\"\n" PROGRAM
                ": hint: The commits are safe in the log beside it. Keep the two files together.\n",
                arguments->path);
        return EXIT_FAILURE;
    }
    return exit_code;
}

int main(int argc, char **argv)
{
    program_start();
    setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    Shell shell = {.print.separator = "|"};
    shell.standard_input = (Input){.descriptor = STDIN_FILENO, .interrupt = &shell.interrupt};
    Arguments arguments;
    arguments_read(argc, argv, &shell, &arguments);
    int exit_code = run(&shell, &arguments);
    input_free(&shell.standard_input);
    free(arguments.actions);
    return program_finish(PROGRAM, exit_code);
}
