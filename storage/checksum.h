/*
 * The one checksum of the file and the log: 64-bit XXH3, with a seed.
 */
#ifndef STORAGE_CHECKSUM_H
#define STORAGE_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

uint64_t checksum_of(const void *bytes, size_t length, uint64_t seed);

#endif
