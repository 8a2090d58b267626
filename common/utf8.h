/*
 * UTF-8, the one encoding of text inside Pagoda. Text is checked where it comes in, so the
 * functions other than utf8_valid_length may assume that it is valid.
 */
#ifndef COMMON_UTF8_H
#define COMMON_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/error.h"

enum {
    UTF8_MAX_BYTES = 4
};

static inline bool utf8_is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* The bytes in the character that starts with this one. */
static inline size_t utf8_character_size(char first_byte)
{
    unsigned char byte = (unsigned char)first_byte;
    return byte < 0xC0 ? 1 : byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4;
}

/* The length of the longest valid prefix. As in PostgreSQL, a zero byte is not valid text. */
size_t utf8_valid_length(const char *bytes, size_t length);

/* Fails with 22021, showing the offending bytes, unless all of the text is valid. */
Status utf8_validate(const char *bytes, size_t length, Error *error);

size_t utf8_count_characters(const char *bytes, size_t length);

/* The byte offset after `characters` characters, or `length` if there are fewer. */
size_t utf8_skip_characters(const char *bytes, size_t length, size_t characters);

/* The length of the longest prefix of whole characters that has at most `limit` bytes. */
size_t utf8_clip(const char *bytes, size_t length, size_t limit);

uint32_t utf8_decode(const char *character);

/* Returns the number of bytes written. */
size_t utf8_encode(uint32_t code_point, char bytes[UTF8_MAX_BYTES]);

#endif
