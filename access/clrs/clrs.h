/*
 * Cormen's B-tree: a set of byte keys, as in chapter 18 of Introduction to Algorithms (CLRS).
 *
 *                        [ G | M ]               each key is stored once, in a leaf or not
 *                       /    |    \
 *               [A C D]    [J K]   [N O P]       leaves are not linked
 *
 * With minimum degree t, every node but the root has t - 1 to 2t - 1 keys. A full node must fit a
 * page, so the degree limits the length of a key. access/ordered/node.h draws the page.
 *
 * A change goes down the tree once and never comes back up. It holds at most four pins, and leaves
 * none. Keys that are passed in must not point into the tree's own pages.
 */
#ifndef ACCESS_CLRS_CLRS_H
#define ACCESS_CLRS_CLRS_H

#include "access/ordered/range.h"

enum {
    CLRS_PAGE_FAMILY = 0x30,
    CLRS_MIN_DEGREE = 2,
};

/* The highest degree that takes keys of this length, which is 1 to NODE_MAX_KEY_BYTES. */
int clrs_degree_for(size_t key_bytes);

/* Reads no page. The degree must be what the tree was created with. */
Tree clrs_open(BufferPool *pool, PageNumber root, int degree);

/* B-TREE-CREATE: a root that is an empty leaf. tree_destroy frees it. */
Status clrs_create(BufferPool *pool, int degree, Tree *tree, Error *error);

/* B-TREE-SEARCH. STATUS_DONE if the key is absent; otherwise unpin *node after use. */
Status clrs_search(const Tree *tree, Bytes key, Frame **node, int *position, Error *error);

/* B-TREE-INSERT. STATUS_DONE if the key is there; 54000 if it is too long for the degree. */
Status clrs_insert(const Tree *tree, Bytes key, Error *error);

/* B-TREE-DELETE. STATUS_DONE if the key is absent. */
Status clrs_delete(const Tree *tree, Bytes key, Error *error);

/* Go on with range_scan_next and range_scan_end. Only an entry's key means anything. */
RangeStatus clrs_scan_start(RangeScan *scan, const Tree *tree, const KeyRange *range, Error *error);

#endif
