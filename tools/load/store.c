/*
 * BEGIN; CREATE TABLE; COPY; CREATE INDEX ...; COMMIT.
 */
#include "tools/load/store.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "catalog/spelling.h"
#include "tools/common/progress.h"
#include "tools/load/indexes.h"

static double milliseconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static Status take_error(const Store *store, Error *error)
{
    *error = *database_error_record(pagoda_last_error(store->database));
    return STATUS_ERROR;
}

static Status execute(const Store *store, const char *sql, Error *error)
{
    return pagoda_execute(store->database, sql) == PAGODA_OK ? STATUS_OK : take_error(store, error);
}

/* Runs the statement, and frees it. */
static Status execute_built(const Store *store, Builder *sql, Error *error)
{
    Status status = builder_status(sql, error);
    if (status == STATUS_OK) {
        status = execute(store, builder_string(sql), error);
    }
    builder_free(sql);
    return status;
}

Status store_open(Store *store, const Flags *flags, Error *error)
{
    /* Only one process can win this, so no load removes a database that another has made. */
    int descriptor = open(flags->database, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    *store = (Store){.path = flags->database};
    if (descriptor >= 0) {
        close(descriptor);
    }
    if (pagoda_open(store->path, PAGODA_OPEN_CREATE, (size_t)flags->buffers, &store->database) !=
        PAGODA_OK) {
        take_error(store, error);
        store->is_new = descriptor >= 0 && !error_is(error, SQLSTATE_OBJECT_IN_USE);
        return STATUS_ERROR;
    }
    Catalog *catalog;
    TRY(database_catalog(store->database, &catalog, error));
    int last = catalog_table_count(catalog) - 1;
    store->is_new = descriptor >= 0 && catalog_table_at(catalog, last)->is_system;
    return execute(store, "BEGIN", error);
}

Status store_close(Store *store, Error *error)
{
    if (store->is_new && !store->is_committed) {
        unlink(store->path); /* while it is locked, so that nobody else has begun to use it */
    }
    bool is_closed = pagoda_close(store->database) == PAGODA_OK;
    if (!is_closed && store->is_committed) {
        return FAIL(error, SQLSTATE_IO_ERROR,
                    "the load is committed, but is still in the log beside \"%s\"", store->path);
    }
    return STATUS_OK;
}

static Status find_table(const Store *store, const Plan *plan, Table **table, Error *error)
{
    Catalog *catalog;
    TRY(database_catalog(store->database, &catalog, error));
    *table = catalog_find_table(catalog, plan->table_name.text);
    return STATUS_OK;
}

static Status create_table(const Store *store, const Plan *plan, Error *error)
{
    Column *columns = calloc(plan->column_count, sizeof(Column));
    if (columns == NULL) {
        return error_out_of_memory(error);
    }
    for (int i = 0; i < plan->column_count; i++) {
        columns[i] = (Column){.name = plan->columns[i].name.text, .type = plan->columns[i].type};
    }
    Table table = {
        .name = plan->table_name.text, .schema.count = plan->column_count, .columns = columns};
    Builder sql = {0};
    spell_create_table(&table, &sql);
    free(columns);
    progress_stop();
    printf("%s;\n", builder_string(&sql));
    return execute_built(store, &sql, error);
}

static void report_append(const Plan *plan)
{
    const Table *table = plan->existing;
    report("Table", "%s exists, and is appended to", table->name);
    for (int i = 0; i < table->schema.count; i++) {
        const Column *column = &table->columns[i];
        if (plan_find_column(plan, text_of_string(column->name)) == NULL) {
            report("Note", "the file has no column %s, which gets %s", column->name,
                   column->default_sql != NULL ? "its default" : "NULL");
        }
    }
}

static Status copy_rows(const Store *store, Feed *feed, Error *error)
{
    const Plan *plan = feed->plan;
    Builder sql = {0};
    builder_append_string(&sql, "COPY ");
    spell_identifier(plan->table_name.text, &sql);
    for (int i = 0; i < plan->column_count; i++) {
        builder_append_string(&sql, i == 0 ? " (" : ", ");
        spell_identifier(plan->columns[i].name.text, &sql);
    }
    builder_append_string(&sql, ") FROM STDIN");

    pagoda_on_copy_in(store->database, feed_read, feed);
    progress_start("loading");
    if (execute_built(store, &sql, error) != STATUS_OK) {
        feed_explain(feed, error);
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

static Status create_index(const Store *store, const TableIndex *index, Error *error)
{
    Builder sql = {0};
    builder_append_string(&sql, "CREATE INDEX ON ");
    spell_identifier(index->table->name, &sql);
    builder_append_string(&sql, " USING ");
    spell_index_method(index, DIALECT_PAGODA, &sql);
    progress_start(builder_string(&sql));
    return execute_built(store, &sql, error);
}

/* Adds the index's line to the summary. Walking the tree for its height also verifies it. */
static Status summarize_index(const Store *store, const TableIndex *index, Builder *summary,
                              Error *error)
{
    Checker checker;
    Census census = {0};
    TRY(checker_init(&checker, database_pool(store->database), NULL, NULL, error));
    Status status = index->index.method->check(&index->index, &checker, &census, error);
    if (status == STATUS_OK && checker.findings > 0) {
        status = FAIL(error, SQLSTATE_DATA_CORRUPTED, "index \"%s\" is damaged", index->index.name);
        error_hint(error, "pagoda-inspect DB check says where.");
    }
    checker_free(&checker);
    builder_printf(summary, "Index:     %s, ", index->index.name);
    spell_index_method(index, DIALECT_PAGODA, summary);
    builder_printf(summary, ": height %d, %" PRIu64 " page%s, ", census.height, census.pages,
                   plural(census.pages));
    return status;
}

static Status build_index(const Store *store, const Plan *plan, const char *flag, Builder *summary,
                          Error *error)
{
    Table *table;
    TableIndex wanted;
    TRY(find_table(store, plan, &table, error));
    TRY(indexes_describe(flag, plan, table, &wanted, error));
    const TableIndex *existing = indexes_find_equal(&wanted);
    if (existing != NULL) {
        TRY(summarize_index(store, existing, summary, error));
        builder_append_string(summary, "there already and kept in step\n");
        return STATUS_OK;
    }
    double start = milliseconds_now();
    if (create_index(store, &wanted, error) != STATUS_OK) {
        error_context(error, "--index %s", flag);
        return STATUS_ERROR;
    }
    double elapsed = milliseconds_now() - start;
    TRY(find_table(store, plan, &table, error));
    TRY(summarize_index(store, table->indexes[table->index_count - 1], summary, error));
    builder_printf(summary, "built in %.1f ms\n", elapsed);
    return STATUS_OK;
}

static Status fill_table(const Store *store, Feed *feed, Builder *summary, Error *error)
{
    const Plan *plan = feed->plan;
    const FlagList *indexes = &feed->flags->indexes;
    Table *table;
    TRY(find_table(store, plan, &table, error));
    for (int i = 0; i < indexes->count; i++) {
        TableIndex trial; /* a mistake in a flag is found before the rows are loaded */
        TRY(indexes_describe(indexes->values[i], plan, table, &trial, error));
    }
    double start = milliseconds_now();
    TRY(copy_rows(store, feed, error));
    uint64_t rows = feed->rows != NULL ? feed->rows->count : feed->generator.made;
    uint32_t pages;
    TRY(heap_count_pages(&table->heap, &pages, error));
    builder_printf(summary,
                   "Loaded:    %" PRIu64 " row%s into %s, %" PRIu32 " page%s, in %.1f ms\n", rows,
                   plural(rows), table->name, pages, plural(pages), milliseconds_now() - start);
    for (int i = 0; i < indexes->count; i++) {
        TRY(build_index(store, plan, indexes->values[i], summary, error));
    }
    TRY(builder_status(summary, error));
    TRY(interrupt_check(feed->interrupt, error));
    progress_start("committing");
    return execute(store, "COMMIT", error);
}

Status store_load(Store *store, Feed *feed, Error *error)
{
    if (feed->plan->existing != NULL) {
        report_append(feed->plan);
    } else {
        TRY(create_table(store, feed->plan, error));
    }
    fflush(stdout);

    /* Nothing is called loaded before it is committed. */
    Builder summary = {0};
    Status status = fill_table(store, feed, &summary, error);
    progress_stop();
    store->is_committed = status == STATUS_OK;
    if (store->is_committed) {
        fputs(builder_string(&summary), stdout);
    }
    builder_free(&summary);
    return status;
}
