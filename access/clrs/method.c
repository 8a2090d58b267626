/*
 * Cormen's B-tree behind the index interface: its options, and its build.
 */
#include "access/clrs/method.h"

#include "access/clrs/clrs.h"
#include "access/ordered/method.h"

/* The longest entry that the columns can make, each text being `text_bytes` long. */
static size_t longest_entry(const Index *index, size_t text_bytes)
{
    size_t total = KEY_ROW_ID_BYTES;
    for (int i = 0; i < index->column_count; i++) {
        size_t bytes = key_column_max_bytes(index->columns[i].type);
        total += bytes == 0 ? text_bytes : bytes;
    }
    return total < NODE_MAX_KEY_BYTES ? total : NODE_MAX_KEY_BYTES;
}

/* By default, the highest degree that takes every key that a B+ tree would. This is on disk. */
static int degree_of(const Index *index)
{
    int degree = index->options.degree;
    return degree != 0 ? degree : clrs_degree_for(longest_entry(index, NODE_MAX_KEY_BYTES));
}

static Tree open_tree(const Index *index)
{
    return clrs_open(index->pool, index->root, degree_of(index));
}

static Status validate(const Index *index, Error *error)
{
    TRY(ordered_validate(index, error));
    if (index->options.capacity != 0) {
        return ordered_refuse_option(index, "capacity", "degree", error);
    }
    if (index->options.build == INDEX_BUILD_BULK) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "access method \"clrs\" does not support build = bulk");
    }
    /* The highest degree still leaves room for a text of one byte, with its marker and its end. */
    int highest = clrs_degree_for(longest_entry(index, 3));
    int degree = degree_of(index);
    if (degree < CLRS_MIN_DEGREE || degree > highest) {
        error_set(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                  "value %d out of bounds for option \"degree\"", degree);
        error_detail(error,
                     "Valid values are between \"%d\" and \"%d\": a key of this index is too "
                     "long for any higher degree.",
                     CLRS_MIN_DEGREE, highest);
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

static Status build(Index *index, IndexSource source, Workspace workspace, Error *error)
{
    (void)workspace; /* nothing is sorted */
    Tree tree;
    TRY(clrs_create(index->pool, degree_of(index), &tree, error));
    index->root = tree.root;
    return index_insert_all(index, source, error);
}

static const OrderedOperations operations = {
    .open = open_tree,
    .insert = clrs_insert,
    .remove = clrs_delete,
    .scan_start = clrs_scan_start,
};

const IndexMethod clrs_method = {
    .name = "clrs",
    .page_family = CLRS_PAGE_FAMILY,
    .validate = validate,
    .build = build,
    .shared = &operations,
    ORDERED_METHOD_MEMBERS,
};
