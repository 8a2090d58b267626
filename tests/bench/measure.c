/*
 * Clocks, rounds and medians.
 */
#include <dirent.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "tests/bench/bench.h"

double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

Figure figure_since(double start, size_t count, uint64_t answer)
{
    return (Figure){true, (now() - start) / (double)count, answer};
}

Figure figure_of(double value)
{
    return (Figure){.measured = true, .value = value};
}

Figure figure_of_file_size(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        bench_fail("there is no file %s", path);
    }
    return figure_of((double)status.st_size);
}

void bench_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("bench: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

void *bench_allocate(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    if (memory == NULL) {
        bench_fail("out of memory");
    }
    return memory;
}

/* Multiplying by a prime that is larger than the count permutes the remainders. */
size_t shuffled(size_t position, size_t count)
{
    return (size_t)((position + 1) * UINT64_C(2654435761) % count);
}

static void remove_database_files(void)
{
    DIR *folder = opendir(".");
    if (folder == NULL) {
        bench_fail("could not list the working folder");
    }
    for (const struct dirent *entry = readdir(folder); entry != NULL; entry = readdir(folder)) {
        if (strncmp(entry->d_name, DATABASE_PATH, strlen(DATABASE_PATH)) == 0) {
            unlink(entry->d_name);
        }
    }
    closedir(folder);
    sync(); /* so that nobody's first sync pays for another's writes */
}

static int compare_values(const void *left, const void *right)
{
    double first = ((const Figure *)left)->value;
    double second = ((const Figure *)right)->value;
    return (first > second) - (first < second);
}

typedef Figure Round[MOST_CONTENDERS][MOST_WORKS];

static void check_answers(const Suite *suite, Round round, int contender)
{
    for (int work = 0; suite->works[work].name != NULL; work++) {
        Figure ours = round[0][work];
        Figure theirs = round[contender][work];
        if (ours.measured && theirs.measured && ours.answer != theirs.answer) {
            bench_fail("%s, %s: %s answers %" PRIu64 ", but %s answers %" PRIu64, suite->name,
                       suite->works[work].name, suite->contenders[0].name, ours.answer,
                       suite->contenders[contender].name, theirs.answer);
        }
    }
}

void measure_suite(const Suite *suite, int contenders, Setup setup, int rounds,
                   Figure medians[MOST_CONTENDERS][MOST_WORKS])
{
    Round *results = bench_allocate(rounds, sizeof *results);
    for (int round = 0; round < rounds; round++) {
        for (int contender = 0; contender < contenders; contender++) {
            if (suite->contenders[contender].run == NULL) {
                continue;
            }
            suite->contenders[contender].run(setup, results[round][contender]);
            check_answers(suite, results[round], contender);
            remove_database_files();
        }
    }
    Figure *samples = bench_allocate(rounds, sizeof *samples);
    for (int contender = 0; contender < MOST_CONTENDERS; contender++) {
        for (int work = 0; work < MOST_WORKS; work++) {
            for (int round = 0; round < rounds; round++) {
                samples[round] = results[round][contender][work];
            }
            qsort(samples, rounds, sizeof *samples, compare_values);
            medians[contender][work] = samples[rounds / 2];
        }
    }
    free(samples);
    free(results);
}
