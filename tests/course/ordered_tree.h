/*
 * What the tests of the two ordered trees share: a tree beside a model of what it should hold.
 *
 * A test names keys by number, or by letter. A tree of letters is written as a shape: a node's
 * keys, then its children in brackets. "CE(AB CD EFG)" is a root over three leaves, and "(-)" is a
 * root with no keys over an empty leaf. A tree can be made from its shape, and is compared with its
 * model by the checker, so no test needs a later step of its lab.
 */
#ifndef TESTS_COURSE_ORDERED_TREE_H
#define TESTS_COURSE_ORDERED_TREE_H

#include "access/ordered/range.h"
#include "tests/course/course.h"

/* `size` is the capacity or the degree, and 0 asks for the most that a page holds. */
typedef struct TreeKind {
    const IndexMethod *method;
    bool has_values;
    IndexOptions tiny; /* for an index with the smallest nodes */
    Status (*create)(BufferPool *pool, int size, Tree *tree, Error *error);
    Status (*insert)(const Tree *tree, Bytes key, Bytes value, Error *error);
    Status (*replace)(const Tree *tree, Bytes key, Bytes value, Error *error); /* if has_values */
    Status (*remove)(const Tree *tree, Bytes key, Error *error);
    Status (*find)(const Tree *tree, Bytes key, Cell *entry, Frame **node, Error *error);
    RangeStatus (*scan_start)(RangeScan *scan, const Tree *tree, const KeyRange *range,
                              Error *error);
} TreeKind;

/* Each test program defines this. */
extern const TreeKind tree_kind;

enum {
    SMALL_POOL = 16,
    KEY_LIMIT = 60000, /* keys are numbered from 0 up to this */
    SHORT_KEY_BYTES = 5,
    ABSENT = -1,
};

typedef enum Lengths {
    LENGTHS_SHORT,
    LENGTHS_UNEVEN, /* many are short, and many are at or near the limit */
    LENGTHS_LONGEST,
} Lengths;

typedef struct Subject {
    Index index; /* first, so that the drawing leads back to the subject */
    IndexMethod method;
    Tree tree;
    Lengths lengths;
    int16_t value_lengths[KEY_LIMIT]; /* the model: ABSENT, or what makes the key's value */
} Subject;

/* These start a test, in a pool of SMALL_POOL frames. There is one subject at a time. */
Subject *subject_empty(int size, Lengths lengths);
Subject *subject_from_shape(int size, const char *shape);

void subject_reopen(Subject *subject);
void subject_close(Subject *subject);

/* The bytes are put in `storage`. */
Bytes subject_key(const Subject *subject, int number, KeyCopy *storage);
Bytes subject_value(int number, int length, uint8_t storage[NODE_MAX_VALUE_BYTES]);

/* Each does the same to tree and model, and expects the same status and no pin left. */
void subject_insert(Subject *subject, int number, int value_length);
void subject_replace(Subject *subject, int number, int value_length);
void subject_delete(Subject *subject, int number);
void subject_find(const Subject *subject, int number);

typedef struct NumberRange {
    BoundOperator low_comparison;
    int low;
    BoundOperator high_comparison;
    int high;
    bool backward;
} NumberRange;

/* Expects the model's entries, and exactly one pin while the scan is open. */
void subject_scan(const Subject *subject, NumberRange range);

/* Expects every invariant to hold, the entries to be the model's, and no page to be lost. */
Census subject_check(const Subject *subject);

/* Makes changes such as "+BQ-F", which inserts B and Q and deletes F, and expects the shape. */
void subject_expect_shape(Subject *subject, const char *changes, const char *shape);

/* The same, from one shape to another. */
void expect_change(int size, const char *before, const char *changes, const char *after);

/* Scans a tree of each shape between every two letters, with every operator. */
void expect_scans(int size, const char *const *shapes, size_t count, bool backward);

/* Provokes every RangeStatus but the error, in a tree of letters. */
void expect_scan_statuses(const Subject *subject);

void expect_no_pins(const BufferPool *pool, const char *after);

/* Pins taken since the last call, which also starts counting `most_pins` afresh. */
uint64_t count_page_reads(BufferPool *pool);

/* The kinds of operation that a random run may use, as bits. */
enum {
    USE_INSERT = 1 << 0,
    USE_FIND = 1 << 1,
    USE_SCAN = 1 << 2,
    USE_DELETE = 1 << 3,
    USE_REPLACE = 1 << 4,
};

typedef struct RandomRun {
    int size;
    Lengths lengths;
    int keys; /* numbered from 0 */
    int operations;
    unsigned uses;
} RandomRun;

/* The tree mostly grows in the first half of a run, and mostly shrinks in the second. */
void run_random_operations(RandomRun run);

/* Fills a tree and deletes everything, three times over. The file must grow only the first time. */
void run_empty_and_refill(int size, Lengths lengths, int keys);

#endif
