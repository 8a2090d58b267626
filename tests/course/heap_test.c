/*
 * The heap lab. The tests follow the steps of doc/labs/heap.md, and none needs a later step.
 */
#include "access/heap/list.h"
#include "access/heap/page.h"
#include "tests/course/heap_model.h"

enum {
    EMPTY_PAGE_ROOM = PAGE_USABLE_BYTES - DATA_HEADER_BYTES,
    MAX_SLOTS = EMPTY_PAGE_ROOM / SLOT_BYTES,
    ROW_BYTES = 100,
    ROWS_PER_PAGE = EMPTY_PAGE_ROOM / (ROW_BYTES + SLOT_BYTES), /* which fill it exactly */
};

/* Step 1: a slotted page, beside what each slot should hold. A tag of 0 is an empty slot. */

static uint8_t page[PAGE_BYTES];
static ModelRow slots[MAX_SLOTS + 1];
static Random page_random;

static void verify_page(void)
{
    Error error;
    EXPECT_OK(heap_page_verify(page, 0, &error));
    for (unsigned slot = 0; slot < MAX_SLOTS; slot++) {
        bool is_used = slots[slot].tag != 0;
        EXPECT(heap_slot_is_used(page, slot) == is_used, "expected slot %u to be %s, but it is not",
               slot, is_used ? "in use" : "empty");
        if (is_used) {
            model_expect_record(heap_page_cell(page, slot).bytes, &slots[slot]);
            course_expect_equal(slots[slot].length == STUB_BYTES, heap_slot_is_stub(page, slot),
                                "stub flag of slot %u", slot);
        }
    }
}

static void start_page(void)
{
    page_random = course_random();
    memset(page, 0, sizeof page);
    memset(slots, 0, sizeof slots);
    course_on_failure(model_draw_page, page);
    heap_page_init(page, 7);
    course_expect_equal(HEAP_KIND_DATA, page_kind(page), "kind of a new page");
    course_expect_equal(7, load_u32(page + HEAP_OWNER_OFFSET), "owner of a new page");
    verify_page();
}

/* Cells of a stub's length are flagged as stubs, to see that the flag is kept. */
static HeapCell new_cell(unsigned slot, size_t length)
{
    slots[slot] = (ModelRow){slot, length, random_next(&page_random) | 1};
    return (HeapCell){model_record(length, slots[slot].tag), length == STUB_BYTES};
}

static void page_insert(size_t length)
{
    unsigned lowest_empty = 0;
    while (slots[lowest_empty].tag != 0) {
        lowest_empty++;
    }
    HeapCell cell = new_cell(lowest_empty, length);
    course_expect_equal(lowest_empty, heap_page_insert(page, &cell), "slot of the new cell");
    verify_page();
}

static void page_delete(unsigned slot)
{
    heap_page_delete(page, slot);
    slots[slot].tag = 0;
    verify_page();
}

static void page_replace(unsigned slot, size_t length)
{
    ModelRow old = slots[slot];
    bool fits = length <= old.length + heap_page_free_bytes(page);
    HeapCell cell = new_cell(slot, length);
    course_expect_equal(fits, heap_page_replace(page, slot, &cell),
                        "whether %zu bytes can replace the %zu of slot %u", length, old.length,
                        slot);
    slots[slot] = fits ? slots[slot] : old;
    verify_page();
}

static void start_full_page(void)
{
    start_page();
    for (int i = 0; i < ROWS_PER_PAGE; i++) {
        page_insert(ROW_BYTES);
    }
    course_expect_equal(0, (int64_t)heap_page_free_bytes(page), "free bytes of a full page");
}

static void test_page_insert(void)
{
    start_full_page();
    start_page();
    page_insert(CELL_MAX_BYTES);
    start_page();
    page_insert(0);
    page_insert(STUB_BYTES);
    page_insert(1 + random_below(&page_random, 3000));
}

static void test_page_delete(void)
{
    start_page();
    for (int i = 0; i < 6; i++) {
        page_insert(10 + random_below(&page_random, 200));
    }
    size_t offset = heap_slot_offset(page, 2);
    page_delete(3);
    page_delete(1);
    course_expect_equal((int64_t)offset, (int64_t)heap_slot_offset(page, 2), "offset of cell 2");
    page_insert(50);
    page_delete(4);
    page_delete(5);
    course_expect_equal(3, heap_page_slot_count(page), "slots once 3, 4 and 5 are empty");
}

