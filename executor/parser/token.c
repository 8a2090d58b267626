/*
 * What a token stands for: names folded and cut to length, strings without quotes and escapes.
 * The scanner has already checked the token's shape, so its quotes are known to pair up.
 */
#include "executor/parser/internal.h"

#include "catalog/relation.h"
#include "common/utf8.h"

static char *limit_name(Parser *parser, char *name)
{
    size_t length = strlen(name);
    if (length > NAME_MAX_BYTES && utf8_valid_length(name, length) == length) {
        size_t kept = utf8_clip(name, length, NAME_MAX_BYTES);
        notice_send(parser->notices, "NOTICE", SQLSTATE_NAME_TOO_LONG,
                    "identifier \"%s\" will be truncated to \"%.*s\"", name, (int)kept, name);
        name[kept] = '\0';
    }
    return name;
}

char *token_word(Parser *parser, Span span)
{
    char *word = parser_text(parser, span);
    for (char *letter = word; *letter != '\0'; letter++) {
        if (*letter >= 'A' && *letter <= 'Z') {
            *letter += 'a' - 'A';
        }
    }
    return limit_name(parser, word);
}

/* Reads up to `most` digits in base 8 or 16, and returns how many there were. */
static int read_digits(const char **cursor, uint32_t base, int most, uint32_t *value)
{
    static const char digits[] = "0123456789abcdef";
    int count = 0;
    for (*value = 0; count < most; count++, ++*cursor) {
        int character = **cursor >= 'A' && **cursor <= 'F' ? **cursor + 'a' - 'A' : **cursor;
        const char *digit = memchr(digits, character, base);
        if (digit == NULL) {
            break;
        }
        *value = *value * base + (uint32_t)(digit - digits);
    }
    return count;
}

/* The cursor is at the u of \uXXXX or the U of \UXXXXXXXX. */
static uint32_t read_code_unit(Parser *parser, const char **cursor)
{
    int digits = *(*cursor)++ == 'u' ? 4 : 8;
    uint32_t unit;
    if (read_digits(cursor, 16, digits, &unit) != digits) {
        parser_fail(parser, parser->token.start, SQLSTATE_INVALID_ESCAPE_SEQUENCE,
                    "invalid Unicode escape");
    }
    return unit;
}

static uint32_t read_code_point(Parser *parser, const char **cursor)
{
    uint32_t code = read_code_unit(parser, cursor);
    if (code >= 0xD800 && code <= 0xDFFF) {
        uint32_t low = 0;
        if ((*cursor)[0] == '\\' && ((*cursor)[1] == 'u' || (*cursor)[1] == 'U')) {
            ++*cursor;
            low = read_code_unit(parser, cursor);
        }
        if (code >= 0xDC00 || low < 0xDC00 || low > 0xDFFF) {
            parser_fail_near(parser, parser->token, "invalid Unicode surrogate pair");
        }
        code = 0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00);
    }
    if (code == 0 || code > 0x10FFFF) {
        parser_fail_near(parser, parser->token, "invalid Unicode escape value");
    }
    return code;
}

/* The cursor is just after a backslash. Returns the bytes written, never more than were read. */
static size_t decode_escape(Parser *parser, const char **cursor, char *target)
{
    static const char letters[] = "bfnrt";
    static const char meanings[] = "\b\f\n\r\t";
    if (**cursor == 'u' || **cursor == 'U') {
        return utf8_encode(read_code_point(parser, cursor), target);
    }
    uint32_t byte;
    if (read_digits(cursor, 8, 3, &byte) == 0) {
        char character = *(*cursor)++;
        if (character != 'x' || read_digits(cursor, 16, 2, &byte) == 0) {
            const char *letter = strchr(letters, character);
            byte = (unsigned char)(letter != NULL ? meanings[letter - letters] : character);
        }
    }
    *target = (char)byte;
    return 1;
}

/* Decodes '...', E'...' or "..." in place, in a copy of the token. */
static char *unquote(Parser *parser, char quote)
{
    char *text = parser_text(parser, parser->token);
    bool has_escapes = text[0] != quote;
    const char *cursor = text + (has_escapes ? 2 : 1);
    size_t length = 0;
    for (;;) {
        char character = *cursor++;
        if (character == '\\' && has_escapes) {
            length += decode_escape(parser, &cursor, text + length);
        } else if (character != quote) {
            text[length++] = character;
        } else if (*cursor == quote) {
            text[length++] = *cursor++;
        } else if (*cursor != '\0') {
            cursor = strchr(cursor, quote) + 1; /* the string goes on, on a later line */
        } else {
            break;
        }
    }
    if (has_escapes && utf8_validate(text, length, parser->error) != STATUS_OK) {
        longjmp(parser->escape, 1);
    }
    text[length] = '\0';
    return text;
}

const char *token_string(Parser *parser)
{
    return unquote(parser, '\'');
}

const char *token_quoted_name(Parser *parser)
{
    char *name = unquote(parser, '"');
    if (name[0] == '\0') {
        parser_fail_near(parser, parser->token, "zero-length delimited identifier");
    }
    return limit_name(parser, name);
}

/*
 * An operator stops where a comment starts. And so that 1<-2 means what standard SQL says, it does
 * not end in + or - unless it has a character that no standard operator has.
 */
int token_operator_length(Parser *parser, const char *run, int length)
{
    for (int i = 1; i + 1 < length; i++) {
        if (strncmp(run + i, "--", 2) == 0 || strncmp(run + i, "/*", 2) == 0) {
            length = i;
        }
    }
    bool is_standard = strcspn(run, "~!@#^&|`?%") >= (size_t)length;
    while (is_standard && length > 1 && (run[length - 1] == '+' || run[length - 1] == '-')) {
        length--;
    }
    if (length > NAME_MAX_BYTES) {
        parser_fail_near(parser, parser->token, "operator too long");
    }
    return length;
}
