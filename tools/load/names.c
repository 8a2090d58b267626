/*
 * Letters and digits are kept, in lower case, and any run of other characters becomes one
 * underscore. SQL takes letters of every script without quotes, so those stay.
 */
#include "tools/load/names.h"

#include <locale.h>
#include <stdio.h>
#include <wctype.h>

#include "catalog/spelling.h"
#include "common/utf8.h"

/* The character in lower case, or 0 if it has no place in a name. */
static uint32_t name_character(uint32_t character, locale_t unicode)
{
    if (unicode == (locale_t)0) {
        return character >= 0x80 ? character : iswalnum(character) ? towlower(character) : 0;
    }
    bool is_accent = character >= 0x300 && character <= 0x36F;
    return is_accent || iswalnum_l(character, unicode) ? towlower_l(character, unicode) : 0;
}

static bool is_reserved(const char *name)
{
    /* Keywords, but allowed as the names of columns, and too common there to be changed. */
    static const char *const allowed[] = {"interval", "position", "precision", "time", "timestamp"};
    for (size_t i = 0; i < COUNT_OF(allowed); i++) {
        if (strcmp(name, allowed[i]) == 0) {
            return false;
        }
    }
    bool is_ascii = utf8_count_characters(name, strlen(name)) == strlen(name);
    return is_ascii && (!spelling_is_plain(name) || column_name_is_reserved(name));
}

Name name_from_heading(Text heading)
{
    locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    Name name = {""};
    size_t length = 0;
    bool follows_gap = false;
    size_t end = utf8_valid_length(heading.bytes, heading.length);
    for (size_t i = 0; i < end; i += utf8_character_size(heading.bytes[i])) {
        uint32_t character = name_character(utf8_decode(heading.bytes + i), unicode);
        if (character == 0) {
            follows_gap = length > 0;
            continue;
        }
        char bytes[1 + UTF8_MAX_BYTES] = "_";
        size_t size = follows_gap || (length == 0 && character >= '0' && character <= '9');
        size += utf8_encode(character, bytes + size);
        if (length + size > NAME_MAX_BYTES) {
            break;
        }
        memcpy(name.text + length, bytes, size);
        length += size;
        follows_gap = false;
    }
    if (unicode != (locale_t)0) {
        freelocale(unicode);
    }
    if (length > 0 && is_reserved(name.text)) {
        name.text[length] = '_';
    }
    return name;
}

Name name_from_path(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *start = slash != NULL ? slash + 1 : path;
    const char *dot = strrchr(start, '.');
    size_t length = dot != NULL && dot > start ? (size_t)(dot - start) : strlen(start);
    Name name = name_from_heading((Text){start, length});
    return name.text[0] != '\0' && strcmp(path, "-") != 0 ? name : (Name){"data"};
}

static bool is_among(const Name *name, const Name *names, int count)
{
    for (int i = 0; i < count; i++) {
        if (strcmp(name->text, names[i].text) == 0) {
            return true;
        }
    }
    return false;
}

/* The stem with the first number from `number` on that no other column has. */
static Name number_name(Name stem, int number, const Name *names, int count)
{
    Name name;
    do {
        char suffix[sizeof "_2147483647"];
        size_t size = (size_t)snprintf(suffix, sizeof suffix, "_%d", number++);
        size_t length = utf8_clip(stem.text, strlen(stem.text), NAME_MAX_BYTES - size);
        length -= stem.text[length - 1] == '_';
        name = stem;
        memcpy(name.text + length, suffix, size + 1);
    } while (is_among(&name, names, count));
    return name;
}

void names_from_headings(const Text *headings, int count, Name *names)
{
    for (int i = 0; i < count; i++) {
        names[i] = name_from_heading(headings[i]);
    }
    for (int i = 0; i < count; i++) {
        if (names[i].text[0] == '\0') {
            names[i] = number_name((Name){"column"}, i + 1, names, count);
        } else if (is_among(&names[i], names, i)) {
            names[i] = number_name(names[i], 2, names, count);
        }
    }
}
