/*
 * Writing a recorded statement into the web page, as JSON. A step carries only the nodes that have
 * changed since the step before, and the frames only if they have.
 */
#include <float.h>
#include <inttypes.h>
#include <math.h>

#include "tools/inspect/escape.h"
#include "tools/inspect/replay/trace.h"
#include "tools/inspect/tree.h"

static const char *const event_names[] = {
    [EVENT_HIT] = "hit",           [EVENT_MISS] = "miss",         [EVENT_UNPIN] = "unpin",
    [EVENT_EVICT] = "evict",       [EVENT_WRITE] = "write",       [EVENT_ALLOCATE] = "allocate",
    [EVENT_FREE] = "free",         [EVENT_COMMIT] = "commit",     [EVENT_ROLLBACK] = "rollback",
    [EVENT_DESCEND] = "descend",   [EVENT_INSERT] = "insert",     [EVENT_DELETE] = "delete",
    [EVENT_REPLACE] = "replace",   [EVENT_SPLIT] = "split",       [EVENT_NEW_ROOT] = "new root",
    [EVENT_SHRINK] = "shrink",     [EVENT_BORROW] = "borrow",     [EVENT_MERGE] = "merge",
    [EVENT_SCAN] = "scan",         [EVENT_WINDOW] = "window",     [EVENT_NEAREST] = "nearest",
    [EVENT_PRUNE] = "prune",       [EVENT_VISIT] = "visit",       [EVENT_YIELD] = "yield",
    [EVENT_CONDENSE] = "condense", [EVENT_REINSERT] = "reinsert",
};

/* The writing of one step's list of nodes. */
typedef struct NodeList {
    Trace *trace;
    int count;
    Error *error;
} NodeList;

/* JSON has no infinity, but a number too large for a double is read as one. */
static void write_number(FILE *out, const char *before, double number)
{
    if (isfinite(number)) {
        fprintf(out, "%s%.*g", before, DBL_DIG, number);
    } else {
        fprintf(out, "%s%s", before, number < 0 ? "-1e999" : "1e999");
    }
}

static void write_key(FILE *out, const KeyView *key)
{
    fputs("{\"text\":", out);
    escape_json(out, key->text);
    if (key->dimensions == 2) {
        write_number(out, ",\"box\":[", key->low[0]);
        write_number(out, ",", key->low[1]);
        write_number(out, ",", key->high[0]);
        write_number(out, ",", key->high[1]);
        fputs("]", out);
    }
    fputs("}", out);
}

static void write_node(NodeList *list, PageNumber page, const NodeView *view)
{
    FILE *out = list->trace->out;
    fprintf(out, "%s{\"page\":%u,\"leaf\":%s,\"next\":%u,\"keys\":[",
            list->count++ == 0 ? ",\"nodes\":[" : ",", page, view->is_leaf ? "true" : "false",
            view->right_sibling);
    for (int i = 0; i < view->key_count; i++) {
        fputs(i > 0 ? "," : "", out);
        write_key(out, &view->keys[i]);
    }
    fputs("],\"children\":[", out);
    for (int i = 0; i < view->child_count; i++) {
        fprintf(out, "%s%u", i > 0 ? "," : "", view->children[i]);
    }
    fputs("]}", out);
}

/* A page that makes no sense to this index is passed over: it keeps the look that it had. */
static Status update_node(NodeList *list, const TracedTree *tree, PageState *state)
{
    const Index *index = &tree->index;
    const PageCopy *copy = state->current;
    Arena scratch = {0};
    NodeView view = {0};
    Error reason;
    Status status = STATUS_OK;
    if (index->method->describe_node(index, copy->number, copy->bytes, &scratch, &view, &reason) ==
        STATUS_OK) {
        write_node(list, copy->number, &view);
        state->written = copy;
        state->written_for = tree->oid;
        state->child_count = 0;
        if (view.child_count > 0) {
            state->children = arena_copy(&list->trace->arena, view.children,
                                         (size_t)view.child_count * sizeof *view.children);
            state->child_count = state->children != NULL ? view.child_count : 0;
            status = state->children != NULL ? STATUS_OK : error_out_of_memory(list->error);
        }
    }
    arena_free(&scratch);
    return status;
}

