/*
 * The name of an index that was given none. It is the one PostgreSQL would choose, so that a script
 * can go on to drop the index by that name in either database.
 */
#ifndef CATALOG_NAMING_H
#define CATALOG_NAMING_H

#include "catalog/catalog.h"

/* t_pkey, t_a_key or t_a_b_idx; with a number after it if that is taken; cut to fit. */
void naming_choose_index_name(const Catalog *catalog, const Table *table,
                              const IndexDefinition *definition, char name[NAME_MAX_BYTES + 1]);

#endif
