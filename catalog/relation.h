/*
 * Tables and their indexes, as the relation cache holds them. They belong to the Catalog and last
 * until its version changes.
 */
#ifndef CATALOG_RELATION_H
#define CATALOG_RELATION_H

#include "access/heap/heap.h"
#include "access/index.h"

enum {
    NAME_MAX_BYTES = 63,
    VARCHAR_MAX_LENGTH = 10 * 1024 * 1024,
};

typedef struct Column {
    const char *name;
    TypeId type;
    bool is_varchar;     /* text that was declared as varchar */
    uint32_t max_length; /* the n of varchar(n), in characters, or 0 */
    bool not_null;
    const char *default_sql; /* the expression after DEFAULT, or NULL */
} Column;

typedef enum Constraint {
    CONSTRAINT_NONE,
    CONSTRAINT_UNIQUE,
    CONSTRAINT_PRIMARY_KEY,
} Constraint;

typedef struct Table Table;

typedef struct TableIndex {
    uint32_t oid;
    Table *table;
    Index index;
    int table_columns[INDEX_MAX_COLUMNS]; /* for each column of the index, the table's, from 0 */
    bool spelled_as_point; /* declared on point(x, y), which is an index on the columns x and y */
    Constraint constraint; /* what the index is there to enforce */
} TableIndex;

struct Table {
    uint32_t oid;
    const char *name;
    bool is_system; /* pg_class, pg_attribute or pg_index */
    Heap heap;
    Schema schema;   /* the number of columns and their types */
    Column *columns; /* schema.count of them */
    int index_count;
    TableIndex **indexes;
};

/* The column's position, or -1. */
int table_find_column(const Table *table, const char *name);

/* Whether PostgreSQL keeps the name for a system column, such as ctid or xmin. So does Pagoda. */
bool column_name_is_reserved(const char *name);

/* Enforces varchar(n) on a value that is not NULL: spaces past n are cut, and more is 22001. */
Status column_fit_value(const Column *column, Value *value, Error *error);

/* Appends "integer", "character varying(8)" and so on. */
void column_format_type(const Column *column, Builder *text);

/* How many of a row's first columns must be decoded to make the index's key. */
int table_index_columns_needed(const TableIndex *index);

/* Picks the index's key out of a row. False if the index keeps no entry for such a key. */
bool table_index_key(const TableIndex *index, const Value *row, Value *key);

#endif
