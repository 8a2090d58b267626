/*
 * A heap beside a plain array of what it should hold. Each function does one thing to both, and
 * fails the test if the heap's answer is wrong or a pin is left.
 */
#ifndef TESTS_COURSE_HEAP_MODEL_H
#define TESTS_COURSE_HEAP_MODEL_H

#include "access/heap/heap.h"
#include "tests/course/course.h"

enum {
    MODEL_FRAMES = 16,
    MODEL_MAX_ROWS = 20000,
    MODEL_MAX_RECORD_BYTES = 200000,
};

/* A record's bytes follow from its length and its tag. */
typedef struct ModelRow {
    RowId id;
    size_t length;
    uint64_t tag;
} ModelRow;

typedef struct Model {
    Heap heap;
    Random random;
    size_t count;
    ModelRow rows[MODEL_MAX_ROWS]; /* in the order of insertion, until one is deleted */
} Model;

/* The bytes last until the next call. */
Bytes model_record(size_t length, uint64_t tag);
void model_expect_record(Bytes found, const ModelRow *row);

/* An empty heap in a new database. It is drawn under any failure. */
Model *model_open(void);
void model_close(Model *model);

/* Commits and opens again, so that a change that was not marked dirty is lost. */
void model_reopen(Model *model);

RowId model_insert(Model *model, size_t length);
void model_update(Model *model, size_t position, size_t length);

/* The last row takes the deleted one's position. */
void model_delete(Model *model, size_t position);

/* Fetches every row, and runs heap_check. Every page of the file must be the heap's, or free. */
Census model_verify(Model *model);

/* Scans, and expects each row once; if `in_order`, in the model's order. */
void model_verify_scan(Model *model, bool in_order);

/* For course_on_failure, with a data page as the subject. */
void model_draw_page(const void *page, FILE *out);

#endif
