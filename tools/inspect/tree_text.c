/*
 * A tree as text, a line to a node:
 *
 *     page 4 [30]  1 key, 28 bytes
 *     ├─ leaf 5 [10 | 20]  2 keys, 43 bytes, next 6
 *     └─ leaf 6 [30 | 40 | 50]  3 keys, 60 bytes
 */
#include <inttypes.h>

#include "tools/inspect/draw.h"
#include "tools/inspect/escape.h"
#include "tools/inspect/outline.h"

static const OutlineLimits text_limits = {.nodes = 200, .keys = 24, .key_columns = 64};

/* The chain of a line's ancestors, which decides the rules drawn before it. */
typedef struct Margin {
    const struct Margin *outer;
    bool is_last;
} Margin;

static void write_margin(const Margin *margin, FILE *out)
{
    if (margin != NULL) {
        write_margin(margin->outer, out);
        fputs(margin->is_last ? "   " : "│  ", out);
    }
}

static void write_contents(const OutlineNode *node, FILE *out)
{
    /* Boxes are shown beside the children that they bound, when those are drawn. */
    if (!node->has_key_for_each_child || node->branch_count == 0) {
        fputs(" [", out);
        for (int i = 0; i < node->cell_count; i++) {
            fputs(i > 0 ? " | " : "", out);
            escape_plain(out, node->cells[i]);
        }
        fputs("]", out);
    }
    fprintf(out, "  %d key%s, %zu bytes", node->key_count, plural((uint64_t)node->key_count),
            node->used_bytes);
    if (node->right_sibling != NO_PAGE) {
        fprintf(out, ", next %u", node->right_sibling);
    }
    if (node->child_count > 0 && node->branch_count == 0) {
        fprintf(out, ", %d %s", node->child_count, node->child_count == 1 ? "child" : "children");
    }
}

static void write_problem(const char *problem, const Margin *margin, FILE *out)
{
    write_margin(margin, out);
    fputs("!! ", out);
    escape_plain(out, problem);
    fputs("\n", out);
}

static void write_node(const Tree *tree, const OutlineNode *node, const Margin *margin, FILE *out)
{
    if (margin != NULL) {
        write_margin(margin->outer, out);
        fputs(margin->is_last ? "└─ " : "├─ ", out);
    }
    if (node->gap > 0) {
        fprintf(out, "… %d more\n", node->gap);
        return;
    }
    fprintf(out, "%s %u", outline_noun(node), node->page);
    if (node->bounds != NULL) {
        fputs(" in ", out);
        escape_plain(out, node->bounds);
    }
    if (node->failure == NULL) {
        write_contents(node, out);
    }
    fputs(node->faulty ? "  <-- BROKEN\n" : "\n", out);
    if (node->failure != NULL) {
        write_problem(node->failure, margin, out);
    }
    for (int i = 0; node->faulty && node->failure == NULL && i < tree_findings_kept(tree); i++) {
        if (tree->findings[i].page == node->page) {
            write_problem(tree->findings[i].problem, margin, out);
        }
    }
    for (int i = 0; i < node->branch_count; i++) {
        Margin inner = {margin, i == node->branch_count - 1};
        write_node(tree, &node->branches[i], &inner, out);
    }
}

static void write_levels(const Tree *tree, FILE *out)
{
    fprintf(out, "\n%5s %10s %12s %5s\n", "level", "pages", "keys", "fill");
    for (int i = 0; i < tree->level_count; i++) {
        const TreeLevel *level = &tree->levels[i];
        fprintf(out, "%5d %10" PRIu64 " %12" PRIu64 " %4.0f%%\n", i + 1, level->nodes, level->keys,
                100.0 * (double)level->used_bytes / ((double)level->nodes * PAGE_USABLE_BYTES));
    }
    fputs("\nThis is a summary. --depth N shows N levels whole; --page N starts at page N.\n", out);
}

/* Some findings are about pages that are not drawn, so all are listed again. */
static void write_findings(const Tree *tree, FILE *out)
{
    fprintf(out, "\n%" PRIu64 " problem%s:\n", tree->finding_count, plural(tree->finding_count));
    for (int i = 0; i < tree_findings_kept(tree); i++) {
        fprintf(out, "page %u: ", tree->findings[i].page);
        escape_plain(out, tree->findings[i].problem);
        fputs("\n", out);
    }
    if (tree->finding_count > TREE_MAX_FINDINGS) {
        fprintf(out, "and %" PRIu64 " more\n", tree->finding_count - TREE_MAX_FINDINGS);
    }
}

Status tree_write_text(const Tree *tree, FILE *out, Error *error)
{
    Outline outline;
    Status status = outline_make(&outline, tree, text_limits, error);
    if (status == STATUS_OK) {
        escape_plain(out, tree->index->name != NULL ? tree->index->name : "index");
        fprintf(out, ": %s\n", tree->facts);
        write_node(tree, &outline.top, NULL, out);
        if (outline.summarised) {
            write_levels(tree, out);
        }
        if (tree->finding_count > 0) {
            write_findings(tree, out);
        }
    }
    outline_free(&outline);
    return status;
}

void draw_index(const Index *index, FILE *out)
{
    Tree tree;
    Error error;
    if (tree_open(&tree, index, NO_PAGE, TREE_ALL_LEVELS, &error) != STATUS_OK ||
        tree_write_text(&tree, out, &error) != STATUS_OK) {
        fprintf(out, "the tree could not be drawn: %s\n", error.message);
    }
    tree_close(&tree);
}
