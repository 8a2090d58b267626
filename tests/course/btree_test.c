/*
 * The B+ tree lab, in the order of its steps. ordered_tree.h explains the shapes.
 */
#include "access/btree/btree.h"
#include "access/btree/method.h"
#include "access/generator.h"
#include "tests/course/ordered_index.h"
#include "tests/course/ordered_tree.h"

/* At capacity 4. Its separators F and P are no longer keys. */
#define THREE_LEVELS "M(CFJ(AB CD GH JKL) PU(MN QRS UVXZ))"

enum {
    MANY = 20000
};

static Status find(const Tree *tree, Bytes key, Cell *entry, Frame **node, Error *error)
{
    entry->key = key;
    return btree_lookup(tree, key, &entry->value, node, error);
}

const TreeKind tree_kind = {
    .method = &btree_method,
    .has_values = true,
    .tiny = {.capacity = 3},
    .create = btree_create,
    .insert = btree_insert,
    .replace = btree_replace,
    .remove = btree_delete,
    .find = find,
    .scan_start = btree_scan_start,
};

static void expect_fill(const Subject *subject, int least_percent, const char *after)
{
    Census census = subject_check(subject);
    int percent = (int)(100 * census.used_bytes / (census.pages * PAGE_USABLE_BYTES));
    EXPECT(percent >= least_percent, "after %s: expected the pages at least %d%% full, got %d%%",
           after, least_percent, percent);
}

static void expect_sqlstate(const char *sqlstate, Status status, const Error *error,
                            const char *what)
{
    EXPECT(status == STATUS_ERROR, "%s: expected error %s, got none", what, sqlstate);
    EXPECT(strcmp(sqlstate, error->sqlstate) == 0, "%s: expected error %s, got %s: %s", what,
           sqlstate, error->sqlstate, error->message);
}

static const char *const shapes[] = {"(-)", "(BD)", "CE(AB CD EFG)", THREE_LEVELS};

static void test_lookup(void)
{
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Subject *subject = subject_from_shape(4, shapes[i]);
        int height = subject_check(subject).height;
        for (int letter = 'A' - 1; letter <= 'Z' + 1; letter++) {
            count_page_reads(subject->tree.pool);
            subject_find(subject, letter);
            course_expect_equal(height, (int64_t)count_page_reads(subject->tree.pool),
                                "pages read by a lookup");
        }
        subject_close(subject);
    }
}

static void test_insert_leaf(void)
{
    expect_change(4, "(-)", "+CADBA", "(ABCD)");
    expect_change(4, THREE_LEVELS, "+FEPM", "M(CFJ(AB CDE FGH JKL) PU(MN PQRS UVXZ))");
}

static void test_size_limits(void)
{
    static const uint8_t zeros[BTREE_MAX_VALUE_BYTES + 1];
    Error error;
    Subject *subject = subject_empty(0, LENGTHS_LONGEST);
    Tree *tree = &subject->tree;
    subject_insert(subject, 1, BTREE_MAX_VALUE_BYTES);
    Bytes long_key = {zeros, BTREE_MAX_KEY_BYTES + 1};
    Bytes long_value = {zeros, BTREE_MAX_VALUE_BYTES + 1};
    KeyCopy key;
    expect_sqlstate("54000", btree_insert(tree, long_key, (Bytes){0}, &error), &error,
                    "inserting a key of 513 bytes");
    expect_sqlstate("54000", btree_insert(tree, (Bytes){zeros, 1}, long_value, &error), &error,
                    "inserting a value of 1025 bytes");
    expect_sqlstate("54000", btree_replace(tree, subject_key(subject, 1, &key), long_value, &error),
                    &error, "replacing with a value of 1025 bytes");
    expect_no_pins(tree->pool, "a refusal");
    subject_check(subject);
    subject_close(subject);
}

static void test_replace(void)
{
    Subject *subject = subject_empty(0, LENGTHS_SHORT);
    for (int key = 0; key < 3; key++) {
        subject_insert(subject, key, 1000);
    }
    for (int length = 0; length <= BTREE_MAX_VALUE_BYTES; length += 32) {
        subject_replace(subject, length / 32 % 4, length);
        subject_reopen(subject);
        course_expect_equal(2, (int64_t)subject_check(subject).pages,
                            "pages, when compacting the leaf makes room");
    }
    subject_close(subject);
}

