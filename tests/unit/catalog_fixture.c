/*
 * The scratch database of the catalog's tests.
 */
#include "tests/unit/catalog_fixture.h"

enum {
    FRAMES = 16
};

BufferPool *pool;
Catalog *catalog;

void fixture_open(void)
{
    Error error;
    pool = scratch_open(FRAMES);
    ASSERT_OK(catalog_open(pool, &catalog, &error));
    fixture_commit();
}

void fixture_commit(void)
{
    Error error;
    ASSERT_OK(buffer_commit(pool, &error));
    catalog_commit(catalog);
}

void fixture_rollback(void)
{
    Error error;
    ASSERT(pool->counters.pins == 0);
    buffer_rollback(pool);
    catalog_rollback(catalog);
    ASSERT_OK(catalog_refresh(catalog, &error));
}

void fixture_reopen(void)
{
    Error error;
    catalog_close(catalog);
    pool = scratch_reopen(pool, FRAMES);
    ASSERT_OK(catalog_open(pool, &catalog, &error));
}

void fixture_close(void)
{
    catalog_close(catalog);
    scratch_close(pool);
}

Table *fixture_table(const char *name)
{
    static const Column columns[] = {
        {"k", TYPE_INTEGER, .not_null = true},
        {"code", TYPE_TEXT, .is_varchar = true, .max_length = 3},
        {"place", TYPE_POINT, .not_null = false},
        {"note", TYPE_TEXT, .default_sql = "'none'"},
    };
    Error error;
    Table *table;
    ASSERT_OK(catalog_create_table(catalog, name, columns, COUNT_OF(columns), &table, &error));
    return table;
}

Status fixture_try_index(Table *table, IndexDefinition definition, Error *error)
{
    TableIndex *index;
    return catalog_create_index(catalog, table, &definition, workspace_make(pool, WORK_MEM_MIN),
                                &index, error);
}

TableIndex *fixture_index(Table *table, IndexDefinition definition)
{
    Error error;
    ASSERT_OK(fixture_try_index(table, definition, &error));
    return table->indexes[table->index_count - 1];
}

const char *fixture_check(Catalog *checked)
{
    static char findings[FINDINGS_TEXT_SIZE];
    Error error;
    Checker checker;
    findings[0] = '\0';
    ASSERT_OK(checker_init(&checker, pool, findings_collect, findings, &error));
    ASSERT_OK(catalog_check(checked, &checker, &error));
    checker_free(&checker);
    ASSERT(pool->counters.pins == 0);
    return findings;
}
