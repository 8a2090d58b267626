/*
 * The benchmark. A suite is some pieces of work and the contenders that do them. Each contender
 * does all the work once per round, in an empty folder and on the same data, and reports for each
 * piece a figure and an answer. The answers must agree. doc/performance.md gives the method.
 */
#ifndef TESTS_BENCH_BENCH_H
#define TESTS_BENCH_BENCH_H

#include <stdbool.h>
#include <stdint.h>

#include "common/error.h"

enum {
    MOST_WORKS = 12,
    MOST_CONTENDERS = 3,
    CACHE_FRAMES = 32768, /* 128 MiB */
};

/* Every contender keeps its files under this name, in the current folder. */
#define DATABASE_PATH "database"

typedef enum Variant {
    VARIANT_PLAIN,
    VARIANT_TEXT_KEYS,
    VARIANT_KEYS_ONLY,
    VARIANT_CLUSTERED,
} Variant;

typedef struct Setup {
    size_t rows;
    uint32_t frames; /* the cache, in 4 KiB pages */
    Variant variant;
} Setup;

typedef struct Figure {
    bool measured;
    double value;
    uint64_t answer;
} Figure;

typedef enum Unit {
    UNIT_SECONDS_EACH,
    UNIT_SECONDS, /* for all the rows */
    UNIT_BYTES,
    UNIT_PAGES,
} Unit;

typedef struct Work {
    const char *name;
    Unit unit;
    double target;       /* for the ratio, or 0 */
    const char *against; /* the peer that it is a ratio to; NULL for the best */
} Work;

typedef struct Contender {
    const char *name;
    void (*run)(Setup setup, Figure *figures); /* one figure for each Work */
} Contender;

typedef struct Suite {
    const char *name;
    const char *title;
    Variant variant;
    bool has_targets;
    bool small_cache;                          /* about a tenth of the data */
    const Work *works;                         /* ends with a NULL name */
    Contender contenders[MOST_CONTENDERS + 1]; /* Pagoda first; ends with a NULL name */
} Suite;

/* In suites.c; ends with a NULL name. */
extern const Suite suites[];

/* measure.c */

double now(void);

/* The time since `start`, divided by `count`. */
Figure figure_since(double start, size_t count, uint64_t answer);
Figure figure_of(double value);
Figure figure_of_file_size(const char *path);

_Noreturn void bench_fail(const char *format, ...) PRINTF_LIKE(1, 2);

/* Expects a variable `Error error`, which the call fills. */
#define MUST(call)                                      \
    do {                                                \
        if ((call) != STATUS_OK) {                      \
            bench_fail("%s: %s", #call, error.message); \
        }                                               \
    } while (0)

void *bench_allocate(size_t count, size_t size);

/* A fixed shuffle of 0 .. count - 1. */
size_t shuffled(size_t position, size_t count);

/* Runs the first `contenders` of the suite in turn, and gives the median of each figure. */
void measure_suite(const Suite *suite, int contenders, Setup setup, int rounds,
                   Figure medians[MOST_CONTENDERS][MOST_WORKS]);

#endif
