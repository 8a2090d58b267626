/*
 * Guttman's Delete, FindLeaf and CondenseTree.
 *
 * Unlike a B-tree, an R-tree does not merge an underfull node with a neighbour, for it has no order
 * to say which that is. It takes the node out, and inserts the entries again.
 */
#include "access/rtree/steps.h"

/* The first slot from `slot` on that is the entry, or may have it below; else the node's count. */
static int next_match(const RtreeNode *node, int slot, const RtreeEntry *entry)
{
    int dimensions = node->dimensions;
    for (; slot < node->count; slot++) {
        Interval box[RTREE_MAX_DIMENSIONS];
        if (node->level > 0) {
            Interval rows = node_rows(node, slot);
            node_load_box(node, slot, dimensions, box);
            if (bounds_contain(box, entry->box, dimensions) &&
                bounds_contain(&rows, &entry->box[dimensions], 1)) {
                break;
            }
        } else if (node_row(node, slot) == entry->id) {
            node_load_box(node, slot, dimensions, box);
            if (bounds_equal(box, entry->box, dimensions)) {
                break;
            }
        }
    }
    return slot;
}

/*
 * Finds the leaf entry with the same box and row as `entry`, and fills in the whole path to it:
 * steps[0].slot is the entry itself. STATUS_DONE if there is none.
 *
 * Boxes overlap, so it may have to try every child that covers the entry's box and its row, and go
 * back up from those that turn out not to have it.
 */
Status find_leaf(const Rtree *tree, const RtreeEntry *entry, RtreePath *path, Error *error)
{
    RtreeNode node;
    TRY(rtree_pin(tree, tree->root, RTREE_ROOT_LEVEL, &node, error));
    path->root_level = node.level;
    uint64_t visits = 0;
    for (int first_slot = 0;;) {
        int level = node.level;
        int slot = next_match(&node, first_slot, entry);
        bool matched = slot < node.count;
        PageNumber child = matched && level > 0 ? node_child(&node, slot) : NO_PAGE;
        rtree_unpin(tree, &node);
        path->steps[level].page = node.page;
        path->steps[level].slot = slot;
        if (child != NO_PAGE) {
            RTREE_ANNOUNCE(tree, entry->box, EVENT_DESCEND, .page = node.page, .other = child);
            TRY(rtree_count_visit(tree, &visits, error));
            TRY(rtree_pin(tree, child, level - 1, &node, error));
            first_slot = 0;
        } else if (!matched && level < path->root_level) {
            TRY(rtree_pin(tree, path->steps[level + 1].page, level + 1, &node, error));
            first_slot = path->steps[level + 1].slot + 1;
        } else {
            return matched ? STATUS_OK : STATUS_DONE;
        }
    }
}

/* Takes the path's entry out of its node at `level`, and says how many entries that leaves. */
static Status remove_entry(const Rtree *tree, const RtreePath *path, int level, int *count,
                           Error *error)
{
    RtreeNode node;
    TRY(rtree_pin(tree, path->steps[level].page, level, &node, error));
    rtree_node_remove(tree, &node, path->steps[level].slot);
    *count = node.count;
    rtree_unpin(tree, &node);
    return STATUS_OK;
}

/* Inserts the `count` entries of a node that is no longer in the tree, and frees its page. */
static Status reinsert_orphans(const Rtree *tree, PageNumber page, int level, int count,
                               Error *error)
{
    for (int slot = 0; slot < count; slot++) {
        RtreeNode node;
        RtreeEntry orphan;
        TRY(rtree_pin(tree, page, level, &node, error));
        node_load_entry(&node, slot, &orphan);
        rtree_unpin(tree, &node);
        RTREE_ANNOUNCE(tree, orphan.box, EVENT_REINSERT, .page = page);
        TRY(insert_subtree_entry(tree, &orphan, level, error));
    }
    return buffer_free(tree->pool, page, error);
}

/* If the root has only one child, it takes over that child's entries. STATUS_DONE if not. */
static Status shorten_tree(const Rtree *tree, Error *error)
{
    RtreeNode root;
    RtreeNode child;
    TRY(rtree_pin(tree, tree->root, RTREE_ROOT_LEVEL, &root, error));
    Status status = root.level > 0 && root.count == 1
                        ? rtree_pin(tree, node_child(&root, 0), root.level - 1, &child, error)
                        : STATUS_DONE;
    if (status == STATUS_OK) {
        rtree_node_copy(tree, &root, &child);
        rtree_unpin(tree, &child);
    }
    rtree_unpin(tree, &root);
    TRY(status);
    RTREE_ANNOUNCE(tree, NULL, EVENT_SHRINK, .page = root.page, .other = child.page);
    return buffer_free(tree->pool, child.page, error);
}

/*
 * The path's leaf has lost an entry, and has `leaf_count` left. Restores every invariant:
 *   1. From the leaf up, cuts each node that has fallen below the minimum fill from its parent.
 *      The root stays. A node that bulk load left short may even have become empty.
 *   2. Makes the boxes exact above the first node that stays.
 *   3. Inserts the entries of the cut nodes again, each at its own level, and frees their pages.
 *   4. Shortens the tree for as long as the root has only one child.
 */
Status condense_tree(const Rtree *tree, const RtreePath *path, int leaf_count, Error *error)
{
    int counts[RTREE_MAX_HEIGHT] = {leaf_count};
    int level = 0;
    for (; level < path->root_level && counts[level] < rtree_minimum_fill(tree, level); level++) {
        TRY(remove_entry(tree, path, level + 1, &counts[level + 1], error));
        RTREE_ANNOUNCE(tree, NULL, EVENT_CONDENSE, .page = path->steps[level].page,
                       .parent = path->steps[level + 1].page);
    }
    TRY(update_ancestors(tree, path, level, NULL, error));

    /* Subtrees go first, so that the smaller orphans can return to their old neighbours. */
    for (int cut = level - 1; cut >= 0; cut--) {
        TRY(reinsert_orphans(tree, path->steps[cut].page, cut, counts[cut], error));
    }
    Status status = level == path->root_level ? STATUS_OK : STATUS_DONE;
    while (status == STATUS_OK) {
        status = shorten_tree(tree, error);
    }
    return status_unless_done(status);
}

/*
 * Removes one entry with exactly this box and row, and condenses the tree. STATUS_DONE if there is
 * none. A box that rtree_make_entry refuses is an error here too.
 */
Status erase(const Rtree *tree, const Interval *box, uint64_t row, Error *error)
{
    RtreeEntry entry;
    RtreePath path;
    int leaf_count;
    TRY(rtree_make_entry(tree, box, row, &entry, error));
    TRY(find_leaf(tree, &entry, &path, error));
    TRY(remove_entry(tree, &path, 0, &leaf_count, error));
    RTREE_ANNOUNCE(tree, box, EVENT_DELETE, .page = path.steps[0].page);
    return condense_tree(tree, &path, leaf_count, error);
}

Status rtree_contains(const Rtree *tree, const Interval *box, uint64_t row, Error *error)
{
    RtreeEntry entry;
    RtreePath path;
    TRY(rtree_make_entry(tree, box, row, &entry, error));
    return find_leaf(tree, &entry, &path, error);
}
