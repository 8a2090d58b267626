/*
 * What makes an index of an ordered tree, whichever tree it is.
 *
 * The tree holds an entry for each row: the row's encoded key, then its row id. So rows with equal
 * keys are distinct entries, side by side, and one of them is removed as fast as any other.
 */
#ifndef ACCESS_ORDERED_METHOD_H
#define ACCESS_ORDERED_METHOD_H

#include "access/index.h"
#include "access/ordered/range.h"

/* A method's own part, which its IndexMethod.shared points to. */
typedef struct OrderedOperations {
    Tree (*open)(const Index *index);
    Status (*insert)(const Tree *tree, Bytes entry, Error *error);
    Status (*remove)(const Tree *tree, Bytes entry, Error *error);
    RangeStatus (*scan_start)(RangeScan *scan, const Tree *tree, const KeyRange *range,
                              Error *error);
} OrderedOperations;

static inline const OrderedOperations *ordered_operations(const Index *index)
{
    return index->method->shared;
}

/* The members of IndexMethod that are the same for every ordered tree. */
/* clang-format off */
#define ORDERED_METHOD_MEMBERS              \
    .postgres_name = "btree",               \
    .is_ordered = true,                     \
    .supports = ordered_supports,           \
    .destroy = ordered_destroy,             \
    .insert = ordered_insert,               \
    .remove = ordered_remove,               \
    .contains = ordered_contains,           \
    .scan_open = ordered_scan_open,         \
    .scan_start = ordered_scan_start,       \
    .scan_next = ordered_scan_next,         \
    .scan_stop = ordered_scan_stop,         \
    .scan_close = ordered_scan_close,       \
    .check = ordered_check,                 \
    .describe_node = ordered_describe_node, \
    .describe_key = ordered_describe_key,   \
    .describe_page = ordered_describe_page
/* clang-format on */

/* method.c */
Status ordered_destroy(const Index *index, Error *error);
Status ordered_insert(const Index *index, const Value *key, RowId row, Error *error);
Status ordered_remove(const Index *index, const Value *key, RowId row, Error *error);
Status ordered_contains(const Index *index, const Value *key, RowId row, Error *error);
Status ordered_check(const Index *index, Checker *checker, Census *census, Error *error);

/* query.c */
bool ordered_supports(const Index *index, int column, Strategy strategy);
Status ordered_scan_open(const Index *index, IndexScan **opened, Error *error);
Status ordered_scan_start(IndexScan *base, const IndexQuery *query, Error *error);
Status ordered_scan_next(IndexScan *base, RowId *row, Error *error);
void ordered_scan_stop(IndexScan *base);
void ordered_scan_close(IndexScan *base);

/* describe.c */
Status ordered_describe_node(const Index *index, PageNumber number, const uint8_t *page,
                             Arena *arena, NodeView *node, Error *error);
Status ordered_describe_key(const Index *index, Bytes key, Arena *arena, KeyView *view,
                            Error *error);
void ordered_describe_page(const Index *index, const uint8_t *page, const FieldSink *sink);

/* The rest is for a method's own `validate` and `build`. */

/* Every column must have an order. */
Status ordered_validate(const Index *index, Error *error);

/* Fails with 22023 for the other method's option, and hints at this one's. */
Status ordered_refuse_option(const Index *index, const char *given, const char *own, Error *error);

/* The entry for a row. Fails with 54000 if it is longer than a node allows. */
Status ordered_make_entry(const Index *index, const Value *key, RowId row, KeyCopy *entry,
                          Error *error);

/* Whether two entries break UNIQUE: their keys are equal, and hold no NULL. Any bytes are safe. */
bool ordered_entries_clash(const Index *index, Bytes first, Bytes second);

/* Fails with 23505, and the entry's key as the detail. */
Status ordered_fail_duplicate(const Index *index, Bytes entry, Error *error);

#endif
