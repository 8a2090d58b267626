/*
 * Reading an index for the drawing tools: the check, the first walk, and nodes on demand.
 */
#include "tools/inspect/tree.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "buffer/inspect.h"
#include "tools/inspect/escape.h"

static void keep_finding(void *context, const char *owner, PageNumber page, const char *problem)
{
    (void)owner;
    Tree *tree = context;
    if (page < tree->page_count) {
        tree->places[page].faulty = true;
    }
    if (tree->finding_count < TREE_MAX_FINDINGS) {
        const char *copy = arena_copy(&tree->arena, problem, strlen(problem));
        tree->findings[tree->finding_count] =
            (TreeFinding){page, copy != NULL ? copy : "(no memory for the reason)"};
    }
    tree->finding_count++;
}

static Status check_tree(Tree *tree, Error *error)
{
    Checker checker;
    TRY(checker_init(&checker, tree->index->pool, keep_finding, tree, error));
    checker.owner = tree->index->name;
    Census census = {0};
    Status status = tree->index->method->check(tree->index, &checker, &census, error);
    checker_free(&checker);
    snprintf(tree->facts, sizeof tree->facts, "%s, height %d, %" PRIu64 " page%s, %" PRIu64 " %s",
             tree->index->method->name, census.height, census.pages, plural(census.pages),
             census.entries, census.entries == 1 ? "entry" : "entries");
    return status;
}

static Status give_up_on_node(TreeNode *node, const char *reason, Arena *arena, Error *error)
{
    node->view = (NodeView){0};
    node->faulty = true;
    node->failure = arena_copy(arena, reason, strlen(reason));
    return node->failure != NULL ? STATUS_OK : error_out_of_memory(error);
}

/* Fills a node whose page and level are set. */
static Status read_node(const Tree *tree, Arena *arena, TreeNode *node, Error *error)
{
    if (node->page == NO_PAGE || node->page >= tree->page_count) {
        return give_up_on_node(node, "there is no such page", arena, error);
    }
    if (node->level >= TREE_MAX_LEVELS) {
        return give_up_on_node(node, "it lies deeper than any tree grows", arena, error);
    }
    /* A page with a wrong checksum often still makes sense, and is then worth drawing. */
    const Index *index = tree->index;
    uint8_t page[PAGE_BYTES] = {0};
    Error damage;
    bool is_intact = buffer_peek(index->pool, node->page, page, &damage) == STATUS_OK;
    node->faulty = !is_intact || tree->places[node->page].faulty;
    if (index->method->describe_node(index, node->page, page, arena, &node->view, &damage) ==
        STATUS_OK) {
        return STATUS_OK;
    }
    if (strcmp(damage.sqlstate, SQLSTATE_OUT_OF_MEMORY) == 0) {
        return error_out_of_memory(error);
    }
    return give_up_on_node(node, damage.message, arena, error);
}

Status tree_read_top(const Tree *tree, Arena *arena, TreeNode *node, Error *error)
{
    *node = (TreeNode){.page = tree->top};
    return read_node(tree, arena, node, error);
}

Status tree_read_child(const Tree *tree, const TreeNode *parent, int position, Arena *arena,
                       TreeNode *child, Error *error)
{
    *child = (TreeNode){.page = parent->view.children[position], .level = parent->level + 1};
    if (child->page != NO_PAGE && child->page < tree->page_count) {
        const TreePlace *place = &tree->places[child->page];
        if (place->parent != parent->page || place->position != position) {
            return give_up_on_node(child, "another pointer leads here too", arena, error);
        }
    }
    return read_node(tree, arena, child, error);
}

static void widen(double *low, double *high, double coordinate)
{
    if (isfinite(coordinate)) {
        *low = fmin(*low, coordinate);
        *high = fmax(*high, coordinate);
    }
}

static void count_node(Tree *tree, const NodeView *view, int level)
{
    tree->level_count = level >= tree->level_count ? level + 1 : tree->level_count;
    tree->levels[level].nodes++;
    tree->levels[level].keys += (uint64_t)view->key_count;
    tree->levels[level].used_bytes += view->used_bytes;
    for (int i = 0; i < view->key_count; i++) {
        const KeyView *key = &view->keys[i];
        tree->dimensions = key->dimensions;
        if (key->dimensions == 2) {
            widen(&tree->extent.low.x, &tree->extent.high.x, key->low[0]);
            widen(&tree->extent.low.x, &tree->extent.high.x, key->high[0]);
            widen(&tree->extent.low.y, &tree->extent.high.y, key->low[1]);
            widen(&tree->extent.low.y, &tree->extent.high.y, key->high[1]);
        }
    }
}

/* `top_level` is the level at which the walk passed tree->top, or -1 if it has not. */
static Status explore(Tree *tree, TreeNode node, int top_level, Error *error)
{
    Arena arena = {0};
    Status status = read_node(tree, &arena, &node, error);
    top_level = node.page == tree->top ? node.level : top_level;
    if (status == STATUS_OK && top_level >= 0 && node.failure == NULL) {
        count_node(tree, &node.view, node.level - top_level);
    }
    for (int i = 0; status == STATUS_OK && i < node.view.child_count; i++) {
        TreeNode child = {.page = node.view.children[i], .level = node.level + 1};
        if (child.page == NO_PAGE || child.page >= tree->page_count ||
            tree->places[child.page].reached) {
            continue;
        }
        TreePlace *place = &tree->places[child.page];
        place->reached = true;
        place->parent = node.page;
        place->position = (uint16_t)i;
        status = explore(tree, child, top_level, error);
    }
    arena_free(&arena);
    return status;
}

static void mark_paths_to_findings(Tree *tree)
{
    for (int i = 0; i < tree_findings_kept(tree); i++) {
        PageNumber page = tree->findings[i].page;
        for (; page != NO_PAGE && page < tree->page_count; page = tree->places[page].parent) {
            tree->places[page].leads_to_finding = true;
        }
    }
}

Status tree_open(Tree *tree, const Index *index, PageNumber top, int depth, Error *error)
{
    *tree = (Tree){
        .index = index,
        .top = top != NO_PAGE ? top : index->root,
        .top_was_named = top != NO_PAGE,
        .depth = depth,
        .extent = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}},
        .page_count = buffer_page_count(index->pool),
    };
    tree->places = calloc(tree->page_count, sizeof *tree->places);
    if (tree->places == NULL) {
        return error_out_of_memory(error);
    }
    TRY(check_tree(tree, error));
    if (index->root < tree->page_count) {
        tree->places[index->root].reached = true;
    }
    TRY(explore(tree, (TreeNode){.page = index->root}, -1, error));
    if (top != NO_PAGE && (top >= tree->page_count || !tree->places[top].reached)) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE, "page %u is not part of index \"%s\"",
                    top, index->name);
    }
    mark_paths_to_findings(tree);
    return STATUS_OK;
}

void tree_close(Tree *tree)
{
    free(tree->places);
    arena_free(&tree->arena);
}
