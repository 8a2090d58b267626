/*
 * Guttman's Search, for windows, points and circles: depth first, into every child that could hold
 * a hit. A leaf's hits are copied out, so no pin is held from one hit to the next.
 */
#include "access/rtree/search.h"

#include "common/memory.h"

/* Makes room on the stack for the children of one more node. */
static Status reserve_stack(RtreeSearch *search, Error *error)
{
    RtreePending *stack = memory_reserve(search->stack, &search->stack_capacity,
                                         search->stack_count + RTREE_MAX_CAPACITY, sizeof *stack);
    if (stack == NULL) {
        return error_out_of_memory(error);
    }
    search->stack = stack;
    return STATUS_OK;
}

/* True if the window alone decides, and covers all of the inner node's entry. */
static bool is_inside(const RtreeSearch *search, const RtreeNode *node, int slot)
{
    Interval box[RTREE_MAX_DIMENSIONS];
    node_load_box(node, slot, node->dimensions, box);
    return search->has_window && !search->has_circle &&
           bounds_contain(search->window, box, node->dimensions);
}

/*
 * Reads one pending node, through rtree_search_pin and after reserve_stack. The entries of a leaf
 * that pass rtree_search_filter become the search's hits, and those of an inner node go on the
 * stack. Both are taken from the end, so they are put there last first. Under a node that
 * is_inside the window, nothing needs testing. Leaves no pin.
 */
static Status search_node(RtreeSearch *search, RtreePending pending, Error *error)
{
    RtreeNode node;
    TRY(reserve_stack(search, error));
    TRY(rtree_search_pin(search, pending.page, pending.level, &node, error));
    RTREE_ANNOUNCE(&search->tree, NULL, EVENT_SCAN, .page = node.page);
    uint8_t slots[RTREE_MAX_CAPACITY];
    int count = pending.is_inside ? node.count : rtree_search_filter(search, &node, slots);
    for (int i = count - 1; i >= 0; i--) {
        int slot = pending.is_inside ? i : slots[i];
        if (node.level == 0) {
            search->hits[search->hit_count++] = node_row(&node, slot);
        } else {
            search->stack[search->stack_count++] = (RtreePending){
                .page = node_child(&node, slot),
                .level = node.level - 1,
                .is_inside = pending.is_inside || is_inside(search, &node, slot),
            };
        }
    }
    rtree_unpin(&search->tree, &node);
    return STATUS_OK;
}

/*
 * Gives out the next of the search's hits, and when there are none reads nodes off the stack until
 * there are. STATUS_DONE when the stack is empty too.
 */
static Status next_in_range(RtreeSearch *search, RtreeHit *hit, Error *error)
{
    while (UNLIKELY(search->hit_count == 0)) {
        if (search->stack_count == 0) {
            return STATUS_DONE;
        }
        TRY(search_node(search, search->stack[--search->stack_count], error));
    }
    *hit = (RtreeHit){.row = search->hits[--search->hit_count]};
    return STATUS_OK;
}

static Status start_at_root(RtreeSearch *search, Error *error)
{
    rtree_search_start(search, next_in_range);
    TRY(reserve_stack(search, error));
    search->stack[search->stack_count++] =
        (RtreePending){.page = search->tree.root, .level = RTREE_ROOT_LEVEL};
    return STATUS_OK;
}

/* Starts a search at the root, and then gives it the window. It reads no page. */
Status window_query(RtreeSearch *search, const Interval *window, Error *error)
{
    TRY(start_at_root(search, error));
    rtree_search_set_window(search, window);
    RTREE_ANNOUNCE(&search->tree, window, EVENT_WINDOW, .page = search->tree.root);
    return STATUS_OK;
}

Status point_query(RtreeSearch *search, const double *point, Error *error)
{
    Interval window[RTREE_MAX_DIMENSIONS];
    bounds_of_point(point, search->tree.dimensions, window);
    return window_query(search, window, error);
}

/* Starts a search at the root, and then gives it the circle. It reads no page. */
Status radius_query(RtreeSearch *search, const double *centre, double radius, Error *error)
{
    TRY(start_at_root(search, error));
    rtree_search_set_circle(search, centre, radius);
    rtree_search_announce(search, EVENT_WINDOW, centre, radius);
    return STATUS_OK;
}
