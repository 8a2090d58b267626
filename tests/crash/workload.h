/*
 * A mixed workload in SQL, and a model of what it should leave in the database. The crash tests
 * run it while something goes wrong, then compare.
 *
 * Each step is one transaction, and depends only on its number, the seed and the model, so a test
 * can take the workload up again from any state.
 */
#ifndef TESTS_CRASH_WORKLOAD_H
#define TESTS_CRASH_WORKLOAD_H

#include "executor/database.h"

enum {
    WORKLOAD_KEYS = 128,
    WORKLOAD_CYCLE = 12, /* steps, after the first, in which every kind occurs once */
    WORKLOAD_FRAMES = 16,
};

typedef struct ModelRow {
    int32_t present;
    int32_t value;
    int32_t padding; /* the length of its text */
} ModelRow;

/* All int32_t, so there are no gaps and memcmp compares two. A zeroed Model is a new database. */
typedef struct Model {
    int32_t has_table;
    int32_t copied_rows; /* 1 + the rows of the second table, or 0 while there is none */
    ModelRow rows[WORKLOAD_KEYS];
} Model;

/* Advances the model by one step, and appends the SQL that does the same. */
void workload_plan(uint64_t seed, int step, Model *model, Builder *sql);

/* Opens with a small pool and a short log, so that evictions and checkpoints are frequent. */
pagoda_status workload_open(const char *path, const Io *io, pagoda **database);

/* Runs SQL from workload_plan. After a failure it leaves no transaction open. */
pagoda_status workload_run(pagoda *database, const char *sql, Error *error);

/* Reads the whole database into a model, and checks it. A finding is an error. */
Status workload_examine(pagoda *database, Model *found, Error *error);

static inline bool model_equal(const Model *left, const Model *right)
{
    return memcmp(left, right, sizeof *left) == 0;
}

#endif
