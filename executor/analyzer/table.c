/*
 * Looking up a table, and the columns that a statement lists for it, in the catalog.
 */
#include "catalog/table.h"
#include "executor/analyzer/analyzer.h"
#include "executor/words.h"

/* Those of PostgreSQL's system tables and views that people ask for. */
static const char missing_catalogs[] =
    "pg_am pg_attrdef pg_constraint pg_database pg_indexes pg_locks pg_namespace pg_operator "
    "pg_proc pg_roles pg_settings pg_stat_activity pg_stat_user_tables pg_stats pg_tables pg_type "
    "pg_user pg_views";

bool relation_name_fits(const RelationName *name, const Table *table)
{
    return name->schema == NULL ||
           strcmp(name->schema, table->is_system ? "pg_catalog" : "public") == 0;
}

Status analyze_table(const Catalog *catalog, const RelationName *name, Table **table, Error *error)
{
    *table = catalog_find_table(catalog, name->text);
    if (*table != NULL && relation_name_fits(name, *table)) {
        return STATUS_OK;
    }
    if (name->schema != NULL && strcmp(name->schema, "information_schema") == 0) {
        return FAIL_AT(error, name->position, SQLSTATE_FEATURE_NOT_SUPPORTED,
                       "information_schema is not supported");
    }
    if (word_is_among(name->text, missing_catalogs)) {
        return FAIL_AT(error, name->position, SQLSTATE_FEATURE_NOT_SUPPORTED,
                       "system catalog %s is not supported", name->text);
    }
    if (catalog_find_index(catalog, name->text) != NULL) {
        return FAIL_AT(error, name->position, SQLSTATE_WRONG_OBJECT_TYPE, "\"%s\" is an index",
                       name->text);
    }
    return FAIL_AT(error, name->position, SQLSTATE_UNDEFINED_TABLE,
                   "relation \"%s%s%s\" does not exist", name->schema ? name->schema : "",
                   name->schema ? "." : "", name->text);
}

Status analyze_table_to_change(const Catalog *catalog, const RelationName *name, Table **table,
                               Error *error)
{
    TRY(analyze_table(catalog, name, table, error));
    return table_check_writable(*table, error);
}

Status analyze_column(const Table *table, const Name *name, int *column, Error *error)
{
    *column = table_find_column(table, name->text);
    if (*column < 0) {
        return FAIL_AT(error, name->position, SQLSTATE_UNDEFINED_COLUMN,
                       "column \"%s\" of relation \"%s\" does not exist", name->text, table->name);
    }
    return STATUS_OK;
}

Status analyze_column_list(Arena *arena, const Table *table, List names, ColumnList *list,
                           Error *error)
{
    list->count = names.count > 0 ? names.count : table->schema.count;
    TRY_ALLOCATE(list->columns, arena, list->count, error);
    for (int i = 0; i < list->count; i++) {
        list->columns[i] = i;
    }
    for (int i = 0; i < names.count; i++) {
        const Name *name = names.items[i];
        TRY(analyze_column(table, name, &list->columns[i], error));
        for (int earlier = 0; earlier < i; earlier++) {
            if (list->columns[earlier] == list->columns[i]) {
                return FAIL_AT(error, name->position, SQLSTATE_DUPLICATE_COLUMN,
                               "column \"%s\" specified more than once", name->text);
            }
        }
    }
    return STATUS_OK;
}
