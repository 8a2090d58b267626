/*
 * An allocator that counts, and fails when told to. The linker's --wrap puts it between the library
 * and malloc, so the library has no hook for it.
 */
#ifndef TESTS_CRASH_FAILING_MEMORY_H
#define TESTS_CRASH_FAILING_MEMORY_H

#include <stdbool.h>

/* Asked before each allocation of the library's, unless NULL. */
extern bool (*allocation_should_fail)(void);

/* Allocated and not yet freed. */
extern long live_allocations;

#endif
