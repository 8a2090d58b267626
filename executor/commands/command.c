/*
 * The table of commands, and the few things that several of them need.
 */
#include "executor/commands/command.h"

static const Command commands[] = {
    [STATEMENT_SELECT] = {"SELECT", " ", EFFECT_NONE, command_plan_select, command_select},
    /* The 0 was once the new row's object id, and PostgreSQL's clients still expect it. */
    [STATEMENT_INSERT] = {"INSERT", " 0 ", EFFECT_CHANGES_ROWS, command_plan_change,
                          command_change},
    [STATEMENT_UPDATE] = {"UPDATE", " ", EFFECT_CHANGES_ROWS, command_plan_change, command_change},
    [STATEMENT_DELETE] = {"DELETE", " ", EFFECT_CHANGES_ROWS, command_plan_change, command_change},
    [STATEMENT_EXPLAIN] = {"EXPLAIN", NULL, EFFECT_NONE, command_plan_explain, command_explain},
    [STATEMENT_COPY_FROM] = {"COPY", " ", EFFECT_CHANGES_ROWS, command_plan_copy_from,
                             command_copy_from},
    [STATEMENT_COPY_TO] = {"COPY", " ", EFFECT_NONE, command_plan_copy_to, command_copy_to},
    [STATEMENT_CREATE_TABLE] = {"CREATE TABLE", NULL, EFFECT_CHANGES_DEFINITIONS, NULL,
                                command_create_table},
    [STATEMENT_CREATE_INDEX] = {"CREATE INDEX", NULL, EFFECT_CHANGES_DEFINITIONS, NULL,
                                command_create_index},
    [STATEMENT_DROP_TABLE] = {"DROP TABLE", NULL, EFFECT_CHANGES_DEFINITIONS, NULL, command_drop},
    [STATEMENT_DROP_INDEX] = {"DROP INDEX", NULL, EFFECT_CHANGES_DEFINITIONS, NULL, command_drop},
    [STATEMENT_SET] = {"SET", NULL, EFFECT_NONE, NULL, command_set},
    [STATEMENT_RESET] = {"RESET", NULL, EFFECT_NONE, NULL, command_set},
    [STATEMENT_SHOW] = {"SHOW", NULL, EFFECT_NONE, command_plan_show, command_show},
    [STATEMENT_BEGIN] = {"BEGIN", NULL, EFFECT_NONE, NULL, command_begin},
    [STATEMENT_START_TRANSACTION] = {"START TRANSACTION", NULL, EFFECT_NONE, NULL, command_begin},
    [STATEMENT_COMMIT] = {"COMMIT", NULL, EFFECT_ENDS_TRANSACTION, NULL, command_commit},
    [STATEMENT_ROLLBACK] = {"ROLLBACK", NULL, EFFECT_ENDS_TRANSACTION, NULL, command_rollback},
};

const Command *command_of(const StatementSyntax *syntax)
{
    return &commands[syntax->kind];
}

Analyzer command_analyzer(pagoda_statement *statement)
{
    return (Analyzer){.arena = &statement->plan_arena,
                      .catalog = statement->database->catalog,
                      .parameters = statement->parameters};
}

Status command_plan_query(pagoda_statement *statement, Query *query, Error *error)
{
    pagoda *database = statement->database;
    Plan *plan;
    TRY(plan_create(&statement->plan_arena, query, database->pool, &database->settings,
                    &database->random, &plan, error));
    statement->query = query;
    statement->plan = plan;
    return STATUS_OK;
}

Status command_check_schema(const RelationName *name, Error *error)
{
    if (name->schema == NULL ||
        word_is_among(name->schema, "public pg_catalog information_schema")) {
        return STATUS_OK;
    }
    return FAIL_AT(error, name->position, SQLSTATE_INVALID_SCHEMA_NAME,
                   "schema \"%s\" does not exist", name->schema);
}

bool command_skips_existing(const pagoda *database, const char *name)
{
    if (catalog_find_table(database->catalog, name) == NULL &&
        catalog_find_index(database->catalog, name) == NULL) {
        return false;
    }
    notice_send(&database->notices, "NOTICE", SQLSTATE_DUPLICATE_TABLE,
                "relation \"%s\" already exists, skipping", name);
    return true;
}

bool command_read_boolean(const char *word, bool *flag)
{
    Value value;
    Error ignored;
    if (type_table[TYPE_BOOLEAN].parse((Text){word, strlen(word)}, &value, &ignored) != STATUS_OK) {
        return false;
    }
    *flag = value.boolean;
    return true;
}
