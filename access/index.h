/*
 * The index interface: one table of functions for each access method, like PostgreSQL's
 * IndexAmRoutine. The catalog, the executor and the tools ask what a method can do, and never
 * which method it is.
 *
 * An index maps keys, of one Value for each of its columns, to row ids. It is known by its root
 * page, which never moves: when a tree grows, the root's entries move down instead. So an Index
 * holds nothing that a rollback could make stale, and opening one reads no page.
 */
#ifndef ACCESS_INDEX_H
#define ACCESS_INDEX_H

#include "access/checker.h"
#include "access/describe.h"
#include "access/key.h"
#include "access/workspace.h"

enum {
    INDEX_MAX_COLUMNS = 64,
    /* In place of a column number: the index's two number columns, taken as point(x, y). */
    INDEX_COLUMNS_AS_POINT = -1,
};

typedef struct IndexMethod IndexMethod;

typedef enum IndexBuild {
    INDEX_BUILD_DEFAULT,
    INDEX_BUILD_BULK,
    INDEX_BUILD_INSERT,
} IndexBuild;

/* CREATE INDEX ... WITH (...), as the user gave it. Zero means "not given". */
typedef struct IndexOptions {
    int capacity;
    int degree;
    IndexBuild build;
} IndexOptions;

typedef struct Index {
    const IndexMethod *method;
    BufferPool *pool;
    const char *name;
    PageNumber root;
    bool unique;
    IndexOptions options;
    int column_count;
    KeyColumn columns[INDEX_MAX_COLUMNS];
} Index;

/* The rows that an index is built over. `next` gives a key that lasts until the next call. */
typedef struct IndexSource {
    Status (*next)(void *context, const Value **key, RowId *row, Error *error);
    void *context;
} IndexSource;

/* How a condition compares a column with a value; PostgreSQL calls these strategies. */
typedef enum Strategy {
    /* The value has the column's type. */
    STRATEGY_LESS,
    STRATEGY_LESS_EQUAL,
    STRATEGY_EQUAL,
    STRATEGY_GREATER_EQUAL,
    STRATEGY_GREATER,
    STRATEGY_IS_NULL, /* has no value */

    STRATEGY_OVERLAPS,     /* column && box */
    STRATEGY_CONTAINED_BY, /* column <@ box */
    STRATEGY_CONTAINS,     /* column @> box; a point is given as a box with no extent */
    STRATEGY_WITHIN,       /* column <-> point <= radius */
    STRATEGY_NEAREST,      /* no filter: rows come in the order of column <-> point */
} Strategy;

typedef struct IndexCondition {
    int column;
    Strategy strategy;
    Value value; /* never NULL */
    double radius;
} IndexCondition;

/*
 * The rows that meet all the conditions. An ordered method takes = or IS NULL on each of its first
 * columns, then at most one lower and one upper bound on the next. As in SQL, a bound never
 * matches NULL, and a lower bound above the upper one matches nothing.
 */
typedef struct IndexQuery {
    const IndexCondition *conditions;
    int condition_count;
    bool backward; /* ordered methods only */
} IndexQuery;

/* Each method's scan starts with this. The index must not change while a scan is open. */
typedef struct IndexScan {
    const Index *index;
} IndexScan;

struct IndexMethod {
    const char *name;
    const char *postgres_name; /* the nearest method of PostgreSQL */
    const char *alias;         /* another name for USING, or NULL */
    uint8_t page_family;       /* the high four bits of its pages' kinds: see storage/page.h */
    bool is_ordered;           /* scans come in key order, in either direction; can be UNIQUE */
    /*
     * Scans may return extra rows, so the caller tests the conditions again. A scan for the
     * nearest may leave out or misplace the rows whose key is NULL.
     */
    bool is_lossy;

    /* Refuses columns or options that the method cannot work with. Touches no page. */
    Status (*validate)(const Index *index, Error *error);
    bool (*supports)(const Index *index, int column, Strategy strategy);

    /* Makes the tree and sets index->root. */
    Status (*build)(Index *index, IndexSource source, Workspace workspace, Error *error);
    /* Frees every page, the root too. */
    Status (*destroy)(const Index *index, Error *error);

    /* In a unique index, build and insert fail with 23505 and put the key in the detail. */
    Status (*insert)(const Index *index, const Value *key, RowId row, Error *error);
    /* STATUS_DONE if an entry that should be there is not. `contains` changes nothing. */
    Status (*remove)(const Index *index, const Value *key, RowId row, Error *error);
    Status (*contains)(const Index *index, const Value *key, RowId row, Error *error);
    /* Whether a row with this key has an entry at all. NULL if every row has one. */
    bool (*stores)(const Index *index, const Value *key);

    /* A scan is opened once, and started as often as needed: a join does so for each row. */
    Status (*scan_open)(const Index *index, IndexScan **opened, Error *error);
    Status (*scan_start)(IndexScan *scan, const IndexQuery *query, Error *error);
    /* Holds at most one pin between calls, and none after STATUS_DONE or an error. */
    Status (*scan_next)(IndexScan *scan, RowId *row, Error *error);
    /* Releases the pin of an unfinished scan, which may then be started again or closed. */
    void (*scan_stop)(IndexScan *scan);
    void (*scan_close)(IndexScan *scan);

    /* Verifies every invariant. Faults are findings; an error means that it could not check. */
    Status (*check)(const Index *index, Checker *checker, Census *census, Error *error);

    /* These work on any bytes, and fail with XX001 where those make no sense. */
    Status (*describe_node)(const Index *index, PageNumber number, const uint8_t *page,
                            Arena *arena, NodeView *node, Error *error);
    Status (*describe_key)(const Index *index, Bytes key, Arena *arena, KeyView *view,
                           Error *error);
    /* An index with no columns stands for one that is not known. */
    void (*describe_page)(const Index *index, const uint8_t *page, const FieldSink *sink);

    /* Lets methods share functions: what those need to know about this one. Not for callers. */
    const void *shared;
};

/* For a method's `build`: fills its empty tree row by row, through its own `insert`. */
Status index_insert_all(const Index *index, IndexSource source, Error *error);

/* NULL if there is none. */
const IndexMethod *index_method_by_name(const char *name);
const IndexMethod *index_method_by_page_kind(uint8_t kind);

#endif
