/*
 * What the executor lab's tests share: two random tables, both in a database with the smallest
 * pool and in arrays, and a way to compare a query's rows with those that loops over the arrays
 * give.
 *
 * Each table is (id integer, a integer, b integer, note text). `id` counts from 0, a and b may be
 * NULL, and `note` is made from the id. Filling them needs none of the lab's functions.
 */
#ifndef TESTS_COURSE_EXECUTOR_MODEL_H
#define TESTS_COURSE_EXECUTOR_MODEL_H

#include "executor/database.h"
#include "tests/course/course.h"

enum {
    MODEL_MAX_ROWS = 2000,
    NONE = INT32_MAX, /* NULL, which sorts last */
};

typedef struct ModelRow {
    int id;
    int a;
    int b;
} ModelRow;

typedef struct ModelTable {
    ModelRow rows[MODEL_MAX_ROWS];
    int count;
} ModelTable;

extern ModelTable r;
extern ModelTable s;

/* The values of a are below `a_limit`, and those of b below 10. */
void model_open(int r_count, int s_count, int a_limit);
void model_close(void);

void model_execute(const char *sql);

/* Pages pinned by the latest query that was checked. */
uint64_t model_pages_pinned(void);

/* The number after the label in the query's EXPLAIN ANALYZE, or 0. */
int model_explained_number(const char *query, const char *label);

/* Adds a row of `count` ints to those expected. If `note_id` is not -1, that row's note follows. */
void expect_row(int note_id, int count, const int *values);
#define EXPECT_ROW(...) EXPECT_NOTED_ROW(-1, __VA_ARGS__)
#define EXPECT_NOTED_ROW(note_id, ...) \
    expect_row(note_id, COUNT_OF(((const int[]){__VA_ARGS__})), (const int[]){__VA_ARGS__})

/*
 * The query must have `node` in its plan, give the expected rows when run and when run again, and
 * leave no pin. Their order counts if it has ORDER BY. Booleans are 0 and 1. The rows are then
 * forgotten.
 */
void check_query(const char *node, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
