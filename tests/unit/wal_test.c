/*
 * The write-ahead log, one promise at a time. tests/crash tries them all together.
 */
#include <errno.h>

#include "tests/support/allocation.h"
#include "tests/unit/pager_fixture.h"

static Contents copy_of(const Contents *file)
{
    Contents copy = {0};
    contents_apply(&copy, (Change){0, file->bytes, file->size});
    return copy;
}

static int count_syncs(MemoryDisk *disk, DiskCall call, const char *name)
{
    (void)name;
    *(int *)disk->context += call == DISK_SYNC || call == DISK_SYNC_DIRECTORY;
    return DISK_PROCEED;
}

START_TEST(a_commit_syncs_once)
{
    int syncs = 0;
    Fixture fixture = fixture_start(3);
    fixture.disk->hook = count_syncs;
    fixture.disk->context = &syncs;
    fixture_write(&fixture, 1, 'b');
    fixture_append(&fixture, 2, 'b');
    fixture_commit(&fixture);
    ck_assert_int_eq(syncs, 1);
    fixture_commit(&fixture); /* with nothing to commit */
    ck_assert_int_eq(syncs, 1);
    fixture_finish(&fixture);
}
END_TEST

START_TEST(the_log_stays_bounded_and_goes_at_close)
{
    Fixture fixture = fixture_start(10);
    uint64_t first_salt = fixture.pager->wal.header.salt;
    for (int i = 0; i < 2500; i++) {
        fixture_write(&fixture, 1 + i % 10, (uint8_t)i);
        fixture_commit(&fixture);
        ASSERT(fixture_file(&fixture, "db-wal")->size < WAL_CHECKPOINT_BYTES + 2 * WAL_FRAME_BYTES);
    }
    ck_assert(fixture.pager->wal.header.salt != first_salt);
    fixture_close(&fixture);
    ck_assert_ptr_null(fixture_file(&fixture, "db-wal"));
    ck_assert_uint_eq(fixture_file(&fixture, "db")->size, page_offset_in_file(11));
    fixture_finish(&fixture);
}
END_TEST

START_TEST(the_log_grows_with_pages_not_with_writes)
{
    Fixture fixture = fixture_start(10);
    size_t before = fixture_file(&fixture, "db-wal")->size;
    for (int i = 0; i < 5000; i++) {
        fixture_write(&fixture, 1 + i % 10, (uint8_t)i);
    }
    fixture_commit(&fixture);
    ck_assert_uint_eq(fixture_file(&fixture, "db-wal")->size - before,
                      10 * WAL_FRAME_BYTES + WAL_RECORD_BYTES);
    fixture_finish(&fixture);
}
END_TEST

START_TEST(a_bulk_load_bypasses_the_log_and_rolls_back)
{
    Fixture fixture = fixture_start(1);
    fixture_append(&fixture, 900, 'b');
    pager_rollback(fixture.pager);
    ck_assert_uint_le(fixture_file(&fixture, "db")->size, page_offset_in_file(2));

    fixture_append(&fixture, 900, 'c');
    fixture_commit(&fixture);
    ck_assert_uint_lt(fixture_file(&fixture, "db-wal")->size, 40 * WAL_FRAME_BYTES);
    ck_assert_int_eq(fixture_read(&fixture, 901), 'c');
    fixture_finish(&fixture);
}
END_TEST

START_TEST(a_torn_tail_is_dropped_wherever_it_ends)
{
    Error error;
    Fixture fixture = fixture_start(2);
    size_t first_end = fixture_file(&fixture, "db-wal")->size;
    fixture_write(&fixture, 1, 'b');
    fixture_write(&fixture, 2, 'b');
    fixture_commit(&fixture);
    fixture_kill(&fixture);

    Contents *log = fixture_file(&fixture, "db-wal");
    for (size_t whole = log->size; log->size >= first_end; log->size--) {
        ASSERT_OK(fixture_open(&fixture, OPEN_READ_ONLY, &error));
        uint8_t expected = log->size == whole ? 'b' : 'a';
        ASSERT(fixture_read(&fixture, 1) == expected && fixture_read(&fixture, 2) == expected);
        fixture_close(&fixture);
        log->size -= whole - log->size > 64 ? 30 : 0;
    }
    fixture_finish(&fixture);
}
END_TEST

