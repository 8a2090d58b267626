/*
 * A binary heap of unsorted batches. queue.h says why.
 */
#include "access/rtree/queue.h"

#include <math.h>
#include <stdlib.h>

#include "common/memory.h"

struct RtreeBatch {
    int count;
    RtreeQueued items[]; /* items[0] comes before the rest */
};

/* NaN is after every number, as in SQL. */
static bool comes_before(const RtreeQueued *left, const RtreeQueued *right)
{
    if (left->distance == right->distance || (isnan(left->distance) && isnan(right->distance))) {
        return left->row < right->row;
    }
    return left->distance < right->distance || isnan(right->distance);
}

static void move_first_to_front(RtreeBatch *batch)
{
    RtreeQueued *items = batch->items;
    int first = 0;
    double least = items[0].distance;
    for (int i = 1; i < batch->count; i++) {
        /* One comparison dismisses nearly every item. */
        if (UNLIKELY(!(items[i].distance > least)) &&
            (items[i].distance < least || comes_before(&items[i], &items[first]))) {
            first = i;
            least = items[i].distance;
        }
    }
    RtreeQueued displaced = items[0];
    items[0] = items[first];
    items[first] = displaced;
}

static void swap(RtreeBatch **heap, size_t left, size_t right)
{
    RtreeBatch *displaced = heap[left];
    heap[left] = heap[right];
    heap[right] = displaced;
}

static void sift_up(RtreeBatch **heap, size_t child)
{
    while (child > 0 && comes_before(heap[child]->items, heap[(child - 1) / 2]->items)) {
        swap(heap, child, (child - 1) / 2);
        child = (child - 1) / 2;
    }
}

static void sift_down(RtreeBatch **heap, size_t count)
{
    for (size_t parent = 0, child = 1; child < count; parent = child, child = 2 * child + 1) {
        child += child + 1 < count && comes_before(heap[child + 1]->items, heap[child]->items);
        if (!comes_before(heap[child]->items, heap[parent]->items)) {
            return;
        }
        swap(heap, parent, child);
    }
}

RtreeQueued *rtree_queue_reserve(RtreeQueue *queue, int most)
{
    if (queue->count == queue->allocated) {
        RtreeBatch **batches =
            memory_reserve(queue->batches, &queue->capacity, queue->count + 1, sizeof *batches);
        if (batches == NULL) {
            return NULL;
        }
        queue->batches = batches;
        batches[queue->count] = malloc(sizeof(RtreeBatch) + most * sizeof(RtreeQueued));
        if (batches[queue->count] == NULL) {
            return NULL;
        }
        queue->allocated++;
    }
    return queue->batches[queue->count]->items;
}

void rtree_queue_push(RtreeQueue *queue, int count)
{
    if (count > 0) {
        queue->batches[queue->count]->count = count;
        move_first_to_front(queue->batches[queue->count]);
        sift_up(queue->batches, queue->count++);
    }
}

bool rtree_queue_pop(RtreeQueue *queue, RtreeQueued *first)
{
    if (queue->count == 0) {
        return false;
    }
    RtreeBatch *batch = queue->batches[0];
    *first = batch->items[0];
    if (--batch->count > 0) {
        batch->items[0] = batch->items[batch->count];
        move_first_to_front(batch);
    } else {
        swap(queue->batches, 0, --queue->count);
    }
    sift_down(queue->batches, queue->count);
    return true;
}

void rtree_queue_free(RtreeQueue *queue)
{
    for (size_t i = 0; i < queue->allocated; i++) {
        free(queue->batches[i]);
    }
    free(queue->batches);
    *queue = (RtreeQueue){0};
}
