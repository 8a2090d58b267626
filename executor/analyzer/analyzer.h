/*
 * The analyzer turns a syntax tree into a Query. It looks names up, in the catalog and in FROM, and
 * enforces SQL's rules about what may stand where. Types are settled by expression.h, as the
 * analyzer builds each expression from the leaves up.
 *
 * It leaves the syntax tree as it is, and reads no page. A Query points into both the tree and the
 * catalog's cache.
 */
#ifndef EXECUTOR_ANALYZER_ANALYZER_H
#define EXECUTOR_ANALYZER_ANALYZER_H

#include "catalog/catalog.h"
#include "executor/parser/syntax.h"
#include "executor/query.h"

enum {
    QUERY_MAX_TARGETS = 1664 /* as in PostgreSQL; it counts what ORDER BY adds */
};

typedef struct Analyzer {
    Arena *arena;
    const Catalog *catalog;
    Parameter *parameters; /* one for each $n, or NULL where none is allowed */
} Analyzer;

/* A SELECT, INSERT, UPDATE or DELETE. */
Status analyze_statement(const Analyzer *analyzer, const StatementSyntax *syntax, Query **query,
                         Error *error);

/* The query whose rows COPY TO writes. */
Status analyze_copy_source(const Analyzer *analyzer, const CopySyntax *syntax, Query **query,
                           Error *error);

/* The column's DEFAULT clause, as an expression of the column's type. */
Status analyze_default_clause(const Analyzer *analyzer, const Column *column, const Syntax *syntax,
                              Expression **made, Error *error);

/* What the column gets when it is given no value: its default, or else NULL. */
Status analyze_default(const Analyzer *analyzer, const Column *column, Expression **made,
                       Error *error);

/* Tables and their columns, by name */

/* Whether the name has no schema, or that of this table and its indexes. */
bool relation_name_fits(const RelationName *name, const Table *table);

Status analyze_table(const Catalog *catalog, const RelationName *name, Table **table, Error *error);

/* The same, but the system's tables are refused with 42501. */
Status analyze_table_to_change(const Catalog *catalog, const RelationName *name, Table **table,
                               Error *error);

Status analyze_column(const Table *table, const Name *name, int *column, Error *error);

/* Columns of a table, by position. None is there twice. */
typedef struct ColumnList {
    int *columns;
    int count;
} ColumnList;

/* The columns of INSERT or COPY. No names means all of the table's. */
Status analyze_column_list(Arena *arena, const Table *table, List names, ColumnList *list,
                           Error *error);

/* Helpers for errors */

/* Gives a failure this position, unless it has one. */
static inline Status status_at(Status status, size_t position, Error *error)
{
    if (status == STATUS_ERROR && error->position == 0) {
        error->position = position;
    }
    return status;
}

#define FAIL_AT(error, place, sqlstate, ...) \
    (error_set(error, sqlstate, __VA_ARGS__), (error)->position = (size_t)(place), STATUS_ERROR)

#endif
