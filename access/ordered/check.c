/*
 * Verifying an ordered tree, by one walk in key order over copies of its pages.
 *
 *   1. Each page is a well-formed node whose keys ascend.
 *   2. Each key lies between the two keys that enclose its subtree.
 *   3. A node has from min_keys to max_keys keys, none longer than max_key_bytes. The root may
 *      have fewer, and so may the only leaf of a B+ tree.
 *   4. All leaves are at one depth.
 *   5. In a B+ tree the root is an inner node, and each leaf links to the next.
 */
#include "access/ordered/tree.h"

typedef struct Audit {
    const Tree *tree;
    Checker *checker;
    const EntryVisitor *visitor;
    Census census;
    PageNumber last_leaf; /* NO_PAGE at the start, and after a part that could not be read */
    PageNumber last_link;
} Audit;

/* Where a node was found, and what that asks of it. A missing key has no data. */
typedef struct Place {
    PageNumber parent;
    PageNumber page;
    int depth;
    int min_keys;
    Bytes low;
    Bytes high;
} Place;

static void check_keys(const Audit *audit, const Place *place, const uint8_t *node)
{
    const Tree *tree = audit->tree;
    int count = node_count(node);
    if (count < place->min_keys || count > tree->max_keys) {
        checker_report(audit->checker, place->page, "it has %d keys, and must have %d to %d", count,
                       place->min_keys, tree->max_keys);
    }
    if (count == 0) {
        return;
    }
    /* Only in a B+ tree is a key of the parent a copy of one in the subtree to its right. */
    int least_order = tree->is_plus ? 0 : 1;
    if (place->low.data != NULL && bytes_compare(node_key(node, 0), place->low) < least_order) {
        checker_report(audit->checker, place->page,
                       "its first key is too small for its place under page %u", place->parent);
    }
    if (place->high.data != NULL && bytes_compare(node_key(node, count - 1), place->high) >= 0) {
        checker_report(audit->checker, place->page,
                       "its last key is too large for its place under page %u", place->parent);
    }
    for (int i = 0; i < count; i++) {
        if (node_key(node, i).length > tree->max_key_bytes) {
            checker_report(audit->checker, place->page, "key %d is longer than %zu bytes", i,
                           tree->max_key_bytes);
        }
    }
}

static void check_last_link(const Audit *audit, PageNumber expected)
{
    if (audit->last_leaf != NO_PAGE && audit->last_link != expected) {
        checker_report(audit->checker, audit->last_leaf,
                       "its right sibling is page %u, and should be page %u", audit->last_link,
                       expected);
    }
}

static void visit_entry(Audit *audit, PageNumber page, Cell entry)
{
    audit->census.entries++;
    if (audit->visitor != NULL) {
        audit->visitor->visit(audit->visitor->context, page, entry);
    }
}

static void check_leaf(Audit *audit, const Place *place, const uint8_t *leaf)
{
    if (audit->census.height == 0) {
        audit->census.height = place->depth;
    }
    if (place->depth != audit->census.height) {
        checker_report(audit->checker, place->page,
                       "it is a leaf at depth %d, and others are at %d", place->depth,
                       audit->census.height);
    }
    if (audit->tree->is_plus && place->depth == 1) {
        checker_report(audit->checker, place->page, "the root of a B+ tree is a leaf");
    }
    check_last_link(audit, audit->tree->is_plus ? place->page : NO_PAGE);
    audit->last_leaf = place->page;
    audit->last_link = node_link(leaf);
    for (int i = 0; i < node_count(leaf); i++) {
        visit_entry(audit, place->page, node_cell(leaf, i));
    }
}

static void check_subtree(Audit *audit, const Place *place);

static void check_inner(Audit *audit, const Place *place, const uint8_t *node)
{
    int count = node_count(node);
    for (int i = 0; i <= count; i++) {
        Place below = {
            .parent = place->page,
            .page = node_child(node, i),
            .depth = place->depth + 1,
            .min_keys = count == 0 && place->depth == 1 ? 0 : audit->tree->min_keys,
            .low = i == 0 ? place->low : node_key(node, i - 1),
            .high = i == count ? place->high : node_key(node, i),
        };
        check_subtree(audit, &below);
        if (i < count && !audit->tree->is_plus) {
            visit_entry(audit, place->page, (Cell){.key = node_key(node, i)});
        }
    }
    bool is_new_plus_tree = audit->tree->is_plus && audit->census.height <= 2;
    if (count == 0 && place->depth == 1 && !is_new_plus_tree) {
        checker_report(audit->checker, place->page, "the root has a child but no key");
    }
}

static bool read_node(const Audit *audit, const Place *place, uint8_t node[PAGE_BYTES])
{
    if (!checker_claim(audit->checker, place->parent, place->page, node)) {
        return false;
    }
    const char *problem = place->depth > TREE_MAX_HEIGHT ? "it lies deeper than any tree can be"
                                                         : node_problem(node, audit->tree->family);
    if (problem != NULL) {
        checker_report(audit->checker, place->page, "%s", problem);
    }
    /* Keys out of order need not hide the nodes below. */
    return problem == NULL || (place->depth <= TREE_MAX_HEIGHT &&
                               node_layout_problem(node, audit->tree->family) == NULL);
}

static void check_subtree(Audit *audit, const Place *place)
{
    uint8_t node[PAGE_BYTES];
    if (!read_node(audit, place, node)) {
        audit->last_leaf = NO_PAGE;
        return;
    }
    audit->census.pages++;
    audit->census.used_bytes += NODE_HEADER_BYTES + node_used_space(node);
    check_keys(audit, place, node);
    if (node_is_leaf(node)) {
        check_leaf(audit, place, node);
    } else {
        check_inner(audit, place, node);
    }
}

Census tree_check(const Tree *tree, Checker *checker, const EntryVisitor *visitor)
{
    Audit audit = {.tree = tree, .checker = checker, .visitor = visitor};
    check_subtree(&audit, &(Place){.parent = tree->root, .page = tree->root, .depth = 1});
    check_last_link(&audit, NO_PAGE);
    return audit.census;
}
