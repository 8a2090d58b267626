/*
 * Just enough of SQL's lexical rules to know what is inside quotes.
 */
#include "tools/shell/splitter.h"

#include "access/text.h"

static bool starts_word(char character)
{
    char lower = ascii_to_lower(character);
    return (lower >= 'a' && lower <= 'z') || lower == '_' || (unsigned char)lower >= 0x80;
}

static bool continues_word(char character)
{
    return starts_word(character) || ascii_is_digit(character) || character == '$';
}

/* Takes a token that is outside all parentheses, and ends at offset `end` of the statement. */
static void follow_copy(Splitter *splitter, Text token, size_t end)
{
    switch (splitter->copy) {
    case COPY_UNDECIDED:
        splitter->copy = text_is_word(token, "copy") ? COPY_BEFORE_DIRECTION : COPY_NEITHER;
        break;
    case COPY_BEFORE_DIRECTION:
        if (text_is_word(token, "from") || text_is_word(token, "to")) {
            splitter->copy = text_is_word(token, "to") ? COPY_AFTER_TO : COPY_AFTER_FROM;
            splitter->direction_end = end;
        }
        break;
    case COPY_AFTER_FROM:
    case COPY_AFTER_TO:
        /* PostgreSQL takes either word for either direction. */
        if (!text_is_word(token, "stdin") && !text_is_word(token, "stdout")) {
            splitter->copy = COPY_NEITHER;
        } else {
            splitter->copy = splitter->copy == COPY_AFTER_TO ? COPY_TO_STDOUT : COPY_FROM_STDIN;
        }
        break;
    default:
        break;
    }
}

/* $$ or $tag$ */
static bool take_dollar_tag(Text *line, Text *tag)
{
    Text rest = *line;
    if (!text_take(&rest, '$') || ascii_is_digit(text_peek(&rest))) {
        return false;
    }
    while (text_peek(&rest) != '$' && continues_word(text_peek(&rest))) {
        text_skip(&rest, 1);
    }
    if (!text_take(&rest, '$')) {
        return false;
    }
    *tag = (Text){line->bytes, rest.bytes - line->bytes};
    *line = rest;
    return true;
}

/* Takes a word, a single character, or the opening of a quotation. */
static void scan_token(Splitter *splitter, Text *line)
{
    Text tag;
    if (text_take(line, '\'')) {
        splitter->enclosure = IN_STRING;
    } else if (text_take_word(line, "e'")) {
        splitter->enclosure = IN_ESCAPE_STRING;
    } else if (text_take(line, '"')) {
        splitter->enclosure = IN_QUOTED_NAME;
    } else if (take_dollar_tag(line, &tag)) {
        splitter->enclosure = IN_DOLLAR_STRING;
        builder_clear(&splitter->dollar_tag);
        builder_append(&splitter->dollar_tag, tag.bytes, tag.length);
        splitter->statement.failed |= splitter->dollar_tag.failed;
    } else if (starts_word(text_peek(line))) {
        while (continues_word(text_peek(line))) {
            text_skip(line, 1);
        }
    } else if (text_take(line, '(')) {
        splitter->parenthesis_depth++;
    } else if (text_take(line, ')')) {
        splitter->parenthesis_depth -= splitter->parenthesis_depth > 0;
    } else {
        text_skip(line, 1);
    }
}

static void scan_quoted(Splitter *splitter, Text *line)
{
    char quote = splitter->enclosure == IN_QUOTED_NAME ? '"' : '\'';
    while (line->length > 0) {
        if (text_take(line, quote)) {
            if (!text_take(line, quote)) {
                splitter->enclosure = IN_NOTHING;
                return;
            }
        } else {
            bool escapes = splitter->enclosure == IN_ESCAPE_STRING && line->bytes[0] == '\\';
            text_skip(line, escapes && line->length > 1 ? 2 : 1);
        }
    }
}

static void scan_dollar_string(Splitter *splitter, Text *line)
{
    const Builder *tag = &splitter->dollar_tag;
    const char *found = memmem(line->bytes, line->length, tag->data, tag->length);
    text_skip(line, found == NULL ? line->length : (size_t)(found - line->bytes) + tag->length);
    splitter->enclosure = found == NULL ? IN_DOLLAR_STRING : IN_NOTHING;
}