static void test_split_leaf(void)
{
    expect_change(4, "(ABDE)", "+C", "C(AB CDE)");
    expect_change(4, "(BCDE)", "+A", "C(AB CDE)");
    expect_change(4, "EM(AB EGHI MN)", "+F", "EGM(AB EF GHI MN)");
    expect_change(3, "M(ACD MN)", "+B", "CM(AB CD MN)");
}

static void test_split_by_bytes(void)
{
    /* Three large entries and many small ones: a cut by count would put the three in one page. */
    Subject *subject = subject_empty(0, LENGTHS_SHORT);
    for (int key = 100; key > 2; key--) {
        subject_insert(subject, key, 0);
    }
    for (int key = 2; key >= 0; key--) {
        subject_insert(subject, key, BTREE_MAX_VALUE_BYTES);
    }
    course_expect_equal(3, (int64_t)subject_check(subject).pages, "pages after one split");
    subject_close(subject);

    subject = subject_empty(0, LENGTHS_LONGEST);
    for (int key = 5; key > 0; key--) {
        subject_insert(subject, key, BTREE_MAX_VALUE_BYTES);
        subject_check(subject);
    }
    subject_close(subject);
}

static void test_split_inner(void)
{
    expect_change(3, "R(GKO(ACD GH KL OP) U(RS UV))", "+B", "GR(C(AB CD) KO(GH KL OP) U(RS UV))");
}

static void test_split_root(void)
{
    expect_change(4, "GKOS(ABDE GH KL OP ST)", "+C", "K(CG(AB CDE GH) OS(KL OP ST))");
    expect_change(2, "KS(EH(BC E H) N(K N) V(S V))", "+A", "K(E(B(A BC) H(E H)) S(N(K N) V(S V)))");
}

static void test_insert_random(void)
{
    unsigned uses = USE_INSERT | USE_FIND | USE_REPLACE;
    run_random_operations((RandomRun){2, LENGTHS_SHORT, 400, 600, uses});
    run_random_operations((RandomRun){5, LENGTHS_UNEVEN, 600, 1000, uses});
    run_random_operations((RandomRun){0, LENGTHS_UNEVEN, 600, 1500, uses});
    run_random_operations((RandomRun){0, LENGTHS_SHORT, 8000, 10000, uses});
}

static void test_insert_cost(void)
{
    Subject *subject = subject_empty(8, LENGTHS_SHORT);
    BufferPool *pool = subject->tree.pool;
    Generator generator = generator_make(GENERATOR_RANDOM, 1500, course_random().state);
    int height = subject_check(subject).height;
    for (uint32_t i = 0; i < generator.rows; i++) {
        PageNumber pages = buffer_page_count(pool);
        count_page_reads(pool);
        subject_insert(subject, generator_key(&generator, i), 8);
        EXPECT(pool->counters.most_pins <= (uint32_t)height + 1,
               "an insert at height %d: expected at most %d pins, got %u", height, height + 1,
               pool->counters.most_pins);
        if (pages == buffer_page_count(pool)) {
            course_expect_equal(height, (int64_t)count_page_reads(pool),
                                "pages read by an insert that split nothing");
        } else {
            height = subject_check(subject).height;
        }
    }
    subject_close(subject);
}

static void test_ascending_fill(void)
{
    expect_change(4, "(-)", "+ABCDEFGHI", "EI(ABCD EFGH I)");

    Subject *subject = subject_empty(0, LENGTHS_SHORT);
    for (int key = 0; key < MANY; key++) {
        subject_insert(subject, key, 8);
    }
    expect_fill(subject, 95, "ascending inserts");
    /* The gap after a full leaf must not get a page for each key. */
    for (int key = 2 * MANY; key >= MANY; key--) {
        subject_insert(subject, key, 8);
    }
    expect_fill(subject, 55, "descending inserts above those");
    subject_close(subject);

    subject = subject_empty(0, LENGTHS_SHORT);
    for (int i = 0; i < MANY; i++) {
        subject_insert(subject, i % 4 * (MANY / 4) + i / 4, 8);
    }
    expect_fill(subject, 85, "four ascending runs, taken in turn");
    subject_close(subject);
}

static void test_scan_forward(void)
{
    expect_scans(4, shapes, COUNT_OF(shapes), false);
}

static void test_scan_backward(void)
{
    expect_scans(4, shapes, COUNT_OF(shapes), true);
}

static void test_scan_errors(void)
{
    Subject *subject = subject_from_shape(4, THREE_LEVELS);
    expect_scan_statuses(subject);
    subject_close(subject);
}

