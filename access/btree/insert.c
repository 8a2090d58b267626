/*
 * Insertion into a B+ tree: descend to the leaf, and let splits come back up the path.
 */
#include "access/btree/steps.h"

/* Whether the two cells before `position` were the last to arrive, and came in that order. */
static bool continues_run(const uint8_t *node, int position)
{
    if (position < 2 || node_cell_offset(node, position - 1) != node_free_end(node)) {
        return false;
    }
    Bytes newest_value = node_cell(node, position - 1).value;
    return node + node_cell_offset(node, position - 2) == newest_value.data + newest_value.length;
}

/*
 * Where to cut the lineup of a full node and its new cell, which is at `position`.
 *
 * An even cut is best, unless keys are arriving in ascending order: then nothing will ever fill the
 * left half. So the last leaf of the tree keeps all it has when a key goes after its end. Any other
 * node that continues_run is cut just after the new cell, or as near as leaves the left side
 * fitting and two cells from the cut on. (With the new cell alone on the right, descending keys
 * would get a page each.) No cut is to the left of the even one.
 */
static int choose_cut(const Lineup *lineup, const uint8_t *node, int position)
{
    if (lineup->is_leaf && lineup->link == NO_PAGE && position == lineup->count - 1) {
        return position;
    }
    int even = lineup_even_cut(lineup);
    if (continues_run(node, position)) {
        for (int cut = position + 1; cut > even; cut--) {
            if (cut <= lineup->count - 2 && lineup_fits(lineup, 0, cut)) {
                return cut;
            }
        }
    }
    return even;
}

/*
 * Splits a node, leaf or inner, that has no room for `cell` at `position`. Its cells and the new
 * one are shared between it and a new right sibling, at choose_cut. Fills `separator` for the
 * parent, which it does not touch. The node stays pinned, and the sibling does not.
 */
static Status split_node(const Tree *tree, Frame *node, int position, Cell cell,
                         Separator *separator, Error *error)
{
    Lineup lineup;
    lineup_init(&lineup, tree, node->data);
    lineup_add_cells(&lineup, node->data, 0, position);
    lineup_add(&lineup, cell);
    lineup_add_cells(&lineup, node->data, position, node_count(node->data));

    Frame *right;
    TRY(tree_allocate(tree, lineup.is_leaf ? NODE_LEAF : NODE_INNER, &right, error));
    lineup_deal(&lineup, choose_cut(&lineup, node->data, position), node, right, separator);
    buffer_unpin(tree->pool, right);
    return STATUS_OK;
}

/*
 * Like split_node, for the root, which must stay where it is. Its cells first move down to a new
 * child, and that splits. The root goes back on the empty path, as the parent of the two halves.
 */
static Status split_root(const Tree *tree, TreePath *path, Frame *root, int position, Cell cell,
                         Separator *separator, Error *error)
{
    Frame *child;
    TRY(tree_path_push(path, root->page, 0, error));
    TRY(tree_grow(tree, root, &child, error));
    Status status = split_node(tree, child, position, cell, separator, error);
    buffer_unpin(tree->pool, child);
    return status;
}

/*
 * Gives the last node of the path two children, with the separator's key between them, in place of
 * the one child that the path took. The new cell holds the left child, so the pointer after it must
 * become the right one. A node with no room splits, by split_root if it is the root, and so on
 * upward. `cause` is the split or borrow to announce, once its parent and key are filled in. Uses
 * up the path, and leaves nothing pinned.
 */
Status btree_insert_separator(const Tree *tree, TreePath *path, const Separator *separator,
                              Event cause, Error *error)
{
    Frame *parent;
    int position;
    TRY(tree_step_up(tree, path, &parent, &position, error));
    uint8_t child[NODE_CHILD_BYTES];
    Cell cell = cell_with_child(key_copy_bytes(&separator->key), separator->left, child);

    bool has_room = tree_make_room(tree, parent, cell);
    if (has_room) {
        node_insert(parent->data, position, cell);
        node_set_child(parent->data, position + 1, separator->right);
    }
    buffer_mark_dirty(tree->pool, parent);
    cause.parent = parent->page;
    cause.key = cell.key;
    tree_announce(tree, cause);
    if (has_room) {
        buffer_unpin(tree->pool, parent);
        return STATUS_OK;
    }

    Separator above;
    node_set_child(parent->data, position, separator->right);
    Status status = path->length == 0
                        ? split_root(tree, path, parent, position, cell, &above, error)
                        : split_node(tree, parent, position, cell, &above, error);
    buffer_unpin(tree->pool, parent);
    TRY(status);
    return btree_insert_separator(tree, path, &above, split_event(&above), error);
}

/* Puts the entry at its place, splitting the leaf if there is no room. Always unpins the leaf. */
static Status insert_into_leaf(const Tree *tree, LeafPlace *place, Cell entry, Error *error)
{
    Frame *leaf = place->leaf;
    if (tree_make_room(tree, leaf, entry)) {
        node_insert(leaf->data, place->position, entry);
        buffer_mark_dirty(tree->pool, leaf);
        TREE_ANNOUNCE(tree, EVENT_INSERT, .page = leaf->page, .key = entry.key);
        buffer_unpin(tree->pool, leaf);
        return STATUS_OK;
    }

    Separator separator;
    Status status = split_node(tree, leaf, place->position, entry, &separator, error);
    bool went_left = place->position < node_count(leaf->data);
    buffer_unpin(tree->pool, leaf);
    TRY(status);
    TRY(btree_insert_separator(tree, &place->path, &separator, split_event(&separator), error));
    TREE_ANNOUNCE(tree, EVENT_INSERT, .page = went_left ? separator.left : separator.right,
                  .key = entry.key);
    return STATUS_OK;
}

/*
 * Adds an entry whose sizes pass btree_check_sizes. If the key is there already it changes nothing
 * and returns STATUS_DONE. Leaves nothing pinned.
 */
Status btree_insert(const Tree *tree, Bytes key, Bytes value, Error *error)
{
    Cell entry = {key, value};
    LeafPlace place;
    TRY(btree_check_sizes(entry, error));
    TRY(btree_descend(tree, key, &place, error));
    if (place.found) {
        buffer_unpin(tree->pool, place.leaf);
        return STATUS_DONE;
    }
    return insert_into_leaf(tree, &place, entry, error);
}

/*
 * Gives a key a new value, whose size must pass btree_check_sizes; a longer one may split the leaf.
 * Returns STATUS_DONE if the key is absent. Leaves nothing pinned.
 */
Status btree_replace(const Tree *tree, Bytes key, Bytes value, Error *error)
{
    Cell entry = {key, value};
    LeafPlace place;
    TRY(btree_check_sizes(entry, error));
    TRY(btree_descend(tree, key, &place, error));
    if (!place.found) {
        buffer_unpin(tree->pool, place.leaf);
        return STATUS_DONE;
    }
    node_remove(place.leaf->data, place.position);
    buffer_mark_dirty(tree->pool, place.leaf);
    return insert_into_leaf(tree, &place, entry, error);
}
