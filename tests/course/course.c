/*
 * Running the tests of a course binary, and reporting their failures.
 */
#include "tests/course/course.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/course/child.h"

enum {
    MOST_EXPLANATION_LINES = 150
};

CourseSettings course_settings = {.seed = 1, .seconds = 15};

static const CourseTest *running_test;
static void (*draw_failure)(const void *subject, FILE *out);
static const void *failure_subject;

Random course_random(void)
{
    uint64_t state = random_mix(course_settings.seed);
    for (const char *letter = running_test->name; *letter != '\0'; letter++) {
        state = random_mix(state + (uint64_t)*letter);
    }
    return (Random){state};
}

void course_on_failure(void (*draw)(const void *subject, FILE *out), const void *subject)
{
    draw_failure = draw;
    failure_subject = subject;
}

void course_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    fflush(stdout); /* the message must get out even if drawing the wreck crashes */

    void (*draw)(const void *, FILE *) = draw_failure;
    draw_failure = NULL;
    if (draw != NULL) {
        draw(failure_subject, stdout);
        fflush(stdout);
    }
    _exit(EXIT_FAILURE);
}

void course_expect_equal(int64_t expected, int64_t actual, const char *what, ...)
{
    if (expected != actual) {
        va_list arguments;
        va_start(arguments, what);
        vprintf(what, arguments);
        va_end(arguments);
        course_fail(": expected %" PRId64 ", got %" PRId64, expected, actual);
    }
}

void course_fail_status(Status status, const Error *error, const char *call)
{
    if (status == STATUS_ERROR) {
        course_fail("%s: expected success, got error %s: %s", call, error->sqlstate,
                    error->message);
    }
    course_fail("%s: expected STATUS_OK, got STATUS_DONE", call);
}

static void run_test_body(const void *test)
{
    running_test = test;
    running_test->run();
}

/* Indented, so that nothing a test prints can pass for a line of results. */
static void print_explanation(FILE *output)
{
    rewind(output);
    char line[400];
    for (int count = 0; fgets(line, sizeof line, output) != NULL; count++) {
        if (count == MOST_EXPLANATION_LINES) {
            puts("       ...");
            break;
        }
        line[strcspn(line, "\n")] = '\0';
        printf("       %s\n", line);
    }
}

static bool run_test(const CourseTest *test)
{
    FILE *output = tmpfile();
    if (output == NULL) {
        perror("could not make a temporary file");
        exit(EXIT_FAILURE);
    }
    bool passed = child_run(run_test_body, test, course_settings.seconds, output);
    printf("%s %s: %s\n", passed ? "ok  " : "FAIL", test->name, test->description);
    if (!passed) {
        print_explanation(output);
    }
    fclose(output);
    return passed;
}

static _Noreturn void exit_with_usage(const char *program, const char *word)
{
    fprintf(stderr, "%s: \"%s\" is not a test, a flag or a seed\n", program, word);
    fprintf(stderr, "usage: %s [--seed N] [--quick] [--list] [TEST...]\n", program);
    exit(2);
}

/* Returns the position of the first argument that is not a flag. */
static int read_flags(int argc, char **argv, bool *list)
{
    const char *seconds = getenv("COURSE_SECONDS");
    if (seconds != NULL && strtol(seconds, NULL, 10) > 0) {
        course_settings.seconds = (unsigned)strtol(seconds, NULL, 10);
    }
    int next = 1;
    for (; next < argc && argv[next][0] == '-'; next++) {
        char *end = "";
        if (strcmp(argv[next], "--list") == 0) {
            *list = true;
        } else if (strcmp(argv[next], "--quick") == 0) {
            course_settings.quick = true;
        } else if (strcmp(argv[next], "--seed") == 0 && next + 1 < argc) {
            course_settings.seed = strtoull(argv[++next], &end, 10);
        } else {
            end = argv[next];
        }
        if (*end != '\0') {
            exit_with_usage(argv[0], argv[next]);
        }
    }
    return next;
}

static const CourseTest *find_test(const CourseTest *tests, size_t count, const char *program,
                                   const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(tests[i].name, name) == 0) {
            return &tests[i];
        }
    }
    exit_with_usage(program, name);
}

int course_main(int argc, char **argv, const CourseTest *tests, size_t count)
{
    bool list = false;
    int first_name = read_flags(argc, argv, &list);
    size_t name_count = (size_t)(argc - first_name);

    int passed = 0;
    int failed = 0;
    for (size_t i = 0; i < (name_count > 0 ? name_count : count); i++) {
        const CourseTest *test =
            name_count > 0 ? find_test(tests, count, argv[0], argv[first_name + i]) : &tests[i];
        if (list) {
            printf("%s: %s\n", test->name, test->description);
        } else if (run_test(test)) {
            passed++;
        } else {
            failed++;
        }
        if (failed > 0 && course_settings.quick) {
            break;
        }
    }
    if (!list) {
        printf("%d passed, %d failed\n", passed, failed);
    }
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
