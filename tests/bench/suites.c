/*
 * What is measured, against whom, and toward which targets.
 */
#include "tests/bench/map.h"
#include "tests/bench/space.h"
#include "tests/bench/sql.h"

/* A peer that configure did not find has no function, and its column stays empty. */
#ifndef HAVE_LMDB
#define map_run_lmdb NULL
#endif
#ifndef HAVE_SQLITE
#define map_run_sqlite NULL
#define space_run_sqlite NULL
#define sql_run_sqlite NULL
#endif
#ifndef HAVE_SPATIALINDEX
#define space_run_spatialindex NULL
#endif

static const Work map_works[] = {
    [MAP_INSERT] = {"insert and commit, per key", UNIT_SECONDS_EACH, 1.0, "LMDB"},
    [MAP_LOOKUP] = {"random lookup", UNIT_SECONDS_EACH, 1.0, "LMDB"},
    [MAP_SCAN] = {"full scan, per entry", UNIT_SECONDS_EACH, 1.0, "LMDB"},
    [MAP_FILE_SIZE] = {"file size", UNIT_BYTES, 0, NULL},
    [MAP_LOOKUP_READS] = {"pages read by all the lookups", UNIT_PAGES, 0, NULL},
    [MAP_SCAN_READS] = {"pages read by the scan", UNIT_PAGES, 0, NULL},
    {0},
};

static const Work space_works[] = {
    [SPACE_INSERT] = {"insert one by one and commit", UNIT_SECONDS_EACH, 0.25, "SQLite"},
    [SPACE_WINDOW] = {"window with 100 hits", UNIT_SECONDS_EACH, 0.3, "SQLite"},
    [SPACE_NEAREST] = {"10 nearest", UNIT_SECONDS_EACH, 0.05, "libspatialindex"},
    [SPACE_FILE_SIZE] = {"file size", UNIT_BYTES, 0, NULL},
    {0},
};

static const Work sql_works[] = {
    [SQL_LOAD] = {"CSV load", UNIT_SECONDS, 0.7, NULL},
    [SQL_FILTER] = {"count and sum under a filter", UNIT_SECONDS, 0.7, NULL},
    [SQL_GROUP] = {"GROUP BY into 1,000 groups", UNIT_SECONDS, 0.7, NULL},
    [SQL_JOIN] = {"join with a 1,000-row table", UNIT_SECONDS, 0.7, NULL},
    [SQL_SORT] = {"full sort on a float", UNIT_SECONDS, 0.7, NULL},
    [SQL_BTREE] = {"CREATE INDEX, B+ tree", UNIT_SECONDS, 0.7, NULL},
    [SQL_RTREE] = {"CREATE INDEX, R-tree", UNIT_SECONDS, 0.5, "PostgreSQL"},
    [SQL_LOOKUP] = {"prepared lookup by key", UNIT_SECONDS_EACH, 1.0, "SQLite"},
    [SQL_COMMIT] = {"single-row commit", UNIT_SECONDS_EACH, 1.0, "SQLite"},
    [SQL_FILE_SIZE] = {"file size, table and B+ tree", UNIT_BYTES, 0, NULL},
    {0},
};

const Suite suites[] = {
    {
        .name = "btree",
        .title = "B+ tree layer: random 8-byte keys and values",
        .has_targets = true,
        .works = map_works,
        .contenders = {{"Pagoda", map_run_btree},
                       {"LMDB", map_run_lmdb},
                       {"SQLite", map_run_sqlite}},
    },
    {
        .name = "rtree",
        .title = "R-tree layer: uniform points",
        .has_targets = true,
        .works = space_works,
        .contenders = {{"Pagoda", space_run_pagoda},
                       {"SQLite", space_run_sqlite},
                       {"libspatialindex", space_run_spatialindex}},
    },
    {
        .name = "sql",
        .title = "SQL: rows of (int, int, float8, float8, text)",
        .has_targets = true,
        .works = sql_works,
        .contenders = {{"Pagoda", sql_run_pagoda},
                       {"PostgreSQL", sql_run_postgres},
                       {"SQLite", sql_run_sqlite}},
    },
    {
        .name = "text",
        .title = "B+ tree layer: text keys of 20 to 60 bytes with shared prefixes",
        .variant = VARIANT_TEXT_KEYS,
        .works = map_works,
        .contenders = {{"Pagoda", map_run_btree},
                       {"LMDB", map_run_lmdb},
                       {"SQLite", map_run_sqlite}},
    },
    {
        .name = "clustered",
        .title = "R-tree layer: points in 100 clusters",
        .variant = VARIANT_CLUSTERED,
        .works = space_works,
        .contenders = {{"Pagoda", space_run_pagoda},
                       {"SQLite", space_run_sqlite},
                       {"libspatialindex", space_run_spatialindex}},
    },
    {
        .name = "small",
        .title = "B+ tree layer: a cache of a tenth of the data",
        .small_cache = true,
        .works = map_works,
        .contenders = {{"Pagoda", map_run_btree}, {"SQLite", map_run_sqlite}},
    },
    {
        .name = "clrs",
        .title = "Cormen's B-tree beside the B+ tree: 8-byte keys, no values, a small cache",
        .variant = VARIANT_KEYS_ONLY,
        .small_cache = true,
        .works = map_works,
        .contenders = {{"B+ tree", map_run_btree}, {"B-tree", map_run_clrs}},
    },
    {0},
};
