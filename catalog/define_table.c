/*
 * Creating and dropping tables, the system's own among them.
 */
#include "catalog/define.h"
#include "catalog/system.h"
#include "catalog/table.h"

static Status check_column(const Table *table, int position, Error *error)
{
    const Column *column = &table->columns[position];
    if (table_find_column(table, column->name) != position) {
        return FAIL(error, SQLSTATE_DUPLICATE_COLUMN, "column \"%s\" specified more than once",
                    column->name);
    }
    if (column_name_is_reserved(column->name)) {
        return FAIL(error, SQLSTATE_DUPLICATE_COLUMN,
                    "column name \"%s\" conflicts with a system column name", column->name);
    }
    if (column->type == TYPE_UNKNOWN) {
        return FAIL(error, SQLSTATE_INVALID_TABLE_DEFINITION,
                    "column \"%s\" has pseudo-type unknown", column->name);
    }
    if (column->is_varchar ? column->type != TYPE_TEXT : column->max_length > 0) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "type modifier is not allowed for type \"%s\"",
                    type_table[column->type].name);
    }
    if (column->max_length > VARCHAR_MAX_LENGTH) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "length for type varchar cannot exceed %d", VARCHAR_MAX_LENGTH);
    }
    return STATUS_OK;
}

Status define_check_columns(const Table *table, Error *error)
{
    for (int i = 0; i < table->schema.count; i++) {
        TRY(check_column(table, i, error));
    }
    return STATUS_OK;
}

static Status set_columns(Relation *relation, const Column *columns, Error *error)
{
    for (int i = 0; i < relation->table.schema.count; i++) {
        TRY(relation_set_column(relation, i, columns[i], text_of_string(columns[i].name),
                                text_of_string(columns[i].default_sql), error));
    }
    return define_check_columns(&relation->table, error);
}

/* Gives a new relation its columns, its place in the cache and an empty heap. */
static Status begin_table(Catalog *catalog, Relation *relation, const Column *columns, Error *error)
{
    if (set_columns(relation, columns, error) != STATUS_OK) {
        relation_free(relation);
        return STATUS_ERROR;
    }
    TRY(define_begin(catalog, relation, error));
    return heap_create(catalog->pool, &relation->table.heap, error);
}

/* All three heaps come before any row, so that they get pages 1, 2 and 3. */
Status define_system_tables(Catalog *catalog, Error *error)
{
    Relation *relations[SYSTEM_TABLE_COUNT];
    for (int id = 0; id < SYSTEM_TABLE_COUNT; id++) {
        const SystemTable *system = &system_tables[id];
        TRY(relation_create(catalog->pool, system->oid, text_of_string(system->name), false,
                            system->column_count, &relations[id], error));
        TRY(begin_table(catalog, relations[id], system->columns, error));
    }
    for (int id = 0; id < SYSTEM_TABLE_COUNT; id++) {
        TRY(define_store(catalog, relations[id], error));
    }
    return STATUS_OK;
}

Status catalog_create_table(Catalog *catalog, const char *name, const Column *columns,
                            int column_count, Table **created, Error *error)
{
    if (column_count > TUPLE_MAX_COLUMNS) {
        return FAIL(error, SQLSTATE_TOO_MANY_COLUMNS, "tables can have at most %d columns",
                    TUPLE_MAX_COLUMNS);
    }
    Relation *relation;
    TRY(define_new_relation(catalog, name, false, column_count, &relation, error));
    TRY(begin_table(catalog, relation, columns, error));
    TRY(define_store(catalog, relation, error));
    *created = &relation->table;
    return STATUS_OK;
}

Status catalog_drop_table(Catalog *catalog, Table *table, Error *error)
{
    TRY(table_check_writable(table, error));
    while (table->index_count > 0) {
        const TableIndex *index = table->indexes[table->index_count - 1];
        TRY(define_drop(catalog, cache_find_oid(&catalog->indexes, index->oid), error));
    }
    return define_drop(catalog, cache_find_oid(&catalog->tables, table->oid), error);
}
