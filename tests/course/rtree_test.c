/*
 * The R-tree lab. The tests come in the order of the lab's steps, and the early ones use trees made
 * by bulk load, so they need no insert.
 *
 * Cost is measured in pages pinned, which is the same on every machine.
 */
#include <float.h>

#include "access/rtree/node.h"
#include "buffer/inspect.h"
#include "tests/course/rtree_model.h"
#include "tests/course/rtree_tests.h"

enum {
    LARGE_POOL = 4096,
    SPAN = 1000,
};

static const RtreeShape plane_of_points = {.dimensions = 2, .of_points = true};

static Model *random_list(RtreeShape shape, size_t count, Random *random)
{
    Model *model = model_open(shape, SMALL_POOL);
    for (size_t row = 0; row < count; row++) {
        Interval box[RTREE_MAX_DIMENSIONS];
        random_box(random, shape, SPAN, box);
        model_add(model, box, row);
    }
    return model;
}

static Model *random_packed_tree(RtreeShape shape, size_t count, Random *random)
{
    Model *model = random_list(shape, count, random);
    model_sort_and_pack(model);
    return model;
}

static void expect_packed(size_t count, int capacity, Random *random)
{
    Error error;
    Model *model = random_list((RtreeShape){2, true, capacity}, count, random);
    model_pack(model);
    size_t pages = 0;
    size_t nodes = count;
    do {
        nodes = (nodes + capacity - 1) / capacity;
        pages += nodes;
    } while (nodes > 1);
    course_expect_equal(pages, model_check(model).pages, "pages for %zu points at capacity %d",
                        count, capacity);
    for (size_t row = 0; row < count; row++) {
        RtreeNode leaf;
        EXPECT_OK(rtree_pin(&model->tree, 1 + row / capacity, 0, &leaf, &error));
        course_expect_equal(row, node_row(&leaf, row % capacity), "a row in page %u", leaf.page);
        rtree_unpin(&model->tree, &leaf);
    }
    model_close(model);
}

static void test_bulk_load(void)
{
    Random random = course_random();
    for (size_t count = 1; count <= 30; count++) {
        expect_packed(count, 3, &random);
    }
    expect_packed(1001, 10, &random);
    expect_packed(7000, 78, &random);
}

static void expect_pins_at_most(const Model *model, uint64_t since, size_t operations, size_t most,
                                const char *what)
{
    size_t each = (model_pins_taken(model) - since) / operations;
    EXPECT(each <= most, "pages pinned for each %s: expected at most %zu, got %zu", what, most,
           each);
}

static void test_window_random(void)
{
    Random random = course_random();
    const RtreeShape shapes[] = {{2, false, 8}, {2, true, 0}, {1, false, 3}, {3, true, 5}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Model *model = random_packed_tree(shapes[i], 3000, &random);
        for (int query = 0; query < 60; query++) {
            Interval window[3];
            random_box(&random, (RtreeShape){.dimensions = 3}, SPAN, window);
            for (int axis = 0; axis < 3 && query % 3 == 0; axis++) {
                window[axis].high += SPAN * 0.4; /* wide enough to have whole subtrees inside */
            }
            model_window(model, window);
        }
        model_close(model);
    }
}

static void test_radius_random(void)
{
    Random random = course_random();
    const RtreeShape shapes[] = {{2, false, 8}, {2, true, 0}, {3, true, 5}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Model *model = random_packed_tree(shapes[i], 3000, &random);
        for (int query = 0; query < 60; query++) {
            double centre[] = {random_below(&random, SPAN), random_below(&random, SPAN), 500};
            model_radius(model, centre, (double)random_below(&random, 150));
        }
        model_close(model);
    }
}

static void test_search_prunes(void)
{
    Random random = course_random();
    Model *model = random_packed_tree((RtreeShape){2, true, 10}, 10000, &random);
    uint64_t before = model_pins_taken(model);
    for (int query = 0; query < 50; query++) {
        double x = random_fraction(&random) * SPAN;
        double y = random_fraction(&random) * SPAN;
        model_window(model, (Interval[]){{x, x + 20}, {y, y + 20}});
        model_radius(model, (double[]){x, y}, 10);
    }
    expect_pins_at_most(model, before, 100, 20, "small query of a tree of 1111");
    model_close(model);
}

