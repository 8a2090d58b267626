/*
 * How the pages of both ordered trees explain themselves to the tools.
 */
#include <stdio.h>

#include "access/ordered/method.h"

enum {
    FIELD_NAME_SIZE = 24
};

/* The bound of a scan is described too, and may have fewer columns than the index. */
static void format_key(const Index *index, Bytes key, Builder *text)
{
    key_format(index->columns, key_survey(index->columns, index->column_count, key).column_count,
               key, text);
}

Status ordered_describe_key(const Index *index, Bytes key, Arena *arena, KeyView *view,
                            Error *error)
{
    Builder text = {0};
    format_key(index, key, &text);
    const char *string = builder_string(&text);
    *view = (KeyView){.text = text.failed ? NULL : arena_copy(arena, string, text.length)};
    builder_free(&text);
    return view->text == NULL ? error_out_of_memory(error) : STATUS_OK;
}

Status ordered_describe_node(const Index *index, PageNumber number, const uint8_t *page,
                             Arena *arena, NodeView *node, Error *error)
{
    const char *problem = node_layout_problem(page, index->method->page_family);
    if (problem != NULL) {
        return FAIL_DAMAGED(error, number, "%s", problem);
    }
    int count = node_count(page);
    *node = (NodeView){
        .is_leaf = node_is_leaf(page),
        .key_count = count,
        .keys = arena_allocate_zeroed(arena, (size_t)count + 1, sizeof(KeyView)),
        .child_count = node_is_leaf(page) ? 0 : count + 1,
        .children = arena_allocate_zeroed(arena, (size_t)count + 1, sizeof(PageNumber)),
        .right_sibling = node_is_leaf(page) ? node_link(page) : NO_PAGE,
        .used_bytes = NODE_HEADER_BYTES + node_used_space(page),
    };
    if (node->keys == NULL || node->children == NULL) {
        return error_out_of_memory(error);
    }
    for (int i = 0; i < node->child_count; i++) {
        node->children[i] = node_child(page, i);
    }
    for (int i = 0; i < count; i++) {
        TRY(ordered_describe_key(index, node_key(page, i), arena, &node->keys[i], error));
    }
    return STATUS_OK;
}

static void describe_header(const Index *index, const uint8_t *page, const FieldSink *sink)
{
    const char *type = node_is_leaf(page) ? "leaf" : "inner node";
    describe_field(sink, REGION_HEADER, 0, 1, "kind", "0x%02x, %s %s", page_kind(page),
                   index->method->name,
                   node_is_of_family(page, index->method->page_family) ? type : "of no known type");
    describe_field(sink, REGION_HEADER, NODE_COUNT_OFFSET, 2, "cell count", "%d", node_count(page));
    describe_field(sink, REGION_HEADER, NODE_FREE_OFFSET, 2, "free-space pointer", "%zu",
                   node_free_end(page));
    describe_field(sink, REGION_HEADER, NODE_LINK_OFFSET, 4,
                   node_is_leaf(page) ? "right sibling" : "rightmost child", "%u", node_link(page));
}

static void describe_cell(const Index *index, const uint8_t *page, int position,
                          const FieldSink *sink)
{
    char name[FIELD_NAME_SIZE];
    size_t offset = node_cell_offset(page, position);
    bool readable = node_cell_is_readable(page, offset);
    snprintf(name, sizeof name, "offset %d", position);
    describe_field(sink, REGION_SLOTS, node_slot_offset(position), NODE_SLOT_BYTES, name, "%zu%s",
                   offset, readable ? "" : ", of a cell that runs past the end");
    if (!readable) {
        return;
    }
    Cell cell = node_cell(page, position);
    Builder text = {0};
    builder_append_string(&text, "key ");
    format_key(index, cell.key, &text);
    if (index->column_count > 0 && cell.key.length > KEY_ROW_ID_BYTES) {
        RowId row = key_row_id(cell.key);
        builder_printf(&text, ", row (%u,%u)", row_id_page(row), row_id_slot(row));
    }
    if (!node_is_leaf(page) && cell.value.length == NODE_CHILD_BYTES) {
        builder_printf(&text, ", left child %u", load_u32(cell.value.data));
    } else if (cell.value.length > 0) {
        builder_printf(&text, ", value of %zu bytes", cell.value.length);
    }
    snprintf(name, sizeof name, "cell %d", position);
    describe_field(sink, REGION_CELLS, offset, cell_space(cell) - NODE_SLOT_BYTES, name, "%s",
                   builder_string(&text));
    builder_free(&text);
}

void ordered_describe_page(const Index *index, const uint8_t *page, const FieldSink *sink)
{
    describe_header(index, page, sink);
    int count = node_count(page) < NODE_MAX_CELLS ? node_count(page) : NODE_MAX_CELLS;
    for (int i = 0; i < count; i++) {
        describe_cell(index, page, i, sink);
    }
    size_t start = node_slot_offset(count);
    size_t end = node_free_end(page);
    if (start < end && end <= PAGE_USABLE_BYTES) {
        describe_field(sink, REGION_FREE, start, end - start, "free space", "%zu bytes",
                       end - start);
    }
}
