/*
 * The life of a statement.
 *
 *     prepare:     parse, then plan
 *     first step:  plan again if need be, convert the parameters, run the command, commit
 *     each step:   take one row from the result
 *
 * What planning and running mean for each kind of statement is in commands/command.c. All changes
 * are made in the first step. Any failure, from a syntax error on, fails the transaction.
 */
#include "executor/commands/command.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

void session_settle(pagoda *database)
{
    if (database->running_count == 0) {
        return;
    }
    for (pagoda_statement *each = database->statements; each != NULL; each = each->next) {
        result_detach(&each->result, session_workspace(database));
    }
}

/* The plan's arena stays, for the sake of the result's columns. */
static void forget_plan(pagoda_statement *statement)
{
    plan_destroy(statement->plan);
    statement->plan = NULL;
    statement->is_planned = false;
}

void session_forget_plans(pagoda *database)
{
    session_settle(database);
    for (pagoda_statement *each = database->statements; each != NULL; each = each->next) {
        forget_plan(each);
    }
    database->transaction.has_forgotten_plans = true;
}

static Status fail_in_failed_transaction(Error *error)
{
    return FAIL(error, SQLSTATE_IN_FAILED_SQL_TRANSACTION,
                "current transaction is aborted, commands ignored until end of transaction block");
}

/* Does nothing if the statement has a plan that is still good. */
static Status statement_plan(pagoda_statement *statement, Error *error)
{
    pagoda *database = statement->database;
    const Command *command = command_of(statement->syntax);
    if (command->effect == EFFECT_ENDS_TRANSACTION) {
        return STATUS_OK; /* that must work even when the catalog cannot be read */
    }
    if (database->transaction.state == PAGODA_IN_FAILED_TRANSACTION) {
        return fail_in_failed_transaction(error);
    }
    TRY(catalog_refresh(database->catalog, error));
    uint64_t version = catalog_version(database->catalog);
    if (statement->is_planned && statement->catalog_version == version) {
        return STATUS_OK;
    }

    forget_plan(statement);
    result_free(&statement->result);
    arena_reset(&statement->plan_arena);
    for (int i = 0; i < statement->parameter_count; i++) {
        statement->parameters[i] = (Parameter){.number = i + 1};
    }
    statement->changes_pages = command->effect >= EFFECT_CHANGES_ROWS;
    if (command->plan != NULL && command->plan(statement, error) != STATUS_OK) {
        result_free(&statement->result);
        return STATUS_ERROR;
    }
    statement->is_planned = true;
    statement->catalog_version = version;
    return STATUS_OK;
}

static Status statement_start(pagoda_statement *statement, Error *error)
{
    pagoda *database = statement->database;
    const Command *command = command_of(statement->syntax);
    statement->verb = command->verb;
    statement->row_count = 0;
    TRY(statement_plan(statement, error));
    TRY(bindings_convert(statement, error));
    if (statement->changes_pages) {
        TRY(transaction_prepare_to_write(database, command->verb, error));
    }
    if (command->effect == EFFECT_CHANGES_DEFINITIONS) {
        session_forget_plans(database);
    }
    TRY(command->run(statement, error));
    TRY(transaction_statement_succeeded(database, error));
    statement->progress = PROGRESS_RUNNING;
    database->running_count++;
    return STATUS_OK;
}

static void statement_stop(pagoda_statement *statement, Progress progress)
{
    result_close(&statement->result);
    arena_reset(&statement->run_arena);
    statement->database->running_count -= statement->progress == PROGRESS_RUNNING;
    statement->progress = progress;
    statement->tag[0] = '\0';
}

static void write_tag(pagoda_statement *statement)
{
    const char *separator = command_of(statement->syntax)->before_count;
    if (separator == NULL) {
        statement->row_count = 0;
        snprintf(statement->tag, sizeof statement->tag, "%s", statement->verb);
    } else {
        snprintf(statement->tag, sizeof statement->tag, "%s%s%" PRId64, statement->verb, separator,
                 statement->row_count);
    }
}

