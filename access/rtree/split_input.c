/*
 * Making the stand-ins that split_input.h describes.
 */
#include "access/rtree/split_input.h"

#include <float.h>

static const double STAND_IN_INFINITY = 4;

static bool entries_agree(const SplitInput *input, int axis)
{
    for (int entry = 1; entry < input->count; entry++) {
        if (!bounds_equal(split_true_box(input, 0) + axis, split_true_box(input, entry) + axis,
                          1)) {
            return false;
        }
    }
    return true;
}

static Interval include_if_finite(Interval range, double coordinate)
{
    return isfinite(coordinate) ? interval_join(range, (Interval){coordinate, coordinate}) : range;
}

/* Halving first keeps the difference finite. */
static double rescale(double coordinate, double origin, double scale)
{
    if (isinf(coordinate)) {
        return copysign(STAND_IN_INFINITY, coordinate);
    }
    return (coordinate / 2 - origin / 2) * scale;
}

static void fill_axis(SplitInput *input, int true_axis, int stand_in_axis)
{
    Interval range = {DBL_MAX, -DBL_MAX};
    for (int entry = 0; entry < input->count; entry++) {
        Interval side = split_true_box(input, entry)[true_axis];
        range = include_if_finite(include_if_finite(range, side.low), side.high);
    }
    /* A power of two scales without rounding, so that equal areas stay equal. */
    int exponent;
    frexp(range.high / 2 - range.low / 2, &exponent);
    double scale = ldexp(1, exponent > DBL_MIN_EXP ? -exponent : -DBL_MIN_EXP);
    for (int entry = 0; entry < input->count; entry++) {
        Interval side = split_true_box(input, entry)[true_axis];
        input->stand_ins[entry * input->axes + stand_in_axis] =
            (Interval){rescale(side.low, range.low, scale), rescale(side.high, range.low, scale)};
    }
}

static void add_entry(SplitInput *input, const RtreeEntry *entry)
{
    int axes = input->dimensions + 1;
    memcpy(&input->true_boxes[input->count * axes], entry->box, axes * sizeof(Interval));
    input->ids[input->count++] = entry->id;
}

void rtree_split_input(const RtreeNode *node, const RtreeEntry *extra, SplitInput *input)
{
    input->count = 0;
    input->dimensions = node->dimensions;
    for (int slot = 0; slot < node->count; slot++) {
        RtreeEntry entry;
        node_load_entry(node, slot, &entry);
        add_entry(input, &entry);
    }
    add_entry(input, extra);

    int telling_axes[RTREE_MAX_DIMENSIONS];
    int axes = 0;
    for (int axis = 0; axis < node->dimensions; axis++) {
        if (!entries_agree(input, axis)) {
            telling_axes[axes++] = axis;
        }
    }
    if (axes == 0) {
        telling_axes[axes++] = node->dimensions;
    }
    input->axes = axes;
    for (int axis = 0; axis < axes; axis++) {
        fill_axis(input, telling_axes[axis], axis);
    }
    for (int entry = 0; entry < input->count; entry++) {
        input->areas[entry] = bounds_area(split_stand_in(input, entry, axes), axes);
    }
}
