/*
 * Errors and notices on standard error, laid out as psql lays them out:
 *
 *     pagoda:load.sql:12: ERROR:  column "nmae" does not exist
 *     LINE 1: SELECT nmae FROM places;
 *                    ^
 */
#include "tools/shell/shell.h"

#include <inttypes.h>

#include "common/utf8.h"
#include "tools/common/progress.h"

enum {
    EXCERPT_COLUMNS = 60,
    COLUMNS_AFTER_FAULT = 10, /* kept when both ends of a line are cut */
};

static void print_place(const Shell *shell)
{
    progress_stop();
    fflush(stdout);
    const Input *input = shell->input;
    if (input != NULL && input->name != NULL) {
        fprintf(stderr, PROGRAM ":%s:%" PRIu64 ": ", input->name, input->line_number);
    }
}

static void print_part(const char *label, const char *text)
{
    if (text[0] != '\0') {
        fprintf(stderr, "%s%s\n", label, text);
    }
}

static size_t width_between(const char *start, const char *end)
{
    return display_width((Text){start, end - start});
}

static const char *next_character(const char *text)
{
    do {
        text++;
    } while (utf8_is_continuation(*text));
    return text;
}

/* Goes over whole characters for at most `columns`, and not past `end`. */
static const char *advance(const char *start, const char *end, size_t columns)
{
    while (start < end && width_between(start, next_character(start)) <= columns) {
        columns -= width_between(start, next_character(start));
        start = next_character(start);
    }
    return start;
}

/* Prints the line that holds `fault`, cut to fit, and a caret under it. */
static void print_excerpt(const char *sql, const char *fault)
{
    size_t number = 1;
    const char *line = sql;
    for (const char *next = sql; next < fault; next++) {
        if (*next == '\r' || *next == '\n') {
            number += *next == '\r' || next == sql || next[-1] != '\r';
            line = next + 1;
        }
    }
    const char *line_end = fault + strcspn(fault, "\r\n");
    const char *end = advance(line, line_end, EXCERPT_COLUMNS);
    const char *least_end = advance(fault, line_end, COLUMNS_AFTER_FAULT);
    end = end < least_end ? least_end : end;
    const char *start = line;
    for (size_t width = width_between(line, end); width > EXCERPT_COLUMNS;
         start = next_character(start)) {
        width -= width_between(start, next_character(start));
    }

    int indent = fprintf(stderr, "LINE %zu: %s", number, start > line ? "..." : "");
    for (const char *next = start; next < end; next++) {
        fputc((unsigned char)*next < ' ' ? ' ' : *next, stderr);
    }
    fprintf(stderr, "%s\n%*s^\n", end < line_end ? "..." : "",
            indent + (int)width_between(start, fault), "");
}

void report_message(const Shell *shell, const char *severity, const Error *message, const char *sql)
{
    bool has_position =
        sql != NULL && message->position > 0 && message->position <= strlen(sql) + 1;
    print_place(shell);
    fprintf(stderr, "%s:  ", severity);
    if (shell->verbosity == VERBOSITY_SQLSTATE) {
        fprintf(stderr, "%s\n", message->sqlstate);
        return;
    }
    if (shell->verbosity == VERBOSITY_VERBOSE) {
        fprintf(stderr, "%s: ", message->sqlstate);
    }
    fputs(message->message, stderr);
    if (shell->verbosity == VERBOSITY_TERSE) {
        if (has_position) {
            fprintf(stderr, " at character %zu",
                    1 + utf8_count_characters(sql, message->position - 1));
        }
        fputc('\n', stderr);
        return;
    }
    fputc('\n', stderr);
    if (has_position) {
        print_excerpt(sql, sql + message->position - 1);
    }
    print_part("DETAIL:  ", message->detail);
    print_part("HINT:  ", message->hint);
    print_part("CONTEXT:  ", message->context);
}

void report_shell_message(const Shell *shell, const char *severity, const Error *message)
{
    print_place(shell);
    if (shell->input == NULL) {
        fputs(PROGRAM ": ", stderr);
    }
    if (shell->input == NULL || shell->input->name != NULL) {
        fprintf(stderr, "%s: ", severity);
    }
    print_part("", message->message);
    print_part("", message->detail);
    print_part("", message->hint);
}
