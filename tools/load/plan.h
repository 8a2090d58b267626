/*
 * What is to be made: the table, what each of its columns is read from, and its indexes.
 */
#ifndef TOOLS_LOAD_PLAN_H
#define TOOLS_LOAD_PLAN_H

#include "catalog/catalog.h"
#include "tools/load/flags.h"
#include "tools/load/names.h"

typedef enum Conversion {
    CONVERT_NOTHING,
    CONVERT_NUMBER,
    CONVERT_DATE,
} Conversion;

typedef struct PlannedColumn {
    Text heading; /* as in the file */
    Name name;
    TypeId type;    /* TYPE_UNKNOWN until it is given or inferred */
    bool is_forced; /* by --type, so that the user accepts any loss */
    Conversion conversion;
    int reading; /* for the conversion: a DecimalMark or a DateOrder */
} PlannedColumn;

typedef struct Plan {
    Name table_name;
    const Table *existing;  /* to be appended to, or NULL; valid until definitions change */
    PlannedColumn *columns; /* in the order of the file */
    int column_count;
} Plan;

/* Names the table, and finds it if it exists. */
void plan_choose_table(Plan *plan, const Flags *flags, const Catalog *catalog);

/* Gives the columns the names and types of the existing table's; by position if `by_position`. */
Status plan_match_columns(Plan *plan, bool by_position, Error *error);

Status plan_apply_type_flags(Plan *plan, const Flags *flags, Error *error);

/* A column by its heading or its name, or NULL. */
PlannedColumn *plan_find_column(const Plan *plan, Text spelling);

/* Fails with 42703, listing the columns that there are. */
Status plan_fail_no_column(const Plan *plan, const char *flag, Text spelling, Error *error);

/* The position of a table's column by its name or by a heading that gives that name, or -1. */
int plan_find_table_column(const Table *table, Text spelling);

#endif
