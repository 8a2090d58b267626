/*
 * UTF-8 as RFC 3629 defines it: no overlong forms, no surrogates, nothing above U+10FFFF.
 */
#include "common/utf8.h"

#include <stdio.h>

#include "common/bytes.h"

/* True if all eight bytes are in 1..127. Subtracting one sets the top bit of a zero byte. */
static bool is_plain_ascii(uint64_t word)
{
    return ((word | (word - 0x0101010101010101U)) & 0x8080808080808080U) == 0;
}

static bool is_valid_character(const char *bytes, size_t size)
{
    static const uint32_t smallest_of_size[] = {0, 1, 0x80, 0x800, 0x10000};

    if (utf8_is_continuation(bytes[0]) || (unsigned char)bytes[0] > 0xF4) {
        return false;
    }
    for (size_t i = 1; i < size; i++) {
        if (!utf8_is_continuation(bytes[i])) {
            return false;
        }
    }
    uint32_t code_point = utf8_decode(bytes);
    bool is_surrogate = code_point >= 0xD800 && code_point <= 0xDFFF;
    return code_point >= smallest_of_size[size] && code_point <= 0x10FFFF && !is_surrogate;
}

size_t utf8_valid_length(const char *bytes, size_t length)
{
    size_t offset = 0;
    while (offset < length) {
        if (length - offset >= 8 && is_plain_ascii(load_u64(bytes + offset))) {
            offset += 8;
        } else if (bytes[offset] != '\0' && (unsigned char)bytes[offset] < 0x80) {
            offset++;
        } else {
            size_t size = utf8_character_size(bytes[offset]);
            if (size > length - offset || !is_valid_character(bytes + offset, size)) {
                break;
            }
            offset += size;
        }
    }
    return offset;
}

Status utf8_validate(const char *bytes, size_t length, Error *error)
{
    size_t valid = utf8_valid_length(bytes, length);
    if (valid == length) {
        return STATUS_OK;
    }
    char shown[UTF8_MAX_BYTES * sizeof " 0xff"] = "";
    size_t size = utf8_character_size(bytes[valid]);
    int used = 0;
    for (size_t i = valid; i < valid + size && i < length; i++) {
        used += snprintf(shown + used, sizeof shown - used, " 0x%02x", (unsigned char)bytes[i]);
    }
    return FAIL(error, SQLSTATE_CHARACTER_NOT_IN_REPERTOIRE,
                "invalid byte sequence for encoding \"UTF8\":%s", shown);
}

size_t utf8_count_characters(const char *bytes, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        count += !utf8_is_continuation(bytes[i]);
    }
    return count;
}

size_t utf8_skip_characters(const char *bytes, size_t length, size_t characters)
{
    size_t offset = 0;
    for (; characters > 0 && offset < length; characters--) {
        offset += utf8_character_size(bytes[offset]);
    }
    return offset < length ? offset : length;
}

size_t utf8_clip(const char *bytes, size_t length, size_t limit)
{
    if (length <= limit) {
        return length;
    }
    while (limit > 0 && utf8_is_continuation(bytes[limit])) {
        limit--;
    }
    return limit;
}

uint32_t utf8_decode(const char *character)
{
    static const uint8_t payload_of_first_byte[] = {0, 0x7F, 0x1F, 0x0F, 0x07};
    size_t size = utf8_character_size(character[0]);
    uint32_t code_point = (uint8_t)character[0] & payload_of_first_byte[size];
    for (size_t i = 1; i < size; i++) {
        code_point = code_point << 6 | ((uint8_t)character[i] & 0x3F);
    }
    return code_point;
}

size_t utf8_encode(uint32_t code_point, char bytes[UTF8_MAX_BYTES])
{
    static const uint8_t mark_of_first_byte[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    size_t size = code_point < 0x80 ? 1 : code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--) {
        bytes[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    bytes[0] = (char)(mark_of_first_byte[size] | code_point);
    return size;
}
