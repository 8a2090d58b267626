/*
 * The relation cache: every table and index, in memory. This header is internal to catalog/.
 *
 * The system tables are the truth, and the cache a copy. A change of definitions is made to both; a
 * rollback undoes only the pages, so the cache is then thrown away and read again.
 */
#ifndef CATALOG_CACHE_H
#define CATALOG_CACHE_H

#include "catalog/catalog.h"

/* A column's row in pg_attribute, and the memory behind its Column. */
typedef struct Attribute {
    RowId row;
    char name[NAME_MAX_BYTES + 1];
    char *default_sql;
} Attribute;

/* A row of pg_class, and all that hangs from it. */
typedef struct Relation {
    uint32_t oid;
    char name[NAME_MAX_BYTES + 1];
    bool is_index;
    Table table;           /* unless is_index */
    TableIndex index;      /* if is_index */
    TypeId *types;         /* what table.schema points to */
    size_t index_capacity; /* of table.indexes */
    RowId class_row;
    RowId index_row;        /* in pg_index */
    Attribute attributes[]; /* one for each column of a table */
} Relation;

/* A sorted array, searched by halving. */
typedef struct RelationList {
    Relation **items;
    size_t count;
    size_t capacity;
} RelationList;

struct Catalog {
    BufferPool *pool;
    RelationList by_name;
    RelationList tables;  /* by oid, which is the order they were made in */
    RelationList indexes; /* likewise */
    uint64_t version;
    bool changed; /* definitions were changed in this transaction */
    bool stale;
};

/*
 * A relation that is not yet in the cache. Its columns, and its pages, are left to fill in. This
 * and relation_set_column refuse a name that is empty, too long or not UTF-8.
 */
Status relation_create(BufferPool *pool, uint32_t oid, Text name, bool is_index, int column_count,
                       Relation **created, Error *error);
void relation_free(Relation *relation);

static inline PageNumber relation_root(const Relation *relation)
{
    return relation->is_index ? relation->index.index.root : relation->table.heap.first_page;
}

/* Copies a column's name and default, which is empty for none, and the rest of its definition. */
Status relation_set_column(Relation *relation, int position, Column column, Text name,
                           Text default_sql, Error *error);

/* Its name and oid must be new. The cache owns it from then on, and a failure frees it. */
Status cache_add(Catalog *catalog, Relation *relation, Error *error);

/* Adds an index to its table's list. */
Status cache_attach_index(Catalog *catalog, TableIndex *index, Error *error);

/* Takes a relation out of the cache, and an index off its table's list, and frees it. */
void cache_remove(Catalog *catalog, Relation *relation);
void cache_clear(Catalog *catalog);

/* NULL if there is none. */
Relation *cache_find_name(const Catalog *catalog, const char *name);
Relation *cache_find_oid(const RelationList *list, int64_t oid);

/* Fills an empty cache from the system tables, and trusts nothing that it reads. */
Status cache_load(Catalog *catalog, Error *error);

#endif
