/*
 * What all of Pagoda's programs do alike: their version, their errors and their numeric flags.
 */
#ifndef TOOLS_COMMON_PROGRAM_H
#define TOOLS_COMMON_PROGRAM_H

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

/* The same for the '?' or ':' of a getopt_long whose short options start with a colon. */
int program_option_error(const char *program, int option, char *const *argv);

/* Reads a whole number in [low, high], or fails with a message that names `what`. */
Status program_parse_number(const char *text, const char *what, int64_t low, int64_t high,
                            int64_t *number, Error *error);

/* Returns false, with errno set, if any of standard output has been lost. */
bool program_flush_output(void);

/* Flushes standard output. Returns `exit_code`, or EXIT_FAILURE if output was lost. */
int program_finish(const char *program, int exit_code);

#endif
