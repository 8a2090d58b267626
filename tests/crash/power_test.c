/*
 * Power cuts. Before every write and sync of the workload, the disk is copied as each kind of cut
 * might leave it, and as a killed process would. Each copy is recovered, with further cuts before
 * every write and sync of the recovery.
 *
 * What comes back must be the last acknowledged commit, or the one in flight, and must pass check.
 * To show that this can fail, each of storage's syncs is then made to do nothing, in turn.
 */
#include <stdio.h>

#include "tests/crash/workload.h"
#include "tests/support/memory_disk.h"
#include "tests/support/unit.h"

enum {
    FEWEST_STATES = 10000,
    EXTRA_CUTS = 3, /* of each random kind, at each moment, with no further cuts in recovery */
};

/* Storage's syncs, by what they are for. */
typedef enum Sync {
    SYNC_NONE,
    SYNC_NEW_HEADER,
    SYNC_DIRECTORY,
    SYNC_LOG_HEADER,
    SYNC_PAGES_PAST_END,
    SYNC_COMMIT,
    SYNC_CHECKPOINT,
    SYNC_RECOVERED_LOG,
} Sync;

typedef struct Trial {
    Sync removed;
    Random random;
    int step;
    int states;
    int states_in_recovery;
    char failure[2 * ERROR_TEXT_SIZE]; /* the first, or empty */
} Trial;

/* One process that is using one disk. */
typedef struct Run {
    Trial *trial;
    bool is_recovery;
    Model acknowledged;
    Model in_flight;
} Run;

static void note_failure(Trial *trial, const char *what, const char *why)
{
    if (trial->failure[0] == '\0') {
        snprintf(trial->failure, sizeof trial->failure, "step %d, state %d: %s: %s", trial->step,
                 trial->states, what, why);
    }
}

static Sync classify_sync(MemoryDisk *disk, const Run *run, DiskCall call, const char *name)
{
    if (call != DISK_SYNC) {
        return call == DISK_SYNC_DIRECTORY ? SYNC_DIRECTORY : SYNC_NONE;
    }
    const DiskFile *file = memory_disk_find(disk, name);
    if (file->unsynced_count == 0) {
        return SYNC_NONE;
    }
    const Change *last = &file->unsynced[file->unsynced_count - 1];
    if (strcmp(name, "db-wal") == 0) {
        bool is_recovered = run->is_recovery && last->bytes == NULL;
        return is_recovered        ? SYNC_RECOVERED_LOG
               : last->offset == 0 ? SYNC_LOG_HEADER
                                   : SYNC_COMMIT;
    }
    for (const Change *change = file->unsynced; change <= last; change++) {
        if (change->offset == 0) {
            return file->current.size <= PAGE_BYTES ? SYNC_NEW_HEADER : SYNC_CHECKPOINT;
        }
    }
    return SYNC_PAGES_PAST_END;
}

static int cut_power(MemoryDisk *disk, DiskCall call, const char *name);

/* Once recovery has shown a state to a reader, no later cut may take it back. */
static void expect_a_committed_state(pagoda *database, Run *run)
{
    Error error;
    Model found;
    if (workload_examine(database, &found, &error) != STATUS_OK) {
        note_failure(run->trial, "reading", error.message);
    } else if (!model_equal(&found, &run->acknowledged) && !model_equal(&found, &run->in_flight)) {
        note_failure(run->trial, "reading", "not the last commit, nor the one in flight");
    } else {
        run->acknowledged = run->in_flight = found;
    }
}

static void recover(MemoryDisk *disk, const Run *crashed, bool cut_again)
{
    Run run = *crashed;
    run.is_recovery = true;
    run.trial->states++;
    run.trial->states_in_recovery += crashed->is_recovery;
    if (cut_again) {
        memory_disk_track_syncs(disk);
        disk->hook = cut_power;
        disk->context = &run;
    }

    pagoda *database;
    BufferOptions options = {.mode = OPEN_OR_CREATE, .frames = 256, .io = &disk->io};
    if (database_open("db", options, &database) != PAGODA_OK) {
        note_failure(run.trial, "opening", pagoda_error_message(pagoda_last_error(database)));
    } else {
        expect_a_committed_state(database, &run);
    }
    if (pagoda_close(database) != PAGODA_OK) {
        note_failure(run.trial, "closing", "it failed");
    }
    memory_disk_destroy(disk);
}

static void try_cuts(MemoryDisk *disk, Run *run)
{
    Random *random = &run->trial->random;
    if (run->is_recovery) {
        PowerCut cut = (PowerCut)(CUT_DROPS_ALL + random_below(random, CUT_KINDS - CUT_DROPS_ALL));
        recover(memory_disk_after_power_cut(disk, cut, random), run, false);
        return;
    }
    for (int cut = 0; cut < CUT_KINDS; cut++) {
        for (int i = 0; i <= (cut < CUT_REORDERS ? 0 : EXTRA_CUTS); i++) {
            recover(memory_disk_after_power_cut(disk, (PowerCut)cut, random), run, i == 0);
        }
    }
    recover(memory_disk_after_kill(disk), run, true);
}

