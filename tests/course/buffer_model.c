/*
 * The model of the buffer pool. After every step the two must agree on which pages are in the
 * pool, what they hold, their pins, their dirty flags and all the counters.
 */
#include "tests/course/buffer_model.h"

#include "buffer/frames.h"
#include "storage/pager.h"
#include "tests/support/allocation.h"

enum {
    MOST_PAGES = 2 * MODEL_PAGES
};

typedef struct ModelPage {
    bool exists;
    bool existed; /* at the last commit */
    bool changed; /* since the last commit */
    uint32_t value;
    uint32_t committed_value;
    bool in_pool;
    bool dirty;
    uint32_t pins;
    uint32_t last_unpinned;
} ModelPage;

typedef struct Model {
    BufferPool *pool;
    ModelPage pages[MOST_PAGES + 1];
    BufferCounters counters;
    uint32_t clock;
} Model;

static void draw_pool(const void *subject, FILE *out)
{
    const BufferPool *pool = subject;
    fprintf(out, "the pool, with %u of %u frames in use:\n", pool->frames_used, pool->frame_count);
    for (uint32_t i = 0; i < pool->frames_used; i++) {
        const Frame *frame = &pool->frames[i];
        fprintf(out, "  frame %u: page %u, %u pins%s\n", i, frame->page, frame->pins,
                frame->dirty ? ", dirty" : "");
    }
    fputs("  the ring, next victim first:", out);
    const Frame *frame = pool->unpinned.newer;
    for (uint32_t i = 0; i <= pool->frame_count && frame != NULL && frame != &pool->unpinned; i++) {
        fprintf(out, " %u", frame->page);
        frame = frame->newer;
    }
    fputs(frame == &pool->unpinned ? "\n" : " ... and it does not close\n", out);
}

BufferPool *model_open_pool(uint32_t frames)
{
    Error error;
    BufferPool *pool = scratch_open(frames);
    for (int i = 0; i < MODEL_PAGES; i++) {
        PageNumber page;
        uint8_t bytes[PAGE_BYTES] = {0};
        EXPECT_OK(pager_allocate(pool->pager, &page, &error));
        store_u32(bytes + MODEL_VALUE_OFFSET, page);
        EXPECT_OK(pager_write(pool->pager, page, bytes, &error));
    }
    EXPECT_OK(pager_commit(pool->pager, &error));
    course_on_failure(draw_pool, pool);
    return pool;
}

static void expect_write(Model *model, ModelPage *page)
{
    model->counters.writes += page->dirty;
    page->dirty = false;
}

/* Makes room for one more page in the model; false if every frame is pinned. */
static bool expect_room(Model *model)
{
    uint32_t held = 0;
    ModelPage *victim = NULL;
    for (ModelPage *page = model->pages; page <= &model->pages[MOST_PAGES]; page++) {
        held += page->in_pool;
        if (page->in_pool && page->pins == 0 &&
            (victim == NULL || page->last_unpinned < victim->last_unpinned)) {
            victim = page;
        }
    }
    if (held == model->pool->frame_count && victim != NULL) {
        expect_write(model, victim);
        victim->in_pool = false;
        model->counters.evictions++;
        held--;
    }
    return held < model->pool->frame_count;
}

static void expect_all_pinned(Status status, const Error *error)
{
    EXPECT(status == STATUS_ERROR && error_is(error, SQLSTATE_INSUFFICIENT_RESOURCES),
           "every frame is pinned: expected error 53000, got %s",
           status == STATUS_ERROR ? error->message : "success");
}

static void expect_pinned(Model *model, PageNumber number, Frame *frame)
{
    ModelPage *page = &model->pages[number];
    EXPECT(frame == page_table_find(model->pool, number),
           "the frame returned for page %u is not the one in the page table", number);
    EXPECT(page->in_pool || !frame->verified, "page %u is new to its frame, but `verified` is set",
           number);
    frame->verified = true;
    page->in_pool = true;
    page->pins++;
    if (++model->counters.pins > model->counters.most_pins) {
        model->counters.most_pins = model->counters.pins;
    }
}

