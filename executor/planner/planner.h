/*
 * What the parts of the planner share. README.md lists the rules that they follow.
 */
#ifndef EXECUTOR_PLANNER_PLANNER_H
#define EXECUTOR_PLANNER_PLANNER_H

#include "executor/nodes/init_plan.h"
#include "executor/nodes/nodes.h"
#include "executor/settings.h"

typedef struct Planner {
    Arena *arena;
    Execution *execution;
    const Settings *settings;
    InitPlan *first_init_plan;
    InitPlan *last_init_plan;
    int source_count; /* in the whole statement */
} Planner;

/* The order that the rows of a table are wanted in. */
typedef struct Ordering {
    const Target *targets;
    const SortKey *keys;
    int key_count;
    bool is_limited;    /* only the first rows will be read */
    bool ignores_nulls; /* wherever they come will do */
    int presorted;      /* set by the planner: how many of the keys its scan takes care of */
} Ordering;

/* query.c */

/* The plan of a statement or a subquery, and what to evaluate on each of its rows. */
Status plan_query(Planner *planner, Query *query, Node **root, ExpressionList *outputs,
                  Error *error);

/* prepare.c */

/* Gives each source its row, folds constants, notes the columns used and plans the InitPlans. */
Status prepare_query(Planner *planner, Query *query, Error *error);

/*
 * Puts NULL in place of each result column that nothing reads, so that it costs nothing and cannot
 * fail. `used` has a flag for each, or is NULL if the outer query reads none.
 */
Status drop_unused_targets(Planner *planner, Query *subquery, const bool *used, Error *error);

/* grouping.c */

/* Rewrites the targets and HAVING to read what an Aggregate node will compute, and lists that. */
Status collect_grouping(Planner *planner, Query *query, Grouping *grouping, Error *error);

/* joins.c */

/* The rows of the tree that meet the conditions. `ordering` may be NULL. */
Status plan_from(Planner *planner, const Query *query, const JoinTree *tree,
                 ExpressionList conditions, Ordering *ordering, Node **planned, Error *error);

/* join_methods.c */

/* One of the things being joined: a source or a left join, with the conditions on it alone. */
typedef struct JoinInput {
    const JoinTree *tree;
    SourceSet sources;
    ExpressionList conditions;
    Node *node;
} JoinInput;

/* Joins `right` to the rows of `left`. */
Status plan_join(Planner *planner, const Query *query, Node *left, const JoinInput *right,
                 ExpressionList conditions, bool is_left_join, Node **planned, Error *error);

/* scans.c */

Status plan_source(Planner *planner, Source *source, ExpressionList conditions, Ordering *ordering,
                   Node **planned, Error *error);

/* An index scan that takes a key from the `outer` sources' row, or NULL if there is none. */
Status plan_index_lookup(Planner *planner, Source *source, ExpressionList conditions,
                         SourceSet outer, Node **planned, Error *error);

/* index_paths.c */

/*
 * The most that the index can do with these conditions, whose operands may read the `outer`
 * sources. `presorted` is how many of the ordering's keys it takes care of.
 */
Status index_path_find(Planner *planner, const Source *source, const TableIndex *index,
                       ExpressionList conditions, SourceSet outer, const Ordering *ordering,
                       IndexPath *path, int *presorted, Error *error);

/* estimates.c */

Status estimate_table_rows(const Table *table, double *rows, Error *error);
double estimate_series_rows(const Source *series);

/* The share of rows that meet all the conditions. */
double estimate_selectivity(ExpressionList conditions);

/* The rows that a scan of this path fetches, from a table of that many. */
double estimate_path_rows(const IndexPath *path, double table_rows);

#endif
