/*
 * Questions about tables and columns that need no page.
 */
#include "catalog/relation.h"

#include "common/utf8.h"

int table_find_column(const Table *table, const char *name)
{
    for (int column = 0; column < table->schema.count; column++) {
        if (strcmp(table->columns[column].name, name) == 0) {
            return column;
        }
    }
    return -1;
}

bool column_name_is_reserved(const char *name)
{
    static const char *const reserved[] = {"ctid", "cmin", "cmax", "xmin", "xmax", "tableoid"};
    for (size_t i = 0; i < COUNT_OF(reserved); i++) {
        if (strcmp(name, reserved[i]) == 0) {
            return true;
        }
    }
    return false;
}

Status column_fit_value(const Column *column, Value *value, Error *error)
{
    if (column->max_length == 0 || value->text.length <= column->max_length) {
        return STATUS_OK;
    }
    Text text = value->text;
    size_t kept = utf8_skip_characters(text.bytes, text.length, column->max_length);
    for (size_t i = kept; i < text.length; i++) {
        if (text.bytes[i] != ' ') {
            return FAIL(error, SQLSTATE_STRING_DATA_RIGHT_TRUNCATION,
                        "value too long for type character varying(%u)", column->max_length);
        }
    }
    value->text.length = kept;
    return STATUS_OK;
}

void column_format_type(const Column *column, Builder *text)
{
    builder_append_string(text,
                          column->is_varchar ? "character varying" : type_table[column->type].name);
    if (column->max_length > 0) {
        builder_printf(text, "(%u)", column->max_length);
    }
}

int table_index_columns_needed(const TableIndex *index)
{
    int needed = 0;
    for (int i = 0; i < index->index.column_count; i++) {
        needed = index->table_columns[i] < needed ? needed : index->table_columns[i] + 1;
    }
    return needed;
}

bool table_index_key(const TableIndex *index, const Value *row, Value *key)
{
    const Index *tree = &index->index;
    for (int i = 0; i < tree->column_count; i++) {
        key[i] = row[index->table_columns[i]];
    }
    return tree->method->stores == NULL || tree->method->stores(tree, key);
}
