/*
 * The work in SQL. It is written once, in sql.c, over the few calls that each database provides.
 */
#ifndef TESTS_BENCH_SQL_H
#define TESTS_BENCH_SQL_H

#include "tests/bench/bench.h"

enum {
    SQL_LOAD,
    SQL_FILTER,
    SQL_GROUP,
    SQL_JOIN,
    SQL_SORT,
    SQL_BTREE,
    SQL_RTREE,
    SQL_LOOKUP,
    SQL_COMMIT,
    SQL_FILE_SIZE,
};

#define CSV_PATH "rows.csv"

typedef struct Driver {
    void *connection;
    /* Runs one statement. The answer folds in every value of every row; they are all integers. */
    Figure (*run)(void *connection, const char *sql);
    /* Loads CSV_PATH into the table t, and commits. */
    Figure (*load)(void *connection);
    /* Prepares a statement with one parameter, and runs it for `count` of 0 .. rows - 1. */
    Figure (*repeat)(void *connection, const char *sql, size_t count, size_t rows);
    const char *after_load;     /* what its manual asks for after a load; not timed */
    const char *before_repeats; /* not timed either */
    const char *create_rtree;
    const char *limit_all;
} Driver;

/* Members that are NULL are skipped, with the work that needs them. */
void sql_run(const Driver *driver, Setup setup, Figure *figures);

/* Writes CSV_PATH, unless it is there with this many rows. */
void sql_write_csv(size_t rows);

static inline uint64_t sql_fold(uint64_t answer, int64_t value)
{
    return answer * 31 + (uint64_t)value;
}

void sql_run_pagoda(Setup setup, Figure *figures);
void sql_run_sqlite(Setup setup, Figure *figures);
void sql_run_postgres(Setup setup, Figure *figures);

#endif
