/*
 * The life of a whole tree: its shape, its making and its end.
 */
#include "access/rtree/node.h"

Status rtree_validate_shape(RtreeShape shape, Error *error)
{
    if (shape.dimensions < 1 || shape.dimensions > RTREE_MAX_DIMENSIONS) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "an R-tree has 1 to %d dimensions, not %d", RTREE_MAX_DIMENSIONS,
                    shape.dimensions);
    }
    if (shape.capacity != 0 && shape.capacity < RTREE_MIN_CAPACITY) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "the capacity of an R-tree is at least %d, not %d", RTREE_MIN_CAPACITY,
                    shape.capacity);
    }
    return STATUS_OK;
}

static int capacity_of(RtreeShape shape, uint8_t kind)
{
    int fits = rtree_entries_per_page(kind, shape.dimensions);
    return shape.capacity > 0 && shape.capacity < fits ? shape.capacity : fits;
}

Rtree rtree_open(BufferPool *pool, PageNumber root, RtreeShape shape)
{
    return (Rtree){
        .pool = pool,
        .root = root,
        .dimensions = shape.dimensions,
        .of_points = shape.of_points,
        .leaf_capacity =
            capacity_of(shape, shape.of_points ? RTREE_KIND_POINT_LEAF : RTREE_KIND_BOX_LEAF),
        .inner_capacity = capacity_of(shape, RTREE_KIND_INNER),
    };
}

Status rtree_create(BufferPool *pool, RtreeShape shape, Rtree *tree, Error *error)
{
    TRY(rtree_validate_shape(shape, error));
    *tree = rtree_open(pool, NO_PAGE, shape);
    RtreeNode root;
    TRY(rtree_allocate(tree, 0, &root, error));
    tree->root = root.page;
    rtree_unpin(tree, &root);
    return STATUS_OK;
}

static Status destroy_subtree(const Rtree *tree, PageNumber page, int level, Error *error)
{
    TRY(interrupt_check(&tree->pool->interrupt, error));
    RtreeNode node;
    TRY(rtree_pin(tree, page, level, &node, error));
    PageNumber children[RTREE_MAX_CAPACITY];
    int child_count = node.level == 0 ? 0 : node.count;
    for (int slot = 0; slot < child_count; slot++) {
        children[slot] = node_child(&node, slot);
    }
    rtree_unpin(tree, &node);

    for (int slot = 0; slot < child_count; slot++) {
        TRY(destroy_subtree(tree, children[slot], node.level - 1, error));
    }
    return buffer_free(tree->pool, page, error);
}

Status rtree_destroy(const Rtree *tree, Error *error)
{
    return destroy_subtree(tree, tree->root, RTREE_ROOT_LEVEL, error);
}