static void test_scan_cost(void)
{
    /* Ascending inserts put keys 4i to 4i + 3 in leaf i. */
    Subject *subject = subject_empty(4, LENGTHS_SHORT);
    for (int key = 0; key < 400; key++) {
        subject_insert(subject, key, 8);
    }
    int height = subject_check(subject).height;
    for (int low = 0; low < 400; low += 7) {
        for (int high = low; high < 400; high += 33) {
            count_page_reads(subject->tree.pool);
            subject_scan(subject,
                         (NumberRange){BOUND_GREATER_EQUAL, low, BOUND_LESS_EQUAL, high, false});
            int reads = (int)count_page_reads(subject->tree.pool);
            int leaves = high / 4 - low / 4 + 1;
            EXPECT(reads <= height + leaves,
                   "a scan of %d leaves at height %d: expected at most %d pages read, got %d",
                   leaves, height, height + leaves, reads);
        }
    }
    subject_close(subject);
}

static void test_delete_leaf(void)
{
    expect_change(4, THREE_LEVELS, "-JUFZY", "M(CFJ(AB CD GH KL) PU(MN QRS VX))");
    expect_change(4, "(AB)", "-BAA", "(-)");
}

static void test_delete_borrow(void)
{
    expect_change(4, "D(ABC DE)", "-E", "C(AB CD)");
    expect_change(4, "CG(AB CDE GH)", "-A", "DG(BC DE GH)");
}

static void test_delete_merge(void)
{
    expect_change(4, "CEG(AB CD EF GH)", "-F", "CG(AB CDE GH)");
    expect_change(4, "CEG(AB CD EF GH)", "-A", "EG(BCD EF GH)");
    expect_change(4, "C(AB CD)", "-D", "(ABC)");
}

static void test_delete_inner(void)
{
    expect_change(4, "M(CEG(AB CD EF GH) OQ(MN OP QR))", "-R", "G(CE(AB CD EF) MO(GH MN OPQ))");
    expect_change(4, "G(CE(AB CD EF) MOQ(GH MN OP QR))", "-A", "M(EG(BCD EF GH) OQ(MN OP QR))");
    expect_change(2, "EI(C(A C) G(E G) K(I K))", "-G", "I(CE(A C E) K(I K))");
}

static void test_delete_shrink(void)
{
    expect_change(4, "G(CE(AB CD EF) IK(GH IJ KL))", "-L", "CEGI(AB CD EF GH IJK)");
}

static void test_empty_and_refill(void)
{
    run_empty_and_refill(2, LENGTHS_LONGEST, 400);
    run_empty_and_refill(0, LENGTHS_UNEVEN, 1200);
    run_empty_and_refill(0, LENGTHS_SHORT, 5000);
}

static void test_random_tiny(void)
{
    for (int capacity = 2; capacity <= 6; capacity++) {
        run_random_operations((RandomRun){capacity, LENGTHS_SHORT, 300, 2500, ~0U});
    }
}

static void test_random_full(void)
{
    run_random_operations((RandomRun){0, LENGTHS_SHORT, 5000, 40000, ~0U});
}

static void test_random_uneven(void)
{
    run_random_operations((RandomRun){0, LENGTHS_UNEVEN, 1200, 12000, ~0U});
    run_random_operations((RandomRun){9, LENGTHS_UNEVEN, 500, 4000, ~0U});
    run_random_operations((RandomRun){2, LENGTHS_LONGEST, 300, 2000, ~0U});
}

/* Gives the keys first, first + step, and so on, and adds each to the model. */
typedef struct Counter {
    Subject *subject;
    int next;
    int step;
    int left;
    KeyCopy key;
    uint8_t value[NODE_MAX_VALUE_BYTES];
} Counter;

static Status next_entry(void *context, Cell *entry, Error *error)
{
    (void)error;
    Counter *counter = context;
    if (counter->left-- == 0) {
        return STATUS_DONE;
    }
    int length = counter->subject->lengths == LENGTHS_SHORT ? 8 : counter->next * 37 % 1025;
    counter->subject->value_lengths[counter->next] = (int16_t)length;
    *entry = (Cell){subject_key(counter->subject, counter->next, &counter->key),
                    subject_value(counter->next, length, counter->value)};
    counter->next += counter->step;
    return STATUS_OK;
}

static Status bulk_load(Subject *subject, int first, int step, int count, Error *error)
{
    Counter counter = {.subject = subject, .next = first, .step = step, .left = count};
    subject_reopen(subject);
    Status status = btree_bulk_load(&subject->tree, (EntrySource){next_entry, &counter}, error);
    expect_no_pins(subject->tree.pool, "a bulk load");
    return status;
}

