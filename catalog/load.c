/*
 * Reading the system tables into the cache: the relations, then their columns, then the indexes.
 *
 * The layers above trust the cache completely, so nothing enters it unless CREATE TABLE or CREATE
 * INDEX could have stored it. Anything else is XX001, naming the page of the row at fault.
 */
#include <stdlib.h>

#include "access/text.h"
#include "catalog/define.h"
#include "catalog/system.h"

static COLD Status fail_row(RowId row, SystemTableId id, const char *problem, Error *error)
{
    return FAIL_DAMAGED(error, row_id_page(row), "slot %u is an impossible row of %s: %s",
                        row_id_slot(row), system_tables[id].name, problem);
}

/* A rule of definitions that fails here is not the user's mistake, but damage. */
static Status blame_row(Status status, RowId row, SystemTableId id, Error *error)
{
    if (status == STATUS_OK || error_is(error, SQLSTATE_OUT_OF_MEMORY)) {
        return status;
    }
    return fail_row(row, id, error->message, error);
}

static bool text_is(Text text, const char *string)
{
    return text_equals(text, text_of_string(string));
}

/* The text as a string if it is short enough to be a name, and otherwise "". */
static const char *as_name(Text text, char name[NAME_MAX_BYTES + 1])
{
    size_t length = text.length <= NAME_MAX_BYTES ? text.length : 0;
    memcpy(name, text.bytes, length);
    name[length] = '\0';
    return name;
}

/* What is wrong with a row of pg_class by itself and among those read so far, or NULL. */
static const char *class_problem(const Catalog *catalog, const Value *values, bool is_index)
{
    char name[NAME_MAX_BYTES + 1];
    int64_t oid = values[CLASS_OID].integer;
    int64_t count = values[CLASS_COLUMN_COUNT].integer;
    int64_t root = values[CLASS_ROOT].integer;
    if (!is_index && !text_is(values[CLASS_KIND].text, KIND_TABLE)) {
        return "it is neither a table nor an index";
    }
    if (oid < (is_index ? FIRST_USER_OID : 1) || cache_find_oid(&catalog->tables, oid) != NULL ||
        cache_find_oid(&catalog->indexes, oid) != NULL) {
        return "its oid is out of range or taken";
    }
    if (as_name(values[CLASS_NAME].text, name)[0] == '\0' ||
        cache_find_name(catalog, name) != NULL) {
        return "its name is empty, too long or taken";
    }
    if (is_index ? count < 1 || count > INDEX_MAX_COLUMNS
                 : count < 0 || count > TUPLE_MAX_COLUMNS) {
        return "its number of columns is out of range";
    }
    if (root <= HEADER_PAGE || root >= buffer_page_count(catalog->pool)) {
        return "its root page does not exist";
    }
    bool is_heap = text_is(values[CLASS_METHOD].text, HEAP_METHOD) && values[CLASS_OPTIONS].is_null;
    return is_index || is_heap ? NULL : "a table must be a heap with no options";
}

static Status load_class(void *context, RowId row, const Value *values, Error *error)
{
    Catalog *catalog = context;
    bool is_index = text_is(values[CLASS_KIND].text, KIND_INDEX);
    const char *problem = class_problem(catalog, values, is_index);
    if (problem != NULL) {
        return fail_row(row, PG_CLASS, problem, error);
    }

    Relation *relation;
    TRY(relation_create(catalog->pool, values[CLASS_OID].integer, values[CLASS_NAME].text, is_index,
                        (int)values[CLASS_COLUMN_COUNT].integer, &relation, error));
    TRY(cache_add(catalog, relation, error));
    relation->class_row = row;
    if (!is_index) {
        relation->table.heap.first_page = values[CLASS_ROOT].integer;
        return STATUS_OK;
    }

    Index *index = &relation->index.index;
    char method[NAME_MAX_BYTES + 1];
    index->root = values[CLASS_ROOT].integer;
    index->method = index_method_by_name(as_name(values[CLASS_METHOD].text, method));
    if (index->method == NULL) {
        return fail_row(row, PG_CLASS, "its access method is unknown", error);
    }
    if (!values[CLASS_OPTIONS].is_null &&
        !system_parse_options(values[CLASS_OPTIONS].text, &index->options)) {
        return fail_row(row, PG_CLASS, "its options cannot be read", error);
    }
    return STATUS_OK;
}

