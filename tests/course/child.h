/*
 * Running a piece of a test in a process of its own, where it may crash or loop for ever.
 */
#ifndef TESTS_COURSE_CHILD_H
#define TESTS_COURSE_CHILD_H

#include <stdbool.h>
#include <stdio.h>

/*
 * True if `work` returned. Whatever it prints goes to `output`, followed by a line that explains a
 * crash, or that it used more than `seconds` of processor time.
 */
bool child_run(void (*work)(const void *context), const void *context, unsigned seconds,
               FILE *output);

/* What the command line and the environment set. */
typedef struct CourseSettings {
    unsigned long long seed;
    unsigned seconds;
    bool quick; /* stop at the first failure, and do not shorten it */
} CourseSettings;

extern CourseSettings course_settings;

#endif
