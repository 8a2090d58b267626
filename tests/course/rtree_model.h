/*
 * An R-tree beside a plain list of the same entries. Each function does one thing to both, and
 * fails the test if the tree differs from a linear scan of the list, or if a pin is left.
 */
#ifndef TESTS_COURSE_RTREE_MODEL_H
#define TESTS_COURSE_RTREE_MODEL_H

#include "access/rtree/rtree.h"
#include "tests/course/course.h"

enum {
    SMALL_POOL = 16
};

typedef struct Model {
    Index index; /* first, so that it leads back to the model: the harness checks and draws it */
    IndexMethod method;
    RtreeShape shape;
    Rtree tree;
    RtreeSearch *search;
    size_t count;
    size_t capacity;
    Interval *boxes; /* shape.dimensions for each entry */
    uint64_t *rows;
} Model;

/* An empty list, and no tree yet. */
Model *model_open(RtreeShape shape, uint32_t frames);
void model_close(Model *model);

/* Adds an entry to the list alone, for model_pack or model_sort_and_pack to load. */
void model_add(Model *model, const Interval *box, uint64_t row);
void model_pack(Model *model);
void model_sort_and_pack(Model *model);

/* An empty list and an empty tree. */
Model *model_open_empty(RtreeShape shape, uint32_t frames);

static inline const Interval *model_box(const Model *model, size_t entry)
{
    return model->boxes + entry * model->shape.dimensions;
}

void model_insert(Model *model, const Interval *box, uint64_t row);

/* The entry need not be there. The list's last entry takes its place. */
void model_erase(Model *model, const Interval *box, uint64_t row);

/* These two return the number of hits. */
size_t model_window(Model *model, const Interval *window);
size_t model_radius(Model *model, const double *centre, double radius);

/* Compares the first `k` hits, and returns the row of the last of them. */
uint64_t model_nearest(Model *model, const double *point, size_t k);

/* Every invariant holds, the tree has as many entries as the list, and no page is lost. */
Census model_check(Model *model);

/* How many times a page has been pinned so far. */
uint64_t model_pins_taken(const Model *model);

/* A box, or a point if the shape is of points, with whole coordinates from 0 to about `span`. */
void random_box(Random *random, RtreeShape shape, int span, Interval *box);

/* Random inserts, deletes and queries, with model_check after each change. */
void run_random_operations(RtreeShape shape, size_t count, Random *random);

#endif
