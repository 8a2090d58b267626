/*
 * The lab on Cormen's B-tree, in the order of its steps. ordered_tree.h explains the shapes.
 */
#include <math.h>

#include "access/clrs/clrs.h"
#include "access/clrs/method.h"
#include "access/generator.h"
#include "tests/course/ordered_index.h"
#include "tests/course/ordered_tree.h"

/* The book's running example, at t = 3: before its insertions, and after them. */
#define BOOK_FIRST "GMPX(ACDE JK NO RSTUV YZ)"
#define BOOK_GROWN "P(CGM(AB DEF JKL NO) TX(QRS UV YZ))"

/* At full size a tree takes the test's short keys and no longer ones. */
static Status create(BufferPool *pool, int degree, Tree *tree, Error *error)
{
    return clrs_create(pool, degree == 0 ? clrs_degree_for(SHORT_KEY_BYTES) : degree, tree, error);
}

static Status insert(const Tree *tree, Bytes key, Bytes value, Error *error)
{
    (void)value;
    return clrs_insert(tree, key, error);
}

static Status find(const Tree *tree, Bytes key, Cell *entry, Frame **node, Error *error)
{
    int position;
    TRY(clrs_search(tree, key, node, &position, error));
    EXPECT(position >= 0 && position < node_count((*node)->data),
           "expected the position of one of the node's %d keys, got %d", node_count((*node)->data),
           position);
    *entry = node_cell((*node)->data, position);
    return STATUS_OK;
}

const TreeKind tree_kind = {
    .method = &clrs_method,
    .tiny = {.degree = 2},
    .create = create,
    .insert = insert,
    .remove = clrs_delete,
    .find = find,
    .scan_start = clrs_scan_start,
};

static const char *const shapes[] = {"-", "BD", BOOK_FIRST, BOOK_GROWN};

static void test_search(void)
{
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Subject *subject = subject_from_shape(3, shapes[i]);
        for (int letter = 'A' - 1; letter <= 'Z' + 1; letter++) {
            subject_find(subject, letter);
        }
        subject_close(subject);
    }
    Subject *subject = subject_from_shape(3, BOOK_GROWN);
    const char *at_depth = " PGE";
    for (int depth = 1; depth <= 3; depth++) {
        count_page_reads(subject->tree.pool);
        subject_find(subject, at_depth[depth]);
        course_expect_equal(depth, (int64_t)count_page_reads(subject->tree.pool),
                            "pages read to find %c", at_depth[depth]);
    }
    subject_close(subject);
}

static void test_insert_leaf(void)
{
    expect_change(3, "-", "+CAEBCD", "ABCDE");
    expect_change(3, BOOK_FIRST, "+BMK", "GMPX(ABCDE JK NO RSTUV YZ)");
}

static void test_long_key(void)
{
    static const uint8_t zeros[NODE_MAX_KEY_BYTES + 1];
    Error error;
    for (int degree = 2; degree <= 20; degree += 6) {
        Subject *subject = subject_empty(degree, LENGTHS_LONGEST);
        for (int key = 0; key < 2 * degree - 1; key++) {
            subject_insert(subject, key, 0);
        }
        Bytes key = {zeros, subject->tree.max_key_bytes + 1};
        EXPECT(clrs_insert(&subject->tree, key, &error) == STATUS_ERROR,
               "a key of %zu bytes at degree %d: expected an error, got none", key.length, degree);
        EXPECT(strcmp(error.sqlstate, "54000") == 0 && strstr(error.message, "degree") != NULL,
               "expected error 54000 about the degree, got %s: %s", error.sqlstate, error.message);
        expect_no_pins(subject->tree.pool, "a refusal");
        subject_check(subject);
        subject_close(subject);
    }
}

static void test_split_child(void)
{
    expect_change(3, BOOK_FIRST, "+Q", "GMPTX(ACDE JK NO QRS UV YZ)");
    expect_change(3, BOOK_FIRST, "+W", "GMPTX(ACDE JK NO RS UVW YZ)");
    expect_change(3, BOOK_FIRST, "+T", "GMPTX(ACDE JK NO RS UV YZ)");
    expect_change(2, "K(CEG(A D F H) M(L N))", "+B", "EK(C(AB D) G(F H) M(L N))");
}

