/*
 * Verifying a whole tree:
 *   1. Every node is a sound page of this tree, one level below its parent.
 *   2. Every inner entry is exactly the MBR of its child, rows included.
 *   3. Every node has at least the minimum fill, but for the root and, in each level, one node that
 *      bulk load marked as its remainder. A root that is not a leaf has at least two children.
 */
#include "access/rtree/steps.h"

typedef struct TreeCheck {
    const Rtree *tree;
    Checker *checker;
    Census *census;
    bool has_remainder[RTREE_MAX_HEIGHT];
} TreeCheck;

static void check_fill(TreeCheck *check, const RtreeNode *node)
{
    int minimum = rtree_minimum_fill(check->tree, node->level);
    if (node->page == check->tree->root) {
        if (node->level > 0 && node->count < 2) {
            checker_report(check->checker, node->page, "the root has only one child");
        }
    } else if (node->count < minimum) {
        bool is_remainder = node->data[RTREE_FLAGS_OFFSET] & RTREE_FLAG_REMAINDER;
        if (!is_remainder || check->has_remainder[node->level]) {
            checker_report(check->checker, node->page, "it is underfull: %d entries of at least %d",
                           node->count, minimum);
        }
        check->has_remainder[node->level] |= is_remainder;
    }
}

static void check_box(TreeCheck *check, const RtreeNode *node, const RtreeNode *parent, int slot)
{
    int dimensions = parent->dimensions;
    RtreeEntry recorded;
    RtreeEntry actual;
    node_load_entry(parent, slot, &recorded);
    compute_node_mbr(node, &actual);
    const char *problem = NULL;
    if (!bounds_contain(recorded.box, actual.box, dimensions)) {
        problem = "does not cover its entries";
    } else if (!bounds_equal(recorded.box, actual.box, dimensions)) {
        problem = "is larger than its entries need";
    } else if (!bounds_equal(&recorded.box[dimensions], &actual.box[dimensions], 1)) {
        problem = "has the wrong first or last row";
    }
    if (problem != NULL) {
        checker_report(check->checker, node->page, "its box in page %u %s", parent->page, problem);
    }
}

/* Checks the child at `slot` of `parent`, or the root if that is NULL, and all that is under it. */
static Status check_subtree(TreeCheck *check, const RtreeNode *parent, int slot, Error *error)
{
    const Rtree *tree = check->tree;
    TRY(interrupt_check(&tree->pool->interrupt, error));
    PageNumber page = parent == NULL ? tree->root : node_child(parent, slot);
    int level = parent == NULL ? RTREE_ROOT_LEVEL : parent->level - 1;
    uint8_t copy[PAGE_BYTES];
    if (!checker_claim(check->checker, parent == NULL ? page : parent->page, page, copy)) {
        return STATUS_OK;
    }
    check->census->pages++;
    RtreeNode node;
    Error damage;
    if (rtree_node_view(copy, page, &node, &damage) != STATUS_OK ||
        rtree_node_verify_header(tree, &node, level, &damage) != STATUS_OK) {
        checker_report_error(check->checker, page, &damage);
        return STATUS_OK;
    }
    if (rtree_node_verify_entries(tree, &node, &damage) != STATUS_OK) {
        checker_report_error(check->checker, page, &damage);
    } else if (parent != NULL) {
        check_box(check, &node, parent, slot);
    }
    check_fill(check, &node);

    check->census->height = parent == NULL ? node.level + 1 : check->census->height;
    check->census->used_bytes += RTREE_HEADER_BYTES + node.count * node.entry_bytes;
    check->census->entries += node.level == 0 ? node.count : 0;
    for (int child = 0; node.level > 0 && child < node.count; child++) {
        TRY(check_subtree(check, &node, child, error));
    }
    return STATUS_OK;
}

Status rtree_check(const Rtree *tree, Checker *checker, Census *census, Error *error)
{
    *census = (Census){0};
    TreeCheck check = {.tree = tree, .checker = checker, .census = census};
    return check_subtree(&check, NULL, 0, error);
}
