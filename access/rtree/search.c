/*
 * The life of a search, and the tests that decide which entries of a node it cares about.
 */
#include "access/rtree/search.h"

#include <stdlib.h>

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
        rtree_queue_free(&search->queue);
        free(search->stack);
        free(search);
    }
}

void rtree_search_start(RtreeSearch *search, Status (*next)(RtreeSearch *, RtreeHit *, Error *))
{
    search->next = next;
    search->visits = 0;
    search->has_window = false;
    search->has_circle = false;
    search->stack_count = 0;
    search->hit_count = 0;
    rtree_queue_clear(&search->queue);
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
    bounds_of_point(point, search->tree.dimensions, box);
    RTREE_ANNOUNCE(&search->tree, box, kind, .page = search->tree.root, .distance = distance);
}

Status rtree_search_pin(RtreeSearch *search, PageNumber page, int level, RtreeNode *node,
                        Error *error)
{
    TRY(rtree_count_visit(&search->tree, &search->visits, error));
    TRY(rtree_pin(&search->tree, page, level, node, error));
    /* Every entry is about to be read, so memory may as well fetch them all at once. */
    const uint8_t *end = node_entry_bytes(node, node->count);
    for (const uint8_t *line = node->data; line < end; line += CACHE_LINE_BYTES) {
        PREFETCH(line);
    }
    return STATUS_OK;
}

/* Each slot is written down, and kept by counting it: a branch here would be hard to predict. */
static ALWAYS_INLINE int slots_in_window(int dimensions, RtreeNode node,
                                         const Interval *restrict window, uint8_t *restrict slots)
{
    int count = 0;
    for (int slot = 0; slot < node.count; slot++) {
        Interval box[RTREE_MAX_DIMENSIONS];
        node_load_box(&node, slot, dimensions, box);
        slots[count] = (uint8_t)slot;
        count += bounds_overlap(box, window, dimensions);
    }
    return count;
}

static int all_slots(int count, uint8_t *slots)
{
    for (int slot = 0; slot < count; slot++) {
        slots[slot] = (uint8_t)slot;
    }
    return count;
}

static ALWAYS_INLINE int keep_in_circle(int dimensions, RtreeNode node, const RtreeSearch *search,
                                        uint8_t *restrict slots, int count)
{
    int kept = 0;
    for (int i = 0; i < count; i++) {
        slots[kept] = slots[i];
        kept += node_distance(&node, slots[i], dimensions, search->centre) <= search->radius;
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
    int count = search->has_window
                    ? SPECIALISED(slots_in_window, node->dimensions, *node, search->window, slots)
                    : all_slots(node->count, slots);
    if (search->has_circle) {
        count = SPECIALISED(keep_in_circle, node->dimensions, *node, search, slots, count);
    }
    if (UNLIKELY(search->tree.pool->observer.notify != NULL) && node->level > 0) {
        announce_pruned(&search->tree, node, slots, count);
    }
    return count;
}
