/*
 * The parts of a table scan that are not on its hot path.
 */
#include "catalog/scan.h"

#include <stdlib.h>

#include "common/utf8.h"

Status table_scan_open(TableScan *scan, const Table *table, int needed, Error *error)
{
    /* One spare, since a table may have no columns and malloc(0) may give NULL. */
    Value *values = malloc((needed + 1) * sizeof *values);
    if (values == NULL) {
        return error_out_of_memory(error);
    }
    *scan = (TableScan){.table = table, .needed = needed, .values = values};
    heap_cursor_init(&scan->cursor, &table->heap);
    return STATUS_OK;
}

void table_scan_close(TableScan *scan)
{
    heap_cursor_release(&scan->cursor);
    free(scan->values);
}

static const char *value_problem(const Column *column, const Value *value)
{
    if (value->is_null) {
        return column->not_null ? "is NULL" : NULL;
    }
    bool too_long =
        column->max_length > 0 &&
        utf8_count_characters(value->text.bytes, value->text.length) > column->max_length;
    return too_long ? "is too long" : NULL;
}

Status table_scan_decode_strictly(TableScan *scan, Bytes record, Error *error)
{
    const Table *table = scan->table;
    PageNumber page = row_id_page(scan->row);
    unsigned slot = row_id_slot(scan->row);
    TRY(table_decode(table, scan->row, record, scan->needed, scan->values, error));
    if (!tuple_is_valid(table->schema, record)) {
        return FAIL_DAMAGED(error, page, "slot %u has a malformed value", slot);
    }
    for (int i = 0; i < scan->needed; i++) {
        const char *problem = value_problem(&table->columns[i], &scan->values[i]);
        if (problem != NULL) {
            return FAIL_DAMAGED(error, page, "in slot %u, column \"%s\" of \"%s\" %s", slot,
                                table->columns[i].name, table->name, problem);
        }
    }
    return STATUS_OK;
}
