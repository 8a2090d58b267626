/*
 * The tests of the R-tree lab that rtree_test.c lists and other files hold.
 */
#ifndef TESTS_COURSE_RTREE_TESTS_H
#define TESTS_COURSE_RTREE_TESTS_H

/* rtree_campus.c: a small map. */
void test_campus_window(void);
void test_campus_radius(void);
void test_campus_nearest(void);
void test_campus_insert(void);
void test_campus_erase(void);

/* rtree_steps.c: one step of the paper at a time, on trees small enough to draw. */
void test_node_mbr(void);
void test_choose_subtree(void);
void test_choose_to_level(void);
void test_insert_with_room(void);
void test_quadratic_split(void);
void test_root_split(void);
void test_find_leaf(void);
void test_erase_shrinks_boxes(void);
void test_condense(void);

#endif
