/*
 * Listening to the engine. Nothing here pins a page, so a traced run does just what it would have.
 *
 * A page can change only while it is pinned, or in a rollback. So a snapshot need only look at the
 * pages that the pool has mentioned since the last one, and at those still pinned. Snapshots are
 * taken at the trees' own events, when the pages make sense, and not at each pin.
 */
#include <stdlib.h>

#include "buffer/inspect.h"
#include "common/memory.h"
#include "common/utf8.h"
#include "executor/database.h"
#include "tools/inspect/output.h"
#include "tools/inspect/replay/trace.h"

enum {
    SQL_SHOWN_BYTES = 2000
};

/* Makes trace->pages cover every page of the file. */
static Status track_pages(Trace *trace, Error *error)
{
    size_t needed = buffer_page_count(trace->pool);
    if (needed > trace->page_count) {
        PageState *pages =
            memory_reserve(trace->pages, &trace->page_capacity, needed, sizeof *pages);
        if (pages == NULL) {
            return error_out_of_memory(error);
        }
        memset(pages + trace->page_count, 0, (needed - trace->page_count) * sizeof *pages);
        trace->pages = pages;
        trace->page_count = needed;
    }
    return STATUS_OK;
}

/* Adds a copy of the page to the step, if it is an index's and has changed. */
static Status copy_page(Trace *trace, Step *step, PageNumber number, Error *error)
{
    uint8_t bytes[PAGE_BYTES];
    Error unreadable;
    if (number == NO_PAGE || number >= buffer_page_count(trace->pool) ||
        buffer_peek(trace->pool, number, bytes, &unreadable) != STATUS_OK ||
        index_method_by_page_kind(page_kind(bytes)) == NULL) {
        return STATUS_OK;
    }
    PageState *state = &trace->pages[number];
    if (state->recorded != NULL && memcmp(state->recorded->bytes, bytes, PAGE_USABLE_BYTES) == 0) {
        return STATUS_OK;
    }
    if (trace->arena.total > TRACE_MAX_BYTES) {
        return STATUS_DONE;
    }
    PageCopy *copy = arena_allocate(&trace->arena, sizeof *copy);
    if (copy == NULL) {
        return error_out_of_memory(error);
    }
    copy->next = step->copies;
    copy->number = number;
    memcpy(copy->bytes, bytes, PAGE_BYTES);
    step->copies = copy;
    state->recorded = copy;
    return STATUS_OK;
}

static Status take_snapshot(Trace *trace, Step *step, Error *error)
{
    for (const Step *since = trace->last_snapshot->next; since != NULL; since = since->next) {
        TRY(copy_page(trace, step, since->event.page, error));
    }
    TRY(copy_page(trace, step, step->event.page, error));
    for (uint32_t i = 0; i < step->frame_count; i++) {
        if (step->frames[i].pins > 0) {
            TRY(copy_page(trace, step, step->frames[i].page, error));
        }
    }
    bool rolled_back = step->kind == STEP_EVENT && step->event.kind == EVENT_ROLLBACK;
    for (PageNumber page = 0; rolled_back && page < trace->page_count; page++) {
        if (trace->pages[page].recorded != NULL) {
            TRY(copy_page(trace, step, page, error));
        }
    }
    trace->last_snapshot = step;
    return STATUS_OK;
}

static Status copy_existing_trees(Trace *trace, Step *step, Error *error)
{
    for (PageNumber page = 1; page < trace->survey.page_count; page++) {
        const SurveyEntry *owner = survey_owner(&trace->survey, page);
        if (owner != NULL && owner->index != NULL &&
            (owner->census.pages <= TRACE_WHOLE_TREE_PAGES || page == owner->index->index.root)) {
            TRY(copy_page(trace, step, page, error));
        }
    }
    return STATUS_OK;
}

/* The frames come oldest first, and only the last are wanted: they go round a ring. */
typedef struct FrameRing {
    FrameState frames[TRACE_FRAMES_SHOWN];
    uint32_t count;
} FrameRing;

static void add_frame(void *context, const Frame *frame)
{
    FrameRing *ring = context;
    ring->frames[ring->count++ % TRACE_FRAMES_SHOWN] =
        (FrameState){frame->page, frame->pins, frame->dirty};
}

static void copy_frames(const BufferPool *pool, Step *step)
{
    FrameRing ring = {0};
    buffer_each_frame(pool, add_frame, &ring);
    step->frames_in_use = ring.count;
    step->frame_count = ring.count < TRACE_FRAMES_SHOWN ? ring.count : TRACE_FRAMES_SHOWN;
    for (uint32_t i = 0; i < step->frame_count; i++) {
        step->frames[i] = ring.frames[(ring.count - step->frame_count + i) % TRACE_FRAMES_SHOWN];
    }
}

/* STATUS_DONE if the recording is full. A step joins the statement only once it is whole. */
static Status add_step(Trace *trace, StepKind kind, const Event *event, Error *error)
{
    if (trace->step_count == TRACE_MAX_STEPS) {
        return STATUS_DONE;
    }
    TRY(track_pages(trace, error));
    Step *step = arena_allocate(&trace->statement_arena, sizeof *step);
    const uint8_t *key = event->key.length == 0 ? NULL
                                                : arena_copy(&trace->statement_arena,
                                                             event->key.data, event->key.length);
    if (step == NULL || (event->key.length > 0 && key == NULL)) {
        return error_out_of_memory(error);
    }
    *step = (Step){.kind = kind, .event = *event, .counters = trace->pool->counters};
    step->event.key.data = key;
    copy_frames(trace->pool, step);

    if (kind == STEP_BEGIN) {
        TRY(trace->step_count == 0 ? copy_existing_trees(trace, step, error) : STATUS_OK);
        trace->last_snapshot = trace->first_step = step;
    } else {
        if (kind == STEP_END || event->root != NO_PAGE || event->kind == EVENT_COMMIT ||
            event->kind == EVENT_ROLLBACK) {
            TRY(take_snapshot(trace, step, error));
        }
        trace->last_step->next = step;
    }
    trace->last_step = step;
    trace->step_count++;
    return STATUS_OK;
}

