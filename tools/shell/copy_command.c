/*
 * \copy. In psql it carries a file between the client and the server. Here the two are one
 * process, so it only has to be respelled as a COPY statement with the file's name in quotes.
 */
#include "tools/shell/shell.h"

#include <errno.h>
#include <strings.h>
#include <unistd.h>

#include "access/text.h"
#include "tools/shell/words.h"

typedef struct CopyCommand {
    Builder given; /* "COPY" and the arguments */
    Builder place; /* what follows FROM or TO, without its quotes */
    Builder path;
    Builder respelled;
    Splitter splitter;
} CopyCommand;

/* Returns true if it was in quotes, where a backslash is an ordinary character. */
static bool take_place(Text *rest, Builder *place)
{
    text_skip_space(rest);
    bool is_quoted = text_take(rest, '\'');
    while (rest->length > 0) {
        char next = rest->bytes[0];
        if (!is_quoted && (ascii_is_space(next) || next == ';')) {
            break;
        }
        text_skip(rest, 1);
        if (is_quoted && next == '\'' && !text_take(rest, '\'')) {
            return true;
        }
        builder_append_char(place, next);
    }
    place->length = is_quoted ? 0 : place->length; /* the quote was never closed */
    return false;
}

static Status append_path(CopyCommand *copy, bool is_read, Error *error)
{
    words_append_path((Text){copy->place.data, copy->place.length}, &copy->path);
    TRY(builder_status(&copy->path, error));
    const char *path = builder_string(&copy->path);
    if (is_read && access(path, R_OK) != 0) {
        error_set_system(error, errno, "%s", path);
        return STATUS_ERROR;
    }
    builder_append_quoted(&copy->respelled, path, copy->path.length, '\'');
    return STATUS_OK;
}

/* Sets `data` to the input that the statement's STDIN stands for. */
static Status respell(Shell *shell, CopyCommand *copy, Input **data, Error *error)
{
    TRY(builder_status(&copy->given, error));
    Text rest = {builder_string(&copy->given), copy->given.length};
    Text scanned = rest;
    splitter_scan(&copy->splitter, &scanned);
    size_t direction_end = copy->splitter.direction_end;
    text_skip(&rest, direction_end);
    bool is_quoted = take_place(&rest, &copy->place);
    TRY(builder_status(&copy->place, error));
    if (direction_end == 0 || copy->place.length == 0) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR,
                    "\\copy: expected a table, FROM or TO, and a file");
    }

    const char *word = is_quoted ? "" : builder_string(&copy->place);
    bool is_shells_own = strcasecmp(word, "pstdin") == 0 || strcasecmp(word, "pstdout") == 0;
    *data = is_shells_own ? &shell->standard_input : shell_data_input(shell);
    builder_append(&copy->respelled, copy->given.data, direction_end);
    builder_append_char(&copy->respelled, ' ');
    if (is_shells_own || strcasecmp(word, "stdin") == 0 || strcasecmp(word, "stdout") == 0 ||
        strcasecmp(word, "program") == 0) {
        builder_append_string(&copy->respelled, word + is_shells_own);
    } else {
        bool is_from = ascii_to_lower(copy->given.data[direction_end - 1]) == 'm';
        TRY(append_path(copy, is_from, error));
    }
    builder_append(&copy->respelled, rest.bytes, rest.length);
    return builder_status(&copy->respelled, error);
}

static Status run(Shell *shell, CopyCommand *copy, Error *error)
{
    Input *data = NULL;
    TRY(respell(shell, copy, &data, error));
    Text rest = {copy->respelled.data, copy->respelled.length};
    splitter_reset(&copy->splitter);
    splitter_scan(&copy->splitter, &rest);
    /* Whatever follows a semicolon is the parser's to refuse. */
    builder_append(&copy->splitter.statement, rest.bytes, rest.length);
    statement_run(shell, &copy->splitter, data);
    return STATUS_OK;
}

Status copy_command_run(Shell *shell, Text arguments, Error *error)
{
    CopyCommand copy = {0};
    builder_append_string(&copy.given, "COPY");
    builder_append(&copy.given, arguments.bytes, arguments.length);
    Status status = run(shell, &copy, error);
    builder_free(&copy.given);
    builder_free(&copy.place);
    builder_free(&copy.path);
    builder_free(&copy.respelled);
    splitter_free(&copy.splitter);
    return status;
}
