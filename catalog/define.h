/*
 * What the definitions of tables and of indexes share. This header is internal to catalog/.
 *
 * A definition is first checked, which changes nothing. Then define_begin marks the catalog as
 * changed, so that whatever a later failure leaves half done, the rollback clears away.
 */
#ifndef CATALOG_DEFINE_H
#define CATALOG_DEFINE_H

#include "catalog/cache.h"

/* The rules for a table's columns and for an index. Loading applies them too. */
Status define_check_columns(const Table *table, Error *error);
Status define_check_index(const TableIndex *index, Error *error);

/* Like relation_create with the next oid, once the name is found to be free. */
Status define_new_relation(Catalog *catalog, const char *name, bool is_index, int column_count,
                           Relation **created, Error *error);

/* Adds a checked relation to the cache, which owns it from then on. A failure frees it. */
Status define_begin(Catalog *catalog, Relation *relation, Error *error);

/* Writes the relation's rows to the system tables. */
Status define_store(Catalog *catalog, Relation *relation, Error *error);

/* Frees the relation's pages, deletes its rows and takes it out of the cache. */
Status define_drop(Catalog *catalog, Relation *relation, Error *error);

/* Makes the system tables, in a file that has only its header. */
Status define_system_tables(Catalog *catalog, Error *error);

#endif
