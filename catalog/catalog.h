/*
 * The catalog: which tables and indexes exist. It is stored in three ordinary heaps, pg_class,
 * pg_attribute and pg_index, so definitions commit and roll back like any other rows.
 *
 * Nothing here commits. After any rollback, call catalog_rollback; before the next use, call
 * catalog_refresh.
 */
#ifndef CATALOG_CATALOG_H
#define CATALOG_CATALOG_H

#include "catalog/relation.h"

typedef struct Catalog Catalog;

typedef struct IndexDefinition {
    const char *name; /* NULL to choose one as PostgreSQL does: t_pkey, t_a_key, t_a_b_idx */
    const char *method;
    int column_count;
    int table_columns[INDEX_MAX_COLUMNS];
    bool descending[INDEX_MAX_COLUMNS];
    bool nulls_first[INDEX_MAX_COLUMNS];
    bool spelled_as_point;
    bool unique;
    Constraint constraint;
    IndexOptions options;
} IndexDefinition;

/* Reads the catalog. In a new database it makes the system tables, and the caller commits. */
Status catalog_open(BufferPool *pool, Catalog **opened, Error *error);
void catalog_close(Catalog *catalog);

/* Tell the catalog how the transaction ended. A rollback of definitions makes the cache stale. */
void catalog_commit(Catalog *catalog);
void catalog_rollback(Catalog *catalog);

/* Reads the catalog again if the cache is stale, and is nearly free if it is not. */
Status catalog_refresh(Catalog *catalog, Error *error);

/* Changes whenever a definition may have: a plan made under another version must be made again. */
uint64_t catalog_version(const Catalog *catalog);

/* Tables and indexes share one set of names. NULL if there is none of that kind. */
Table *catalog_find_table(const Catalog *catalog, const char *name);
TableIndex *catalog_find_index(const Catalog *catalog, const char *name);

/* All tables, the system's first, and then in the order they were made. */
int catalog_table_count(const Catalog *catalog);
Table *catalog_table_at(const Catalog *catalog, int position);

/* Creating leaves pointers to other relations valid; dropping, to all but what is dropped. */
Status catalog_create_table(Catalog *catalog, const char *name, const Column *columns,
                            int column_count, Table **created, Error *error);
Status catalog_drop_table(Catalog *catalog, Table *table, Error *error);

/* Builds the index over the table's rows. */
Status catalog_create_index(Catalog *catalog, Table *table, const IndexDefinition *definition,
                            Workspace workspace, TableIndex **created, Error *error);
Status catalog_drop_index(Catalog *catalog, TableIndex *index, Error *error);

#endif