/* STATUS_OK for a row. */
static Status statement_step(pagoda_statement *statement, Error *error)
{
    pagoda *database = statement->database;
    database->is_busy = true;
    /* The first step does not look for an interrupt after it has committed. */
    Status status = statement->progress == PROGRESS_READY
                        ? statement_start(statement, error)
                        : interrupt_check(&database->pool->interrupt, error);
    if (status == STATUS_OK) {
        status = result_next(&statement->result, error);
    }
    if (status == STATUS_OK) {
        statement->row_count++;
    } else {
        statement_stop(statement, PROGRESS_FINISHED);
        if (status == STATUS_DONE) {
            write_tag(statement);
        } else {
            /* One interrupt stops one statement. */
            interrupt_set(&database->pool->interrupt, false);
            transaction_statement_failed(database);
        }
    }
    database->is_busy = false;
    return status;
}

static void statement_free(pagoda_statement *statement)
{
    statement_stop(statement, PROGRESS_FINISHED);
    result_free(&statement->result);
    forget_plan(statement);
    for (int i = 0; i < statement->parameter_count; i++) {
        builder_free(&statement->bindings[i].text);
    }
    arena_free(&statement->run_arena);
    arena_free(&statement->plan_arena);
    arena_free(&statement->syntax_arena);

    if (statement->next != NULL) {
        statement->next->previous = statement->previous;
    }
    if (statement->previous != NULL) {
        statement->previous->next = statement->next;
    } else {
        statement->database->statements = statement->next;
    }
    free(statement);
}

/* With `rest` NULL, nothing but space and comments may follow the statement. */
static Status statement_parse(pagoda_statement *statement, const char *sql, const char **rest,
                              Error *error)
{
    Arena *arena = &statement->syntax_arena;
    ParsedStatement parsed;
    TRY(parser_parse_statement(sql, &statement->database->notices, arena, &parsed, error));
    if (rest != NULL) {
        *rest = sql + parsed.length;
    } else if (sql[parsed.length] != '\0') {
        ParsedStatement second;
        Status status =
            parser_parse_statement(sql + parsed.length, &(NoticeSink){0}, arena, &second, error);
        if (status != STATUS_OK) {
            error->position += error->position > 0 ? parsed.length : 0;
            return status;
        }
        if (second.syntax != NULL) {
            return FAIL(error, SQLSTATE_SYNTAX_ERROR,
                        "cannot insert multiple commands into a prepared statement");
        }
    }
    TRY_ALLOCATE(statement->parameters, arena, parsed.parameter_count, error);
    TRY_ALLOCATE(statement->bindings, arena, parsed.parameter_count, error);
    statement->parameter_count = parsed.parameter_count;
    statement->syntax = parsed.syntax;
    return STATUS_OK;
}

static Status statement_create(pagoda *database, const char *sql, const char **rest,
                               pagoda_statement **created, Error *error)
{
    pagoda_statement *statement = *created = calloc(1, sizeof *statement);
    if (statement == NULL) {
        return error_out_of_memory(error);
    }
    statement->database = database;
    statement->next = database->statements;
    if (statement->next != NULL) {
        statement->next->previous = statement;
    }
    database->statements = statement;

    TRY(statement_parse(statement, sql, rest, error));
    return statement->syntax == NULL ? STATUS_OK : statement_plan(statement, error);
}

/* *prepared is NULL after a failure, and if there was no statement. */
static Status statement_prepare(pagoda *database, const char *sql, const char **rest,
                                pagoda_statement **prepared, Error *error)
{
    database->is_busy = true;
    Status status = statement_create(database, sql, rest, prepared, error);
    if (*prepared != NULL && (status != STATUS_OK || (*prepared)->syntax == NULL)) {
        statement_free(*prepared);
        *prepared = NULL;
    }
    if (status != STATUS_OK) {
        /* PostgreSQL would have parsed what Pagoda lacks, and then refused to go on. */
        if (database->transaction.state == PAGODA_IN_FAILED_TRANSACTION &&
            word_is_among(error->sqlstate,
                          SQLSTATE_FEATURE_NOT_SUPPORTED " " SQLSTATE_UNDEFINED_OBJECT)) {
            fail_in_failed_transaction(error);
        }
        transaction_statement_failed(database);
    }
    database->is_busy = false;
    return status;
}