static void test_bulk_load(void)
{
    Error error;
    for (int count = 0; count < 60; count++) {
        Subject *subject = subject_empty(2 + count % 3, LENGTHS_SHORT);
        EXPECT_OK(bulk_load(subject, 0, 2, count, &error));
        subject_reopen(subject);
        subject_check(subject);
        subject_close(subject);
    }
    for (Lengths lengths = LENGTHS_SHORT; lengths <= LENGTHS_LONGEST; lengths++) {
        Subject *subject = subject_empty(0, lengths);
        EXPECT_OK(bulk_load(subject, 0, 1, lengths == LENGTHS_SHORT ? MANY : 1500, &error));
        expect_fill(subject, lengths == LENGTHS_SHORT ? 95 : 75, "a bulk load");
        subject_close(subject);
    }
}

static void test_bulk_refusals(void)
{
    Error error;
    for (int step = -1; step <= 0; step++) {
        Subject *subject = subject_empty(4, LENGTHS_SHORT);
        expect_sqlstate("22023", bulk_load(subject, 9, step, 5, &error), &error,
                        "loading keys that do not ascend");
        expect_sqlstate("55000", bulk_load(subject, 20, 1, 5, &error), &error,
                        "loading a tree that has entries");
        subject_close(subject);
    }
    Subject *subject = subject_empty(4, LENGTHS_SHORT);
    subject_reopen(subject);
    interrupt_set(&subject->tree.pool->interrupt, true);
    Counter counter = {.subject = subject, .step = 1, .left = 100};
    Status status = btree_bulk_load(&subject->tree, (EntrySource){next_entry, &counter}, &error);
    expect_sqlstate("57014", status, &error, "loading after an interrupt");
    expect_no_pins(subject->tree.pool, "an interrupted bulk load");
    subject_close(subject);
}

static const CourseTest tests[] = {
    {"lookup", "a lookup finds each key, and no other, in H page reads", test_lookup},
    {"insert_leaf", "an entry goes into a leaf that has room", test_insert_leaf},
    {"size_limits", "keys over 512 bytes and values over 1024 are refused", test_size_limits},
    {"replace", "a value is replaced, and holes are compacted before a split", test_replace},
    {"split_leaf", "a full leaf splits, and its parent gains a key", test_split_leaf},
    {"split_by_bytes", "a split shares out bytes, not entries", test_split_by_bytes},
    {"split_inner", "a full inner node splits, and its middle key moves up", test_split_inner},
    {"split_root", "a full root splits, and stays on its page", test_split_root},
    {"insert_random", "random inserts, replaces and lookups match a model", test_insert_random},
    {"insert_cost", "an insert reads H pages and holds at most H + 1 pins", test_insert_cost},
    {"ascending_fill", "ascending inserts leave the leaves nearly full", test_ascending_fill},
    {"scan_forward", "every range is scanned forward, with one pin", test_scan_forward},
    {"scan_backward", "every range is scanned backward, with one pin", test_scan_backward},
    {"scan_errors", "each misuse of a scan has its own status", test_scan_errors},
    {"scan_cost", "a forward scan of N leaves reads at most H + N pages", test_scan_cost},
    {"delete_leaf", "an entry leaves a leaf that can spare it", test_delete_leaf},
    {"delete_borrow", "an underfull leaf borrows from a sibling", test_delete_borrow},
    {"delete_merge", "an underfull leaf merges with a sibling", test_delete_merge},
    {"delete_inner", "inner nodes borrow and merge through their parent", test_delete_inner},
    {"delete_shrink", "a root with one inner child takes it over", test_delete_shrink},
    {"empty_and_refill", "deleting everything and starting again needs no new page",
     test_empty_and_refill},
    {"random_tiny", "random operations match a model, in tiny nodes", test_random_tiny},
    {"random_full", "random operations match a model, in full pages", test_random_full},
    {"random_uneven", "random operations match a model, at sizes near the limits",
     test_random_uneven},
    {"bulk_load", "sorted entries are loaded into full leaves", test_bulk_load},
    {"bulk_refusals", "a bulk load stops at bad input or an interrupt", test_bulk_refusals},
    ORDERED_INDEX_TESTS,
};

int main(int argc, char **argv)
{
    return course_main(argc, argv, tests, COUNT_OF(tests));
}
