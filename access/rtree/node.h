/*
 * A node of the R-tree, on its page.
 *
 *     0      1       2       4            5       6       8                     4088
 *     +------+-------+-------+------------+-------+-------+---------+-----+------+----------+
 *     | kind | level | count | dimensions | flags | zeros | entry 0 | ... | free | checksum |
 *     +------+-------+-------+------------+-------+-------+---------+-----+------+----------+
 *
 *     leaf of points   | d coordinates | row id |
 *     leaf of boxes    | d lows | d highs | row id |
 *     inner node       | d lows | d highs | first row | last row | child page |
 *
 * A child page takes 4 bytes and every other field of an entry 8. All but the row id and the child
 * page are doubles. Leaves are at level 0, and a parent is one level above its children.
 *
 * "First row" and "last row" bound the row ids under an entry, as if the row id were one more
 * axis. No area or distance counts it. It tells equal boxes apart, so that one of a million can be
 * found without reading them all.
 */
#ifndef ACCESS_RTREE_NODE_H
#define ACCESS_RTREE_NODE_H

#include "access/rtree/rtree.h"

enum {
    RTREE_PAGE_FAMILY = 0x40,
    RTREE_KIND_INNER = 0x41,
    RTREE_KIND_POINT_LEAF = 0x42,
    RTREE_KIND_BOX_LEAF = 0x43,

    RTREE_LEVEL_OFFSET = 1,
    RTREE_COUNT_OFFSET = 2,
    RTREE_DIMENSIONS_OFFSET = 4,
    RTREE_FLAGS_OFFSET = 5,
    RTREE_HEADER_BYTES = 8,

    /* Bulk load ran out of entries in this node, which alone in its level may be underfull. */
    RTREE_FLAG_REMAINDER = 0x01,

    RTREE_MAX_AXES = RTREE_MAX_DIMENSIONS + 1,
    RTREE_MAX_HEIGHT = 40, /* nodes of two entries would need more pages than a file can have */
    RTREE_ROOT_LEVEL = -1, /* for rtree_pin: whatever level the root is at */
};

/* An entry of any node, in memory. box[dimensions] is its rows. */
typedef struct RtreeEntry {
    uint64_t id; /* a row id in a leaf, a child page above */
    Interval box[RTREE_MAX_AXES];
} RtreeEntry;

/* A page whose header has been read and found sound. */
typedef struct RtreeNode {
    const uint8_t *data;
    Frame *frame; /* NULL for a copy of a page */
    PageNumber page;
    int level;
    int count;
    int dimensions;
    size_t high_offset; /* of the high corner in an entry: 0 for a point */
    size_t box_bytes;
    size_t entry_bytes;
} RtreeNode;

int rtree_entries_per_page(uint8_t kind, int dimensions);

static inline int rtree_capacity(const Rtree *tree, int level)
{
    return level == 0 ? tree->leaf_capacity : tree->inner_capacity;
}

/* 40% of the capacity, rounded up, which is at least 2. */
static inline int rtree_minimum_fill(const Rtree *tree, int level)
{
    return (2 * rtree_capacity(tree, level) + 4) / 5;
}

/* Makes a leaf entry. Fails with 22023 if the box does not belong in this tree. */
Status rtree_make_entry(const Rtree *tree, const Interval *box, uint64_t row, RtreeEntry *entry,
                        Error *error);

/* Reading bytes that cannot be trusted, in three steps. Each fails with XX001. */
Status rtree_node_view(const uint8_t *data, PageNumber page, RtreeNode *node, Error *error);
Status rtree_node_verify_header(const Rtree *tree, const RtreeNode *node, int level, Error *error);
Status rtree_node_verify_entries(const Rtree *tree, const RtreeNode *node, Error *error);

/* Pins and verifies the node that should be at `level`. Only a root that is a leaf may be empty. */
Status rtree_pin(const Rtree *tree, PageNumber page, int level, RtreeNode *node, Error *error);

/* An empty node on a new page, pinned. */
Status rtree_allocate(const Rtree *tree, int level, RtreeNode *node, Error *error);

static inline void rtree_unpin(const Rtree *tree, const RtreeNode *node)
{
    buffer_unpin(tree->pool, node->frame);
}

/* These change a pinned node, and mark it dirty. */
void rtree_node_reset(const Rtree *tree, RtreeNode *node, int level);
void rtree_node_set(const Rtree *tree, RtreeNode *node, int slot, uint64_t id, const Interval *box);
void rtree_node_append(const Rtree *tree, RtreeNode *node, uint64_t id, const Interval *box);
void rtree_node_remove(const Rtree *tree, RtreeNode *node, int slot);
void rtree_node_copy(const Rtree *tree, RtreeNode *target, const RtreeNode *source);

static inline const uint8_t *node_entry_bytes(const RtreeNode *node, int slot)
{
    return node->data + RTREE_HEADER_BYTES + slot * node->entry_bytes;
}

static inline uint64_t node_row(const RtreeNode *leaf, int slot)
{
    return load_u64(node_entry_bytes(leaf, slot) + leaf->box_bytes);
}

static inline PageNumber node_child(const RtreeNode *inner, int slot)
{
    return load_u32(node_entry_bytes(inner, slot + 1) - sizeof(PageNumber));
}

/* The row id of a leaf's entry, or the child page of an inner one. */
static inline uint64_t node_id(const RtreeNode *node, int slot)
{
    return node->level == 0 ? node_row(node, slot) : node_child(node, slot);
}

/* Row ids past 2^53 round, but always the same way, so bounds still hold. */
static inline Interval node_rows(const RtreeNode *node, int slot)
{
    const uint8_t *rows = node_entry_bytes(node, slot) + node->box_bytes;
    if (node->level == 0) {
        return (Interval){(double)load_u64(rows), (double)load_u64(rows)};
    }
    return (Interval){load_double(rows), load_double(rows + sizeof(double))};
}

/* The box without its rows. `dimensions` is the node's own, passed so that it can be a constant. */
static ALWAYS_INLINE void node_load_box(const RtreeNode *node, int slot, int dimensions,
                                        Interval *box)
{
    const uint8_t *low = node_entry_bytes(node, slot);
    UNROLLED
    for (int axis = 0; axis < dimensions; axis++) {
        box[axis].low = load_double(low + axis * sizeof(double));
        box[axis].high = load_double(low + node->high_offset + axis * sizeof(double));
    }
}

static inline void node_load_entry(const RtreeNode *node, int slot, RtreeEntry *entry)
{
    entry->id = node_id(node, slot);
    node_load_box(node, slot, node->dimensions, entry->box);
    entry->box[node->dimensions] = node_rows(node, slot);
}

/* Tells the observer, if any, of a step in this tree. The event's key is `box`, unless NULL. */
#define RTREE_ANNOUNCE(tree, box, ...)                               \
    do {                                                             \
        if (UNLIKELY((tree)->pool->observer.notify != NULL)) {       \
            rtree_announce(tree, box, (Event){.kind = __VA_ARGS__}); \
        }                                                            \
    } while (0)

COLD void rtree_announce(const Rtree *tree, const Interval *box, Event event);

#endif
