/*
 * Random operations on an R-tree. The tree first grows and then shrinks, and coordinates are small
 * whole numbers, so that ties, touching edges and equal boxes are common.
 */
#include <inttypes.h>

#include "tests/course/rtree_model.h"
#include "tests/support/allocation.h"

enum {
    MOST_DIMENSIONS = 20,
    SPAN = 40,
    NEIGHBOURS = 12,
};

typedef enum Verb {
    INSERT,
    ERASE,
    WINDOW,
    RADIUS,
    NEAREST,
} Verb;

typedef struct Operation {
    Verb verb;
    int dimensions;
    uint64_t number; /* the row, or the radius */
    Interval box[MOST_DIMENSIONS];
} Operation;

static void print_operation(const void *item, FILE *out)
{
    static const char *const names[] = {"insert", "erase", "window", "radius", "nearest"};
    const Operation *operation = item;
    fputs(names[operation->verb], out);
    for (int axis = 0; axis < operation->dimensions; axis++) {
        Interval side = operation->box[axis];
        fprintf(out, side.low == side.high ? " %g" : " %g..%g", side.low, side.high);
    }
    if (operation->verb != WINDOW && operation->verb != NEAREST) {
        fprintf(out, ", %s %" PRIu64, operation->verb == RADIUS ? "within" : "row",
                operation->number);
    }
}

static void apply(Model *model, const Operation *operation)
{
    double point[MOST_DIMENSIONS];
    for (int axis = 0; axis < operation->dimensions; axis++) {
        point[axis] = operation->box[axis].low;
    }
    switch (operation->verb) {
    case INSERT:
        model_insert(model, operation->box, operation->number);
        model_check(model);
        break;
    case ERASE:
        model_erase(model, operation->box, operation->number);
        model_check(model);
        break;
    case WINDOW:
        model_window(model, operation->box);
        break;
    case RADIUS:
        model_radius(model, point, (double)operation->number);
        break;
    case NEAREST:
        model_nearest(model, point, NEIGHBOURS);
        break;
    }
}

static void replay(const void *items, size_t count, const void *shape)
{
    Model *model = model_open_empty(*(const RtreeShape *)shape, SMALL_POOL);
    for (size_t i = 0; i < count; i++) {
        apply(model, (const Operation *)items + i);
    }
    model_close(model);
}

static Operation random_query(RtreeShape shape, Random *random)
{
    Operation query = {WINDOW + random_below(random, 3),
                       shape.dimensions,
                       random_below(random, SPAN / 8 * shape.dimensions),
                       {{0, 0}}};
    shape.of_points = true;
    random_box(random, shape, SPAN, query.box);
    for (int axis = 0; query.verb == WINDOW && axis < shape.dimensions; axis++) {
        /* Wider in more dimensions, or it would never have a hit. */
        query.box[axis].low -= (double)query.number;
        query.box[axis].high += (double)query.number;
    }
    return query;
}

void run_random_operations(RtreeShape shape, size_t count, Random *random)
{
    Operation *operations = test_reallocate(NULL, count * sizeof *operations);
    size_t *live = test_reallocate(NULL, count * sizeof *live); /* inserts not yet erased */
    size_t live_count = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t roll = random_below(random, 10);
        if (roll >= 8) {
            operations[i] = random_query(shape, random);
        } else if (live_count == 0 || roll < (i < count / 2 ? 7U : 1U)) {
            operations[i] = (Operation){INSERT, shape.dimensions, .number = i * 7919 % count};
            random_box(random, shape, SPAN, operations[i].box);
            live[live_count++] = i;
        } else {
            size_t victim = random_below(random, live_count);
            operations[i] = operations[live[victim]];
            operations[i].verb = ERASE;
            live[victim] = live[--live_count];
        }
    }
    test_free(live);
    course_run_operations(
        (Operations){operations, count, sizeof *operations, replay, print_operation, &shape});
    test_free(operations);
}
