/*
 * The heap's limits, costs and behaviour on damaged pages. tests/course/heap_test.c has the random
 * operations against a model.
 */
#include <stdlib.h>

#include "access/heap/list.h"
#include "access/heap/page.h"
#include "buffer/inspect.h"
#include "common/random.h"
#include "tests/support/findings.h"
#include "tests/support/scratch.h"

static uint8_t filler[3 * PAGE_BYTES];
static char findings[FINDINGS_TEXT_SIZE];

static Heap new_heap(BufferPool *pool)
{
    Error error;
    Heap heap;
    ASSERT_OK(heap_create(pool, &heap, &error));
    return heap;
}

static RowId insert(const Heap *heap, size_t length)
{
    Error error;
    RowId row;
    ASSERT_OK(heap_insert(heap, (Bytes){filler, length}, &row, &error));
    return row;
}

static Census check(const Heap *heap)
{
    Error error;
    Checker checker;
    Census census;
    findings[0] = '\0';
    ASSERT_OK(checker_init(&checker, heap->pool, findings_collect, findings, &error));
    ASSERT_OK(heap_check(heap, &checker, &census, &error));
    checker_free(&checker);
    return census;
}

static Status scan(const Heap *heap, size_t *rows, Error *error)
{
    HeapCursor cursor;
    RowId row;
    Bytes record;
    Status status;
    heap_cursor_init(&cursor, heap);
    for (*rows = 0; (status = heap_next(&cursor, &row, &record, error)) == STATUS_OK;) {
        ++*rows;
    }
    heap_cursor_release(&cursor);
    return status_unless_done(status);
}

/*
 * Page 1 is the first page. Pages 2, 3 and 4 hold four rows of 1000 bytes each, but for slot 1 of
 * the first two, which puts those on room list 7. Page 4 also has a stub, in slot 4, for pages 5 to
 * 7. Pages 8 and 9 are another heap.
 */
enum {
    SAMPLE_ROWS = 11,
    STUB_AT = PAGE_USABLE_BYTES - 4000 - STUB_BYTES,
};

static Heap sample_heap(void)
{
    Error error;
    Heap heap = new_heap(scratch_open(16));
    for (int i = 0; i < 12; i++) {
        insert(&heap, 1000);
    }
    insert(&heap, 9000);
    ASSERT_OK(heap_delete(&heap, row_id_make(2, 1), &error));
    ASSERT_OK(heap_delete(&heap, row_id_make(3, 1), &error));
    Heap other = new_heap(heap.pool);
    insert(&other, 10);
    ASSERT_OK(buffer_commit(heap.pool, &error));
    return heap;
}

typedef struct Damage {
    PageNumber page;
    unsigned offset;
    unsigned size;
    uint32_t number;
    bool stops_scan;
    const char *finding;
} Damage;

enum {
    SLOT = DATA_HEADER_BYTES,
    CHAIN_NEXT = DATA_CHAIN_LINKS_OFFSET + LINK_NEXT,
    ROOM_NEXT = DATA_ROOM_LINKS_OFFSET + LINK_NEXT,
    LIST_7 = FIRST_LIST_ENDS_OFFSET + 7 * LINK_PAIR_BYTES,
};

