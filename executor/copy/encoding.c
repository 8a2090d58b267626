/*
 * The table of encodings, and their other names.
 */
#include "executor/copy/encoding.h"

#include "access/text.h"

const Encoding encoding_utf8 = {"UTF8", NULL, true};

static const Encoding encodings[] = {
    {"UTF8", NULL, true},
    {"SQL_ASCII", NULL, true},
    {"LATIN1", "ISO-8859-1", false},
    {"LATIN2", "ISO-8859-2", false},
    {"LATIN3", "ISO-8859-3", false},
    {"LATIN4", "ISO-8859-4", false},
    {"LATIN5", "ISO-8859-9", false},
    {"LATIN6", "ISO-8859-10", false},
    {"LATIN7", "ISO-8859-13", false},
    {"LATIN8", "ISO-8859-14", false},
    {"LATIN9", "ISO-8859-15", false},
    {"LATIN10", "ISO-8859-16", false},
    {"ISO_8859_5", "ISO-8859-5", false},
    {"ISO_8859_6", "ISO-8859-6", false},
    {"ISO_8859_7", "ISO-8859-7", false},
    {"ISO_8859_8", "ISO-8859-8", false},
    {"KOI8R", "KOI8-R", false},
    {"KOI8U", "KOI8-U", false},
    {"WIN866", "CP866", false},
    {"WIN874", "WINDOWS-874", false},
    {"WIN1250", "WINDOWS-1250", false},
    {"WIN1251", "WINDOWS-1251", false},
    {"WIN1252", "WINDOWS-1252", false},
    {"WIN1253", "WINDOWS-1253", false},
    {"WIN1254", "WINDOWS-1254", false},
    {"WIN1255", "WINDOWS-1255", false},
    {"WIN1256", "WINDOWS-1256", false},
    {"WIN1257", "WINDOWS-1257", false},
    {"WIN1258", "WINDOWS-1258", false},
    {"BIG5", "BIG5", true},
    {"EUC_CN", "EUC-CN", true},
    {"EUC_JP", "EUC-JP", true},
    {"EUC_KR", "EUC-KR", true},
    {"EUC_TW", "EUC-TW", true},
    {"GB18030", "GB18030", true},
    {"GBK", "GBK", true},
    {"JOHAB", "JOHAB", true},
    {"SJIS", "CP932", true},
    {"UHC", "CP949", true},
};

/* Besides these, an encoding answers to its name in iconv. */
static const struct {
    const char *alias;
    const char *name;
} aliases[] = {
    {"UNICODE", "UTF8"}, {"KOI8", "KOI8R"}, {"SHIFTJIS", "SJIS"}, {"WINDOWS866", "WIN866"},
    {"WIN932", "SJIS"},  {"WIN936", "GBK"}, {"WIN949", "UHC"},    {"WIN950", "BIG5"},
};

/* The next letter, in lower case, or digit; 0 at the end. */
static char next_significant(const char **name)
{
    while (**name != '\0') {
        char character = ascii_to_lower(*(*name)++);
        if ((character >= 'a' && character <= 'z') || ascii_is_digit(character)) {
            return character;
        }
    }
    return '\0';
}

static bool names_match(const char *left, const char *right)
{
    char character;
    do {
        character = next_significant(&left);
        if (character != next_significant(&right)) {
            return false;
        }
    } while (character != '\0');
    return true;
}

const Encoding *encoding_by_name(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        if (names_match(name, aliases[i].alias)) {
            name = aliases[i].name;
        }
    }
    for (const Encoding *known = encodings; known < encodings + COUNT_OF(encodings); known++) {
        if (names_match(name, known->name) ||
            (known->iconv_name != NULL && names_match(name, known->iconv_name))) {
            return known;
        }
    }
    return NULL;
}
