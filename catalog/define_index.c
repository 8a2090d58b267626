/*
 * Creating an index over a table's rows, and dropping one. The method does the building: this file
 * checks what all methods have in common, and feeds it the rows.
 */
#include "catalog/define.h"
#include "catalog/naming.h"
#include "catalog/scan.h"
#include "catalog/spelling.h"

static Status fail_unsupported(const Index *index, const char *feature, Error *error)
{
    return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED, "access method \"%s\" does not support %s",
                index->method->name, feature);
}

/* Uniqueness, and an order of one's choice, need a method that keeps its keys in order. */
static Status check_needs_no_order(const Index *index, Error *error)
{
    if (index->unique) {
        return fail_unsupported(index, "unique indexes", error);
    }
    for (int i = 0; i < index->column_count; i++) {
        if (index->columns[i].descending) {
            return fail_unsupported(index, "ASC/DESC options", error);
        }
        if (index->columns[i].nulls_first) {
            return fail_unsupported(index, "NULLS FIRST/LAST options", error);
        }
    }
    return STATUS_OK;
}

static Status check_primary_key(const TableIndex *index, Error *error)
{
    const Table *table = index->table;
    for (int i = 0; i < table->index_count; i++) {
        if (table->indexes[i]->constraint == CONSTRAINT_PRIMARY_KEY) {
            return FAIL(error, SQLSTATE_INVALID_TABLE_DEFINITION,
                        "multiple primary keys for table \"%s\" are not allowed", table->name);
        }
    }
    for (int i = 0; i < index->index.column_count; i++) {
        const Column *column = &table->columns[index->table_columns[i]];
        if (!column->not_null) {
            return FAIL(error, SQLSTATE_INVALID_TABLE_DEFINITION,
                        "primary key column \"%s\" is not marked NOT NULL", column->name);
        }
    }
    return STATUS_OK;
}

/* The index is not yet on its table's list. */
Status define_check_index(const TableIndex *index, Error *error)
{
    const Index *tree = &index->index;
    TRY(table_check_writable(index->table, error));
    if (!tree->method->is_ordered) {
        TRY(check_needs_no_order(tree, error));
    }
    if (index->constraint == CONSTRAINT_PRIMARY_KEY) {
        TRY(check_primary_key(index, error));
    }
    TRY(tree->method->validate(tree, error));
    if (index->spelled_as_point &&
        !tree->method->supports(tree, INDEX_COLUMNS_AS_POINT, STRATEGY_CONTAINED_BY)) {
        error_set(error, SQLSTATE_UNDEFINED_OBJECT,
                  "data type point has no default operator class for access method \"%s\"",
                  tree->method->name);
        error_hint(error, "Index a point with USING rtree.");
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

static void apply_definition(TableIndex *index, Table *table, const IndexMethod *method,
                             const IndexDefinition *definition)
{
    index->table = table;
    index->spelled_as_point = definition->spelled_as_point;
    index->constraint = definition->constraint;
    index->index.method = method;
    index->index.unique = definition->unique || definition->constraint != CONSTRAINT_NONE;
    index->index.options = definition->options;
    for (int i = 0; i < definition->column_count; i++) {
        index->table_columns[i] = definition->table_columns[i];
        index->index.columns[i] = (KeyColumn){
            .type = table->columns[definition->table_columns[i]].type,
            .descending = definition->descending[i],
            .nulls_first = definition->nulls_first[i],
        };
    }
}

/* The table's rows as an IndexSource. */
typedef struct KeyFeed {
    const TableIndex *index;
    TableScan scan;
    Value key[INDEX_MAX_COLUMNS];
} KeyFeed;

static Status feed_next(void *context, const Value **key, RowId *row, Error *error)
{
    KeyFeed *feed = context;
    do {
        TRY(table_scan_next(&feed->scan, error));
    } while (!table_index_key(feed->index, feed->scan.values, feed->key));
    *key = feed->key;
    *row = feed->scan.row;
    return STATUS_OK;
}

/* The method has put the key in the detail, and the catalog knows the names to go with it. */
static Status reword_duplicate(const TableIndex *index, Error *error)
{
    Builder text = {0};
    spell_index_columns(index, &text);
    builder_printf(&text, ")=(%s", error->detail);
    error_set(error, SQLSTATE_UNIQUE_VIOLATION, "could not create unique index \"%s\"",
              index->index.name);
    error_detail(error, "Key (%s) is duplicated.", builder_string(&text));
    builder_free(&text);
    return STATUS_ERROR;
}

static Status build_index(TableIndex *index, Workspace workspace, Error *error)
{
    KeyFeed feed = {.index = index};
    TRY(table_scan_open(&feed.scan, index->table, table_index_columns_needed(index), error));
    IndexSource source = {feed_next, &feed};
    Status status = index->index.method->build(&index->index, source, workspace, error);
    table_scan_close(&feed.scan);
    if (status == STATUS_ERROR && error_is(error, SQLSTATE_UNIQUE_VIOLATION)) {
        return reword_duplicate(index, error);
    }
    return status;
}

Status catalog_create_index(Catalog *catalog, Table *table, const IndexDefinition *definition,
                            Workspace workspace, TableIndex **created, Error *error)
{
    if (definition->column_count < 1) {
        return FAIL(error, SQLSTATE_INVALID_OBJECT_DEFINITION, "must specify at least one column");
    }
    if (definition->column_count > INDEX_MAX_COLUMNS) {
        return FAIL(error, SQLSTATE_TOO_MANY_COLUMNS, "cannot use more than %d columns in an index",
                    INDEX_MAX_COLUMNS);
    }
    const IndexMethod *method = index_method_by_name(definition->method);
    if (method == NULL) {
        return FAIL(error, SQLSTATE_UNDEFINED_OBJECT, "access method \"%s\" does not exist",
                    definition->method);
    }
    char chosen_name[NAME_MAX_BYTES + 1];
    if (definition->name == NULL) {
        naming_choose_index_name(catalog, table, definition, chosen_name);
    }

    Relation *relation;
    TRY(define_new_relation(catalog, definition->name == NULL ? chosen_name : definition->name,
                            true, definition->column_count, &relation, error));
    TableIndex *index = &relation->index;
    apply_definition(index, table, method, definition);
    if (define_check_index(index, error) != STATUS_OK) {
        relation_free(relation);
        return STATUS_ERROR;
    }
    TRY(define_begin(catalog, relation, error));
    TRY(build_index(index, workspace, error));
    TRY(define_store(catalog, relation, error));
    TRY(cache_attach_index(catalog, index, error));
    *created = index;
    return STATUS_OK;
}

static Status fail_required(const TableIndex *index, Error *error)
{
    Builder message = {0};
    builder_append_string(&message, "cannot drop index ");
    spell_identifier(index->index.name, &message);
    builder_printf(&message, " because constraint %s on table ", index->index.name);
    spell_identifier(index->table->name, &message);
    error_set(error, SQLSTATE_DEPENDENT_OBJECTS_STILL_EXIST, "%s requires it",
              builder_string(&message));
    error_hint(error, "The index goes when its table is dropped.");
    builder_free(&message);
    return STATUS_ERROR;
}

Status catalog_drop_index(Catalog *catalog, TableIndex *index, Error *error)
{
    if (index->constraint != CONSTRAINT_NONE) {
        return fail_required(index, error);
    }
    return define_drop(catalog, cache_find_oid(&catalog->indexes, index->oid), error);
}
