/*
 * The B+ tree: a map from byte keys to byte values, in the order of bytes_compare.
 *
 *                      [ 30 | 50 ]                 inner nodes hold separators: copies of keys
 *                     /     |     \
 *            [10 20] -> [30 40] -> [50 60 70]      leaves hold the entries, and link to the right
 *
 * The root is always an inner node, and never moves. access/ordered/node.h draws the page.
 *
 * The cost, for a tree of height H: a lookup reads H pages, and so does an insert that splits
 * nothing. A change holds at most three pins, and leaves none. An open scan holds one, and going
 * forward over N leaves it reads at most H + N pages.
 *
 * Keys and values that are passed in must not point into the tree's own pages.
 */
#ifndef ACCESS_BTREE_BTREE_H
#define ACCESS_BTREE_BTREE_H

#include "access/ordered/range.h"

enum {
    BTREE_PAGE_FAMILY = 0x20,
    BTREE_MAX_KEY_BYTES = NODE_MAX_KEY_BYTES,
    BTREE_MAX_VALUE_BYTES = NODE_MAX_VALUE_BYTES,
    BTREE_MIN_CAPACITY = 2,
};

/* Entries in ascending order of key. Each lasts until the next call; STATUS_DONE ends them. */
typedef struct EntrySource {
    Status (*next)(void *context, Cell *entry, Error *error);
    void *context;
} EntrySource;

/*
 * Reads no page. `capacity` is the most keys in a node, from BTREE_MIN_CAPACITY up, or 0 for as
 * many as fit. It must be what the tree was created with.
 */
Tree btree_open(BufferPool *pool, PageNumber root, int capacity);

/* An inner root with no keys over one empty leaf. tree_destroy frees it. */
Status btree_create(BufferPool *pool, int capacity, Tree *tree, Error *error);

/* STATUS_DONE if the key is absent. Otherwise the value points into *leaf: unpin that after use. */
Status btree_lookup(const Tree *tree, Bytes key, Bytes *value, Frame **leaf, Error *error);

/* STATUS_DONE, with nothing changed, if the key is there. 54000 if key or value is too long. */
Status btree_insert(const Tree *tree, Bytes key, Bytes value, Error *error);

/* These give STATUS_DONE if the key is absent. */
Status btree_replace(const Tree *tree, Bytes key, Bytes value, Error *error);
Status btree_delete(const Tree *tree, Bytes key, Error *error);

/* Fills an empty tree, leaving every leaf but the last full. */
Status btree_bulk_load(const Tree *tree, EntrySource source, Error *error);

/* Go on with range_scan_next and range_scan_end. */
RangeStatus btree_scan_start(RangeScan *scan, const Tree *tree, const KeyRange *range,
                             Error *error);

#endif
