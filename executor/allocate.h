/*
 * Nearly all of the executor's memory is in arenas, where a failure leaves nothing to clean up. So
 * when memory runs out these return the error from the calling function, as TRY does. They
 * evaluate their arguments more than once.
 */
#ifndef EXECUTOR_ALLOCATE_H
#define EXECUTOR_ALLOCATE_H

#include "common/arena.h"
#include "common/error.h"

/* Points `target` at a zeroed array of `count` items. */
#define TRY_ALLOCATE(target, arena, count, error)                                   \
    do {                                                                            \
        (target) = arena_allocate_zeroed(arena, (size_t)(count), sizeof *(target)); \
        if (UNLIKELY((target) == NULL)) {                                           \
            return error_out_of_memory(error);                                      \
        }                                                                           \
    } while (0)

/* Adds `item` to the end of an array that began as NULL, and counts it. */
#define TRY_APPEND(items, count, item, arena, error)                                \
    do {                                                                            \
        (items) = arena_grow_array(arena, items, (size_t)(count), sizeof *(items)); \
        if (UNLIKELY((items) == NULL)) {                                            \
            return error_out_of_memory(error);                                      \
        }                                                                           \
        (items)[(count)++] = (item);                                                \
    } while (0)

#endif
