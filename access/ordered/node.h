/*
 * A node of an ordered tree: a page of cells, each a key and a value, in key order.
 *
 *     0      1       3      5      9                        free               4088
 *     +------+-------+------+------+-----------+------------+------------------+----------+
 *     | kind | count | free | link | offsets > |            | < cells, holes   | checksum |
 *     +------+-------+------+------+-----------+------------+------------------+----------+
 *
 *     a cell:  | key length (2) | value length (2) | key | value |
 *
 * The 2-byte offsets are in key order. The cells are in order of arrival, each new one just below
 * `free`; removing one leaves a hole until the page is compacted.
 *
 * In an inner node a cell's value is the page number of the child to the left of its key, and
 * `link` is the rightmost child. In a leaf of a B+ tree `link` is the right sibling.
 *
 * These functions know nothing of pins, and all but node_layout_problem trust the page.
 */
#ifndef ACCESS_ORDERED_NODE_H
#define ACCESS_ORDERED_NODE_H

#include "common/bytes.h"
#include "storage/page.h"

enum {
    /* The low four bits of the kind; the high four are the tree's family. */
    NODE_LEAF = 0x01,
    NODE_INNER = 0x02,

    NODE_COUNT_OFFSET = 1,
    NODE_FREE_OFFSET = 3,
    NODE_LINK_OFFSET = 5,
    NODE_HEADER_BYTES = 9,
    NODE_SPACE = PAGE_USABLE_BYTES - NODE_HEADER_BYTES, /* for offsets and cells */

    NODE_SLOT_BYTES = 2,
    NODE_CELL_HEADER_BYTES = 4,
    NODE_CELL_OVERHEAD = NODE_SLOT_BYTES + NODE_CELL_HEADER_BYTES,
    NODE_CHILD_BYTES = 4,
    NODE_MAX_CELLS = NODE_SPACE / NODE_CELL_OVERHEAD,

    /* Any cell takes under half of a node, so a full node and one more cell always fit in two. */
    NODE_MAX_KEY_BYTES = 512,
    NODE_MAX_VALUE_BYTES = 1024,
};

typedef struct Cell {
    Bytes key;
    Bytes value;
} Cell;

/* What the cell takes of NODE_SPACE. */
static inline size_t cell_space(Cell cell)
{
    return NODE_CELL_OVERHEAD + cell.key.length + cell.value.length;
}

static inline Cell cell_read(const uint8_t *bytes)
{
    Bytes key = {bytes + NODE_CELL_HEADER_BYTES, load_u16(bytes)};
    return (Cell){key, {key.data + key.length, load_u16(bytes + 2)}};
}

void cell_write(uint8_t *bytes, Cell cell);

/* A cell for an inner node. Its value is kept in `storage`. */
static inline Cell cell_with_child(Bytes key, PageNumber child, uint8_t storage[NODE_CHILD_BYTES])
{
    store_u32(storage, child);
    return (Cell){key, {storage, NODE_CHILD_BYTES}};
}

static inline bool node_is_leaf(const uint8_t *node)
{
    return (page_kind(node) & 0x0F) == NODE_LEAF;
}

static inline bool node_is_of_family(const uint8_t *page, uint8_t family)
{
    return page_kind(page) == (family | NODE_LEAF) || page_kind(page) == (family | NODE_INNER);
}

static inline int node_count(const uint8_t *node)
{
    return load_u16(node + NODE_COUNT_OFFSET);
}

/* Where the free space ends, and the newest cell starts. */
static inline size_t node_free_end(const uint8_t *node)
{
    return load_u16(node + NODE_FREE_OFFSET);
}

static inline PageNumber node_link(const uint8_t *node)
{
    return load_u32(node + NODE_LINK_OFFSET);
}

static inline void node_set_link(uint8_t *node, PageNumber link)
{
    store_u32(node + NODE_LINK_OFFSET, link);
}

static inline size_t node_slot_offset(int position)
{
    return NODE_HEADER_BYTES + (size_t)position * NODE_SLOT_BYTES;
}

static inline size_t node_cell_offset(const uint8_t *node, int position)
{
    return load_u16(node + node_slot_offset(position));
}

/* The cell points into the page, and is good until the next change to it. */
static inline Cell node_cell(const uint8_t *node, int position)
{
    return cell_read(node + node_cell_offset(node, position));
}

static inline Bytes node_key(const uint8_t *node, int position)
{
    return node_cell(node, position).key;
}

/* An inner node has children 0 to count. Child i lies between keys i - 1 and i. */
static inline PageNumber node_child(const uint8_t *node, int position)
{
    return position == node_count(node) ? node_link(node)
                                        : load_u32(node_cell(node, position).value.data);
}

void node_set_child(uint8_t *node, int position, PageNumber child);

/* Makes the page a node with no cells. */
void node_init(uint8_t *node, uint8_t kind, PageNumber link);

/* The number of keys below `key`, which is its position if it is there and its place if not. */
int node_search(const uint8_t *node, Bytes key, bool *found);

/* How much of NODE_SPACE the cells and their offsets take; holes do not count. */
size_t node_used_space(const uint8_t *node);

/* Whether the cell can be inserted. The page is compacted if, and only if, that makes it so. */
bool node_make_room(uint8_t *node, Cell cell);

/* There must be room, and the cell must not point into this page. */
void node_insert(uint8_t *node, int position, Cell cell);

/* In an inner node, the child to the left of the key goes with it. */
void node_remove(uint8_t *node, int position);

/* Removes every cell from position `count` on. */
void node_truncate(uint8_t *node, int count);

/* Whether a cell with this offset lies within the page. Any bytes are safe. */
bool node_cell_is_readable(const uint8_t *page, size_t offset);

/* Why the functions above could not be trusted with this page, or NULL. Any bytes are safe. */
const char *node_layout_problem(const uint8_t *page, uint8_t family);

/* Like node_layout_problem, and the keys must ascend too. */
const char *node_problem(const uint8_t *page, uint8_t family);

#endif
