/*
 * Running Check tests.
 */
#include "tests/support/unit.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    /* Only there to end a hang: no test may depend on the speed of the machine. */
    TIMEOUT_SECONDS = 600
};

void unit_fail_status(Status status, const char *sqlstate, const Error *error, const char *call,
                      const char *file, int line)
{
    const char *expected = sqlstate == NULL ? "success" : sqlstate;
    if (status == STATUS_ERROR) {
        ck_abort_msg("%s:%d: %s: expected %s, got %s: %s", file, line, call, expected,
                     error->sqlstate, error->message);
    }
    ck_abort_msg("%s:%d: %s: expected %s, got %s", file, line, call, expected,
                 status == STATUS_OK ? "STATUS_OK" : "STATUS_DONE");
    abort();
}

int unit_run(const char *name, const TTest *const *tests, size_t count)
{
    Suite *suite = suite_create(name);
    for (size_t i = 0; i < count; i++) {
        /* A case for each test, so that CK_RUN_CASE=name runs one alone. */
        TCase *test_case = tcase_create(tests[i]->name);
        tcase_set_timeout(test_case, TIMEOUT_SECONDS);
        tcase_add_test(test_case, tests[i]);
        suite_add_tcase(suite, test_case);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    printf("%d passed, %d failed\n", srunner_ntests_run(runner) - failed, failed);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
