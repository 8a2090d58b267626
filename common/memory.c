/*
 * Growing arrays and large blocks.
 */
#include "common/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    SMALLEST_CAPACITY = 16,
    SMALL_PAGE_SIZE = 4096,
    HUGE_PAGE_SIZE = 2 * 1024 * 1024,
};

void *memory_reserve(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (items != NULL && needed <= *capacity) {
        return items;
    }
    if (needed > SIZE_MAX / 4 / item_size) {
        return NULL;
    }
    size_t larger = *capacity < SMALLEST_CAPACITY ? SMALLEST_CAPACITY : 2 * *capacity;
    larger = larger < needed ? needed : larger;
    void *moved = realloc(items, larger * item_size);
    if (moved != NULL) {
        *capacity = larger;
    }
    return moved;
}

void *memory_allocate_large(size_t size)
{
    if (size > SIZE_MAX / 2) {
        return NULL;
    }
    size_t alignment = size < HUGE_PAGE_SIZE ? SMALL_PAGE_SIZE : HUGE_PAGE_SIZE;
    size = (size + alignment - 1) / alignment * alignment;
    void *block = aligned_alloc(alignment, size);
#ifdef MADV_HUGEPAGE
    if (block != NULL && alignment == HUGE_PAGE_SIZE) {
        madvise(block, size, MADV_HUGEPAGE); /* only advice: a refusal changes nothing */
    }
#endif
    return block;
}
