/*
 * The page file: pages, the free list, checksums, locks, and the files that are refused.
 */
#include <errno.h>

#include "tests/unit/pager_fixture.h"

enum {
    MODEL_PAGES = 2000
};

/* Each page's filler, or 0 if it is free or does not exist. */
typedef struct Model {
    uint8_t pages[MODEL_PAGES];
    PageNumber count;
} Model;

static void allocate_in_model(Fixture *fixture, Model *model, uint8_t filler)
{
    Error error;
    bool has_free_page = memchr(model->pages + 1, 0, model->count - 1) != NULL;
    PageNumber number;
    ASSERT_OK(pager_allocate(fixture->pager, &number, &error));
    ASSERT(has_free_page ? number < model->count : number == model->count++);
    ASSERT(number != NO_PAGE && model->pages[number] == 0);
    fixture_write(fixture, number, model->pages[number] = filler);
}

static void change_at_random(Fixture *fixture, Model *model, Random *random)
{
    Error error;
    uint8_t filler = (uint8_t)(2 + random_below(random, 250));
    PageNumber number = (PageNumber)random_below(random, model->count);
    uint64_t choice = random_below(random, 10);
    if (choice < 3 && model->count < MODEL_PAGES) {
        allocate_in_model(fixture, model, filler);
    } else if (model->pages[number] == 0) {
        return;
    } else if (choice < 5) {
        ASSERT_OK(pager_free(fixture->pager, number, &error));
        model->pages[number] = 0;
    } else if (choice < 8) {
        fixture_write(fixture, number, model->pages[number] = filler);
    } else {
        ASSERT(fixture_read(fixture, number) == model->pages[number]);
    }
}

START_TEST(random_transactions_match_a_model)
{
    Error error;
    Fixture fixture = fixture_start(0);
    Random random = {3};
    Model committed = {.count = 1};
    for (int transaction = 0; transaction < 200; transaction++) {
        Model model = committed;
        for (uint64_t left = random_below(&random, transaction % 7 == 0 ? 900 : 20); left > 0;
             left--) {
            change_at_random(&fixture, &model, &random);
        }
        uint64_t ending = random_below(&random, 10);
        if (ending < 6) {
            fixture_commit(&fixture);
            committed = model;
        } else if (ending < 8) {
            pager_rollback(fixture.pager);
        } else {
            (ending == 8 ? fixture_close : fixture_kill)(&fixture);
            ASSERT_OK(fixture_open(&fixture, OPEN_READ_WRITE, &error));
        }
        ASSERT(fixture.pager->header.page_count == committed.count);
        for (PageNumber number = 1; number < committed.count; number++) {
            ASSERT(committed.pages[number] == 0 ||
                   fixture_read(&fixture, number) == committed.pages[number]);
        }
    }
    fixture_finish(&fixture);
}
END_TEST

static int interrupt_every_other_call(MemoryDisk *disk, DiskCall call, const char *name)
{
    (void)name;
    int *calls = disk->context;
    bool can_be_interrupted = call <= DISK_LOCK || call == DISK_SYNC_DIRECTORY;
    return can_be_interrupted && ++*calls % 2 == 1 ? EINTR : DISK_PROCEED;
}

START_TEST(short_transfers_and_signals_do_no_harm)
{
    Error error;
    int calls = 0;
    Fixture fixture = {.disk = memory_disk_create()};
    fixture.disk->largest_transfer = 333;
    fixture.disk->hook = interrupt_every_other_call;
    fixture.disk->context = &calls;

    ASSERT_OK(fixture_open(&fixture, OPEN_OR_CREATE, &error));
    fixture_append(&fixture, 50, 'x');
    fixture_commit(&fixture);
    fixture_close(&fixture);
    ASSERT_OK(fixture_open(&fixture, OPEN_READ_ONLY, &error));
    for (PageNumber number = 1; number <= 50; number++) {
        ck_assert_int_eq(fixture_read(&fixture, number), 'x');
    }
    ck_assert_int_gt(calls, 1000);
    fixture_finish(&fixture);
}
END_TEST

START_TEST(damage_anywhere_in_a_page_is_found)
{
    Error error;
    uint8_t page[PAGE_BYTES];
    Fixture fixture = fixture_start(3);
    fixture_close(&fixture);
    ASSERT_OK(fixture_open(&fixture, OPEN_READ_ONLY, &error));
    uint8_t *second = fixture_file(&fixture, "db")->bytes + page_offset_in_file(2);
    for (size_t offset = 0; offset < PAGE_BYTES; offset++) {
        second[offset] ^= 1 << offset % 8;
        ASSERT_FAILS(SQLSTATE_DATA_CORRUPTED, pager_read(fixture.pager, 2, page, &error));
        second[offset] ^= 1 << offset % 8;
    }
    ck_assert_ptr_nonnull(strstr(error.message, "page 2 "));

    /* A good page in the wrong place, and a page that is not there. */
    memcpy(second, second + PAGE_BYTES, PAGE_BYTES);
    ASSERT_FAILS(SQLSTATE_DATA_CORRUPTED, pager_read(fixture.pager, 2, page, &error));
    ASSERT_FAILS(SQLSTATE_DATA_CORRUPTED, pager_read(fixture.pager, 4, page, &error));
    fixture_finish(&fixture);
}
END_TEST

