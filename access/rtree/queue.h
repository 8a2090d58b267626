/*
 * The priority queue of a search for the nearest: by distance, and by row among equals.
 *
 * A search adds a node's entries all at once, and takes out very few of them. So they are not put
 * in order. Each node's entries stay together as a batch that knows only its first, and a binary
 * heap orders the batches.
 *
 * A zeroed RtreeQueue is empty and ready to use.
 */
#ifndef ACCESS_RTREE_QUEUE_H
#define ACCESS_RTREE_QUEUE_H

#include "storage/page.h"

/* A node still to be read, or a leaf's entry still to be given out. */
typedef struct RtreeQueued {
    double distance; /* for a node, a lower bound */
    uint64_t row;    /* for a node, a lower bound */
    PageNumber page;
    int8_t level;
    bool is_entry; /* then it is at `slot` of the leaf `page` */
    uint8_t slot;
} RtreeQueued;

typedef struct RtreeBatch RtreeBatch;

typedef struct RtreeQueue {
    RtreeBatch **batches; /* the heap, and after it the batches that are free for reuse */
    size_t count;         /* of the heap */
    size_t allocated;
    size_t capacity;
} RtreeQueue;

/* Room for the next batch, or NULL if memory ran out. `most` is the same at every call. */
RtreeQueued *rtree_queue_reserve(RtreeQueue *queue, int most);

/* Adds the first `count` items of that room. */
void rtree_queue_push(RtreeQueue *queue, int count);

/* Takes out the first item. False if there is none. */
bool rtree_queue_pop(RtreeQueue *queue, RtreeQueued *first);

static inline void rtree_queue_clear(RtreeQueue *queue)
{
    queue->count = 0;
}

void rtree_queue_free(RtreeQueue *queue);

#endif