static const Damage damages[] = {
    {1, 0, 1, HEAP_KIND_DATA, true, "page 1: it should be the first page of a heap"},
    {1, HEAP_OWNER_OFFSET, 4, 8, true, "page 1: it belongs to the heap at page 8"},
    {1, FIRST_PAGE_COUNT_OFFSET, 4, 9, false, "page 1: it counts 9 data pages"},
    {1, FIRST_LIST_ENDS_OFFSET + LINK_PREVIOUS, 4, 3, true, "page 1: its backward link"},
    {1, FIRST_LIST_ENDS_OFFSET + LINK_NEXT, 4, 0, true, "page 1: its backward link"},
    {1, FIRST_LIST_ENDS_OFFSET + LINK_NEXT, 4, 3, true, "page 3: its backward link"},
    {1, LIST_7 + LINK_NEXT, 4, 9, false, "page 1: room list 7 goes on to page 9"},
    {1, LIST_7 + LINK_PREVIOUS, 4, 2, false, "page 1: its backward link in a room list"},
    {2, CHAIN_NEXT, 4, 4, true, "page 4: its backward link in the chain is to page 3"},
    {3, CHAIN_NEXT, 4, 0, true, "page 1: its backward link in the chain is to page 4"},
    {4, CHAIN_NEXT, 4, 2, true, "page 4: it points to page 2, which has an owner"},
    {4, CHAIN_NEXT, 4, 9, true, "page 9: it belongs to the heap at page 8"},
    {4, CHAIN_NEXT, 4, 99, true, "page 4: it points to page 99"},
    {3, ROOM_NEXT, 4, 2, false, "page 2: its backward link in a room list"},
    {3, DATA_ROOM_LIST_OFFSET, 1, 2, false, "page 3: it is on room list 7, but says 2"},
    {4, DATA_ROOM_LIST_OFFSET, 1, 2, false, "room list 2 has 0 pages, but 1 say"},
    {4, DATA_ROOM_LIST_OFFSET, 1, 9, true, "page 4: there is no room list 9"},
    {3, 0, 1, 0x21, true, "page 3: it should be a data page"},
    {3, DATA_SLOT_COUNT_OFFSET, 2, 2000, true, "page 3: it cannot have 2000 slots"},
    {3, DATA_SLOT_COUNT_OFFSET, 2, 2, true, "page 3: its last slot is empty"},
    {3, DATA_SLOT_COUNT_OFFSET, 2, 3, true, "page 3: it counts 3 slots in use, but has 2"},
    {3, DATA_CELLS_START_OFFSET, 2, 5000, true, "page 3: it cannot have 4 slots and cells"},
    {3, DATA_FREE_BYTES_OFFSET, 2, 3000, true, "page 3: it counts 3000 free bytes, but has 1040"},
    {3, SLOT, 2, 3500, true, "page 3: slot 0 points outside the cells"},
    {3, SLOT, 2, 40, true, "page 3: slot 0 points outside the cells"},
    {3, SLOT, 2, 1500, true, "page 3: the cell of slot 2 overlaps another"},
    {3, SLOT + SLOT_LENGTH_OFFSET, 2, 1000 | SLOT_STUB_FLAG, true, "a stub of 1000 bytes"},
    {4, STUB_AT + STUB_LENGTH_OFFSET, 4, UINT32_MAX, true, "page 4: a stub cannot lead"},
    {4, STUB_AT + STUB_LENGTH_OFFSET, 4, 8999, true, "page 5: it should start the last 8999"},
    {4, STUB_AT + STUB_PAGE_OFFSET, 4, 0, true, "page 4: a stub cannot lead"},
    {4, STUB_AT + STUB_PAGE_OFFSET, 4, 9, true, "page 9: it should be an overflow page"},
    {5, OVERFLOW_NEXT_OFFSET, 4, 7, true, "page 7: it should start the last 4932"},
    {6, OVERFLOW_NEXT_OFFSET, 4, 5, true, "page 6: it points to page 5, which has an owner"},
    {6, OVERFLOW_NEXT_OFFSET, 4, 0, true, "page 6: it links to page 0 with 864 bytes to come"},
    {7, OVERFLOW_NEXT_OFFSET, 4, 5, true, "page 7: it links to page 5 with 0 bytes to come"},
    {6, OVERFLOW_FIRST_OFFSET, 4, 6, true, "page 6: it should start the last 4932"},
};

START_TEST(each_kind_of_damage_is_found)
{
    Error error;
    Heap heap = sample_heap();
    for (const Damage *damage = damages; damage < damages + COUNT_OF(damages); damage++) {
        ck_assert_uint_eq(check(&heap).entries, SAMPLE_ROWS);
        ck_assert_str_eq(findings, "");
        plant_number(heap.pool, damage->page, damage->offset, damage->size, damage->number);
        check(&heap);
        assert_contains(findings, damage->finding);

        size_t rows;
        if (damage->stops_scan) {
            ASSERT_FAILS("XX001", scan(&heap, &rows, &error));
        } else {
            ASSERT_OK(scan(&heap, &rows, &error));
            ck_assert_uint_eq(rows, SAMPLE_ROWS);
        }
        buffer_rollback(heap.pool);
    }
    scratch_close(heap.pool);
}
END_TEST

