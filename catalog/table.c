/*
 * Changing rows: first the columns' constraints, then the heap, then each index in turn.
 */
#include "catalog/table.h"

#include <stdlib.h>

#include "catalog/spelling.h"
#include "common/utf8.h"

enum {
    FAILING_VALUE_BYTES = 64 /* how much of each value "Failing row contains" shows */
};

Status table_check_writable(const Table *table, Error *error)
{
    if (table->is_system) {
        return FAIL(error, SQLSTATE_INSUFFICIENT_PRIVILEGE,
                    "permission denied: \"%s\" is a system catalog", table->name);
    }
    return STATUS_OK;
}

/* Appends a value as PostgreSQL shows it in the detail of an error. */
static void show_value(TypeId type, const Value *value, size_t limit, Builder *text)
{
    size_t start = text->length;
    if (value->is_null) {
        builder_append_string(text, "null");
    } else {
        type_table[type].format(value, text);
    }
    if (text->length - start > limit) {
        text->length = start + utf8_clip(text->data + start, text->length - start, limit);
        builder_append_string(text, "...");
    }
}

static COLD Status fail_null(const Table *table, int null_column, const Value *values, Error *error)
{
    error_set(error, SQLSTATE_NOT_NULL_VIOLATION,
              "null value in column \"%s\" of relation \"%s\" violates not-null constraint",
              table->columns[null_column].name, table->name);
    Builder row = {0};
    for (int i = 0; i < table->schema.count; i++) {
        builder_append_string(&row, i == 0 ? "" : ", ");
        show_value(table->schema.types[i], &values[i], FAILING_VALUE_BYTES, &row);
    }
    error_detail(error, "Failing row contains (%s).", builder_string(&row));
    builder_free(&row);
    return STATUS_ERROR;
}

static COLD Status fail_duplicate(const TableIndex *index, const Value *key, Error *error)
{
    error_set(error, SQLSTATE_UNIQUE_VIOLATION,
              "duplicate key value violates unique constraint \"%s\"", index->index.name);
    Builder text = {0};
    spell_index_columns(index, &text);
    builder_append_string(&text, ")=(");
    for (int i = 0; i < index->index.column_count; i++) {
        builder_append_string(&text, i == 0 ? "" : ", ");
        show_value(index->index.columns[i].type, &key[i], ERROR_TEXT_SIZE, &text);
    }
    error_detail(error, "Key (%s) already exists.", builder_string(&text));
    builder_free(&text);
    return STATUS_ERROR;
}

/* Allocates one of the writer's rows, the first time that it is needed. */
static Status reserve_row(const Table *table, Value **row, Error *error)
{
    if (*row == NULL) {
        *row = malloc(table->schema.count * sizeof(Value));
    }
    return *row == NULL ? error_out_of_memory(error) : STATUS_OK;
}

/* Cuts a value to its varchar(n). The caller's row is not ours to change, so *values is copied. */
static Status fit_column(TableWriter *writer, int column, const Value **values, Error *error)
{
    const Table *table = writer->table;
    if (*values != writer->fitted_row) {
        TRY(reserve_row(table, &writer->fitted_row, error));
        *values = memcpy(writer->fitted_row, *values, table->schema.count * sizeof(Value));
    }
    return column_fit_value(&table->columns[column], &writer->fitted_row[column], error);
}

/* Enforces the columns' constraints and encodes writer->tuple. *values becomes what was encoded. */
static Status encode_row(TableWriter *writer, const Value **values, Error *error)
{
    const Table *table = writer->table;
    int null_column = -1;
    for (int i = 0; i < table->schema.count; i++) {
        const Column *column = &table->columns[i];
        const Value *value = &(*values)[i];
        if (value->is_null) {
            null_column = column->not_null && null_column < 0 ? i : null_column;
        } else if (column->max_length > 0 && value->text.length > column->max_length) {
            TRY(fit_column(writer, i, values, error));
        }
    }
    if (null_column >= 0) {
        return fail_null(table, null_column, *values, error);
    }
    builder_clear(&writer->tuple);
    TRY(tuple_encode(table->schema, *values, &writer->tuple, error));
    return builder_status(&writer->tuple, error);
}

