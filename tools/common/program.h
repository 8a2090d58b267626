/*
 * What all of Pagoda's programs do alike: their command lines, their errors and their ends.
 */
#ifndef TOOLS_COMMON_PROGRAM_H
#define TOOLS_COMMON_PROGRAM_H

#include <getopt.h>
#include <stdbool.h>
#include <stdint.h>

#include "common/error.h"

enum {
    EXIT_USAGE = 2 /* the command line was wrong; EXIT_FAILURE means that the work failed */
};

/*
 * Call this first. It makes a closed pipe and a file size limit into ordinary write errors, and
 * keeps a database from being opened in the place of a closed standard output.
 */
void program_start(void);

/* Prints "pagoda-load (Pagoda) 0.1.0". */
void program_print_version(const char *program);

/* Prints "program: error: message" on standard error, then any context, detail and hint. */
void program_print_error(const char *program, const Error *error);

/* Prints the complaint and points to --help. Returns EXIT_USAGE. */
int program_usage_error(const char *program, const char *format, ...) PRINTF_LIKE(2, 3);

/* A program's command line. The long options start with PROGRAM_OPTIONS. */
typedef struct Usage {
    const char *program;
    const char *help;
    const char *short_options; /* for getopt: they start with ":V" */
    const struct option *long_options;
} Usage;

/* clang-format off */
#define PROGRAM_OPTIONS {"help", no_argument, NULL, 'h'}, {"version", no_argument, NULL, 'V'}
/* clang-format on */

/*
 * The program's next own option as getopt_long gives it, or -1. For --help, --version or an option
 * that is wrong, it prints what it should and exits.
 */
int program_next_option(const Usage *usage, int argc, char **argv);

/* After the options: the one argument that is left. It exits, with `advice`, if there are more. */
const char *program_database_argument(const char *program, int argc, char **argv,
                                      const char *advice);

/* Like program_parse_number, for the command line: it exits if the number is wrong. */
int64_t program_number_argument(const char *program, const char *text, const char *what,
                                int64_t low, int64_t high);

/* Reads a whole number in [low, high], or fails with a message that names `what`. */
Status program_parse_number(const char *text, const char *what, int64_t low, int64_t high,
                            int64_t *number, Error *error);

/* Returns false, with errno set, if any of standard output has been lost. */
bool program_flush_output(void);

/* Flushes standard output. Returns `exit_code`, or EXIT_FAILURE if output was lost. */
int program_finish(const char *program, int exit_code);

#endif