static void collect_field(void *context, PageRegion region, size_t offset, size_t length,
                          const char *name, const char *value)
{
    (void)region;
    ASSERT(offset + length <= PAGE_USABLE_BYTES);
    size_t used = strlen(context);
    snprintf((char *)context + used, FINDINGS_TEXT_SIZE - used, "%s at %zu: %s\n", name, offset,
             value);
}

static void describe(BufferPool *pool, PageNumber number, Schema schema)
{
    Error error;
    uint8_t *page = malloc(PAGE_BYTES); /* so that a sanitizer sees a read past its end */
    ASSERT_OK(buffer_peek(pool, number, page, &error));
    findings[0] = '\0';
    heap_describe_page(page, schema, &(FieldSink){collect_field, findings});
    free(page);
}

/* One step of a run through all the operations. */
static Status use_heap(const Heap *heap, int step, Error *error)
{
    size_t rows;
    RowId row = row_id_make(2 + step % 3, step / 3 % 5);
    Bytes record = {filler, (size_t)step * 997 % sizeof filler};
    return step == 0       ? scan(heap, &rows, error)
           : step == 20    ? heap_destroy(heap, error)
           : step % 4 == 0 ? heap_delete(heap, row, error)
           : step % 4 == 1 ? heap_update(heap, &row, record, error)
                           : heap_insert(heap, (Bytes){filler, record.length / 8}, &row, error);
}

START_TEST(any_header_byte_gives_an_answer_or_XX001)
{
    Error error;
    Random random = {1};
    Heap heap = sample_heap();
    for (int trial = 0; trial < 2500; trial++) {
        PageNumber page = 1 + random_below(&random, 7);
        uint32_t byte = random_below(&random, trial % 2 == 0 ? 10 : 256);
        plant_number(heap.pool, page, random_below(&random, FIRST_HEADER_BYTES), 1, byte);
        check(&heap);
        describe(heap.pool, page, (Schema){0});
        for (int step = 0; step <= 20; step++) {
            Status status = use_heap(&heap, step, &error);
            ASSERT(status == STATUS_OK || strcmp(error.sqlstate, "XX001") == 0);
            ASSERT(heap.pool->counters.pins == 0);
        }
        buffer_rollback(heap.pool);
    }
    scratch_close(heap.pool);
}
END_TEST

START_TEST(pages_describe_themselves)
{
    Error error;
    Heap heap = sample_heap();
    describe(heap.pool, 1, (Schema){0});
    assert_contains(findings, "chain at 16: last 4, first 2\n");
    describe(heap.pool, 2, (Schema){0});
    assert_contains(findings, "slot 1 at 36: empty\n");
    assert_contains(findings, "gap at 48: 40 bytes\nhole at 2088: 1000 bytes\n");
    describe(heap.pool, 4, (Schema){0});
    assert_contains(findings, "stub: 9000 bytes from overflow page 5\n");
    describe(heap.pool, 7, (Schema){0});
    assert_contains(findings, "part of a row at 20: 864 bytes\n");

    Schema schema = {3, (const TypeId[]){TYPE_INTEGER, TYPE_TEXT, TYPE_DOUBLE}};
    Value values[] = {{.integer = 7}, {.text = {"Oslo", 4}}, {.is_null = true}};
    Builder tuple = {0};
    RowId row;
    ASSERT_OK(tuple_encode(schema, values, &tuple, &error));
    ASSERT_OK(heap_insert(&heap, builder_bytes(&tuple), &row, &error));
    describe(heap.pool, row_id_page(row), schema);
    assert_contains(findings, ": (7, Oslo, NULL)\n");
    builder_free(&tuple);
    scratch_close(heap.pool);
}
END_TEST