/* Brings the web page up to date with this page and the recorded pages under it. */
static Status update_subtree(NodeList *list, const TracedTree *tree, PageNumber page, int level)
{
    Trace *trace = list->trace;
    if (page >= trace->page_count || level == TREE_MAX_LEVELS) {
        return STATUS_OK;
    }
    PageState *state = &trace->pages[page];
    if (state->current == NULL || state->last_visit == trace->visit) {
        return STATUS_OK;
    }
    state->last_visit = trace->visit;
    if (state->written != state->current || state->written_for != tree->oid) {
        TRY(update_node(list, tree, state));
    }
    for (int i = 0; i < state->child_count; i++) {
        TRY(update_subtree(list, tree, state->children[i], level + 1));
    }
    return STATUS_OK;
}

/* NULL for a tree that was neither there before the statement nor after: a build that failed. */
static const TracedTree *find_tree(const Trace *trace, PageNumber root)
{
    const Forest *forests[] = {&trace->trees_after, &trace->trees_before};
    for (size_t i = 0; i < COUNT_OF(forests); i++) {
        for (int j = 0; j < forests[i]->count; j++) {
            if (forests[i]->trees[j].index.root == root) {
                return &forests[i]->trees[j];
            }
        }
    }
    return NULL;
}

static const Forest *forest_of(const Trace *trace, const Step *step)
{
    return step->kind == STEP_BEGIN ? &trace->trees_before : &trace->trees_after;
}

static Status update_trees(NodeList *list, const Step *step)
{
    const Event *event = &step->event;
    const TracedTree *tree = find_tree(list->trace, event->root);
    if (tree != NULL) {
        /* Halfway through a change, the event's own pages may not hang from the root. */
        TRY(update_subtree(list, tree, event->root, 0));
        TRY(update_subtree(list, tree, event->page, 0));
        return update_subtree(list, tree, event->other, 0);
    }
    if (step->kind != STEP_EVENT || event->kind == EVENT_COMMIT || event->kind == EVENT_ROLLBACK) {
        const Forest *forest = forest_of(list->trace, step);
        for (int i = 0; i < forest->count; i++) {
            TRY(update_subtree(list, &forest->trees[i], forest->trees[i].index.root, 0));
        }
    }
    return STATUS_OK;
}

static Status write_nodes(Trace *trace, const Step *step, Error *error)
{
    for (const PageCopy *copy = step->copies; copy != NULL; copy = copy->next) {
        trace->pages[copy->number].current = copy;
    }
    trace->visit++;
    NodeList list = {.trace = trace, .error = error};
    Status status = update_trees(&list, step);
    fputs(list.count > 0 ? "]" : "", trace->out);
    return status;
}

static void write_event(Trace *trace, const Event *event)
{
    FILE *out = trace->out;
    fprintf(out, "\"%s\",\"page\":%u", event_names[event->kind], event->page);
    if (event->root == NO_PAGE) {
        return;
    }
    fprintf(out, ",\"root\":%u,\"other\":%u,\"parent\":%u", event->root, event->other,
            event->parent);
    write_number(out, ",\"distance\":", event->distance);
    const TracedTree *tree = find_tree(trace, event->root);
    KeyView key = {0};
    Error reason;
    if (tree != NULL && event->key.length > 0 &&
        tree->index.method->describe_key(&tree->index, event->key, &trace->statement_arena, &key,
                                         &reason) == STATUS_OK) {
        fputs(",\"key\":", out);
        write_key(out, &key);
    }
}

static void write_forest(FILE *out, const char *name, const Forest *forest)
{
    fprintf(out, ",\"%s\":[", name);
    for (int i = 0; i < forest->count; i++) {
        const Index *index = &forest->trees[i].index;
        fprintf(out, "%s{\"root\":%u,\"method\":\"%s\",\"ordered\":%s,\"name\":", i > 0 ? "," : "",
                index->root, index->method->name, index->method->is_ordered ? "true" : "false");
        escape_json(out, index->name);
        fputs(",\"table\":", out);
        escape_json(out, forest->trees[i].table);
        fputs("}", out);
    }
    fputs("]", out);
}

