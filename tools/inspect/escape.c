/*
 * Escaping for terminals, XML, Graphviz and JSON. The first three differ only in a table.
 */
#include "tools/inspect/escape.h"

#include <string.h>

#include "common/utf8.h"

enum {
    ASCII_COUNT = 128,
    HEX_ESCAPE_COLUMNS = 4,
    FIRST_WIDE_CHARACTER = 0x2E80, /* near enough: the East Asian scripts, and emoji after them */
};

typedef const char *const Replacements[ASCII_COUNT];

static Replacements plain_replacements = {NULL};
static Replacements xml_replacements = {
    ['<'] = "&lt;", ['>'] = "&gt;", ['&'] = "&amp;", ['"'] = "&quot;"};
/* Graphviz expands \N and the like even here, and some versions stumble over a closing bracket. */
static Replacements dot_replacements = {['<'] = "&lt;",   ['>'] = "&gt;",  ['&'] = "&amp;",
                                        ['"'] = "&quot;", ['\\'] = "\\\\", [']'] = "&#93;"};

/* The size of the character at `text`, or 0 if the bytes there are not UTF-8. */
static size_t character_size(const char *text)
{
    size_t size = utf8_character_size(*text);
    return utf8_valid_length(text, strnlen(text, size)) == size ? size : 0;
}

/* The same, but 0 also for a character that a terminal would obey or that XML forbids. */
static size_t printable_size(const char *text)
{
    size_t size = character_size(text);
    if (size == 0) {
        return 0;
    }
    uint32_t code = utf8_decode(text);
    bool is_control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    return is_control || code == 0xFFFE || code == 0xFFFF ? 0 : size;
}

static void write_ascii(FILE *out, char character, Replacements replacements)
{
    const char *replacement = replacements[(unsigned char)character];
    if (replacement != NULL) {
        fputs(replacement, out);
    } else {
        putc(character, out);
    }
}

static void write_replacing(FILE *out, const char *text, Replacements replacements)
{
    while (*text != '\0') {
        size_t size = printable_size(text);
        if (size == 0) {
            write_ascii(out, '\\', replacements);
            fprintf(out, "x%02x", (unsigned char)*text++);
        } else if (size == 1) {
            write_ascii(out, *text++, replacements);
        } else {
            fwrite(text, 1, size, out);
            text += size;
        }
    }
}

void escape_plain(FILE *out, const char *text)
{
    write_replacing(out, text, plain_replacements);
}

void escape_xml(FILE *out, const char *text)
{
    write_replacing(out, text, xml_replacements);
}

void escape_dot(FILE *out, const char *text)
{
    write_replacing(out, text, dot_replacements);
}

void escape_json(FILE *out, const char *text)
{
    putc('"', out);
    while (*text != '\0') {
        size_t size = character_size(text);
        if (size == 0) {
            fputs("\\ufffd", out);
            size = 1;
        } else if (*text == '"' || *text == '\\') {
            fprintf(out, "\\%c", *text);
        } else if (*text == '<' || (unsigned char)*text < 0x20) {
            fprintf(out, "\\u%04x", (unsigned)*text);
        } else {
            fwrite(text, 1, size, out);
        }
        text += size;
    }
    putc('"', out);
}

/* Moves past one character and returns its columns. */
static int advance(const char **text)
{
    size_t size = printable_size(*text);
    if (size == 0) {
        *text += 1;
        return HEX_ESCAPE_COLUMNS;
    }
    bool is_wide = utf8_decode(*text) >= FIRST_WIDE_CHARACTER;
    *text += size;
    return is_wide ? 2 : 1;
}

int escape_width(const char *text)
{
    int width = 0;
    while (*text != '\0') {
        width += advance(&text);
    }
    return width;
}

size_t escape_prefix(const char *text, int columns)
{
    const char *end = text;
    for (const char *next = text; *next != '\0'; end = next) {
        columns -= advance(&next);
        if (columns < 0) {
            break;
        }
    }
    return (size_t)(end - text);
}