static void test_split_root(void)
{
    expect_change(2, "BCD", "+A", "C(AB D)");
    /* The leaf has room, and the full root splits all the same. */
    expect_change(2, "CEG(A D F H)", "+I", "E(C(A D) G(F HI))");
}

static void test_book_insertions(void)
{
    Subject *subject = subject_from_shape(3, "-");
    subject_expect_shape(subject, "+ACGJKMNOPRSXYZDETUV", BOOK_FIRST);
    subject_expect_shape(subject, "+B", "GMPX(ABCDE JK NO RSTUV YZ)");
    subject_expect_shape(subject, "+Q", "GMPTX(ABCDE JK NO QRS UV YZ)");
    subject_expect_shape(subject, "+L", "P(GM(ABCDE JKL NO) TX(QRS UV YZ))");
    subject_expect_shape(subject, "+F", BOOK_GROWN);
    subject_close(subject);
}

static void test_insert_random(void)
{
    unsigned uses = USE_INSERT | USE_FIND;
    run_random_operations((RandomRun){2, LENGTHS_SHORT, 400, 600, uses});
    run_random_operations((RandomRun){5, LENGTHS_UNEVEN, 600, 1000, uses});
    run_random_operations((RandomRun){0, LENGTHS_SHORT, 8000, 10000, uses});
}

/* The book counts the height in edges, where a Census counts levels. */
static void test_insert_cost(void)
{
    for (int degree = 2; degree <= 4; degree++) {
        Subject *subject = subject_empty(degree, LENGTHS_SHORT);
        BufferPool *pool = subject->tree.pool;
        int height = 1;
        for (int count = 1; count <= 300; count++) {
            PageNumber pages = buffer_page_count(pool);
            count_page_reads(pool);
            subject_insert(subject, count, 0);
            EXPECT(pool->counters.most_pins <= 3, "expected at most 3 pins in an insert, got %u",
                   pool->counters.most_pins);
            if (pages == buffer_page_count(pool)) {
                course_expect_equal(height, (int64_t)count_page_reads(pool),
                                    "pages read by an insert that split nothing");
                continue;
            }
            height = subject_check(subject).height;
            EXPECT(2 * pow(degree, height - 1) <= count + 1,
                   "%d keys at t = %d: expected a height within log_t((n + 1) / 2), got %d", count,
                   degree, height - 1);
        }
        subject_close(subject);
    }
}

static void test_scan_forward(void)
{
    expect_scans(3, shapes, COUNT_OF(shapes), false);
}

static void test_scan_backward(void)
{
    expect_scans(3, shapes, COUNT_OF(shapes), true);
}

static void test_scan_errors(void)
{
    Subject *subject = subject_from_shape(3, BOOK_GROWN);
    expect_scan_statuses(subject);
    subject_close(subject);
}

static void test_delete_leaf(void)
{
    expect_change(3, "ABC", "-BDAC", "-");
    expect_change(3, BOOK_FIRST, "-TBAV", "GMPX(CDE JK NO RSU YZ)");
}

static void test_borrow_left(void)
{
    expect_change(2, "CF(AB D GH)", "-D", "BF(A C GH)");
    expect_change(2, "G(BD(A C EF) J(HI K))", "-H", "D(B(A C) GJ(EF I K))");
}

static void test_borrow_right(void)
{
    expect_change(2, "BD(A C EF)", "-C", "BE(A D F)");
    expect_change(2, "E(C(AB D) GI(F H J))", "-A", "G(CE(B D F) I(H J))");
}

static void test_merge_children(void)
{
    expect_change(2, "BD(A C E)", "-A", "D(BC E)");
    expect_change(2, "BD(A C E)", "-C", "B(A DE)");
    expect_change(2, "BD(A C E)", "-E", "B(A CD)");
    expect_change(2, "EI(C(AB D) G(F H) K(J L))", "-A", "I(CEG(B D F H) K(J L))");
}

static void test_shrink_root(void)
{
    expect_change(2, "B(A C)", "-C", "AB");
    expect_change(2, "E(C(AB D) G(F H))", "-A", "CEG(B D F H)");
}

static void test_delete_predecessor(void)
{
    expect_change(2, "C(AB DE)", "-C", "B(A DE)");
    expect_change(2, "G(BD(A C EF) I(H J))", "-G", "F(BD(A C E) I(H J))");
    expect_change(2, "F(BD(A C E) I(H J))", "-F", "E(B(A CD) I(H J))");
}