static Status load_attribute(void *context, RowId row, const Value *values, Error *error)
{
    const Catalog *catalog = context;
    Relation *relation = cache_find_oid(&catalog->tables, values[ATTRIBUTE_TABLE].integer);
    int64_t position = values[ATTRIBUTE_NUMBER].integer - 1;
    if (relation == NULL || position < 0 || position >= relation->table.schema.count) {
        return fail_row(row, PG_ATTRIBUTE, "pg_class has no such column", error);
    }
    if (relation->table.columns[position].name != NULL) {
        return fail_row(row, PG_ATTRIBUTE, "the column has a row already", error);
    }

    int64_t type = values[ATTRIBUTE_TYPE].integer;
    int64_t modifier = values[ATTRIBUTE_MODIFIER].integer;
    Column column = {
        .type = type == VARCHAR_OID ? TYPE_TEXT : type_by_oid(type),
        .is_varchar = type == VARCHAR_OID,
        .max_length = modifier == NO_MODIFIER ? 0 : modifier - VARCHAR_MODIFIER_BASE,
        .not_null = values[ATTRIBUTE_NOT_NULL].boolean,
    };
    if (column.type == TYPE_UNKNOWN ||
        (modifier != NO_MODIFIER && modifier <= VARCHAR_MODIFIER_BASE)) {
        return fail_row(row, PG_ATTRIBUTE, "its type is unknown", error);
    }
    relation->attributes[position].row = row;
    const Value *default_sql = &values[ATTRIBUTE_DEFAULT];
    Status status =
        relation_set_column(relation, (int)position, column, values[ATTRIBUTE_NAME].text,
                            default_sql->is_null ? (Text){0} : default_sql->text, error);
    return blame_row(status, row, PG_ATTRIBUTE, error);
}

static Status finish_table(const Relation *relation, Error *error)
{
    const Table *table = &relation->table;
    for (int i = 0; i < table->schema.count; i++) {
        if (table->columns[i].name == NULL) {
            return fail_row(relation->class_row, PG_CLASS, "pg_attribute lacks a column", error);
        }
    }
    return blame_row(define_check_columns(table, error), relation->class_row, PG_CLASS, error);
}

/* Reads exactly `count` numbers from `low` to `high`, with single spaces between them. */
static bool parse_numbers(Text text, int count, int low, int high, int *numbers)
{
    for (int i = 0; i < count; i++) {
        if ((i > 0 && !text_take(&text, ' ')) || !ascii_is_digit(text_peek(&text))) {
            return false;
        }
        numbers[i] = 0;
        for (; ascii_is_digit(text_peek(&text)) && numbers[i] <= high; text_skip(&text, 1)) {
            numbers[i] = 10 * numbers[i] + (text_peek(&text) - '0');
        }
        if (numbers[i] < low || numbers[i] > high) {
            return false;
        }
    }
    return text.length == 0;
}

static Status load_index(void *context, RowId row, const Value *values, Error *error)
{
    const Catalog *catalog = context;
    Relation *relation = cache_find_oid(&catalog->indexes, values[INDEX_ROW_OID].integer);
    Relation *owner = cache_find_oid(&catalog->tables, values[INDEX_ROW_TABLE].integer);
    if (relation == NULL || owner == NULL || relation->index.table != NULL) {
        return fail_row(row, PG_INDEX, "its index or table is unknown, or it is a repeat", error);
    }

    TableIndex *index = &relation->index;
    int count = index->index.column_count;
    int numbers[INDEX_MAX_COLUMNS];
    int options[INDEX_MAX_COLUMNS];
    if (!parse_numbers(values[INDEX_ROW_KEY].text, count, 1, owner->table.schema.count, numbers) ||
        !parse_numbers(values[INDEX_ROW_OPTION].text, count, 0,
                       OPTION_DESCENDING | OPTION_NULLS_FIRST, options)) {
        return fail_row(row, PG_INDEX, "its list of columns cannot be right", error);
    }
    for (int i = 0; i < count; i++) {
        index->table_columns[i] = numbers[i] - 1;
        index->index.columns[i] = (KeyColumn){
            .type = owner->types[numbers[i] - 1],
            .descending = options[i] & OPTION_DESCENDING,
            .nulls_first = options[i] & OPTION_NULLS_FIRST,
        };
    }

    bool is_primary = values[INDEX_ROW_PRIMARY].boolean;
    bool is_constraint = values[INDEX_ROW_CONSTRAINT].boolean;
    index->index.unique = values[INDEX_ROW_UNIQUE].boolean;
    if ((is_primary && !is_constraint) || (is_constraint && !index->index.unique)) {
        return fail_row(row, PG_INDEX, "its flags contradict each other", error);
    }
    index->constraint = is_primary      ? CONSTRAINT_PRIMARY_KEY
                        : is_constraint ? CONSTRAINT_UNIQUE
                                        : CONSTRAINT_NONE;
    index->spelled_as_point = values[INDEX_ROW_POINT].boolean;
    index->table = &owner->table;
    relation->index_row = row;
    return STATUS_OK;
}

