/*
 * A model of the buffer pool, an array of pages with the time each was last unpinned, and steps
 * that are applied to it and to the real pool side by side.
 */
#ifndef TESTS_COURSE_BUFFER_MODEL_H
#define TESTS_COURSE_BUFFER_MODEL_H

#include "tests/course/course.h"

enum {
    MODEL_PAGES = 12, /* at the start; page N holds the value N */
    MODEL_VALUE_OFFSET = 8,
};

typedef enum Action {
    PIN,
    UNPIN,
    CHANGE, /* pin, write a new value, mark dirty, unpin */
    ALLOCATE,
    FREE,
    FLUSH,
    COMMIT,
    ROLLBACK,
} Action;

/* A step that makes no sense where it stands, such as unpinning what is not pinned, is skipped. */
typedef struct Step {
    Action action;
    PageNumber page;
} Step;

/* A cold pool over MODEL_PAGES pages, which were written without its help. */
BufferPool *model_open_pool(uint32_t frames);

void model_run(uint32_t frames, Step *steps, size_t count);

/* `actions` has a bit for each Action that may occur. */
void model_run_random(uint32_t frames, size_t count, unsigned actions);

#endif