static void write_pool(const Trace *trace, const Step *step, const Step *previous)
{
    FILE *out = trace->out;
    const BufferCounters *first = &trace->first_counters;
    fprintf(out, ",\"counts\":[%" PRIu64 ",%" PRIu64 ",%" PRIu64 "],\"inUse\":%u",
            step->counters.hits - first->hits, step->counters.reads - first->reads,
            step->counters.writes - first->writes, step->frames_in_use);
    if (previous != NULL && memcmp(step->frames, previous->frames, sizeof step->frames) == 0) {
        return;
    }
    fputs(",\"frames\":[", out);
    for (uint32_t i = 0; i < step->frame_count; i++) {
        const FrameState *frame = &step->frames[i];
        fprintf(out, "%s[%u,%u,%u]", i > 0 ? "," : "", frame->page, frame->pins, frame->dirty);
    }
    fputs("]", out);
}

static Status write_step(Trace *trace, const Step *step, const Step *previous, Error *error)
{
    FILE *out = trace->out;
    fputs(previous != NULL ? ",\n{\"event\":" : "\n{\"event\":", out);
    if (step->kind == STEP_EVENT) {
        write_event(trace, &step->event);
    } else {
        fputs(step->kind == STEP_BEGIN ? "\"begin\",\"page\":0" : "\"end\",\"page\":0", out);
    }
    write_pool(trace, step, previous);
    Status status = write_nodes(trace, step, error);
    fputs("}", out);
    return status;
}

/* The owner of each page that was in a frame shown during the statement. */
static void write_owners(Trace *trace)
{
    const char *separator = "";
    fputs(",\"owners\":{", trace->out);
    trace->visit++;
    for (const Step *step = trace->first_step; step != NULL; step = step->next) {
        for (uint32_t i = 0; i < step->frame_count; i++) {
            PageNumber page = step->frames[i].page;
            const SurveyEntry *owner = survey_owner(&trace->survey, page);
            if (owner == NULL || page >= trace->page_count ||
                trace->pages[page].last_visit == trace->visit) {
                continue;
            }
            trace->pages[page].last_visit = trace->visit;
            fprintf(trace->out, "%s\"%u\":", separator, page);
            escape_json(trace->out, owner->name);
            separator = ",";
        }
    }
    fputs("}", trace->out);
}

Status trace_write_statement(Trace *trace, const char *outcome, bool failed, Error *error)
{
    FILE *out = trace->out;
    fputs(trace->statement_count++ > 0 ? ",\n{\"sql\":" : "\n{\"sql\":", out);
    escape_json(out, trace->sql);
    fprintf(out, ",\"failed\":%s,\"outcome\":", failed ? "true" : "false");
    escape_json(out, outcome != NULL ? outcome : "");
    write_forest(out, "treesBefore", &trace->trees_before);
    write_forest(out, "treesAfter", &trace->trees_after);
    write_owners(trace);
    fputs(",\"steps\":[", out);
    Status status = STATUS_OK;
    const Step *previous = NULL;
    for (const Step *step = trace->first_step; status == STATUS_OK && step != NULL;
         previous = step, step = step->next) {
        status = write_step(trace, step, previous, error);
        if (status == STATUS_OK && ftell(out) > TRACE_MAX_BYTES) {
            status = STATUS_DONE;
        }
    }
    fputs("]}", out);
    return status;
}

void trace_write_opening(const Trace *trace)
{
    fputs((const char *)replay_page_head, trace->out);
    fprintf(trace->out, "{\"poolFrames\":%u,\"statements\":[", trace->pool->frame_count);
}

void trace_write_closing(const Trace *trace)
{
    fprintf(trace->out, "],\n\"cut\":%s,\"maxSteps\":%d,\"maxMebibytes\":%d}\n",
            trace->is_cut ? "true" : "false", TRACE_MAX_STEPS, TRACE_MAX_MEBIBYTES);
    fputs((const char *)replay_page_tail, trace->out);
}
