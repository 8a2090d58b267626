/*
 * The entries of a node that is about to split, each with a stand-in for its box.
 *
 * Comparing areas goes wrong when they are all zero (points on a line), infinite or too large for
 * a double. The stand-ins have areas that compare as the true ones do when those are sound, and
 * that still mean something when they are not:
 *   - An axis on which all entries agree is left out, as it multiplies every area alike.
 *   - Each other axis is scaled to about [0, 1], with the infinities a few times as far away.
 *   - If the entries agree on every axis, their rows take the place of their boxes.
 */
#ifndef ACCESS_RTREE_SPLIT_INPUT_H
#define ACCESS_RTREE_SPLIT_INPUT_H

#include "access/rtree/node.h"

enum {
    SPLIT_MAX_ENTRIES = RTREE_MAX_CAPACITY + 1,
    /* Each axis of each entry, its rows too, takes at least 8 bytes of the page. */
    SPLIT_MAX_INTERVALS = PAGE_BYTES / sizeof(double) + RTREE_MAX_AXES,
};

typedef struct SplitInput {
    int count;
    int dimensions;
    int axes; /* of the stand-ins */
    uint64_t ids[SPLIT_MAX_ENTRIES];
    double areas[SPLIT_MAX_ENTRIES]; /* of the stand-ins */
    Interval true_boxes[SPLIT_MAX_INTERVALS];
    Interval stand_ins[SPLIT_MAX_INTERVALS];
} SplitInput;

/* The node's entries in order, and then `extra`. */
void rtree_split_input(const RtreeNode *node, const RtreeEntry *extra, SplitInput *input);

/* With its rows. */
static inline const Interval *split_true_box(const SplitInput *input, int entry)
{
    return &input->true_boxes[entry * (input->dimensions + 1)];
}

/* `axes` is the input's own, passed so that it can be a constant. */
static inline const Interval *split_stand_in(const SplitInput *input, int entry, int axes)
{
    return &input->stand_ins[entry * axes];
}

#endif
