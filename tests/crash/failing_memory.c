/*
 * The wrappers that the linker calls in place of malloc and its kin.
 */
#include "tests/crash/failing_memory.h"

#include <errno.h>
#include <stddef.h>

#include "tests/support/allocation.h"

/* The linker dictates the names of the symbols; the labels let the functions have plain ones. */
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *memory, size_t size) __asm__("__real_realloc");
void *real_aligned_alloc(size_t alignment, size_t size) __asm__("__real_aligned_alloc");
void real_free(void *memory) __asm__("__real_free");

void *wrap_malloc(size_t size) __asm__("__wrap_malloc");
void *wrap_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *wrap_realloc(void *memory, size_t size) __asm__("__wrap_realloc");
void *wrap_aligned_alloc(size_t alignment, size_t size) __asm__("__wrap_aligned_alloc");
void wrap_free(void *memory) __asm__("__wrap_free");

bool (*allocation_should_fail)(void);
long live_allocations;

static bool may_allocate(bool is_new_block)
{
    if (test_is_allocating) {
        return true;
    }
    if (allocation_should_fail != NULL && allocation_should_fail()) {
        errno = ENOMEM;
        return false;
    }
    live_allocations += is_new_block;
    return true;
}

void *wrap_malloc(size_t size)
{
    return may_allocate(true) ? real_malloc(size) : NULL;
}

void *wrap_calloc(size_t count, size_t size)
{
    return may_allocate(true) ? real_calloc(count, size) : NULL;
}

void *wrap_realloc(void *memory, size_t size)
{
    return may_allocate(memory == NULL) ? real_realloc(memory, size) : NULL;
}

void *wrap_aligned_alloc(size_t alignment, size_t size)
{
    return may_allocate(true) ? real_aligned_alloc(alignment, size) : NULL;
}

void wrap_free(void *memory)
{
    live_allocations -= memory != NULL && !test_is_allocating;
    real_free(memory);
}
