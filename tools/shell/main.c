/*
 * pagoda: the shell. It reads the command line, opens the database and runs what it was given.
 */
#include "tools/shell/shell.h"

#include <getopt.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/utf8.h"
#include "executor/database.h"
#include "tools/common/program.h"
#include "tools/common/progress.h"

enum {
    EXIT_NO_DATABASE = 2,
    EXIT_SCRIPT_STOPPED = 3,
    GO_ON = -1,
    LEAST_BUFFERS = 16,
    NAME_BYTES = 40,
};

enum {
    OPTION_BUFFERS = 256,
    OPTION_CSV,
    OPTION_HELP,
    OPTION_READ_ONLY,
    OPTION_TRACE,
};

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
    Action *actions;
    int action_count;
} Arguments;

static const char help[] =
    "pagoda is the SQL shell of the Pagoda database.\n"
    "\n"
    "Usage:\n"
    "  pagoda DB [OPTION]...\n"
    "\n"
    "It creates DB if it is missing. Without -c or -f it reads standard input.\n"
    "\n"
    "What to run, in the order given:\n"
    "  -c, --command=SQL          statements or backslash commands\n"
    "  -f, --file=FILE            a script, or - for standard input\n"
    "\n"
    "Output:\n"
    "  -A, --no-align             do not line up the columns\n"
    "  -F, --field-separator=SEP  what separates unaligned values (default: |)\n"
    "      --csv                  print comma-separated values\n"
    "  -t, --tuples-only          print rows only\n"
    "  -x, --expanded             print each value on a line of its own\n"
    "  -q, --quiet                leave out command tags such as INSERT 0 1\n"
    "  -a, --echo-all             print each line of a script as it is read\n"
    "  -e, --echo-queries         print each statement as it is run\n"
    "  -v, --set=NAME=VALUE       ON_ERROR_STOP=1 stops at the first error;\n"
    "                             VERBOSITY is default, verbose, terse or sqlstate\n"
    "\n"
    "The database:\n"
    "      --buffers=FRAMES       the size of the pool in 4 KiB frames (default: 32768)\n"
    "      --read-only            never create or change it\n"
    "      --trace=FILE.html      record what the engine does, as a page to step through\n"
    "\n"
    "      --help                 show this help\n"
    "  -V, --version              show the version\n"
    "\n"
    "In the shell, \\? lists the commands and \\q quits.\n";

static const struct option long_options[] = {
    {"buffers", required_argument, NULL, OPTION_BUFFERS},
    {"command", required_argument, NULL, 'c'},
    {"csv", no_argument, NULL, OPTION_CSV},
    {"echo-all", no_argument, NULL, 'a'},
    {"echo-queries", no_argument, NULL, 'e'},
    {"expanded", no_argument, NULL, 'x'},
    {"field-separator", required_argument, NULL, 'F'},
    {"file", required_argument, NULL, 'f'},
    {"help", no_argument, NULL, OPTION_HELP},
    {"no-align", no_argument, NULL, 'A'},
    {"quiet", no_argument, NULL, 'q'},
    {"read-only", no_argument, NULL, OPTION_READ_ONLY},
    {"set", required_argument, NULL, 'v'},
    {"trace", required_argument, NULL, OPTION_TRACE},
    {"tuples-only", no_argument, NULL, 't'},
    {"variable", required_argument, NULL, 'v'},
    {"version", no_argument, NULL, 'V'},
    {0},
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

static Status set_variable(Shell *shell, char *assignment, Error *error)
{
    char *equals = strchr(assignment, '=');
    if (equals == NULL) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "-v needs NAME=VALUE, not \"%s\"", assignment);
    }
    *equals = '\0';
    return settings_set_variable(shell, assignment, equals + 1, error);
}

static Status take_option(int option, Shell *shell, Arguments *arguments, Error *error)
{
    switch (option) {
    case 'c':
    case 'f':
        arguments->actions[arguments->action_count++] = (Action){option == 'f', optarg};
        return STATUS_OK;
    case 'A':
    case OPTION_CSV:
        return settings_set_printing(shell, "format", option == 'A' ? "unaligned" : "csv", error);
    case 'F':
        return settings_set_printing(shell, "fieldsep", optarg, error);
    case 't':
    case 'x':
        return settings_set_printing(shell, option == 't' ? "tuples_only" : "expanded", "on",
                                     error);
    case 'a':
    case 'e':
        return settings_set_variable(shell, "ECHO", option == 'a' ? "all" : "queries", error);
    case 'q':
        return settings_set_variable(shell, "QUIET", "on", error);
    case 'v':
        return set_variable(shell, optarg, error);
    case OPTION_BUFFERS:
        return program_parse_number(optarg, "--buffers", LEAST_BUFFERS, BUFFER_MAX_FRAMES,
                                    &arguments->buffers, error);
    case OPTION_READ_ONLY:
        arguments->read_only = true;
        return STATUS_OK;
    default:
        arguments->trace_path = optarg;
        return STATUS_OK;
    }
}

/* Returns GO_ON or an exit code. */
static int read_arguments(int argc, char **argv, Shell *shell, Arguments *arguments)
{
    int option = 0;
    while ((option = getopt_long(argc, argv, ":aAc:ef:F:qtv:Vx", long_options, NULL)) != -1) {
        Error error;
        if (option == OPTION_HELP) {
            fputs(help, stdout);
            return EXIT_SUCCESS;
        }
        if (option == 'V') {
            program_print_version(PROGRAM);
            return EXIT_SUCCESS;
        }
        if (option == '?' || option == ':') {
            return program_option_error(PROGRAM, option, argv);
        }
        if (take_option(option, shell, arguments, &error) != STATUS_OK) {
            program_print_error(PROGRAM, &error);
            return EXIT_USAGE;
        }
    }
    if (optind == argc) {
        return program_usage_error(PROGRAM, "no database file given");
    }
    if (optind + 1 < argc) {
        return program_usage_error(PROGRAM,
                                   "extra argument \"%s\": SQL goes after -c, a script after -f",
                                   argv[optind + 1]);
    }
    arguments->path = argv[optind];
    return GO_ON;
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
    Arguments arguments = {.actions = calloc(argc, sizeof(Action))};
    if (arguments.actions == NULL) {
        fputs(PROGRAM ": error: out of memory\n", stderr);
        return EXIT_FAILURE;
    }
    int exit_code = read_arguments(argc, argv, &shell, &arguments);
    if (exit_code == GO_ON) {
        exit_code = run(&shell, &arguments);
    }
    input_free(&shell.standard_input);
    free(arguments.actions);
    return program_finish(PROGRAM, exit_code);
}
