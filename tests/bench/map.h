/*
 * The work for an ordered map, below SQL: insert every key in random order and commit, look each up
 * in another order, then scan. Key number i has the value i.
 */
#ifndef TESTS_BENCH_MAP_H
#define TESTS_BENCH_MAP_H

#include "common/bytes.h"
#include "tests/bench/bench.h"

enum {
    MAP_INSERT,
    MAP_LOOKUP,
    MAP_SCAN,
    MAP_FILE_SIZE,
    MAP_LOOKUP_READS,
    MAP_SCAN_READS,

    MAP_MAX_KEY_BYTES = 64,
};

/* Distinct for each number: 8 random bytes, or 20 to 60 bytes of text with shared prefixes. */
Bytes map_key(Variant variant, size_t number, uint8_t room[MAP_MAX_KEY_BYTES]);

/* Folds an entry into a scan's answer, which depends on the order. */
static inline uint64_t map_fold(uint64_t answer, uint64_t entry)
{
    return answer * 3 + entry;
}

void map_run_btree(Setup setup, Figure *figures);
void map_run_clrs(Setup setup, Figure *figures);
void map_run_lmdb(Setup setup, Figure *figures);
void map_run_sqlite(Setup setup, Figure *figures);

#endif