START_TEST(a_record_holds_several_of_the_longest_values)
{
    Error error;
    Heap heap = new_heap(scratch_open(16));
    size_t length = 2 * VALUE_MAX_BYTES + 8;
    uint8_t *bytes = malloc(length);
    for (size_t i = 0; i < length; i += 8) {
        store_u64(bytes + i, i);
    }
    RowId row;
    ASSERT_FAILS("54000",
                 heap_insert(&heap, (Bytes){bytes, HEAP_RECORD_MAX_BYTES + 1}, &row, &error));
    ASSERT_OK(heap_insert(&heap, (Bytes){bytes, length}, &row, &error));

    HeapCursor cursor;
    Bytes record;
    heap_cursor_init(&cursor, &heap);
    ASSERT_OK(heap_fetch(&cursor, row, &record, &error));
    ASSERT(record.length == length && memcmp(record.data, bytes, length) == 0);
    heap_cursor_release(&cursor);
    free(bytes);
    scratch_close(heap.pool);
}
END_TEST

START_TEST(churn_of_uneven_rows_settles)
{
    Error error;
    Random random = {2};
    static RowId rows[2000];
    Heap heap = new_heap(scratch_open(1024));
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        rows[i] = insert(&heap, random_below(&random, 400));
    }
    PageNumber loaded = buffer_page_count(heap.pool);
    for (int change = 0; change < 200000; change++) {
        RowId *row = &rows[random_below(&random, COUNT_OF(rows))];
        uint64_t hits = heap.pool->counters.hits;
        ASSERT_OK(heap_delete(&heap, *row, &error));
        *row = insert(&heap, random_below(&random, 400));
        ASSERT(heap.pool->counters.hits - hits < 100);
    }
    ck_assert_uint_le(buffer_page_count(heap.pool), loaded + loaded / 5);
    ck_assert_uint_eq(check(&heap).entries, COUNT_OF(rows));
    ck_assert_str_eq(findings, "");
    scratch_close(heap.pool);
}
END_TEST

START_TEST(destroying_frees_every_page)
{
    Error error;
    uint32_t pages;
    Heap heap = sample_heap();
    ASSERT_OK(heap_count_pages(&heap, &pages, &error));
    ck_assert_uint_eq(pages, 3);
    ASSERT_OK(heap_destroy(&heap, &error));
    ck_assert_uint_eq(buffer_file_header(heap.pool).free_count, 7);
    scratch_close(heap.pool);
}
END_TEST

START_TEST(stray_row_ids_are_refused)
{
    Error error;
    Heap heap = sample_heap();
    HeapCursor cursor;
    Bytes record = {filler, 1};
    heap_cursor_init(&cursor, &heap);
    static const PageNumber pages[] = {0, 1, 5, 8, 9, 99};
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        RowId row = row_id_make(pages[i], 0);
        ASSERT_FAILS("XX001", heap_fetch(&cursor, row, &record, &error));
        ASSERT_FAILS("XX001", heap_update(&heap, &row, record, &error));
        ASSERT_FAILS("XX001", heap_delete(&heap, row, &error));
    }
    ASSERT_FAILS("XX001", heap_delete(&heap, row_id_make(2, 1), &error));
    ck_assert_int_eq(heap_fetch(&cursor, row_id_make(2, 1), &record, &error), STATUS_DONE);
    heap_cursor_release(&cursor);
    scratch_close(heap.pool);
}
END_TEST

START_TEST(a_scan_can_be_interrupted)
{
    Error error;
    size_t rows;
    Heap heap = sample_heap();
    interrupt_set(&heap.pool->interrupt, true);
    ASSERT_FAILS("57014", scan(&heap, &rows, &error));
    scratch_close(heap.pool);
}
END_TEST

int main(void)
{
    return UNIT_RUN("heap", each_kind_of_damage_is_found, any_header_byte_gives_an_answer_or_XX001,
                    pages_describe_themselves, a_record_holds_several_of_the_longest_values,
                    churn_of_uneven_rows_settles, destroying_frees_every_page,
                    stray_row_ids_are_refused, a_scan_can_be_interrupted);
}