static int cut_power(MemoryDisk *disk, DiskCall call, const char *name)
{
    Run *run = disk->context;
    Trial *trial = run->trial;
    bool changes_disk = call == DISK_WRITE || call == DISK_SYNC || call == DISK_TRUNCATE ||
                        call == DISK_REMOVE || call == DISK_RENAME || call == DISK_SYNC_DIRECTORY;
    /* With a sync removed, cuts at the syncs alone find the fault, and much sooner. */
    bool is_skipped = trial->removed != SYNC_NONE && call == DISK_WRITE;
    if (changes_disk && !is_skipped && name[0] != '\0' && trial->failure[0] == '\0') {
        try_cuts(disk, run);
    }
    bool is_removed =
        trial->removed != SYNC_NONE && classify_sync(disk, run, call, name) == trial->removed;
    return is_removed ? DISK_PRETEND : DISK_PROCEED;
}

static void run_workload(Trial *trial, uint64_t seed, int steps)
{
    Error error;
    Builder sql = {0};
    Run run = {.trial = trial};
    MemoryDisk *disk = memory_disk_create();
    memory_disk_track_syncs(disk);
    disk->hook = cut_power;
    disk->context = &run;
    trial->random.state = seed;

    pagoda *database;
    ck_assert_int_eq(workload_open("db", &disk->io, &database), PAGODA_OK);
    for (trial->step = 0; trial->step < steps && trial->failure[0] == '\0'; trial->step++) {
        builder_clear(&sql);
        workload_plan(seed, trial->step, &run.in_flight, &sql);
        if (workload_run(database, builder_string(&sql), &error) != PAGODA_OK) {
            ck_abort_msg("%s: %s", builder_string(&sql), error.message);
        }
        run.acknowledged = run.in_flight;
        if (trial->step % 7 == 6) {
            ck_assert_int_eq(pagoda_close(database), PAGODA_OK);
            ck_assert_int_eq(workload_open("db", &disk->io, &database), PAGODA_OK);
        }
    }
    ck_assert_int_eq(pagoda_close(database), PAGODA_OK);
    try_cuts(disk, &run);
    memory_disk_destroy(disk);
    builder_free(&sql);
}

START_TEST(no_power_cut_loses_a_commit_or_shows_half_of_one)
{
    Trial trial = {0};
    for (uint64_t seed = 1; trial.states < FEWEST_STATES && trial.failure[0] == '\0'; seed++) {
        run_workload(&trial, seed, 1 + WORKLOAD_CYCLE);
    }
    printf("%d crash states, %d of them during recovery\n", trial.states, trial.states_in_recovery);
    fflush(stdout);
    ck_assert_msg(trial.failure[0] == '\0', "%s", trial.failure);
    ck_assert_int_ge(trial.states - trial.states_in_recovery, FEWEST_STATES / 10);
    ck_assert_int_ge(trial.states_in_recovery, FEWEST_STATES / 10);
}
END_TEST

static void expect_failure_without(Sync sync)
{
    Trial trial = {.removed = sync};
    for (uint64_t seed = 1; seed <= 20 && trial.failure[0] == '\0'; seed++) {
        run_workload(&trial, seed, 1 + WORKLOAD_CYCLE);
    }
    ck_assert_msg(trial.failure[0] != '\0', "nothing went wrong in %d crash states", trial.states);
}

#define NEEDS_SYNC(name, sync)        \
    START_TEST(name)                  \
    {                                 \
        expect_failure_without(sync); \
    }                                 \
    END_TEST

NEEDS_SYNC(a_new_header_must_be_synced, SYNC_NEW_HEADER)
NEEDS_SYNC(the_directory_must_be_synced, SYNC_DIRECTORY)
NEEDS_SYNC(a_restarted_log_must_be_synced, SYNC_LOG_HEADER)
NEEDS_SYNC(pages_past_the_end_must_be_synced, SYNC_PAGES_PAST_END)
NEEDS_SYNC(a_commit_must_be_synced, SYNC_COMMIT)
NEEDS_SYNC(a_checkpoint_must_be_synced, SYNC_CHECKPOINT)
NEEDS_SYNC(a_recovered_log_must_be_synced, SYNC_RECOVERED_LOG)

int main(void)
{
    return UNIT_RUN("power", no_power_cut_loses_a_commit_or_shows_half_of_one,
                    a_new_header_must_be_synced, the_directory_must_be_synced,
                    a_restarted_log_must_be_synced, pages_past_the_end_must_be_synced,
                    a_commit_must_be_synced, a_checkpoint_must_be_synced,
                    a_recovered_log_must_be_synced);
}
