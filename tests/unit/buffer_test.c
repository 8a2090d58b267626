/*
 * The parts of buffer/ that its lab leaves alone: the observer, inspection, and real files.
 * tests/course/buffer_test.c tests pinning and replacement.
 */
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "buffer/inspect.h"
#include "common/builder.h"
#include "tests/support/scratch.h"
#include "tests/support/unit.h"

static void add_pages(BufferPool *pool, int count)
{
    Error error;
    for (int i = 0; i < count; i++) {
        Frame *frame;
        ASSERT_OK(buffer_allocate(pool, &frame, &error));
        frame->data[0] = 'a';
        buffer_unpin(pool, frame);
    }
}

static void note_event(void *context, const Event *event)
{
    static const char *const names[] = {"hit",      "miss", "unpin",  "evict",   "write",
                                        "allocate", "free", "commit", "rollback"};
    builder_printf(context, "%s %u, ", names[event->kind], event->page);
}

START_TEST(the_observer_hears_each_step)
{
    Error error;
    Builder heard = {0};
    BufferPool *pool = scratch_open(1);
    pool->observer = (Observer){note_event, &heard};
    add_pages(pool, 2);
    ASSERT_OK(buffer_commit(pool, &error));
    ASSERT_OK(buffer_free(pool, 2, &error));
    buffer_rollback(pool);
    ck_assert_str_eq(builder_string(&heard), "allocate 1, unpin 1, write 1, evict 1, allocate 2, "
                                             "unpin 2, write 2, commit 0, free 2, rollback 0, ");
    scratch_close(pool);
    builder_free(&heard);
}
END_TEST

static void note_frame(void *context, const Frame *frame)
{
    builder_printf(context, "%u ", frame->page);
}

START_TEST(inspection_disturbs_nothing)
{
    Error error;
    Frame *frame;
    BufferPool *pool = scratch_open(3);
    add_pages(pool, 4);
    ASSERT_OK(buffer_pin(pool, 2, &frame, &error));
    BufferCounters before = pool->counters;

    uint8_t copy[PAGE_BYTES];
    for (PageNumber page = 4; page >= 1; page--) {
        ASSERT_OK(buffer_peek(pool, page, copy, &error));
        ck_assert(copy[0] == 'a' && page_is_intact(copy, page));
    }
    Builder order = {0};
    buffer_each_frame(pool, note_frame, &order);
    ck_assert_str_eq(builder_string(&order), "3 4 2 ");
    ck_assert_mem_eq(&before, &pool->counters, sizeof before);

    buffer_unpin(pool, frame);
    scratch_close(pool);
    builder_free(&order);
}
END_TEST

static void note_record(void *context, const WalRecord *record, bool committed)
{
    ck_assert(committed);
    builder_printf(context, record->kind == WAL_FRAME ? "page %u, " : "commit of %u",
                   record->kind == WAL_FRAME ? record->page : record->frame_count);
}

START_TEST(the_log_can_be_listed)
{
    Error error;
    Builder records = {0};
    BufferPool *pool = scratch_open(8);
    add_pages(pool, 2);
    ASSERT_OK(buffer_commit(pool, &error));
    ASSERT_OK(buffer_each_log_record(pool, note_record, &records, &error));
    ck_assert_str_eq(builder_string(&records), "page 1, page 2, page 0, commit of 3");
    scratch_close(pool);
    builder_free(&records);
}
END_TEST

START_TEST(a_real_file_has_one_lock_and_one_log_under_every_name)
{
    Error error;
    char folder[] = "/tmp/pagoda-test-XXXXXX";
    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0 && symlink("db", "link") == 0);

    BufferPool *pool;
    BufferPool *second;
    BufferOptions options = {.mode = OPEN_OR_CREATE, .frames = 4};
    ASSERT_OK(buffer_pool_open("link", options, &pool, &error));
    ASSERT_FAILS(SQLSTATE_OBJECT_IN_USE, buffer_pool_open("db", options, &second, &error));
    ASSERT_FAILS(SQLSTATE_WRONG_OBJECT_TYPE, buffer_pool_open(".", options, &second, &error));
    ck_assert(buffer_owns_file(pool, "./db") && buffer_owns_file(pool, "db-wal"));
    ck_assert(!buffer_owns_file(pool, "other") && !buffer_owns_file(pool, "other-wal"));

    struct stat log;
    ck_assert_int_eq(chmod("db", 0600), 0);
    add_pages(pool, 1);
    ASSERT_OK(buffer_commit(pool, &error));
    ck_assert(stat("db-wal", &log) == 0 && (log.st_mode & 0777) == 0600);

    ASSERT_OK(buffer_pool_close(pool, &error));
    ck_assert(unlink("db") == 0 && unlink("link") == 0 && rmdir(folder) == 0);
}
END_TEST

int main(void)
{
    return UNIT_RUN("buffer", the_observer_hears_each_step, inspection_disturbs_nothing,
                    the_log_can_be_listed, a_real_file_has_one_lock_and_one_log_under_every_name);
}
