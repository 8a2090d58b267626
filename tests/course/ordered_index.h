/*
 * The tests of an ordered tree as an index over a heap relation of (integer, double, string) rows.
 * They are the same for both trees, and take the method from tree_kind.
 */
#ifndef TESTS_COURSE_ORDERED_INDEX_H
#define TESTS_COURSE_ORDERED_INDEX_H

void test_relation_forward(void);
void test_relation_backward(void);
void test_relation_random(void);
void test_relation_sparse(void);
void test_relation_empty(void);
void test_relation_million(void);
void test_index_reopen(void);
void test_index_rebuild(void);
void test_index_duplicates(void);

/* Their lines in a table of CourseTests. */
/* clang-format off */
#define ORDERED_INDEX_TESTS                                                                      \
    {"relation_forward", "scans of 5,000 rows made in forward order", test_relation_forward},    \
    {"relation_backward", "scans of 5,000 rows made in backward order", test_relation_backward}, \
    {"relation_random", "scans of 5,000 rows made in random order", test_relation_random},       \
    {"relation_sparse", "scans of 3,000 keys drawn from 0 to 5000", test_relation_sparse},       \
    {"relation_empty", "an index on no rows finds none, and takes one", test_relation_empty},    \
    {"relation_million", "1,000,000 rows split leaves, inner nodes and the root",                \
     test_relation_million},                                                                     \
    {"index_reopen", "an index is opened again without a rebuild", test_index_reopen},           \
    {"index_rebuild", "a dropped index gives its pages to the next one", test_index_rebuild},    \
    {"index_duplicates", "long runs of one key come and go across many nodes",                   \
     test_index_duplicates}
/* clang-format on */

#endif
