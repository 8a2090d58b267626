/*
 * Making Cormen's B-tree, and searching it.
 */
#include "access/clrs/clrs.h"

enum {
    /* What a key costs an inner node, besides its own bytes. */
    KEY_OVERHEAD = NODE_CELL_OVERHEAD + NODE_CHILD_BYTES
};

int clrs_degree_for(size_t key_bytes)
{
    int keys_that_fit = (int)(NODE_SPACE / (key_bytes + KEY_OVERHEAD));
    return (keys_that_fit + 1) / 2;
}

Tree clrs_open(BufferPool *pool, PageNumber root, int degree)
{
    int max_keys = 2 * degree - 1;
    size_t key_bytes = (size_t)(NODE_SPACE / max_keys - KEY_OVERHEAD);
    return (Tree){
        .pool = pool,
        .root = root,
        .family = CLRS_PAGE_FAMILY,
        .min_keys = degree - 1,
        .max_keys = max_keys,
        .max_key_bytes = key_bytes < NODE_MAX_KEY_BYTES ? key_bytes : NODE_MAX_KEY_BYTES,
    };
}

Status clrs_create(BufferPool *pool, int degree, Tree *tree, Error *error)
{
    if (degree < CLRS_MIN_DEGREE || degree > clrs_degree_for(1)) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "the degree of a B-tree must be from %d to %d", CLRS_MIN_DEGREE,
                    clrs_degree_for(1));
    }
    *tree = clrs_open(pool, NO_PAGE, degree);
    Frame *root;
    TRY(tree_allocate(tree, NODE_LEAF, &root, error));
    tree->root = root->page;
    buffer_unpin(pool, root);
    return STATUS_OK;
}

/*
 * B-TREE-SEARCH: finds the node that holds the key, which stays pinned for the caller, and the
 * key's position in it. It reads no page below that node. If the key is absent it returns
 * STATUS_DONE, and nothing is pinned.
 */
Status clrs_search(const Tree *tree, Bytes key, Frame **node, int *position, Error *error)
{
    TreePath path;
    TRY(tree_pin_root(tree, &path, node, error));
    for (;;) {
        bool found;
        *position = node_search((*node)->data, key, &found);
        if (found) {
            return STATUS_OK;
        }
        if (node_is_leaf((*node)->data)) {
            buffer_unpin(tree->pool, *node);
            return STATUS_DONE;
        }
        TRY(tree_step_down(tree, &path, node, *position, key, error));
    }
}
