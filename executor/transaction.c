/*
 * Transactions. The pool has no "begin": a transaction is whatever changed since the last commit.
 * So BEGIN only stops each statement from committing at its end.
 *
 *                  BEGIN                        an error
 *         idle ------------> in a transaction ------------> failed
 *          ^                        |                          |
 *          +---- COMMIT, ROLLBACK --+---- COMMIT, ROLLBACK ----+
 */
#include "executor/commands/command.h"

static void forget_changes(pagoda *database)
{
    database->transaction.has_changed_pages = false;
    database->transaction.has_forgotten_plans = false;
    database->transaction.settings_before = database->settings;
}

static Status commit(pagoda *database, Error *error)
{
    if (database->transaction.has_changed_pages) {
        session_settle(database);
        TRY(buffer_commit(database->pool, error));
        catalog_commit(database->catalog);
    }
    forget_changes(database);
    return STATUS_OK;
}

static void roll_back(pagoda *database)
{
    if (database->transaction.has_forgotten_plans) {
        session_forget_plans(database);
        database->settings = database->transaction.settings_before;
    }
    if (database->transaction.has_changed_pages) {
        session_settle(database);
        buffer_rollback(database->pool);
        catalog_rollback(database->catalog);
    }
    forget_changes(database);
}

Status transaction_prepare_to_write(pagoda *database, const char *verb, Error *error)
{
    if (database->pool->read_only) {
        error_set(error, SQLSTATE_READ_ONLY_SQL_TRANSACTION,
                  "cannot execute %s in a read-only transaction", verb);
        error_detail(error, "The database is open for reading only.");
        return STATUS_ERROR;
    }
    session_settle(database);
    database->transaction.has_changed_pages = true;
    return STATUS_OK;
}

Status transaction_statement_succeeded(pagoda *database, Error *error)
{
    return database->transaction.state == PAGODA_IDLE ? commit(database, error) : STATUS_OK;
}

void transaction_statement_failed(pagoda *database)
{
    roll_back(database);
    if (database->transaction.state == PAGODA_IN_TRANSACTION) {
        database->transaction.state = PAGODA_IN_FAILED_TRANSACTION;
    }
}

Status command_begin(pagoda_statement *statement, Error *error)
{
    (void)error;
    pagoda *database = statement->database;
    if (database->transaction.state != PAGODA_IDLE) {
        notice_send(&database->notices, "WARNING", SQLSTATE_ACTIVE_SQL_TRANSACTION,
                    "there is already a transaction in progress");
    }
    database->transaction.state = PAGODA_IN_TRANSACTION;
    return STATUS_OK;
}

static void leave_transaction(pagoda *database)
{
    if (database->transaction.state == PAGODA_IDLE) {
        notice_send(&database->notices, "WARNING", SQLSTATE_NO_ACTIVE_SQL_TRANSACTION,
                    "there is no transaction in progress");
    }
    database->transaction.state = PAGODA_IDLE;
}

Status command_commit(pagoda_statement *statement, Error *error)
{
    if (statement->database->transaction.state == PAGODA_IN_FAILED_TRANSACTION) {
        statement->verb = "ROLLBACK";
    }
    leave_transaction(statement->database);
    return commit(statement->database, error);
}

Status command_rollback(pagoda_statement *statement, Error *error)
{
    (void)error;
    leave_transaction(statement->database);
    roll_back(statement->database);
    return STATUS_OK;
}
