/*
 * Reading a Text from left to right. Each function moves the Text past what it recognises. Only
 * ASCII counts as a space, a digit or a letter, whatever the host program's locale says.
 */
#ifndef ACCESS_TEXT_H
#define ACCESS_TEXT_H

#include "access/value.h"

/* U+FEFF in UTF-8, with which some editors start a file. */
#define TEXT_BYTE_ORDER_MARK "\xEF\xBB\xBF"

static inline bool ascii_is_space(char character)
{
    return character == ' ' || (character >= '\t' && character <= '\r');
}

static inline bool ascii_is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static inline char ascii_to_lower(char character)
{
    return character >= 'A' && character <= 'Z' ? (char)(character - 'A' + 'a') : character;
}

/* The next byte, or zero at the end. */
static inline char text_peek(const Text *text)
{
    return text->length > 0 ? text->bytes[0] : '\0';
}

static inline void text_skip(Text *text, size_t length)
{
    text->bytes += length;
    text->length -= length;
}

static inline void text_skip_space(Text *text)
{
    while (ascii_is_space(text_peek(text))) {
        text_skip(text, 1);
    }
}

static inline bool text_take(Text *text, char expected)
{
    if (text->length == 0 || text->bytes[0] != expected) {
        return false;
    }
    text_skip(text, 1);
    return true;
}

/* `word` is in lower case, and matches in any case. */
static inline bool text_take_word(Text *text, const char *word)
{
    size_t length = 0;
    for (; word[length] != '\0'; length++) {
        if (length == text->length || ascii_to_lower(text->bytes[length]) != word[length]) {
            return false;
        }
    }
    text_skip(text, length);
    return true;
}

/* Whether the text is that word and no more. */
static inline bool text_is_word(Text text, const char *word)
{
    return text_take_word(&text, word) && text.length == 0;
}

/* Whether nothing but space is left. */
static inline bool text_take_end(Text *text)
{
    text_skip_space(text);
    return text->length == 0;
}

#endif
