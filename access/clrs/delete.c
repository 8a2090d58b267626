/*
 * Deletion from Cormen's B-tree, with the book's numbers for its cases.
 *
 * The descent enters a node, the root aside, only once it has t keys: one more than it must. So a
 * key can always be taken from it, and nothing has to be mended on the way back.
 */
#include "access/clrs/steps.h"

typedef enum Side {
    SIDE_LEFT,
    SIDE_RIGHT,
} Side;

static bool can_spare_key(const Tree *tree, const Frame *node)
{
    return node_count(node->data) >= clrs_degree(tree);
}

/* Case 1: takes the key at `position` from a leaf. */
static void delete_from_leaf(const Tree *tree, Frame *leaf, int position, Bytes key)
{
    clrs_take_key(tree, leaf, position);
    TREE_ANNOUNCE(tree, EVENT_DELETE, .page = leaf->page, .key = key);
}

/*
 * Cases 2c and 3b: `left` and `right` have t - 1 keys each, and lie on the two sides of the
 * parent's key at `position`. That key and all of `right` join `left`, which takes the place of
 * both in the parent. Always unpins `right`, and frees it.
 */
static Status merge_children(const Tree *tree, Frame *parent, int position, Frame *left,
                             Frame *right, Error *error)
{
    int end = node_count(left->data);
    Status status = clrs_put_key(tree, left, end, node_key(parent->data, position),
                                 clrs_child(left, end), error);
    if (status == STATUS_OK) {
        status = clrs_append_keys(tree, left, right, 0, error);
    }
    if (status != STATUS_OK) {
        buffer_unpin(tree->pool, right);
        return status;
    }
    clrs_take_key(tree, parent, position);
    clrs_set_child(tree, parent, position, left->page);
    TREE_ANNOUNCE(tree, EVENT_MERGE, .page = left->page, .other = right->page,
                  .parent = parent->page);
    return tree_free(tree, right, error);
}

/*
 * Case 3a, for the child at `position`: the parent's key to its left comes down into it, and the
 * sibling's last key goes up in its place. The sibling's last child moves over. No pin changes.
 */
static Status borrow_from_left(const Tree *tree, Frame *parent, int position, Frame *child,
                               Frame *sibling, Error *error)
{
    int last = node_count(sibling->data) - 1;
    TRY(clrs_put_key(tree, child, 0, node_key(parent->data, position - 1),
                     clrs_child(sibling, last + 1), error));
    TRY(clrs_replace_key(tree, parent, position - 1, node_key(sibling->data, last), error));
    clrs_set_child(tree, sibling, last + 1, clrs_child(sibling, last));
    clrs_take_key(tree, sibling, last);
    TREE_ANNOUNCE(tree, EVENT_BORROW, .page = child->page, .other = sibling->page,
                  .parent = parent->page, .key = node_key(parent->data, position - 1));
    return STATUS_OK;
}

/* Case 3a: the mirror image of borrow_from_left. */
static Status borrow_from_right(const Tree *tree, Frame *parent, int position, Frame *child,
                                Frame *sibling, Error *error)
{
    int end = node_count(child->data);
    TRY(clrs_put_key(tree, child, end, node_key(parent->data, position), clrs_child(child, end),
                     error));
    clrs_set_child(tree, child, end + 1, clrs_child(sibling, 0));
    TRY(clrs_replace_key(tree, parent, position, node_key(sibling->data, 0), error));
    clrs_take_key(tree, sibling, 0);
    TREE_ANNOUNCE(tree, EVENT_BORROW, .page = child->page, .other = sibling->page,
                  .parent = parent->page, .key = node_key(parent->data, position));
    return STATUS_OK;
}

/*
 * Case 3: gives *child, which is at `position` and has t - 1 keys, at least one more. It borrows
 * from the left sibling, or else from the right one. If neither can spare a key it merges with the
 * right sibling, or with the left one if it is the last child, and then that becomes *child.
 * Whatever it returns, the parent and *child are pinned, and nothing else.
 */
static Status fill_child(const Tree *tree, Frame *parent, int position, Frame **child, Error *error)
{
    Frame *sibling;
    if (position > 0) {
        TRY(tree_pin_sibling(tree, parent, position - 1, *child, &sibling, error));
        if (can_spare_key(tree, sibling)) {
            Status status = borrow_from_left(tree, parent, position, *child, sibling, error);
            buffer_unpin(tree->pool, sibling);
            return status;
        }
        if (position == node_count(parent->data)) {
            Frame *right = *child;
            *child = sibling;
            return merge_children(tree, parent, position - 1, sibling, right, error);
        }
        buffer_unpin(tree->pool, sibling);
    }
    TRY(tree_pin_sibling(tree, parent, position + 1, *child, &sibling, error));
    if (!can_spare_key(tree, sibling)) {
        return merge_children(tree, parent, position, *child, sibling, error);
    }
    Status status = borrow_from_right(tree, parent, position, *child, sibling, error);
    buffer_unpin(tree->pool, sibling);
    return status;
}

