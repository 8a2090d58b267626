/*
 * Deletion from a B+ tree: remove the entry, then mend underfull nodes from the leaf upward.
 *
 * Separators stay when the keys that they were copied from go: they still show the way.
 */
#include "access/btree/steps.h"

/* An underfull node, a sibling next to it and their parent, all pinned. */
typedef struct Siblings {
    Frame *parent;
    int position; /* of the parent's key between the two, and so of the left child */
    Frame *left;
    Frame *right;
    bool left_is_underfull;
} Siblings;

/*
 * Under half of the tree's capacity, and under a third of a page. Half a page would make the two
 * halves of a split merge again at the next delete.
 */
static bool is_underfull(const Tree *tree, bool is_leaf, int count, size_t space)
{
    int half = is_leaf ? (tree->max_keys + 1) / 2 : tree->max_keys / 2;
    return count < half && space < NODE_SPACE / 3;
}

static bool node_is_underfull(const Tree *tree, const uint8_t *node)
{
    return is_underfull(tree, node_is_leaf(node), node_count(node), node_used_space(node));
}

static bool side_is_underfull(const Lineup *lineup, int first, int end)
{
    return is_underfull(lineup->tree, lineup->is_leaf, end - first,
                        lineup_space(lineup, first, end));
}

/* Two nodes become one if they fit in one, and an even cut would leave either underfull. */
static bool should_merge(const Lineup *lineup, int cut)
{
    return lineup_fits(lineup, 0, lineup->count) &&
           (side_is_underfull(lineup, 0, cut) ||
            side_is_underfull(lineup, lineup_right_start(lineup, cut), lineup->count));
}

/*
 * Starts `lineup` afresh with the cells of both siblings and the right one's link. Between the
 * cells of inner nodes the parent's key comes down, with the left node's rightmost child.
 */
static void line_up_siblings(const Tree *tree, const Siblings *siblings, Lineup *lineup)
{
    const uint8_t *left = siblings->left->data;
    const uint8_t *right = siblings->right->data;
    lineup_init(lineup, tree, right);
    lineup_add_cells(lineup, left, 0, node_count(left));
    if (!lineup->is_leaf) {
        uint8_t child[NODE_CHILD_BYTES];
        Bytes key = node_key(siblings->parent->data, siblings->position);
        lineup_add(lineup, cell_with_child(key, node_link(left), child));
    }
    lineup_add_cells(lineup, right, 0, node_count(right));
}

/*
 * Puts the whole lineup in the left sibling, takes the right one and the key between them out of
 * the parent, and frees the right one. If that leaves the root with no key over an inner node, the
 * tree shrinks. Always unpins both siblings; the parent stays pinned.
 */
static Status merge_siblings(const Tree *tree, const Siblings *siblings, const Lineup *lineup,
                             Error *error)
{
    Frame *parent = siblings->parent;
    Frame *left = siblings->left;
    lineup_write(lineup, 0, lineup->count, lineup->link, left);
    node_remove(parent->data, siblings->position);
    node_set_child(parent->data, siblings->position, left->page);
    buffer_mark_dirty(tree->pool, parent);
    TREE_ANNOUNCE(tree, EVENT_MERGE, .page = left->page, .other = siblings->right->page,
                  .parent = parent->page);

    Status status = tree_free(tree, siblings->right, error);
    bool root_is_spare = parent->page == tree->root && node_count(parent->data) == 0;
    if (status == STATUS_OK && root_is_spare && !lineup->is_leaf) {
        return tree_shrink(tree, parent, left, error);
    }
    buffer_unpin(tree->pool, left);
    return status;
}

/*
 * Deals the lineup out again at `cut`, and replaces the parent's key between the siblings. The new
 * key may be longer than the old, so a delete can split the parent: remove the old key, and leave
 * the rest to btree_insert_separator. `path` leads to the parent. Always unpins all three nodes.
 */
static Status borrow_from_sibling(const Tree *tree, TreePath *path, const Siblings *siblings,
                                  const Lineup *lineup, int cut, Error *error)
{
    Separator separator;
    lineup_deal(lineup, cut, siblings->left, siblings->right, &separator);
    buffer_unpin(tree->pool, siblings->left);
    buffer_unpin(tree->pool, siblings->right);

    Frame *parent = siblings->parent;
    node_remove(parent->data, siblings->position);
    buffer_mark_dirty(tree->pool, parent);
    Status status = tree_path_push(path, parent->page, siblings->position, error);
    buffer_unpin(tree->pool, parent);
    TRY(status);
    Event borrow = {
        .kind = EVENT_BORROW,
        .page = siblings->left_is_underfull ? separator.left : separator.right,
        .other = siblings->left_is_underfull ? separator.right : separator.left,
    };
    return btree_insert_separator(tree, path, &separator, borrow, error);
}

/*
 * Pins the parent of `node`, taking it off the path, and the node's left sibling, or its right one
 * if it is the first child. Returns STATUS_DONE if it is an only child. Unless it returns
 * STATUS_OK, it adds no pin.
 */
static Status pin_siblings(const Tree *tree, TreePath *path, Frame *node, Siblings *siblings,
                           Error *error)
{
    Frame *parent;
    int position;
    TRY(tree_step_up(tree, path, &parent, &position, error));
    Frame *sibling;
    Status status = STATUS_DONE;
    if (node_count(parent->data) > 0) {
        int beside = position == 0 ? 1 : position - 1;
        status = tree_pin_sibling(tree, parent, beside, node, &sibling, error);
    }
    if (status != STATUS_OK) {
        buffer_unpin(tree->pool, parent);
        return status;
    }
    *siblings = position == 0 ? (Siblings){parent, 0, node, sibling, true}
                              : (Siblings){parent, position - 1, sibling, node, false};
    return STATUS_OK;
}

/*
 * Mends a pinned node that has lost a cell; `path` leads to it. Unless it is the root or an only
 * child, an underfull node borrows from a sibling or, if should_merge says so at the even cut,
 * merges with it. A merge costs the parent a cell in turn. Leaves nothing pinned.
 */
static Status rebalance(const Tree *tree, TreePath *path, Frame *node, Error *error)
{
    Status status = STATUS_OK;
    while (status == STATUS_OK && path->length > 0 && node_is_underfull(tree, node->data)) {
        Siblings siblings;
        status = pin_siblings(tree, path, node, &siblings, error);
        if (status != STATUS_OK) {
            break;
        }
        Lineup lineup;
        line_up_siblings(tree, &siblings, &lineup);
        int cut = lineup_even_cut(&lineup);
        if (!should_merge(&lineup, cut)) {
            return borrow_from_sibling(tree, path, &siblings, &lineup, cut, error);
        }
        status = merge_siblings(tree, &siblings, &lineup, error);
        node = siblings.parent;
    }
    buffer_unpin(tree->pool, node);
    return status_unless_done(status);
}

/*
 * Removes the key's entry and rebalances its leaf, or returns STATUS_DONE if the key is absent.
 * Leaves nothing pinned.
 */
Status btree_delete(const Tree *tree, Bytes key, Error *error)
{
    LeafPlace place;
    TRY(btree_descend(tree, key, &place, error));
    if (!place.found) {
        buffer_unpin(tree->pool, place.leaf);
        return STATUS_DONE;
    }
    node_remove(place.leaf->data, place.position);
    buffer_mark_dirty(tree->pool, place.leaf);
    TREE_ANNOUNCE(tree, EVENT_DELETE, .page = place.leaf->page, .key = key);
    return rebalance(tree, &place.path, place.leaf, error);
}
