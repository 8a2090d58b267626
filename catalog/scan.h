/*
 * Reading all of a table's rows as values, for building an index, loading the catalog and checking.
 */
#ifndef CATALOG_SCAN_H
#define CATALOG_SCAN_H

#include "catalog/table.h"

typedef struct TableScan {
    const Table *table;
    int needed; /* how many of the first columns are decoded */
    HeapCursor cursor;

    /* The current row, which lasts until the next. */
    RowId row;
    Value *values;
} TableScan;

Status table_scan_open(TableScan *scan, const Table *table, int needed, Error *error);
void table_scan_close(TableScan *scan);

/* STATUS_DONE after the last row. */
static inline Status table_scan_next(TableScan *scan, Error *error)
{
    Bytes record;
    TRY(heap_next(&scan->cursor, &scan->row, &record, error));
    return table_decode(scan->table, scan->row, record, scan->needed, scan->values, error);
}

/*
 * Decodes the record of scan->row, like table_scan_next, but takes the time to make sure that
 * table_insert could have stored it: its text is UTF-8, and its columns' constraints hold.
 */
Status table_scan_decode_strictly(TableScan *scan, Bytes record, Error *error);

#endif
