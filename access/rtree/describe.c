/*
 * Pages and keys for people. A page says how many dimensions it has, so none of this needs to know
 * the index. Points and boxes are written as SQL writes them: "(1,2)" and "(3,4),(0,1)".
 */
#include "access/rtree/describe.h"

#include <inttypes.h>
#include <stdio.h>

#include "access/rtree/node.h"

static void format_corner(const uint8_t *corner, int dimensions, Builder *text)
{
    for (int axis = 0; axis < dimensions; axis++) {
        builder_append_char(text, axis == 0 ? '(' : ',');
        Value coordinate = {.real = load_double(corner + axis * sizeof(double))};
        type_table[TYPE_DOUBLE].format(&coordinate, text);
    }
    builder_append_char(text, ')');
}

/* `high_offset` is where the high corner is, after the low one: 0 for a point. */
static void format_box(const uint8_t *low, size_t high_offset, int dimensions, Builder *text)
{
    if (high_offset > 0) {
        format_corner(low + high_offset, dimensions, text);
        builder_append_char(text, ',');
    }
    format_corner(low, dimensions, text);
}

static Status view_box(const uint8_t *low, size_t high_offset, int dimensions, Arena *arena,
                       KeyView *view, Error *error)
{
    Builder text = {0};
    format_box(low, high_offset, dimensions, &text);
    *view = (KeyView){
        .text = text.failed ? NULL : arena_copy(arena, text.data, text.length),
        .dimensions = dimensions,
        .low = arena_allocate(arena, dimensions * sizeof(double)),
        .high = arena_allocate(arena, dimensions * sizeof(double)),
    };
    builder_free(&text);
    if (view->text == NULL || view->low == NULL || view->high == NULL) {
        return error_out_of_memory(error);
    }
    for (int axis = 0; axis < dimensions; axis++) {
        view->low[axis] = load_double(low + axis * sizeof(double));
        view->high[axis] = load_double(low + high_offset + axis * sizeof(double));
    }
    return STATUS_OK;
}

Status rtree_describe_node(const Index *index, PageNumber number, const uint8_t *page, Arena *arena,
                           NodeView *view, Error *error)
{
    (void)index;
    RtreeNode node;
    TRY(rtree_node_view(page, number, &node, error));
    *view = (NodeView){
        .is_leaf = node.level == 0,
        .key_count = node.count,
        .keys = arena_allocate_zeroed(arena, node.count, sizeof(KeyView)),
        .child_count = node.level == 0 ? 0 : node.count,
        .children = arena_allocate_zeroed(arena, node.count, sizeof(PageNumber)),
        .used_bytes = RTREE_HEADER_BYTES + node.count * node.entry_bytes,
    };
    if (view->keys == NULL || view->children == NULL) {
        return error_out_of_memory(error);
    }
    for (int slot = 0; slot < node.count; slot++) {
        TRY(view_box(node_entry_bytes(&node, slot), node.high_offset, node.dimensions, arena,
                     &view->keys[slot], error));
        view->children[slot] = view->is_leaf ? NO_PAGE : node_child(&node, slot);
    }
    return STATUS_OK;
}

/* An event's key has both corners, and is shown as a point if they are the same. */
Status rtree_describe_key(const Index *index, Bytes key, Arena *arena, KeyView *view, Error *error)
{
    (void)index;
    size_t dimensions = key.length / sizeof(Interval);
    if (key.length % sizeof(Interval) != 0 || dimensions < 1 || dimensions > RTREE_MAX_DIMENSIONS) {
        return FAIL(error, SQLSTATE_DATA_CORRUPTED, "no key of an R-tree has %zu bytes",
                    key.length);
    }
    size_t corner_bytes = key.length / 2;
    bool is_point = memcmp(key.data, key.data + corner_bytes, corner_bytes) == 0;
    return view_box(key.data, is_point ? 0 : corner_bytes, (int)dimensions, arena, view, error);
}

static void describe_header(const uint8_t *page, const FieldSink *sink)
{
    static const char *const kinds[] = {"inner node", "leaf of points", "leaf of boxes"};
    size_t kind = (size_t)page_kind(page) - RTREE_KIND_INNER;
    uint8_t flags = page[RTREE_FLAGS_OFFSET];
    describe_field(sink, REGION_HEADER, 0, 1, "kind", "R-tree %s",
                   kind < COUNT_OF(kinds) ? kinds[kind] : "page of no known kind");
    describe_field(sink, REGION_HEADER, RTREE_LEVEL_OFFSET, 1, "level", "%u",
                   page[RTREE_LEVEL_OFFSET]);
    describe_field(sink, REGION_HEADER, RTREE_COUNT_OFFSET, 2, "entries", "%u",
                   load_u16(page + RTREE_COUNT_OFFSET));
    describe_field(sink, REGION_HEADER, RTREE_DIMENSIONS_OFFSET, 1, "dimensions", "%u",
                   page[RTREE_DIMENSIONS_OFFSET]);
    describe_field(sink, REGION_HEADER, RTREE_FLAGS_OFFSET, 1, "flags", "%u%s", flags,
                   flags & RTREE_FLAG_REMAINDER ? " (left short by bulk load)" : "");
    describe_field(sink, REGION_HEADER, RTREE_FLAGS_OFFSET + 1, 2, "unused", "%u",
                   load_u16(page + RTREE_FLAGS_OFFSET + 1));
}

static void describe_entry(const RtreeNode *node, int slot, Builder *text, const FieldSink *sink)
{
    size_t offset = node_entry_bytes(node, slot) - node->data;
    size_t tail = offset + node->box_bytes;
    char name[32];
    builder_clear(text);
    format_box(node->data + offset, node->high_offset, node->dimensions, text);
    snprintf(name, sizeof name, "entry %d %s", slot, node->high_offset == 0 ? "point" : "box");
    describe_field(sink, REGION_CELLS, offset, node->box_bytes, name, "%s", builder_string(text));

    snprintf(name, sizeof name, "entry %d %s", slot, node->level == 0 ? "row" : "rows");
    if (node->level == 0) {
        RowId row = node_row(node, slot);
        describe_field(sink, REGION_CELLS, tail, sizeof row, name, "%" PRIu64 " = (%u,%u)", row,
                       row_id_page(row), row_id_slot(row));
        return;
    }
    Interval rows = node_rows(node, slot);
    describe_field(sink, REGION_CELLS, tail, sizeof rows, name, "%.17g to %.17g", rows.low,
                   rows.high);
    snprintf(name, sizeof name, "entry %d child", slot);
    describe_field(sink, REGION_CELLS, tail + sizeof rows, sizeof(PageNumber), name, "page %u",
                   node_child(node, slot));
}

void rtree_describe_page(const Index *index, const uint8_t *page, const FieldSink *sink)
{
    (void)index;
    describe_header(page, sink);
    RtreeNode node;
    Error damage;
    if (rtree_node_view(page, NO_PAGE, &node, &damage) != STATUS_OK) {
        describe_field(sink, REGION_CELLS, RTREE_HEADER_BYTES,
                       PAGE_USABLE_BYTES - RTREE_HEADER_BYTES, "entries",
                       "unreadable, as the header is damaged");
        return;
    }
    Builder text = {0};
    for (int slot = 0; slot < node.count; slot++) {
        describe_entry(&node, slot, &text, sink);
    }
    builder_free(&text);
    size_t used = node_entry_bytes(&node, node.count) - page;
    if (used < PAGE_USABLE_BYTES) {
        describe_field(sink, REGION_FREE, used, PAGE_USABLE_BYTES - used, "free space", "%zu bytes",
                       PAGE_USABLE_BYTES - used);
    }
}
