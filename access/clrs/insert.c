/*
 * Insertion into Cormen's B-tree. Each full node is split on the way down, so the parent of a node
 * that splits always has room.
 */
#include "access/clrs/steps.h"

static bool is_full(const Tree *tree, const Frame *node)
{
    return node_count(node->data) == tree->max_keys;
}

/*
 * B-TREE-SPLIT-CHILD: `child` is full, and is at `position` in `parent`, which is not. Its last
 * t - 1 keys go to a new right sibling, and its median moves up. Parent and child stay pinned.
 *
 *       [.. N W ..]                  [.. N S W ..]
 *            |               ->           /   \
 *     [P Q R S T U V]               [P Q R]   [T U V]
 */
static Status split_child(const Tree *tree, Frame *parent, int position, Frame *child, Error *error)
{
    int median = clrs_degree(tree) - 1;
    Frame *sibling;
    TRY(tree_allocate(tree, node_is_leaf(child->data) ? NODE_LEAF : NODE_INNER, &sibling, error));
    PageNumber sibling_page = sibling->page;
    Status status = clrs_append_keys(tree, sibling, child, median + 1, error);
    buffer_unpin(tree->pool, sibling);
    TRY(status);

    TRY(clrs_put_key(tree, parent, position, node_key(child->data, median), child->page, error));
    clrs_set_child(tree, parent, position + 1, sibling_page);

    PageNumber last_child = clrs_child(child, median);
    node_truncate(child->data, median);
    clrs_set_child(tree, child, median, last_child);
    buffer_mark_dirty(tree->pool, child);
    TREE_ANNOUNCE(tree, EVENT_SPLIT, .page = child->page, .other = sibling_page,
                  .parent = parent->page, .key = node_key(parent->data, position));
    return STATUS_OK;
}

/*
 * B-TREE-SPLIT-ROOT. The book makes a new root above the full one. Ours must stay where it is, so
 * tree_grow moves its keys down to a new child, which then splits. The root stays pinned.
 */
static Status split_root(const Tree *tree, Frame *root, Error *error)
{
    Frame *child;
    TRY(tree_grow(tree, root, &child, error));
    Status status = split_child(tree, root, 0, child, error);
    buffer_unpin(tree->pool, child);
    return status;
}

/*
 * B-TREE-INSERT-NONFULL: takes the key down from *node, which is not full, to a leaf. A full child
 * is split before it is entered, and the node is then searched again, since it has a new key.
 * Returns STATUS_DONE if it meets the key. Whatever it returns, *node is the one pinned node.
 */
static Status insert_nonfull(const Tree *tree, TreePath *path, Frame **node, Bytes key,
                             Error *error)
{
    for (;;) {
        bool found;
        int position = node_search((*node)->data, key, &found);
        if (found) {
            return STATUS_DONE;
        }
        if (node_is_leaf((*node)->data)) {
            TRY(clrs_put_key(tree, *node, position, key, NO_PAGE, error));
            TREE_ANNOUNCE(tree, EVENT_INSERT, .page = (*node)->page, .key = key);
            return STATUS_OK;
        }
        Frame *child;
        TRY(tree_pin_child(tree, *node, position, &child, error));
        if (is_full(tree, child)) {
            Status status = split_child(tree, *node, position, child, error);
            buffer_unpin(tree->pool, child);
            TRY(status);
        } else {
            TRY(clrs_move_down(tree, path, node, child, key, error));
        }
    }
}

/*
 * B-TREE-INSERT: adds a key that passes clrs_check_key, first splitting the root if it is full.
 * Returns STATUS_DONE if the key is there, though nodes above it may have split. Leaves no pin.
 */
Status clrs_insert(const Tree *tree, Bytes key, Error *error)
{
    TRY(clrs_check_key(tree, key, error));
    TreePath path;
    Frame *node;
    TRY(tree_pin_root(tree, &path, &node, error));
    Status status = is_full(tree, node) ? split_root(tree, node, error) : STATUS_OK;
    if (status == STATUS_OK) {
        status = insert_nonfull(tree, &path, &node, key, error);
    }
    buffer_unpin(tree->pool, node);
    return status;
}
