/*
 * The functions of IndexMethod, each a thin wrapper around one of rtree.h.
 */
#include "access/rtree/method.h"

#include <stdlib.h>

#include "access/rtree/conditions.h"
#include "access/rtree/describe.h"
#include "access/rtree/node.h"

typedef struct Scan {
    IndexScan base;
    RtreeSearch *search;
} Scan;

/* An index's rows, as an RtreeSource. */
typedef struct Rows {
    const Index *index;
    IndexSource source;
} Rows;

static bool is_geometric(const Index *index)
{
    return index->columns[0].type == TYPE_POINT || index->columns[0].type == TYPE_BOX;
}

static RtreeShape shape_of(const Index *index)
{
    return (RtreeShape){
        .dimensions = is_geometric(index) ? 2 : index->column_count,
        .of_points = index->columns[0].type != TYPE_BOX,
        .capacity = index->options.capacity,
    };
}

static Rtree tree_of(const Index *index)
{
    return rtree_open(index->pool, index->root, shape_of(index));
}

static Status validate_column(const Index *index, KeyColumn column, Error *error)
{
    if (column.descending || column.nulls_first) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "access method \"rtree\" does not support %s options",
                    column.descending ? "ASC/DESC" : "NULLS FIRST/LAST");
    }
    if (column.type == TYPE_POINT || column.type == TYPE_BOX) {
        return index->column_count == 1
                   ? STATUS_OK
                   : FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                          "an rtree index on a %s column cannot have other columns",
                          type_table[column.type].name);
    }
    if (!type_table[column.type].is_number) {
        error_set(error, SQLSTATE_UNDEFINED_OBJECT,
                  "data type %s has no default operator class for access method \"rtree\"",
                  type_table[column.type].name);
        error_hint(error, "An R-tree takes one point column, one box column, or number columns.");
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

static Status validate(const Index *index, Error *error)
{
    if (index->unique) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "access method \"rtree\" does not support unique indexes");
    }
    if (index->options.degree != 0) {
        error_set(error, SQLSTATE_INVALID_PARAMETER_VALUE, "unrecognized parameter \"degree\"");
        error_hint(error, "The size of an R-tree's nodes is set by \"capacity\".");
        return STATUS_ERROR;
    }
    for (int column = 0; column < index->column_count; column++) {
        TRY(validate_column(index, index->columns[column], error));
    }
    return rtree_validate_shape(shape_of(index), error);
}

static bool supports(const Index *index, int column, Strategy strategy)
{
    bool is_spatial = strategy >= STRATEGY_OVERLAPS;
    if (column == INDEX_COLUMNS_AS_POINT) {
        return is_spatial && index->column_count == 2;
    }
    return is_spatial == is_geometric(index);
}

static bool stores(const Index *index, const Value *key)
{
    return !(is_geometric(index) && key[0].is_null);
}

/* Like rtree_key_to_box, and refuses a NaN in words that name the index. */
static Status make_box(const Index *index, const Value *key, Interval *box, Error *error)
{
    rtree_key_to_box(index, key, box);
    int dimensions = shape_of(index).dimensions;
    for (int axis = 0; axis < dimensions; axis++) {
        if (isnan(box[axis].low) || isnan(box[axis].high)) {
            error_set(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                      "R-tree index \"%s\" cannot hold a NaN coordinate", index->name);
            error_detail(error, "Coordinate %d of the key is NaN.", axis + 1);
            error_hint(error, "Use NULL for a position that is not known.");
            return STATUS_ERROR;
        }
    }
    return STATUS_OK;
}

static Status next_row(void *context, Interval *box, uint64_t *row, Error *error)
{
    Rows *rows = context;
    const Value *key;
    do {
        TRY(interrupt_check(&rows->index->pool->interrupt, error));
        TRY(rows->source.next(rows->source.context, &key, row, error));
    } while (!stores(rows->index, key));
    return make_box(rows->index, key, box, error);
}

static Status build(Index *index, IndexSource source, Workspace workspace, Error *error)
{
    Rtree tree;
    if (index->options.build == INDEX_BUILD_INSERT) {
        TRY(rtree_create(index->pool, shape_of(index), &tree, error));
        index->root = tree.root;
        return index_insert_all(index, source, error);
    }
    RtreeSource entries = {next_row, &(Rows){index, source}};
    TRY(rtree_sort_and_load(index->pool, shape_of(index), entries, workspace, &tree, error));
    index->root = tree.root;
    return STATUS_OK;
}

static Status destroy(const Index *index, Error *error)
{
    Rtree tree = tree_of(index);
    return rtree_destroy(&tree, error);
}

/* Does something with a row's entry, or nothing if the row has none. */
static Status with_entry(Status (*action)(const Rtree *, const Interval *, uint64_t, Error *),
                         const Index *index, const Value *key, RowId row, Error *error)
{
    if (!stores(index, key)) {
        return STATUS_OK;
    }
    Interval box[RTREE_MAX_DIMENSIONS];
    TRY(make_box(index, key, box, error));
    Rtree tree = tree_of(index);
    return action(&tree, box, row, error);
}

static Status insert_row(const Index *index, const Value *key, RowId row, Error *error)
{
    return with_entry(rtree_insert, index, key, row, error);
}

static Status remove_row(const Index *index, const Value *key, RowId row, Error *error)
{
    return with_entry(erase, index, key, row, error);
}

static Status contains_row(const Index *index, const Value *key, RowId row, Error *error)
{
    return with_entry(rtree_contains, index, key, row, error);
}

static Status scan_open(const Index *index, IndexScan **opened, Error *error)
{
    Scan *scan = malloc(sizeof *scan);
    if (scan == NULL) {
        return error_out_of_memory(error);
    }
    Rtree tree = tree_of(index);
    if (rtree_search_open(&tree, &scan->search, error) != STATUS_OK) {
        free(scan);
        return STATUS_ERROR;
    }
    scan->base.index = index;
    *opened = &scan->base;
    return STATUS_OK;
}

static Status scan_start(IndexScan *scan, const IndexQuery *query, Error *error)
{
    return rtree_start_query(scan->index, query, ((Scan *)scan)->search, error);
}

static Status scan_next(IndexScan *scan, RowId *row, Error *error)
{
    RtreeHit hit;
    TRY(rtree_search_next(((Scan *)scan)->search, &hit, error));
    *row = hit.row;
    return STATUS_OK;
}

/* A search holds no pin between calls, so there is nothing to release. */
static void scan_stop(IndexScan *scan)
{
    (void)scan;
}

static void scan_close(IndexScan *scan)
{
    if (scan != NULL) {
        rtree_search_close(((Scan *)scan)->search);
        free(scan);
    }
}

static Status check(const Index *index, Checker *checker, Census *census, Error *error)
{
    Rtree tree = tree_of(index);
    return rtree_check(&tree, checker, census, error);
}

const IndexMethod rtree_method = {
    .name = "rtree",
    .postgres_name = "gist",
    .alias = "gist",
    .page_family = RTREE_PAGE_FAMILY,
    .is_lossy = true,
    .validate = validate,
    .supports = supports,
    .build = build,
    .destroy = destroy,
    .insert = insert_row,
    .remove = remove_row,
    .contains = contains_row,
    .stores = stores,
    .scan_open = scan_open,
    .scan_start = scan_start,
    .scan_next = scan_next,
    .scan_stop = scan_stop,
    .scan_close = scan_close,
    .check = check,
    .describe_node = rtree_describe_node,
    .describe_key = rtree_describe_key,
    .describe_page = rtree_describe_page,
};
