/*
 * Reading the command line, whose options are psql's where psql has them.
 */
#include "tools/shell/arguments.h"

#include <stdlib.h>

#include "buffer/buffer.h"
#include "tools/common/program.h"

enum {
    LEAST_BUFFERS = 16
};

enum {
    OPTION_BUFFERS = 256,
    OPTION_CSV,
    OPTION_READ_ONLY,
    OPTION_TRACE,
};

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
    PROGRAM_OPTIONS,
    {"buffers", required_argument, NULL, OPTION_BUFFERS},
    {"command", required_argument, NULL, 'c'},
    {"csv", no_argument, NULL, OPTION_CSV},
    {"echo-all", no_argument, NULL, 'a'},
    {"echo-queries", no_argument, NULL, 'e'},
    {"expanded", no_argument, NULL, 'x'},
    {"field-separator", required_argument, NULL, 'F'},
    {"file", required_argument, NULL, 'f'},
    {"no-align", no_argument, NULL, 'A'},
    {"quiet", no_argument, NULL, 'q'},
    {"read-only", no_argument, NULL, OPTION_READ_ONLY},
    {"set", required_argument, NULL, 'v'},
    {"trace", required_argument, NULL, OPTION_TRACE},
    {"tuples-only", no_argument, NULL, 't'},
    {"variable", required_argument, NULL, 'v'},
    {0},
};

static const Usage usage = {PROGRAM, help, ":VaAc:ef:F:qtv:x", long_options};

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

void arguments_read(int argc, char **argv, Shell *shell, Arguments *arguments)
{
    Error error;
    *arguments = (Arguments){.actions = calloc(argc, sizeof(Action))};
    if (arguments->actions == NULL) {
        fputs(PROGRAM ": error: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    for (int option; (option = program_next_option(&usage, argc, argv)) != -1;) {
        if (take_option(option, shell, arguments, &error) != STATUS_OK) {
            program_print_error(PROGRAM, &error);
            exit(EXIT_USAGE);
        }
    }
    arguments->path =
        program_database_argument(PROGRAM, argc, argv, "SQL goes after -c, a script after -f");
}