static Frame *pin(Model *model, PageNumber number)
{
    Error error;
    Frame *frame = NULL;
    bool is_hit = model->pages[number].in_pool;
    if (!is_hit && !expect_room(model)) {
        expect_all_pinned(buffer_pin(model->pool, number, &frame, &error), &error);
        return NULL;
    }
    EXPECT_OK(buffer_pin(model->pool, number, &frame, &error));
    model->counters.hits += is_hit;
    model->counters.reads += !is_hit;
    expect_pinned(model, number, frame);
    return frame;
}

static void unpin(Model *model, PageNumber number)
{
    buffer_unpin(model->pool, page_table_find(model->pool, number));
    model->pages[number].pins--;
    model->pages[number].last_unpinned = ++model->clock;
    model->counters.pins--;
}

static void write_and_unpin(Model *model, Frame *frame)
{
    ModelPage *page = &model->pages[frame->page];
    page->value = 1000 + model->clock;
    page->dirty = page->changed = true;
    store_u32(frame->data + MODEL_VALUE_OFFSET, page->value);
    unpin(model, frame->page);
}

static void change(Model *model, PageNumber number)
{
    Frame *frame = pin(model, number);
    if (frame != NULL) {
        buffer_mark_dirty(model->pool, frame);
        write_and_unpin(model, frame);
    }
}

static void allocate(Model *model)
{
    Error error;
    Frame *frame = NULL;
    if (!expect_room(model)) {
        expect_all_pinned(buffer_allocate(model->pool, &frame, &error), &error);
        return;
    }
    EXPECT_OK(buffer_allocate(model->pool, &frame, &error));
    EXPECT(frame->page != NO_PAGE && frame->page <= MOST_PAGES && !model->pages[frame->page].exists,
           "expected a page that is free or next in the file, got page %u", frame->page);
    course_expect_equal(0, load_u32(frame->data + MODEL_VALUE_OFFSET), "the value in a new page");
    model->pages[frame->page].exists = true;
    expect_pinned(model, frame->page, frame);
    write_and_unpin(model, frame);
}

static void free_page(Model *model, PageNumber number)
{
    Error error;
    ModelPage *page = &model->pages[number];
    if (page->pins > 0) {
        EXPECT(buffer_free(model->pool, number, &error) == STATUS_ERROR,
               "freeing page %u, which is pinned: expected an error", number);
        return;
    }
    EXPECT_OK(buffer_free(model->pool, number, &error));
    page->exists = page->in_pool = page->dirty = false;
    page->changed = true;
}

static void flush_or_commit(Model *model, bool commit)
{
    Error error;
    EXPECT_OK(commit ? buffer_commit(model->pool, &error) : buffer_flush(model->pool, &error));
    for (ModelPage *page = model->pages; page <= &model->pages[MOST_PAGES]; page++) {
        expect_write(model, page);
        if (commit) {
            page->existed = page->exists;
            page->committed_value = page->value;
            page->changed = false;
        }
    }
}

static void unpin_all(Model *model)
{
    for (PageNumber number = 1; number <= MOST_PAGES; number++) {
        while (model->pages[number].pins > 0) {
            unpin(model, number);
        }
    }
}

static void roll_back(Model *model)
{
    unpin_all(model);
    buffer_rollback(model->pool);
    for (ModelPage *page = model->pages; page <= &model->pages[MOST_PAGES]; page++) {
        page->in_pool &= !page->changed;
        page->exists = page->existed;
        page->value = page->committed_value;
        page->dirty = page->changed = false;
    }
}

static void apply(Model *model, Step step)
{
    const ModelPage *page = &model->pages[step.page];
    if (step.action == PIN && page->exists) {
        pin(model, step.page);
    } else if (step.action == UNPIN && page->pins > 0) {
        unpin(model, step.page);
    } else if (step.action == CHANGE && page->exists) {
        change(model, step.page);
    } else if (step.action == ALLOCATE && !page->exists) {
        allocate(model);
    } else if (step.action == FREE && page->exists) {
        free_page(model, step.page);
    } else if (step.action == FLUSH || step.action == COMMIT) {
        flush_or_commit(model, step.action == COMMIT);
    } else if (step.action == ROLLBACK) {
        roll_back(model);
    }
}

