/*
 * An arena hands out memory that is all given back at once. Things with one lifetime (a parse
 * tree, a plan, the values of one row) share an arena, so error paths have nothing to free.
 *
 * A zeroed Arena is empty and ready to use. Allocation returns NULL when memory runs out.
 */
#ifndef COMMON_ARENA_H
#define COMMON_ARENA_H

#include <stddef.h>

typedef struct ArenaBlock ArenaBlock;

typedef struct Arena {
    ArenaBlock *newest; /* the block being filled; it links to the older ones */
    size_t used;        /* bytes handed out from the newest block */
    size_t total;       /* bytes in all blocks, for callers with a memory budget */
} Arena;

/* Uninitialised memory, aligned for any type that Pagoda uses. */
void *arena_allocate(Arena *arena, size_t size);

/* A zeroed array. */
void *arena_allocate_zeroed(Arena *arena, size_t count, size_t size);

/* A copy with a zero byte after it, so that a copy of text is a C string. */
void *arena_copy(Arena *arena, const void *bytes, size_t length);

/*
 * Makes room for one more item in an array that has only ever been grown by this function,
 * starting from NULL. Returns the array, which may have moved, with item `count` zeroed.
 */
void *arena_grow_array(Arena *arena, void *items, size_t count, size_t item_size);

/* Forgets every allocation but keeps one block, so that an arena per row seldom calls malloc. */
void arena_reset(Arena *arena);

void arena_free(Arena *arena);

#endif
