/*
 * A tree as JSON, which is its root node: {"page": 7, "keys": ["10", "20"], "children": [...]}.
 *
 * It is meant for programs, so nothing is summarised, and it streams. A node at the last level
 * asked for has "child_pages" in place of "children", and a broken node has "problems".
 */
#include "tools/inspect/escape.h"
#include "tools/inspect/tree.h"

static void write_problems(const Tree *tree, const TreeNode *node, FILE *out)
{
    const char *separator = "";
    fputs(", \"problems\": [", out);
    if (node->failure != NULL) {
        escape_json(out, node->failure);
    }
    for (int i = 0; node->failure == NULL && i < tree_findings_kept(tree); i++) {
        if (tree->findings[i].page == node->page) {
            fputs(separator, out);
            escape_json(out, tree->findings[i].problem);
            separator = ", ";
        }
    }
    fputs("]", out);
}

static Status write_node(const Tree *tree, const TreeNode *node, FILE *out, Error *error);

static Status write_children(const Tree *tree, const TreeNode *node, FILE *out, Error *error)
{
    Arena arena = {0};
    Status status = STATUS_OK;
    fputs(", \"children\": [", out);
    for (int i = 0; status == STATUS_OK && i < node->view.child_count; i++) {
        TreeNode child;
        arena_reset(&arena);
        status = tree_read_child(tree, node, i, &arena, &child, error);
        if (status == STATUS_OK) {
            fprintf(out, "%s\n%*s", i > 0 ? "," : "", 2 * child.level, "");
            status = write_node(tree, &child, out, error);
        }
    }
    fputs("]", out);
    arena_free(&arena);
    return status;
}

static Status write_node(const Tree *tree, const TreeNode *node, FILE *out, Error *error)
{
    const NodeView *view = &node->view;
    fprintf(out, "{\"page\": %u, \"keys\": [", node->page);
    for (int i = 0; i < view->key_count; i++) {
        fputs(i > 0 ? ", " : "", out);
        escape_json(out, view->keys[i].text);
    }
    fputs("]", out);
    if (node->faulty) {
        write_problems(tree, node, out);
    }
    if (view->child_count > 0 && tree_shows_level(tree, node->level + 1)) {
        TRY(write_children(tree, node, out, error));
    } else if (view->child_count > 0) {
        fputs(", \"child_pages\": [", out);
        for (int i = 0; i < view->child_count; i++) {
            fprintf(out, "%s%u", i > 0 ? ", " : "", view->children[i]);
        }
        fputs("]", out);
    }
    fputs("}", out);
    return STATUS_OK;
}

Status tree_write_json(const Tree *tree, FILE *out, Error *error)
{
    Arena arena = {0};
    TreeNode top;
    Status status = tree_read_top(tree, &arena, &top, error);
    if (status == STATUS_OK) {
        status = write_node(tree, &top, out, error);
        fputs("\n", out);
    }
    arena_free(&arena);
    return status;
}
