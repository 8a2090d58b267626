/*
 * Long runs of random operations on an ordered tree and its model.
 */
#include "access/generator.h"
#include "tests/course/ordered_tree.h"
#include "tests/support/allocation.h"

enum {
    CHECKS_IN_A_RUN = 20,
    SCAN_SPAN = 60,
};

typedef struct Operation {
    unsigned kind; /* one of the USE_ bits */
    int key;
    int value_length;
    NumberRange range;
} Operation;

static int random_value_length(Random *random, Lengths lengths)
{
    if (lengths == LENGTHS_SHORT) {
        return (int)random_below(random, 9);
    }
    int choices[] = {0, (int)random_below(random, NODE_MAX_VALUE_BYTES), NODE_MAX_VALUE_BYTES};
    return choices[random_below(random, COUNT_OF(choices))];
}

static unsigned random_kind(Random *random, unsigned uses, bool growing)
{
    unsigned usual = growing || !(uses & USE_DELETE) ? USE_INSERT : USE_DELETE;
    unsigned other = 1U << random_below(random, 16);
    return uses & other ? other : usual;
}

static Operation random_operation(Random *random, const RandomRun *run, bool growing)
{
    Operation operation = {.kind = random_kind(random, run->uses, growing)};
    operation.key = (int)random_below(random, (uint64_t)run->keys);
    operation.value_length = random_value_length(random, run->lengths);
    uint64_t bits = random_next(random);
    operation.range = (NumberRange){
        .low_comparison = bits & 1 ? BOUND_GREATER : BOUND_GREATER_EQUAL,
        .low = operation.key,
        .high_comparison = bits & 2 ? BOUND_LESS : BOUND_LESS_EQUAL,
        .high = operation.key + (int)((bits >> 8) % SCAN_SPAN),
        .backward = bits & 4,
    };
    return operation;
}

static void apply(Subject *subject, const Operation *operation)
{
    switch (operation->kind) {
    case USE_INSERT:
        subject_insert(subject, operation->key, operation->value_length);
        break;
    case USE_REPLACE:
        subject_replace(subject, operation->key, operation->value_length);
        break;
    case USE_DELETE:
        subject_delete(subject, operation->key);
        break;
    case USE_FIND:
        subject_find(subject, operation->key);
        break;
    default:
        subject_scan(subject, operation->range);
    }
}

static void print_operation(const void *item, FILE *out)
{
    const Operation *operation = item;
    const NumberRange *range = &operation->range;
    switch (operation->kind) {
    case USE_INSERT:
    case USE_REPLACE:
        fprintf(out, "%s %d", operation->kind == USE_INSERT ? "insert" : "replace", operation->key);
        if (tree_kind.has_values) {
            fprintf(out, ", with a value of %d bytes", operation->value_length);
        }
        break;
    case USE_DELETE:
    case USE_FIND:
        fprintf(out, "%s %d", operation->kind == USE_DELETE ? "delete" : "find", operation->key);
        break;
    default:
        fprintf(out, "scan %c%d, %d%c %s", range->low_comparison == BOUND_GREATER ? '(' : '[',
                range->low, range->high, range->high_comparison == BOUND_LESS ? ')' : ']',
                range->backward ? "backward" : "forward");
    }
}

static void replay(const void *items, size_t count, const void *context)
{
    const Operation *operations = items;
    const RandomRun *run = context;
    Subject *subject = subject_empty(run->size, run->lengths);
    size_t interval = count / CHECKS_IN_A_RUN + 1;
    for (size_t i = 0; i < count; i++) {
        apply(subject, &operations[i]);
        if ((count - 1 - i) % interval == 0) {
            subject_reopen(subject);
            subject_check(subject);
        }
    }
    subject_close(subject);
}

void run_random_operations(RandomRun run)
{
    Random random = course_random();
    Operation *operations = test_reallocate(NULL, (size_t)run.operations * sizeof(Operation));
    for (int i = 0; i < run.operations; i++) {
        operations[i] = random_operation(&random, &run, i < run.operations / 2);
    }
    course_run_operations((Operations){operations, (size_t)run.operations, sizeof(Operation),
                                       replay, print_operation, &run});
    test_free(operations);
}

void run_empty_and_refill(int size, Lengths lengths, int keys)
{
    Subject *subject = subject_empty(size, lengths);
    uint64_t empty_pages = subject_check(subject).pages;
    Generator shuffled = generator_make(GENERATOR_RANDOM, (uint32_t)keys, course_random().state);
    PageNumber file_pages = 0;
    /* Each round deletes in another order. */
    for (GeneratorOrder order = GENERATOR_FORWARD; order <= GENERATOR_RANDOM; order++) {
        for (int i = 0; i < keys; i++) {
            subject_insert(subject, generator_key(&shuffled, (uint32_t)i), 8);
        }
        subject_check(subject);
        if (order != GENERATOR_FORWARD) {
            course_expect_equal(file_pages, buffer_page_count(subject->tree.pool),
                                "pages in the file, after the same keys went in again");
        }
        Generator doomed = generator_make(order, (uint32_t)keys, shuffled.seed + 1);
        for (int i = 0; i < keys; i++) {
            subject_delete(subject, generator_key(&doomed, (uint32_t)i));
        }
        subject_reopen(subject);
        course_expect_equal((int64_t)empty_pages, (int64_t)subject_check(subject).pages,
                            "pages in a tree with every key deleted");
        file_pages = buffer_page_count(subject->tree.pool);
    }
    subject_close(subject);
}
