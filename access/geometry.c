/*
 * Points and boxes in the plane, as SQL sees them.
 */
#include "access/geometry.h"

/* SQL's order, in which NaN is above every number. */
static bool is_above(double left, double right)
{
    return left > right || isnan(left);
}

Box box_from_corners(Point first, Point second)
{
    Box box = {first, second};
    if (is_above(first.x, second.x)) {
        box.low.x = second.x;
        box.high.x = first.x;
    }
    if (is_above(first.y, second.y)) {
        box.low.y = second.y;
        box.high.y = first.y;
    }
    return box;
}

bool box_overlaps(const Box *left, const Box *right)
{
    return left->low.x <= right->high.x && right->low.x <= left->high.x &&
           left->low.y <= right->high.y && right->low.y <= left->high.y;
}

bool box_contains_box(const Box *outer, const Box *inner)
{
    return outer->low.x <= inner->low.x && inner->high.x <= outer->high.x &&
           outer->low.y <= inner->low.y && inner->high.y <= outer->high.y;
}

bool box_contains_point(const Box *box, Point point)
{
    return box_contains_box(box, &(Box){point, point});
}

double point_distance(Point from, Point to)
{
    return geometry_hypotenuse(from.x - to.x, from.y - to.y, GEOMETRY_EXACT);
}

double box_distance_to_point(const Box *box, Point point)
{
    return geometry_hypotenuse(geometry_gap(box->low.x, box->high.x, point.x),
                               geometry_gap(box->low.y, box->high.y, point.y), GEOMETRY_EXACT);
}
