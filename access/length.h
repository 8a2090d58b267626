/*
 * A length in front of a run of bytes. Most are short, so one below 255 takes a single byte; any
 * other is the byte 255 and then four bytes, little-endian.
 */
#ifndef ACCESS_LENGTH_H
#define ACCESS_LENGTH_H

#include "common/bytes.h"
#include "common/compiler.h"

enum {
    LENGTH_ESCAPE = 255,
    LENGTH_MAX_BYTES = 5,
};

static inline size_t length_size(size_t length)
{
    return length < LENGTH_ESCAPE ? 1 : LENGTH_MAX_BYTES;
}

/* Writes the length and then the bytes, and returns their end. */
static inline uint8_t *length_write_bytes(uint8_t *target, Bytes bytes)
{
    if (UNLIKELY(bytes.length >= LENGTH_ESCAPE)) {
        *target = LENGTH_ESCAPE;
        store_u32(target + 1, (uint32_t)bytes.length);
    } else {
        *target = (uint8_t)bytes.length;
    }
    target += length_size(bytes.length);
    if (bytes.length >= 8 && bytes.length <= 16) {
        /* Most keys: two words, which may overlap, cost less than a call. */
        memcpy(target, bytes.data, 8);
        memcpy(target + bytes.length - 8, bytes.data + bytes.length - 8, 8);
    } else if (bytes.length > 0) {
        memcpy(target, bytes.data, bytes.length);
    }
    return target + bytes.length;
}

/* Reads what length_write_bytes wrote, and returns its end, or NULL if that would be past `end`. */
static inline const uint8_t *length_read_bytes(const uint8_t *source, const uint8_t *end,
                                               Bytes *bytes)
{
    if (UNLIKELY(source == end)) {
        return NULL;
    }
    size_t length = *source++;
    if (UNLIKELY(length == LENGTH_ESCAPE)) {
        if (end - source < LENGTH_MAX_BYTES - 1) {
            return NULL;
        }
        length = load_u32(source);
        source += LENGTH_MAX_BYTES - 1;
    }
    *bytes = (Bytes){source, length};
    return UNLIKELY(length > (size_t)(end - source)) ? NULL : source + length;
}

#endif
