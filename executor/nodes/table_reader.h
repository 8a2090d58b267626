/*
 * Reading a table's rows into its source, for both kinds of scan. Only the columns up to the last
 * that the query uses are decoded, and text is left where it is, in the pinned page.
 */
#ifndef EXECUTOR_NODES_TABLE_READER_H
#define EXECUTOR_NODES_TABLE_READER_H

#include "catalog/table.h"
#include "executor/query.h"

typedef struct TableReader {
    const Source *source;
    int needed;
    HeapCursor cursor;
} TableReader;

static inline void table_reader_init(TableReader *reader, const Source *source)
{
    reader->source = source;
    reader->needed = source->column_count;
    while (reader->needed > 0 && !source->used[reader->needed - 1]) {
        reader->needed--;
    }
    heap_cursor_init(&reader->cursor, &source->table->heap);
}

/* Makes a record the source's current row, with its row id as ctid. */
static inline Status table_reader_decode(const TableReader *reader, RowId row, Bytes record,
                                         Error *error)
{
    const Source *source = reader->source;
    source->row[source->column_count].is_null = false;
    source->row[source->column_count].row = row;
    return table_decode(source->table, row, record, reader->needed, source->row, error);
}

/* The next row in the heap's own order. */
static inline Status table_reader_next(TableReader *reader, Error *error)
{
    RowId row;
    Bytes record;
    TRY(heap_next(&reader->cursor, &row, &record, error));
    return table_reader_decode(reader, row, record, error);
}

#endif