START_TEST(a_damaged_header_is_refused)
{
    Fixture fixture = fixture_start(3);
    fixture_close(&fixture);
    uint8_t *header = fixture_file(&fixture, "db")->bytes;
    for (size_t offset = 0; offset < PAGE_BYTES; offset += offset < 64 ? 1 : 61) {
        if (offset / 4 != HEADER_VERSION_OFFSET / 4) {
            header[offset] ^= 4;
            fixture_expect_refusal(&fixture, SQLSTATE_DATA_CORRUPTED, "page 0");
            header[offset] ^= 4;
        }
    }
    fixture_finish(&fixture);
}
END_TEST

START_TEST(other_files_and_newer_formats_are_refused)
{
    static const uint8_t zeros[2 * PAGE_BYTES];
    Fixture fixture = fixture_start(3);
    fixture_close(&fixture);
    uint8_t *header = fixture_file(&fixture, "db")->bytes;
    store_u32(header + HEADER_VERSION_OFFSET, FORMAT_VERSION + 1);
    page_seal(header, HEADER_PAGE);
    fixture_expect_refusal(&fixture, SQLSTATE_FEATURE_NOT_SUPPORTED, "format version 2");

    memory_disk_put(fixture.disk, "db", "name,age\n", 9);
    fixture_expect_refusal(&fixture, SQLSTATE_WRONG_OBJECT_TYPE, "not a Pagoda database");
    for (size_t size = 1; size <= sizeof zeros; size *= 2) {
        memory_disk_put(fixture.disk, "db", zeros, size);
        fixture_expect_refusal(&fixture, SQLSTATE_WRONG_OBJECT_TYPE, "not a Pagoda database");
    }
    fixture_finish(&fixture);
}
END_TEST

START_TEST(a_truncated_file_is_reported_and_can_be_salvaged)
{
    Error error;
    Fixture fixture = fixture_start(3);
    fixture_close(&fixture);
    Contents *file = fixture_file(&fixture, "db");
    file->size--;
    fixture_expect_refusal(&fixture, SQLSTATE_DATA_CORRUPTED, "truncated: page 3");

    ASSERT_OK(fixture_open(&fixture, OPEN_TO_SALVAGE, &error));
    ck_assert_int_eq(fixture_read(&fixture, 2), 'a');
    ck_assert(fixture.pager->read_only);
    fixture_close(&fixture);

    for (file->size = PAGE_BYTES; file->size >= HEADER_MAGIC_BYTES; file->size /= 2) {
        fixture_expect_refusal(&fixture, SQLSTATE_DATA_CORRUPTED, "truncated");
    }
    fixture_finish(&fixture);
}
END_TEST

START_TEST(a_damaged_free_list_hands_out_nothing)
{
    Error error;
    PageNumber number;
    Fixture fixture = fixture_start(3);
    ASSERT_OK(pager_free(fixture.pager, 2, &error));
    ASSERT_FAILS(SQLSTATE_DATA_CORRUPTED, pager_free(fixture.pager, 2, &error));
    ASSERT_FAILS(SQLSTATE_DATA_CORRUPTED, pager_free(fixture.pager, HEADER_PAGE, &error));
    ASSERT_FAILS(SQLSTATE_DATA_CORRUPTED, pager_free(fixture.pager, 4, &error));

    fixture_write(&fixture, 2, 'b');
    ASSERT_FAILS(SQLSTATE_DATA_CORRUPTED, pager_allocate(fixture.pager, &number, &error));
    fixture_write(&fixture, 2, PAGE_KIND_FREE); /* its link is then far past the end */
    ASSERT_FAILS(SQLSTATE_DATA_CORRUPTED, pager_allocate(fixture.pager, &number, &error));
    fixture_finish(&fixture);
}
END_TEST

START_TEST(a_writer_is_alone_and_readers_share)
{
    Error error;
    Fixture first = fixture_start(1);
    Fixture second = {.disk = first.disk};
    fixture_expect_refusal(&second, SQLSTATE_OBJECT_IN_USE, "in use");
    ASSERT_FAILS(SQLSTATE_OBJECT_IN_USE, fixture_open(&second, OPEN_READ_ONLY, &error));
    fixture_close(&first);

    ASSERT_OK(fixture_open(&first, OPEN_READ_ONLY, &error));
    fixture_expect_refusal(&second, SQLSTATE_OBJECT_IN_USE, "in use");
    ASSERT_OK(fixture_open(&second, OPEN_READ_ONLY, &error));
    fixture_close(&second);
    fixture_finish(&first);
}
END_TEST

START_TEST(a_write_protected_file_can_be_read_with_its_log)
{
    Error error;
    PageNumber number;
    Fixture fixture = fixture_start(2);
    fixture_kill(&fixture);
    memory_disk_find(fixture.disk, "db")->write_protected = true;
    memory_disk_find(fixture.disk, "db-wal")->write_protected = true;

    ASSERT_OK(fixture_open(&fixture, OPEN_OR_CREATE, &error));
    ck_assert_int_eq(fixture_read(&fixture, 2), 'a');
    ASSERT_FAILS(SQLSTATE_READ_ONLY_SQL_TRANSACTION,
                 pager_allocate(fixture.pager, &number, &error));
    fixture_close(&fixture);
    ck_assert_ptr_nonnull(fixture_file(&fixture, "db-wal"));
    fixture_finish(&fixture);
}
END_TEST

int main(void)
{
    return UNIT_RUN("pager", random_transactions_match_a_model,
                    short_transfers_and_signals_do_no_harm, damage_anywhere_in_a_page_is_found,
                    a_damaged_header_is_refused, other_files_and_newer_formats_are_refused,
                    a_truncated_file_is_reported_and_can_be_salvaged,
                    a_damaged_free_list_hands_out_nothing, a_writer_is_alone_and_readers_share,
                    a_write_protected_file_can_be_read_with_its_log);
}
