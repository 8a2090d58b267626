/*
 * The linear scans that an R-tree is compared with.
 */
#include "tests/course/rtree_model.h"

#include <inttypes.h>
#include <stdlib.h>

#include "access/geometry.h"
#include "access/rtree/method.h"
#include "buffer/inspect.h"
#include "tests/support/allocation.h"

/* SQL has no index of boxes in 3 dimensions, so the method cannot tell every shape from columns. */
static Status check_tree(const Index *index, Checker *checker, Census *census, Error *error)
{
    return rtree_check(&((const Model *)index)->tree, checker, census, error);
}

Model *model_open(RtreeShape shape, uint32_t frames)
{
    Model *model = test_reallocate(NULL, sizeof *model);
    *model = (Model){.shape = shape, .method = rtree_method};
    model->method.check = check_tree;
    model->index = (Index){.method = &model->method, .pool = scratch_open(frames), .name = "tree"};
    return model;
}

void model_close(Model *model)
{
    course_on_failure(NULL, NULL);
    rtree_search_close(model->search);
    scratch_close(model->index.pool);
    test_free(model->boxes);
    test_free(model->rows);
    test_free(model);
}

static void expect_no_pins(const Model *model, const char *operation)
{
    course_expect_equal(0, model->index.pool->counters.pins, "pins held after %s", operation);
}

static void adopt_tree(Model *model)
{
    Error error;
    model->index.root = model->tree.root;
    course_on_failure(course_draw_index, &model->index);
    EXPECT_OK(rtree_search_open(&model->tree, &model->search, &error));
    expect_no_pins(model, "making the tree");
}

Model *model_open_empty(RtreeShape shape, uint32_t frames)
{
    Error error;
    Model *model = model_open(shape, frames);
    EXPECT_OK(rtree_create(model->index.pool, shape, &model->tree, &error));
    adopt_tree(model);
    return model;
}

void model_add(Model *model, const Interval *box, uint64_t row)
{
    size_t box_bytes = model->shape.dimensions * sizeof *box;
    if (model->count == model->capacity) {
        model->capacity = 2 * model->capacity + 64;
        model->boxes = test_reallocate(model->boxes, model->capacity * box_bytes);
        model->rows = test_reallocate(model->rows, model->capacity * sizeof row);
    }
    memcpy(model->boxes + model->count * model->shape.dimensions, box, box_bytes);
    model->rows[model->count++] = row;
}

typedef struct ListReader {
    const Model *model;
    size_t taken;
} ListReader;

static Status next_listed(void *context, Interval *box, uint64_t *row, Error *error)
{
    (void)error;
    ListReader *reader = context;
    const Model *model = reader->model;
    if (reader->taken == model->count) {
        return STATUS_DONE;
    }
    memcpy(box, model_box(model, reader->taken), model->shape.dimensions * sizeof *box);
    *row = model->rows[reader->taken++];
    return STATUS_OK;
}

static void load_with(Status (*load)(BufferPool *, RtreeShape, RtreeSource, Workspace, Rtree *,
                                     Error *),
                      Model *model)
{
    Error error;
    BufferPool *pool = model->index.pool;
    RtreeSource source = {next_listed, &(ListReader){model, 0}};
    EXPECT_OK(
        load(pool, model->shape, source, workspace_make(pool, WORK_MEM_MIN), &model->tree, &error));
    adopt_tree(model);
}

void model_pack(Model *model)
{
    load_with(rtree_bulk_load, model);
}

void model_sort_and_pack(Model *model)
{
    load_with(rtree_sort_and_load, model);
}

void model_insert(Model *model, const Interval *box, uint64_t row)
{
    Error error;
    EXPECT_OK(rtree_insert(&model->tree, box, row, &error));
    expect_no_pins(model, "an insert");
    model_add(model, box, row);
}

void model_erase(Model *model, const Interval *box, uint64_t row)
{
    int dimensions = model->shape.dimensions;
    size_t after = model->count; /* from the end, so that erasing the last entry is quick */
    while (after > 0 && !(model->rows[after - 1] == row &&
                          bounds_equal(model_box(model, after - 1), box, dimensions))) {
        after--;
    }
    Error error;
    Status status = erase(&model->tree, box, row, &error);
    EXPECT_OK(status_unless_done(status));
    EXPECT((status == STATUS_OK) == (after > 0), "erasing row %" PRIu64 ": expected %s", row,
           after > 0 ? "it to be found, but it was not" : "STATUS_DONE, as it is not in the tree");
    expect_no_pins(model, "a delete");
    if (after > 0) {
        model->count--;
        model->rows[after - 1] = model->rows[model->count];
        memmove(model->boxes + (after - 1) * dimensions, model_box(model, model->count),
                dimensions * sizeof *box);
    }
}

