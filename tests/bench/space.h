/*
 * The work for an R-tree, below SQL: insert points one by one and commit, then ask for windows and
 * for the nearest. Point number i has the id i.
 *
 * Coordinates are whole numbers below 2^24, which SQLite's 32-bit floats hold exactly.
 */
#ifndef TESTS_BENCH_SPACE_H
#define TESTS_BENCH_SPACE_H

#include "access/value.h"
#include "tests/bench/bench.h"

enum {
    SPACE_INSERT,
    SPACE_WINDOW,
    SPACE_NEAREST,
    SPACE_FILE_SIZE,

    NEAREST_COUNT = 10,
};

Point space_point(Setup setup, size_t number);
size_t space_query_count(Setup setup);

/* Where the data is, and large enough for about 100 points. */
Box space_window(Setup setup, size_t query);

/* What a neighbour of the window's low corner adds to the answer, so that ties do not matter. */
uint64_t space_squared_distance(Setup setup, Point from, size_t number);

void space_run_pagoda(Setup setup, Figure *figures);
void space_run_sqlite(Setup setup, Figure *figures);
void space_run_spatialindex(Setup setup, Figure *figures);

#endif
