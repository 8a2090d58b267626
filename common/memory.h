/*
 * Two things that malloc leaves to its callers: arrays that grow, and very large blocks.
 * What these functions return is given back with free.
 */
#ifndef COMMON_MEMORY_H
#define COMMON_MEMORY_H

#include <stddef.h>

/*
 * Returns `items`, moved if need be so that it holds at least `needed` items, and updates
 * `capacity`. If memory runs out it returns NULL and the old array is still the caller's.
 */
void *memory_reserve(void *items, size_t *capacity, size_t needed, size_t item_size);

/*
 * An uninitialised block that is read at random, such as the buffer pool. It asks the system for
 * huge pages, which spare most address translations. Parts never touched cost no memory.
 */
void *memory_allocate_large(size_t size);

#endif
