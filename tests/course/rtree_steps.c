/*
 * Each step of insertion and deletion on its own. The trees are made by bulk load, which keeps the
 * order it is given, so a list of boxes says exactly what each leaf holds.
 */
#include "access/rtree/steps.h"
#include "tests/course/rtree_model.h"
#include "tests/course/rtree_tests.h"

typedef Interval Rectangle[2];

static Model *pack(int capacity, const Rectangle *boxes, size_t count)
{
    Model *model = model_open((RtreeShape){.dimensions = 2, .capacity = capacity}, SMALL_POOL);
    for (size_t row = 0; row < count; row++) {
        model_add(model, boxes[row], row);
    }
    model_pack(model);
    return model;
}

/* Unit squares at x = 0, 10, 20 and so on, which are rows 0, 1, 2 and so on. */
static Model *pack_in_a_row(int capacity, size_t count)
{
    Model *model = model_open((RtreeShape){.dimensions = 2, .capacity = capacity}, SMALL_POOL);
    for (size_t row = 0; row < count; row++) {
        model_add(model, (Rectangle){{10.0 * row, 10.0 * row + 1}, {0, 1}}, row);
    }
    model_pack(model);
    return model;
}

static RtreeEntry entry_of(const Model *model, const Interval *box, uint64_t row)
{
    Error error;
    RtreeEntry entry;
    EXPECT_OK(rtree_make_entry(&model->tree, box, row, &entry, &error));
    return entry;
}

static void erase_from_row(Model *model, uint64_t row)
{
    model_erase(model, (Rectangle){{10.0 * row, 10.0 * row + 1}, {0, 1}}, row);
}

void test_node_mbr(void)
{
    Error error;
    const Rectangle boxes[] = {{{2, 3}, {-5, -4}}, {{-1, 0}, {-3, -2}}, {{1, 7}, {-9, -8}}};
    Model *model = pack(4, boxes, COUNT_OF(boxes));
    RtreeNode root;
    RtreeEntry mbr = {0};
    EXPECT_OK(rtree_pin(&model->tree, model->tree.root, 0, &root, &error));
    compute_node_mbr(&root, &mbr);
    rtree_unpin(&model->tree, &root);
    const Interval expected[] = {{-1, 7}, {-9, -2}, {0, 2}};
    const char *const names[] = {"x", "y", "rows"};
    for (int axis = 0; axis < 3; axis++) {
        EXPECT(bounds_equal(&expected[axis], &mbr.box[axis], 1),
               "the MBR's %s: expected %g to %g, got %g to %g", names[axis], expected[axis].low,
               expected[axis].high, mbr.box[axis].low, mbr.box[axis].high);
    }
    course_expect_equal(model->tree.root, mbr.id, "the MBR's id, which is the node's page");
    model_close(model);
}

/* Over a full leaf whose box is `first` and a shorter one whose box is `second`. */
static void expect_choice(const Interval *first, const Interval *second, double x, double y,
                          int expected, const char *reason)
{
    Error error;
    Model *model = model_open((RtreeShape){.dimensions = 2, .capacity = 3}, SMALL_POOL);
    for (uint64_t row = 0; row < 5; row++) {
        model_add(model, row < 3 ? first : second, row);
    }
    model_pack(model);
    RtreeEntry entry = entry_of(model, (Rectangle){{x, x}, {y, y}}, 1);
    RtreeNode root;
    int slot = -1;
    EXPECT_OK(rtree_pin(&model->tree, model->tree.root, 1, &root, &error));
    EXPECT_OK(choose_subtree(&model->tree, &root, entry.box, &slot, &error));
    rtree_unpin(&model->tree, &root);
    course_expect_equal(expected, slot, "the slot for (%g, %g), by %s", x, y, reason);
    model_close(model);
}

void test_choose_subtree(void)
{
    const Rectangle large = {{0, 10}, {0, 10}};
    const Rectangle small = {{20, 22}, {0, 2}};
    const Rectangle inner = {{4, 6}, {4, 6}};
    const Rectangle dot = {{5, 5}, {5, 5}};
    expect_choice(large, small, 9, 9, 0, "least enlargement");
    expect_choice(large, small, 13, 1, 1, "least enlargement, though the other box is nearer");
    expect_choice(inner, large, 5, 5, 0, "smaller area");
    expect_choice(large, inner, 5, 5, 1, "smaller area");
    expect_choice(large, large, 5, 5, 1, "fewer entries");
    expect_choice((Rectangle){{0, 9}, {0, 0}}, (Rectangle){{20, 21}, {0, 0}}, 11, 0, 0,
                  "least enlargement of the margin, as the boxes are flat");
    expect_choice(dot, dot, 5, 5, 0, "rows, as the boxes are all the same");
}

