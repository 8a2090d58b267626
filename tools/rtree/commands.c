/*
 * Reading the query file, a line at a time.
 */
#include "tools/rtree/commands.h"

#include <errno.h>
#include <strings.h>

#include "access/text.h"
#include "tools/common/program.h"

static bool is_blank(char character)
{
    return character == ' ' || character == '\t';
}

/* In UTF-16, a unit that is not ASCII comes out as a zero byte, and is refused as one. */
static int read_character(CommandReader *reader)
{
    int first = getc_unlocked(reader->file);
    if (reader->line_number == 0 && (first == 0xFF || first == 0xFE)) {
        reader->is_utf16 = true;
        reader->is_big_endian = first == 0xFE;
        getc_unlocked(reader->file);
        first = getc_unlocked(reader->file);
    }
    if (!reader->is_utf16 || first == EOF) {
        return first;
    }
    int second = getc_unlocked(reader->file);
    unsigned unit = reader->is_big_endian ? first * 256 + second : second * 256 + first;
    return second != EOF && unit < 0x80 ? (int)unit : 0;
}

static Status refuse_character(Error *error)
{
    error_set(error, SQLSTATE_CHARACTER_NOT_IN_REPERTOIRE, "the line is not plain text");
    error_hint(error, "Save the query file as UTF-8.");
    return STATUS_ERROR;
}

static Status read_line(CommandReader *reader, Error *error)
{
    int character = read_character(reader);
    if (character == '\n' && reader->after_carriage_return) {
        character = read_character(reader);
    }
    reader->line_number++;
    size_t length = 0;
    while (character != EOF && character != '\n' && character != '\r') {
        if (character == '\0') {
            return refuse_character(error);
        }
        if (length == COMMAND_MAX_BYTES) {
            return FAIL(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED, "the line is over %d bytes long",
                        COMMAND_MAX_BYTES);
        }
        reader->line[length++] = (char)character;
        character = read_character(reader);
    }
    if (ferror(reader->file)) {
        error_set_system(error, errno, "could not read the query file");
        return STATUS_ERROR;
    }
    reader->after_carriage_return = character == '\r';
    reader->line[length] = '\0';
    return character == EOF && length == 0 ? STATUS_DONE : STATUS_OK;
}

/* Cuts the first word from `text`, and returns it. It is empty if there is none. */
static char *take_word(char **text)
{
    char *word = *text + strspn(*text, " \t");
    char *end = word + strcspn(word, " \t");
    *text = *end == '\0' ? end : end + 1;
    *end = '\0';
    return word;
}

static char *trim(char *text)
{
    char *end = text + strlen(text);
    while (end > text && is_blank(end[-1])) {
        *--end = '\0';
    }
    return text + strspn(text, " \t");
}

static Status parse_bulkload(const CommandReader *reader, char *rest, Command *command,
                             Error *error)
{
    if (reader->command_count > 0) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "BULKLOAD can only be the first command");
    }
    rest = trim(rest);
    char *count = rest + strlen(rest);
    while (count > rest && !is_blank(count[-1])) {
        count--;
    }
    if (count == rest) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "BULKLOAD needs a file and a number of points");
    }
    count[-1] = '\0';
    command->path = trim(rest);
    return program_parse_number(count, "the number of points", 0, INT64_MAX, &command->count,
                                error);
}

static Status parse_point(const CommandReader *reader, char *rest, Command *command, Error *error)
{
    int count = 0;
    for (char *word = take_word(&rest); *word != '\0'; word = take_word(&rest), count++) {
        int64_t number;
        TRY(program_parse_number(word, "a coordinate", INT32_MIN, INT32_MAX, &number, error));
        if (count < reader->dimensions) {
            command->point[count] = (double)number;
        }
    }
    if (count != reader->dimensions) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "expected %d coordinate%s, but found %d",
                    reader->dimensions, reader->dimensions == 1 ? "" : "s", count);
    }
    return STATUS_OK;
}

static const struct {
    const char *name;
    Status (*parse)(const CommandReader *reader, char *rest, Command *command, Error *error);
} syntax[] = {
    [COMMAND_BULKLOAD] = {"BULKLOAD", parse_bulkload},
    [COMMAND_INSERT] = {"INSERT", parse_point},
    [COMMAND_QUERY] = {"QUERY", parse_point},
};

Status command_read(CommandReader *reader, Command *command, Error *error)
{
    char *rest;
    const char *name;
    do {
        TRY(read_line(reader, error));
        size_t mark_bytes = strlen(TEXT_BYTE_ORDER_MARK);
        bool has_mark = strncmp(reader->line, TEXT_BYTE_ORDER_MARK, mark_bytes) == 0;
        rest = reader->line + (has_mark ? mark_bytes : 0);
        name = take_word(&rest);
    } while (*name == '\0');

    for (size_t kind = 0; kind < COUNT_OF(syntax); kind++) {
        if (strcasecmp(name, syntax[kind].name) == 0) {
            command->kind = (CommandKind)kind;
            TRY(syntax[kind].parse(reader, rest, command, error));
            reader->command_count++;
            return STATUS_OK;
        }
    }
    error_set(error, SQLSTATE_SYNTAX_ERROR, "unknown command \"%s\"", name);
    error_hint(error, "The commands are BULKLOAD, INSERT and QUERY.");
    return STATUS_ERROR;
}
