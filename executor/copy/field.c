/*
 * Undoing quotes and escapes. A field never gets longer by it, so reader->unquoted, which has room
 * for all the text in hand, is written without checks.
 */
#include "executor/copy/field.h"

#include "common/utf8.h"

static char *start_rewriting(const Reader *reader)
{
    return reader->unquoted.data + reader->unquoted.length;
}

static Field finish_rewriting(Reader *reader, const char *end)
{
    Text text = {start_rewriting(reader), (size_t)(end - start_rewriting(reader))};
    reader->unquoted.length += text.length;
    return (Field){text, true};
}

/* 16 for what is no digit in any base here. */
static int digit_value(char digit)
{
    char lower = (char)(digit | 0x20);
    if (digit >= '0' && digit <= '9') {
        return digit - '0';
    }
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : 16;
}

static char read_byte_code(const char **cursor, int base, int most_digits)
{
    int code = 0;
    for (int i = 0; i < most_digits && digit_value(**cursor) < base; i++) {
        code = code * base + digit_value(*(*cursor)++);
    }
    return (char)code;
}

/* Reads what follows a backslash. */
static char read_escape(const char **cursor)
{
    static const char letters[] = "bfnrtv";
    static const char meanings[] = "\b\f\n\r\t\v";

    if (digit_value(**cursor) < 8) {
        return read_byte_code(cursor, 8, 3);
    }
    char character = *(*cursor)++;
    if (character == 'x' && digit_value(**cursor) < 16) {
        return read_byte_code(cursor, 16, 2);
    }
    const char *letter = strchr(letters, character);
    return letter != NULL ? meanings[letter - letters] : character;
}

Status field_read_escaped(Reader *reader, const char **cursor, Field *field, Error *error)
{
    const char *at = *cursor;
    char *target = start_rewriting(reader);
    while (!field_ends_at(reader, *at) && !(at[0] == '\\' && at[1] == '.')) {
        char character = *at++;
        if (character != '\\') {
            *target++ = character;
        } else if (*at != '\0') {
            *target++ = read_escape(&at);
        }
    }
    if (field_needs_more(reader, *at)) {
        return STATUS_DONE;
    }
    Text written = {*cursor, (size_t)(at - *cursor)};
    *cursor = at;
    if (text_equals(written, reader->dialect.null)) {
        *field = (Field){written, false};
        return STATUS_OK;
    }
    *field = finish_rewriting(reader, target);
    return utf8_validate(field->text.bytes, field->text.length, error);
}

/* The text in hand has ended inside quotes. Reading on is of use only up to the largest value. */
static Status judge_open_quote(Reader *reader, size_t length, Error *error)
{
    if (!reader->at_end && length <= VALUE_MAX_BYTES) {
        return STATUS_DONE;
    }
    reader->last_line = reader->first_line; /* the end of the file is no place to look */
    if (reader->at_end) {
        return FAIL(error, SQLSTATE_BAD_COPY_FILE_FORMAT, "unterminated CSV quoted field");
    }
    error_set(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED, "quoted field is longer than %d MiB",
              VALUE_MAX_BYTES >> 20);
    error_hint(error, "Look for an unclosed quote.");
    return STATUS_ERROR;
}

/* Copies from an opening quote to just past its closing one. */
static Status copy_quoted(Reader *reader, const char **cursor, char **rewritten, Error *error)
{
    const char quote = reader->dialect.quote;
    const char escape = reader->dialect.escape;
    const bool is_loose = reader->dialect.syntax == SYNTAX_LOOSE_CSV;
    const char *at = *cursor + 1;
    char *target = *rewritten;
    for (;; at++) {
        while (!reader->stops[(unsigned char)*at] && *at != escape) {
            *target++ = *at++;
        }
        if (*at == escape && (at[1] == quote || at[1] == escape)) {
            *target++ = *++at;
        } else if (*at == quote) {
            break;
        } else if (*at == '\0') {
            return judge_open_quote(reader, (size_t)(target - *rewritten), error);
        } else if (*at == '\n' || (*at == '\r' && at[1] != '\n')) {
            reader->last_line++;
            *target++ = is_loose ? '\n' : *at;
        } else if (*at != '\r' || !is_loose) {
            *target++ = *at;
        }
    }
    *cursor = at + 1;
    *rewritten = target;
    return STATUS_OK;
}

Status field_read_quoted(Reader *reader, const char **cursor, Field *field, Error *error)
{
    char *target = start_rewriting(reader);
    while (!field_ends_at(reader, **cursor)) {
        if (**cursor == reader->dialect.quote) {
            TRY(copy_quoted(reader, cursor, &target, error));
        } else {
            *target++ = *(*cursor)++;
        }
    }
    *field = finish_rewriting(reader, target);
    return STATUS_OK;
}

static bool is_padding(const Reader *reader, char byte)
{
    return (byte == ' ' || byte == '\t') && byte != reader->dialect.delimiter;
}

static const char *skip_padding(const Reader *reader, const char *at)
{
    while (is_padding(reader, *at)) {
        at++;
    }
    return at;
}

Status field_read_loosely(Reader *reader, const char **cursor, Field *field, Error *error)
{
    const char *start = skip_padding(reader, *cursor);
    const char *end = start;
    if (*start != reader->dialect.quote || *start == '\0') {
        while (!reader->stops[(unsigned char)*end] || !field_ends_at(reader, *end)) {
            end++;
        }
        *cursor = end;
        while (end > start && is_padding(reader, end[-1])) {
            end--;
        }
        *field = (Field){{start, (size_t)(end - start)}, false};
        return STATUS_OK;
    }
    char *target = start_rewriting(reader);
    TRY(copy_quoted(reader, &end, &target, error));
    *field = finish_rewriting(reader, target);
    *cursor = skip_padding(reader, end);
    if (!field_ends_at(reader, **cursor)) {
        return FAIL(error, SQLSTATE_BAD_COPY_FILE_FORMAT,
                    "a quote is not closed at the end of its cell");
    }
    return STATUS_OK;
}
