/*
 * Where a new entry goes: Guttman's ChooseLeaf.
 *
 * The paper's rule is least enlargement, then smaller area, and here then fewer entries. Area says
 * nothing about boxes that are flat or infinite, nor about boxes that are all alike, and the rule
 * would scatter those over the whole tree. Three more criteria speak only in those cases.
 */
#include "access/geometry.h"
#include "access/rtree/steps.h"

/* The children that are still tied, and their costs by the criterion being tried. */
typedef struct Candidates {
    int count;
    int slots[RTREE_MAX_CAPACITY];
    double costs[RTREE_MAX_CAPACITY];
} Candidates;

/* The cost of putting `box` under the child whose box is `child`. It is never NaN. */
typedef double (*Criterion)(const Interval *child, const Interval *box, int dimensions);

static ALWAYS_INLINE double area_enlargement(const Interval *child, const Interval *box,
                                             int dimensions)
{
    double joined = bounds_joined_area(child, box, dimensions);
    if (UNLIKELY(joined == INFINITY)) {
        return bounds_contain(child, box, dimensions) ? 0 : INFINITY;
    }
    return joined - bounds_area(child, dimensions);
}

static double area(const Interval *child, const Interval *box, int dimensions)
{
    (void)box;
    return bounds_area(child, dimensions);
}

static bool area_has_meaning(const Interval *child, const Interval *box, int dimensions)
{
    double joined = bounds_joined_area(child, box, dimensions);
    return joined > 0 && joined < INFINITY;
}

/* A box's margin is the sum of its sides. It stands in for an area that has no meaning. */
static double margin_enlargement(const Interval *child, const Interval *box, int dimensions)
{
    return area_has_meaning(child, box, dimensions) ? 0 : bounds_overhang(box, child, dimensions);
}

static double finite_margin(const Interval *child, const Interval *box, int dimensions)
{
    double sum = 0;
    for (int axis = 0; axis < dimensions; axis++) {
        double side = scaled_span(child[axis].low, child[axis].high);
        sum += side < INFINITY ? side : 0;
    }
    return area_has_meaning(child, box, dimensions) ? 0 : sum;
}

/*
 * Where the box cannot help find_leaf to tell children apart, because it is a copy of theirs or
 * because they are infinite, their rows must. This keeps those from overlapping.
 */
static double row_enlargement(const Interval *child, const Interval *box, int dimensions)
{
    if (!bounds_equal(child, box, dimensions) && bounds_area(child, dimensions) < INFINITY) {
        return 0;
    }
    return geometry_gap(child[dimensions].low, child[dimensions].high, box[dimensions].low);
}

static const Criterion tie_breakers[] = {margin_enlargement, area, finite_margin, row_enlargement};

/* Keeps the candidates whose cost is the least, in order. */
static void keep_cheapest(Candidates *candidates)
{
    double least = INFINITY;
    for (int i = 0; i < candidates->count; i++) {
        least = candidates->costs[i] < least ? candidates->costs[i] : least;
    }
    int kept = 0;
    for (int i = 0; i < candidates->count; i++) {
        candidates->slots[kept] = candidates->slots[i];
        kept += candidates->costs[i] == least;
    }
    candidates->count = kept;
}

/*
 * Makes the slots with the least area_enlargement the candidates, in order. This criterion sees
 * every child and nearly always decides, so it has a loop of its own.
 */
static ALWAYS_INLINE void find_least_enlarged(int dimensions, const RtreeNode *node,
                                              const Interval *box, Candidates *restrict candidates)
{
    double least = INFINITY;
    int count = 0;
    for (int slot = 0; slot < node->count; slot++) {
        Interval child[RTREE_MAX_DIMENSIONS];
        node_load_box(node, slot, dimensions, child);
        double cost = area_enlargement(child, box, dimensions);
        if (cost <= least) {
            count = cost < least ? 0 : count;
            candidates->slots[count++] = slot;
            least = cost;
        }
    }
    candidates->count = count;
}

/* Applies each of the tie_breakers in turn, for as long as more than one candidate is left. */
static void break_ties(const RtreeNode *node, const Interval *box, Candidates *candidates)
{
    for (size_t rank = 0; rank < COUNT_OF(tie_breakers) && candidates->count > 1; rank++) {
        for (int i = 0; i < candidates->count; i++) {
            RtreeEntry child;
            node_load_entry(node, candidates->slots[i], &child);
            candidates->costs[i] = tie_breakers[rank](child.box, box, node->dimensions);
        }
        keep_cheapest(candidates);
    }
}

/* Keeps the candidates whose children have the fewest entries. It must pin each to find out. */
static Status keep_emptiest(const Rtree *tree, const RtreeNode *node, Candidates *candidates,
                            Error *error)
{
    for (int i = 0; i < candidates->count; i++) {
        RtreeNode child;
        TRY(rtree_pin(tree, node_child(node, candidates->slots[i]), node->level - 1, &child,
                      error));
        candidates->costs[i] = child.count;
        rtree_unpin(tree, &child);
    }
    keep_cheapest(candidates);
    return STATUS_OK;
}

/*
 * Sets `slot` to the entry of the pinned inner node under which `box`, which has its rows, should
 * go: the one with the least area_enlargement. Ties go to each of the tie_breakers in turn, among
 * them the smaller area, then to the child with fewer entries, and last to the lower slot.
 */
Status choose_subtree(const Rtree *tree, const RtreeNode *node, const Interval *box, int *slot,
                      Error *error)
{
    Candidates candidates;
    candidates.slots[0] = 0;
    SPECIALISED(find_least_enlarged, node->dimensions, node, box, &candidates);
    break_ties(node, box, &candidates);
    if (candidates.count > 1) {
        TRY(keep_emptiest(tree, node, &candidates, error));
    }
    *slot = candidates.slots[0];
    return STATUS_OK;
}

/*
 * Goes down from the root by choose_subtree to a node at `level`, which is at most the root's.
 * Fills in the path's root_level, its pages down to `level`, and its slots above `level`.
 */
Status choose_subtree_to_level(const Rtree *tree, const Interval *box, int level, RtreePath *path,
                               Error *error)
{
    RtreeNode node;
    TRY(rtree_pin(tree, tree->root, RTREE_ROOT_LEVEL, &node, error));
    path->root_level = node.level;
    path->steps[node.level].page = node.page;
    while (node.level > level) {
        int slot = 0;
        Status status = choose_subtree(tree, &node, box, &slot, error);
        PageNumber child = node_child(&node, slot);
        rtree_unpin(tree, &node);
        TRY(status);
        RTREE_ANNOUNCE(tree, box, EVENT_DESCEND, .page = node.page, .other = child);
        path->steps[node.level].slot = slot;
        path->steps[node.level - 1].page = child;
        if (node.level - 1 == level) {
            return STATUS_OK;
        }
        TRY(rtree_pin(tree, child, node.level - 1, &node, error));
    }
    rtree_unpin(tree, &node);
    return STATUS_OK;
}
