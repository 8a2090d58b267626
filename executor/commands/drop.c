/*
 * DROP TABLE and DROP INDEX. Every name is checked before anything is dropped, so a name may be
 * given twice.
 */
#include "executor/commands/command.h"

/* At most one of the two is set. */
typedef struct Relation {
    Table *table;
    TableIndex *index;
} Relation;

static Relation find_relation(const Catalog *catalog, const RelationName *name)
{
    Relation found = {catalog_find_table(catalog, name->text),
                      catalog_find_index(catalog, name->text)};
    const Table *owner = found.index != NULL ? found.index->table : found.table;
    return owner != NULL && relation_name_fits(name, owner) ? found : (Relation){0};
}

static Status check_name(const pagoda *database, const RelationName *name, bool wants_table,
                         bool if_exists, Error *error)
{
    Relation found = find_relation(database->catalog, name);
    if (wants_table ? found.index != NULL : found.table != NULL) {
        error_set(error, SQLSTATE_WRONG_OBJECT_TYPE, "\"%s\" is not %s", name->text,
                  wants_table ? "a table" : "an index");
        error_hint(error, "Use %s.",
                   wants_table ? "DROP INDEX to remove an index" : "DROP TABLE to remove a table");
        return STATUS_ERROR;
    }
    if (found.table != NULL || found.index != NULL) {
        return STATUS_OK;
    }
    const char *noun = wants_table ? "table" : "index";
    if (if_exists) {
        notice_send(&database->notices, "NOTICE", SQLSTATE_SUCCESSFUL_COMPLETION,
                    "%s \"%s\" does not exist, skipping", noun, name->text);
        return STATUS_OK;
    }
    TRY(command_check_schema(name, error));
    return FAIL(error, wants_table ? SQLSTATE_UNDEFINED_TABLE : SQLSTATE_UNDEFINED_OBJECT,
                "%s \"%s\" does not exist", noun, name->text);
}

Status command_drop(pagoda_statement *statement, Error *error)
{
    const DropSyntax *syntax = &statement->syntax->drop;
    const pagoda *database = statement->database;
    bool wants_table = statement->syntax->kind == STATEMENT_DROP_TABLE;
    for (int i = 0; i < syntax->names.count; i++) {
        TRY(check_name(database, syntax->names.items[i], wants_table, syntax->if_exists, error));
    }
    for (int i = 0; i < syntax->names.count; i++) {
        Relation found = find_relation(database->catalog, syntax->names.items[i]);
        if (found.table != NULL) {
            TRY(catalog_drop_table(database->catalog, found.table, error));
        } else if (found.index != NULL) {
            TRY(catalog_drop_index(database->catalog, found.index, error));
        }
    }
    return STATUS_OK;
}
