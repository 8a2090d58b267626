/*
 * A statement's result: its columns, its current row, and where the next row comes from.
 *
 * Rows normally stream from a running plan, which holds pins between them. Before anything may
 * change those pages, result_detach runs the plan to its end and keeps the rows in a spool. So a
 * query always sees the database as it was when it began, whatever the program does between steps.
 * EXPLAIN and SHOW put their rows in the spool from the start.
 *
 * A zeroed Result has no columns and no rows.
 */
#ifndef EXECUTOR_RESULT_H
#define EXECUTOR_RESULT_H

#include "access/spool.h"
#include "executor/planner/plan.h"

typedef struct Result {
    int column_count;
    TypeId *types;
    const char **names;
    Builder *texts;   /* for each column, what pagoda_column_text last gave */
    const Value *row; /* the current one, or NULL */

    Plan *plan;   /* while rows stream from it; it belongs to the statement */
    Spool *spool; /* while rows come from there */
    Builder record;
    Value *values; /* the row that was last read from the spool */

    /* An error met while detaching waits for the step that would have met it. */
    bool has_failure;
    Error failure;
} Result;

/* Sets up the columns in the arena: those of a query, or text columns with these names. */
Status result_describe_query(Result *result, Arena *arena, const Query *query, Error *error);
Status result_describe_text(Result *result, Arena *arena, const char *const *names, int count,
                            Error *error);

/* Starts the plan, and takes the rows from it. */
Status result_stream(Result *result, Plan *plan, Error *error);

/* The other way to get rows: open, add each, then rewind. */
Status result_open_spool(Result *result, Workspace workspace, Error *error);
Status result_add(Result *result, const Value *row, Error *error);
Status result_rewind(Result *result, Error *error);

/* Moves to the next row, or gives STATUS_DONE. */
Status result_next(Result *result, Error *error);

/* Stops depending on the plan and its pins. It does nothing unless rows are streaming. */
void result_detach(Result *result, Workspace workspace);

/* Drops the remaining rows, and keeps the columns. */
void result_close(Result *result);

/* Drops the columns too. Call it before their arena is reset. */
void result_free(Result *result);

#endif
