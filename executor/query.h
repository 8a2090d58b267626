/*
 * A Query is a SELECT, INSERT, UPDATE or DELETE after analysis: every name is resolved, every
 * expression has a type, and every rule of SQL has been checked. It says what is wanted; the
 * planner decides how.
 *
 * All of it lives in one arena. Start each structure zeroed: what a statement lacks is NULL or 0.
 */
#ifndef EXECUTOR_QUERY_H
#define EXECUTOR_QUERY_H

#include "catalog/relation.h"
#include "executor/expression/expression.h"

enum {
    QUERY_MAX_SOURCES = 64 /* the bits of a SourceSet; a subquery has as many again */
};

typedef enum SourceKind {
    SOURCE_TABLE,
    SOURCE_SUBQUERY,
    SOURCE_VALUES,
    SOURCE_SERIES,
} SourceKind;

enum {
    SERIES_START,
    SERIES_STOP,
    SERIES_STEP,
    SERIES_ARGUMENT_COUNT,
};

/* Something in FROM that gives rows. A table has one more column, ctid, numbered column_count. */
struct Source {
    SourceKind kind;
    int number;       /* its place in Query.sources */
    const char *name; /* the alias, or else the table's name */
    int column_count;
    const char **column_names;
    const TypeId *column_types;

    Table *table;
    Query *subquery;
    /*
     * VALUES: row after row, each of column_count expressions of the columns' types.
     * generate_series: one row of start, stop and step, all integer or bigint.
     * Neither refers to a column.
     */
    Expression **values;
    int row_count;

    /* The planner's own. */
    Value *row; /* the current row, where expressions read it */
    bool *used; /* for each column, whether any does */
};

static inline SourceSet source_set_of(const Source *source)
{
    return (SourceSet)1 << source->number;
}

static inline const char *source_column_name(const Source *source, int column)
{
    return column == source->column_count ? "ctid" : source->column_names[column];
}

/* A source, or a join of two trees. Commas and CROSS JOIN are inner joins with no condition. */
typedef struct JoinTree JoinTree;

struct JoinTree {
    Source *source; /* NULL in a join */
    JoinTree *left;
    JoinTree *right;
    bool is_left_join; /* RIGHT JOIN is this with the sides exchanged */
    Expression *condition;
};

typedef struct Target {
    Expression *expression; /* not of TYPE_UNKNOWN */
    const char *name;
} Target;

typedef struct SortKey {
    int target; /* one whose type has an order */
    bool descending;
    bool nulls_first;
} SortKey;

typedef enum QueryKind {
    QUERY_SELECT,
    QUERY_INSERT,
    QUERY_UPDATE,
    QUERY_DELETE,
} QueryKind;

/*
 * A statement that changes a table is a SELECT of the new rows: it has one target for each column
 * of the table, in order and of that column's type, with defaults filled in. (DELETE has none.)
 * INSERT reads a VALUES or subquery source, or none for a single row. UPDATE and DELETE have the
 * table as sources[0], and a column that UPDATE leaves alone has itself as its target.
 */
struct Query {
    QueryKind kind;
    Table *table; /* the one that is changed */

    Source **sources;
    int source_count;
    JoinTree *from;
    Expression *where;

    /*
     * Set by GROUP BY, HAVING or an aggregate. Outside aggregates and group keys, the targets and
     * HAVING then use only columns that are the same throughout a group.
     */
    bool is_grouped;
    Expression **group_keys; /* of types that have an order */
    int group_key_count;
    Expression *having;

    /* The result's columns, then those that only ORDER BY needs. */
    Target *targets;
    int target_count;
    int output_count;

    bool distinct; /* then every target is output, and has an order */
    SortKey *sort_keys;
    int sort_key_count;
    Expression *limit; /* bigint, with no columns; so is the offset */
    Expression *offset;
};

#endif
