/*
 * Memory for the tests' own use. It ends the test rather than return NULL, and a test that makes
 * the library's allocations fail, or counts them, leaves these alone.
 */
#ifndef TESTS_SUPPORT_ALLOCATION_H
#define TESTS_SUPPORT_ALLOCATION_H

#include <stdbool.h>
#include <stddef.h>

/* True during a call below. Volatile, as compilers assume that malloc reads no variable. */
extern volatile bool test_is_allocating;

__attribute__((returns_nonnull)) void *test_reallocate(void *memory, size_t size);
void test_free(void *memory);

#endif