static void test_nearest_random(void)
{
    Random random = course_random();
    const RtreeShape shapes[] = {{2, false, 8}, {2, true, 0}, {1, true, 3}, {3, true, 5}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Model *model = random_packed_tree(shapes[i], 2000, &random);
        for (int query = 0; query < 20; query++) {
            double point[] = {random_below(&random, SPAN), random_below(&random, SPAN), -70};
            model_nearest(model, point, query == 0 ? model->count : 25);
        }
        model_close(model);
    }
}

static void test_nearest_is_lazy(void)
{
    Random random = course_random();
    Model *model = random_packed_tree((RtreeShape){2, true, 10}, 10000, &random);
    uint64_t before = model_pins_taken(model);
    for (int query = 0; query < 20; query++) {
        double point[] = {random_fraction(&random) * SPAN, random_fraction(&random) * SPAN};
        model_nearest(model, point, 5);
    }
    expect_pins_at_most(model, before, 20, 25, "search for 5 neighbours in a tree of 1111");
    model_close(model);
}

static void expect_refused(Model *model, const Interval *box, const char *what)
{
    Error error;
    EXPECT(rtree_insert(&model->tree, box, 9, &error) == STATUS_ERROR &&
               strcmp(error.sqlstate, SQLSTATE_INVALID_PARAMETER_VALUE) == 0,
           "expected error 22023 for %s", what);
}

static void test_nan_is_refused(void)
{
    Model *model = model_open_empty(plane_of_points, SMALL_POOL);
    model_insert(model, (Interval[]){{1, 1}, {INFINITY, INFINITY}}, 1);
    expect_refused(model, (Interval[]){{1, 1}, {NAN, NAN}}, "a NaN");
    expect_refused(model, (Interval[]){{1, 2}, {3, 3}}, "a box in a tree of points");
    expect_refused(model, (Interval[]){{2, 1}, {3, 3}}, "a low above its high");
    model_check(model);
    model_close(model);
}

static void test_insert_thousands(void)
{
    Random random = course_random();
    const RtreeShape shapes[] = {{2, false, 10}, {2, true, 0}, {1, true, 0}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Model *model = model_open_empty(shapes[i], SMALL_POOL);
        Interval box[2];
        for (uint64_t row = 0; row < 5000; row++) {
            random_box(&random, shapes[i], SPAN, box);
            model_insert(model, box, row);
            if (row % 100 == 99) {
                model_check(model);
                model_window(model, box);
            }
        }
        model_close(model);
    }
}

/* Erases every entry in a random order, which the list then has too. */
static void erase_all(Model *model, size_t check_every, Random *random)
{
    int dimensions = model->shape.dimensions;
    while (model->count > 0) {
        size_t last = model->count - 1;
        size_t chosen = random_below(random, model->count);
        Interval box[RTREE_MAX_DIMENSIONS];
        uint64_t row = model->rows[chosen];
        memcpy(box, model_box(model, chosen), dimensions * sizeof *box);
        memmove(model->boxes + chosen * dimensions, model_box(model, last),
                dimensions * sizeof *box);
        model->rows[chosen] = model->rows[last];
        model->count--;
        model_add(model, box, row);
        model_erase(model, box, row);
        if (model->count % check_every == 0) {
            model_check(model);
        }
    }
    course_expect_equal(1, model_check(model).pages, "pages of an empty tree");
}

static void test_erase_after_bulk_load(void)
{
    Random random = course_random();
    const size_t counts[] = {4, 10, 28, 29, 82, 126, 244};
    for (size_t i = 0; i < 2 * COUNT_OF(counts); i++) {
        Model *model =
            random_packed_tree((RtreeShape){2, false, i % 2 ? 3 : 5}, counts[i / 2], &random);
        erase_all(model, 1, &random);
        model_close(model);
    }
}

static void test_pages_are_reused(void)
{
    Model *model = model_open_empty((RtreeShape){2, false, 6}, SMALL_POOL);
    PageNumber first_size = 0;
    for (int round = 0; round < 3; round++) {
        Random random = course_random();
        for (uint64_t row = 0; row < 1000; row++) {
            Interval box[2];
            random_box(&random, model->shape, SPAN, box);
            model_insert(model, box, row);
        }
        erase_all(model, 100, &random);
        first_size = round == 0 ? buffer_page_count(model->tree.pool) : first_size;
    }
    course_expect_equal(first_size, buffer_page_count(model->tree.pool),
                        "pages in the file after doing the same work three times");
    model_close(model);
}

