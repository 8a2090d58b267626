/*
 * Opening the catalog, keeping its cache in step with transactions, and finding relations.
 */
#include "catalog/catalog.h"

#include <stdlib.h>

#include "catalog/define.h"

Status catalog_open(BufferPool *pool, Catalog **opened, Error *error)
{
    Catalog *catalog = calloc(1, sizeof *catalog);
    if (catalog == NULL) {
        return error_out_of_memory(error);
    }
    catalog->pool = pool;
    catalog->stale = true;
    if (catalog_refresh(catalog, error) != STATUS_OK) {
        catalog_close(catalog);
        return STATUS_ERROR;
    }
    *opened = catalog;
    return STATUS_OK;
}

void catalog_close(Catalog *catalog)
{
    if (catalog != NULL) {
        cache_clear(catalog);
        free(catalog);
    }
}

void catalog_commit(Catalog *catalog)
{
    catalog->changed = false;
}

void catalog_rollback(Catalog *catalog)
{
    if (catalog->changed) {
        catalog->changed = false;
        catalog->stale = true;
        catalog->version++;
    }
}

/* A crash can leave a new file before its first commit. Read-only, that is an empty database. */
static Status fill_cache(Catalog *catalog, Error *error)
{
    if (buffer_page_count(catalog->pool) > 1) {
        return cache_load(catalog, error);
    }
    return catalog->pool->read_only ? STATUS_OK : define_system_tables(catalog, error);
}

Status catalog_refresh(Catalog *catalog, Error *error)
{
    if (!catalog->stale) {
        return STATUS_OK;
    }
    cache_clear(catalog);
    catalog->version++;
    if (fill_cache(catalog, error) != STATUS_OK) {
        cache_clear(catalog);
        return STATUS_ERROR;
    }
    catalog->stale = false;
    return STATUS_OK;
}

uint64_t catalog_version(const Catalog *catalog)
{
    return catalog->version;
}

Table *catalog_find_table(const Catalog *catalog, const char *name)
{
    Relation *relation = cache_find_name(catalog, name);
    return relation == NULL || relation->is_index ? NULL : &relation->table;
}

TableIndex *catalog_find_index(const Catalog *catalog, const char *name)
{
    Relation *relation = cache_find_name(catalog, name);
    return relation == NULL || !relation->is_index ? NULL : &relation->index;
}

int catalog_table_count(const Catalog *catalog)
{
    return (int)catalog->tables.count;
}

Table *catalog_table_at(const Catalog *catalog, int position)
{
    return &catalog->tables.items[position]->table;
}
