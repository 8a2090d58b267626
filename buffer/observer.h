/*
 * The observer hook: how the replay learns what the engine did.
 *
 * The pool and the access methods announce each step with one line, buffer_observe(pool, event).
 * With no observer that costs one predictable branch. An observer may look at pages with
 * buffer_peek, and must not pin or change any.
 *
 * A step that changes pages is announced once those pages are changed, so a snapshot taken at the
 * event shows its result.
 */
#ifndef BUFFER_OBSERVER_H
#define BUFFER_OBSERVER_H

#include "common/bytes.h"
#include "storage/page.h"

typedef enum EventKind {
    /* From the pool. */
    EVENT_HIT,      /* `page` was in the pool, and is now pinned */
    EVENT_MISS,     /* `page` was read from disk, and is now pinned */
    EVENT_UNPIN,    /* a pin on `page` was released */
    EVENT_EVICT,    /* `page` gave up its frame */
    EVENT_WRITE,    /* `page` was dirty, and went to storage */
    EVENT_ALLOCATE, /* `page` is new, and pinned */
    EVENT_FREE,     /* `page` went to the free list */
    EVENT_COMMIT,
    EVENT_ROLLBACK,

    /* From the trees, which also set `root`. */
    EVENT_DESCEND,  /* from `page` to its child `other`, looking for `key` if there is one */
    EVENT_INSERT,   /* `key` was put in `page` */
    EVENT_DELETE,   /* `key` was taken from `page` */
    EVENT_REPLACE,  /* `key`, from the leaf `other`, took a deleted key's place in `page` */
    EVENT_SPLIT,    /* `page` gave part of its entries to `other`; `key` goes up to `parent` */
    EVENT_NEW_ROOT, /* the tree grew: the entries of the root `page` moved down to `other` */
    EVENT_SHRINK,   /* the tree shrank: the root `page` took over its only child `other` */
    EVENT_BORROW,   /* `page` took entries from its sibling `other`, under `parent` */
    EVENT_MERGE,    /* `page` absorbed its sibling `other`, under `parent` */
    EVENT_SCAN,     /* a scan began to read the entries of `page` */
    EVENT_WINDOW,   /* an R-tree search began: `key` is its box, or its centre with `distance` */
    EVENT_NEAREST,  /* a nearest-neighbour search began: `key` is its point */
    EVENT_PRUNE,    /* the search skips the child `other` of `page` */
    EVENT_VISIT,    /* `page` came off the nearest-neighbour queue, at `distance` */
    EVENT_YIELD,    /* the entry `key` came off that queue, at `distance` */
    EVENT_CONDENSE, /* `page` was underfull, and was cut from `parent` */
    EVENT_REINSERT, /* the orphaned entry `key` is about to be inserted again */
} EventKind;

typedef struct Event {
    EventKind kind;
    PageNumber root; /* which tree; a tree's root never moves */
    PageNumber page;
    PageNumber other;
    PageNumber parent;
    Bytes key; /* in the method's own form: IndexMethod.describe_key reads it */
    double distance;
} Event;

typedef struct Observer {
    void (*notify)(void *context, const Event *event);
    void *context;
} Observer;

#endif
