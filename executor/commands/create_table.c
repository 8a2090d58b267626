/*
 * CREATE TABLE: gathers the columns and the keys, then makes the table and an index for each key.
 * The catalog checks the rest: names that are taken or repeated, and the number of columns.
 */
#include "executor/commands/command.h"

enum {
    TABLE_MAX_KEYS = TUPLE_MAX_COLUMNS
};

typedef struct Draft {
    Analyzer analyzer;
    const char *name;
    Column *columns;
    int column_count;
    IndexDefinition *keys; /* the primary key is the first */
    int key_count;
} Draft;

static bool has_same_columns(const IndexDefinition *left, const IndexDefinition *right)
{
    return left->column_count == right->column_count &&
           memcmp(left->table_columns, right->table_columns, sizeof left->table_columns) == 0;
}

static Status add_key_column(Draft *draft, IndexDefinition *key, const char *name, Error *error)
{
    int column = 0;
    while (column < draft->column_count && strcmp(draft->columns[column].name, name) != 0) {
        column++;
    }
    if (column == draft->column_count) {
        return FAIL(error, SQLSTATE_UNDEFINED_COLUMN, "column \"%s\" named in key does not exist",
                    name);
    }
    bool is_primary = key->constraint == CONSTRAINT_PRIMARY_KEY;
    for (int i = 0; i < key->column_count; i++) {
        if (key->table_columns[i] == column) {
            return FAIL(error, SQLSTATE_DUPLICATE_COLUMN,
                        "column \"%s\" appears twice in %s constraint", name,
                        is_primary ? "primary key" : "unique");
        }
    }
    draft->columns[column].not_null |= is_primary;
    return command_add_index_column(key, column, error);
}

/* `own_column` is the column that the constraint is written on, or NULL. */
static Status add_key(Draft *draft, const ElementSyntax *syntax, const char *own_column,
                      Error *error)
{
    bool is_primary = syntax->kind == ELEMENT_PRIMARY_KEY;
    if (is_primary && draft->key_count > 0) {
        return FAIL(error, SQLSTATE_INVALID_TABLE_DEFINITION,
                    "multiple primary keys for table \"%s\" are not allowed", draft->name);
    }
    IndexDefinition key = {.name = syntax->name,
                           .method = "btree",
                           .unique = true,
                           .constraint = is_primary ? CONSTRAINT_PRIMARY_KEY : CONSTRAINT_UNIQUE};
    if (own_column != NULL) {
        TRY(add_key_column(draft, &key, own_column, error));
    }
    for (int i = 0; i < syntax->columns.count; i++) {
        TRY(add_key_column(draft, &key, ((const Name *)syntax->columns.items[i])->text, error));
    }
    for (int i = 0; i < draft->key_count; i++) {
        if (has_same_columns(&draft->keys[i], &key)) { /* as in PostgreSQL, one index serves both */
            draft->keys[i].name = draft->keys[i].name != NULL ? draft->keys[i].name : key.name;
            return STATUS_OK;
        }
    }
    if (draft->key_count == TABLE_MAX_KEYS) {
        return FAIL(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED,
                    "a table can be created with at most %d keys", TABLE_MAX_KEYS);
    }
    TRY_APPEND(draft->keys, draft->key_count, key, draft->analyzer.arena, error);
    return STATUS_OK;
}

/* Adds the keys of one kind, whether they are written on a column or on the table. */
static Status add_keys(Draft *draft, List elements, ElementKind kind, const char *own_column,
                       Error *error)
{
    for (int i = 0; i < elements.count; i++) {
        const ElementSyntax *element = elements.items[i];
        if (element->kind == ELEMENT_COLUMN) {
            TRY(add_keys(draft, element->constraints, kind, element->name, error));
        } else if (element->kind == kind) {
            TRY(status_at(add_key(draft, element, own_column, error), (size_t)element->position,
                          error));
        }
    }
    return STATUS_OK;
}

static Status add_column(Draft *draft, const ElementSyntax *syntax, Error *error)
{
    Column *column = &draft->columns[draft->column_count++];
    *column = (Column){.name = syntax->name,
                       .type = syntax->type.id,
                       .is_varchar = syntax->type.is_varchar,
                       .max_length = syntax->type.max_length};
    bool is_nullable = false;
    for (int i = 0; i < syntax->constraints.count; i++) {
        const ElementSyntax *constraint = syntax->constraints.items[i];
        is_nullable |= constraint->kind == ELEMENT_NULL;
        column->not_null |= constraint->kind == ELEMENT_NOT_NULL;
        if (is_nullable && column->not_null) {
            return FAIL_AT(
                error, constraint->position, SQLSTATE_SYNTAX_ERROR,
                "conflicting NULL/NOT NULL declarations for column \"%s\" of table \"%s\"",
                column->name, draft->name);
        }
        if (constraint->kind != ELEMENT_DEFAULT) {
            continue;
        }
        if (column->default_sql != NULL) {
            return FAIL_AT(error, constraint->position, SQLSTATE_SYNTAX_ERROR,
                           "multiple default values specified for column \"%s\" of table \"%s\"",
                           column->name, draft->name);
        }
        Expression *checked;
        TRY(analyze_default_clause(&draft->analyzer, column, constraint->value, &checked, error));
        column->default_sql = constraint->value_sql;
    }
    return STATUS_OK;
}

static Status make_draft(Draft *draft, List elements, Error *error)
{
    TRY_ALLOCATE(draft->columns, draft->analyzer.arena, elements.count, error);
    for (int i = 0; i < elements.count; i++) {
        const ElementSyntax *element = elements.items[i];
        if (element->kind == ELEMENT_COLUMN) {
            TRY(add_column(draft, element, error));
        }
    }
    if (draft->column_count == 0) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "a table with no columns is not supported");
    }
    if (draft->column_count > TUPLE_MAX_COLUMNS) {
        return STATUS_OK; /* for the catalog to refuse, without a long search for keys first */
    }
    TRY(add_keys(draft, elements, ELEMENT_PRIMARY_KEY, NULL, error));
    return add_keys(draft, elements, ELEMENT_UNIQUE, NULL, error);
}

Status command_create_table(pagoda_statement *statement, Error *error)
{
    const CreateTableSyntax *syntax = &statement->syntax->create_table;
    pagoda *database = statement->database;
    TRY(command_check_schema(&syntax->table, error));
    if (syntax->table.schema != NULL && strcmp(syntax->table.schema, "public") != 0) {
        return FAIL(error, SQLSTATE_INSUFFICIENT_PRIVILEGE, "permission denied to create \"%s.%s\"",
                    syntax->table.schema, syntax->table.text);
    }
    if (syntax->if_not_exists && command_skips_existing(database, syntax->table.text)) {
        return STATUS_OK;
    }
    Draft draft = {.analyzer = {.arena = &statement->run_arena, .catalog = database->catalog},
                   .name = syntax->table.text};
    TRY(make_draft(&draft, syntax->elements, error));

    Table *table;
    TRY(catalog_create_table(database->catalog, draft.name, draft.columns, draft.column_count,
                             &table, error));
    for (int i = 0; i < draft.key_count; i++) {
        TableIndex *index;
        TRY(catalog_create_index(database->catalog, table, &draft.keys[i],
                                 session_workspace(database), &index, error));
    }
    return STATUS_OK;
}
