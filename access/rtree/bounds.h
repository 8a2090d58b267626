/*
 * Boxes of any number of dimensions. A box is an array with an Interval for each axis, and a point
 * is a box with no extent. Edges belong to the box, and may be infinite.
 *
 * These run in the innermost loops, so they are inlined, and the tests have no early exit: with
 * `axes` a constant, each becomes a few instructions and no branch.
 */
#ifndef ACCESS_RTREE_BOUNDS_H
#define ACCESS_RTREE_BOUNDS_H

#include <math.h>
#include <stdbool.h>

#include "common/compiler.h"

typedef struct Interval {
    double low;
    double high;
} Interval;

/* Calls an ALWAYS_INLINE function, with a copy of it compiled for the plane. */
#define SPECIALISED(function, dimensions, ...) \
    ((dimensions) == 2 ? function(2, __VA_ARGS__) : function(dimensions, __VA_ARGS__))

/* Written before a loop over axes: where there are two, the loop and its arrays vanish. */
#define UNROLLED _Pragma("GCC unroll 2")

static ALWAYS_INLINE Interval interval_join(Interval left, Interval right)
{
    return (Interval){left.low < right.low ? left.low : right.low,
                      left.high > right.high ? left.high : right.high};
}

static inline void bounds_of_point(const double *point, int axes, Interval *box)
{
    for (int axis = 0; axis < axes; axis++) {
        box[axis] = (Interval){point[axis], point[axis]};
    }
}

/* Grows `box` just enough to cover `added`. */
static ALWAYS_INLINE void bounds_extend(Interval *box, const Interval *added, int axes)
{
    UNROLLED
    for (int axis = 0; axis < axes; axis++) {
        box[axis] = interval_join(box[axis], added[axis]);
    }
}

static ALWAYS_INLINE bool bounds_overlap(const Interval *left, const Interval *right, int axes)
{
    bool overlap = true;
    UNROLLED
    for (int axis = 0; axis < axes; axis++) {
        overlap &= (left[axis].low <= right[axis].high) & (right[axis].low <= left[axis].high);
    }
    return overlap;
}

static ALWAYS_INLINE bool bounds_contain(const Interval *outer, const Interval *inner, int axes)
{
    bool contains = true;
    UNROLLED
    for (int axis = 0; axis < axes; axis++) {
        contains &= (outer[axis].low <= inner[axis].low) & (inner[axis].high <= outer[axis].high);
    }
    return contains;
}

static inline bool bounds_equal(const Interval *left, const Interval *right, int axes)
{
    return bounds_contain(left, right, axes) && bounds_contain(right, left, axes);
}

static ALWAYS_INLINE bool bounds_is_point(const Interval *box, int axes)
{
    bool is_point = true;
    UNROLLED
    for (int axis = 0; axis < axes; axis++) {
        is_point &= box[axis].low == box[axis].high;
    }
    return is_point;
}

/* The area, or volume, of the smallest box that covers both. It is never NaN. */
static ALWAYS_INLINE double bounds_joined_area(const Interval *left, const Interval *right,
                                               int axes)
{
    double area = 1;
    UNROLLED
    for (int axis = 0; axis < axes; axis++) {
        Interval joined = interval_join(left[axis], right[axis]);
        area *= joined.high - joined.low;
    }
    /* Only a flat box gives NaN: by 0 times infinity, or by having both ends at one infinity. */
    return UNLIKELY(isnan(area)) ? 0 : area;
}

static ALWAYS_INLINE double bounds_area(const Interval *box, int axes)
{
    return bounds_joined_area(box, box, axes);
}

/* How far `high` is above `low`, scaled down so that a sum over every axis cannot overflow. */
static inline double scaled_span(double low, double high)
{
    return high > low ? high * 0x1p-8 - low * 0x1p-8 : 0;
}

/* How far `outer` sticks out of `inner`, summed over all sides and scaled. It is never NaN. */
static inline double bounds_overhang(const Interval *outer, const Interval *inner, int axes)
{
    double sum = 0;
    for (int axis = 0; axis < axes; axis++) {
        sum += scaled_span(outer[axis].low, inner[axis].low) +
               scaled_span(inner[axis].high, outer[axis].high);
    }
    return sum;
}

#endif
