/*
 * A Plan is a Query made ready to run: make it once, then run it as often as you like.
 *
 *     plan_start, plan_next until it gives anything but STATUS_OK, plan_stop
 *
 * A running plan holds pins, so no table or index that it reads may be changed by anyone else
 * until plan_stop. A plan lasts as long as the catalog's version and the settings stay the same.
 * Nothing here commits or rolls back.
 */
#ifndef EXECUTOR_PLANNER_PLAN_H
#define EXECUTOR_PLANNER_PLAN_H

#include "executor/nodes/explain.h"
#include "executor/settings.h"

typedef struct Plan Plan;

/*
 * The plan is made in the query's arena, and rewrites the query: plan each Query only once.
 * Constants are worked out here, so 1 / 0 fails here. `random` feeds random(), and must last.
 */
Status plan_create(Arena *arena, Query *query, BufferPool *pool, const Settings *settings,
                   Random *random, Plan **created, Error *error);

/* The parameters must keep their values until plan_stop. Call that even if this fails. */
Status plan_start(Plan *plan, Error *error);

/*
 * The next row, of query->output_count values that last until the next call, or STATUS_DONE.
 * INSERT, UPDATE and DELETE do all their work in the first call, and give no row.
 */
Status plan_next(Plan *plan, const Value **row, Error *error);

/* Releases every pin and temporary file. At any stage, and more than once, is fine. */
void plan_stop(Plan *plan);

/* The rows that the latest run has returned or changed. */
uint64_t plan_row_count(const Plan *plan);

/* Appends the lines of EXPLAIN, each ending in a newline. The plan must not be running. */
Status plan_explain(Plan *plan, ExplainOptions options, Builder *text, Error *error);

/* Stops the plan and frees what it has outside the arena; call it first. NULL is fine. */
void plan_destroy(Plan *plan);

#endif