static void test_delete_successor(void)
{
    expect_change(2, "B(A CD)", "-B", "C(A D)");
    expect_change(2, "D(B(A C) GI(EF H J))", "-D", "E(B(A C) GI(F H J))");
    expect_change(2, "D(B(A C) FI(E GH J))", "-D", "E(B(A C) GI(F H J))");
}

static void test_delete_merge(void)
{
    expect_change(2, "BD(A C E)", "-B", "D(AC E)");
    expect_change(2, "D(B(A C) F(E G))", "-D", "BF(A CE G)");
}

static void test_book_deletions(void)
{
    Subject *subject = subject_from_shape(3, BOOK_GROWN);
    subject_expect_shape(subject, "-F", "P(CGM(AB DE JKL NO) TX(QRS UV YZ))");
    subject_expect_shape(subject, "-M", "P(CGL(AB DE JK NO) TX(QRS UV YZ))");
    subject_expect_shape(subject, "-G", "P(CL(AB DEJK NO) TX(QRS UV YZ))");
    subject_expect_shape(subject, "-D", "CLPTX(AB EJK NO QRS UV YZ)");
    subject_expect_shape(subject, "-B", "ELPTX(AC JK NO QRS UV YZ)");
    subject_close(subject);
}

static void test_empty_and_refill(void)
{
    run_empty_and_refill(2, LENGTHS_LONGEST, 400);
    run_empty_and_refill(6, LENGTHS_UNEVEN, 1200);
    run_empty_and_refill(0, LENGTHS_SHORT, 5000);
}

static void test_random_tiny(void)
{
    for (int degree = 2; degree <= 4; degree++) {
        run_random_operations((RandomRun){degree, LENGTHS_SHORT, 300, 2500, ~USE_REPLACE});
    }
}

static void test_random_full(void)
{
    run_random_operations((RandomRun){0, LENGTHS_SHORT, 5000, 40000, ~USE_REPLACE});
}

static void test_random_uneven(void)
{
    run_random_operations((RandomRun){4, LENGTHS_UNEVEN, 800, 6000, ~USE_REPLACE});
    run_random_operations((RandomRun){7, LENGTHS_LONGEST, 800, 6000, ~USE_REPLACE});
}

static const CourseTest tests[] = {
    {"search", "a search gives the node and position of each key", test_search},
    {"insert_leaf", "a key goes into a leaf that has room", test_insert_leaf},
    {"long_key", "a key too long for the degree is refused", test_long_key},
    {"split_child", "a full child is split before it is entered", test_split_child},
    {"split_root", "a full root splits, and stays on its page", test_split_root},
    {"book_insertions", "the book's insertions give the book's shapes", test_book_insertions},
    {"insert_random", "random inserts and searches match a model", test_insert_random},
    {"insert_cost", "an insert makes one pass, and the height keeps its bound", test_insert_cost},
    {"scan_forward", "every range is scanned forward, with one pin", test_scan_forward},
    {"scan_backward", "every range is scanned backward, with one pin", test_scan_backward},
    {"scan_errors", "each misuse of a scan has its own status", test_scan_errors},
    {"delete_leaf", "case 1: a key leaves a leaf", test_delete_leaf},
    {"borrow_left", "case 3a: a child borrows from its left sibling", test_borrow_left},
    {"borrow_right", "case 3a: a child borrows from its right sibling", test_borrow_right},
    {"merge_children", "case 3b: a child merges with a sibling", test_merge_children},
    {"shrink_root", "a root that loses its last key takes over its child", test_shrink_root},
    {"delete_predecessor", "case 2a: the predecessor takes a key's place", test_delete_predecessor},
    {"delete_successor", "case 2b: the successor takes a key's place", test_delete_successor},
    {"delete_merge", "case 2c: two children merge around the key", test_delete_merge},
    {"book_deletions", "the book's deletions give the book's shapes", test_book_deletions},
    {"empty_and_refill", "deleting everything and starting again needs no new page",
     test_empty_and_refill},
    {"random_tiny", "random operations match a model, in tiny nodes", test_random_tiny},
    {"random_full", "random operations match a model, in full pages", test_random_full},
    {"random_uneven", "random operations match a model, with keys near the limit",
     test_random_uneven},
    ORDERED_INDEX_TESTS,
};

int main(int argc, char **argv)
{
    return course_main(argc, argv, tests, COUNT_OF(tests));
}
