/*
 * xxHash is compiled in from its header, so Pagoda does not need it at run time.
 */
#include "storage/checksum.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

uint64_t checksum_of(const void *bytes, size_t length, uint64_t seed)
{
    return XXH3_64bits_withSeed(bytes, length, seed);
}
