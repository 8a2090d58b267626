/*
 * Splitting a command's arguments.
 */
#include "tools/shell/words.h"

#include <stdlib.h>

#include "access/text.h"

static char unescape(char letter)
{
    static const char letters[] = "ntrbf";
    const char *found = memchr(letters, letter, sizeof letters - 1);
    return found != NULL ? "\n\t\r\b\f"[found - letters] : letter;
}

/* The line is just past the opening quote. False if it is never closed. */
static bool take_quoted(Text *line, char quote, Builder *word)
{
    while (line->length > 0) {
        char next = line->bytes[0];
        text_skip(line, 1);
        if (next == quote && !(quote == '\'' && text_take(line, quote))) {
            return true;
        }
        if (next == '\\' && quote == '\'' && line->length > 0) {
            next = unescape(line->bytes[0]);
            text_skip(line, 1);
        }
        builder_append_char(word, next);
    }
    return false;
}

static Status take_word(Text *line, Builder *word, Error *error)
{
    bool closed = true;
    builder_clear(word);
    while (line->length > 0 && !ascii_is_space(line->bytes[0]) && line->bytes[0] != '\\') {
        if (text_take(line, '\'')) {
            closed = take_quoted(line, '\'', word);
        } else if (text_take(line, '"')) {
            builder_append_char(word, '"');
            closed = take_quoted(line, '"', word);
            builder_append_char(word, '"');
        } else {
            builder_append_char(word, line->bytes[0]);
            text_skip(line, 1);
        }
    }
    return closed ? builder_status(word, error)
                  : FAIL(error, SQLSTATE_SYNTAX_ERROR, "unterminated quoted string");
}

Status words_add(Words *words, Text word, Error *error)
{
    if (words->count == 0) {
        words->items = arena_grow_array(&words->arena, NULL, 0, sizeof *words->items);
    }
    if (words->items != NULL) {
        words->items =
            arena_grow_array(&words->arena, words->items, words->count + 1, sizeof *words->items);
    }
    char *copy = arena_copy(&words->arena, word.bytes, word.length);
    if (words->items == NULL || copy == NULL) {
        return error_out_of_memory(error);
    }
    words->items[words->count++] = copy;
    return STATUS_OK;
}

Status words_read(Text *line, Words *words, Error *error)
{
    Builder word = {0};
    Status status = STATUS_OK;
    while (status == STATUS_OK && !text_take_end(line) && line->bytes[0] != '\\') {
        status = take_word(line, &word, error);
        if (status == STATUS_OK) {
            status = words_add(words, (Text){builder_string(&word), word.length}, error);
        }
    }
    builder_free(&word);
    return status;
}

void words_free(Words *words)
{
    arena_free(&words->arena);
}

void words_append_path(Text path, Builder *expanded)
{
    const char *home = getenv("HOME");
    if (home != NULL && path.length >= 2 && memcmp(path.bytes, "~/", 2) == 0) {
        builder_append_string(expanded, home);
        text_skip(&path, 1);
    }
    builder_append(expanded, path.bytes, path.length);
}
