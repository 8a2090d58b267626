/*
 * Choosing the nodes and keys that a drawing shows.
 */
#include "tools/inspect/outline.h"

#include "tools/inspect/escape.h"

enum {
    MOST_KEYS_IN_SUMMARY = 8,
    FIRST_KEYS_SHOWN = 2,
    ABRIDGED_CELLS = FIRST_KEYS_SHOWN + 2, /* then an ellipsis and the last key */
};

static const char ellipsis[] = "…";

/* NULL if memory ran out. */
static const char *keep_text(Outline *outline, const char *text, bool whole)
{
    int columns = outline->limits.key_columns;
    if (whole || escape_width(text) <= columns) {
        return arena_copy(&outline->arena, text, strlen(text));
    }
    size_t length = escape_prefix(text, columns - 1);
    char *cut = arena_allocate(&outline->arena, length + sizeof ellipsis);
    if (cut != NULL) {
        memcpy(cut, text, length);
        memcpy(cut + length, ellipsis, sizeof ellipsis);
    }
    return cut;
}

static Status choose_cells(Outline *outline, const TreeNode *source, OutlineNode *node,
                           Error *error)
{
    const NodeView *view = &source->view;
    bool whole = source->level == 0 && outline->tree->top_was_named;
    int most_keys = outline->summarised ? MOST_KEYS_IN_SUMMARY : outline->limits.keys;
    node->abridged = !whole && view->key_count > most_keys;
    node->cell_count = node->abridged ? ABRIDGED_CELLS : view->key_count;
    node->cells =
        arena_allocate_zeroed(&outline->arena, (size_t)node->cell_count + 1, sizeof *node->cells);
    if (node->cells == NULL) {
        return error_out_of_memory(error);
    }
    for (int i = 0; i < node->cell_count; i++) {
        int key = i == node->cell_count - 1 ? view->key_count - 1 : i;
        bool is_ellipsis = node->abridged && i == FIRST_KEYS_SHOWN;
        node->cells[i] = is_ellipsis ? ellipsis : keep_text(outline, view->keys[key].text, whole);
        if (node->cells[i] == NULL) {
            return error_out_of_memory(error);
        }
    }
    return STATUS_OK;
}

/* A summary keeps three children of the top, two of each of those, and then one of each. */
static bool shows_child(const Outline *outline, const TreeNode *parent, int position,
                        bool keeps_left)
{
    const Tree *tree = outline->tree;
    PageNumber page = parent->view.children[position];
    if (!outline->summarised || (page < tree->page_count && tree->places[page].leads_to_finding)) {
        return true;
    }
    bool is_first = position == 0;
    bool is_last = position == parent->view.child_count - 1;
    if (parent->level >= 2) {
        return keeps_left ? is_first : is_last;
    }
    return is_first || is_last || (parent->level == 0 && position == 1);
}

static Status add_node(Outline *outline, const TreeNode *source, OutlineNode *node, Error *error);

static Status add_child(Outline *outline, const TreeNode *parent, OutlineNode *branch, Error *error)
{
    if (node_has_key_for_each_child(&parent->view)) {
        branch->bounds = keep_text(outline, parent->view.keys[branch->position].text, false);
        if (branch->bounds == NULL) {
            return error_out_of_memory(error);
        }
    }
    Arena arena = {0};
    TreeNode child;
    Status status = tree_read_child(outline->tree, parent, branch->position, &arena, &child, error);
    if (status == STATUS_OK) {
        status = add_node(outline, &child, branch, error);
    }
    arena_free(&arena);
    return status;
}

static Status add_branches(Outline *outline, const TreeNode *source, OutlineNode *node,
                           Error *error)
{
    OutlineNode *branch = NULL;
    for (int i = 0; i < node->child_count; i++) {
        bool shown = shows_child(outline, source, i, node->position == 0);
        if (!shown && branch != NULL && branch->gap > 0) {
            branch->gap++;
            continue;
        }
        node->branches = arena_grow_array(&outline->arena, node->branches,
                                          (size_t)node->branch_count, sizeof *node->branches);
        if (node->branches == NULL) {
            return error_out_of_memory(error);
        }
        branch = &node->branches[node->branch_count++];
        *branch = (OutlineNode){.gap = shown ? 0 : 1, .position = i, .level = node->level + 1};
        if (shown) {
            TRY(add_child(outline, source, branch, error));
        }
    }
    return STATUS_OK;
}

static Status add_node(Outline *outline, const TreeNode *source, OutlineNode *node, Error *error)
{
    const NodeView *view = &source->view;
    node->page = source->page;
    node->is_leaf = view->is_leaf;
    node->key_count = view->key_count;
    node->child_count = view->child_count;
    node->used_bytes = view->used_bytes;
    node->right_sibling = view->right_sibling;
    node->has_key_for_each_child = node_has_key_for_each_child(view);
    node->faulty = source->faulty;
    if (source->failure != NULL) {
        node->failure = keep_text(outline, source->failure, true);
        return node->failure != NULL ? STATUS_OK : error_out_of_memory(error);
    }
    TRY(choose_cells(outline, source, node, error));
    if (!tree_shows_level(outline->tree, node->level + 1)) {
        return STATUS_OK;
    }
    return add_branches(outline, source, node, error);
}

Status outline_make(Outline *outline, const Tree *tree, OutlineLimits limits, Error *error)
{
    uint64_t nodes = 0;
    for (int level = 0; level < tree->level_count; level++) {
        nodes += tree->levels[level].nodes;
    }
    *outline = (Outline){
        .tree = tree,
        .limits = limits,
        .summarised = tree->depth == TREE_ALL_LEVELS && nodes > limits.nodes,
    };
    TreeNode top;
    TRY(tree_read_top(tree, &outline->arena, &top, error));
    return add_node(outline, &top, &outline->top, error);
}

void outline_free(Outline *outline)
{
    arena_free(&outline->arena);
}