static void test_page_compact(void)
{
    start_full_page();
    page_delete(5);
    page_delete(20);
    page_insert(2 * ROW_BYTES);

    /* The cells are out of order, and the gap has room for the last but not for its slot too. */
    start_page();
    page_insert(100);
    page_insert(1000);
    page_delete(0);
    page_insert(500);
    page_insert(STUB_BYTES);
    page_insert(heap_page_cells_start(page) - heap_slot_position(3) - 1);
}

static void test_page_replace(void)
{
    start_full_page();
    page_replace(3, ROW_BYTES);
    page_replace(3, ROW_BYTES + 1);
    page_replace(4, STUB_BYTES);
    page_replace(ROWS_PER_PAGE - 1, 2 * ROW_BYTES - STUB_BYTES);
    page_replace(4, 0);
    page_replace(4, 1);
}

typedef enum Action {
    INSERT,
    DELETE,
    UPDATE,
    REOPEN,
} Action;

typedef struct Operation {
    Action action;
    unsigned pick; /* which of the rows that there are, counting round and round */
    size_t length;
} Operation;

static void print_operation(const void *item, FILE *out)
{
    const Operation *operation = item;
    if (operation->action == INSERT) {
        fprintf(out, "insert %zu bytes", operation->length);
    } else if (operation->action == DELETE) {
        fprintf(out, "delete row number %u mod the count", operation->pick);
    } else if (operation->action == UPDATE) {
        fprintf(out, "update row number %u mod the count to %zu bytes", operation->pick,
                operation->length);
    } else {
        fputs("commit and reopen", out);
    }
}

/* Lengths are mostly short, and up to `longest`. The rows first grow in number, then dwindle. */
static void run_random(void (*replay)(const void *, size_t, const void *), size_t longest)
{
    static Operation operations[1500];
    Random random = course_random();
    for (size_t i = 0; i < COUNT_OF(operations); i++) {
        uint64_t roll = random_below(&random, 100);
        uint64_t inserts = i < COUNT_OF(operations) / 2 ? 55 : 25;
        size_t limit = random_below(&random, 5) == 0 ? longest : 120;
        operations[i] = (Operation){
            .action = roll < inserts ? INSERT
                      : roll < 75    ? DELETE
                      : roll < 97    ? UPDATE
                                     : REOPEN,
            .pick = random_below(&random, 1000),
            .length = random_below(&random, limit + 1),
        };
    }
    course_run_operations((Operations){operations, COUNT_OF(operations), sizeof(Operation), replay,
                                       print_operation, NULL});
}

static void replay_on_page(const void *items, size_t count, const void *context)
{
    (void)context;
    start_page();
    for (const Operation *operation = items; count-- > 0; operation++) {
        unsigned slot = operation->pick % (heap_page_slot_count(page) + 1) % MAX_SLOTS;
        if (operation->action == INSERT && heap_page_fits(page, operation->length)) {
            page_insert(operation->length);
        } else if (operation->action == DELETE && slots[slot].tag != 0) {
            page_delete(slot);
        } else if (operation->action == UPDATE && slots[slot].tag != 0) {
            page_replace(slot, operation->length);
        }
    }
}

static void test_page_random(void)
{
    run_random(replay_on_page, 900);
}

/* Step 2: insert and fetch. */

static Model *open_full_pages(int pages)
{
    Model *model = model_open();
    for (int i = 0; i < pages * ROWS_PER_PAGE; i++) {
        model_insert(model, ROW_BYTES);
    }
    return model;
}

static void test_insert_fetch(void)
{
    Model *model = open_full_pages(3 * MODEL_FRAMES);
    course_expect_equal(1 + 3 * MODEL_FRAMES, (int64_t)model_verify(model).pages, "pages");
    model_insert(model, CELL_MAX_BYTES);
    model_insert(model, 0);
    model_verify(model);
    model_close(model);
}

static void test_insert_durable(void)
{
    Error error;
    Model *model = model_open();
    for (int i = 0; i < 5; i++) {
        model_insert(model, ROW_BYTES);
        model_reopen(model);
        model_verify(model);
    }
    model_insert(model, ROW_BYTES);
    EXPECT_OK(buffer_flush(model->heap.pool, &error));
    course_expect_equal(1, (int64_t)model->heap.pool->counters.writes, "pages written for one row");
    model_close(model);
}

