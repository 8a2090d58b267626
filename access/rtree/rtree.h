/*
 * Guttman's R-tree: a map from boxes, or points, to 64-bit row ids, with a node to a page.
 *
 * Rules for callers:
 *   1. A box is an array of `dimensions` intervals. In a tree of points each has low == high.
 *   2. No function here holds a pin when it returns, not even between the steps of a search.
 *   3. The tree must not change while a search of it is under way.
 *   4. After an error in a change, roll back.
 *
 * README.md says where to start reading, and how this tree departs from the paper.
 */
#ifndef ACCESS_RTREE_RTREE_H
#define ACCESS_RTREE_RTREE_H

#include "access/checker.h"
#include "access/rtree/bounds.h"
#include "access/workspace.h"

enum {
    RTREE_MAX_DIMENSIONS = 64,
    RTREE_MIN_CAPACITY = 3,
    RTREE_MAX_CAPACITY = 255, /* what a page holds of the smallest entries: points on a line */
};

typedef struct RtreeShape {
    int dimensions;
    bool of_points; /* leaves store one corner, not two */
    int capacity;   /* most entries in a node; 0, or more than fits, means what fits a page */
} RtreeShape;

/* A tree's root page never moves, so this stays good however the tree changes. */
typedef struct Rtree {
    BufferPool *pool;
    PageNumber root;
    int dimensions;
    bool of_points;
    int leaf_capacity;
    int inner_capacity;
} Rtree;

/* Fails with 22023 unless there can be a tree of this shape. */
Status rtree_validate_shape(RtreeShape shape, Error *error);

/* The tree at `root`, of the valid shape that it was made with. Reads no page. */
Rtree rtree_open(BufferPool *pool, PageNumber root, RtreeShape shape);

/* Makes an empty tree. */
Status rtree_create(BufferPool *pool, RtreeShape shape, Rtree *tree, Error *error);

/* Frees every page, the root too. */
Status rtree_destroy(const Rtree *tree, Error *error);

/* Any number of entries may be equal. A NaN, or a low above its high, fails with 22023. */
Status rtree_insert(const Rtree *tree, const Interval *box, uint64_t row, Error *error);

/* Removes one entry with exactly this box and row. STATUS_DONE if there is none. */
Status erase(const Rtree *tree, const Interval *box, uint64_t row, Error *error);

/* STATUS_OK if there is an entry with exactly this box and row, and STATUS_DONE if not. */
Status rtree_contains(const Rtree *tree, const Interval *box, uint64_t row, Error *error);

/* Verifies boxes, fill and depth. Faults are findings; an error means that it could not check. */
Status rtree_check(const Rtree *tree, Checker *checker, Census *census, Error *error);

/* Entries to load. `next` fills `box` and `row`, or returns STATUS_DONE. */
typedef struct RtreeSource {
    Status (*next)(void *context, Interval *box, uint64_t *row, Error *error);
    void *context;
} RtreeSource;

/* Makes a tree by packing the entries into full nodes, in the order they come. */
Status rtree_bulk_load(BufferPool *pool, RtreeShape shape, RtreeSource source, Workspace workspace,
                       Rtree *tree, Error *error);

/* The same for entries in any order: it first sorts them along a Hilbert curve. */
Status rtree_sort_and_load(BufferPool *pool, RtreeShape shape, RtreeSource source,
                           Workspace workspace, Rtree *tree, Error *error);

/*
 * A search is started by one of the four queries below, and gives its hits one at a time. Distances
 * are those of access/geometry.h, to the nearest point of a box. They compare as in SQL, where NaN
 * is above every number.
 */
typedef struct RtreeSearch RtreeSearch;

typedef struct RtreeHit {
    uint64_t row;
    double distance; /* set by knn only */
} RtreeHit;

/* A search may be started any number of times, and left unfinished. It keeps a copy of `tree`. */
Status rtree_search_open(const Rtree *tree, RtreeSearch **opened, Error *error);
void rtree_search_close(RtreeSearch *search);

/* The entries that overlap or touch the window. */
Status window_query(RtreeSearch *search, const Interval *window, Error *error);

/* The entries that are exactly at the point or, if they are boxes, cover it. */
Status point_query(RtreeSearch *search, const double *point, Error *error);

/* The entries at most `radius` from the centre. */
Status radius_query(RtreeSearch *search, const double *centre, double radius, Error *error);

/* Every entry, nearest first, and by row among equals. Stop after k for the k nearest. */
Status knn(RtreeSearch *search, const double *point, Error *error);

/*
 * These narrow a search that has just been started. It can have one window and one circle.
 * An entry passes a window if, on each axis, its low is at most the window's high and its
 * high at least the window's low. So a window with its ends swapped finds the boxes that cover it.
 */
void rtree_search_set_window(RtreeSearch *search, const Interval *window);
void rtree_search_set_circle(RtreeSearch *search, const double *centre, double radius);

/* STATUS_DONE after the last hit. */
Status rtree_search_next(RtreeSearch *search, RtreeHit *hit, Error *error);

#endif
