/*
 * Searching, changing and verifying the cells of one node.
 */
#include "access/ordered/node.h"

enum {
    WORD_BITS = 64
};

void cell_write(uint8_t *bytes, Cell cell)
{
    store_u16(bytes, (uint16_t)cell.key.length);
    store_u16(bytes + 2, (uint16_t)cell.value.length);
    bytes += NODE_CELL_HEADER_BYTES;
    if (cell.key.length > 0) {
        memcpy(bytes, cell.key.data, cell.key.length);
    }
    if (cell.value.length > 0) {
        memcpy(bytes + cell.key.length, cell.value.data, cell.value.length);
    }
}

void node_set_child(uint8_t *node, int position, PageNumber child)
{
    if (position == node_count(node)) {
        node_set_link(node, child);
    } else {
        store_u32(node + (node_cell(node, position).value.data - node), child);
    }
}

void node_init(uint8_t *node, uint8_t kind, PageNumber link)
{
    node[0] = kind;
    store_u16(node + NODE_COUNT_OFFSET, 0);
    store_u16(node + NODE_FREE_OFFSET, PAGE_USABLE_BYTES);
    node_set_link(node, link);
}

int node_search(const uint8_t *node, Bytes key, bool *found)
{
    int low = 0;
    int high = node_count(node);
    while (low < high) {
        int middle = (low + high) / 2;
        int order = bytes_compare(node_key(node, middle), key);
        if (order == 0) {
            *found = true;
            return middle;
        }
        if (order < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    *found = false;
    return low;
}

size_t node_used_space(const uint8_t *node)
{
    size_t used = 0;
    for (int i = 0, count = node_count(node); i < count; i++) {
        used += cell_space(node_cell(node, i));
    }
    return used;
}

/* Closes the holes, by writing the cells out afresh. */
static void node_compact(uint8_t *node)
{
    uint8_t old[PAGE_BYTES];
    memcpy(old, node, PAGE_BYTES);
    node_init(node, page_kind(old), node_link(old));
    for (int i = 0; i < node_count(old); i++) {
        node_insert(node, i, node_cell(old, i));
    }
}

bool node_make_room(uint8_t *node, Cell cell)
{
    if (node_slot_offset(node_count(node)) + cell_space(cell) <= node_free_end(node)) {
        return true;
    }
    if (node_used_space(node) + cell_space(cell) > NODE_SPACE) {
        return false;
    }
    node_compact(node);
    return true;
}

void node_insert(uint8_t *node, int position, Cell cell)
{
    int count = node_count(node);
    size_t offset = node_free_end(node) - (cell_space(cell) - NODE_SLOT_BYTES);
    cell_write(node + offset, cell);

    uint8_t *slot = node + node_slot_offset(position);
    if (position < count) {
        memmove(slot + NODE_SLOT_BYTES, slot, (size_t)(count - position) * NODE_SLOT_BYTES);
    }
    store_u16(slot, (uint16_t)offset);
    store_u16(node + NODE_COUNT_OFFSET, (uint16_t)(count + 1));
    store_u16(node + NODE_FREE_OFFSET, (uint16_t)offset);
}

void node_remove(uint8_t *node, int position)
{
    int count = node_count(node) - 1;
    uint8_t *slot = node + node_slot_offset(position);
    memmove(slot, slot + NODE_SLOT_BYTES, (size_t)(count - position) * NODE_SLOT_BYTES);
    node_truncate(node, count);
}

void node_truncate(uint8_t *node, int count)
{
    store_u16(node + NODE_COUNT_OFFSET, (uint16_t)count);
}

static size_t cell_end(const uint8_t *page, size_t offset)
{
    return offset + NODE_CELL_HEADER_BYTES + load_u16(page + offset) + load_u16(page + offset + 2);
}

bool node_cell_is_readable(const uint8_t *page, size_t offset)
{
    return offset + NODE_CELL_HEADER_BYTES <= PAGE_USABLE_BYTES &&
           cell_end(page, offset) <= PAGE_USABLE_BYTES;
}

/* Marks where each cell starts, which sorts them by address, and then goes up the page. */
static bool cells_are_apart(const uint8_t *page)
{
    uint64_t starts[PAGE_BYTES / WORD_BITS] = {0};
    for (int i = 0; i < node_count(page); i++) {
        size_t offset = node_cell_offset(page, i);
        starts[offset / WORD_BITS] |= UINT64_C(1) << (offset % WORD_BITS);
    }
    int seen = 0;
    size_t end = node_free_end(page);
    for (size_t word = 0; word < COUNT_OF(starts); word++) {
        for (uint64_t bits = starts[word]; bits != 0; bits &= bits - 1) {
            size_t offset = word * WORD_BITS + (size_t)__builtin_ctzll(bits);
            if (offset < end) {
                return false;
            }
            end = cell_end(page, offset);
            seen++;
        }
    }
    return seen == node_count(page);
}

const char *node_layout_problem(const uint8_t *page, uint8_t family)
{
    if (!node_is_of_family(page, family)) {
        return "it is not a node of this kind of tree";
    }
    if (node_free_end(page) > PAGE_USABLE_BYTES ||
        node_free_end(page) < node_slot_offset(node_count(page))) {
        return "its cell count and free-space pointer do not fit the page";
    }
    for (int i = 0; i < node_count(page); i++) {
        if (!node_cell_is_readable(page, node_cell_offset(page, i))) {
            return "a cell runs past the end of the page";
        }
        Cell cell = node_cell(page, i);
        if (cell.key.length > NODE_MAX_KEY_BYTES || cell.value.length > NODE_MAX_VALUE_BYTES) {
            return "a key or a value is too long";
        }
        if (!node_is_leaf(page) && cell.value.length != NODE_CHILD_BYTES) {
            return "a cell of an inner node has no child";
        }
    }
    return cells_are_apart(page) ? NULL : "its cells overlap each other or the free space";
}

const char *node_problem(const uint8_t *page, uint8_t family)
{
    const char *problem = node_layout_problem(page, family);
    if (problem != NULL) {
        return problem;
    }
    for (int i = 1; i < node_count(page); i++) {
        if (bytes_compare(node_key(page, i - 1), node_key(page, i)) >= 0) {
            return "its keys are out of order";
        }
    }
    return NULL;
}
