/*
 * Definitions are spelled by the catalog, and rows are written by COPY TO, in its text format.
 */
#include "tools/dump/dump.h"

#include <errno.h>
#include <stdio.h>

#include "access/text.h"
#include "executor/database.h"
#include "tools/common/program.h"
#include "tools/common/progress.h"

typedef struct Dump {
    pagoda *database;
    Builder sql;
    bool at_start_of_rows;
    uint64_t bytes; /* of rows so far */
} Dump;

/* Prints what is in dump->sql and then `ending`, and empties it. */
static Status print_sql(Dump *dump, const char *ending, Error *error)
{
    TRY(builder_status(&dump->sql, error));
    printf("%s%s", builder_string(&dump->sql), ending);
    builder_clear(&dump->sql);
    if (!program_flush_output()) {
        error_set_system(error, errno, "could not write to standard output");
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

static bool write_rows(void *context, const char *bytes, size_t length)
{
    Dump *dump = context;
    /* COPY FROM skips a byte-order mark, so a first value that starts with one has it escaped. */
    Text rows = {bytes, length};
    if (dump->at_start_of_rows && text_take_word(&rows, TEXT_BYTE_ORDER_MARK)) {
        fputs("\\357\\273\\277", stdout);
    }
    dump->at_start_of_rows = false;
    dump->bytes += length;
    progress_count(dump->bytes, "bytes");
    fwrite(rows.bytes, 1, rows.length, stdout);
    return program_flush_output();
}

static void spell_copy(const Table *table, const char *direction, Builder *sql)
{
    builder_append_string(sql, "COPY ");
    spell_table_reference(table, sql);
    builder_append_string(sql, direction);
}

static Status dump_table(Dump *dump, const Table *table, Error *error)
{
    spell_create_table(table, &dump->sql);
    TRY(print_sql(dump, ";\n\n", error));
    spell_copy(table, " FROM stdin", &dump->sql);
    TRY(print_sql(dump, ";\n", error));

    spell_copy(table, " TO stdout", &dump->sql);
    TRY(builder_status(&dump->sql, error));
    dump->at_start_of_rows = true;
    if (pagoda_execute(dump->database, builder_string(&dump->sql)) != PAGODA_OK) {
        *error = *database_error_record(pagoda_last_error(dump->database));
        error_context(error, "dumping table \"%s\"", table->name);
        return STATUS_ERROR;
    }
    builder_clear(&dump->sql);
    return print_sql(dump, "\\.\n\n", error);
}

static Status dump_indexes(Dump *dump, const Table *table, Dialect dialect, Error *error)
{
    for (int i = 0; i < table->index_count; i++) {
        if (table->indexes[i]->constraint == CONSTRAINT_NONE) {
            spell_create_index(table->indexes[i], dialect, &dump->sql);
            TRY(print_sql(dump, ";\n", error));
        }
    }
    return STATUS_OK;
}

static Status dump_all(Dump *dump, Dialect dialect, Error *error)
{
    Catalog *catalog = NULL;
    TRY(database_catalog(dump->database, &catalog, error));
    TRY(print_sql(dump,
                  "-- Pagoda database dump\n\n"
                  "SET client_encoding = 'UTF8';\n"
                  "SET standard_conforming_strings = on;\n\n"
                  "BEGIN;\n\n",
                  error));
    for (int i = 0; i < catalog_table_count(catalog); i++) {
        if (!catalog_table_at(catalog, i)->is_system) {
            TRY(dump_table(dump, catalog_table_at(catalog, i), error));
        }
    }
    TRY(print_sql(dump, "COMMIT;\n\n", error));
    for (int i = 0; i < catalog_table_count(catalog); i++) {
        if (!catalog_table_at(catalog, i)->is_system) {
            TRY(dump_indexes(dump, catalog_table_at(catalog, i), dialect, error));
        }
    }
    return STATUS_OK;
}

Status dump_database(pagoda *database, Dialect dialect, Error *error)
{
    Dump dump = {.database = database};
    pagoda_on_copy_out(database, write_rows, &dump);
    Status status = dump_all(&dump, dialect, error);
    pagoda_on_copy_out(database, NULL, NULL);
    builder_free(&dump.sql);
    return status;
}