void test_choose_to_level(void)
{
    Error error;
    Model *model = pack_in_a_row(3, 81);
    const int slots[] = {0, 1, 2, 1}; /* row 48 is 1210 in base 3 */
    RtreeEntry entry = entry_of(model, model_box(model, 48), 99);
    for (int target = 3; target >= 0; target--) {
        RtreePath path = {0};
        EXPECT_OK(choose_subtree_to_level(&model->tree, entry.box, target, &path, &error));
        course_expect_equal(3, path.root_level, "the path's root_level");
        PageNumber page = model->tree.root;
        for (int level = 3; level > target; level--) {
            course_expect_equal(page, path.steps[level].page, "the page at level %d", level);
            course_expect_equal(slots[level], path.steps[level].slot, "the slot at level %d",
                                level);
            RtreeNode node;
            EXPECT_OK(rtree_pin(&model->tree, page, level, &node, &error));
            page = node_child(&node, slots[level]);
            rtree_unpin(&model->tree, &node);
        }
        course_expect_equal(page, path.steps[target].page, "the page at level %d", target);
    }
    model_close(model);
}

void test_insert_with_room(void)
{
    Model *model = model_open_empty((RtreeShape){.dimensions = 2, .capacity = 4}, SMALL_POOL);
    model_insert(model, (Rectangle){{1, 2}, {3, 4}}, 7);
    model_check(model);
    model_close(model);

    model = pack_in_a_row(4, 65); /* the last leaf has one entry, three levels below the root */
    const Rectangle boxes[] = {{{650, 660}, {0, 1}}, {{641, 642}, {0, 1}}, {{655, 670}, {-1, 1}}};
    for (size_t i = 0; i < COUNT_OF(boxes); i++) {
        model_insert(model, boxes[i], 100 + i);
        course_expect_equal(25, model_check(model).pages, "pages, when no leaf had to split");
    }
    model_close(model);
}

/* Inserts the last box into a full root, and compares the leaves' rows with "0 1 | 2 3 4". */
static void expect_split(const Rectangle *boxes, size_t count, const char *expected)
{
    Error error;
    Model *model = pack((int)count - 1, boxes, count - 1);
    model_insert(model, boxes[count - 1], count - 1);
    course_expect_equal(3, model_check(model).pages, "pages after the first split");
    Builder actual = {0};
    for (int side = 0; side < 2; side++) {
        builder_append_string(&actual, side == 0 ? "" : " |");
        for (size_t row = 0; row < count; row++) {
            RtreeNode root;
            RtreeNode leaf;
            EXPECT_OK(rtree_pin(&model->tree, model->tree.root, 1, &root, &error));
            EXPECT_OK(rtree_pin(&model->tree, node_child(&root, side), 0, &leaf, &error));
            for (int slot = 0; slot < leaf.count; slot++) {
                if (node_row(&leaf, slot) == row) {
                    builder_printf(&actual, " %zu", row);
                }
            }
            rtree_unpin(&model->tree, &leaf);
            rtree_unpin(&model->tree, &root);
        }
    }
    Builder given = {0};
    for (size_t row = 0; row < count; row++) {
        const Interval *box = boxes[row];
        builder_printf(&given, "\n  row %zu: x %g to %g, y %g to %g", row, box[0].low, box[0].high,
                       box[1].low, box[1].high);
    }
    EXPECT(strcmp(expected, builder_string(&actual) + 1) == 0,
           "the rows that stay | those that leave: expected %s, got%s, from splitting%s", expected,
           builder_string(&actual), builder_string(&given));
    builder_free(&given);
    builder_free(&actual);
    model_close(model);
}

