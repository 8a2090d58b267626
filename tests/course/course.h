/*
 * The harness of the course binaries, which test the labs and grade them.
 *
 *     tests/course/btree_test [--seed N] [--quick] [--list] [TEST...]
 *
 * Each test runs in a process of its own, so a crash or an endless loop costs that test alone. The
 * output is a line for each test, "ok NAME" or "FAIL NAME" with an indented explanation under it,
 * and a closing count. A failed expectation ends its test at once.
 *
 * --quick stops at the first failure. A test has 15 seconds of processor time, or COURSE_SECONDS.
 */
#ifndef TESTS_COURSE_COURSE_H
#define TESTS_COURSE_COURSE_H

#include <stdio.h>

#include "access/index.h"
#include "common/random.h"
#include "tests/support/scratch.h"

typedef struct CourseTest {
    const char *name;        /* as the lab's manifest has it: "split_leaf" */
    const char *description; /* "a full leaf splits, and its parent gains a key" */
    void (*run)(void);
} CourseTest;

int course_main(int argc, char **argv, const CourseTest *tests, size_t count);

/* A generator that depends on --seed and on the running test's name. */
Random course_random(void);

_Noreturn void course_fail(const char *format, ...) PRINTF_LIKE(1, 2);

#define EXPECT(condition, ...)        \
    do {                              \
        if (!(condition)) {           \
            course_fail(__VA_ARGS__); \
        }                             \
    } while (0)

/* Fails with "<what>: expected 14, got 13". */
void course_expect_equal(int64_t expected, int64_t actual, const char *what, ...) PRINTF_LIKE(3, 4);

/* Expects a variable `Error error`, which the call fills. */
#define EXPECT_OK(call)                                       \
    do {                                                      \
        Status expect_status = (call);                        \
        if (expect_status != STATUS_OK) {                     \
            course_fail_status(expect_status, &error, #call); \
        }                                                     \
    } while (0)

_Noreturn void course_fail_status(Status status, const Error *error, const char *call);

/* What to draw under a failure from now on. The subject must outlive the test, or be replaced. */
void course_on_failure(void (*draw)(const void *subject, FILE *out), const void *subject);

/* For course_on_failure, with an Index as the subject. */
void course_draw_index(const void *index, FILE *out);

/* Runs the method's check, and fails at its first finding. */
Census course_check_index(const Index *index);

/* A list of operations of the test's own type. */
typedef struct Operations {
    void *items;
    size_t count;
    size_t item_size;
    /* Starts from nothing, applies the operations and fails as any test does. */
    void (*replay)(const void *items, size_t count, const void *context);
    void (*print)(const void *item, FILE *out);
    const void *context;
} Operations;

/*
 * Replays the operations. If that fails, it leaves out as many as it can while it still fails, and
 * reports the failure under that shortest list. So any sublist must be fit to replay.
 */
void course_run_operations(Operations operations);

#endif
