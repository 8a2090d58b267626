/*
 * What a structure's `check` function reports to.
 *
 * A check never stops at a fault: it reports the page and goes on with what it can reach. It
 * claims each page before it looks inside, which proves that no page has two owners and keeps a
 * cycle of pointers from becoming an endless loop.
 */
#ifndef ACCESS_CHECKER_H
#define ACCESS_CHECKER_H

#include "buffer/buffer.h"

/* `owner` is the Checker's owner at the time, and `problem` a lower-case line. */
typedef void (*FindingHandler)(void *context, const char *owner, PageNumber page,
                               const char *problem);

/* What the check of one heap or tree counted on its way. */
typedef struct Census {
    uint64_t pages;
    uint64_t entries;    /* rows, or index entries */
    uint64_t used_bytes; /* of pages * PAGE_USABLE_BYTES */
    int height;          /* of a tree: 1 for a lone leaf */
} Census;

typedef struct Checker {
    BufferPool *pool;
    const char *owner; /* the name of what is being checked; the caller sets it */
    uint64_t findings;
    FindingHandler handler;
    void *context;
    PageNumber page_count;
    uint8_t *claimed; /* a bit for each page */
} Checker;

/* The handler may be NULL, to count findings only. */
Status checker_init(Checker *checker, BufferPool *pool, FindingHandler handler, void *context,
                    Error *error);
void checker_free(Checker *checker);

void checker_report(Checker *checker, PageNumber page, const char *format, ...) PRINTF_LIKE(3, 4);

/* Makes a finding of an error, such as one from FAIL_DAMAGED. */
void checker_report_error(Checker *checker, PageNumber page, const Error *error);

bool checker_is_claimed(const Checker *checker, PageNumber page);

/*
 * Claims the page that `referrer` points to and copies it, so a check holds no pins. Reports a
 * finding and returns false if the page does not exist, has an owner already or cannot be read.
 */
bool checker_claim(Checker *checker, PageNumber referrer, PageNumber page,
                   uint8_t copy[PAGE_BYTES]);

#endif
