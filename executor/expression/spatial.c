/*
 * Operators and functions of points and boxes. The geometry itself is in access/geometry.h, which
 * the R-tree shares.
 */
#include "executor/expression/builtins.h"

#include "access/geometry.h"

static Box box_at(const Call *call, int position)
{
    const Value *value = argument(call, position);
    return argument_type(call, position) == TYPE_BOX ? value->box
                                                     : (Box){value->point, value->point};
}

Status spatial_point(Call *call, Error *error)
{
    (void)error;
    call->result.point = (Point){argument(call, 0)->real, argument(call, 1)->real};
    return STATUS_OK;
}

/* Of two corners, or of one point. */
Status spatial_box(Call *call, Error *error)
{
    (void)error;
    Point opposite = argument(call, call->argument_count - 1)->point;
    call->result.box = box_from_corners(argument(call, 0)->point, opposite);
    return STATUS_OK;
}

Status spatial_center(Call *call, Error *error)
{
    Box box = box_at(call, 0);
    Point sum;
    TRY(real_checked_sum(box.low.x, box.high.x, &sum.x, error));
    TRY(real_checked_sum(box.low.y, box.high.y, &sum.y, error));
    call->result.point = (Point){sum.x / 2, sum.y / 2};
    return STATUS_OK;
}

Status spatial_area(Call *call, Error *error)
{
    (void)error;
    Box box = box_at(call, 0);
    return return_real(call, (box.high.x - box.low.x) * (box.high.y - box.low.y));
}

/* p[0] is x and p[1] is y. */
Status spatial_coordinate(Call *call, Error *error)
{
    (void)error;
    Point point = argument(call, 0)->point;
    int64_t axis = argument(call, 1)->integer;
    call->result.is_null = axis != 0 && axis != 1;
    return return_real(call, axis == 0 ? point.x : point.y);
}

Status spatial_overlaps(Call *call, Error *error)
{
    (void)error;
    return return_boolean(call, box_overlaps(&argument(call, 0)->box, &argument(call, 1)->box));
}

static bool argument_contains(const Call *call, int outer_position)
{
    Box outer = box_at(call, outer_position);
    Box inner = box_at(call, 1 - outer_position);
    return box_contains_box(&outer, &inner);
}

Status spatial_contains(Call *call, Error *error)
{
    (void)error;
    return return_boolean(call, argument_contains(call, 0));
}

Status spatial_contained_by(Call *call, Error *error)
{
    (void)error;
    return return_boolean(call, argument_contains(call, 1));
}

Status spatial_same(Call *call, Error *error)
{
    (void)error;
    return return_boolean(call, argument_contains(call, 0) && argument_contains(call, 1));
}

Status spatial_distance(Call *call, Error *error)
{
    (void)error;
    const Value *left = argument(call, 0);
    const Value *right = argument(call, 1);
    if (argument_type(call, 0) == TYPE_BOX) {
        return return_real(call, box_distance_to_point(&left->box, right->point));
    }
    if (argument_type(call, 1) == TYPE_BOX) {
        return return_real(call, box_distance_to_point(&right->box, left->point));
    }
    return return_real(call, point_distance(left->point, right->point));
}
