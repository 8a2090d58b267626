/*
 * Reading and changing a table's rows, with every index kept in step.
 *
 * Values have their columns' types. NOT NULL (23502), varchar(n) (22001) and UNIQUE (23505) are
 * enforced here. After an error the change may be half done: roll back.
 */
#ifndef CATALOG_TABLE_H
#define CATALOG_TABLE_H

#include "catalog/relation.h"

/* Memory that is reused from row to row. Start with `TableWriter writer = {.table = table};`. */
typedef struct TableWriter {
    Table *table;
    RowId inserted; /* where the latest table_insert put its row */

    Builder tuple;
    Value *fitted_row; /* the new values, if a varchar(n) had to be cut */
    Builder old_tuple; /* a copy of the row that is being updated or deleted */
    Value *old_row;
} TableWriter;

/* Fails with 42501 for a system table. Every change checks this, but one of no rows makes none. */
Status table_check_writable(const Table *table, Error *error);

/* The values must not point into the table's own pages. */
Status table_insert(TableWriter *writer, const Value *values, Error *error);
Status table_update(TableWriter *writer, RowId row, const Value *values, Error *error);
Status table_delete(TableWriter *writer, RowId row, Error *error);
void table_writer_free(TableWriter *writer);

/* Decodes the first `needed` columns of a record from the table's heap, or fails with XX001. */
static inline Status table_decode(const Table *table, RowId row, Bytes record, int needed,
                                  Value *values, Error *error)
{
    if (UNLIKELY(!tuple_decode(table->schema, record, needed, values))) {
        return FAIL_DAMAGED(error, row_id_page(row), "slot %u is not a row of \"%s\"",
                            row_id_slot(row), table->name);
    }
    return STATUS_OK;
}

#endif
