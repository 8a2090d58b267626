/*
 * The recorder behind --trace. It works a statement at a time, in two stages.
 *
 * While the statement runs, record.c keeps each event with the pool's frames and raw copies of the
 * index pages that changed. When it has ended, write.c decodes those copies and appends the steps
 * to the web page as JSON. The wait is for CREATE INDEX: until that ends, the catalog cannot say
 * what the new tree's keys are.
 *
 * recording.js gives the shape of the JSON.
 */
#ifndef TOOLS_INSPECT_REPLAY_TRACE_H
#define TOOLS_INSPECT_REPLAY_TRACE_H

#include "tools/inspect/shell_commands.h"
#include "tools/inspect/survey.h"

enum {
    TRACE_MAX_STEPS = 20000,
    TRACE_MAX_MEBIBYTES = 32, /* of page copies in memory, and again of JSON */
    TRACE_MAX_BYTES = TRACE_MAX_MEBIBYTES * 1024 * 1024,
    TRACE_FRAMES_SHOWN = 20,
    /* A larger index that exists already is recorded only where the statements touch it. */
    TRACE_WHOLE_TREE_PAGES = 256,
};

typedef enum StepKind {
    STEP_BEGIN,
    STEP_EVENT,
    STEP_END,
} StepKind;

typedef struct FrameState {
    PageNumber page;
    uint32_t pins;
    uint32_t dirty; /* not a bool, so that there is no padding and memcmp can compare two */
} FrameState;

typedef struct PageCopy {
    struct PageCopy *next; /* of the same step */
    PageNumber number;
    uint8_t bytes[PAGE_BYTES];
} PageCopy;

typedef struct Step {
    struct Step *next;
    StepKind kind;
    Event event;
    BufferCounters counters;
    uint32_t frames_in_use;
    uint32_t frame_count;
    FrameState frames[TRACE_FRAMES_SHOWN]; /* the end of the LRU order */
    PageCopy *copies;
} Step;

/* What the trace knows of one page. */
typedef struct PageState {
    const PageCopy *recorded; /* its latest copy */

    /* write.c's own. */
    const PageCopy *current; /* its copy as of the step being written */
    const PageCopy *written; /* the copy that the web page has, */
    uint32_t written_for;    /* decoded for the index with this oid */
    int child_count;
    const PageNumber *children;
    uint64_t last_visit;
} PageState;

/* An index, copied out of the catalog so that it outlasts a DROP. */
typedef struct TracedTree {
    uint32_t oid;
    Index index;
    const char *table;
} TracedTree;

typedef struct Forest {
    int count;
    TracedTree *trees;
} Forest;

struct Trace {
    pagoda *database;
    BufferPool *pool;
    FILE *out;
    const char *path;
    BufferCounters first_counters;
    bool is_cut;
    bool has_failed;
    Error failure;

    Arena arena; /* page copies, and all else that lasts as long as the trace */
    PageState *pages;
    size_t page_count;
    size_t page_capacity;
    Survey survey;
    uint64_t surveyed_version; /* of the catalog */
    bool survey_is_stale;
    uint32_t step_count;
    uint32_t statement_count;
    uint64_t visit; /* counts write.c's walks */

    /* The statement that is running. */
    Arena statement_arena;
    const char *sql;
    Forest trees_before;
    Forest trees_after;
    Step *first_step;
    Step *last_step;
    const Step *last_snapshot; /* the last step that looked for changed pages */
};

/* Appends the statement that has just ended. STATUS_DONE if the page has grown too large. */
Status trace_write_statement(Trace *trace, const char *outcome, bool failed, Error *error);

/* What goes before the first statement and after the last. */
void trace_write_opening(const Trace *trace);
void trace_write_closing(const Trace *trace);

/* The web page, before and after the recording. embed.sh makes these. */
extern const unsigned char replay_page_head[];
extern const unsigned char replay_page_tail[];

#endif