/* An interrupt that came while nothing was running is not meant for the work that starts now. */
static Status begin_work(pagoda *database, bool has_null_argument, Error *error)
{
    TRY(session_check_usable(database, error));
    if (has_null_argument) {
        return FAIL(error, SQLSTATE_NULL_VALUE_NOT_ALLOWED, "a required argument is NULL");
    }
    interrupt_set(&database->pool->interrupt, false);
    return STATUS_OK;
}

pagoda_status pagoda_prepare(pagoda *database, const char *sql, pagoda_statement **statement,
                             const char **rest)
{
    if (statement != NULL) {
        *statement = NULL;
    }
    if (rest != NULL) {
        *rest = ""; /* so that a loop over a script ends, even if it ignores a syntax error */
    }
    if (database == NULL) {
        return PAGODA_ERROR;
    }
    Error error;
    if (begin_work(database, sql == NULL || statement == NULL, &error) != STATUS_OK ||
        statement_prepare(database, sql, rest, statement, &error) != STATUS_OK) {
        return session_report(database, &error);
    }
    return PAGODA_OK;
}

static Status check_can_step(pagoda_statement *statement, Error *error)
{
    if (statement->progress == PROGRESS_FINISHED) {
        return FAIL(error, SQLSTATE_OBJECT_NOT_IN_PREREQUISITE_STATE,
                    "the statement has finished, and must be reset before it runs again");
    }
    return statement->progress == PROGRESS_READY ? begin_work(statement->database, false, error)
                                                 : session_check_usable(statement->database, error);
}

pagoda_status pagoda_step(pagoda_statement *statement)
{
    if (statement == NULL) {
        return PAGODA_DONE; /* what pagoda_prepare gives for text with no statement in it */
    }
    Error error;
    Status status = check_can_step(statement, &error);
    if (status == STATUS_OK) {
        status = statement_step(statement, &error);
    }
    if (UNLIKELY(status == STATUS_ERROR)) {
        return session_report(statement->database, &error);
    }
    return status == STATUS_OK ? PAGODA_ROW : PAGODA_DONE;
}

void pagoda_reset(pagoda_statement *statement)
{
    if (statement != NULL && !statement->database->is_busy) {
        statement_stop(statement, PROGRESS_READY);
    }
}

void pagoda_finalize(pagoda_statement *statement)
{
    if (statement != NULL && !statement->database->is_busy) {
        statement_free(statement);
    }
}

static Status execute_first(pagoda *database, const char *sql, const char **rest, Error *error)
{
    if (interrupt_check(&database->pool->interrupt, error) != STATUS_OK) {
        transaction_statement_failed(database);
        return STATUS_ERROR;
    }
    pagoda_statement *statement;
    Status status = statement_prepare(database, sql, rest, &statement, error);
    while (status == STATUS_OK && statement != NULL) {
        status = statement_step(statement, error);
    }
    pagoda_finalize(statement);
    return status_unless_done(status);
}

pagoda_status pagoda_execute(pagoda *database, const char *sql)
{
    if (database == NULL) {
        return PAGODA_ERROR;
    }
    Error error;
    if (begin_work(database, sql == NULL, &error) != STATUS_OK) {
        return session_report(database, &error);
    }
    for (const char *rest = sql; *rest != '\0';) {
        const char *start = rest;
        if (execute_first(database, start, &rest, &error) != STATUS_OK) {
            error.position += error.position > 0 ? (size_t)(start - sql) : 0;
            return session_report(database, &error);
        }
    }
    return PAGODA_OK;
}

const char *pagoda_command_tag(const pagoda_statement *statement)
{
    return statement == NULL ? "" : statement->tag;
}

int64_t pagoda_row_count(const pagoda_statement *statement)
{
    return statement == NULL ? 0 : statement->row_count;
}
