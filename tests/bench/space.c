/*
 * The points of the R-tree suites, and Pagoda's R-tree at work on them.
 */
#include "tests/bench/space.h"

#include <math.h>

#include "access/rtree/rtree.h"
#include "common/random.h"

enum {
    WORLD = 1 << 24,
    CLUSTERS = 100,
    CLUSTER_WIDTH = WORLD / 128,
};

/* The sum of two draws is densest in the middle. */
static double clustered_coordinate(Random *centre, Random *own)
{
    return (double)(random_below(centre, WORLD - CLUSTER_WIDTH) +
                    random_below(own, CLUSTER_WIDTH / 2) + random_below(own, CLUSTER_WIDTH / 2));
}

Point space_point(Setup setup, size_t number)
{
    Random own = {random_mix(number)};
    uint64_t bits = random_next(&own);
    if (setup.variant != VARIANT_CLUSTERED) {
        return (Point){(double)(bits % WORLD), (double)(bits / WORLD % WORLD)};
    }
    Random centre = {bits % CLUSTERS};
    double x = clustered_coordinate(&centre, &own);
    return (Point){x, clustered_coordinate(&centre, &own)};
}

size_t space_query_count(Setup setup)
{
    return setup.rows < 20000 ? setup.rows : 20000;
}

Box space_window(Setup setup, size_t query)
{
    double width =
        setup.variant == VARIANT_CLUSTERED ? 0.75 * CLUSTER_WIDTH * sqrt(CLUSTERS) : WORLD;
    double side = floor(width * sqrt(100.0 / (double)setup.rows));
    Point low = space_point(setup, setup.rows + query);
    return (Box){low, {low.x + side, low.y + side}};
}

uint64_t space_squared_distance(Setup setup, Point from, size_t number)
{
    Point to = space_point(setup, number);
    return (uint64_t)((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
}

static Figure insert_all(const Rtree *tree, Setup setup)
{
    Error error;
    double start = now();
    for (size_t i = 0; i < setup.rows; i++) {
        Point point = space_point(setup, i);
        MUST(rtree_insert(tree, (Interval[]){{point.x, point.x}, {point.y, point.y}}, i, &error));
    }
    MUST(buffer_commit(tree->pool, &error));
    return figure_since(start, setup.rows, 0);
}

static Figure ask_windows(RtreeSearch *search, Setup setup)
{
    Error error;
    RtreeHit hit;
    uint64_t answer = 0;
    double start = now();
    for (size_t query = 0; query < space_query_count(setup); query++) {
        Box box = space_window(setup, query);
        Interval window[] = {{box.low.x, box.high.x}, {box.low.y, box.high.y}};
        Status status = window_query(search, window, &error);
        while (status == STATUS_OK &&
               (status = rtree_search_next(search, &hit, &error)) == STATUS_OK) {
            answer += hit.row;
        }
        MUST(status_unless_done(status));
    }
    return figure_since(start, space_query_count(setup), answer);
}

static Figure ask_nearest(RtreeSearch *search, Setup setup)
{
    Error error;
    RtreeHit hit;
    uint64_t answer = 0;
    double start = now();
    for (size_t query = 0; query < space_query_count(setup); query++) {
        Point from = space_window(setup, query).low;
        MUST(knn(search, (double[]){from.x, from.y}, &error));
        for (int i = 0; i < NEAREST_COUNT; i++) {
            MUST(rtree_search_next(search, &hit, &error));
            answer += space_squared_distance(setup, from, hit.row);
        }
    }
    return figure_since(start, space_query_count(setup), answer);
}

void space_run_pagoda(Setup setup, Figure *figures)
{
    Error error;
    BufferPool *pool;
    Rtree tree;
    RtreeSearch *search;
    BufferOptions options = {.mode = OPEN_OR_CREATE, .frames = setup.frames};
    MUST(buffer_pool_open(DATABASE_PATH, options, &pool, &error));
    MUST(rtree_create(pool, (RtreeShape){.dimensions = 2, .of_points = true}, &tree, &error));
    figures[SPACE_INSERT] = insert_all(&tree, setup);

    MUST(rtree_search_open(&tree, &search, &error));
    figures[SPACE_WINDOW] = ask_windows(search, setup);
    figures[SPACE_NEAREST] = ask_nearest(search, setup);
    rtree_search_close(search);
    MUST(buffer_pool_close(pool, &error));
    figures[SPACE_FILE_SIZE] = figure_of_file_size(DATABASE_PATH);
}
