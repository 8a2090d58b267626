/*
 * The buffer lab, in the order of its steps: the page table, the LRU ring, pinning, changing pages,
 * and transactions.
 */
#include <errno.h>

#include "buffer/frames.h"
#include "storage/pager.h"
#include "tests/course/buffer_model.h"

static void page_table(void)
{
    BufferPool *pool = scratch_open(4);
    Random random = course_random();
    Frame frames[40] = {0};
    for (int step = 0; step < 2000; step++) {
        PageNumber page = 1 + (PageNumber)random_below(&random, COUNT_OF(frames) - 1);
        if (frames[page].page == NO_PAGE) {
            frames[page].page = page;
            page_table_insert(pool, &frames[page]);
        } else {
            page_table_remove(pool, &frames[page]);
            frames[page].page = NO_PAGE;
        }
        for (PageNumber other = 1; other < COUNT_OF(frames); other++) {
            const Frame *expected = frames[other].page == NO_PAGE ? NULL : &frames[other];
            EXPECT(page_table_find(pool, other) == expected,
                   "after %s page %u, looking for page %u: expected %s, got something else",
                   frames[page].page == NO_PAGE ? "removing" : "inserting", page, other,
                   expected == NULL ? "NULL" : "its frame");
        }
    }
    scratch_close(pool);
}

static void expect_ring(const Frame *marker, const char *pages)
{
    const Frame *frame = marker;
    for (const char *page = pages; *page != '\0'; page++) {
        EXPECT(frame->newer != NULL && frame->newer->older == frame,
               "in the ring %s, `older` and `newer` do not agree", pages);
        frame = frame->newer;
        course_expect_equal(*page - '0', frame->page, "the next frame of the ring %s", pages);
    }
    EXPECT(frame->newer == marker && marker->older == frame, "the ring %s does not close", pages);
}

static void lru_ring(void)
{
    Frame frames[] = {{.page = 0}, {.page = 1}, {.page = 2}, {.page = 3}};
    Frame *marker = &frames[0];
    marker->older = marker->newer = marker;
    lru_insert_after(marker, &frames[1]);
    expect_ring(marker, "1");
    lru_insert_after(marker->older, &frames[2]);
    lru_insert_after(marker, &frames[3]);
    expect_ring(marker, "312");
    lru_remove(&frames[1]);
    expect_ring(marker, "32");
    lru_remove(&frames[2]);
    lru_remove(&frames[3]);
    expect_ring(marker, "");
}

static void hit_and_miss(void)
{
    model_run_random(MODEL_PAGES, 300, 1U << PIN | 1U << UNPIN);
}

static void lru_eviction(void)
{
    model_run_random(5, 1500, 1U << PIN | 1U << UNPIN);
}

static void all_pinned(void)
{
    Step steps[] = {{PIN, 1}, {PIN, 2},   {PIN, 3}, {PIN, 1}, {UNPIN, 1},
                    {PIN, 3}, {UNPIN, 2}, {PIN, 3}, {PIN, 2}};
    model_run(2, steps, COUNT_OF(steps));
}

static int fail_reads(MemoryDisk *disk, DiskCall call, const char *name)
{
    (void)disk;
    (void)name;
    return call == DISK_READ ? EIO : DISK_PROCEED;
}

static void failed_read(void)
{
    Error error;
    Frame *frame;
    BufferPool *pool = model_open_pool(1);
    EXPECT(buffer_pin(pool, NO_PAGE, &frame, &error) == STATUS_ERROR &&
               error_is(&error, SQLSTATE_DATA_CORRUPTED),
           "pinning page 0: expected error XX001");

    scratch_disk(pool)->hook = fail_reads;
    EXPECT(buffer_pin(pool, 1, &frame, &error) == STATUS_ERROR &&
               error_is(&error, SQLSTATE_IO_ERROR),
           "pinning a page that cannot be read: expected the disk's error");
    course_expect_equal(0, pool->counters.pins, "pins after a failed read");

    scratch_disk(pool)->hook = NULL;
    EXPECT_OK(buffer_pin(pool, 1, &frame, &error));
    course_expect_equal(1, load_u32(frame->data + MODEL_VALUE_OFFSET), "the value in page 1");
    buffer_unpin(pool, frame);
    scratch_close(pool);
}

static void write_back(void)
{
    model_run_random(4, 1500, 1U << PIN | 1U << UNPIN | 1U << CHANGE);
}

static void failed_write(void)
{
    Error error;
    Frame *frame;
    BufferPool *pool = model_open_pool(1);
    EXPECT_OK(buffer_pin(pool, 1, &frame, &error));
    store_u32(frame->data + MODEL_VALUE_OFFSET, 77);
    buffer_mark_dirty(pool, frame);
    buffer_unpin(pool, frame);

    pool->pager->read_only = true;
    EXPECT(buffer_pin(pool, 2, &frame, &error) == STATUS_ERROR,
           "evicting a page that cannot be written: expected an error");
    pool->pager->read_only = false;
    for (PageNumber page = 2; page >= 1; page--) {
        EXPECT_OK(buffer_pin(pool, page, &frame, &error));
        course_expect_equal(page == 1 ? 77 : 2, load_u32(frame->data + MODEL_VALUE_OFFSET),
                            "after a failed write, the value in page %u", page);
        buffer_unpin(pool, frame);
    }
    scratch_close(pool);
}

static void allocate_and_free(void)
{
    model_run_random(4, 1500, 1U << PIN | 1U << UNPIN | 1U << CHANGE | 1U << ALLOCATE | 1U << FREE);
}

static void flush(void)
{
    model_run_random(6, 1000, 1U << PIN | 1U << UNPIN | 1U << CHANGE | 1U << FLUSH | 1U << COMMIT);
}

static void rollback(void)
{
    Step steps[] = {{CHANGE, 1},   {FLUSH, 0}, {CHANGE, 2}, {PIN, 3}, {UNPIN, 3},
                    {ROLLBACK, 0}, {PIN, 1},   {PIN, 2},    {PIN, 3}};
    model_run(4, steps, COUNT_OF(steps));
}

static void everything(void)
{
    for (uint32_t frames = 1; frames <= 16; frames *= 2) {
        model_run_random(frames, 3000, ~0U);
    }
}

int main(int argc, char **argv)
{
    static const CourseTest tests[] = {
        {"page_table", "pages are found, also where they share a bucket", page_table},
        {"lru_ring", "frames join and leave the ring", lru_ring},
        {"hit_and_miss", "the first pin reads a page and the next ones do not", hit_and_miss},
        {"lru_eviction", "the victim is the page that was unpinned longest ago", lru_eviction},
        {"all_pinned", "a pool with every frame pinned says so, and recovers", all_pinned},
        {"failed_read", "a read that fails leaves no pin and no page behind", failed_read},
        {"write_back", "an evicted page is written if, and only if, it is dirty", write_back},
        {"failed_write", "a page that cannot be written is not lost", failed_write},
        {"allocate_and_free", "new pages are zeroed, and freed ones reused", allocate_and_free},
        {"flush", "a flush writes each dirty page once, and keeps it", flush},
        {"rollback", "a rollback forgets changes, even those already written", rollback},
        {"everything", "all operations at random, in pools of 1 to 16 frames", everything},
    };
    return course_main(argc, argv, tests, COUNT_OF(tests));
}