/* Reads into writer->old_row the keys of a row that is about to change, if there are any. */
static Status read_old_row(TableWriter *writer, RowId row, Error *error)
{
    const Table *table = writer->table;
    if (table->index_count == 0) {
        return STATUS_OK;
    }
    TRY(reserve_row(table, &writer->old_row, error));

    HeapCursor cursor;
    Bytes record;
    heap_cursor_init(&cursor, &table->heap);
    builder_clear(&writer->old_tuple);
    Status status = heap_fetch(&cursor, row, &record, error);
    if (status == STATUS_OK) {
        builder_append(&writer->old_tuple, record.data, record.length);
    }
    heap_cursor_release(&cursor);
    if (status == STATUS_DONE) {
        return FAIL_DAMAGED(error, row_id_page(row), "slot %u holds no row", row_id_slot(row));
    }
    TRY(status);
    TRY(builder_status(&writer->old_tuple, error));
    return table_decode(table, row, builder_bytes(&writer->old_tuple), table->schema.count,
                        writer->old_row, error);
}

static Status insert_entry(const TableIndex *index, const Value *values, RowId row, Error *error)
{
    Value key[INDEX_MAX_COLUMNS];
    if (!table_index_key(index, values, key)) {
        return STATUS_OK;
    }
    Status status = index->index.method->insert(&index->index, key, row, error);
    if (status == STATUS_ERROR && error_is(error, SQLSTATE_UNIQUE_VIOLATION)) {
        return fail_duplicate(index, key, error);
    }
    return status;
}

static Status remove_entry(const TableIndex *index, const Value *values, RowId row, Error *error)
{
    Value key[INDEX_MAX_COLUMNS];
    if (!table_index_key(index, values, key)) {
        return STATUS_OK;
    }
    Status status = index->index.method->remove(&index->index, key, row, error);
    if (status == STATUS_DONE) {
        return FAIL_DAMAGED(error, index->index.root, "index \"%s\" has no entry for row (%u,%u)",
                            index->index.name, row_id_page(row), row_id_slot(row));
    }
    return status;
}

/* Points and boxes have no equality in SQL, but the same bits are surely the same key. */
static bool same_value(const Type *type, const Value *left, const Value *right)
{
    if (left->is_null || right->is_null) {
        return left->is_null == right->is_null;
    }
    return type->compare != NULL ? type->compare(left, right) == 0
                                 : memcmp(&left->box, &right->box, type->size) == 0;
}

static bool same_key(const TableIndex *index, const Value *left, const Value *right)
{
    for (int i = 0; i < index->index.column_count; i++) {
        int column = index->table_columns[i];
        if (!same_value(&type_table[index->index.columns[i].type], &left[column], &right[column])) {
            return false;
        }
    }
    return true;
}

Status table_insert(TableWriter *writer, const Value *values, Error *error)
{
    const Table *table = writer->table;
    TRY(table_check_writable(table, error));
    TRY(encode_row(writer, &values, error));
    TRY(heap_insert(&table->heap, builder_bytes(&writer->tuple), &writer->inserted, error));
    for (int i = 0; i < table->index_count; i++) {
        TRY(insert_entry(table->indexes[i], values, writer->inserted, error));
    }
    return STATUS_OK;
}

Status table_update(TableWriter *writer, RowId row, const Value *values, Error *error)
{
    const Table *table = writer->table;
    RowId new_row = row;
    TRY(table_check_writable(table, error));
    TRY(encode_row(writer, &values, error));
    TRY(read_old_row(writer, row, error));
    TRY(heap_update(&table->heap, &new_row, builder_bytes(&writer->tuple), error));
    for (int i = 0; i < table->index_count; i++) {
        const TableIndex *index = table->indexes[i];
        if (new_row != row || !same_key(index, writer->old_row, values)) {
            TRY(remove_entry(index, writer->old_row, row, error));
            TRY(insert_entry(index, values, new_row, error));
        }
    }
    return STATUS_OK;
}

Status table_delete(TableWriter *writer, RowId row, Error *error)
{
    const Table *table = writer->table;
    TRY(table_check_writable(table, error));
    TRY(read_old_row(writer, row, error));
    for (int i = 0; i < table->index_count; i++) {
        TRY(remove_entry(table->indexes[i], writer->old_row, row, error));
    }
    return heap_delete(&table->heap, row, error);
}

void table_writer_free(TableWriter *writer)
{
    builder_free(&writer->tuple);
    builder_free(&writer->old_tuple);
    free(writer->fitted_row);
    free(writer->old_row);
    *writer = (TableWriter){.table = writer->table};
}
