/*
 * The steps that the B+ tree's operations share. Each is described where it is defined.
 */
#ifndef ACCESS_BTREE_STEPS_H
#define ACCESS_BTREE_STEPS_H

#include "access/btree/btree.h"
#include "access/btree/lineup.h"

/* Where a key is, or would be. */
typedef struct LeafPlace {
    Frame *leaf;
    int position;
    bool found;
    TreePath path;
} LeafPlace;

Status btree_check_sizes(Cell entry, Error *error);

Status btree_descend(const Tree *tree, Bytes key, LeafPlace *place, Error *error);

Status btree_insert_separator(const Tree *tree, TreePath *path, const Separator *separator,
                              Event cause, Error *error);

static inline Event split_event(const Separator *separator)
{
    return (Event){.kind = EVENT_SPLIT, .page = separator->left, .other = separator->right};
}

#endif
