/*
 * Reading, verifying and changing one node. node.h draws the page.
 */
#include "access/rtree/node.h"

enum {
    ENTRY_SPACE = PAGE_USABLE_BYTES - RTREE_HEADER_BYTES,
    INNER_TAIL_BYTES = 2 * sizeof(double) + sizeof(PageNumber),
};

static void lay_out(RtreeNode *node, uint8_t kind, int dimensions)
{
    size_t corner_bytes = dimensions * sizeof(double);
    node->dimensions = dimensions;
    node->high_offset = kind == RTREE_KIND_POINT_LEAF ? 0 : corner_bytes;
    node->box_bytes = node->high_offset + corner_bytes;
    node->entry_bytes =
        node->box_bytes + (kind == RTREE_KIND_INNER ? INNER_TAIL_BYTES : sizeof(uint64_t));
}

int rtree_entries_per_page(uint8_t kind, int dimensions)
{
    RtreeNode node;
    lay_out(&node, kind, dimensions);
    return (int)(ENTRY_SPACE / node.entry_bytes);
}

static uint8_t kind_at_level(const Rtree *tree, int level)
{
    if (level > 0) {
        return RTREE_KIND_INNER;
    }
    return tree->of_points ? RTREE_KIND_POINT_LEAF : RTREE_KIND_BOX_LEAF;
}

Status rtree_make_entry(const Rtree *tree, const Interval *box, uint64_t row, RtreeEntry *entry,
                        Error *error)
{
    for (int axis = 0; axis < tree->dimensions; axis++) {
        Interval side = box[axis];
        if (isnan(side.low) || isnan(side.high)) {
            return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                        "an R-tree cannot hold NaN, which coordinate %d is", axis + 1);
        }
        if (side.low > side.high || (tree->of_points && side.low != side.high)) {
            return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                        "coordinate %d of a %s cannot run from %g to %g", axis + 1,
                        tree->of_points ? "point" : "box", side.low, side.high);
        }
        entry->box[axis] = side;
    }
    entry->box[tree->dimensions] = (Interval){(double)row, (double)row};
    entry->id = row;
    return STATUS_OK;
}

Status rtree_node_view(const uint8_t *data, PageNumber page, RtreeNode *node, Error *error)
{
    uint8_t kind = page_kind(data);
    *node = (RtreeNode){
        .data = data,
        .page = page,
        .level = data[RTREE_LEVEL_OFFSET],
        .count = load_u16(data + RTREE_COUNT_OFFSET),
    };
    lay_out(node, kind, data[RTREE_DIMENSIONS_OFFSET]);
    if (kind < RTREE_KIND_INNER || kind > RTREE_KIND_BOX_LEAF) {
        return FAIL_DAMAGED(error, page, "its kind, 0x%02x, is not that of an R-tree node", kind);
    }
    if (node->dimensions < 1 || node->dimensions > RTREE_MAX_DIMENSIONS) {
        return FAIL_DAMAGED(error, page, "no R-tree has %d dimensions", node->dimensions);
    }
    if (node->level >= RTREE_MAX_HEIGHT || (node->level > 0) != (kind == RTREE_KIND_INNER)) {
        return FAIL_DAMAGED(error, page, "a node of its kind cannot be at level %d", node->level);
    }
    if (node->count * node->entry_bytes > ENTRY_SPACE) {
        return FAIL_DAMAGED(error, page, "%d entries do not fit a page", node->count);
    }
    return STATUS_OK;
}

Status rtree_node_verify_header(const Rtree *tree, const RtreeNode *node, int level, Error *error)
{
    if (node->dimensions != tree->dimensions ||
        page_kind(node->data) != kind_at_level(tree, node->level)) {
        return FAIL_DAMAGED(error, node->page, "it belongs to an R-tree of another shape");
    }
    if (level != RTREE_ROOT_LEVEL && node->level != level) {
        return FAIL_DAMAGED(error, node->page, "it is at level %d, but its parent is at level %d",
                            node->level, level + 1);
    }
    if (node->count > rtree_capacity(tree, node->level)) {
        return FAIL_DAMAGED(error, node->page, "it has %d entries, and the capacity is %d",
                            node->count, rtree_capacity(tree, node->level));
    }
    if (node->count == 0 && (node->level > 0 || node->page != tree->root)) {
        return FAIL_DAMAGED(error, node->page, "it has no entries");
    }
    return STATUS_OK;
}

static Status verify_children(const Rtree *tree, const RtreeNode *node, Error *error)
{
    PageNumber page_count = buffer_page_count(tree->pool);
    bool seen[1024] = {false}; /* by the low bits of a page number: spares most comparisons */
    for (int slot = 0; slot < node->count; slot++) {
        PageNumber child = node_child(node, slot);
        if (child == NO_PAGE || child >= page_count) {
            return FAIL_DAMAGED(error, node->page, "its child, page %u, does not exist", child);
        }
        for (int earlier = 0; seen[child % COUNT_OF(seen)] && earlier < slot; earlier++) {
            if (node_child(node, earlier) == child) {
                return FAIL_DAMAGED(error, node->page, "it has page %u as a child twice", child);
            }
        }
        seen[child % COUNT_OF(seen)] = true;
        if (!(node_rows(node, slot).low <= node_rows(node, slot).high)) {
            return FAIL_DAMAGED(error, node->page, "entry %d has impossible rows", slot);
        }
    }
    return STATUS_OK;
}

