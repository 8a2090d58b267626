/*
 * The book's notation, on pages. The book counts from 1, and we count from 0.
 *
 *     x.n, x.leaf, x.key[i]       node_count, node_is_leaf, node_key
 *     x.c[i]                      clrs_child, clrs_set_child
 *     t                           clrs_degree
 *     DISK-READ                   tree_pin_root, tree_pin_child, tree_pin_sibling
 *     DISK-WRITE                  buffer_mark_dirty
 *     ALLOCATE-NODE               tree_allocate
 *
 * A leaf's children all read as NO_PAGE and cannot be set, so the same lines serve both kinds of
 * node where the book says "if not x.leaf".
 */
#ifndef ACCESS_CLRS_STEPS_H
#define ACCESS_CLRS_STEPS_H

#include "access/clrs/clrs.h"

static inline int clrs_degree(const Tree *tree)
{
    return tree->min_keys + 1;
}

static inline PageNumber clrs_child(const Frame *node, int position)
{
    return node_is_leaf(node->data) ? NO_PAGE : node_child(node->data, position);
}

void clrs_set_child(const Tree *tree, Frame *node, int position, PageNumber child);

/*
 * The next four mark the node dirty. They fail only in a damaged tree, with XX001.
 */

/* Inserts a key from elsewhere, and the child to its left. */
Status clrs_put_key(const Tree *tree, Frame *node, int position, Bytes key, PageNumber left_child,
                    Error *error);

/* Removes a key, and the child to its left. */
void clrs_take_key(const Tree *tree, Frame *node, int position);

/* Puts a key from elsewhere in place of another. The children stay. */
Status clrs_replace_key(const Tree *tree, Frame *node, int position, Bytes key, Error *error);

/* Appends the keys of `source` from position `first` on, with the children on both their sides. */
Status clrs_append_keys(const Tree *tree, Frame *node, const Frame *source, int first,
                        Error *error);

/*
 * Makes the pinned `child` the new *node, on the way to `key`, and unpins the old one. The path
 * only measures the descent, which would never end in a cycle. Even on an error, *node is the
 * child.
 */
Status clrs_move_down(const Tree *tree, TreePath *path, Frame **node, Frame *child, Bytes key,
                      Error *error);

/* Fails with 54000 if the key is too long for the tree's degree. */
Status clrs_check_key(const Tree *tree, Bytes key, Error *error);

#endif
