/*
 * Commands: what it means to plan and to run each kind of statement. statement.c does all that is
 * the same for every kind, so a command neither commits nor cleans up after a failure.
 */
#ifndef EXECUTOR_COMMANDS_COMMAND_H
#define EXECUTOR_COMMANDS_COMMAND_H

#include "executor/session.h"

/* The last two change pages. */
typedef enum Effect {
    EFFECT_NONE,
    EFFECT_ENDS_TRANSACTION,
    EFFECT_CHANGES_ROWS,
    EFFECT_CHANGES_DEFINITIONS,
} Effect;

typedef Status CommandStep(pagoda_statement *statement, Error *error);

typedef struct Command {
    const char *verb;         /* the start of its tag */
    const char *before_count; /* what stands between that and the count of rows; NULL if none */
    Effect effect;
    /* Makes the statement's plan and describes its result, in the plan's arena. May be NULL. */
    CommandStep *plan;
    /* Does all the work, except that a query's rows are left to be fetched from the result. */
    CommandStep *run;
} Command;

const Command *command_of(const StatementSyntax *syntax);

/* Analyzes in the plan's arena, with the statement's parameters. */
Analyzer command_analyzer(pagoda_statement *statement);

/* Makes the statement's plan from a query. */
Status command_plan_query(pagoda_statement *statement, Query *query, Error *error);

/* Fails with 3F000 if there is no such schema. (A query would only say there is no such table.) */
Status command_check_schema(const RelationName *name, Error *error);

/* For IF NOT EXISTS: whether a table or an index has the name. If so, it tells the user. */
bool command_skips_existing(const pagoda *database, const char *name);

/* Fails with 54011 if the index is full. */
Status command_add_index_column(IndexDefinition *index, int column, Error *error);

/* Reads a word such as "on" or "false" into *flag. False if it is no such word. */
bool command_read_boolean(const char *word, bool *flag);

/* query.c */
CommandStep command_plan_select, command_select, command_plan_change, command_change;
/* explain.c */
CommandStep command_plan_explain, command_explain;
/* copy.c */
CommandStep command_plan_copy_from, command_copy_from, command_plan_copy_to, command_copy_to;
/* create_table.c, create_index.c and drop.c */
CommandStep command_create_table, command_create_index, command_drop;
/* setting.c */
CommandStep command_set, command_plan_show, command_show;
/* executor/transaction.c */
CommandStep command_begin, command_commit, command_rollback;

#endif
