/*
 * Writing a database as SQL, on standard output.
 *
 *   1. In one transaction: each table, and its rows as COPY data. A dump that was cut short lacks
 *      the COMMIT, so it cannot pass for a whole one.
 *   2. Then the indexes. They are built faster over rows that are there already, and one that the
 *      other database refuses costs no data.
 */
#ifndef TOOLS_DUMP_DUMP_H
#define TOOLS_DUMP_DUMP_H

#include "catalog/spelling.h"
#include "executor/pagoda.h"

Status dump_database(pagoda *database, Dialect dialect, Error *error);

#endif