static void run_random_at(int dimensions)
{
    Random random = course_random();
    const int capacities[] = {3, 4, 7, 0};
    for (size_t i = 0; i < 2 * COUNT_OF(capacities); i++) {
        int capacity = capacities[i / 2];
        size_t count = capacity == 0 && dimensions < 20 ? 1500 : 400;
        run_random_operations((RtreeShape){dimensions, i % 2, capacity}, count, &random);
    }
}

static void test_random_1d(void)
{
    run_random_at(1);
}

static void test_random_2d(void)
{
    run_random_at(2);
}

static void test_random_3d(void)
{
    run_random_at(3);
}

static void test_random_20d(void)
{
    run_random_at(20);
}

static void test_tall_tree(void)
{
    Random random = course_random();
    Model *model = model_open_empty((RtreeShape){.dimensions = RTREE_MAX_DIMENSIONS}, 2);
    for (uint64_t row = 0; row < 400; row++) {
        Interval box[RTREE_MAX_DIMENSIONS];
        random_box(&random, model->shape, INT32_MAX, box);
        model_insert(model, box, UINT64_MAX - row);
    }
    EXPECT(model_check(model).height >= 6, "expected at least 6 levels of three entries each");
    model_window(model, model_box(model, 7));
    model_nearest(model, (double[RTREE_MAX_DIMENSIONS]){0}, 400);
    erase_all(model, 50, &random);
    model_close(model);
}

typedef void (*BoxMaker)(Random *random, Interval *box);

/* Builds a tree both ways. Each operation must cost a few pages, however hopeless areas are. */
static void expect_few_pins(BoxMaker make_box, bool of_points, size_t count)
{
    Random random = course_random();
    RtreeShape shape = {.dimensions = 2, .of_points = of_points};
    for (int packed = 0; packed < 2; packed++) {
        Model *model = (packed ? model_open : model_open_empty)(shape, LARGE_POOL);
        for (uint64_t row = 0; row < count; row++) {
            Interval box[2];
            make_box(&random, box);
            (packed ? model_add : model_insert)(model, box, row);
        }
        expect_pins_at_most(model, 0, count, 12, "insert");
        if (packed) {
            model_sort_and_pack(model);
        }
        model_check(model);
        model_window(model, model_box(model, 1));
        double point[] = {fmax(model_box(model, 2)[0].low, -DBL_MAX), model_box(model, 2)[1].low};
        model_radius(model, point, 1);
        uint64_t before = model_pins_taken(model);
        model_nearest(model, point, 3);
        expect_pins_at_most(model, before, 1, 30, "search for 3 neighbours");
        before = model_pins_taken(model);
        erase_all(model, count / 4, &random);
        expect_pins_at_most(model, before, count, 30, "delete");
        model_close(model);
    }
}

static void make_same_point(Random *random, Interval *box)
{
    (void)random;
    bounds_of_point((double[]){3, 4}, 2, box);
}

static void test_identical_points(void)
{
    expect_few_pins(make_same_point, true, 100000);
}

static void make_point_on_line(Random *random, Interval *box)
{
    bounds_of_point((double[]){random_fraction(random), 4}, 2, box);
}

static void test_points_on_a_line(void)
{
    expect_few_pins(make_point_on_line, true, 20000);
}

static void make_endless_strip(Random *random, Interval *box)
{
    double y = random_fraction(random) * 1e6;
    box[0] = (Interval){-INFINITY, INFINITY};
    box[1] = (Interval){y, y + 1};
}

static void make_huge_point(Random *random, Interval *box)
{
    double point[] = {(2 * random_fraction(random) - 1) * DBL_MAX,
                      random_fraction(random) * DBL_MAX};
    bounds_of_point(point, 2, box);
}

static void test_infinite_areas(void)
{
    expect_few_pins(make_endless_strip, false, 15000);
    expect_few_pins(make_huge_point, true, 15000);
}

static void make_same_box(Random *random, Interval *box)
{
    (void)random;
    box[0] = box[1] = (Interval){3, 4};
}

static void make_nested_box(Random *random, Interval *box)
{
    double reach = random_fraction(random);
    box[0] = box[1] = (Interval){-reach, reach};
}

