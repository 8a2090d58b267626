/*
 * The insides of the two public handles, for the executor's own files.
 *
 * Invariants:
 *   1. Between calls, only a statement in the middle of its rows holds pins, and it only reads.
 *   2. No such statement is left when a page is changed, committed or rolled back: session_settle
 *      comes first.
 *   3. No plan outlives the definitions and settings it was made with: session_forget_plans comes
 *      before those change.
 *   4. Outside BEGIN, no change is left uncommitted between calls. After an error none is left at
 *      all: a failed transaction has already been rolled back, and only waits to be told so.
 */
#ifndef EXECUTOR_SESSION_H
#define EXECUTOR_SESSION_H

#include "executor/analyzer/analyzer.h"
#include "executor/database.h"
#include "executor/parser/parser.h"
#include "executor/result.h"

typedef struct Transaction {
    pagoda_transaction state;
    bool has_changed_pages;
    bool has_forgotten_plans; /* so undoing it makes the newer plans wrong too */
    Settings settings_before; /* SET is undone like any other change */
} Transaction;

struct pagoda {
    BufferPool *pool; /* NULL if it could not be opened */
    Catalog *catalog;
    Settings settings;
    Random random;
    Transaction transaction;

    pagoda_statement *statements; /* all that are not finalized */
    int running_count;            /* how many of them are in the middle of their rows */
    bool is_busy;                 /* a call is under way, so another can only be from a callback */
    pagoda_error error;

    NoticeSink notices;
    pagoda_copy_reader copy_reader;
    void *copy_reader_context;
    pagoda_copy_writer copy_writer;
    void *copy_writer_context;
};

/* A value as the program gave it. It is converted when the statement starts. */
typedef struct Binding {
    bool is_bound;
    TypeId type; /* TYPE_UNKNOWN for text, as for a quoted literal */
    Value value;
    Builder text;
} Binding;

typedef enum Progress {
    PROGRESS_READY,
    PROGRESS_RUNNING,
    PROGRESS_FINISHED,
} Progress;

struct pagoda_statement {
    pagoda *database;
    pagoda_statement *previous;
    pagoda_statement *next;

    /* These last as long as the statement. */
    Arena syntax_arena;
    const StatementSyntax *syntax;
    int parameter_count;
    Parameter *parameters;
    Binding *bindings;

    /* These are made again when the catalog or the settings change. */
    Arena plan_arena;
    bool is_planned;
    uint64_t catalog_version;
    const Query *query;
    Plan *plan; /* of that query; NULL for a command that has none */
    bool changes_pages;
    Result result;

    /* These belong to one run. */
    Progress progress;
    Arena run_arena;
    const char *verb; /* the start of the tag */
    int64_t row_count;
    char tag[sizeof "INSERT 0 -9223372036854775808"];
};

static inline Workspace session_workspace(const pagoda *database)
{
    return workspace_make(database->pool, database->settings.work_mem);
}

/* database.c */

/* Keeps the error for pagoda_last_error, and is worth PAGODA_ERROR. */
COLD pagoda_status session_report(pagoda *database, const Error *error);
/* Fails if the database is not open, or if this call comes from a callback. */
Status session_check_usable(const pagoda *database, Error *error);

/* statement.c */

/* Takes every running statement off the pages: see result.h. */
void session_settle(pagoda *database);
void session_forget_plans(pagoda *database);

/* bind.c */

/* Gives each parameter its bound value, in the type that the plan needs. */
Status bindings_convert(pagoda_statement *statement, Error *error);

/* transaction.c */

/* Call it before a statement changes any page. It fails with 25006 if the database is read-only. */
Status transaction_prepare_to_write(pagoda *database, const char *verb, Error *error);
/* Call one of these when a statement has done its work, or failed. */
Status transaction_statement_succeeded(pagoda *database, Error *error);
void transaction_statement_failed(pagoda *database);

#endif