static Status finish_index(Catalog *catalog, Relation *relation, Error *error)
{
    TableIndex *index = &relation->index;
    if (index->table == NULL) {
        return fail_row(relation->class_row, PG_CLASS, "pg_index lacks this index", error);
    }
    TRY(blame_row(define_check_index(index, error), relation->index_row, PG_INDEX, error));
    return cache_attach_index(catalog, index, error);
}

static bool is_as_built_in(const Table *table, const SystemTable *system)
{
    bool same = strcmp(table->name, system->name) == 0 &&
                table->heap.first_page == system->first_page &&
                table->schema.count == system->column_count;
    for (int i = 0; same && i < system->column_count; i++) {
        same = strcmp(table->columns[i].name, system->columns[i].name) == 0 &&
               table->columns[i].type == system->columns[i].type;
    }
    return same;
}

/* The system tables must say of themselves what was assumed in order to read them. */
static Status verify_system_tables(const Catalog *catalog, Error *error)
{
    const RelationList *tables = &catalog->tables;
    for (int id = 0; id < SYSTEM_TABLE_COUNT; id++) {
        const Relation *relation = cache_find_oid(tables, system_tables[id].oid);
        if (relation == NULL || !is_as_built_in(&relation->table, &system_tables[id])) {
            return FAIL_DAMAGED(error, system_tables[PG_CLASS].first_page,
                                "the catalog does not describe %s as it is",
                                system_tables[id].name);
        }
    }
    for (size_t i = SYSTEM_TABLE_COUNT; i < tables->count; i++) {
        if (tables->items[i]->table.is_system) {
            return FAIL_DAMAGED(error, system_tables[PG_CLASS].first_page,
                                "a user's table has an oid below %d", FIRST_USER_OID);
        }
    }
    return STATUS_OK;
}

/* Two relations on one root would each pass every check of pages, and show the other's rows. */
static Status verify_roots(const Catalog *catalog, Error *error)
{
    uint8_t *taken = calloc(buffer_page_count(catalog->pool) / 8 + 1, 1);
    if (taken == NULL) {
        return error_out_of_memory(error);
    }
    Status status = STATUS_OK;
    for (size_t i = 0; status == STATUS_OK && i < catalog->by_name.count; i++) {
        const Relation *relation = catalog->by_name.items[i];
        PageNumber root = relation_root(relation);
        if (taken[root / 8] >> (root % 8) & 1) {
            status = fail_row(relation->class_row, PG_CLASS, "its root page is another's", error);
        }
        taken[root / 8] |= 1U << (root % 8);
    }
    free(taken);
    return status;
}

Status cache_load(Catalog *catalog, Error *error)
{
    TRY(system_scan(catalog->pool, PG_CLASS, load_class, catalog, error));
    TRY(verify_roots(catalog, error));

    TRY(system_scan(catalog->pool, PG_ATTRIBUTE, load_attribute, catalog, error));
    for (size_t i = 0; i < catalog->tables.count; i++) {
        TRY(finish_table(catalog->tables.items[i], error));
    }
    TRY(verify_system_tables(catalog, error));

    TRY(system_scan(catalog->pool, PG_INDEX, load_index, catalog, error));
    for (size_t i = 0; i < catalog->indexes.count; i++) {
        TRY(finish_index(catalog, catalog->indexes.items[i], error));
    }
    return STATUS_OK;
}
