/*
 * Opening and closing a database, and the rest of the public calls that need no statement.
 */
#include "executor/session.h"

#include <stdlib.h>

const char *pagoda_version(void)
{
    return PACKAGE_VERSION;
}

pagoda_status session_report(pagoda *database, const Error *error)
{
    database->error.record = *error;
    return PAGODA_ERROR;
}

Status session_check_usable(const pagoda *database, Error *error)
{
    if (UNLIKELY(database->pool == NULL)) {
        return FAIL(error, SQLSTATE_OBJECT_NOT_IN_PREREQUISITE_STATE, "the database is not open");
    }
    if (UNLIKELY(database->is_busy)) {
        return FAIL(error, SQLSTATE_OBJECT_IN_USE, "a callback cannot use the database");
    }
    return STATUS_OK;
}

/* Statements are gone by now. Closing the pool rolls back. */
static Status close_layers(pagoda *database, Error *error)
{
    if (database->catalog != NULL) {
        catalog_close(database->catalog);
    }
    Status status = buffer_pool_close(database->pool, error);
    database->catalog = NULL;
    database->pool = NULL;
    return status;
}

static Status open_layers(pagoda *database, const char *path, BufferOptions options, Error *error)
{
    if (path == NULL) {
        return FAIL(error, SQLSTATE_NULL_VALUE_NOT_ALLOWED, "the path of the database is NULL");
    }
    BufferPool *pool;
    TRY(buffer_pool_open(path, options, &pool, error));
    database->pool = pool;

    Catalog *catalog;
    TRY(catalog_open(pool, &catalog, error));
    database->catalog = catalog;
    if (!pool->read_only) {
        TRY(buffer_commit(pool, error)); /* a new database's system tables */
    }
    catalog_commit(catalog);

    /* Without a seed random() would still work, and only repeat itself from run to run. */
    (void)pool->io->random(pool->io, &database->random, sizeof database->random);
    return STATUS_OK;
}

pagoda_status database_open(const char *path, BufferOptions options, pagoda **database)
{
    pagoda *opened = *database = calloc(1, sizeof *opened);
    if (opened == NULL) {
        return PAGODA_ERROR;
    }
    opened->settings = opened->transaction.settings_before = settings_default();
    if (open_layers(opened, path, options, &opened->error.record) != STATUS_OK) {
        Error later;
        close_layers(opened, &later);
        return PAGODA_ERROR;
    }
    return PAGODA_OK;
}

pagoda_status pagoda_open(const char *path, unsigned flags, size_t buffers, pagoda **database)
{
    if (database == NULL) {
        return PAGODA_ERROR;
    }
    if (flags != 0 && flags != PAGODA_OPEN_CREATE && flags != PAGODA_OPEN_READ_ONLY) {
        *database = calloc(1, sizeof **database);
        if (*database != NULL) {
            error_set(&(*database)->error.record, SQLSTATE_INVALID_PARAMETER_VALUE,
                      "flags must be 0, PAGODA_OPEN_CREATE or PAGODA_OPEN_READ_ONLY");
        }
        return PAGODA_ERROR;
    }
    BufferOptions options = {
        .mode = flags == PAGODA_OPEN_CREATE      ? OPEN_OR_CREATE
                : flags == PAGODA_OPEN_READ_ONLY ? OPEN_READ_ONLY
                                                 : OPEN_READ_WRITE,
        .frames = buffers > UINT32_MAX ? UINT32_MAX : (uint32_t)buffers, /* the pool refuses it */
    };
    return database_open(path, options, database);
}

pagoda_status pagoda_close(pagoda *database)
{
    if (database == NULL) {
        return PAGODA_OK;
    }
    Error error;
    if (database->is_busy && session_check_usable(database, &error) != STATUS_OK) {
        return session_report(database, &error);
    }
    while (database->statements != NULL) {
        pagoda_finalize(database->statements);
    }
    Status status = close_layers(database, &error);
    free(database);
    return status == STATUS_OK ? PAGODA_OK : PAGODA_ERROR;
}

BufferPool *database_pool(pagoda *database)
{
    return database->pool;
}

Status database_catalog(pagoda *database, Catalog **catalog, Error *error)
{
    TRY(session_check_usable(database, error));
    interrupt_set(&database->pool->interrupt, false);
    *catalog = database->catalog;
    return catalog_refresh(database->catalog, error);
}

void pagoda_interrupt(pagoda *database)
{
    if (database != NULL && database->pool != NULL) {
        interrupt_set(&database->pool->interrupt, true);
    }
}

pagoda_transaction pagoda_transaction_state(const pagoda *database)
{
    return database == NULL ? PAGODA_IDLE : database->transaction.state;
}

const pagoda_error *pagoda_last_error(const pagoda *database)
{
    static const pagoda_error no_memory = {
        {.sqlstate = SQLSTATE_OUT_OF_MEMORY, .message = "out of memory"}};
    return database == NULL ? &no_memory : &database->error;
}

void pagoda_on_notice(pagoda *database, pagoda_notice_handler handler, void *context)
{
    if (database != NULL) {
        database->notices = (NoticeSink){handler, context};
    }
}

void pagoda_on_copy_in(pagoda *database, pagoda_copy_reader reader, void *context)
{
    if (database != NULL) {
        database->copy_reader = reader;
        database->copy_reader_context = context;
    }
}

void pagoda_on_copy_out(pagoda *database, pagoda_copy_writer writer, void *context)
{
    if (database != NULL) {
        database->copy_writer = writer;
        database->copy_writer_context = context;
    }
}
