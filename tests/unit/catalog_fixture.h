/*
 * What the catalog's tests share: a scratch database in a 16-frame pool, and short ways to define
 * things in it.
 */
#ifndef TESTS_UNIT_CATALOG_FIXTURE_H
#define TESTS_UNIT_CATALOG_FIXTURE_H

#include "catalog/check.h"
#include "catalog/scan.h"
#include "tests/support/findings.h"
#include "tests/support/scratch.h"

#define INTEGER(number) ((Value){.integer = (number)})
#define TEXT(string) ((Value){.text = {(string), strlen(string)}})
#define POINT(x, y) ((Value){.point = {(x), (y)}})
#define NULL_VALUE ((Value){.is_null = true})

/* A definition on the given columns; the other fields may follow. */
#define ON(...) .column_count = COUNT_OF(((int[]){__VA_ARGS__})), .table_columns = {__VA_ARGS__}

extern BufferPool *pool;
extern Catalog *catalog;

void fixture_open(void);
void fixture_commit(void);
void fixture_rollback(void);
void fixture_reopen(void);
void fixture_close(void);

/* (k integer NOT NULL, code varchar(3), place point, note text DEFAULT 'none') */
Table *fixture_table(const char *name);

Status fixture_try_index(Table *table, IndexDefinition definition, Error *error);
TableIndex *fixture_index(Table *table, IndexDefinition definition);

/* What catalog_check finds, a line for each; the text lasts until the next call. */
const char *fixture_check(Catalog *checked);

#endif
