/*
 * Widths come from the C library. Pagoda's text is always UTF-8, so they are looked up in a UTF-8
 * locale whatever the user's is.
 */
#include "tools/shell/display.h"

#include <locale.h>
#include <wchar.h>

#include "access/text.h"
#include "common/utf8.h"

enum {
    TAB_STOP = 8
};

/* Where psql counts one column and the C library does not: mostly invisible format characters. */
static bool is_narrow_in_psql(uint32_t code_point)
{
    static const uint32_t ranges[][2] = {
        {0x061C, 0x061C},   {0x1160, 0x11FF},   {0x180E, 0x180E},   {0x200B, 0x200F},
        {0x202A, 0x202E},   {0x2060, 0x206F},   {0x3248, 0x324F},   {0x4DC0, 0x4DFF},
        {0xD7B0, 0xD7FF},   {0xFEFF, 0xFEFF},   {0xFFF9, 0xFFFB},   {0x13430, 0x13438},
        {0x1BCA0, 0x1BCA3}, {0x1D173, 0x1D17A}, {0xE0001, 0xE007F},
    };
    for (size_t i = 0; i < COUNT_OF(ranges) && ranges[i][0] <= code_point; i++) {
        if (code_point <= ranges[i][1]) {
            return true;
        }
    }
    return false;
}

static size_t code_point_width(uint32_t code_point)
{
    static locale_t unicode;
    if (unicode == (locale_t)0) {
        unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
        unicode = unicode == (locale_t)0 ? LC_GLOBAL_LOCALE : unicode;
    }
    locale_t previous = uselocale(unicode);
    int width = wcwidth((wchar_t)code_point);
    uselocale(previous);
    return width < 0 || is_narrow_in_psql(code_point) ? 1 : width;
}

size_t display_width(Text line)
{
    size_t width = 0;
    while (line.length > 0) {
        size_t size = utf8_character_size(line.bytes[0]);
        if (size > 1 && size <= line.length && utf8_valid_length(line.bytes, size) == size) {
            width += code_point_width(utf8_decode(line.bytes));
            text_skip(&line, size);
        } else {
            width++;
            text_skip(&line, 1);
        }
    }
    return width;
}

Text display_take_line(Text *text)
{
    const char *newline = text->length == 0 ? NULL : memchr(text->bytes, '\n', text->length);
    Text line = *text;
    if (newline == NULL) {
        *text = (Text){0};
    } else {
        line.length = newline - line.bytes;
        text_skip(text, line.length + 1);
    }
    return line;
}

/* U+0000 to U+001F, and U+007F to U+009F. */
static bool starts_with_control(Text text)
{
    const uint8_t *bytes = (const uint8_t *)text.bytes;
    return bytes[0] < 0x20 || bytes[0] == 0x7F ||
           (bytes[0] == 0xC2 && text.length > 1 && bytes[1] < 0xA0);
}

/* Returns the width of what stands for it. */
static size_t append_control(uint32_t control, size_t column, Builder *shown)
{
    size_t start = shown->length;
    if (control == '\t') {
        display_repeat(' ', TAB_STOP - column % TAB_STOP, shown);
    } else if (control == '\r') {
        builder_append_string(shown, "\\r");
    } else {
        builder_printf(shown, control < 0x80 ? "\\x%02X" : "\\u%04X", control);
    }
    return shown->length - start;
}

size_t display_append(Text text, Builder *shown)
{
    size_t widest = 0;
    size_t column = 0;
    while (text.length > 0) {
        Text plain = {text.bytes, 0};
        for (; text.length > 0 && !starts_with_control(text); plain.length++) {
            text_skip(&text, 1);
        }
        builder_append(shown, plain.bytes, plain.length);
        column += display_width(plain);
        if (text.length > 0 && text.bytes[0] != '\n') {
            column += append_control(utf8_decode(text.bytes), column, shown);
            text_skip(&text, utf8_character_size(text.bytes[0]));
        } else if (text_take(&text, '\n')) {
            builder_append_char(shown, '\n');
            widest = column > widest ? column : widest;
            column = 0;
        }
    }
    return column > widest ? column : widest;
}
