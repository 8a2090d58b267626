/*
 * SELECT, INSERT, UPDATE and DELETE: analyze, plan, and let the plan do the work.
 */
#include "executor/commands/command.h"

Status command_plan_select(pagoda_statement *statement, Error *error)
{
    const Analyzer analyzer = command_analyzer(statement);
    Query *query;
    TRY(analyze_statement(&analyzer, statement->syntax, &query, error));
    TRY(result_describe_query(&statement->result, analyzer.arena, query, error));
    return command_plan_query(statement, query, error);
}

Status command_select(pagoda_statement *statement, Error *error)
{
    return result_stream(&statement->result, statement->plan, error);
}

Status command_plan_change(pagoda_statement *statement, Error *error)
{
    const Analyzer analyzer = command_analyzer(statement);
    Query *query;
    TRY(analyze_statement(&analyzer, statement->syntax, &query, error));
    return command_plan_query(statement, query, error);
}

Status command_change(pagoda_statement *statement, Error *error)
{
    const Value *no_row;
    Status status = plan_start(statement->plan, error);
    if (status == STATUS_OK) {
        status = status_unless_done(plan_next(statement->plan, &no_row, error));
    }
    statement->row_count = status == STATUS_OK ? (int64_t)plan_row_count(statement->plan) : 0;
    plan_stop(statement->plan);
    return status;
}