static double distance_to(const Model *model, size_t entry, const double *point)
{
    const Interval *box = model_box(model, entry);
    double distance = 0;
    for (int axis = 0; axis < model->shape.dimensions; axis++) {
        double gap = model->shape.of_points
                         ? box[axis].low - point[axis]
                         : geometry_gap(box[axis].low, box[axis].high, point[axis]);
        distance = geometry_hypotenuse(distance, gap, GEOMETRY_EXACT);
    }
    return distance;
}

static int compare_hits(const void *left_hit, const void *right_hit)
{
    const RtreeHit *left = left_hit;
    const RtreeHit *right = right_hit;
    int order = double_compare(left->distance, right->distance);
    return order != 0 ? order : (left->row > right->row) - (left->row < right->row);
}

static RtreeHit *allocate_hits(const Model *model)
{
    return test_reallocate(NULL, (model->count + 1) * sizeof(RtreeHit));
}

/* Reads the started search to its end, and compares it, in any order, with `expected`. */
static size_t expect_hits(Model *model, RtreeHit *expected, size_t count, const char *query)
{
    Error error;
    RtreeHit *actual = allocate_hits(model);
    size_t found = 0;
    Status status = STATUS_OK;
    while (found <= model->count &&
           (status = rtree_search_next(model->search, &actual[found], &error)) == STATUS_OK) {
        actual[found++].distance = 0;
        expect_no_pins(model, "a hit");
    }
    EXPECT_OK(status_unless_done(status));
    expect_no_pins(model, query);
    course_expect_equal(count, found, "hits of %s", query);
    qsort(expected, count, sizeof *expected, compare_hits);
    qsort(actual, count, sizeof *actual, compare_hits);
    for (size_t i = 0; i < count; i++) {
        course_expect_equal(expected[i].row, actual[i].row, "row %zu, in order, of %s", i, query);
    }
    test_free(expected);
    test_free(actual);
    return count;
}

size_t model_window(Model *model, const Interval *window)
{
    Error error;
    RtreeHit *expected = allocate_hits(model);
    size_t count = 0;
    for (size_t entry = 0; entry < model->count; entry++) {
        if (bounds_overlap(model_box(model, entry), window, model->shape.dimensions)) {
            expected[count++] = (RtreeHit){.row = model->rows[entry]};
        }
    }
    EXPECT_OK(window_query(model->search, window, &error));
    return expect_hits(model, expected, count, "a window query");
}

size_t model_radius(Model *model, const double *centre, double radius)
{
    Error error;
    RtreeHit *expected = allocate_hits(model);
    size_t count = 0;
    for (size_t entry = 0; entry < model->count; entry++) {
        if (double_compare(distance_to(model, entry, centre), radius) <= 0) {
            expected[count++] = (RtreeHit){.row = model->rows[entry]};
        }
    }
    EXPECT_OK(radius_query(model->search, centre, radius, &error));
    return expect_hits(model, expected, count, "a radius query");
}

uint64_t model_nearest(Model *model, const double *point, size_t k)
{
    Error error;
    RtreeHit *expected = allocate_hits(model);
    for (size_t entry = 0; entry < model->count; entry++) {
        expected[entry] = (RtreeHit){model->rows[entry], distance_to(model, entry, point)};
    }
    qsort(expected, model->count, sizeof *expected, compare_hits);
    EXPECT_OK(knn(model->search, point, &error));
    RtreeHit hit = {0};
    for (size_t i = 0; i < k && i < model->count; i++) {
        EXPECT_OK(rtree_search_next(model->search, &hit, &error));
        expect_no_pins(model, "a hit");
        EXPECT(compare_hits(&hit, &expected[i]) == 0,
               "neighbour %zu: expected row %" PRIu64 " at %.17g, got row %" PRIu64 " at %.17g",
               i + 1, expected[i].row, expected[i].distance, hit.row, hit.distance);
    }
    RtreeHit extra;
    EXPECT(k < model->count || rtree_search_next(model->search, &extra, &error) == STATUS_DONE,
           "expected STATUS_DONE after all %zu neighbours", model->count);
    test_free(expected);
    return hit.row;
}

Census model_check(Model *model)
{
    Census census = course_check_index(&model->index);
    course_expect_equal(model->count, census.entries, "entries in the tree");
    FileHeader header = buffer_file_header(model->index.pool);
    course_expect_equal(header.page_count - 1 - header.free_count, census.pages,
                        "pages in the tree, if every other page has been freed");
    return census;
}

uint64_t model_pins_taken(const Model *model)
{
    return model->index.pool->counters.hits + model->index.pool->counters.reads;
}

void random_box(Random *random, RtreeShape shape, int span, Interval *box)
{
    for (int axis = 0; axis < shape.dimensions; axis++) {
        double low = (double)random_below(random, span);
        double side = shape.of_points ? 0 : (double)random_below(random, span / 10 + 2);
        box[axis] = (Interval){low, low + side};
    }
}
