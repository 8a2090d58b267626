/*
 * Seeded pseudo-random numbers that are the same on every machine: Steele, Lea and Flood's
 * SplitMix64. Any state is a good seed: `Random random = {seed};`.
 */
#ifndef COMMON_RANDOM_H
#define COMMON_RANDOM_H

#include <stdint.h>

typedef struct Random {
    uint64_t state;
} Random;

/* Spreads every input bit over the whole word, which also makes it a hash of an integer. */
static inline uint64_t random_mix(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

static inline uint64_t random_next(Random *random)
{
    random->state += 0x9E3779B97F4A7C15U;
    return random_mix(random->state);
}

/* In [0, limit); the limit is positive. */
static inline uint64_t random_below(Random *random, uint64_t limit)
{
    return random_next(random) % limit;
}

/* In [0, 1). */
static inline double random_fraction(Random *random)
{
    return (double)(random_next(random) >> 11) * 0x1p-53;
}

#endif
