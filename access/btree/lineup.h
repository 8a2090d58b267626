/*
 * A lineup is a node with no limit on its size: a row of cells and a link, copied out of pages.
 *
 * It makes one idea of three operations. A split lines up a full node and one more cell, and deals
 * them out to two pages. Borrowing lines up two siblings and deals them out again; a merge deals
 * them all to one.
 *
 * A lineup is cut at the position of the key that goes up to the parent:
 *
 *     leaves:       a b c d e   cut at 2   ->   [a b]  c  [c d e]    the key is copied up
 *     inner nodes:  a b c d e   cut at 2   ->   [a b]  c  [d e]      the key moves up
 */
#ifndef ACCESS_BTREE_LINEUP_H
#define ACCESS_BTREE_LINEUP_H

#include "access/ordered/tree.h"

/* It has room for two full nodes and one more cell. */
typedef struct Lineup {
    const Tree *tree;
    bool is_leaf;
    PageNumber link; /* as in a node: the right sibling, or the rightmost child */
    int count;
    uint16_t starts[2 * NODE_MAX_CELLS + 2]; /* of each cell in `bytes`, then of the free space */
    uint8_t bytes[3 * PAGE_BYTES];
} Lineup;

/* What a parent must learn about two neighbouring children: the key that tells them apart. */
typedef struct Separator {
    PageNumber left;
    PageNumber right;
    KeyCopy key;
} Separator;

/* Starts an empty lineup with the kind and the link of `last`, the node that will end it. */
void lineup_init(Lineup *lineup, const Tree *tree, const uint8_t *last);

void lineup_add(Lineup *lineup, Cell cell);

/* Adds the node's cells from position `first` up to, but not including, `end`. */
void lineup_add_cells(Lineup *lineup, const uint8_t *node, int first, int end);

/* How much of NODE_SPACE the cells from `first` up to `end` would take. */
size_t lineup_space(const Lineup *lineup, int first, int end);

/* Whether one node could hold them, by their bytes and by the tree's capacity. */
bool lineup_fits(const Lineup *lineup, int first, int end);

/* Where the right node's cells start after this cut. */
static inline int lineup_right_start(const Lineup *lineup, int cut)
{
    return lineup->is_leaf ? cut : cut + 1;
}

/* The cut that leaves the fuller of the two nodes as empty as can be. */
int lineup_even_cut(const Lineup *lineup);

/* Replaces the node's cells with those from `first` up to `end`, and marks it dirty. */
void lineup_write(const Lineup *lineup, int first, int end, PageNumber link, Frame *node);

/* Writes the two sides of the cut to two pinned nodes, links and all, and fills `separator`. */
void lineup_deal(const Lineup *lineup, int cut, Frame *left, Frame *right, Separator *separator);

#endif