START_TEST(a_stale_frame_does_not_pass_as_committed)
{
    Error error;
    Fixture fixture = fixture_start(2);
    size_t frame = fixture_file(&fixture, "db-wal")->size;
    fixture_write(&fixture, 1, 'b');
    ASSERT_OK(batch_flush(&fixture.pager->wal.batch, &error));
    Contents earlier = copy_of(fixture_file(&fixture, "db-wal"));
    fixture_write(&fixture, 1, 'c');
    fixture_commit(&fixture);
    fixture_kill(&fixture);

    /* The commit record reached the disk, and the rewritten frame did not. */
    memcpy(fixture_file(&fixture, "db-wal")->bytes + frame, earlier.bytes + frame, WAL_FRAME_BYTES);
    ASSERT_OK(fixture_open(&fixture, OPEN_READ_WRITE, &error));
    ck_assert_int_eq(fixture_read(&fixture, 1), 'a');
    test_free(earlier.bytes);
    fixture_finish(&fixture);
}
END_TEST

START_TEST(damage_before_a_later_commit_is_reported)
{
    Fixture fixture = fixture_start(2);
    size_t first_end = fixture_file(&fixture, "db-wal")->size;
    fixture_write(&fixture, 1, 'b');
    fixture_commit(&fixture);
    fixture_kill(&fixture);

    uint8_t *log = fixture_file(&fixture, "db-wal")->bytes;
    for (size_t offset = 0; offset < first_end; offset += 7) {
        log[offset] ^= 1;
        fixture_expect_refusal(&fixture, SQLSTATE_DATA_CORRUPTED, "log \"db-wal\" is damaged");
        log[offset] ^= 1;
    }
    fixture_finish(&fixture);
}
END_TEST

START_TEST(a_log_that_lost_its_first_sectors_is_reported)
{
    Fixture fixture = fixture_start(2);
    fixture_kill(&fixture);
    memset(fixture_file(&fixture, "db-wal")->bytes, 0, PAGE_BYTES);
    fixture_expect_refusal(&fixture, SQLSTATE_DATA_CORRUPTED, "damaged at byte 0");
    fixture_finish(&fixture);
}
END_TEST

START_TEST(a_log_of_a_newer_format_is_refused)
{
    Fixture fixture = fixture_start(2);
    fixture_kill(&fixture);
    store_u32(fixture_file(&fixture, "db-wal")->bytes + strlen("PagodaWL"), FORMAT_VERSION + 1);
    fixture_expect_refusal(&fixture, SQLSTATE_FEATURE_NOT_SUPPORTED, "newer");
    fixture_finish(&fixture);
}
END_TEST

static void move_file(Fixture *fixture, const char *from, const char *to)
{
    const Io *io = &fixture->disk->io;
    ck_assert_int_eq(io->rename(io, from, to), 0);
}

START_TEST(opening_without_the_log_does_not_spoil_it)
{
    Error error;
    Fixture fixture = fixture_start(2);
    fixture_append(&fixture, 100, 'b');
    fixture_commit(&fixture);
    fixture_kill(&fixture);

    move_file(&fixture, "db-wal", "left behind");
    ASSERT_OK(fixture_open(&fixture, OPEN_READ_WRITE, &error));
    fixture_close(&fixture);
    move_file(&fixture, "left behind", "db-wal");
    ASSERT_OK(fixture_open(&fixture, OPEN_READ_WRITE, &error));
    ck_assert_int_eq(fixture_read(&fixture, 102), 'b');
    fixture_finish(&fixture);
}
END_TEST

/* Moves the open database away, and makes another of its name, with a commit in its log. */
static Fixture replace_database(Fixture *old)
{
    Error error;
    move_file(old, "db", "old");
    Fixture successor = {.disk = old->disk};
    ASSERT_OK(fixture_open(&successor, OPEN_OR_CREATE, &error));
    fixture_append(&successor, 1, 'n');
    fixture_commit(&successor);
    return successor;
}

static void expect_successor_intact(Fixture *successor)
{
    Error error;
    fixture_kill(successor);
    ASSERT_OK(fixture_open(successor, OPEN_READ_WRITE, &error));
    ck_assert_int_eq(fixture_read(successor, 1), 'n');
    fixture_finish(successor);
}

START_TEST(a_moved_database_does_not_remove_its_successors_log)
{
    Fixture old = fixture_start(2);
    Fixture successor = replace_database(&old);
    fixture_close(&old);
    expect_successor_intact(&successor);
}
END_TEST

START_TEST(a_moved_database_does_not_write_its_successors_log)
{
    Error error;
    uint8_t page[PAGE_BYTES] = {0};
    Fixture old = fixture_start(2);
    fixture_close(&old);
    ASSERT_OK(fixture_open(&old, OPEN_READ_WRITE, &error));
    Fixture successor = replace_database(&old);
    ASSERT_FAILS(SQLSTATE_UNDEFINED_FILE, pager_write(old.pager, 1, page, &error));
    fixture_close(&old);
    expect_successor_intact(&successor);
}
END_TEST

