/*
 * Nearest neighbours by Hjaltason and Samet's best-first search.
 *
 * One priority queue holds both nodes and leaf entries, by distance. A node is never farther than
 * anything under it, so when an entry comes to the front nothing nearer can be left. The search
 * reads only as much of the tree as the hits taken so far require, and need not know k.
 */
#include "access/rtree/search.h"

#include "buffer/inspect.h"

/* Room in the queue for the entries of one node. */
static Status reserve_batch(RtreeSearch *search, RtreeQueued **batch, Error *error)
{
    const Rtree *tree = &search->tree;
    *batch = rtree_queue_reserve(&search->queue, tree->leaf_capacity); /* the larger capacity */
    return *batch == NULL ? error_out_of_memory(error) : STATUS_OK;
}

/* A row that none under the inner entry is below. Past 2^53 the first may have been rounded up. */
static uint64_t row_bound(const RtreeNode *node, int slot)
{
    double first_row = node_rows(node, slot).low;
    return first_row > 0 && first_row < 0x1p53 ? (uint64_t)first_row : 0;
}

/* Fills the batch with what stands in the queue for each of these `count` slots of the node. */
static ALWAYS_INLINE void fill_batch(int dimensions, RtreeNode node, const uint8_t *slots,
                                     int count, const double *origin, RtreeQueued *restrict batch)
{
    for (int i = 0; i < count && node.level == 0; i++) {
        batch[i] =
            (RtreeQueued){node_distance(&node, slots[i], dimensions, origin),
                          node_row(&node, slots[i]), node.page, .is_entry = true, .slot = slots[i]};
    }
    for (int i = 0; i < count && node.level > 0; i++) {
        batch[i] = (RtreeQueued){node_distance(&node, slots[i], dimensions, origin),
                                 row_bound(&node, slots[i]), node_child(&node, slots[i]),
                                 .level = (int8_t)(node.level - 1)};
    }
}

/*
 * Reads a node that has come off the queue, through rtree_search_pin. Its entries that pass
 * rtree_search_filter go on the queue as one batch: reserved, filled and pushed. Leaves no pin.
 */
static Status visit_node(RtreeSearch *search, RtreeQueued queued, Error *error)
{
    RtreeQueued *batch;
    RtreeNode node;
    TRY(reserve_batch(search, &batch, error));
    TRY(rtree_search_pin(search, queued.page, queued.level, &node, error));
    RTREE_ANNOUNCE(&search->tree, NULL, EVENT_VISIT, .page = node.page,
                   .distance = queued.distance);
    uint8_t slots[RTREE_MAX_CAPACITY];
    int count = rtree_search_filter(search, &node, slots);
    SPECIALISED(fill_batch, node.dimensions, node, slots, count, search->origin, batch);
    rtree_unpin(&search->tree, &node);
    rtree_queue_push(&search->queue, count);
    return STATUS_OK;
}

/* The queue does not keep an entry's box, so for an observer it is looked up again. */
static void announce_yield(const Rtree *tree, RtreeQueued queued)
{
    uint8_t copy[PAGE_BYTES];
    RtreeNode leaf;
    Error unused;
    if (buffer_peek(tree->pool, queued.page, copy, &unused) == STATUS_OK &&
        rtree_node_view(copy, queued.page, &leaf, &unused) == STATUS_OK) {
        RtreeEntry entry;
        node_load_entry(&leaf, queued.slot, &entry);
        RTREE_ANNOUNCE(tree, entry.box, EVENT_YIELD, .page = queued.page,
                       .distance = queued.distance);
    }
}

/*
 * Visits the nodes at the front of the queue until a leaf's entry is there, and gives that out with
 * its distance. STATUS_DONE when the queue is empty.
 */
static Status next_nearest(RtreeSearch *search, RtreeHit *hit, Error *error)
{
    RtreeQueued front;
    while (rtree_queue_pop(&search->queue, &front)) {
        if (front.is_entry) {
            if (UNLIKELY(search->tree.pool->observer.notify != NULL)) {
                announce_yield(&search->tree, front);
            }
            *hit = (RtreeHit){front.row, front.distance};
            return STATUS_OK;
        }
        TRY(visit_node(search, front, error));
    }
    return STATUS_DONE;
}

/*
 * Starts a search that next_nearest carries on, with `point` as its origin. The queue gets a batch
 * of one item: the root, at RTREE_ROOT_LEVEL and distance 0. It reads no page.
 */
Status knn(RtreeSearch *search, const double *point, Error *error)
{
    rtree_search_start(search, next_nearest);
    RtreeQueued *batch;
    TRY(reserve_batch(search, &batch, error));
    batch[0] = (RtreeQueued){.page = search->tree.root, .level = RTREE_ROOT_LEVEL};
    rtree_queue_push(&search->queue, 1);
    memcpy(search->origin, point, search->tree.dimensions * sizeof *point);
    rtree_search_announce(search, EVENT_NEAREST, point, 0);
    return STATUS_OK;
}