static void scan_comment(Splitter *splitter, Text *line)
{
    do {
        if (text_take_word(line, "/*")) {
            splitter->comment_depth++;
        } else if (text_take_word(line, "*/")) {
            splitter->comment_depth--;
        } else {
            text_skip(line, 1);
        }
    } while (line->length > 0 && splitter->comment_depth > 0);
    splitter->enclosure = splitter->comment_depth > 0 ? IN_COMMENT : IN_NOTHING;
}

static bool starts_with(Text text, const char *prefix)
{
    return text_take_word(&text, prefix);
}

/* A carriage return ends a -- comment, as it does for the parser. */
static void skip_space_and_comment(Text *line)
{
    text_skip_space(line);
    if (starts_with(*line, "--")) {
        const char *end = memchr(line->bytes, '\r', line->length);
        text_skip(line, end == NULL ? line->length : (size_t)(end - line->bytes));
    }
}

/* Moves one piece of the line to the statement. */
static void scan_piece(Splitter *splitter, Text *line)
{
    const char *start = line->bytes;
    if (splitter->enclosure == IN_DOLLAR_STRING) {
        scan_dollar_string(splitter, line);
    } else if (splitter->enclosure != IN_NOTHING && splitter->enclosure != IN_COMMENT) {
        scan_quoted(splitter, line);
    } else if (splitter->enclosure == IN_COMMENT || starts_with(*line, "/*")) {
        scan_comment(splitter, line);
    } else if (ascii_is_space(*start) || starts_with(*line, "--")) {
        skip_space_and_comment(line);
        start = splitter->statement.length == 0 ? line->bytes : start;
    } else {
        bool is_outermost = splitter->parenthesis_depth == 0;
        scan_token(splitter, line);
        Text token = {start, line->bytes - start};
        if (is_outermost) {
            follow_copy(splitter, token, splitter->statement.length + token.length);
        }
    }
    builder_append(&splitter->statement, start, line->bytes - start);
}

/* Like psql it leaves out empty lines, which shows in the line numbers of errors. */
void splitter_start_line(Splitter *splitter, Text line, bool follows_return)
{
    const Builder *statement = &splitter->statement;
    if (statement->length == 0 ||
        (follows_return && statement->data[statement->length - 1] == '\r')) {
        return;
    }
    if (line.length > 0 || splitter->enclosure != IN_NOTHING) {
        builder_append_char(&splitter->statement, '\n');
    }
}

Split splitter_scan(Splitter *splitter, Text *line)
{
    while (line->length > 0) {
        bool is_open = splitter->enclosure != IN_NOTHING;
        if (!is_open && line->bytes[0] == '\\') {
            return SPLIT_COMMAND;
        }
        bool ends = !is_open && line->bytes[0] == ';' && splitter->parenthesis_depth == 0;
        scan_piece(splitter, line);
        if (ends) {
            return SPLIT_STATEMENT;
        }
    }
    return SPLIT_END_OF_LINE;
}

bool splitter_is_idle(const Splitter *splitter)
{
    return splitter->copy == COPY_UNDECIDED && splitter->enclosure == IN_NOTHING;
}

char splitter_prompt_mark(const Splitter *splitter)
{
    static const char marks[] = {
        [IN_STRING] = '\'',       [IN_ESCAPE_STRING] = '\'', [IN_QUOTED_NAME] = '"',
        [IN_DOLLAR_STRING] = '$', [IN_COMMENT] = '*',
    };
    if (splitter->enclosure != IN_NOTHING) {
        return marks[splitter->enclosure];
    }
    return splitter->parenthesis_depth > 0 ? '(' : splitter_is_idle(splitter) ? '=' : '-';
}

void splitter_reset(Splitter *splitter)
{
    builder_clear(&splitter->statement);
    *splitter = (Splitter){.statement = splitter->statement, .dollar_tag = splitter->dollar_tag};
}

void splitter_free(Splitter *splitter)
{
    builder_free(&splitter->statement);
    builder_free(&splitter->dollar_tag);
}
