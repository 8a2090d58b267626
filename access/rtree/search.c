/*
 * The life of a search, and the tests that decide which entries of a node it cares about.
 */
#include "access/rtree/search.h"

#include <stdlib.h>

#include "common/memory.h"

Status rtree_search_open(const Rtree *tree, RtreeSearch **opened, Error *error)
{
    *opened = calloc(1, sizeof **opened);
    if (*opened == NULL) {
        return error_out_of_memory(error);
    }
    (*opened)->tree = *tree;
    return STATUS_OK;
}

void rtree_search_close(RtreeSearch *search)
{
    if (search != NULL) {
        free(search->pending);
        free(search);
    }
}

static Status reserve_pending(RtreeSearch *search, size_t extra, Error *error)
{
    RtreePending *pending = memory_reserve(search->pending, &search->pending_capacity,
                                           search->pending_count + extra, sizeof *pending);
    if (pending == NULL) {
        return error_out_of_memory(error);
    }
    search->pending = pending;
    return STATUS_OK;
}

Status rtree_search_start(RtreeSearch *search, Status (*next)(RtreeSearch *, RtreeHit *, Error *),
                          Error *error)
{
    search->next = next;
    search->visits = 0;
    search->pending_count = 0;
    search->hit_count = 0;
    search->has_window = false;
    search->has_circle = false;
    TRY(reserve_pending(search, 1, error));
    search->pending[search->pending_count++] =
        (RtreePending){.page = search->tree.root, .level = RTREE_ROOT_LEVEL};
    return STATUS_OK;
}

Status rtree_search_next(RtreeSearch *search, RtreeHit *hit, Error *error)
{
    return search->next == NULL ? STATUS_DONE : search->next(search, hit, error);
}

void rtree_search_set_window(RtreeSearch *search, const Interval *window)
{
    memcpy(search->window, window, search->tree.dimensions * sizeof *window);
    search->has_window = true;
}

void rtree_search_set_circle(RtreeSearch *search, const double *centre, double radius)
{
    memcpy(search->centre, centre, search->tree.dimensions * sizeof *centre);
    search->radius = radius;
    search->has_circle = !isnan(radius); /* every distance is at most NaN */
}

void rtree_search_announce(const RtreeSearch *search, EventKind kind, const double *point,
                           double distance)
{
    Interval box[RTREE_MAX_DIMENSIONS];
    for (int axis = 0; axis < search->tree.dimensions; axis++) {
        box[axis] = (Interval){point[axis], point[axis]};
    }
    RTREE_ANNOUNCE(&search->tree, box, kind, .page = search->tree.root, .distance = distance);
}

Status rtree_search_pin(RtreeSearch *search, RtreePending pending, RtreeNode *node, Error *error)
{
    TRY(rtree_count_visit(&search->tree, &search->visits, error));
    TRY(reserve_pending(search, RTREE_MAX_CAPACITY, error));
    return rtree_pin(&search->tree, pending.page, pending.level, node, error);
}

/* Each slot is written down, and kept by counting it: a branch here would be hard to predict. */
static ALWAYS_INLINE int filter(int dimensions, const RtreeSearch *search, const RtreeNode *node,
                                uint8_t *restrict slots)
{
    int count = 0;
    for (int slot = 0; slot < node->count; slot++) {
        Interval box[RTREE_MAX_DIMENSIONS];
        node_load_box(node, slot, dimensions, box);
        slots[count] = (uint8_t)slot;
        count += !search->has_window || bounds_overlap(box, search->window, dimensions);
    }
    if (!search->has_circle) {
        return count;
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
        slots[kept] = slots[i];
        kept += node_distance(node, slots[i], dimensions, search->centre) <= search->radius;
    }
    return kept;
}

static void announce_pruned(const Rtree *tree, const RtreeNode *node, const uint8_t *slots,
                            int count)
{
    for (int slot = 0; slot < node->count; slot++) {
        if (memchr(slots, slot, count) == NULL) {
            RTREE_ANNOUNCE(tree, NULL, EVENT_PRUNE, .page = node->page,
                           .other = node_child(node, slot));
        }
    }
}

int rtree_search_filter(const RtreeSearch *search, const RtreeNode *node,
                        uint8_t slots[RTREE_MAX_CAPACITY])
{
    int count = SPECIALISED(filter, node->dimensions, search, node, slots);
    if (UNLIKELY(search->tree.pool->observer.notify != NULL) && node->level > 0) {
        announce_pruned(&search->tree, node, slots, count);
    }
    return count;
}
