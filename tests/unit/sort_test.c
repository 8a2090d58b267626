/*
 * The sorter and the spool, on a disk in memory. Record n is made from n alone and carries it, so
 * what comes out is right if each record is intact, appears once, and follows the one before.
 */
#include <errno.h>
#include <stdlib.h>

#include "access/sort.h"
#include "access/spool.h"
#include "common/builder.h"
#include "tests/support/memory_disk.h"
#include "tests/support/unit.h"

typedef enum Shape {
    SHAPE_RANDOM,
    SHAPE_DESCENDING,
    SHAPE_FEW_KEYS,
    SHAPE_ZEROS, /* keys that differ only in length */
    SHAPE_SHARED_PREFIX,
    SHAPE_SOME_HUGE,
    SHAPE_COUNT,
} Shape;

typedef struct Bench {
    MemoryDisk *disk;
    Interrupt interrupt;
    Workspace workspace;
    Builder key;
    Builder previous;
    int calls_to_failure;
} Bench;

static void bench_open(Bench *bench, size_t work_mem)
{
    *bench = (Bench){.disk = memory_disk_create()};
    bench->disk->context = bench;
    bench->workspace = (Workspace){work_mem, &bench->disk->io, &bench->interrupt};
}

static void bench_close(Bench *bench)
{
    ASSERT(memory_disk_open_descriptors(bench->disk) == 0);
    memory_disk_destroy(bench->disk);
    builder_free(&bench->key);
    builder_free(&bench->previous);
}

static Bytes make_key(Bench *bench, Shape shape, uint32_t number)
{
    Random random = {number};
    const size_t lengths[SHAPE_COUNT] = {
        [SHAPE_RANDOM] = random_below(&random, 24),
        [SHAPE_DESCENDING] = 4,
        [SHAPE_FEW_KEYS] = 30,
        [SHAPE_ZEROS] = random_below(&random, 40),
        [SHAPE_SHARED_PREFIX] = 40 + random_below(&random, 20),
        [SHAPE_SOME_HUGE] = number % 2000 == 0 ? 2 * WORK_MEM_MIN : 250 + number % 10,
    };
    size_t length = lengths[shape];
    builder_clear(&bench->key);
    uint8_t *key = memset(builder_extend(&bench->key, length), 0, length);
    if (shape == SHAPE_DESCENDING) {
        store_big_u32(key, ~number);
    } else if (shape == SHAPE_FEW_KEYS || shape == SHAPE_SOME_HUGE) {
        key[random_below(&random, 30)] = 0xFF;
    } else if (shape != SHAPE_ZEROS) {
        for (size_t i = shape == SHAPE_RANDOM ? 0 : 37; i < length; i++) {
            key[i] = random_next(&random) & (number % 2 ? 0xFF : 0x81);
        }
    }
    return builder_bytes(&bench->key);
}

static Status sort_and_verify(Bench *bench, Sorter *sorter, Shape shape, uint32_t count,
                              Error *error)
{
    for (uint32_t i = 0; i < count; i++) {
        TRY(sorter_add(sorter, make_key(bench, shape, i), (Bytes){(const uint8_t *)&i, sizeof i},
                       error));
    }
    TRY(sorter_finish(sorter, error));
    uint32_t seen = 0;
    Bytes key;
    Bytes payload;
    Status status;
    for (uint32_t number = 0, last = 0;
         (status = sorter_next(sorter, &key, &payload, error)) == STATUS_OK; last = number) {
        ASSERT(payload.length == sizeof number);
        memcpy(&number, payload.data, sizeof number);
        ASSERT(number < count && bytes_compare(key, make_key(bench, shape, number)) == 0);
        int order = bytes_compare(builder_bytes(&bench->previous), key);
        ASSERT(seen++ == 0 || order < 0 || (order == 0 && last < number));
        builder_clear(&bench->previous);
        builder_append(&bench->previous, key.data, key.length);
    }
    TRY(status_unless_done(status));
    ASSERT(seen == count && sorter_next(sorter, &key, &payload, error) == STATUS_DONE);
    return STATUS_OK;
}

static Status spool_and_verify(Bench *bench, Spool *spool, Shape shape, uint32_t count,
                               Error *error)
{
    for (uint32_t i = 0; i < count; i++) {
        TRY(spool_add(spool, make_key(bench, shape, i), error));
    }
    Bytes record;
    for (uint32_t wanted = count / 2, pass = 0; pass < 3; pass++, wanted = count) {
        TRY(spool_rewind(spool, error));
        for (uint32_t i = 0; i < wanted; i++) {
            TRY(spool_next(spool, &record, error));
            ASSERT(bytes_compare(record, make_key(bench, shape, i)) == 0);
        }
    }
    ASSERT(spool_next(spool, &record, error) == STATUS_DONE);
    return STATUS_OK;
}

