/*
 * Pinning the nodes of an ordered tree, moving between them, and changing its height.
 */
#include "access/ordered/tree.h"

enum {
    NODE_FRONT_BYTES = 6 * CACHE_LINE_BYTES, /* the header and offsets of a node of short keys */
};

Status tree_allocate(const Tree *tree, uint8_t type, Frame **node, Error *error)
{
    TRY(buffer_allocate(tree->pool, node, error));
    node_init((*node)->data, tree->family | type, NO_PAGE);
    (*node)->verified = true;
    return STATUS_OK;
}

Status tree_free(const Tree *tree, Frame *node, Error *error)
{
    PageNumber page = node->page;
    buffer_unpin(tree->pool, node);
    return buffer_free(tree->pool, page, error);
}

/* Gives up the pin on a node that cannot be right. */
COLD static Status refuse(const Tree *tree, Frame *node, const char *problem, Error *error)
{
    PageNumber page = node->page;
    buffer_unpin(tree->pool, node);
    return FAIL_DAMAGED(error, page, "%s", problem);
}

/*
 * Inner nodes are few and stay in the processor's cache, but a leaf seldom does, and a binary
 * search of it would wait for one cache miss after another. Asking for all of it at once overlaps
 * them.
 */
static ALWAYS_INLINE void prefetch_node(const uint8_t *node)
{
    for (size_t offset = 0; offset < NODE_FRONT_BYTES; offset += CACHE_LINE_BYTES) {
        PREFETCH(node + offset);
    }
    if (node_is_leaf(node)) {
        for (size_t offset = node_free_end(node); offset < PAGE_BYTES; offset += CACHE_LINE_BYTES) {
            PREFETCH(node + offset);
        }
    }
}

Status tree_pin(const Tree *tree, PageNumber page, Frame **node, Error *error)
{
    Frame *frame;
    TRY(buffer_pin(tree->pool, page, &frame, error));
    prefetch_node(frame->data);
    /* The page may have been verified by its true owner, so its kind is tested every time. */
    if (UNLIKELY(!frame->verified || !node_is_of_family(frame->data, tree->family))) {
        const char *problem = node_problem(frame->data, tree->family);
        if (problem != NULL) {
            return refuse(tree, frame, problem, error);
        }
        frame->verified = true;
    }
    if (UNLIKELY(node_count(frame->data) > tree->max_keys)) {
        return refuse(tree, frame, "it has more keys than a node of this tree may", error);
    }
    *node = frame;
    return STATUS_OK;
}

Status tree_pin_root(const Tree *tree, TreePath *path, Frame **root, Error *error)
{
    Frame *frame;
    path->length = 0;
    TRY(tree_pin(tree, tree->root, &frame, error));
    if (UNLIKELY(tree->is_plus && node_is_leaf(frame->data))) {
        return refuse(tree, frame, "the root of a B+ tree is a leaf", error);
    }
    if (UNLIKELY(!tree->is_plus && !node_is_leaf(frame->data) && node_count(frame->data) == 0)) {
        return refuse(tree, frame, "the root has a child but no key", error);
    }
    *root = frame;
    return STATUS_OK;
}

/*
 * The nodes of one level share no keys, so one key shows whether a pointer led to the wrong node.
 * The middle one costs nothing to fetch: a binary search is about to start with it.
 */
static bool child_belongs(const uint8_t *parent, int position, const uint8_t *child)
{
    Bytes key = node_key(child, node_count(child) / 2);
    return (position == 0 || bytes_compare(node_key(parent, position - 1), key) <= 0) &&
           (position == node_count(parent) || bytes_compare(key, node_key(parent, position)) < 0);
}

/* What is wrong with the node as this child of this parent, or NULL. */
static const char *child_problem(const Tree *tree, const uint8_t *parent, int position,
                                 const uint8_t *child)
{
    if (UNLIKELY(node_count(parent) == 0)) {
        bool is_only_leaf = node_is_leaf(child) && node_link(child) == NO_PAGE;
        return is_only_leaf ? NULL : "is an only child, but not the only leaf";
    }
    if (UNLIKELY(node_count(child) < tree->min_keys)) {
        return "has too few keys";
    }
    if (UNLIKELY(!child_belongs(parent, position, child))) {
        return "has keys that belong elsewhere";
    }
    if (tree->is_plus && node_is_leaf(child) && position < node_count(parent) &&
        UNLIKELY(node_link(child) != node_child(parent, position + 1))) {
        return "does not link to the next child";
    }
    return NULL;
}