/* The database must keep its own pages, and the log must still be somewhere. */
static void expect_log_set_aside(Fixture *fixture)
{
    Error error;
    ASSERT_OK(fixture_open(fixture, OPEN_READ_WRITE, &error));
    ck_assert_int_eq(fixture_read(fixture, 1), 'a');
    fixture_close(fixture);

    int set_aside = 0;
    for (int i = 0; i < DISK_MAX_FILES; i++) {
        set_aside += strncmp(fixture->disk->files[i].name, "db-wal.foreign-", 15) == 0;
    }
    ck_assert_int_eq(set_aside, 1);
}

START_TEST(the_log_of_another_database_is_not_applied)
{
    Error error;
    Fixture other = {.disk = memory_disk_create()};
    other.disk->random.state = 99;
    ASSERT_OK(fixture_open(&other, OPEN_OR_CREATE, &error));
    fixture_append(&other, 2, 'z');
    fixture_commit(&other);

    Fixture fixture = fixture_start(2);
    fixture_close(&fixture);
    const Contents *log = fixture_file(&other, "db-wal");
    memory_disk_put(fixture.disk, "db-wal", log->bytes, log->size);
    expect_log_set_aside(&fixture);
    fixture_finish(&fixture);
    fixture_finish(&other);
}
END_TEST

START_TEST(a_later_log_is_not_applied_to_a_restored_backup)
{
    Error error;
    Fixture fixture = fixture_start(2);
    fixture_close(&fixture);
    Contents backup = copy_of(fixture_file(&fixture, "db"));
    for (int run = 0; run < 2; run++) {
        ASSERT_OK(fixture_open(&fixture, OPEN_READ_WRITE, &error));
        fixture_write(&fixture, 1, 'b');
        fixture_commit(&fixture);
        (run == 0 ? fixture_close : fixture_kill)(&fixture);
    }
    memory_disk_put(fixture.disk, "db", backup.bytes, backup.size);
    expect_log_set_aside(&fixture);
    test_free(backup.bytes);
    fixture_finish(&fixture);
}
END_TEST

static int fail_one_sync(MemoryDisk *disk, DiskCall call, const char *name)
{
    (void)name;
    if (call != DISK_SYNC) {
        return DISK_PROCEED;
    }
    disk->hook = NULL;
    return EIO;
}

START_TEST(a_failed_sync_stops_all_writes_until_reopening)
{
    Error error;
    uint8_t page[PAGE_BYTES] = {0};
    Fixture fixture = fixture_start(2);
    fixture_write(&fixture, 1, 'b');
    fixture.disk->hook = fail_one_sync;
    ASSERT_FAILS(SQLSTATE_IO_ERROR, pager_commit(fixture.pager, &error));
    ASSERT_FAILS(SQLSTATE_IO_ERROR, pager_commit(fixture.pager, &error));
    pager_rollback(fixture.pager);
    ck_assert_int_eq(fixture_read(&fixture, 1), 'a');
    ASSERT_FAILS(SQLSTATE_IO_ERROR, pager_write(fixture.pager, 1, page, &error));
    ASSERT_FAILS(SQLSTATE_IO_ERROR, pager_close(fixture.pager, &error));

    ASSERT_OK(fixture_open(&fixture, OPEN_READ_WRITE, &error));
    ck_assert_int_eq(fixture_read(&fixture, 1), 'a');
    fixture_write(&fixture, 1, 'c');
    fixture_commit(&fixture);
    fixture_finish(&fixture);
}
END_TEST

int main(void)
{
    return UNIT_RUN(
        "wal", a_commit_syncs_once, the_log_stays_bounded_and_goes_at_close,
        the_log_grows_with_pages_not_with_writes, a_bulk_load_bypasses_the_log_and_rolls_back,
        a_torn_tail_is_dropped_wherever_it_ends, a_stale_frame_does_not_pass_as_committed,
        damage_before_a_later_commit_is_reported, a_log_that_lost_its_first_sectors_is_reported,
        a_log_of_a_newer_format_is_refused, opening_without_the_log_does_not_spoil_it,
        a_moved_database_does_not_remove_its_successors_log,
        a_moved_database_does_not_write_its_successors_log,
        the_log_of_another_database_is_not_applied, a_later_log_is_not_applied_to_a_restored_backup,
        a_failed_sync_stops_all_writes_until_reopening);
}
