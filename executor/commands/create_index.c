/*
 * CREATE INDEX: turns the keys and the options into an IndexDefinition. Whether they suit the
 * method is for the method to say.
 */
#include "executor/commands/command.h"

#include <limits.h>
#include <stdlib.h>
#include <strings.h>

Status command_add_index_column(IndexDefinition *index, int column, Error *error)
{
    if (index->column_count == INDEX_MAX_COLUMNS) {
        return FAIL(error, SQLSTATE_TOO_MANY_COLUMNS, "cannot use more than %d columns in an index",
                    INDEX_MAX_COLUMNS);
    }
    index->table_columns[index->column_count++] = column;
    return STATUS_OK;
}

static Status add_column(IndexDefinition *index, const Table *table, const Syntax *syntax,
                         const SortSyntax *order, Error *error)
{
    if (syntax->kind != SYNTAX_COLUMN || syntax->qualifier != NULL) {
        error_set(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                  "an index on an expression is not supported");
        error_hint(error, "An index can be on columns, or on point(x, y) of two columns.");
        return status_at(STATUS_ERROR, (size_t)syntax->position, error);
    }
    if (column_name_is_reserved(syntax->text)) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "index creation on system columns is not supported");
    }
    int column = table_find_column(table, syntax->text);
    if (column < 0) {
        return FAIL(error, SQLSTATE_UNDEFINED_COLUMN, "column \"%s\" does not exist", syntax->text);
    }
    TRY(command_add_index_column(index, column, error));
    index->descending[index->column_count - 1] = order->descending;
    index->nulls_first[index->column_count - 1] = order->nulls_first;
    return STATUS_OK;
}

static Status read_keys(IndexDefinition *index, const Table *table, List keys, Error *error)
{
    const SortSyntax *first = keys.items[0];
    const Syntax *call = first->expression;
    if (keys.count == 1 && call->kind == SYNTAX_FUNCTION && strcmp(call->text, "point") == 0 &&
        call->operands.count == 2 && !call->distinct) {
        index->spelled_as_point = true;
        TRY(add_column(index, table, call->operands.items[0], first, error));
        return add_column(index, table, call->operands.items[1], first, error);
    }
    for (int i = 0; i < keys.count; i++) {
        const SortSyntax *key = keys.items[i];
        TRY(add_column(index, table, key->expression, key, error));
    }
    return STATUS_OK;
}

static Status read_size(const OptionSyntax *option, int *size, Error *error)
{
    char *end;
    long long value = strtoll(option->value, &end, 10);
    if (end == option->value || *end != '\0') {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "invalid value for integer option \"%s\": %s", option->name.text,
                    option->value);
    }
    if (value < 1 || value > INT_MAX) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "value %s out of bounds for option \"%s\"", option->value, option->name.text);
    }
    *size = (int)value;
    return STATUS_OK;
}

static Status read_build(const OptionSyntax *option, IndexBuild *build, Error *error)
{
    if (strcasecmp(option->value, "bulk") == 0) {
        *build = INDEX_BUILD_BULK;
    } else if (strcasecmp(option->value, "insert") == 0) {
        *build = INDEX_BUILD_INSERT;
    } else {
        error_set(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                  "invalid value for enum option \"build\": %s", option->value);
        error_detail(error, "Valid values are \"bulk\" and \"insert\".");
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

static Status read_option(const OptionSyntax *option, IndexOptions *options, Error *error)
{
    const char *name = option->name.text;
    if (strcmp(name, "capacity") == 0 && options->capacity == 0) {
        return read_size(option, &options->capacity, error);
    }
    if (strcmp(name, "degree") == 0 && options->degree == 0) {
        return read_size(option, &options->degree, error);
    }
    if (strcmp(name, "build") == 0 && options->build == INDEX_BUILD_DEFAULT) {
        return read_build(option, &options->build, error);
    }
    if (word_is_among(name, "capacity degree build")) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "parameter \"%s\" specified more than once", name);
    }
    if (word_is_among(name, "fillfactor deduplicate_items buffering")) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED, "index option %s is not supported",
                    name);
    }
    error_set(error, SQLSTATE_INVALID_PARAMETER_VALUE, "unrecognized parameter \"%s\"", name);
    error_hint(error, "The options are capacity, degree and build.");
    return STATUS_ERROR;
}

Status command_create_index(pagoda_statement *statement, Error *error)
{
    const CreateIndexSyntax *syntax = &statement->syntax->create_index;
    pagoda *database = statement->database;
    IndexDefinition definition = {
        .name = syntax->name, .method = syntax->method, .unique = syntax->unique};
    Table *table;
    TRY(command_check_schema(&syntax->table, error));
    TRY(analyze_table_to_change(database->catalog, &syntax->table, &table, error));
    if (word_is_among(syntax->method, "brin gin hash spgist")) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED, "access method \"%s\" is not supported",
                    syntax->method);
    }
    TRY(read_keys(&definition, table, syntax->keys, error));
    for (int i = 0; i < syntax->options.count; i++) {
        TRY(read_option(syntax->options.items[i], &definition.options, error));
    }
    if (syntax->if_not_exists && command_skips_existing(database, syntax->name)) {
        return STATUS_OK;
    }
    TableIndex *index;
    return catalog_create_index(database->catalog, table, &definition, session_workspace(database),
                                &index, error);
}
