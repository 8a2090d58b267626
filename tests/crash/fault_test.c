/*
 * Failing calls. For each step of the workload and every N, the database is opened as a killed
 * process left it, the step is run and the database is closed, with the Nth system call or the Nth
 * allocation of all that made to fail.
 *
 * The failure must be an error that names its cause, with no pin left and nothing leaked. The same
 * handle must still give right answers, and after a power cut no commit may be missing.
 */
#include <errno.h>
#include <stdio.h>

#include "tests/crash/failing_memory.h"
#include "tests/crash/workload.h"
#include "tests/support/memory_disk.h"
#include "tests/support/unit.h"

typedef struct Fault {
    int error_number; /* ENOMEM for an allocation, anything else for a system call */
    const char *sqlstate;
    bool persists; /* all later writes fail too, as on a disk that stays full */
    long nth;
    long calls;
    bool paused; /* while the test itself looks at the database */
    int step;
} Fault;

static Fault fault;

#define REQUIRE(condition, why)                                                                  \
    do {                                                                                         \
        if (!(condition)) {                                                                      \
            ck_abort_msg("step %d, call %ld failing: %s: %s", fault.step, fault.nth, #condition, \
                         why);                                                                   \
        }                                                                                        \
    } while (0)

static bool is_nth_call(void)
{
    return !fault.paused && ++fault.calls == fault.nth;
}

static int fail_nth_call(MemoryDisk *disk, DiskCall call, const char *name)
{
    (void)disk;
    (void)name;
    if (fault.persists) {
        bool is_full = call == DISK_WRITE && (is_nth_call() || fault.calls > fault.nth);
        return is_full ? fault.error_number : DISK_PROCEED;
    }
    return is_nth_call() ? fault.error_number : DISK_PROCEED;
}

static void expect_contents(pagoda *database, const Model *one, const Model *other)
{
    Error error = {0};
    Model found;
    fault.paused = true;
    REQUIRE(workload_examine(database, &found, &error) == STATUS_OK, error.message);
    REQUIRE(model_equal(&found, one) || model_equal(&found, other), "the rows are wrong");
    fault.paused = false;
}

/* A sync that fails in a checkpoint is reported by the next write, as a refusal. */
static void expect_the_fault(const Error *error)
{
    REQUIRE(fault.calls >= fault.nth, error->message);
    REQUIRE(error_is(error, fault.sqlstate) || strstr(error->message, "writes are refused") != NULL,
            error->message);
}

/* Narrows the two models to what the disk may now hold. */
static void run_with_fault(MemoryDisk *disk, const char *sql, Model *before, Model *after)
{
    Error error;
    pagoda *database;
    if (workload_open("db", &disk->io, &database) != PAGODA_OK) {
        expect_the_fault(database_error_record(pagoda_last_error(database)));
        *after = *before;
    } else if (workload_run(database, sql, &error) == PAGODA_OK) {
        *before = *after;
    } else {
        expect_the_fault(&error);
        REQUIRE(database_pool(database)->counters.pins == 0, error.message);
        REQUIRE(pagoda_transaction_state(database) == PAGODA_IDLE, error.message);
        expect_contents(database, before, before);
        bool outcome_is_unknown = strstr(error.hint, "whether the transaction") != NULL;
        *after = outcome_is_unknown ? *after : *before;
    }
    REQUIRE(pagoda_close(database) == PAGODA_OK || fault.calls >= fault.nth, "close failed");
}

static void try_fault(const MemoryDisk *start, const char *sql, Model before, Model after)
{
    MemoryDisk *disk = memory_disk_after_kill(start);
    long live_before = live_allocations;
    fault.calls = 0;
    disk->hook = fault.error_number == ENOMEM ? NULL : fail_nth_call;
    allocation_should_fail = fault.error_number == ENOMEM ? is_nth_call : NULL;
    run_with_fault(disk, sql, &before, &after);
    allocation_should_fail = NULL;
    REQUIRE(live_allocations == live_before, "memory leaked");
    REQUIRE(memory_disk_open_descriptors(disk) == 0, "a file was left open");

    Random random = {(uint64_t)fault.nth};
    MemoryDisk *survivor = memory_disk_after_power_cut(disk, fault.nth % CUT_KINDS, &random);
    pagoda *database;
    REQUIRE(workload_open("db", &survivor->io, &database) == PAGODA_OK,
            pagoda_error_message(pagoda_last_error(database)));
    expect_contents(database, &before, &after);
    REQUIRE(pagoda_close(database) == PAGODA_OK, "close failed");
    memory_disk_destroy(survivor);
    memory_disk_destroy(disk);
}

/* Runs the step with no fault, and returns the disk as it is if the process is then killed. */
static MemoryDisk *advance(MemoryDisk *disk, const char *sql)
{
    Error error = {0};
    pagoda *database;
    ck_assert_int_eq(workload_open("db", &disk->io, &database), PAGODA_OK);
    REQUIRE(workload_run(database, sql, &error) == PAGODA_OK, error.message);
    MemoryDisk *next = memory_disk_after_kill(disk);
    ck_assert_int_eq(pagoda_close(database), PAGODA_OK);
    memory_disk_destroy(disk);
    return next;
}

static void try_every_call(Fault kind)
{
    fault = kind;
    long trials = 0;
    Model model = {0};
    MemoryDisk *disk = memory_disk_create();
    memory_disk_track_syncs(disk);
    for (fault.step = 0; fault.step <= WORKLOAD_CYCLE; fault.step++) {
        Model before = model;
        Builder sql = {0};
        workload_plan(2, fault.step, &model, &sql);
        fault.nth = 0;
        do {
            fault.nth++;
            try_fault(disk, builder_string(&sql), before, model);
        } while (fault.calls >= fault.nth);
        trials += fault.nth - 1;
        disk = advance(disk, builder_string(&sql));
        builder_free(&sql);
    }
    memory_disk_destroy(disk);
    printf("%ld calls failed with \"%s\"\n", trials, strerror(fault.error_number));
    fflush(stdout);
    ck_assert_int_gt(trials, 100);
}

START_TEST(any_system_call_may_fail_with_eio)
{
    try_every_call((Fault){.error_number = EIO, .sqlstate = SQLSTATE_IO_ERROR});
}
END_TEST

START_TEST(any_system_call_may_fail_with_enospc)
{
    try_every_call((Fault){.error_number = ENOSPC, .sqlstate = SQLSTATE_DISK_FULL});
}
END_TEST

START_TEST(the_disk_may_fill_up_at_any_write_and_stay_full)
{
    try_every_call(
        (Fault){.error_number = ENOSPC, .sqlstate = SQLSTATE_DISK_FULL, .persists = true});
}
END_TEST

START_TEST(any_allocation_may_fail)
{
    try_every_call((Fault){.error_number = ENOMEM, .sqlstate = SQLSTATE_OUT_OF_MEMORY});
}
END_TEST

int main(void)
{
    return UNIT_RUN("fault", any_system_call_may_fail_with_eio,
                    any_system_call_may_fail_with_enospc,
                    the_disk_may_fill_up_at_any_write_and_stay_full, any_allocation_may_fail);
}
