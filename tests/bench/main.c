/*
 * The benchmark's command line, and its tables, which are Markdown.
 *
 *     make bench BENCH_FLAGS='[--rows N] [--repeats N] [--scale] [SUITE...]'
 */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/bench/sql.h"

enum {
    FEWEST_ROWS = 1000,
    ROWS_PER_SMALL_FRAME = 1250, /* a tenth of the data, with about 125 entries to a leaf */
    MEMORY_TEST_FRAMES = 1024,
};

typedef struct Options {
    size_t rows;
    int repeats;
    bool scale;
    char **names;
    int name_count;
} Options;

static void print_cell(Figure figure, Unit unit)
{
    double value = figure.value;
    if (!figure.measured) {
        printf(" |");
    } else if (unit == UNIT_BYTES) {
        printf(" %.1f MiB |", value / (1 << 20));
    } else if (unit == UNIT_PAGES) {
        printf(" %.0f |", value);
    } else {
        static const char *const units[] = {"s", "ms", "us", "ns"};
        size_t step = 0;
        for (; value < 0.9995 && step + 1 < COUNT_OF(units); step++) {
            value *= 1000;
        }
        printf(" %.3g %s |", value, units[step]);
    }
}

static int count_contenders(const Suite *suite)
{
    int count = 0;
    while (suite->contenders[count].name != NULL) {
        count++;
    }
    return count;
}

/* The peer that a ratio is to, or 0 if none did this work. */
static int choose_peer(const Suite *suite, int work, Figure medians[MOST_CONTENDERS][MOST_WORKS])
{
    const char *against = suite->has_targets ? suite->works[work].against : NULL;
    int best = 0;
    for (int peer = 1; peer < count_contenders(suite); peer++) {
        bool counts = medians[peer][work].measured &&
                      (against == NULL || strcmp(against, suite->contenders[peer].name) == 0);
        if (counts && (best == 0 || medians[peer][work].value < medians[best][work].value)) {
            best = peer;
        }
    }
    return best;
}

static void print_row(const Suite *suite, int work, Figure medians[MOST_CONTENDERS][MOST_WORKS])
{
    const Work *what = &suite->works[work];
    int peer = choose_peer(suite, work, medians);
    if (peer == 0 && what->unit == UNIT_PAGES) {
        return; /* pages are of interest only beside another's */
    }
    printf("| %s |", what->name);
    for (int contender = 0; contender < count_contenders(suite); contender++) {
        print_cell(medians[contender][work], what->unit);
    }
    double ratio = peer == 0 ? 0 : medians[0][work].value / medians[peer][work].value;
    if (peer != 0) {
        printf(" %.*f of %s", ratio < 0.1 ? 3 : 2, ratio, suite->contenders[peer].name);
    }
    printf(" |");
    if (suite->has_targets && peer != 0 && what->target > 0) {
        printf(" %.2f, %s", what->target, ratio <= what->target ? "met" : "MISSED");
    }
    puts(suite->has_targets ? " |" : "");
}

static void compare_with_peers(const Suite *suite, const Options *options)
{
    Setup setup = {options->rows, CACHE_FRAMES, suite->variant};
    if (suite->small_cache) {
        size_t frames = options->rows / ROWS_PER_SMALL_FRAME;
        setup.frames = frames < 16 ? 16 : (uint32_t)frames;
    }
    int contenders = count_contenders(suite);
    Figure medians[MOST_CONTENDERS][MOST_WORKS];
    measure_suite(suite, contenders, setup, options->repeats, medians);

    printf("\n### %s\n\n| Work |", suite->title);
    for (int contender = 0; contender < contenders; contender++) {
        printf(" %s |", suite->contenders[contender].name);
    }
    printf(" Ratio |%s\n|", suite->has_targets ? " Target |" : "");
    for (int column = 0; column < contenders + 2 + suite->has_targets; column++) {
        printf(" --- |");
    }
    putchar('\n');
    for (int work = 0; suite->works[work].name != NULL; work++) {
        print_row(suite, work, medians);
    }
}

