/*
 * Arenas: a list of blocks that double in size, and an offset that moves through the newest.
 */
#include "common/arena.h"

#include <stdalign.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    ALIGNMENT = 8,
    SMALLEST_BLOCK = 4096,
    LARGEST_BLOCK = 1024 * 1024, /* unless a single allocation needs more */
};

struct ArenaBlock {
    ArenaBlock *older;
    size_t size;
    alignas(ALIGNMENT) unsigned char bytes[];
};

static bool add_block(Arena *arena, size_t needed)
{
    size_t size = arena->total < SMALLEST_BLOCK ? SMALLEST_BLOCK : arena->total;
    size = size > LARGEST_BLOCK ? LARGEST_BLOCK : size;
    size = size < needed ? needed : size;

    ArenaBlock *block = malloc(sizeof *block + size);
    if (block == NULL) {
        return false;
    }
    block->older = arena->newest;
    block->size = size;
    *arena = (Arena){.newest = block, .total = arena->total + size};
    return true;
}

void *arena_allocate(Arena *arena, size_t size)
{
    if (size > SIZE_MAX / 2) {
        return NULL;
    }
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    bool fits = arena->newest != NULL && size <= arena->newest->size - arena->used;
    if (!fits && !add_block(arena, size)) {
        return NULL;
    }
    void *memory = arena->newest->bytes + arena->used;
    arena->used += size;
    return memory;
}

void *arena_allocate_zeroed(Arena *arena, size_t count, size_t size)
{
    size_t total;
    if (__builtin_mul_overflow(count, size, &total)) {
        return NULL;
    }
    void *memory = arena_allocate(arena, total);
    return memory == NULL ? NULL : memset(memory, 0, total);
}

void *arena_copy(Arena *arena, const void *bytes, size_t length)
{
    char *copy = arena_allocate(arena, length + 1);
    if (copy == NULL) {
        return NULL;
    }
    if (length > 0) {
        memcpy(copy, bytes, length);
    }
    copy[length] = '\0';
    return copy;
}

/* The capacity is not stored: it is always the count rounded up to a power of two. */
void *arena_grow_array(Arena *arena, void *items, size_t count, size_t item_size)
{
    bool is_full = (count & (count - 1)) == 0;
    if (!is_full) {
        memset((char *)items + count * item_size, 0, item_size);
        return items;
    }
    void *larger = arena_allocate_zeroed(arena, count == 0 ? 1 : 2 * count, item_size);
    if (larger != NULL && count > 0) {
        memcpy(larger, items, count * item_size);
    }
    return larger;
}

static void free_blocks(ArenaBlock *block)
{
    while (block != NULL) {
        ArenaBlock *older = block->older;
        free(block);
        block = older;
    }
}

void arena_reset(Arena *arena)
{
    ArenaBlock *kept = arena->newest;
    if (kept != NULL) {
        free_blocks(kept->older);
        kept->older = NULL;
        *arena = (Arena){.newest = kept, .total = kept->size};
    }
}

void arena_free(Arena *arena)
{
    free_blocks(arena->newest);
    *arena = (Arena){0};
}
