/*
 * Matching the file's columns with flags, and with a table that exists.
 */
#include "tools/load/plan.h"

#include <ctype.h>
#include <stdio.h>

#include "executor/copy/reader.h"

void plan_choose_table(Plan *plan, const Flags *flags, const Catalog *catalog)
{
    const char *given = flags->table;
    if (given == NULL && flags->file == NULL) {
        given = generator_order_names[flags->generate];
    }
    plan->existing = given != NULL ? catalog_find_table(catalog, given) : NULL;
    if (plan->existing != NULL) {
        snprintf(plan->table_name.text, sizeof plan->table_name.text, "%s", given);
        return;
    }
    plan->table_name =
        given != NULL ? name_from_heading(text_of_string(given)) : name_from_path(flags->file);
    plan->existing = catalog_find_table(catalog, plan->table_name.text);
}

int plan_find_table_column(const Table *table, Text spelling)
{
    for (int i = 0; i < table->schema.count; i++) {
        if (text_equals(spelling, text_of_string(table->columns[i].name))) {
            return i;
        }
    }
    Name name = name_from_heading(spelling);
    int found = table_find_column(table, name.text);
    for (int i = 0; found < 0 && name.text[0] != '\0' && i < table->schema.count; i++) {
        Name other = name_from_heading(text_of_string(table->columns[i].name));
        found = strcmp(name.text, other.text) == 0 ? i : -1;
    }
    return found;
}

static Status fail_unmatched(const Table *table, const PlannedColumn *column, Error *error)
{
    Builder names = {0};
    for (int i = 0; i < table->schema.count; i++) {
        builder_printf(&names, "%s%s", i > 0 ? ", " : "", table->columns[i].name);
    }
    error_set(error, SQLSTATE_UNDEFINED_COLUMN, "table \"%s\" has no column for the file's \"%s\"",
              table->name, column->name.text);
    error_detail(error, "Its columns are %s.", builder_string(&names));
    error_hint(error, "To load into a new table, name it with --table.");
    builder_free(&names);
    return STATUS_ERROR;
}

Status plan_match_columns(Plan *plan, bool by_position, Error *error)
{
    const Table *table = plan->existing;
    bool is_taken[TUPLE_MAX_COLUMNS] = {false};
    for (int i = 0; i < plan->column_count; i++) {
        PlannedColumn *column = &plan->columns[i];
        int found = by_position ? i : plan_find_table_column(table, column->heading);
        if (found < 0 || (found < table->schema.count && is_taken[found])) {
            found = table_find_column(table, column->name.text);
        }
        if (found < 0 || found >= table->schema.count || is_taken[found]) {
            return fail_unmatched(table, column, error);
        }
        is_taken[found] = true;
        snprintf(column->name.text, sizeof column->name.text, "%s", table->columns[found].name);
        column->type = table->columns[found].type;
    }
    return STATUS_OK;
}

PlannedColumn *plan_find_column(const Plan *plan, Text spelling)
{
    Name name = name_from_heading(spelling);
    PlannedColumn *by_heading = NULL;
    PlannedColumn *by_likeness = NULL;
    for (int i = plan->column_count - 1; i >= 0; i--) {
        PlannedColumn *column = &plan->columns[i];
        if (text_equals(spelling, text_of_string(column->name.text))) {
            return column;
        }
        if (spelling.length > 0 && text_equals(spelling, column->heading)) {
            by_heading = column;
        }
        by_likeness = strcmp(name.text, column->name.text) == 0 ? column : by_likeness;
    }
    return by_heading != NULL ? by_heading : by_likeness;
}

Status plan_fail_no_column(const Plan *plan, const char *flag, Text spelling, Error *error)
{
    Builder names = {0};
    for (int i = 0; i < plan->column_count; i++) {
        builder_printf(&names, "%s%s", i > 0 ? ", " : "", plan->columns[i].name.text);
    }
    error_set(error, SQLSTATE_UNDEFINED_COLUMN, "%s: there is no column \"%.*s\"", flag,
              (int)spelling.length, spelling.bytes);
    error_detail(error, "The columns are %s.", builder_string(&names));
    builder_free(&names);
    return STATUS_ERROR;
}

static Status parse_type(const char *spelling, TypeId *type, Error *error)
{
    Name name = {""};
    for (size_t i = 0; spelling[i] != '\0' && i < NAME_MAX_BYTES; i++) {
        name.text[i] = (char)tolower((unsigned char)spelling[i]);
    }
    *type = strcmp(name.text, "double") == 0 ? TYPE_DOUBLE : type_by_name(name.text);
    if (*type == TYPE_UNKNOWN) {
        error_set(error, SQLSTATE_UNDEFINED_OBJECT, "--type: there is no type \"%s\"", spelling);
        error_hint(error, "The types are integer, bigint, double, text, boolean, point and box.");
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

Status plan_apply_type_flags(Plan *plan, const Flags *flags, Error *error)
{
    for (int i = 0; i < flags->types.count; i++) {
        const char *flag = flags->types.values[i];
        const char *colon = strrchr(flag, ':');
        Text spelling = {flag, (size_t)(colon - flag)};
        PlannedColumn *column = plan_find_column(plan, spelling);
        if (column == NULL) {
            return plan_fail_no_column(plan, "--type", spelling, error);
        }
        TypeId type;
        TRY(parse_type(colon + 1, &type, error));
        if (plan->existing != NULL && type != column->type) {
            return FAIL(error, SQLSTATE_DATATYPE_MISMATCH,
                        "--type: column \"%s\" of table \"%s\" is already of type %s",
                        column->name.text, plan->table_name.text, type_table[column->type].name);
        }
        column->type = type;
        column->is_forced = true;
    }
    return STATUS_OK;
}
