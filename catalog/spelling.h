/*
 * Spelling names, values and definitions as SQL that Pagoda and PostgreSQL both read back the same.
 * The functions append to `sql`; ask builder_status afterwards. Statements have no semicolon.
 */
#ifndef CATALOG_SPELLING_H
#define CATALOG_SPELLING_H

#include "catalog/relation.h"

typedef enum Dialect {
    DIALECT_PAGODA,
    DIALECT_POSTGRES, /* index methods become PostgreSQL's nearest, and lose their options */
} Dialect;

/* Whether the name can be typed without quotes: [a-z_][a-z0-9_]*, and no keyword that matters. */
bool spelling_is_plain(const char *name);

/* The name, in double quotes unless it is plain, as PostgreSQL's quote_ident gives it. */
void spell_identifier(const char *name, Builder *sql);

/* A user's table called pg_type, say, gets "public.": PostgreSQL would find its own first. */
void spell_table_reference(const Table *table, Builder *sql);

/* A column to a line, then the PRIMARY KEY and UNIQUE constraints under their own names. */
void spell_create_table(const Table *table, Builder *sql);

/* For an index with no constraint; the others come with their table. */
void spell_create_index(const TableIndex *index, Dialect dialect, Builder *sql);

/* What follows USING: "btree (a, b DESC) WITH (capacity = 4)" or "rtree (point(x, y))". */
void spell_index_method(const TableIndex *index, Dialect dialect, Builder *sql);

/* The bare column names: "a, b". */
void spell_index_columns(const TableIndex *index, Builder *sql);

#endif
