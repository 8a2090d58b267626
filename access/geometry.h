/*
 * Distances between points and boxes. SQL's <-> and the R-tree's searches both use these, so an
 * index gives exactly the order that a sort would.
 */
#ifndef ACCESS_GEOMETRY_H
#define ACCESS_GEOMETRY_H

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

#endif
