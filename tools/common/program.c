/*
 * Messages and exit codes, worded as PostgreSQL's own programs word them.
 */
#include "tools/common/program.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tools/common/progress.h"

void program_start(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0) {
            /* Open the wrong way round, so that using it still fails. */
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

void program_print_version(const char *program)
{
    printf("%s (%s) %s\n", program, PACKAGE_NAME, PACKAGE_VERSION);
}

static void print_part(const char *program, const char *label, const char *text)
{
    if (text[0] != '\0') {
        fprintf(stderr, "%s: %s: %s\n", program, label, text);
    }
}

void program_print_error(const char *program, const Error *error)
{
    progress_stop();
    fflush(stdout);
    print_part(program, "error", error->message);
    print_part(program, "context", error->context);
    print_part(program, "detail", error->detail);
    print_part(program, "hint", error->hint);
}

int program_usage_error(const char *program, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s: error: ", program);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fprintf(stderr, "\n%s: hint: Try \"%s --help\" for more information.\n", program, program);
    return EXIT_USAGE;
}

static int option_error(const char *program, int option, char *const *argv)
{
    const char *given = argv[optind - 1];
    if (option == ':') {
        return program_usage_error(program, "option \"%s\" needs a value", given);
    }
    if (optopt > ' ' && optopt <= '~' && strncmp(given, "--", 2) != 0) {
        return program_usage_error(program, "unrecognized option \"-%c\"", optopt);
    }
    return program_usage_error(program, "unrecognized option \"%s\"", given);
}

int program_next_option(const Usage *usage, int argc, char **argv)
{
    int option = getopt_long(argc, argv, usage->short_options, usage->long_options, NULL);
    switch (option) {
    case 'h':
        fputs(usage->help, stdout);
        exit(program_finish(usage->program, EXIT_SUCCESS));
    case 'V':
        program_print_version(usage->program);
        exit(program_finish(usage->program, EXIT_SUCCESS));
    case '?':
    case ':':
        exit(option_error(usage->program, option, argv));
    default:
        return option;
    }
}

const char *program_database_argument(const char *program, int argc, char **argv,
                                      const char *advice)
{
    if (optind == argc) {
        exit(program_usage_error(program, "no database file given"));
    }
    if (optind + 1 < argc) {
        exit(program_usage_error(program, "extra argument \"%s\": %s", argv[optind + 1], advice));
    }
    return argv[optind];
}

int64_t program_number_argument(const char *program, const char *text, const char *what,
                                int64_t low, int64_t high)
{
    Error error;
    int64_t number = 0;
    if (program_parse_number(text, what, low, high, &number, &error) != STATUS_OK) {
        exit(program_usage_error(program, "%s", error.message));
    }
    return number;
}

Status program_parse_number(const char *text, const char *what, int64_t low, int64_t high,
                            int64_t *number, Error *error)
{
    char *end = NULL;
    errno = 0;
    intmax_t parsed = strtoimax(text, &end, 10);
    if (end == text || *end != '\0' || errno != 0 || parsed < low || parsed > high) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "%s must be a whole number from %" PRId64 " to %" PRId64 ", not \"%s\"", what,
                    low, high, text);
    }
    *number = parsed;
    return STATUS_OK;
}

bool program_flush_output(void)
{
    static int cause; /* stdio remembers that a write failed, but not why */
    if (fflush(stdout) == 0 && !ferror(stdout)) {
        cause = 0;
        return true;
    }
    cause = cause != 0 ? cause : errno;
    errno = cause;
    return false;
}

int program_finish(const char *program, int exit_code)
{
    progress_stop();
    if (program_flush_output()) {
        return exit_code;
    }
    if (errno != EPIPE) { /* a reader such as `head` has simply had enough */
        fprintf(stderr, "%s: error: could not write to standard output: %s\n", program,
                strerror(errno));
    }
    return exit_code == EXIT_SUCCESS ? EXIT_FAILURE : exit_code;
}
