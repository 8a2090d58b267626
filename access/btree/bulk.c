/*
 * Building a B+ tree from the bottom up, out of sorted entries.
 *
 * The leaves are filled one after another, with no search for each entry. Each new leaf passes its
 * first key to the level above. Those keys ascend too, so every level grows at its right edge and
 * leaves nearly full nodes behind.
 */
#include "access/btree/steps.h"

/* The entry must have sizes that fit, and a key above those of the last leaf. */
static Status check_next_entry(const uint8_t *last_leaf, Cell entry, Error *error)
{
    int count = node_count(last_leaf);
    if (UNLIKELY(count > 0 && bytes_compare(node_key(last_leaf, count - 1), entry.key) >= 0)) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "the keys of a bulk load must be distinct and in ascending order");
    }
    return btree_check_sizes(entry, error);
}

/* Pins the one leaf of an empty tree, or fails with 55000. */
static Status pin_only_leaf(const Tree *tree, Frame **leaf, Error *error)
{
    LeafPlace place;
    TRY(btree_descend(tree, (Bytes){0}, &place, error));
    if (node_count(place.leaf->data) > 0) {
        buffer_unpin(tree->pool, place.leaf);
        return FAIL(error, SQLSTATE_OBJECT_NOT_IN_PREREQUISITE_STATE,
                    "a bulk load needs an empty tree");
    }
    *leaf = place.leaf;
    return STATUS_OK;
}

/*
 * Starts a new last leaf with this entry, links the full *last to it, and tells the parent; a
 * descent for the entry's key gives the path. Checks for an interrupt. Whatever it returns, exactly
 * one leaf is pinned, and *last is that leaf.
 */
static Status append_leaf(const Tree *tree, Frame **last, Cell entry, Error *error)
{
    TRY(interrupt_check(&tree->pool->interrupt, error));
    LeafPlace place;
    TRY(btree_descend(tree, entry.key, &place, error));
    buffer_unpin(tree->pool, place.leaf);

    Frame *full = *last;
    Frame *leaf;
    TRY(tree_allocate(tree, NODE_LEAF, &leaf, error));
    node_insert(leaf->data, 0, entry);
    node_set_link(full->data, leaf->page);
    Separator separator = {.left = full->page, .right = leaf->page};
    key_copy_set(&separator.key, entry.key);
    buffer_unpin(tree->pool, full);
    *last = leaf;
    return btree_insert_separator(tree, &place.path, &separator, split_event(&separator), error);
}

/*
 * Reads the source to its end into a tree that passes pin_only_leaf. Each entry must pass
 * check_next_entry, and goes at the end of the last leaf, or starts a new one if there is no room.
 * Leaves nothing pinned.
 */
Status btree_bulk_load(const Tree *tree, EntrySource source, Error *error)
{
    Frame *last;
    TRY(pin_only_leaf(tree, &last, error));
    buffer_mark_dirty(tree->pool, last);
    Cell entry;
    Status status;
    while ((status = source.next(source.context, &entry, error)) == STATUS_OK) {
        status = check_next_entry(last->data, entry, error);
        if (status == STATUS_OK && tree_make_room(tree, last, entry)) {
            node_insert(last->data, node_count(last->data), entry);
        } else if (status == STATUS_OK) {
            status = append_leaf(tree, &last, entry, error);
        }
        if (status != STATUS_OK) {
            break;
        }
        TREE_ANNOUNCE(tree, EVENT_INSERT, .page = last->page, .key = entry.key);
    }
    buffer_unpin(tree->pool, last);
    return status_unless_done(status);
}