Status tree_pin_child(const Tree *tree, const Frame *parent, int position, Frame **child,
                      Error *error)
{
    PageNumber page = node_child(parent->data, position);
    if (UNLIKELY(page == NO_PAGE || page == parent->page || page == tree->root)) {
        return FAIL_DAMAGED(error, parent->page, "page %u cannot be its child", page);
    }
    Frame *frame;
    TRY(tree_pin(tree, page, &frame, error));
    const char *problem = child_problem(tree, parent->data, position, frame->data);
    if (UNLIKELY(problem != NULL)) {
        buffer_unpin(tree->pool, frame);
        return FAIL_DAMAGED(error, parent->page, "its child, page %u, %s", page, problem);
    }
    *child = frame;
    return STATUS_OK;
}

Status tree_pin_sibling(const Tree *tree, const Frame *parent, int position, const Frame *child,
                        Frame **sibling, Error *error)
{
    Frame *frame;
    TRY(tree_pin_child(tree, parent, position, &frame, error));
    if (UNLIKELY(frame == child || page_kind(frame->data) != page_kind(child->data))) {
        buffer_unpin(tree->pool, frame);
        return FAIL_DAMAGED(error, parent->page, "its child %u has no fit sibling", child->page);
    }
    *sibling = frame;
    return STATUS_OK;
}

static Status fail_too_deep(PageNumber page, Error *error)
{
    return FAIL_DAMAGED(error, page, "it lies deeper than any tree can be");
}

Status tree_path_push(TreePath *path, PageNumber page, int position, Error *error)
{
    if (UNLIKELY(path->length == TREE_MAX_HEIGHT)) {
        return fail_too_deep(page, error);
    }
    path->steps[path->length++] = (TreeStep){page, position};
    return STATUS_OK;
}

Status tree_step_down(const Tree *tree, TreePath *path, Frame **node, int position, Bytes key,
                      Error *error)
{
    Frame *parent = *node;
    *node = NULL;
    TREE_ANNOUNCE(tree, EVENT_DESCEND, .page = parent->page,
                  .other = node_child(parent->data, position), .key = key);
    Status status = tree_path_push(path, parent->page, position, error);
    if (status == STATUS_OK) {
        status = tree_pin_child(tree, parent, position, node, error);
    }
    buffer_unpin(tree->pool, parent);
    return status;
}

Status tree_step_up(const Tree *tree, TreePath *path, Frame **parent, int *position, Error *error)
{
    TreeStep step = path->steps[--path->length];
    Frame *frame;
    TRY(tree_pin(tree, step.page, &frame, error));
    /* Only if the node is also its own descendant can a change below have altered it. */
    if (UNLIKELY(node_is_leaf(frame->data) || step.position > node_count(frame->data))) {
        return refuse(tree, frame, "it has two places in its tree", error);
    }
    *parent = frame;
    *position = step.position;
    return STATUS_OK;
}

Status tree_grow(const Tree *tree, Frame *root, Frame **child, Error *error)
{
    TRY(tree_allocate(tree, NODE_INNER, child, error));
    memcpy((*child)->data, root->data, PAGE_USABLE_BYTES);
    node_init(root->data, tree->family | NODE_INNER, (*child)->page);
    buffer_mark_dirty(tree->pool, root);
    TREE_ANNOUNCE(tree, EVENT_NEW_ROOT, .page = root->page, .other = (*child)->page);
    return STATUS_OK;
}

Status tree_shrink(const Tree *tree, Frame *root, Frame *child, Error *error)
{
    memcpy(root->data, child->data, PAGE_USABLE_BYTES);
    buffer_mark_dirty(tree->pool, root);
    TREE_ANNOUNCE(tree, EVENT_SHRINK, .page = root->page, .other = child->page);
    return tree_free(tree, child, error);
}

/* A node is freed before its children, so a second pointer to it finds a free page and fails. */
static Status destroy_subtree(const Tree *tree, PageNumber page, int depth, Error *error)
{
    if (depth > TREE_MAX_HEIGHT) {
        return fail_too_deep(page, error);
    }
    TRY(interrupt_check(&tree->pool->interrupt, error));
    Frame *node;
    TRY(tree_pin(tree, page, &node, error));
    PageNumber children[NODE_MAX_CELLS + 1];
    int child_count = node_is_leaf(node->data) ? 0 : node_count(node->data) + 1;
    for (int i = 0; i < child_count; i++) {
        children[i] = node_child(node->data, i);
    }
    TRY(tree_free(tree, node, error));
    for (int i = 0; i < child_count; i++) {
        TRY(destroy_subtree(tree, children[i], depth + 1, error));
    }
    return STATUS_OK;
}

Status tree_destroy(const Tree *tree, Error *error)
{
    return destroy_subtree(tree, tree->root, 0, error);
}
