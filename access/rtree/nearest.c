/*
 * Nearest neighbours by Hjaltason and Samet's best-first search.
 *
 * One priority queue holds both nodes and leaf entries, by distance. A node is never farther than
 * anything under it, so when an entry comes to the front nothing nearer can be left. The search
 * reads only as much of the tree as the hits taken so far require, and need not know k.
 */
#include "access/rtree/search.h"

#include "buffer/inspect.h"

static bool comes_before(const RtreePending *left, const RtreePending *right)
{
    return left->rank < right->rank || (left->rank == right->rank && left->row < right->row);
}

/* The queue is a binary heap. This puts `item` in the hole at `position`, or above it. */
static void sift_up(RtreePending *heap, size_t position, RtreePending item)
{
    while (position > 0 && comes_before(&item, &heap[(position - 1) / 2])) {
        heap[position] = heap[(position - 1) / 2];
        position = (position - 1) / 2;
    }
    heap[position] = item;
}

static void queue_push(RtreeSearch *search, RtreePending item)
{
    sift_up(search->pending, search->pending_count++, item);
}

/* The hole left at the top sinks to the bottom, where the heap's last item fills it. */
static RtreePending queue_pop(RtreeSearch *search)
{
    RtreePending *heap = search->pending;
    RtreePending front = heap[0];
    size_t count = --search->pending_count;
    size_t hole = 0;
    for (size_t child = 1; child < count; child = 2 * hole + 1) {
        child += child + 1 < count && comes_before(&heap[child + 1], &heap[child]);
        heap[hole] = heap[child];
        hole = child;
    }
    sift_up(heap, hole, heap[count]);
    return front;
}

/* What goes in the queue for one entry of a node. */
static ALWAYS_INLINE RtreePending make_pending(int dimensions, const RtreeSearch *search,
                                               const RtreeNode *node, uint8_t slot)
{
    uint64_t rank = distance_rank(node_distance(node, slot, dimensions, search->origin));
    if (node->level == 0) {
        return (RtreePending){rank, node_row(node, slot), node->page, .is_entry = true,
                              .slot = slot};
    }
    /* Past 2^53 the first row may have been rounded up, and so be no lower bound. */
    double first_row = node_rows(node, slot).low;
    uint64_t row = first_row > 0 && first_row < 0x1p53 ? (uint64_t)first_row : 0;
    return (RtreePending){rank, row, node_child(node, slot), .level = (int8_t)(node->level - 1)};
}

/* Reads a node that has come off the queue, and queues each of its entries that passes the filter. */
static Status visit_node(RtreeSearch *search, RtreePending pending, Error *error)
{
    RtreeNode node;
    TRY(rtree_search_pin(search, pending, &node, error));
    RTREE_ANNOUNCE(&search->tree, NULL, EVENT_VISIT, .page = node.page,
                   .distance = distance_of_rank(pending.rank));
    uint8_t slots[RTREE_MAX_CAPACITY];
    int count = rtree_search_filter(search, &node, slots);
    for (int i = 0; i < count; i++) {
        queue_push(search, SPECIALISED(make_pending, node.dimensions, search, &node, slots[i]));
    }
    rtree_unpin(&search->tree, &node);
    return STATUS_OK;
}

/* The queue does not keep an entry's box, so for an observer it is looked up again. */
static void announce_yield(const Rtree *tree, RtreePending pending)
{
    uint8_t copy[PAGE_BYTES];
    RtreeNode leaf;
    Error unused;
    if (buffer_peek(tree->pool, pending.page, copy, &unused) == STATUS_OK &&
        rtree_node_view(copy, pending.page, &leaf, &unused) == STATUS_OK) {
        RtreeEntry entry;
        node_load_entry(&leaf, pending.slot, &entry);
        RTREE_ANNOUNCE(tree, entry.box, EVENT_YIELD, .page = pending.page,
                       .distance = distance_of_rank(pending.rank));
    }
}

/*
 * Visits the nodes at the front of the queue until a leaf's entry is there, and gives that out with
 * its distance. STATUS_DONE when the queue is empty.
 */
static Status next_nearest(RtreeSearch *search, RtreeHit *hit, Error *error)
{
    while (search->pending_count > 0) {
        RtreePending front = queue_pop(search);
        if (front.is_entry) {
            if (UNLIKELY(search->tree.pool->observer.notify != NULL)) {
                announce_yield(&search->tree, front);
            }
            *hit = (RtreeHit){front.row, distance_of_rank(front.rank)};
            return STATUS_OK;
        }
        TRY(visit_node(search, front, error));
    }
    return STATUS_DONE;
}

/* Starts a search, which next_nearest carries on, with `point` as its origin. */
Status knn(RtreeSearch *search, const double *point, Error *error)
{
    TRY(rtree_search_start(search, next_nearest, error));
    memcpy(search->origin, point, search->tree.dimensions * sizeof *point);
    rtree_search_announce(search, EVENT_NEAREST, point, 0);
    return STATUS_OK;
}
