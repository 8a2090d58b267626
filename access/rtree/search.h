/*
 * What the two kinds of search share. Both keep a list of the nodes that they have yet to read: as
 * a stack for windows and circles (window.c), as a priority queue for the nearest (nearest.c).
 */
#ifndef ACCESS_RTREE_SEARCH_H
#define ACCESS_RTREE_SEARCH_H

#include "access/geometry.h"
#include "access/rtree/queue.h"
#include "access/rtree/steps.h"

/* A node on the stack. */
typedef struct RtreePending {
    PageNumber page;
    int level;
    bool is_inside; /* everything under this node is a hit */
} RtreePending;

struct RtreeSearch {
    Rtree tree;
    Status (*next)(RtreeSearch *search, RtreeHit *hit, Error *error);
    uint64_t visits;

    /* What an entry must pass. */
    bool has_window;
    bool has_circle;
    Interval window[RTREE_MAX_DIMENSIONS];
    double centre[RTREE_MAX_DIMENSIONS];
    double radius;

    /* For windows and circles. */
    RtreePending *stack;
    size_t stack_count;
    size_t stack_capacity;
    int hit_count; /* the hits of the last leaf that are not yet given out, last first */
    uint64_t hits[RTREE_MAX_CAPACITY];

    /* For the nearest. */
    double origin[RTREE_MAX_DIMENSIONS];
    RtreeQueue queue;
};

/* Forgets the last query. The new one has no window, no circle and nothing to read. */
void rtree_search_start(RtreeSearch *search, Status (*next)(RtreeSearch *, RtreeHit *, Error *));

/* Like rtree_pin, for a node that the search enters. */
Status rtree_search_pin(RtreeSearch *search, PageNumber page, int level, RtreeNode *node,
                        Error *error);

/*
 * Lists in order the slots of the node that pass the search's window and circle, and returns how
 * many there are. An inner entry passes if something under it could.
 */
int rtree_search_filter(const RtreeSearch *search, const RtreeNode *node,
                        uint8_t slots[RTREE_MAX_CAPACITY]);

/* Tells the observer, if any, of a search that begins around a point. */
void rtree_search_announce(const RtreeSearch *search, EventKind kind, const double *point,
                           double distance);

/*
 * For a leaf's entry, its distance from the point, as SQL computes it. For an inner entry, a bound
 * that no distance under it is below. It is trimmed, unless the entry's box is a point.
 */
static ALWAYS_INLINE double node_distance(const RtreeNode *node, int slot, int dimensions,
                                          const double *point)
{
    Interval box[RTREE_MAX_DIMENSIONS];
    node_load_box(node, slot, dimensions, box);
    bool is_exact = node->level == 0 || bounds_is_point(box, dimensions);
    double trim = is_exact ? GEOMETRY_EXACT : GEOMETRY_LOWER_BOUND;
    double distance = 0;
    UNROLLED
    for (int axis = 0; axis < dimensions; axis++) {
        double gap = node->high_offset == 0
                         ? box[axis].low - point[axis]
                         : geometry_gap(box[axis].low, box[axis].high, point[axis]);
        distance = axis == 0 ? fabs(gap) : geometry_hypotenuse(distance, gap, trim);
    }
    /* From a point with a NaN, every distance is NaN or Infinity. */
    return node->level > 0 && isnan(distance) ? INFINITY : distance;
}

#endif
