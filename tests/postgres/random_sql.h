/*
 * A seeded generator of SQL scripts: tables, indexes, rows, changes and queries.
 *
 * Every statement has exactly one right output, whatever the plan, in Pagoda and in PostgreSQL:
 *   1. A query is ordered by all that it shows.
 *   2. No expression over rows can fail, as the plan decides which rows it meets. Those that can
 *      fail appear alone, on literals.
 *   3. Only multiples of a quarter are summed, and distances are rounded.
 *   4. 0 and -0 are equal, so either may stand for a group. The reader must take them as the same.
 *   5. Each statement is one line, and without the CREATE INDEX and DROP INDEX lines, which are
 *      Pagoda's own dialect, the answers stay the same.
 */
#ifndef TESTS_POSTGRES_RANDOM_SQL_H
#define TESTS_POSTGRES_RANDOM_SQL_H

#include "common/builder.h"
#include "common/random.h"

enum {
    TABLE_COUNT = 3,
    MAX_COLUMNS = 10,
    MAX_INDEXES = 8,
    MAX_KEYS = 3,
    MAX_SOURCES = 4,
    NAME_BYTES = 48,
};

/* The numbers come first, and the types that have an order come before the others. */
typedef enum Kind {
    KIND_INTEGER,
    KIND_BIGINT,
    KIND_DOUBLE,
    KIND_TEXT,
    KIND_BOOLEAN,
    KIND_POINT,
    KIND_BOX,
    KIND_SMALL, /* an integer so near zero that arithmetic on it cannot overflow */
    KIND_COUNT,

    NUMBER_KINDS = KIND_TEXT,
    ORDERED_KINDS = KIND_POINT,
    COLUMN_KINDS = KIND_SMALL,
} Kind;

typedef struct RandomColumn {
    Kind kind;
    bool is_wild; /* it may hold NaN, which no R-tree takes, or text too long for any index */
} RandomColumn;

typedef struct RandomIndex {
    int key_count;
    int columns[MAX_KEYS];
    bool is_descending[MAX_KEYS];
    bool has_nulls_first[MAX_KEYS];
    bool is_clrs;
    bool is_rtree;
    bool is_pair; /* on point(x, y) of its two columns */
} RandomIndex;

/* The columns are c0, c1 and so on. In a stored table, c0 is unique and never NULL. */
typedef struct RandomTable {
    char name[NAME_BYTES];
    int column_count;
    RandomColumn columns[MAX_COLUMNS];
    int index_count;
    RandomIndex indexes[MAX_INDEXES];
    int dropped_indexes;
    int rows;    /* roughly */
    int next_id; /* above the magnitude of every c0 */
} RandomTable;

/* What an expression may read. The sources are called a, b, c and d. */
typedef struct Sources {
    int count;
    RandomTable tables[MAX_SOURCES];
} Sources;

/* The column, or the point made of two, that a condition is about. */
typedef struct Focus {
    Kind kind;
    char sql[NAME_BYTES];
} Focus;

typedef struct Generator {
    Random random;
    Builder *out;
    RandomTable tables[TABLE_COUNT];
    const Sources *sources;
    Focus focus;
    int depth; /* how many more levels an expression may have */
} Generator;

static inline int pick(Generator *generator, int count)
{
    return (int)random_below(&generator->random, count);
}

static inline bool one_in(Generator *generator, int count)
{
    return pick(generator, count) == 0;
}

/* random_expression.c */

/*
 * Formats like printf, and writes the result with these parts filled in at random:
 *     {one;two;three}   one of them; they nest
 *     $i $l $d $t $b    an integer, bigint, double, text or boolean expression
 *     $p $x $s          a point, a box, a small integer
 *     $I $L ... $S      a literal of that type
 *     $f, $a, $A        the focus; an expression and a literal of its type
 *     $q                a query for one column of the focus's type
 *     $o                a comparison operator
 */
void emit(Generator *generator, const char *format, ...) PRINTF_LIKE(2, 3);

/* Sets the focus to a column of the sources, or if it finds none of that type to a literal. */
void focus_on_kind(Generator *generator, Kind kind);
void focus_on_column(Generator *generator, int source, int column);
void focus_on_index(Generator *generator, int source, const RandomIndex *index, int key);

/* A condition on the focus, of a form that an index can serve. */
void write_indexable_condition(Generator *generator);
/* A statement of one operation on literals, which may well fail. */
void write_calculation(Generator *generator);

/* random_query.c */

void write_where(Generator *generator);
void write_one_column_query(Generator *generator);
void write_query(Generator *generator);
/* A sort, a grouping and a join on keys so wide that a few hundred rows outgrow 64 kB. */
void write_spilling_queries(Generator *generator, const RandomTable *table);

/* random_schema.c */

void write_create_table(Generator *generator, RandomTable *table);
void write_create_index(Generator *generator, RandomTable *table);
void write_drop_index(Generator *generator, RandomTable *table);

/* random_change.c */

void write_load(Generator *generator, RandomTable *table, int rows);
void write_change(Generator *generator, RandomTable *table);
/* An INSERT that fails with 23505 at its last row. */
void write_duplicate(Generator *generator, const RandomTable *table);

#endif
