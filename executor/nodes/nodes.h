/*
 * The kinds of node, each in the file of its name. The planner makes them with these functions.
 */
#ifndef EXECUTOR_NODES_NODES_H
#define EXECUTOR_NODES_NODES_H

#include "executor/nodes/node.h"

/* Leaves */

Status sequential_scan_create(Execution *execution, Source *source, Node **created, Error *error);
Status values_scan_create(Execution *execution, Source *source, Node **created, Error *error);
Status series_scan_create(Execution *execution, Source *source, Node **created, Error *error);

/* One condition for an index. Its operand is evaluated each time the scan starts. */
typedef struct IndexKey {
    int column; /* of the index, or INDEX_COLUMNS_AS_POINT */
    Strategy strategy;
    Expression *operand; /* for a list, the whole IN; NULL for IS NULL */
    bool is_list;        /* the scan is repeated for each of its values; one key at most */
    Expression *radius;
} IndexKey;

/* A way to read a table through an index. Keys come in the order of the index's columns. */
typedef struct IndexPath {
    const TableIndex *index;
    IndexKey *keys;
    int key_count;
    ExpressionList conditions; /* those that the keys stand for */
    bool backward;
    Expression *distance; /* what the rows are ordered by, if the last key is STRATEGY_NEAREST */
} IndexPath;

Status index_scan_create(Execution *execution, Source *source, const IndexPath *path,
                         Node **created, Error *error);

/* Nodes of one child */

/* The child's rows, or one row if it is NULL, provided that conditions with no columns hold. */
Status result_node_create(Execution *execution, Node *child, ExpressionList conditions,
                          Node **created, Error *error);

/* Makes the targets of a subquery's plan the row of its source. */
Status subquery_scan_create(Node *child, ExpressionList targets, Source *source, Node **created,
                            Error *error);

/* `carried`, here and below, is what the node keeps of each row: see carrier.h. */
Status materialize_create(Node *child, ExpressionList carried, Node **created, Error *error);

/* Keys and aggregates are EXPRESSION_COMPUTED. Columns take their values in a group's first row. */
typedef struct Grouping {
    ExpressionList keys;
    ExpressionList columns;
    ExpressionList aggregates;
} Grouping;

/* With no keys there is one group, even of no rows. With only keys this is DISTINCT. */
Status aggregate_create(Node *child, const Grouping *grouping, Node **created, Error *error);

/* A key's `target` is its place in `carried`. The first `presorted` keys are in order already. */
Status sort_create(Node *child, ExpressionList carried, const SortKey *keys, int key_count,
                   int presorted, Node **created, Error *error);

/* If the node is a sort, tells it before it starts that at most this many rows will be read. */
void sort_set_bound(Node *node, uint64_t bound);

/* Either expression may be NULL. */
Status limit_create(Node *child, Expression *limit, Expression *offset, Node **created,
                    Error *error);

/* `values` is the new row unless this deletes, then the row's ctid unless it inserts. */
Status modify_create(Node *child, QueryKind kind, Table *table, ExpressionList values,
                     Node **created, Error *error);

/* Joins */

typedef enum JoinKind {
    JOIN_INNER,
    JOIN_LEFT,  /* an outer row with no partner comes out too, with NULLs for the inner columns */
    JOIN_RIGHT, /* the same for an inner row; hash joins only */
} JoinKind;

typedef struct JoinSide {
    Node *node;
    ExpressionList columns; /* those of its sources that the query uses */
    ExpressionList keys;    /* for a hash join */
} JoinSide;

typedef struct Join {
    JoinKind kind;
    JoinSide outer;
    JoinSide inner;
    ExpressionList key_conditions; /* the equalities that the keys come from */
    ExpressionList conditions;     /* what else two rows need to be partners */
} Join;

/* The inner node is an index scan, which may use the outer row, or else a Materialize. */
Status nested_loop_create(const Join *join, bool inner_uses_outer, Node **created, Error *error);

/* Builds its table from the inner side. */
Status hash_join_create(const Join *join, Node **created, Error *error);

#endif