static void compare(const Model *model)
{
    uint32_t dirty_count = 0;
    for (PageNumber number = 1; number <= MOST_PAGES; number++) {
        const ModelPage *page = &model->pages[number];
        const Frame *frame = page_table_find(model->pool, number);
        EXPECT(page->in_pool == (frame != NULL), "expected page %u to be %s the pool, but it is%s",
               number, page->in_pool ? "in" : "out of", page->in_pool ? " not" : " there");
        if (frame != NULL) {
            course_expect_equal(page->value, load_u32(frame->data + MODEL_VALUE_OFFSET),
                                "the value in page %u", number);
            course_expect_equal(page->pins, frame->pins, "the pins of page %u", number);
            course_expect_equal(page->dirty, frame->dirty, "the dirty flag of page %u", number);
            dirty_count += page->dirty;
        }
    }
    const BufferCounters *expected = &model->counters;
    const BufferCounters *actual = &model->pool->counters;
    course_expect_equal(dirty_count, model->pool->dirty_count, "frames in the dirty list");
    course_expect_equal(expected->hits, actual->hits, "counters.hits");
    course_expect_equal(expected->reads, actual->reads, "counters.reads");
    course_expect_equal(expected->writes, actual->writes, "counters.writes");
    course_expect_equal(expected->evictions, actual->evictions, "counters.evictions");
    course_expect_equal(expected->pins, actual->pins, "counters.pins");
    course_expect_equal(expected->most_pins, actual->most_pins, "counters.most_pins");
}

static void replay(const void *items, size_t count, const void *frames)
{
    Model model = {.pool = model_open_pool(*(const uint32_t *)frames)};
    for (PageNumber number = 1; number <= MODEL_PAGES; number++) {
        model.pages[number] = (ModelPage){
            .exists = true, .existed = true, .value = number, .committed_value = number};
    }
    for (size_t i = 0; i < count; i++) {
        apply(&model, ((const Step *)items)[i]);
        compare(&model);
    }
    unpin_all(&model);
    compare(&model);
    course_on_failure(NULL, NULL);
    scratch_close(model.pool);
}

static void print_step(const void *item, FILE *out)
{
    static const char *const names[] = {"pin",  "unpin", "change", "allocate",
                                        "free", "flush", "commit", "unpin all and roll back"};
    const Step *step = item;
    fputs(names[step->action], out);
    if (step->action <= CHANGE || step->action == FREE) {
        fprintf(out, " page %u", step->page);
    }
}

void model_run(uint32_t frames, Step *steps, size_t count)
{
    course_run_operations((Operations){steps, count, sizeof *steps, replay, print_step, &frames});
}

void model_run_random(uint32_t frames, size_t count, unsigned actions)
{
    static const Action odds[] = {PIN,    PIN,      UNPIN,    UNPIN, UNPIN, UNPIN,  CHANGE,  CHANGE,
                                  CHANGE, ALLOCATE, ALLOCATE, FREE,  FLUSH, COMMIT, ROLLBACK};
    Random random = course_random();
    Step *steps = test_reallocate(NULL, count * sizeof *steps);
    PageNumber pinned[MOST_PAGES];
    size_t pinned_count = 0;
    for (size_t i = 0; i < count;) {
        Step step = {odds[random_below(&random, COUNT_OF(odds))],
                     1 + (PageNumber)random_below(&random, MODEL_PAGES + 4)};
        if (step.action == PIN && pinned_count < COUNT_OF(pinned)) {
            pinned[pinned_count++] = step.page;
        } else if (step.action == UNPIN && pinned_count > 0) {
            size_t chosen = random_below(&random, pinned_count);
            step.page = pinned[chosen];
            pinned[chosen] = pinned[--pinned_count];
        }
        steps[i] = step;
        i += actions >> step.action & 1;
    }
    model_run(frames, steps, count);
    test_free(steps);
}
