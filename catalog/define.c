/*
 * The life of any relation: getting a name and an oid, becoming rows of the system tables, and
 * being dropped. load.c reads those rows back.
 */
#include "catalog/define.h"

#include <stdio.h>

#include "catalog/system.h"

static uint32_t oid_after(const RelationList *list, uint32_t at_least)
{
    uint32_t next = list->count == 0 ? 0 : list->items[list->count - 1]->oid + 1;
    return next > at_least ? next : at_least;
}

Status define_new_relation(Catalog *catalog, const char *name, bool is_index, int column_count,
                           Relation **created, Error *error)
{
    if (cache_find_name(catalog, name) != NULL) {
        return FAIL(error, SQLSTATE_DUPLICATE_TABLE, "relation \"%s\" already exists", name);
    }
    uint32_t oid = oid_after(&catalog->tables, oid_after(&catalog->indexes, FIRST_USER_OID));
    if (oid > INT32_MAX) {
        error_set(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED, "there is no oid left for \"%s\"", name);
        error_hint(error, "Dump the database and restore it.");
        return STATUS_ERROR;
    }
    return relation_create(catalog->pool, oid, text_of_string(name), is_index, column_count,
                           created, error);
}

static void note_change(Catalog *catalog)
{
    catalog->changed = true;
    catalog->version++;
}

Status define_begin(Catalog *catalog, Relation *relation, Error *error)
{
    note_change(catalog);
    return cache_add(catalog, relation, error);
}

static Value string_or_null(const char *string)
{
    return (Value){.is_null = string == NULL || string[0] == '\0', .text = text_of_string(string)};
}

static Status store_class(BufferPool *pool, Relation *relation, Error *error)
{
    const Table *table = &relation->table;
    const Index *index = &relation->index.index;
    bool is_index = relation->is_index;
    char options[OPTIONS_TEXT_SIZE];
    system_format_options(index->options, options);
    Value values[CLASS_WIDTH] = {
        [CLASS_OID].integer = relation->oid,
        [CLASS_NAME].text = text_of_string(relation->name),
        [CLASS_KIND].text = text_of_string(is_index ? KIND_INDEX : KIND_TABLE),
        [CLASS_COLUMN_COUNT].integer = is_index ? index->column_count : table->schema.count,
        [CLASS_METHOD].text = text_of_string(is_index ? index->method->name : HEAP_METHOD),
        [CLASS_ROOT].integer = relation_root(relation),
        [CLASS_OPTIONS] = string_or_null(options),
    };
    return system_insert(pool, PG_CLASS, values, &relation->class_row, error);
}

static Status store_attribute(BufferPool *pool, Relation *relation, int position, Error *error)
{
    const Column *column = &relation->table.columns[position];
    int64_t max_length = column->max_length;
    Value values[ATTRIBUTE_WIDTH] = {
        [ATTRIBUTE_TABLE].integer = relation->oid,
        [ATTRIBUTE_NAME].text = text_of_string(column->name),
        [ATTRIBUTE_TYPE].integer = column->is_varchar ? VARCHAR_OID : type_table[column->type].oid,
        [ATTRIBUTE_NUMBER].integer = position + 1,
        [ATTRIBUTE_MODIFIER].integer =
            max_length == 0 ? NO_MODIFIER : max_length + VARCHAR_MODIFIER_BASE,
        [ATTRIBUTE_NOT_NULL].boolean = column->not_null,
        [ATTRIBUTE_DEFAULT] = string_or_null(column->default_sql),
    };
    return system_insert(pool, PG_ATTRIBUTE, values, &relation->attributes[position].row, error);
}

static Status store_index(BufferPool *pool, Relation *relation, Error *error)
{
    const TableIndex *index = &relation->index;
    char key[INDEX_MAX_COLUMNS * sizeof " 1600"] = "";
    char option[INDEX_MAX_COLUMNS * sizeof " 3"] = "";
    for (int i = 0; i < index->index.column_count; i++) {
        const KeyColumn *column = &index->index.columns[i];
        const char *space = i == 0 ? "" : " ";
        sprintf(key + strlen(key), "%s%d", space, index->table_columns[i] + 1);
        sprintf(option + strlen(option), "%s%d", space,
                (column->descending ? OPTION_DESCENDING : 0) |
                    (column->nulls_first ? OPTION_NULLS_FIRST : 0));
    }
    Value values[INDEX_ROW_WIDTH] = {
        [INDEX_ROW_OID].integer = index->oid,
        [INDEX_ROW_TABLE].integer = index->table->oid,
        [INDEX_ROW_UNIQUE].boolean = index->index.unique,
        [INDEX_ROW_PRIMARY].boolean = index->constraint == CONSTRAINT_PRIMARY_KEY,
        [INDEX_ROW_CONSTRAINT].boolean = index->constraint != CONSTRAINT_NONE,
        [INDEX_ROW_POINT].boolean = index->spelled_as_point,
        [INDEX_ROW_KEY].text = text_of_string(key),
        [INDEX_ROW_OPTION].text = text_of_string(option),
    };
    return system_insert(pool, PG_INDEX, values, &relation->index_row, error);
}

Status define_store(Catalog *catalog, Relation *relation, Error *error)
{
    TRY(store_class(catalog->pool, relation, error));
    if (relation->is_index) {
        return store_index(catalog->pool, relation, error);
    }
    for (int i = 0; i < relation->table.schema.count; i++) {
        TRY(store_attribute(catalog->pool, relation, i, error));
    }
    return STATUS_OK;
}

Status define_drop(Catalog *catalog, Relation *relation, Error *error)
{
    note_change(catalog);
    if (relation->is_index) {
        const Index *index = &relation->index.index;
        TRY(index->method->destroy(index, error));
        TRY(system_delete(catalog->pool, PG_INDEX, relation->index_row, error));
    } else {
        TRY(heap_destroy(&relation->table.heap, error));
        for (int i = 0; i < relation->table.schema.count; i++) {
            TRY(system_delete(catalog->pool, PG_ATTRIBUTE, relation->attributes[i].row, error));
        }
    }
    TRY(system_delete(catalog->pool, PG_CLASS, relation->class_row, error));
    cache_remove(catalog, relation);
    return STATUS_OK;
}
