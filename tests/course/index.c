/*
 * What the tests of all three trees do to an index: check it and draw it.
 */
#include "tests/course/course.h"
#include "tools/inspect/draw.h"

void course_draw_index(const void *index, FILE *out)
{
    draw_index(index, out);
}

static void fail_at_finding(void *context, const char *owner, PageNumber page, const char *problem)
{
    (void)context;
    (void)owner;
    course_fail("expected a sound tree, but check says of page %u: %s", page, problem);
}

Census course_check_index(const Index *index)
{
    Error error;
    Checker checker;
    Census census = {0};
    EXPECT_OK(checker_init(&checker, index->pool, fail_at_finding, NULL, &error));
    checker.owner = index->name;
    EXPECT_OK(index->method->check(index, &checker, &census, &error));
    checker_free(&checker);
    return census;
}