/*
 * Goes on from *node to its pinned child, on the way to `key`. If a merge has taken the root's last
 * key, the tree shrinks instead, and *node stays the root. Either way *node is the one pinned node.
 */
static Status enter_child(const Tree *tree, TreePath *path, Frame **node, Frame *child, Bytes key,
                          Error *error)
{
    if (node_count((*node)->data) == 0) {
        return tree_shrink(tree, *node, child, error);
    }
    return clrs_move_down(tree, path, node, child, key, error);
}

/*
 * Enters the child at `position`, having filled it if it cannot spare a key. Whatever it returns,
 * *node is the one pinned node.
 */
static Status descend(const Tree *tree, TreePath *path, Frame **node, int position, Bytes key,
                      Error *error)
{
    Frame *child;
    TRY(tree_pin_child(tree, *node, position, &child, error));
    if (!can_spare_key(tree, child) &&
        fill_child(tree, *node, position, &child, error) != STATUS_OK) {
        buffer_unpin(tree->pool, child);
        return STATUS_ERROR;
    }
    return enter_child(tree, path, node, child, key, error);
}

/*
 * Cases 2a and 2b: replaces the key at `position` in `node` by its neighbour on one side. That is
 * the predecessor, the rightmost key under the left child, or the successor, the leftmost under the
 * right child. `child` is the child on that side, and can spare a key. The neighbour is found and
 * deleted in one descent. Always unpins `child`; `node` stays pinned.
 */
static Status replace_by_neighbour(const Tree *tree, TreePath *path, Frame *node, int position,
                                   Frame *child, Side side, Error *error)
{
    TREE_ANNOUNCE(tree, EVENT_DESCEND, .page = node->page, .other = child->page);
    Status status = STATUS_OK;
    while (status == STATUS_OK && !node_is_leaf(child->data)) {
        int edge = side == SIDE_LEFT ? node_count(child->data) : 0;
        status = descend(tree, path, &child, edge, (Bytes){0}, error);
    }
    KeyCopy neighbour;
    PageNumber leaf = child->page;
    if (status == STATUS_OK) {
        int edge = side == SIDE_LEFT ? node_count(child->data) - 1 : 0;
        key_copy_set(&neighbour, node_key(child->data, edge));
        delete_from_leaf(tree, child, edge, key_copy_bytes(&neighbour));
    }
    buffer_unpin(tree->pool, child);
    TRY(status);
    TRY(clrs_replace_key(tree, node, position, key_copy_bytes(&neighbour), error));
    TREE_ANNOUNCE(tree, EVENT_REPLACE, .page = node->page, .other = leaf,
                  .key = key_copy_bytes(&neighbour));
    return STATUS_OK;
}

/*
 * Case 2: the key is at `position` in the inner *node. If the child to its left can spare a key, or
 * else the child to its right, a neighbour takes its place and *deleted is set. If not, the two
 * merge around the key and the descent goes on there. Whatever it returns, *node is the one pinned
 * node.
 */
static Status delete_from_inner(const Tree *tree, TreePath *path, Frame **node, int position,
                                Bytes key, bool *deleted, Error *error)
{
    Frame *left;
    TRY(tree_pin_child(tree, *node, position, &left, error));
    if (can_spare_key(tree, left)) {
        *deleted = true;
        return replace_by_neighbour(tree, path, *node, position, left, SIDE_LEFT, error);
    }
    Frame *right;
    Status status = tree_pin_sibling(tree, *node, position + 1, left, &right, error);
    if (status == STATUS_OK && can_spare_key(tree, right)) {
        *deleted = true;
        buffer_unpin(tree->pool, left);
        return replace_by_neighbour(tree, path, *node, position, right, SIDE_RIGHT, error);
    }
    if (status == STATUS_OK) {
        status = merge_children(tree, *node, position, left, right, error);
    }
    if (status != STATUS_OK) {
        buffer_unpin(tree->pool, left);
        return status;
    }
    return enter_child(tree, path, node, left, key, error);
}

/*
 * B-TREE-DELETE: from the root down, each node either holds the key (cases 1 and 2) or has a child
 * to descend to (case 3). Returns STATUS_DONE if the key is absent, though nodes on the way may
 * have borrowed or merged. Leaves no pin.
 */
Status clrs_delete(const Tree *tree, Bytes key, Error *error)
{
    TreePath path;
    Frame *node;
    TRY(tree_pin_root(tree, &path, &node, error));
    Status status = STATUS_OK;
    bool deleted = false;
    while (status == STATUS_OK && !deleted) {
        bool found;
        int position = node_search(node->data, key, &found);
        if (!node_is_leaf(node->data)) {
            status = found ? delete_from_inner(tree, &path, &node, position, key, &deleted, error)
                           : descend(tree, &path, &node, position, key, error);
        } else if (found) {
            delete_from_leaf(tree, node, position, key);
            deleted = true;
        } else {
            status = STATUS_DONE;
        }
    }
    buffer_unpin(tree->pool, node);
    return status;
}
