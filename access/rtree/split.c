/*
 * Guttman's quadratic split: two seeds that should not be together, and then each other entry to
 * the group that it enlarges least, the entry that cares most going first.
 *
 * The split judges stand-ins for the entries' boxes, made by split_input.c, whose areas are always
 * finite and seldom zero. So nothing here needs to think of infinite, flat or identical boxes.
 */
#include "access/rtree/split_input.h"
#include "access/rtree/steps.h"

typedef struct Group {
    RtreeNode *node;
    Interval box[RTREE_MAX_DIMENSIONS]; /* covers the stand-ins of the node's entries */
    double area;
    double enlargements[SPLIT_MAX_ENTRIES]; /* what each waiting entry would add to the area */
} Group;

typedef struct Division {
    const SplitInput *input;
    Group groups[2];
    int waiting_count;
    int waiting[SPLIT_MAX_ENTRIES]; /* the entries in no group yet; parallel to `enlargements` */
} Division;

/*
 * Sets `seeds` to the two entries that would waste most area in one node: the area of the box that
 * covers both, less the area of each. Of equal pairs it takes the first, and seeds[0] < seeds[1].
 * `axes` is the input's.
 */
static ALWAYS_INLINE void pick_seeds(int axes, const SplitInput *input, int seeds[2])
{
    double most = -INFINITY;
    for (int first = 0; first < input->count; first++) {
        for (int second = first + 1; second < input->count; second++) {
            double joined = bounds_joined_area(split_stand_in(input, first, axes),
                                               split_stand_in(input, second, axes), axes);
            double waste = joined - input->areas[first] - input->areas[second];
            if (UNLIKELY(waste > most)) {
                most = waste;
                seeds[0] = first;
                seeds[1] = second;
            }
        }
    }
}

/*
 * Returns the position in `waiting` of the entry with the strongest preference: the greatest
 * difference between what it would add to one group's area and to the other's. Of equals, the
 * first.
 */
static int pick_next(const Division *division)
{
    const Group *groups = division->groups;
    double strongest = -1;
    int picked = 0;
    for (int i = 0; i < division->waiting_count; i++) {
        double preference = fabs(groups[0].enlargements[i] - groups[1].enlargements[i]);
        if (UNLIKELY(preference > strongest)) {
            strongest = preference;
            picked = i;
        }
    }
    return picked;
}

/*
 * Returns the group, 0 or 1, for the waiting entry at `position`. A group that needs every waiting
 * entry to reach `minimum` gets it. Otherwise it goes to the group that it enlarges least, then to
 * the one with the smaller area, then to the one with fewer entries, and last to group 0.
 */
static int pick_group(const Division *division, int position, int minimum)
{
    const Group *groups = division->groups;
    for (int side = 0; side < 2; side++) {
        if (groups[side].node->count + division->waiting_count <= minimum) {
            return side;
        }
    }
    if (groups[0].enlargements[position] != groups[1].enlargements[position]) {
        return groups[1].enlargements[position] < groups[0].enlargements[position];
    }
    if (groups[0].area != groups[1].area) {
        return groups[1].area < groups[0].area;
    }
    return groups[1].node->count < groups[0].node->count;
}

static ALWAYS_INLINE void measure_group(int axes, const Division *division, Group *restrict group)
{
    group->area = bounds_area(group->box, axes);
    for (int i = 0; i < division->waiting_count; i++) {
        const Interval *box = split_stand_in(division->input, division->waiting[i], axes);
        group->enlargements[i] = bounds_joined_area(group->box, box, axes) - group->area;
    }
}

/* Moves the waiting entry at `position` to a group's node. The last one takes its position. */
static void assign(const Rtree *tree, Division *division, int position, int side)
{
    const SplitInput *input = division->input;
    Group *groups = division->groups;
    int entry = division->waiting[position];
    int last = --division->waiting_count;
    division->waiting[position] = division->waiting[last];
    groups[0].enlargements[position] = groups[0].enlargements[last];
    groups[1].enlargements[position] = groups[1].enlargements[last];

    Group *group = &groups[side];
    rtree_node_append(tree, group->node, input->ids[entry], split_true_box(input, entry));
    const Interval *box = split_stand_in(input, entry, input->axes);
    /* Most entries fall inside their group's box, and then no enlargement changes. */
    if (!bounds_contain(group->box, box, input->axes)) {
        bounds_extend(group->box, box, input->axes);
        SPECIALISED(measure_group, input->axes, division, group);
    }
}

/* Two groups that cover nothing, over two empty nodes, and every entry waiting in order. */
static void start_division(Division *division, const SplitInput *input, RtreeNode *first,
                           RtreeNode *second)
{
    *division = (Division){.input = input, .groups = {{.node = first}, {.node = second}}};
    for (int axis = 0; axis < input->axes; axis++) {
        division->groups[0].box[axis] = (Interval){INFINITY, -INFINITY};
        division->groups[1].box[axis] = (Interval){INFINITY, -INFINITY};
    }
    for (int entry = 0; entry < input->count; entry++) {
        division->waiting[division->waiting_count++] = entry;
    }
}

/*
 * Shares the entries of the full, pinned `node`, and `extra`, between that node and a new sibling.
 * They are copied out by rtree_split_input, and go back into the two emptied nodes one by one,
 * through a Division and assign. The first seed stays and the second leaves, and each node gets at
 * least the minimum fill. Fills `split` with their MBRs. `node` stays pinned; the sibling does not.
 */
Status quadratic_split(const Rtree *tree, RtreeNode *node, const RtreeEntry *extra,
                       RtreeSplit *split, Error *error)
{
    RtreeNode sibling;
    TRY(rtree_allocate(tree, node->level, &sibling, error));
    SplitInput input;
    rtree_split_input(node, extra, &input);
    rtree_node_reset(tree, node, node->level);
    Division division;
    start_division(&division, &input, node, &sibling);

    int seeds[2] = {0, 1};
    SPECIALISED(pick_seeds, input.axes, &input, seeds);
    assign(tree, &division, seeds[1], 1); /* the later one first, so that the other stays put */
    assign(tree, &division, seeds[0], 0);
    int minimum = rtree_minimum_fill(tree, node->level);
    while (division.waiting_count > 0) {
        int position = pick_next(&division);
        assign(tree, &division, position, pick_group(&division, position, minimum));
    }
    compute_node_mbr(node, &split->kept);
    compute_node_mbr(&sibling, &split->sibling);
    rtree_unpin(tree, &sibling);
    return STATUS_OK;
}
