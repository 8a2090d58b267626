/*
 * Guttman's Delete, FindLeaf and CondenseTree.
 *
 * Unlike a B-tree, an R-tree does not merge an underfull node with a neighbour, for it has no order
 * to say which that is. It takes the node out, and inserts the entries again.
 */
#include "access/rtree/steps.h"

/* An entry of a node, which is the one being sought or may have it below. */
typedef struct Lead {
    int slot;
    PageNumber child;
    double slack; /* how far its box sticks out of the one being sought */
} Lead;

/*
 * Lists the node's leads to `entry` in the order of their slots, and returns how many there are. In
 * a leaf that is a slot with the same box and row. In an inner node it is each one that covers
 * both.
 */
static ALWAYS_INLINE int list_leads(int dimensions, const RtreeNode *node, const RtreeEntry *entry,
                                    Lead leads[RTREE_MAX_CAPACITY])
{
    int count = 0;
    Interval box[RTREE_MAX_DIMENSIONS];
    for (int slot = 0; slot < node->count; slot++) {
        if (node->level > 0) {
            Interval rows = node_rows(node, slot);
            node_load_box(node, slot, dimensions, box);
            if (bounds_contain(box, entry->box, dimensions) &&
                bounds_contain(&rows, &entry->box[dimensions], 1)) {
                leads[count++] = (Lead){slot, node_child(node, slot),
                                        bounds_overhang(box, entry->box, dimensions)};
            }
        } else if (node_row(node, slot) == entry->id) {
            node_load_box(node, slot, dimensions, box);
            if (bounds_equal(box, entry->box, dimensions)) {
                leads[0] = (Lead){.slot = slot};
                return 1;
            }
        }
    }
    return count;
}

/* Takes out the lead with the least slack. The last of the `count` takes its place. */
static Lead take_tightest(Lead *leads, int count)
{
    int tightest = 0;
    for (int i = 1; i < count; i++) {
        tightest = leads[i].slack < leads[tightest].slack ? i : tightest;
    }
    Lead taken = leads[tightest];
    leads[tightest] = leads[count - 1];
    return taken;
}

/*
 * find_leaf, from the node at `page` and `level` down, which must pass rtree_count_visit. It unpins
 * the node before it follows a lead.
 *
 * Boxes overlap, so a lead may come to nothing, and then the next is tried. The tightest go first:
 * where boxes nest, most children cover the entry, and the one that has it is among the smallest.
 */
static Status find_under(const Rtree *tree, PageNumber page, int level, const RtreeEntry *entry,
                         RtreePath *path, uint64_t *visits, Error *error)
{
    RtreeNode node;
    Lead leads[RTREE_MAX_CAPACITY];
    TRY(rtree_count_visit(tree, visits, error));
    TRY(rtree_pin(tree, page, level, &node, error));
    int count = SPECIALISED(list_leads, node.dimensions, &node, entry, leads);
    rtree_unpin(tree, &node);
    if (level == RTREE_ROOT_LEVEL) {
        path->root_level = node.level;
    }
    path->steps[node.level].page = page;

    Status status = STATUS_DONE;
    for (; count > 0 && status == STATUS_DONE; count--) {
        Lead lead = take_tightest(leads, count);
        path->steps[node.level].slot = lead.slot;
        if (node.level == 0) {
            return STATUS_OK;
        }
        RTREE_ANNOUNCE(tree, entry->box, EVENT_DESCEND, .page = page, .other = lead.child);
        status = find_under(tree, lead.child, node.level - 1, entry, path, visits, error);
    }
    return status;
}

/*
 * Finds the leaf entry with the same box and row as `entry`, and fills in the whole path to it:
 * steps[0].slot is the entry itself. STATUS_DONE if there is none.
 */
Status find_leaf(const Rtree *tree, const RtreeEntry *entry, RtreePath *path, Error *error)
{
    uint64_t visits = 0;
    return find_under(tree, tree->root, RTREE_ROOT_LEVEL, entry, path, &visits, error);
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
