/*
 * Numbers in byte arrays.
 *
 * Numbers on disk are little-endian. The big-endian forms are for keys, where the most significant
 * byte must come first for memcmp to give numeric order. Everything goes through memcpy, which is
 * correct at any alignment and compiles to a single load or store.
 */
#ifndef COMMON_BYTES_H
#define COMMON_BYTES_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define AS_LITTLE_ENDIAN(bits, value) (value)
#else
#define AS_LITTLE_ENDIAN(bits, value) __builtin_bswap##bits(value)
#endif

/* A run of bytes that belongs to someone else, often a pinned page. */
typedef struct Bytes {
    const uint8_t *data;
    size_t length;
} Bytes;

static inline uint16_t load_u16(const void *source)
{
    uint16_t value;
    memcpy(&value, source, sizeof value);
    return AS_LITTLE_ENDIAN(16, value);
}

static inline void store_u16(void *target, uint16_t value)
{
    value = AS_LITTLE_ENDIAN(16, value);
    memcpy(target, &value, sizeof value);
}

static inline uint32_t load_u32(const void *source)
{
    uint32_t value;
    memcpy(&value, source, sizeof value);
    return AS_LITTLE_ENDIAN(32, value);
}

static inline void store_u32(void *target, uint32_t value)
{
    value = AS_LITTLE_ENDIAN(32, value);
    memcpy(target, &value, sizeof value);
}

static inline uint64_t load_u64(const void *source)
{
    uint64_t value;
    memcpy(&value, source, sizeof value);
    return AS_LITTLE_ENDIAN(64, value);
}

static inline void store_u64(void *target, uint64_t value)
{
    value = AS_LITTLE_ENDIAN(64, value);
    memcpy(target, &value, sizeof value);
}

static inline uint16_t load_big_u16(const void *source)
{
    return __builtin_bswap16(load_u16(source));
}

static inline uint32_t load_big_u32(const void *source)
{
    return __builtin_bswap32(load_u32(source));
}

static inline void store_big_u32(void *target, uint32_t value)
{
    store_u32(target, __builtin_bswap32(value));
}

static inline uint64_t load_big_u64(const void *source)
{
    return __builtin_bswap64(load_u64(source));
}

static inline void store_big_u64(void *target, uint64_t value)
{
    store_u64(target, __builtin_bswap64(value));
}

static inline double load_double(const void *source)
{
    uint64_t bits = load_u64(source);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline void store_double(void *target, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    store_u64(target, bits);
}

/*
 * The order of memcmp, with a prefix before what it is a prefix of. Keys are short and mostly
 * differ early, so comparing a word at a time in line beats a call to memcmp.
 */
static inline int bytes_compare(Bytes left, Bytes right)
{
    size_t shared = left.length < right.length ? left.length : right.length;
    size_t offset = 0;
    for (; offset + 8 <= shared; offset += 8) {
        uint64_t left_word = load_big_u64(left.data + offset);
        uint64_t right_word = load_big_u64(right.data + offset);
        if (left_word != right_word) {
            return left_word < right_word ? -1 : 1;
        }
    }
    for (; offset < shared; offset++) {
        if (left.data[offset] != right.data[offset]) {
            return left.data[offset] < right.data[offset] ? -1 : 1;
        }
    }
    return (left.length > right.length) - (left.length < right.length);
}

#endif