static void make_large_box(Random *random, Interval *box)
{
    for (int axis = 0; axis < 2; axis++) {
        double ends[] = {random_fraction(random), random_fraction(random)};
        box[axis] = (Interval){fmin(ends[0], ends[1]), fmax(ends[0], ends[1])};
    }
}

/* Most leaves cover most of these boxes, so the order in which they are tried decides the cost. */
static void expect_found_soon(BoxMaker make_box, bool packed, size_t most_pins)
{
    Error error;
    Random random = course_random();
    Model *model =
        (packed ? model_open : model_open_empty)((RtreeShape){.dimensions = 2}, LARGE_POOL);
    for (uint64_t row = 0; row < 7000; row++) {
        Interval box[2];
        make_box(&random, box);
        (packed ? model_add : model_insert)(model, box, row);
    }
    if (packed) {
        model_sort_and_pack(model);
    }
    model_check(model);
    uint64_t before = model_pins_taken(model);
    for (size_t i = 0; i < model->count; i++) {
        EXPECT_OK(rtree_contains(&model->tree, model_box(model, i), model->rows[i], &error));
    }
    expect_pins_at_most(model, before, model->count, most_pins,
                        "search for a box among overlapping ones");
    model_close(model);
}

static void test_overlapping_boxes(void)
{
    expect_few_pins(make_same_box, false, 15000);
    expect_found_soon(make_nested_box, false, 5);
    expect_found_soon(make_nested_box, true, 3);
    expect_found_soon(make_large_box, true, 8);
}

int main(int argc, char **argv)
{
    static const CourseTest tests[] = {
        {"node_mbr", "a node's MBR covers its entries and their rows", test_node_mbr},
        {"bulk_load", "bulk load packs full leaves on consecutive pages", test_bulk_load},
        {"campus_window", "windows and exact points on a campus map", test_campus_window},
        {"campus_radius", "what is within a distance of the fountain", test_campus_radius},
        {"window_random", "windows over thousands of random boxes", test_window_random},
        {"radius_random", "circles over thousands of random boxes", test_radius_random},
        {"search_prunes", "a small query reads few pages", test_search_prunes},
        {"campus_nearest", "the nearest places, in order", test_campus_nearest},
        {"nearest_random", "neighbours come by distance, then by row", test_nearest_random},
        {"nearest_is_lazy", "a few neighbours cost a few pages", test_nearest_is_lazy},
        {"choose_subtree", "least enlargement, and each way to break a tie", test_choose_subtree},
        {"choose_to_level", "the path stops at the level asked for", test_choose_to_level},
        {"insert_with_room", "an insert enlarges the boxes above it", test_insert_with_room},
        {"nan_is_refused", "a NaN or an inside-out box is an error", test_nan_is_refused},
        {"quadratic_split", "seeds, preferences and the minimum fill", test_quadratic_split},
        {"root_split", "splits go all the way up, and the root stays put", test_root_split},
        {"campus_insert", "the campus, built a place at a time", test_campus_insert},
        {"insert_thousands", "thousands of inserts in a small pool", test_insert_thousands},
        {"find_leaf", "an entry is found though boxes overlap", test_find_leaf},
        {"erase_shrinks_boxes", "a delete shrinks the boxes above it", test_erase_shrinks_boxes},
        {"condense", "underfull nodes go, and the tree gets shorter", test_condense},
        {"campus_erase", "the campus, pulled down a place at a time", test_campus_erase},
        {"erase_after_bulk_load", "deletes allow for short last nodes", test_erase_after_bulk_load},
        {"pages_are_reused", "emptying and refilling does not grow the file",
         test_pages_are_reused},
        {"random_1d", "random operations on a line", test_random_1d},
        {"random_2d", "random operations in the plane", test_random_2d},
        {"random_3d", "random operations in space", test_random_3d},
        {"random_20d", "random operations in 20 dimensions", test_random_20d},
        {"tall_tree", "64 dimensions and 64-bit rows, in a pool of two frames", test_tall_tree},
        {"identical_points", "100,000 copies of a point stay cheap", test_identical_points},
        {"points_on_a_line", "boxes with no area stay cheap", test_points_on_a_line},
        {"infinite_areas", "infinite and overflowing areas stay cheap", test_infinite_areas},
        {"overlapping_boxes", "equal, nested and large boxes stay cheap", test_overlapping_boxes},
    };
    return course_main(argc, argv, tests, COUNT_OF(tests));
}
