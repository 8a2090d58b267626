/*
 * A heap: an unordered file of records in slotted pages. A record is any bytes, usually a tuple.
 * It keeps its row id for as long as it lives, however its page is rearranged.
 *
 * A heap is known by its first page, which never moves.
 */
#ifndef ACCESS_HEAP_HEAP_H
#define ACCESS_HEAP_HEAP_H

#include "access/checker.h"
#include "access/describe.h"
#include "access/tuple.h"

enum {
    HEAP_PAGE_FAMILY = 0x10,
    HEAP_RECORD_MAX_BYTES = 1 << 30, /* a longer one is refused with 54000 */
};

typedef struct Heap {
    BufferPool *pool;
    PageNumber first_page;
} Heap;

/*
 * Reads a heap's records, by scanning or by row id. It holds at most one pin, and a record is
 * valid until the next call. The heap must not change between a call and heap_cursor_release.
 * A cursor that scans must not also fetch, and after an error it must be released.
 */
typedef struct HeapCursor {
    Heap heap;
    Frame *frame;
    Builder assembled; /* a record that was put together from overflow pages */

    /* Where a scan is. */
    bool started;
    PageNumber page; /* NO_PAGE before the first */
    PageNumber next_page;
    PageNumber last_page;
    unsigned next_slot;
} HeapCursor;

Status heap_create(BufferPool *pool, Heap *heap, Error *error);
Status heap_destroy(const Heap *heap, Error *error);

/* A record to be stored must not lie in one of the heap's own pages. */
Status heap_insert(const Heap *heap, Bytes record, RowId *row, Error *error);
Status heap_delete(const Heap *heap, RowId row, Error *error);

/* Replaces a record. If it no longer fits its page it moves, and *row changes. */
Status heap_update(const Heap *heap, RowId *row, Bytes record, Error *error);

/* The number of data pages, for the planner. It costs one pin. */
Status heap_count_pages(const Heap *heap, uint32_t *pages, Error *error);

void heap_cursor_init(HeapCursor *cursor, const Heap *heap);

/* The next record of a scan, or STATUS_DONE. It checks for an interrupt at each page. */
Status heap_next(HeapCursor *cursor, RowId *row, Bytes *record, Error *error);

/* The record with this id, or STATUS_DONE if the slot is empty. */
Status heap_fetch(HeapCursor *cursor, RowId row, Bytes *record, Error *error);

/* Gives back the pin and any memory. The cursor can be used again, and scans from the start. */
void heap_cursor_release(HeapCursor *cursor);

Status heap_check(const Heap *heap, Checker *checker, Census *census, Error *error);

/* Any page of a heap. With a schema of no columns, records are shown as bytes. */
void heap_describe_page(const uint8_t *page, Schema schema, const FieldSink *sink);

#endif
