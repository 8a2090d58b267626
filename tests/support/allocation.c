/*
 * Memory for the tests' own use.
 */
#include "tests/support/allocation.h"

#include <stdio.h>
#include <stdlib.h>

volatile bool test_is_allocating;

void *test_reallocate(void *memory, size_t size)
{
    test_is_allocating = true;
    memory = realloc(memory, size);
    test_is_allocating = false;
    if (memory == NULL) {
        fputs("the test ran out of memory\n", stderr);
        abort();
    }
    return memory;
}

void test_free(void *memory)
{
    test_is_allocating = true;
    free(memory);
    test_is_allocating = false;
}
