/*
 * For tests of `check`: planting damage under a right checksum, and collecting what is found.
 */
#ifndef TESTS_SUPPORT_FINDINGS_H
#define TESTS_SUPPORT_FINDINGS_H

#include <stdio.h>

#include "access/checker.h"
#include "tests/support/unit.h"

enum {
    FINDINGS_TEXT_SIZE = 4096
};

/* A FindingHandler that adds the line "owner, page 7: problem" to a string of that size. */
static inline void findings_collect(void *text, const char *owner, PageNumber page,
                                    const char *problem)
{
    size_t length = strlen(text);
    snprintf((char *)text + length, FINDINGS_TEXT_SIZE - length, "%s, page %u: %s\n", owner, page,
             problem);
}

static inline void assert_contains(const char *text, const char *part)
{
    if (strstr(text, part) == NULL) {
        ck_abort_msg("expected \"%s\" in \"%s\"", part, text);
    }
}

/* Stores a little-endian number of `size` bytes, as if the page had come from disk like that. */
static inline void plant_number(BufferPool *pool, PageNumber page, size_t offset, size_t size,
                                uint32_t number)
{
    Error error;
    Frame *frame;
    ASSERT_OK(buffer_pin(pool, page, &frame, &error));
    for (size_t i = 0; i < size; i++) {
        frame->data[offset + i] = number >> (8 * i);
    }
    frame->verified = false;
    buffer_mark_dirty(pool, frame);
    buffer_unpin(pool, frame);
}

#endif
