/*
 * The B+ tree behind the index interface: its options, and its build by sort and bulk load. The
 * row id is part of an entry's key, so the values are empty.
 */
#include "access/btree/method.h"

#include "access/btree/btree.h"
#include "access/ordered/method.h"
#include "access/sort.h"

/* The sorter's output, on its way to the bulk load. */
typedef struct SortedEntries {
    const Index *index;
    Sorter *sorter;
    KeyCopy previous; /* in a unique index */
} SortedEntries;

static Tree open_tree(const Index *index)
{
    return btree_open(index->pool, index->root, index->options.capacity);
}

static Status insert_entry(const Tree *tree, Bytes entry, Error *error)
{
    return btree_insert(tree, entry, (Bytes){0}, error);
}

static Status validate(const Index *index, Error *error)
{
    TRY(ordered_validate(index, error));
    if (index->options.degree != 0) {
        return ordered_refuse_option(index, "degree", "capacity", error);
    }
    int capacity = index->options.capacity;
    if (capacity != 0 && capacity < BTREE_MIN_CAPACITY) {
        error_set(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                  "value %d out of bounds for option \"capacity\"", capacity);
        error_detail(error, "Valid values are \"%d\" and above.", BTREE_MIN_CAPACITY);
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

static Status feed_sorter(const Index *index, IndexSource source, Sorter *sorter, Error *error)
{
    const Value *key;
    RowId row;
    Status status;
    while ((status = source.next(source.context, &key, &row, error)) == STATUS_OK) {
        KeyCopy entry;
        TRY(interrupt_check(&index->pool->interrupt, error));
        TRY(ordered_make_entry(index, key, row, &entry, error));
        TRY(sorter_add(sorter, key_copy_bytes(&entry), (Bytes){0}, error));
    }
    return status_unless_done(status);
}

/* Sorting has brought any duplicates together. */
static Status next_sorted_entry(void *context, Cell *entry, Error *error)
{
    SortedEntries *entries = context;
    TRY(sorter_next(entries->sorter, &entry->key, &entry->value, error));
    if (entries->index->unique) {
        if (ordered_entries_clash(entries->index, key_copy_bytes(&entries->previous), entry->key)) {
            return ordered_fail_duplicate(entries->index, entry->key, error);
        }
        key_copy_set(&entries->previous, entry->key);
    }
    return STATUS_OK;
}

static Status sort_and_load(SortedEntries *entries, IndexSource source, Error *error)
{
    TRY(feed_sorter(entries->index, source, entries->sorter, error));
    TRY(sorter_finish(entries->sorter, error));
    Tree tree = open_tree(entries->index);
    return btree_bulk_load(&tree, (EntrySource){next_sorted_entry, entries}, error);
}

static Status build(Index *index, IndexSource source, Workspace workspace, Error *error)
{
    Tree tree;
    TRY(btree_create(index->pool, index->options.capacity, &tree, error));
    index->root = tree.root;
    if (index->options.build == INDEX_BUILD_INSERT) {
        return index_insert_all(index, source, error);
    }
    SortedEntries entries = {.index = index};
    TRY(sorter_create(workspace, &entries.sorter, error));
    Status status = sort_and_load(&entries, source, error);
    sorter_destroy(entries.sorter);
    return status;
}

static const OrderedOperations operations = {
    .open = open_tree,
    .insert = insert_entry,
    .remove = btree_delete,
    .scan_start = btree_scan_start,
};

const IndexMethod btree_method = {
    .name = "btree",
    .page_family = BTREE_PAGE_FAMILY,
    .validate = validate,
    .build = build,
    .shared = &operations,
    ORDERED_METHOD_MEMBERS,
};
