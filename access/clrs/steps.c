/*
 * The small steps that the book's procedures are written in. steps.h describes them.
 */
#include "access/clrs/steps.h"

void clrs_set_child(const Tree *tree, Frame *node, int position, PageNumber child)
{
    if (!node_is_leaf(node->data)) {
        node_set_child(node->data, position, child);
        buffer_mark_dirty(tree->pool, node);
    }
}

Status clrs_put_key(const Tree *tree, Frame *node, int position, Bytes key, PageNumber left_child,
                    Error *error)
{
    uint8_t child[NODE_CHILD_BYTES];
    Cell cell =
        node_is_leaf(node->data) ? (Cell){.key = key} : cell_with_child(key, left_child, child);
    if (!tree_make_room(tree, node, cell)) {
        return FAIL_DAMAGED(error, node->page, "its keys are too long for degree %d",
                            clrs_degree(tree));
    }
    node_insert(node->data, position, cell);
    buffer_mark_dirty(tree->pool, node);
    return STATUS_OK;
}

void clrs_take_key(const Tree *tree, Frame *node, int position)
{
    node_remove(node->data, position);
    buffer_mark_dirty(tree->pool, node);
}

Status clrs_replace_key(const Tree *tree, Frame *node, int position, Bytes key, Error *error)
{
    /* Only a node that is its own descendant can lose keys while the work goes on below it. */
    if (position >= node_count(node->data)) {
        return FAIL_DAMAGED(error, node->page, "it has two places in its tree");
    }
    PageNumber left_child = clrs_child(node, position);
    clrs_take_key(tree, node, position);
    return clrs_put_key(tree, node, position, key, left_child, error);
}

Status clrs_append_keys(const Tree *tree, Frame *node, const Frame *source, int first, Error *error)
{
    int end = node_count(source->data);
    for (int i = first; i < end; i++) {
        TRY(clrs_put_key(tree, node, node_count(node->data), node_key(source->data, i),
                         clrs_child(source, i), error));
    }
    clrs_set_child(tree, node, node_count(node->data), clrs_child(source, end));
    return STATUS_OK;
}

Status clrs_move_down(const Tree *tree, TreePath *path, Frame **node, Frame *child, Bytes key,
                      Error *error)
{
    PageNumber page = (*node)->page;
    TREE_ANNOUNCE(tree, EVENT_DESCEND, .page = page, .other = child->page, .key = key);
    buffer_unpin(tree->pool, *node);
    *node = child;
    return tree_path_push(path, page, 0, error);
}

Status clrs_check_key(const Tree *tree, Bytes key, Error *error)
{
    if (key.length <= tree->max_key_bytes) {
        return STATUS_OK;
    }
    error_set(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED,
              "key of %zu bytes is too long for a B-tree of degree %d, whose maximum is %zu",
              key.length, clrs_degree(tree), tree->max_key_bytes);
    if (key.length <= NODE_MAX_KEY_BYTES) {
        error_hint(error, "A degree of %d or less would take it.", clrs_degree_for(key.length));
    }
    return STATUS_ERROR;
}