static void test_fetch_rules(void)
{
    Error error;
    Model *model = open_full_pages(2);
    BufferPool *pool = model->heap.pool;
    uint64_t before = pool->counters.hits + pool->counters.reads;
    model_verify(model);
    course_expect_equal(2, (int64_t)(pool->counters.hits + pool->counters.reads - before),
                        "pins taken to fetch the rows of two pages in order");

    Heap other;
    RowId foreign;
    Bytes record;
    HeapCursor cursor;
    EXPECT_OK(heap_create(pool, &other, &error));
    EXPECT_OK(heap_insert(&other, model_record(5, 1), &foreign, &error));
    heap_cursor_init(&cursor, &model->heap);
    RowId past_the_end = row_id_make(row_id_page(model->rows[0].id), ROWS_PER_PAGE);
    EXPECT(heap_fetch(&cursor, past_the_end, &record, &error) == STATUS_DONE,
           "expected STATUS_DONE for a slot past the last, but got a row or an error");
    EXPECT(heap_fetch(&cursor, foreign, &record, &error) == STATUS_ERROR &&
               strcmp(error.sqlstate, SQLSTATE_DATA_CORRUPTED) == 0,
           "expected XX001 for a row id of another heap, but got something else");
    heap_cursor_release(&cursor);
    model_close(model);
}

/* Step 3: scans. */

static void test_scan(void)
{
    Model *model = model_open();
    model_verify_scan(model, true);
    for (int i = 0; i < 600; i++) {
        model_insert(model, random_below(&model->random, i % 7 == 0 ? CELL_MAX_BYTES : 60));
    }
    model_reopen(model);
    model_verify_scan(model, true);
    BufferCounters counters = model->heap.pool->counters;
    course_expect_equal((int64_t)model_verify(model).pages,
                        (int64_t)(counters.hits + counters.reads),
                        "pins taken by a scan, one for each page");
    model_close(model);
}

static void expect_damaged_scan(Model *model, PageNumber changed, PageNumber next)
{
    Error error;
    Frame *frame;
    EXPECT_OK(buffer_pin(model->heap.pool, changed, &frame, &error));
    store_u32(frame->data + heap_link_offset(frame->data, CHAIN_LIST, LINK_NEXT), next);
    buffer_mark_dirty(model->heap.pool, frame);
    buffer_unpin(model->heap.pool, frame);

    HeapCursor cursor;
    RowId row;
    Bytes record;
    Status status = STATUS_OK;
    heap_cursor_init(&cursor, &model->heap);
    for (size_t i = 0; status == STATUS_OK && i <= model->count; i++) {
        status = heap_next(&cursor, &row, &record, &error);
    }
    heap_cursor_release(&cursor);
    EXPECT(status == STATUS_ERROR && strcmp(error.sqlstate, SQLSTATE_DATA_CORRUPTED) == 0,
           "expected XX001 from a scan once page %u links to page %u, but got %s", changed, next,
           status == STATUS_ERROR ? error.message : "no error");
}

static void test_scan_damaged(void)
{
    Model *model = open_full_pages(3);
    PageNumber second = row_id_page(model->rows[ROWS_PER_PAGE].id);
    expect_damaged_scan(model, second, NO_PAGE);
    expect_damaged_scan(model, second, row_id_page(model->rows[0].id));
    model_close(model);
}

/* Step 4: delete, and reuse the space. */

static void test_delete(void)
{
    Model *model = open_full_pages(4);
    /* Too small to move its page to a list, which would mark the page dirty as well. */
    model_insert(model, CELL_MAX_BYTES - 10);
    model_insert(model, 1);
    for (int i = 0; i < 30; i++) {
        model_reopen(model);
        model_delete(model, i == 0 ? model->count - 1 : random_below(&model->random, model->count));
    }
    model_reopen(model);
    model_verify(model);
    model_verify_scan(model, false);
    model_close(model);
}

static void test_reuse_room(void)
{
    Model *model = open_full_pages(20);
    RowId freed = model->rows[5 * ROWS_PER_PAGE + 3].id;
    model_delete(model, 5 * ROWS_PER_PAGE + 3);
    EXPECT(model_insert(model, ROW_BYTES) == freed,
           "expected the new row in the only free slot, (%u,%u), but it went elsewhere",
           row_id_page(freed), row_id_slot(freed));

    for (int round = 0; round < 30; round++) {
        for (int i = 0; i < 100; i++) {
            model_delete(model, random_below(&model->random, model->count));
        }
        for (int i = 0; i < 100; i++) {
            model_insert(model, ROW_BYTES);
        }
        course_expect_equal(1 + 20, (int64_t)model_verify(model).pages,
                            "pages after %d rounds of deleting and inserting 100 rows", round + 1);
    }
    model_close(model);
}

