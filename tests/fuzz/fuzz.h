/*
 * What a fuzz target defines. It is linked either with libFuzzer or with replay.c.
 */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stdio.h>
#include <stdlib.h>

#include "common/builder.h"

/* Runs one input, and aborts if Pagoda misbehaves. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Writes the target's seed of that number, counting from 0. Returns false past the last. */
bool fuzz_seed(size_t number, Builder *seed);

static inline void fuzz_require(bool holds, const char *promise, const char *detail)
{
    if (!holds) {
        fprintf(stderr, "broken promise: %s\n%s\n", promise, detail);
        abort();
    }
}

#endif
