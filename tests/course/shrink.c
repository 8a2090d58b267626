/*
 * Shortening a list of operations that fails, after Zeller and Hildebrandt's delta debugging: try
 * leaving out half of it, then each quarter, and so on down to single operations, keeping every
 * cut after which it still fails.
 */
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "tests/course/child.h"
#include "tests/course/course.h"
#include "tests/support/allocation.h"

enum {
    SHRINKING_SECONDS = 4, /* then the shortest list so far has to do */
    MOST_PRINTED = 60,
};

static void replay(const void *context)
{
    const Operations *operations = context;
    operations->replay(operations->items, operations->count, operations->context);
}

static bool fails_quietly(const Operations *operations, unsigned seconds)
{
    FILE *nowhere = fopen("/dev/null", "w");
    EXPECT(nowhere != NULL, "could not open /dev/null");
    bool passed = child_run(replay, operations, seconds, nowhere);
    fclose(nowhere);
    return !passed;
}

/* Leaves out `length` operations at `start` if the rest still fails. `spare` is room to try in. */
static void try_cut(Operations *operations, size_t start, size_t length, char *spare)
{
    size_t size = operations->item_size;
    char *items = operations->items;
    size_t end = start + length < operations->count ? start + length : operations->count;

    Operations shorter = *operations;
    shorter.items = spare;
    shorter.count = operations->count - (end - start);
    memcpy(spare, items, start * size);
    memcpy(spare + start * size, items + end * size, (operations->count - end) * size);
    if (fails_quietly(&shorter, SHRINKING_SECONDS / 2)) {
        memcpy(items, spare, shorter.count * size);
        operations->count = shorter.count;
    }
}

static void shrink(Operations *operations)
{
    char *spare = test_reallocate(NULL, operations->count * operations->item_size + 1);
    time_t deadline = time(NULL) + SHRINKING_SECONDS;
    size_t length = (operations->count + 1) / 2;
    while (length > 0 && time(NULL) < deadline) {
        size_t before = operations->count;
        /* From the end, as nothing after the fatal operation matters. */
        for (size_t piece = (before + length - 1) / length; piece > 0 && time(NULL) < deadline;
             piece--) {
            try_cut(operations, (piece - 1) * length, length, spare);
        }
        /* One cut may make another possible, so single operations are tried until none goes. */
        length = length == 1 && operations->count < before ? 1 : length / 2;
    }
    test_free(spare);
}

static void print_operations(const Operations *operations, size_t original_count)
{
    printf("the shortest way there that was found, %zu of %zu operations:\n", operations->count,
           original_count);
    for (size_t i = 0; i < operations->count; i++) {
        if (i == MOST_PRINTED / 2 && operations->count > MOST_PRINTED) {
            printf("  ... %zu more ...\n", operations->count - MOST_PRINTED);
            i = operations->count - MOST_PRINTED / 2;
        }
        char *text = NULL;
        size_t length = 0;
        FILE *line = open_memstream(&text, &length);
        EXPECT(line != NULL, "out of memory");
        operations->print((const char *)operations->items + i * operations->item_size, line);
        fclose(line);
        printf("  %3zu. %.*s\n", i + 1, (int)strcspn(text, "\n"), text);
        free(text);
    }
}

void course_run_operations(Operations operations)
{
    if (course_settings.quick) {
        replay(&operations);
        return;
    }
    if (!fails_quietly(&operations, course_settings.seconds)) {
        return;
    }
    size_t original_count = operations.count;
    size_t bytes = original_count * operations.item_size;
    operations.items = memcpy(test_reallocate(NULL, bytes + 1), operations.items, bytes);
    shrink(&operations);
    print_operations(&operations, original_count);

    bool is_shorter = operations.count < original_count;
    unsigned seconds = is_shorter ? SHRINKING_SECONDS : course_settings.seconds;
    if (child_run(replay, &operations, seconds, stdout)) {
        puts("these failed once and then passed: is some memory read before it is set?");
    }
    fflush(stdout);
    _exit(EXIT_FAILURE);
}
