/*
 * What the two kinds of search share. Both keep a list of the nodes that they have yet to read: as
 * a stack for windows and circles (window.c), as a priority queue for the nearest (nearest.c).
 */
#ifndef ACCESS_RTREE_SEARCH_H
#define ACCESS_RTREE_SEARCH_H

#include "access/geometry.h"
#include "access/rtree/steps.h"

/* A node still to be read or, in the priority queue only, a leaf's entry still to be given out. */
typedef struct RtreePending {
    uint64_t rank; /* the distance, by distance_rank; for a node, a lower bound */
    uint64_t row;  /* for a node, a lower bound */
    PageNumber page;
    int8_t level;
    bool is_entry;  /* then it is at `slot` of the leaf `page` */
    bool is_inside; /* everything under this node is a hit */
    uint8_t slot;
} RtreePending;

struct RtreeSearch {
    Rtree tree;
    Status (*next)(RtreeSearch *search, RtreeHit *hit, Error *error);
    uint64_t visits;

    RtreePending *pending;
    size_t pending_count;
    size_t pending_capacity;

    int hit_count; /* the hits of the last leaf that are not yet given out, last first */
    uint64_t hits[RTREE_MAX_CAPACITY];

    bool has_window;
    bool has_circle;
    double radius;
    Interval window[RTREE_MAX_DIMENSIONS];
    double centre[RTREE_MAX_DIMENSIONS];
    double origin[RTREE_MAX_DIMENSIONS]; /* of a search for the nearest */
};

/* Forgets the last query. The new one has no window and no circle, and only the root is pending. */
Status rtree_search_start(RtreeSearch *search, Status (*next)(RtreeSearch *, RtreeHit *, Error *),
                          Error *error);

/* Pins a pending node, and makes room in `pending` for all its entries. */
Status rtree_search_pin(RtreeSearch *search, RtreePending pending, RtreeNode *node, Error *error);

/*
 * Lists in order the slots of the node that pass the search's window and circle, and returns how
 * many there are. An inner entry passes if something under it could.
 */
int rtree_search_filter(const RtreeSearch *search, const RtreeNode *node,
                        uint8_t slots[RTREE_MAX_CAPACITY]);

/* Tells the observer, if any, of a search that begins around a point. */
void rtree_search_announce(const RtreeSearch *search, EventKind kind, const double *point,
                           double distance);

/* A number that orders distances as SQL does, NaN last: they are never negative, so their bits. */
static inline uint64_t distance_rank(double distance)
{
    uint64_t bits;
    distance = isnan(distance) ? NAN : distance;
    memcpy(&bits, &distance, sizeof bits);
    return bits;
}

static inline double distance_of_rank(uint64_t rank)
{
    double distance;
    memcpy(&distance, &rank, sizeof distance);
    return distance;
}

/*
 * For a leaf's entry, its distance from the point, as SQL computes it. For an inner entry, a bound
 * that no distance under it is below. Rounding can make the nearer of two points seem the farther,
 * so the bound is trimmed a little, unless all that is under the entry is at one place.
 */
static ALWAYS_INLINE double node_distance(const RtreeNode *node, int slot, int dimensions,
                                          const double *point)
{
    Interval box[RTREE_MAX_DIMENSIONS];
    double gaps[RTREE_MAX_DIMENSIONS];
    bool is_exact = true;
    node_load_box(node, slot, dimensions, box);
    gaps[0] = 0;
    UNROLLED
    for (int axis = 0; axis < dimensions; axis++) {
        gaps[axis] = node->high_offset == 0
                         ? box[axis].low - point[axis]
                         : geometry_gap(box[axis].low, box[axis].high, point[axis]);
        is_exact &= node->level == 0 || box[axis].low == box[axis].high;
    }
    double distance = fabs(gaps[0]);
    for (int axis = 1; axis < dimensions; axis++) {
        distance = geometry_hypotenuse(distance, gaps[axis], is_exact ? 1 : 1 - 0x1p-48);
    }
    /* From a point with a NaN, every distance is NaN or Infinity. */
    return node->level > 0 && isnan(distance) ? INFINITY : distance;
}

#endif