/* A recording that is full or has failed stops, and lets the statements run on. */
static void stop_unless_ok(Trace *trace, Status status, const Error *error)
{
    if (status == STATUS_ERROR && !trace->has_failed) {
        trace->has_failed = true;
        trace->failure = *error;
    }
    if (status != STATUS_OK) {
        trace->is_cut = true;
        trace->pool->observer = (Observer){0};
    }
}

static void notify(void *context, const Event *event)
{
    Trace *trace = context;
    Error error;
    if (event->kind == EVENT_ALLOCATE || event->kind == EVENT_FREE ||
        event->kind == EVENT_ROLLBACK) {
        trace->survey_is_stale = true;
    }
    stop_unless_ok(trace, add_step(trace, STEP_EVENT, event, &error), &error);
}

static Status update_survey(Trace *trace, Error *error)
{
    Catalog *catalog;
    TRY(database_catalog(trace->database, &catalog, error));
    if (trace->survey_is_stale || trace->surveyed_version != catalog_version(catalog)) {
        survey_free(&trace->survey);
        TRY(survey_take(&trace->survey, trace->pool, catalog, error));
        trace->surveyed_version = catalog_version(catalog);
        trace->survey_is_stale = false;
    }
    return STATUS_OK;
}

static Status list_trees(Trace *trace, Forest *forest, Error *error)
{
    *forest = (Forest){0};
    TRY(update_survey(trace, error));
    Arena *arena = &trace->statement_arena;
    for (int i = 0; i < trace->survey.entry_count; i++) {
        const SurveyEntry *entry = &trace->survey.entries[i];
        if (entry->index == NULL) {
            continue;
        }
        TracedTree tree = {.oid = entry->index->oid, .index = entry->index->index};
        tree.index.name = arena_copy(arena, entry->name, strlen(entry->name));
        tree.table = arena_copy(arena, entry->table->name, strlen(entry->table->name));
        TracedTree *trees =
            arena_grow_array(arena, forest->trees, (size_t)forest->count, sizeof tree);
        if (tree.index.name == NULL || tree.table == NULL || trees == NULL) {
            return error_out_of_memory(error);
        }
        trees[forest->count++] = tree;
        forest->trees = trees;
    }
    return STATUS_OK;
}

static Status begin_statement(Trace *trace, const char *sql, size_t length, Error *error)
{
    size_t shown = utf8_clip(sql, length, SQL_SHOWN_BYTES);
    char *copy = arena_allocate(&trace->statement_arena, shown + sizeof "...");
    if (copy == NULL) {
        return error_out_of_memory(error);
    }
    snprintf(copy, shown + sizeof "...", "%.*s%s", (int)shown, sql, shown < length ? "..." : "");
    trace->sql = copy;
    TRY(list_trees(trace, &trace->trees_before, error));
    TRY(add_step(trace, STEP_BEGIN, &(Event){0}, error));
    trace->pool->observer = (Observer){notify, trace};
    return STATUS_OK;
}

void trace_begin_statement(Trace *trace, const char *sql, size_t length)
{
    if (trace != NULL && !trace->is_cut && trace->first_step == NULL) {
        Error error;
        stop_unless_ok(trace, begin_statement(trace, sql, length, &error), &error);
    }
}

void trace_end_statement(Trace *trace, const char *outcome, bool failed)
{
    if (trace == NULL || trace->first_step == NULL) {
        return;
    }
    /* After a rollback this reads the catalog again, which the recording should show. */
    Error error;
    stop_unless_ok(trace, list_trees(trace, &trace->trees_after, &error), &error);
    trace->pool->observer = (Observer){0};
    if (!trace->is_cut) {
        stop_unless_ok(trace, add_step(trace, STEP_END, &(Event){0}, &error), &error);
    }
    stop_unless_ok(trace, trace_write_statement(trace, outcome, failed, &error), &error);
    trace->first_step = NULL;
    arena_reset(&trace->statement_arena);
}

static void free_trace(Trace *trace)
{
    survey_free(&trace->survey);
    arena_free(&trace->statement_arena);
    arena_free(&trace->arena);
    free(trace->pages);
    free(trace);
}

Status trace_open(pagoda *database, const char *path, Trace **opened, Error *error)
{
    Trace *trace = calloc(1, sizeof *trace);
    if (trace == NULL) {
        return error_out_of_memory(error);
    }
    trace->database = database;
    trace->pool = database_pool(database);
    trace->first_counters = trace->pool->counters;
    trace->survey_is_stale = true;
    trace->path = arena_copy(&trace->arena, path, strlen(path));
    Status status = trace->path != NULL ? output_create(trace->pool, path, &trace->out, error)
                                        : error_out_of_memory(error);
    if (status != STATUS_OK) {
        free_trace(trace);
        return status;
    }
    trace_write_opening(trace);
    *opened = trace;
    return STATUS_OK;
}

bool trace_is_cut(const Trace *trace)
{
    return trace != NULL && trace->is_cut;
}

Status trace_close(Trace *trace, Error *error)
{
    if (trace == NULL) {
        return STATUS_OK;
    }
    trace->pool->observer = (Observer){0};
    trace_write_closing(trace);
    Status status = output_close(trace->out, trace->path, error);
    if (trace->has_failed) {
        *error = trace->failure;
        error_detail(error, "The replay stops where this happened.");
        status = STATUS_ERROR;
    }
    free_trace(trace);
    return status;
}
