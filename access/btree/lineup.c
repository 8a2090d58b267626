/*
 * Lining cells up, measuring them, and dealing them out to pages.
 */
#include "access/btree/lineup.h"

void lineup_init(Lineup *lineup, const Tree *tree, const uint8_t *last)
{
    lineup->tree = tree;
    lineup->is_leaf = node_is_leaf(last);
    lineup->link = node_link(last);
    lineup->count = 0;
    lineup->starts[0] = 0;
}

void lineup_add(Lineup *lineup, Cell cell)
{
    size_t start = lineup->starts[lineup->count++];
    cell_write(lineup->bytes + start, cell);
    /* Leaving the room of its offset after each cell makes `starts` a running total of space. */
    lineup->starts[lineup->count] = (uint16_t)(start + cell_space(cell));
}

void lineup_add_cells(Lineup *lineup, const uint8_t *node, int first, int end)
{
    for (int i = first; i < end; i++) {
        lineup_add(lineup, node_cell(node, i));
    }
}

static Cell lineup_cell(const Lineup *lineup, int position)
{
    return cell_read(lineup->bytes + lineup->starts[position]);
}

size_t lineup_space(const Lineup *lineup, int first, int end)
{
    return (size_t)(lineup->starts[end] - lineup->starts[first]);
}

bool lineup_fits(const Lineup *lineup, int first, int end)
{
    return end - first <= lineup->tree->max_keys && lineup_space(lineup, first, end) <= NODE_SPACE;
}

static size_t larger(size_t first, size_t second)
{
    return first > second ? first : second;
}

/* The greater of the cells' shares of a node's bytes and of its capacity, over one denominator. */
static size_t fullness(const Lineup *lineup, int first, int end)
{
    return larger(lineup_space(lineup, first, end) * (size_t)lineup->tree->max_keys,
                  (size_t)(end - first) * NODE_SPACE);
}

/*
 * Of the cuts that leave at least one key on each side, the one whose fuller side has the least
 * fullness; of equals, the leftmost. Returns 0 if there are too few cells for any.
 */
int lineup_even_cut(const Lineup *lineup)
{
    int best = 0;
    size_t best_fullness = SIZE_MAX;
    for (int cut = 1; lineup_right_start(lineup, cut) < lineup->count; cut++) {
        size_t fuller = larger(fullness(lineup, 0, cut),
                               fullness(lineup, lineup_right_start(lineup, cut), lineup->count));
        if (fuller < best_fullness) {
            best = cut;
            best_fullness = fuller;
        }
    }
    return best;
}

void lineup_write(const Lineup *lineup, int first, int end, PageNumber link, Frame *node)
{
    node_init(node->data, lineup->tree->family | (lineup->is_leaf ? NODE_LEAF : NODE_INNER), link);
    for (int i = first; i < end; i++) {
        node_insert(node->data, i - first, lineup_cell(lineup, i));
    }
    buffer_mark_dirty(lineup->tree->pool, node);
}

/*
 * Writes the cells before the cut to `left`, and those from lineup_right_start on to `right`, which
 * gets the lineup's link. A left leaf links to the right one. A left inner node takes the child of
 * the key that moves up as its rightmost. The separator is the key at the cut.
 */
void lineup_deal(const Lineup *lineup, int cut, Frame *left, Frame *right, Separator *separator)
{
    Cell middle = lineup_cell(lineup, cut);
    PageNumber left_link = lineup->is_leaf ? right->page : load_u32(middle.value.data);
    lineup_write(lineup, 0, cut, left_link, left);
    lineup_write(lineup, lineup_right_start(lineup, cut), lineup->count, lineup->link, right);
    separator->left = left->page;
    separator->right = right->page;
    key_copy_set(&separator->key, middle.key);
}
