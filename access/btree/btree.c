/*
 * Making a B+ tree, and finding a key in it.
 */
#include "access/btree/steps.h"

Tree btree_open(BufferPool *pool, PageNumber root, int capacity)
{
    return (Tree){
        .pool = pool,
        .root = root,
        .family = BTREE_PAGE_FAMILY,
        .is_plus = true,
        .min_keys = 1,
        .max_keys = capacity == 0 || capacity > NODE_MAX_CELLS ? NODE_MAX_CELLS : capacity,
        .max_key_bytes = BTREE_MAX_KEY_BYTES,
    };
}

Status btree_create(BufferPool *pool, int capacity, Tree *tree, Error *error)
{
    if (capacity != 0 && capacity < BTREE_MIN_CAPACITY) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "the capacity of a B+ tree must be at least %d", BTREE_MIN_CAPACITY);
    }
    *tree = btree_open(pool, NO_PAGE, capacity);
    Frame *root;
    TRY(tree_allocate(tree, NODE_INNER, &root, error));
    tree->root = root->page;

    Frame *leaf;
    Status status = tree_allocate(tree, NODE_LEAF, &leaf, error);
    if (status == STATUS_OK) {
        node_set_child(root->data, 0, leaf->page);
        buffer_unpin(pool, leaf);
    }
    buffer_unpin(pool, root);
    return status;
}

/* Fails with 54000 if the key or the value is longer than a node allows. */
Status btree_check_sizes(Cell entry, Error *error)
{
    if (UNLIKELY(entry.key.length > BTREE_MAX_KEY_BYTES)) {
        return FAIL(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED,
                    "key of %zu bytes exceeds the B+ tree's maximum of %d", entry.key.length,
                    BTREE_MAX_KEY_BYTES);
    }
    if (UNLIKELY(entry.value.length > BTREE_MAX_VALUE_BYTES)) {
        return FAIL(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED,
                    "value of %zu bytes exceeds the B+ tree's maximum of %d", entry.value.length,
                    BTREE_MAX_VALUE_BYTES);
    }
    return STATUS_OK;
}

/*
 * Goes from the root to the one leaf that may hold the key, reading each page once. A key that
 * equals a separator lies to its right. Fills all of `place`, and leaves its leaf pinned; after an
 * error nothing is pinned.
 */
Status btree_descend(const Tree *tree, Bytes key, LeafPlace *place, Error *error)
{
    Frame *node;
    TRY(tree_pin_root(tree, &place->path, &node, error));
    while (!node_is_leaf(node->data)) {
        bool found;
        int position = node_search(node->data, key, &found);
        TRY(tree_step_down(tree, &place->path, &node, found ? position + 1 : position, key, error));
    }
    place->leaf = node;
    place->position = node_search(node->data, key, &place->found);
    return STATUS_OK;
}

/*
 * Finds the key's value without copying it: *value points into *leaf, which stays pinned for the
 * caller. If the key is absent it returns STATUS_DONE, and nothing is pinned.
 */
Status btree_lookup(const Tree *tree, Bytes key, Bytes *value, Frame **leaf, Error *error)
{
    LeafPlace place;
    TRY(btree_descend(tree, key, &place, error));
    if (!place.found) {
        buffer_unpin(tree->pool, place.leaf);
        return STATUS_DONE;
    }
    *value = node_cell(place.leaf->data, place.position).value;
    *leaf = place.leaf;
    return STATUS_OK;
}
