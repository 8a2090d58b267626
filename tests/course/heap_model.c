/*
 * The model that the heap lab's tests compare with, and the drawing under their failures.
 */
#include "tests/course/heap_model.h"

#include <stdlib.h>

#include "access/heap/list.h"
#include "access/heap/page.h"
#include "buffer/inspect.h"
#include "tests/support/allocation.h"

enum {
    DRAWN_PAGES = 12,
    DRAWN_SLOTS = 8,
};

#define ROW_FORMAT "row (%u,%u)"
#define ROW_PARTS(id) row_id_page(id), row_id_slot(id)

Bytes model_record(size_t length, uint64_t tag)
{
    static uint8_t bytes[MODEL_MAX_RECORD_BYTES + 8];
    Random random = {tag};
    for (size_t i = 0; i < length; i += 8) {
        store_u64(bytes + i, random_next(&random));
    }
    return (Bytes){bytes, length};
}

void model_expect_record(Bytes found, const ModelRow *row)
{
    course_expect_equal((int64_t)row->length, (int64_t)found.length, "length of " ROW_FORMAT,
                        ROW_PARTS(row->id));
    EXPECT(bytes_compare(found, model_record(row->length, row->tag)) == 0,
           "expected " ROW_FORMAT " to have the bytes that were stored, but got others",
           ROW_PARTS(row->id));
}

void model_draw_page(const void *page, FILE *out)
{
    unsigned count = heap_page_slot_count(page);
    fprintf(out, "%u of %u slots used, cells from %zu, %zu bytes free:", heap_page_used_slots(page),
            count, heap_page_cells_start(page), heap_page_free_bytes(page));
    for (unsigned slot = 0; slot < count && slot < DRAWN_SLOTS; slot++) {
        if (heap_slot_is_used(page, slot)) {
            fprintf(out, " [%s%zu at %zu]", heap_slot_is_stub(page, slot) ? "stub, " : "",
                    heap_slot_length(page, slot), heap_slot_offset(page, slot));
        } else {
            fputs(" [empty]", out);
        }
    }
    fputs(count > DRAWN_SLOTS ? " ...\n" : "\n", out);
}

static void draw_heap(const void *subject, FILE *out)
{
    const Heap *heap = subject;
    Error error;
    uint8_t page[PAGE_BYTES];
    PageNumber number = heap->first_page;
    for (int drawn = 0; number != NO_PAGE && drawn <= DRAWN_PAGES; drawn++) {
        if (buffer_peek(heap->pool, number, page, &error) != STATUS_OK) {
            fprintf(out, "%s\n", error.message);
            return;
        }
        if (drawn == 0) {
            fprintf(out, "first page %u: %u data pages\n", number,
                    load_u32(page + FIRST_PAGE_COUNT_OFFSET));
        } else {
            fprintf(out, "page %u, room list %u, ", number, page[DATA_ROOM_LIST_OFFSET]);
            model_draw_page(page, out);
        }
        number = heap_link(page, CHAIN_LIST, LINK_NEXT);
    }
    fputs(number == NO_PAGE ? "" : "...\n", out);
}

static void expect_no_pins(const Model *model, const char *after)
{
    course_expect_equal(0, model->heap.pool->counters.pins, "pins held after %s", after);
}

Model *model_open(void)
{
    Error error;
    Model *model = test_reallocate(NULL, sizeof *model);
    model->random = course_random();
    model->count = 0;
    EXPECT_OK(heap_create(scratch_open(MODEL_FRAMES), &model->heap, &error));
    course_on_failure(draw_heap, &model->heap);
    return model;
}

void model_close(Model *model)
{
    course_on_failure(NULL, NULL);
    scratch_close(model->heap.pool);
    test_free(model);
}

void model_reopen(Model *model)
{
    model->heap.pool = scratch_reopen(model->heap.pool, MODEL_FRAMES);
}

RowId model_insert(Model *model, size_t length)
{
    Error error;
    ModelRow *row = &model->rows[model->count++];
    *row = (ModelRow){.length = length, .tag = random_next(&model->random)};
    EXPECT_OK(heap_insert(&model->heap, model_record(length, row->tag), &row->id, &error));
    expect_no_pins(model, "heap_insert");
    return row->id;
}

void model_update(Model *model, size_t position, size_t length)
{
    Error error;
    ModelRow *row = &model->rows[position];
    row->length = length;
    row->tag = random_next(&model->random);
    EXPECT_OK(heap_update(&model->heap, &row->id, model_record(length, row->tag), &error));
    expect_no_pins(model, "heap_update");
}

void model_delete(Model *model, size_t position)
{
    Error error;
    EXPECT_OK(heap_delete(&model->heap, model->rows[position].id, &error));
    expect_no_pins(model, "heap_delete");
    model->rows[position] = model->rows[--model->count];
}

static void fail_at_finding(void *context, const char *owner, PageNumber page, const char *problem)
{
    (void)context;
    (void)owner;
    course_fail("expected a sound heap, but check says of page %u: %s", page, problem);
}

Census model_verify(Model *model)
{
    Error error;
    BufferPool *pool = model->heap.pool;
    Checker checker;
    Census census;
    EXPECT_OK(checker_init(&checker, pool, fail_at_finding, NULL, &error));
    EXPECT_OK(heap_check(&model->heap, &checker, &census, &error));
    checker_free(&checker);
    course_expect_equal((int64_t)model->count, (int64_t)census.entries, "rows in the heap");
    FileHeader header = buffer_file_header(pool);
    course_expect_equal(0, header.page_count - 1 - header.free_count - (int64_t)census.pages,
                        "pages that are neither in the heap nor free");

    HeapCursor cursor;
    heap_cursor_init(&cursor, &model->heap);
    for (size_t i = 0; i < model->count; i++) {
        Bytes record;
        EXPECT_OK(heap_fetch(&cursor, model->rows[i].id, &record, &error));
        model_expect_record(record, &model->rows[i]);
        course_expect_equal(1, pool->counters.pins, "pins held after heap_fetch");
    }
    heap_cursor_release(&cursor);
    expect_no_pins(model, "heap_cursor_release");
    return census;
}

/* Moves the row with this id to `position`, from there or later. */
static void bring_forward(Model *model, RowId id, size_t position)
{
    size_t found = position;
    while (found < model->count && model->rows[found].id != id) {
        found++;
    }
    EXPECT(found < model->count,
           "expected each row once, but " ROW_FORMAT " is unknown or repeated", ROW_PARTS(id));
    ModelRow row = model->rows[found];
    model->rows[found] = model->rows[position];
    model->rows[position] = row;
}

void model_verify_scan(Model *model, bool in_order)
{
    Error error;
    HeapCursor cursor;
    RowId id;
    Bytes record;
    heap_cursor_init(&cursor, &model->heap);
    for (size_t i = 0; i < model->count; i++) {
        EXPECT_OK(heap_next(&cursor, &id, &record, &error));
        course_expect_equal(1, model->heap.pool->counters.pins, "pins held during a scan");
        EXPECT(!in_order || id == model->rows[i].id,
               "expected " ROW_FORMAT " next, got " ROW_FORMAT, ROW_PARTS(model->rows[i].id),
               ROW_PARTS(id));
        bring_forward(model, id, i);
        model_expect_record(record, &model->rows[i]);
    }
    for (int again = 0; again < 2; again++) {
        EXPECT(heap_next(&cursor, &id, &record, &error) == STATUS_DONE,
               "expected STATUS_DONE after %zu rows, but got a row or an error", model->count);
        expect_no_pins(model, "the end of a scan");
    }
    heap_cursor_release(&cursor);
}
