/*
 * From --index METHOD:COLUMN,... to CREATE INDEX.
 */
#ifndef TOOLS_LOAD_INDEXES_H
#define TOOLS_LOAD_INDEXES_H

#include "tools/load/plan.h"

/* Fills in the index that the flag asks for, and has its method judge it. Touches no page. */
Status indexes_describe(const char *flag, const Plan *plan, Table *table, TableIndex *index,
                        Error *error);

/* An index of the same table that does the same work, or NULL. */
const TableIndex *indexes_find_equal(const TableIndex *wanted);

#endif
