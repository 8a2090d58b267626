/*
 * Turning rows into the entries of an ordered index, and keeping a unique one unique.
 */
#include "access/ordered/method.h"

/* What ordered_check remembers from one entry to the next. */
typedef struct EntryAudit {
    const Index *index;
    Checker *checker;
    KeyCopy previous;
} EntryAudit;

Status ordered_validate(const Index *index, Error *error)
{
    for (int i = 0; i < index->column_count; i++) {
        const Type *type = &type_table[index->columns[i].type];
        if (type->compare == NULL) {
            error_set(error, SQLSTATE_UNDEFINED_OBJECT,
                      "data type %s has no default operator class for access method \"%s\"",
                      type->name, index->method->name);
            error_hint(error, "Points and boxes have no order. Index them with USING rtree.");
            return STATUS_ERROR;
        }
    }
    return STATUS_OK;
}

Status ordered_refuse_option(const Index *index, const char *given, const char *own, Error *error)
{
    error_set(error, SQLSTATE_INVALID_PARAMETER_VALUE, "unrecognized parameter \"%s\"", given);
    error_hint(error, "Access method \"%s\" sizes its nodes with \"%s\".", index->method->name,
               own);
    return STATUS_ERROR;
}

Status ordered_destroy(const Index *index, Error *error)
{
    Tree tree = ordered_operations(index)->open(index);
    return tree_destroy(&tree, error);
}

Status ordered_make_entry(const Index *index, const Value *key, RowId row, KeyCopy *entry,
                          Error *error)
{
    size_t length = key_length(index->columns, index->column_count, key);
    entry->length = length + KEY_ROW_ID_BYTES;
    if (UNLIKELY(entry->length > NODE_MAX_KEY_BYTES)) {
        error_set(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED,
                  "index row size %zu exceeds maximum %d for index \"%s\"", entry->length,
                  NODE_MAX_KEY_BYTES, index->name);
        error_hint(error, "The size counts %d bytes of row id, and 2 more for each text.",
                   KEY_ROW_ID_BYTES);
        return STATUS_ERROR;
    }
    key_write(index->columns, index->column_count, key, entry->data);
    key_write_row_id(row, entry->data + length);
    return STATUS_OK;
}

static Bytes without_row_id(Bytes entry)
{
    return (Bytes){entry.data, entry.length - KEY_ROW_ID_BYTES};
}

bool ordered_entries_clash(const Index *index, Bytes first, Bytes second)
{
    return first.length == second.length && first.length > KEY_ROW_ID_BYTES &&
           bytes_compare(without_row_id(first), without_row_id(second)) == 0 &&
           !key_survey(index->columns, index->column_count, first).has_null;
}

Status ordered_fail_duplicate(const Index *index, Bytes entry, Error *error)
{
    Builder text = {0};
    key_format(index->columns, index->column_count, entry, &text);
    const char *shown = builder_string(&text);
    if (builder_status(&text, error) == STATUS_OK) {
        error_set(error, SQLSTATE_UNIQUE_VIOLATION,
                  "duplicate key value violates unique constraint \"%s\"", index->name);
        error_detail(error, "%s", shown);
    }
    builder_free(&text);
    return STATUS_ERROR;
}

/* Copies the first entry that is at or after `key`, or returns STATUS_DONE. */
static Status first_entry_from(const Index *index, const Tree *tree, Bytes key, KeyCopy *first,
                               Error *error)
{
    RangeScan scan = {0};
    KeyRange range = {.low = {BOUND_GREATER_EQUAL, key}};
    Cell entry;
    RangeStatus status = ordered_operations(index)->scan_start(&scan, tree, &range, error);
    if (status == RANGE_OK && (status = range_scan_next(&scan, &entry, error)) == RANGE_OK) {
        key_copy_set(first, entry.key);
    }
    range_scan_end(&scan);
    return range_status_plain(status);
}

/* An entry with the same key could be on either side of the new one, and in another node. */
static Status check_unique(const Index *index, const Tree *tree, Bytes entry, Error *error)
{
    KeyCopy first;
    Status status = first_entry_from(index, tree, without_row_id(entry), &first, error);
    if (status == STATUS_OK && ordered_entries_clash(index, key_copy_bytes(&first), entry)) {
        return ordered_fail_duplicate(index, entry, error);
    }
    return status_unless_done(status);
}

Status ordered_insert(const Index *index, const Value *key, RowId row, Error *error)
{
    KeyCopy entry;
    TRY(ordered_make_entry(index, key, row, &entry, error));
    Tree tree = ordered_operations(index)->open(index);
    if (index->unique) {
        TRY(check_unique(index, &tree, key_copy_bytes(&entry), error));
    }
    Status status = ordered_operations(index)->insert(&tree, key_copy_bytes(&entry), error);
    if (UNLIKELY(status == STATUS_DONE)) {
        return FAIL_DAMAGED(error, index->root, "index \"%s\" has an entry for the new row (%u,%u)",
                            index->name, row_id_page(row), row_id_slot(row));
    }
    return status;
}

Status ordered_remove(const Index *index, const Value *key, RowId row, Error *error)
{
    KeyCopy entry;
    if (ordered_make_entry(index, key, row, &entry, error) != STATUS_OK) {
        return STATUS_DONE; /* it is too long to be there */
    }
    Tree tree = ordered_operations(index)->open(index);
    return ordered_operations(index)->remove(&tree, key_copy_bytes(&entry), error);
}

Status ordered_contains(const Index *index, const Value *key, RowId row, Error *error)
{
    KeyCopy entry;
    KeyCopy first;
    if (ordered_make_entry(index, key, row, &entry, error) != STATUS_OK) {
        return STATUS_DONE; /* it is too long to be there */
    }
    Tree tree = ordered_operations(index)->open(index);
    TRY(first_entry_from(index, &tree, key_copy_bytes(&entry), &first, error));
    bool is_same = bytes_compare(key_copy_bytes(&first), key_copy_bytes(&entry)) == 0;
    return is_same ? STATUS_OK : STATUS_DONE;
}

static void check_entry(void *context, PageNumber page, Cell entry)
{
    EntryAudit *audit = context;
    if (entry.key.length <= KEY_ROW_ID_BYTES || entry.value.length > 0) {
        checker_report(audit->checker, page, "an entry is not a key followed by a row id");
    }
    if (audit->index->unique &&
        ordered_entries_clash(audit->index, key_copy_bytes(&audit->previous), entry.key)) {
        checker_report(audit->checker, page, "a key occurs twice in a unique index");
    }
    key_copy_set(&audit->previous, entry.key);
}

Status ordered_check(const Index *index, Checker *checker, Census *census, Error *error)
{
    Tree tree = ordered_operations(index)->open(index);
    EntryAudit audit = {.index = index, .checker = checker};
    *census = tree_check(&tree, checker, &(EntryVisitor){check_entry, &audit});
    return interrupt_check(&index->pool->interrupt, error);
}