/* The first slot whose box has a NaN or is inside out, or the count if all are sound. */
static ALWAYS_INLINE int first_impossible_box(int dimensions, const RtreeNode *node)
{
    Interval box[RTREE_MAX_DIMENSIONS];
    int slot = 0;
    for (; slot < node->count; slot++) {
        node_load_box(node, slot, dimensions, box);
        if (!bounds_overlap(box, box, dimensions)) {
            break;
        }
    }
    return slot;
}

Status rtree_node_verify_entries(const Rtree *tree, const RtreeNode *node, Error *error)
{
    int slot = SPECIALISED(first_impossible_box, node->dimensions, node);
    if (slot < node->count) {
        return FAIL_DAMAGED(error, node->page, "entry %d has an impossible box", slot);
    }
    return node->level > 0 ? verify_children(tree, node, error) : STATUS_OK;
}

static Status view_frame(const Rtree *tree, Frame *frame, int level, RtreeNode *node, Error *error)
{
    TRY(rtree_node_view(frame->data, frame->page, node, error));
    TRY(rtree_node_verify_header(tree, node, level, error));
    if (UNLIKELY(!frame->verified)) {
        TRY(rtree_node_verify_entries(tree, node, error));
        frame->verified = true;
    }
    node->frame = frame;
    return STATUS_OK;
}

Status rtree_pin(const Rtree *tree, PageNumber page, int level, RtreeNode *node, Error *error)
{
    Frame *frame;
    TRY(buffer_pin(tree->pool, page, &frame, error));
    Status status = view_frame(tree, frame, level, node, error);
    if (status != STATUS_OK) {
        buffer_unpin(tree->pool, frame);
    }
    return status;
}

Status rtree_allocate(const Rtree *tree, int level, RtreeNode *node, Error *error)
{
    Frame *frame;
    TRY(buffer_allocate(tree->pool, &frame, error));
    *node = (RtreeNode){.data = frame->data, .frame = frame, .page = frame->page};
    rtree_node_reset(tree, node, level);
    frame->verified = true;
    return STATUS_OK;
}

static uint8_t *writable(const Rtree *tree, RtreeNode *node)
{
    buffer_mark_dirty(tree->pool, node->frame);
    return node->frame->data;
}

static void set_count(RtreeNode *node, int count)
{
    node->count = count;
    store_u16(node->frame->data + RTREE_COUNT_OFFSET, (uint16_t)count);
}

void rtree_node_reset(const Rtree *tree, RtreeNode *node, int level)
{
    uint8_t *data = writable(tree, node);
    memset(data, 0, PAGE_USABLE_BYTES);
    data[0] = kind_at_level(tree, level);
    data[RTREE_LEVEL_OFFSET] = (uint8_t)level;
    data[RTREE_DIMENSIONS_OFFSET] = (uint8_t)tree->dimensions;
    node->level = level;
    node->count = 0;
    lay_out(node, data[0], tree->dimensions);
}

static void store_corners(uint8_t *low, uint8_t *high, const Interval *box, int dimensions)
{
    for (int axis = 0; axis < dimensions; axis++) {
        store_double(low + axis * sizeof(double), box[axis].low);
        store_double(high + axis * sizeof(double), box[axis].high);
    }
}

void rtree_node_set(const Rtree *tree, RtreeNode *node, int slot, uint64_t id, const Interval *box)
{
    uint8_t *entry = writable(tree, node) + RTREE_HEADER_BYTES + slot * node->entry_bytes;
    uint8_t *tail = entry + node->box_bytes;
    store_corners(entry, entry + node->high_offset, box, node->dimensions);
    if (node->level == 0) {
        store_u64(tail, id);
    } else {
        store_corners(tail, tail + sizeof(double), &box[node->dimensions], 1);
        store_u32(tail + 2 * sizeof(double), (PageNumber)id);
    }
}

void rtree_node_append(const Rtree *tree, RtreeNode *node, uint64_t id, const Interval *box)
{
    rtree_node_set(tree, node, node->count, id, box);
    set_count(node, node->count + 1);
}

void rtree_node_remove(const Rtree *tree, RtreeNode *node, int slot)
{
    uint8_t *entry = writable(tree, node) + RTREE_HEADER_BYTES + slot * node->entry_bytes;
    size_t later_bytes = (node->count - slot - 1) * node->entry_bytes;
    memmove(entry, entry + node->entry_bytes, later_bytes);
    memset(entry + later_bytes, 0, node->entry_bytes);
    set_count(node, node->count - 1);
}

void rtree_node_copy(const Rtree *tree, RtreeNode *target, const RtreeNode *source)
{
    rtree_node_reset(tree, target, source->level);
    memcpy(target->frame->data + RTREE_HEADER_BYTES, node_entry_bytes(source, 0),
           source->count * source->entry_bytes);
    set_count(target, source->count);
}

/* An event's key is the low corner and then the high one, as in an inner entry. */
void rtree_announce(const Rtree *tree, const Interval *box, Event event)
{
    uint8_t corners[sizeof(Interval) * RTREE_MAX_DIMENSIONS];
    if (box != NULL) {
        size_t corner_bytes = tree->dimensions * sizeof(double);
        store_corners(corners, corners + corner_bytes, box, tree->dimensions);
        event.key = (Bytes){corners, 2 * corner_bytes};
    }
    event.root = tree->root;
    buffer_observe(tree->pool, event);
}
