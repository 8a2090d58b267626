/*
 * What the Check tests share: a way to run them, and assertions about Status and Error.
 */
#ifndef TESTS_SUPPORT_UNIT_H
#define TESTS_SUPPORT_UNIT_H

#include <check.h>
#include <string.h>

#include "common/error.h"

/* Check's own assertions write to a pipe each time they pass, which is too slow for loops. */
#define ASSERT(condition)                             \
    do {                                              \
        if (!(condition)) {                           \
            ck_abort_msg("not true: %s", #condition); \
        }                                             \
    } while (0)

/* These two expect a variable `Error error`, which the call fills. */
#define ASSERT_OK(call) unit_assert_status((call), NULL, &error, #call, __FILE__, __LINE__)
#define ASSERT_FAILS(sqlstate, call) \
    unit_assert_status((call), sqlstate, &error, #call, __FILE__, __LINE__)

_Noreturn void unit_fail_status(Status status, const char *sqlstate, const Error *error,
                                const char *call, const char *file, int line);

static inline void unit_assert_status(Status status, const char *sqlstate, const Error *error,
                                      const char *call, const char *file, int line)
{
    if (sqlstate == NULL ? status != STATUS_OK
                         : status != STATUS_ERROR || strcmp(error->sqlstate, sqlstate) != 0) {
        unit_fail_status(status, sqlstate, error, call, file, line);
    }
}

/* Runs the tests, prints "N passed, N failed" and returns the exit code. */
int unit_run(const char *name, const TTest *const *tests, size_t count);

/* The whole of a test program's main: `return UNIT_RUN("heap", first_test, second_test);` */
#define UNIT_RUN(name, ...)                             \
    unit_run(name, (const TTest *const[]){__VA_ARGS__}, \
             sizeof((const TTest *const[]){__VA_ARGS__}) / sizeof(const TTest *))

#endif
