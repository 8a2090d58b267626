/*
 * Distances between points and boxes. SQL's <-> and the R-tree's searches both use these, so an
 * index gives exactly the order that a sort would.
 *
 * The arithmetic is PostgreSQL's, so the printed digits are the same. As there, a NaN coordinate
 * fails every comparison and gives a NaN distance, and so do two points at the same infinity. A
 * distance too large for a double is Infinity.
 */
#ifndef ACCESS_GEOMETRY_H
#define ACCESS_GEOMETRY_H

#include <math.h>

#include "access/value.h"

/* Any two opposite corners. */
Box box_from_corners(Point first, Point second);

/* The comparisons are exact, and edges count: boxes that touch overlap. */
bool box_overlaps(const Box *left, const Box *right);
bool box_contains_box(const Box *outer, const Box *inner);
bool box_contains_point(const Box *box, Point point);

double point_distance(Point from, Point to);

/* To the nearest point of the box; 0 from inside it. */
double box_distance_to_point(const Box *box, Point point);

/* How far a coordinate is outside the range from low to high. */
static inline double geometry_gap(double low, double high, double coordinate)
{
    double below = low - coordinate;
    double above = coordinate - high;
    if (UNLIKELY(isunordered(below, above))) {
        /* Either there is a NaN, or the coordinate is at the same infinity as an end. */
        return coordinate >= low && coordinate <= high ? 0 : NAN;
    }
    double gap = below > above ? below : above;
    return gap > 0 ? gap : 0;
}

/*
 * Rounding can make the triangle with the longer legs seem to have the shorter hypotenuse. A length
 * that must not be above that of any larger triangle is trimmed by more than rounding can add.
 */
#define GEOMETRY_EXACT 1.0
#define GEOMETRY_LOWER_BOUND (1 - 0x1p-48)

/*
 * The long side of a right triangle, as the longer leg times a stretch between 1 and the root of 2.
 * No leg is squared, so nothing overflows or underflows unless the result does. `trim` is one of
 * the two numbers above.
 */
static inline double geometry_hypotenuse(double first, double second, double trim)
{
    first = fabs(first);
    second = fabs(second);
    double longer = first > second ? first : second;
    double shorter = first < second ? first : second;
    if (UNLIKELY(!(first + second > 0 && longer < INFINITY))) {
        return isinf(first) || isinf(second) ? INFINITY : first + second;
    }
    double ratio = shorter / longer;
    double stretch = sqrt(1 + ratio * ratio) * trim;
    return longer * (stretch > 1 ? stretch : 1);
}

#endif