static void test_free_pages(void)
{
    Model *model = open_full_pages(30);
    while (model->count > 0) {
        model_delete(model, random_below(&model->random, model->count));
    }
    course_expect_equal(1, (int64_t)model_verify(model).pages, "pages of an emptied heap");
    PageNumber file_pages = buffer_page_count(model->heap.pool);
    for (int i = 0; i < 30 * ROWS_PER_PAGE; i++) {
        model_insert(model, ROW_BYTES);
    }
    course_expect_equal(file_pages, buffer_page_count(model->heap.pool), "pages in the file");
    model_verify_scan(model, true);
    model_close(model);
}

/* Step 5: update. */

static void test_update(void)
{
    Model *model = open_full_pages(2);
    RowId id = model->rows[3].id;
    static const size_t lengths_that_stay[] = {ROW_BYTES, 10, ROW_BYTES};
    for (size_t i = 0; i < COUNT_OF(lengths_that_stay); i++) {
        model_reopen(model);
        model_update(model, 3, lengths_that_stay[i]);
        EXPECT(model->rows[3].id == id, "expected a row that fits to keep its id, but it moved");
        model_reopen(model);
        model_verify(model);
    }
    model_update(model, 3, CELL_MAX_BYTES);
    model_verify(model);
    EXPECT(model_insert(model, ROW_BYTES) == id,
           "expected the slot that a row moved from to be reused, but the new row went elsewhere");
    model_close(model);
}

static void replay_on_heap(const void *items, size_t count, const void *context)
{
    (void)context;
    Model *model = model_open();
    for (const Operation *operation = items; count-- > 0; operation++) {
        if (operation->action == INSERT) {
            model_insert(model, operation->length);
        } else if (operation->action == REOPEN) {
            model_reopen(model);
            model_verify(model);
        } else if (model->count > 0 && operation->action == DELETE) {
            model_delete(model, operation->pick % model->count);
        } else if (model->count > 0) {
            model_update(model, operation->pick % model->count, operation->length);
        }
    }
    model_verify(model);
    model_verify_scan(model, false);
    model_close(model);
}

static void test_random_rows(void)
{
    run_random(replay_on_heap, CELL_MAX_BYTES);
}

/* Step 6: overflow pages. */

static void test_overflow(void)
{
    static const size_t lengths[] = {CELL_MAX_BYTES + 1, OVERFLOW_CAPACITY, OVERFLOW_CAPACITY + 1,
                                     2 * OVERFLOW_CAPACITY, MODEL_MAX_RECORD_BYTES};
    Model *model = model_open();
    size_t pages = 2;
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        model_insert(model, lengths[i]);
        pages += (lengths[i] + OVERFLOW_CAPACITY - 1) / OVERFLOW_CAPACITY;
        course_expect_equal((int64_t)pages, (int64_t)model_verify(model).pages,
                            "pages after a record of %zu bytes", lengths[i]);
    }
    model_reopen(model);
    model_verify_scan(model, true);
    model_close(model);
}

static void test_random_big_rows(void)
{
    run_random(replay_on_heap, 5 * PAGE_BYTES);
}

int main(int argc, char **argv)
{
    static const CourseTest tests[] = {
        {"page_insert", "cells fill a page to its last byte", test_page_insert},
        {"page_delete", "a deleted cell's slot is reused, and no cell moves", test_page_delete},
        {"page_compact", "holes are joined when the gap is too narrow", test_page_compact},
        {"page_replace", "a cell shrinks and grows in its slot", test_page_replace},
        {"page_random", "random changes to one page agree with an array", test_page_random},
        {"insert_fetch", "rows fill many pages, and are found by id", test_insert_fetch},
        {"insert_durable", "an insertion is committed, and writes one page", test_insert_durable},
        {"fetch_rules", "a fetch keeps its pin, and refuses a foreign id", test_fetch_rules},
        {"scan", "a scan gives rows in order, with a pin for each page", test_scan},
        {"scan_damaged", "a chain that is cut or has a cycle is XX001", test_scan_damaged},
        {"delete", "deleted rows stay deleted, and the others keep their ids", test_delete},
        {"reuse_room", "endless churn does not grow the heap", test_reuse_room},
        {"free_pages", "emptied pages go back to the file", test_free_pages},
        {"update", "a row stays if it fits, and moves if it must", test_update},
        {"random_rows", "random changes agree with an array", test_random_rows},
        {"overflow", "big records take the fewest overflow pages", test_overflow},
        {"random_big_rows", "random changes to big rows leak no page", test_random_big_rows},
    };
    return course_main(argc, argv, tests, COUNT_OF(tests));
}