START_TEST(sorts_in_memory)
{
    static const uint32_t counts[] = {0, 1, 2, 21, 300, 20000};
    Bench bench;
    bench_open(&bench, WORK_MEM_DEFAULT);
    Sorter *sorter = NULL;
    Error error;
    ASSERT_OK(sorter_create(bench.workspace, &sorter, &error));
    for (Shape shape = 0; shape < SHAPE_COUNT; shape++) {
        for (size_t i = 0; i < COUNT_OF(counts); i++) {
            ASSERT_OK(sort_and_verify(&bench, sorter, shape, counts[i], &error));
            ASSERT(sorter_statistics(sorter).records == counts[i] &&
                   sorter_statistics(sorter).runs == 0);
            sorter_reset(sorter);
        }
    }
    sorter_destroy(sorter);
    bench_close(&bench);
}
END_TEST

START_TEST(merges_in_several_passes_within_work_mem)
{
    Bench bench;
    bench_open(&bench, WORK_MEM_MIN);
    Sorter *sorter = NULL;
    Error error;
    ASSERT_OK(sorter_create(bench.workspace, &sorter, &error));
    for (Shape shape = 0; shape < SHAPE_COUNT; shape++) {
        ASSERT_OK(sort_and_verify(&bench, sorter, shape, shape == SHAPE_SOME_HUGE ? 5000 : 30000,
                                  &error));
        SortStatistics statistics = sorter_statistics(sorter);
        ASSERT(statistics.runs > WORK_MEM_MIN / 4096 && statistics.disk_bytes > 0);
        ASSERT(statistics.memory_bytes <= WORK_MEM_MIN || shape == SHAPE_SOME_HUGE);
        ASSERT(memory_disk_open_descriptors(bench.disk) == 1);
        sorter_reset(sorter);
    }
    sorter_destroy(sorter);
    bench_close(&bench);
}
END_TEST

START_TEST(spools_in_memory_and_on_disk)
{
    static const uint32_t counts[] = {0, 1, 100, 20000};
    Bench bench;
    bench_open(&bench, WORK_MEM_MIN);
    Spool *spool = NULL;
    Error error;
    ASSERT_OK(spool_create(bench.workspace, &spool, &error));
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        ASSERT_OK(spool_and_verify(&bench, spool, SHAPE_RANDOM, counts[i], &error));
        ASSERT(memory_disk_open_descriptors(bench.disk) == (counts[i] > 100));
        spool_reset(spool);
        ASSERT_OK(spool_and_verify(&bench, spool, SHAPE_SOME_HUGE, counts[i] / 4, &error));
        spool_reset(spool);
    }
    spool_destroy(spool);
    bench_close(&bench);
}
END_TEST

static int fail_in_turn(MemoryDisk *disk, DiskCall call, const char *name)
{
    (void)call, (void)name;
    Bench *bench = disk->context;
    return bench->calls_to_failure-- == 0 ? ENOSPC : DISK_PROCEED;
}

static int interrupt_at_once(MemoryDisk *disk, DiskCall call, const char *name)
{
    (void)call, (void)name;
    interrupt_set(&((Bench *)disk->context)->interrupt, true);
    return DISK_PROCEED;
}

static Status use_both(Bench *bench, Error *error)
{
    Sorter *sorter = NULL;
    Spool *spool = NULL;
    Status status = sorter_create(bench->workspace, &sorter, error);
    status = status != STATUS_OK ? status : spool_create(bench->workspace, &spool, error);
    status =
        status != STATUS_OK ? status : sort_and_verify(bench, sorter, SHAPE_SOME_HUGE, 400, error);
    status =
        status != STATUS_OK ? status : spool_and_verify(bench, spool, SHAPE_SOME_HUGE, 400, error);
    sorter_destroy(sorter);
    spool_destroy(spool);
    return status;
}

START_TEST(every_failed_call_is_an_error)
{
    for (int failing = 0, finished = false; !finished; failing++) {
        Bench bench;
        bench_open(&bench, WORK_MEM_MIN);
        bench.disk->hook = fail_in_turn;
        bench.calls_to_failure = failing;
        Error error;
        Status status = use_both(&bench, &error);
        finished = bench.calls_to_failure >= 0;
        ASSERT(finished ? status == STATUS_OK && failing > 20
                        : status == STATUS_ERROR && strcmp(error.sqlstate, "53100") == 0);
        bench_close(&bench);
    }
}
END_TEST

START_TEST(a_sort_can_be_interrupted)
{
    Bench bench;
    bench_open(&bench, WORK_MEM_MIN);
    bench.disk->hook = interrupt_at_once;
    Error error;
    ASSERT_FAILS("57014", use_both(&bench, &error));
    bench_close(&bench);
}
END_TEST

int main(void)
{
    return UNIT_RUN("sort", sorts_in_memory, merges_in_several_passes_within_work_mem,
                    spools_in_memory_and_on_disk, every_failed_call_is_an_error,
                    a_sort_can_be_interrupted);
}