/* Pagoda alone at ten times the rows: with the same cache, and with ten times that too. */
static void compare_with_itself(const Suite *suite, const Options *options)
{
    Setup setups[] = {
        {options->rows, CACHE_FRAMES, suite->variant},
        {10 * options->rows, CACHE_FRAMES, suite->variant},
        {10 * options->rows, 10 * CACHE_FRAMES, suite->variant},
    };
    Figure medians[COUNT_OF(setups)][MOST_CONTENDERS][MOST_WORKS];
    for (size_t i = 0; i < COUNT_OF(setups); i++) {
        measure_suite(suite, 1, setups[i], options->repeats, medians[i]);
    }
    for (int work = 0; suite->works[work].name != NULL; work++) {
        const Work *what = &suite->works[work];
        if (what->target > 0) {
            double base = medians[0][0][work].value * (what->unit == UNIT_SECONDS ? 10 : 1);
            printf("| %s: %s | %.2f | %.2f |\n", suite->name, what->name,
                   medians[1][0][work].value / base, medians[2][0][work].value / base);
        }
    }
}

/* In a process of its own, and before this one has grown. */
static void print_peak_memory(size_t rows)
{
    sql_write_csv(rows);
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        Figure figures[MOST_WORKS];
        sql_run_pagoda((Setup){rows, MEMORY_TEST_FRAMES, VARIANT_PLAIN}, figures);
        exit(unlink(DATABASE_PATH) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    int status;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) {
        bench_fail("the memory test failed");
    }
    printf("\nAll the SQL work on %zu rows, with %d frames, peaks at %.1f MiB resident.\n", rows,
           MEMORY_TEST_FRAMES, (double)usage.ru_maxrss / 1024);
}

static _Noreturn void exit_with_usage(void)
{
    fprintf(stderr,
            "usage: bench [--rows %d..] [--repeats N] [--scale] [SUITE...]\nsuites:", FEWEST_ROWS);
    for (const Suite *suite = suites; suite->name != NULL; suite++) {
        fprintf(stderr, " %s", suite->name);
    }
    fputc('\n', stderr);
    exit(2);
}

static Options read_options(int argc, char **argv)
{
    static const struct option flags[] = {{"rows", required_argument, NULL, 'n'},
                                          {"repeats", required_argument, NULL, 'r'},
                                          {"scale", no_argument, NULL, 's'},
                                          {0}};
    Options options = {.rows = 1000000, .repeats = 3};
    for (int flag; (flag = getopt_long(argc, argv, "", flags, NULL)) != -1;) {
        long number = flag == 'n' || flag == 'r' ? strtol(optarg, NULL, 10) : 0;
        if (flag == 'n' && number >= FEWEST_ROWS && number <= 100000000) {
            options.rows = (size_t)number;
        } else if (flag == 'r' && number >= 1 && number <= 1000) {
            options.repeats = (int)number;
        } else if (flag == 's') {
            options.scale = true;
        } else {
            exit_with_usage();
        }
    }
    options.names = argv + optind;
    options.name_count = argc - optind;
    return options;
}

static const Suite *find_suite(const char *name)
{
    for (const Suite *suite = suites; suite->name != NULL; suite++) {
        if (strcmp(suite->name, name) == 0) {
            return suite;
        }
    }
    exit_with_usage();
}

int main(int argc, char **argv)
{
    Options options = read_options(argc, argv);
    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("%zu rows, medians of %d\n", options.rows, options.repeats);
    if (options.scale) {
        print_peak_memory(10 * options.rows);
        puts("\n| Time per row at ten times the rows | Same cache | Ten times the cache |\n"
             "| --- | --- | --- |");
    }
    void (*compare)(const Suite *, const Options *) =
        options.scale ? compare_with_itself : compare_with_peers;
    for (int i = 0; i < options.name_count; i++) {
        compare(find_suite(options.names[i]), &options);
    }
    for (const Suite *suite = suites; options.name_count == 0 && suite->name != NULL; suite++) {
        if (!options.scale || suite->has_targets) {
            compare(suite, &options);
        }
    }
    return EXIT_SUCCESS;
}