void test_quadratic_split(void)
{
    /* The worked example of doc/labs/rtree.md. */
    const Rectangle example[] = {
        {{0, 2}, {0, 2}}, {{8, 10}, {7, 9}}, {{1, 3}, {3, 4}}, {{4, 5}, {4, 5}}, {{7, 9}, {1, 3}}};
    expect_split(example, 5, "0 2 3 | 1 4");
    /* Rows 0 and 1 are farthest apart, but rows 2 and 3 waste more area. */
    const Rectangle seeds[] = {
        {{0, 1}, {5, 6}}, {{30, 31}, {5, 6}}, {{25, 26}, {10, 11}}, {{5, 6}, {0, 1}}};
    expect_split(seeds, 4, "1 2 | 0 3");
    /* Row 0 spans the largest box with any other, but wastes nothing. Rows 2 and 3 waste most. */
    const Rectangle nested[] = {
        {{0, 20}, {0, 20}}, {{3, 4}, {3, 4}}, {{1, 2}, {1, 2}}, {{15, 18}, {15, 18}}};
    expect_split(nested, 4, "1 2 | 0 3");
    /* All would join row 0. Row 2 minds least, so it is picked last and must fill the other leaf.
     */
    const Rectangle fill[] = {{{0, 1}, {0, 1}},
                              {{50, 51}, {50, 51}},
                              {{4, 5}, {4, 5}},
                              {{2, 3}, {2, 3}},
                              {{1, 2}, {1, 2}}};
    expect_split(fill, 5, "0 3 4 | 1 2");
}

void test_root_split(void)
{
    Model *model = pack_in_a_row(3, 27); /* every node is full */
    model_insert(model, (Rectangle){{135, 136}, {0, 9}}, 27);
    Census census = model_check(model);
    course_expect_equal(4, census.height, "the height after a split of every level");
    course_expect_equal(13 + 4, census.pages, "pages after three splits and a new root");
    model_window(model, (Rectangle){{0, 999}, {0, 9}});
    model_close(model);
}

void test_find_leaf(void)
{
    Error error;
    /* Each leaf's box covers every entry, and so do its rows, so the search must try them all. */
    Model *model = model_open((RtreeShape){.dimensions = 2, .capacity = 3}, SMALL_POOL);
    for (int leaf = 0; leaf < 9; leaf++) {
        model_add(model, (Rectangle){{0, 0}, {0, 0}}, 0);
        model_add(model, (Rectangle){{leaf, leaf + 1}, {1, 2}}, 50);
        model_add(model, (Rectangle){{20, 20}, {20, 20}}, 99);
    }
    model_pack(model);
    RtreePath path;
    for (int leaf = 0; leaf < 9; leaf++) {
        RtreeEntry entry = entry_of(model, (Rectangle){{leaf, leaf + 1}, {1, 2}}, 50);
        Status status = find_leaf(&model->tree, &entry, &path, &error);
        EXPECT(status != STATUS_DONE,
               "expected to find (%d,2),(%d,1) in leaf %d, but the search gave up: every leaf "
               "covers it",
               leaf + 1, leaf, leaf + 1);
        EXPECT_OK(status);
        course_expect_equal(2, path.root_level, "the path's root_level");
        course_expect_equal(leaf / 3, path.steps[2].slot, "the slot in the root");
        course_expect_equal(leaf % 3, path.steps[1].slot, "the slot at level 1");
        course_expect_equal(1, path.steps[0].slot, "the slot in the leaf");
        course_expect_equal(leaf + 1, path.steps[0].page, "the leaf's page");
    }
    RtreeEntry other_row = entry_of(model, (Rectangle){{3, 4}, {1, 2}}, 51);
    RtreeEntry other_box = entry_of(model, (Rectangle){{3, 3.5}, {1, 2}}, 50);
    EXPECT(find_leaf(&model->tree, &other_row, &path, &error) == STATUS_DONE,
           "expected STATUS_DONE for a box that is there with another row");
    EXPECT(find_leaf(&model->tree, &other_box, &path, &error) == STATUS_DONE,
           "expected STATUS_DONE for a row that is there with a larger box");
    model_close(model);
}

void test_erase_shrinks_boxes(void)
{
    Model *model = pack_in_a_row(4, 64);
    const uint64_t rows[] = {63, 0, 21, 31, 32};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        erase_from_row(model, rows[i]);
        course_expect_equal(21, model_check(model).pages, "pages, when no leaf is underfull");
    }
    model_close(model);
}

void test_condense(void)
{
    /* The last leaf has two entries and its parent two leaves: one delete dissolves them both. */
    Model *model = pack_in_a_row(4, 22);
    erase_from_row(model, 0);
    erase_from_row(model, 21);
    model_check(model);
    model_window(model, (Rectangle){{0, 999}, {0, 1}});
    model_close(model);

    /* Bulk load leaves row 27 alone under a chain of nodes with one entry each. */
    model = pack_in_a_row(3, 28);
    course_expect_equal(4, model_check(model).height, "the height before the delete");
    erase_from_row(model, 27);
    course_expect_equal(3, model_check(model).height, "the height after it");
    model_close(model);
}
