/*
 * The cache's memory and its sorted lists. Nothing here touches a page.
 */
#include "catalog/cache.h"

#include <stdlib.h>

#include "catalog/system.h"
#include "common/memory.h"
#include "common/utf8.h"

static Status copy_name(Text name, char copy[NAME_MAX_BYTES + 1], Error *error)
{
    TRY(utf8_validate(name.bytes, name.length, error));
    if (name.length == 0) {
        return FAIL(error, SQLSTATE_INVALID_NAME, "a name cannot be empty");
    }
    if (name.length > NAME_MAX_BYTES) {
        return FAIL(error, SQLSTATE_NAME_TOO_LONG, "name \"%.*s...\" is longer than %d bytes",
                    (int)utf8_clip(name.bytes, name.length, NAME_MAX_BYTES), name.bytes,
                    NAME_MAX_BYTES);
    }
    memcpy(copy, name.bytes, name.length);
    copy[name.length] = '\0';
    return STATUS_OK;
}

Status relation_create(BufferPool *pool, uint32_t oid, Text name, bool is_index, int column_count,
                       Relation **created, Error *error)
{
    size_t width = is_index ? 0 : column_count;
    Relation *relation = calloc(1, sizeof *relation + width * sizeof(Attribute));
    if (relation == NULL) {
        return error_out_of_memory(error);
    }
    relation->oid = oid;
    relation->is_index = is_index;

    bool has_memory = true;
    if (is_index) {
        relation->index.oid = oid;
        relation->index.index =
            (Index){.pool = pool, .name = relation->name, .column_count = column_count};
    } else {
        /* One spare, since a table may have no columns and calloc may give NULL for none. */
        relation->types = calloc(width + 1, sizeof(TypeId));
        relation->table = (Table){
            .oid = oid,
            .name = relation->name,
            .is_system = oid < FIRST_USER_OID,
            .heap = {.pool = pool},
            .schema = {column_count, relation->types},
            .columns = calloc(width + 1, sizeof(Column)),
        };
        has_memory = relation->types != NULL && relation->table.columns != NULL;
    }
    Status status =
        has_memory ? copy_name(name, relation->name, error) : error_out_of_memory(error);
    if (status != STATUS_OK) {
        relation_free(relation);
        return status;
    }
    *created = relation;
    return STATUS_OK;
}

void relation_free(Relation *relation)
{
    for (int i = 0; i < relation->table.schema.count; i++) {
        free(relation->attributes[i].default_sql);
    }
    free(relation->table.columns);
    free(relation->table.indexes);
    free(relation->types);
    free(relation);
}

Status relation_set_column(Relation *relation, int position, Column column, Text name,
                           Text default_sql, Error *error)
{
    Attribute *attribute = &relation->attributes[position];
    TRY(copy_name(name, attribute->name, error));
    if (default_sql.length > 0) {
        attribute->default_sql = calloc(default_sql.length + 1, 1);
        if (attribute->default_sql == NULL) {
            return error_out_of_memory(error);
        }
        memcpy(attribute->default_sql, default_sql.bytes, default_sql.length);
    }
    column.name = attribute->name;
    column.default_sql = attribute->default_sql;
    relation->table.columns[position] = column;
    relation->types[position] = column.type;
    return STATUS_OK;
}

/* Where the relation is or would go: by name if one is given, and otherwise by oid. */
static size_t list_position(const RelationList *list, const char *name, int64_t oid)
{
    size_t low = 0;
    size_t high = list->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        const Relation *item = list->items[middle];
        if (name != NULL ? strcmp(item->name, name) < 0 : item->oid < oid) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static Status list_reserve(RelationList *list, Error *error)
{
    Relation **items = memory_reserve(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (items == NULL) {
        return error_out_of_memory(error);
    }
    list->items = items;
    return STATUS_OK;
}

static void list_insert(RelationList *list, size_t position, Relation *relation)
{
    Relation **place = list->items + position;
    memmove(place + 1, place, (list->count++ - position) * sizeof *place);
    *place = relation;
}

static void list_remove(RelationList *list, size_t position)
{
    Relation **place = list->items + position;
    memmove(place, place + 1, (--list->count - position) * sizeof *place);
}

Relation *cache_find_name(const Catalog *catalog, const char *name)
{
    const RelationList *list = &catalog->by_name;
    size_t position = list_position(list, name, 0);
    bool found = position < list->count && strcmp(list->items[position]->name, name) == 0;
    return found ? list->items[position] : NULL;
}

Relation *cache_find_oid(const RelationList *list, int64_t oid)
{
    size_t position = list_position(list, NULL, oid);
    bool found = position < list->count && list->items[position]->oid == oid;
    return found ? list->items[position] : NULL;
}

Status cache_add(Catalog *catalog, Relation *relation, Error *error)
{
    RelationList *by_name = &catalog->by_name;
    RelationList *by_oid = relation->is_index ? &catalog->indexes : &catalog->tables;
    if (list_reserve(by_name, error) != STATUS_OK || list_reserve(by_oid, error) != STATUS_OK) {
        relation_free(relation);
        return STATUS_ERROR;
    }
    list_insert(by_name, list_position(by_name, relation->name, 0), relation);
    list_insert(by_oid, list_position(by_oid, NULL, relation->oid), relation);
    return STATUS_OK;
}

Status cache_attach_index(Catalog *catalog, TableIndex *index, Error *error)
{
    Table *table = index->table;
    Relation *owner = cache_find_oid(&catalog->tables, table->oid);
    TableIndex **indexes = memory_reserve(table->indexes, &owner->index_capacity,
                                          table->index_count + 1, sizeof *indexes);
    if (indexes == NULL) {
        return error_out_of_memory(error);
    }
    table->indexes = indexes;
    indexes[table->index_count++] = index;
    return STATUS_OK;
}

static void detach_index(const TableIndex *index)
{
    Table *table = index->table;
    int kept = 0;
    for (int i = 0; i < table->index_count; i++) {
        if (table->indexes[i] != index) {
            table->indexes[kept++] = table->indexes[i];
        }
    }
    table->index_count = kept;
}

void cache_remove(Catalog *catalog, Relation *relation)
{
    RelationList *by_oid = relation->is_index ? &catalog->indexes : &catalog->tables;
    list_remove(&catalog->by_name, list_position(&catalog->by_name, relation->name, 0));
    list_remove(by_oid, list_position(by_oid, NULL, relation->oid));
    if (relation->is_index) {
        detach_index(&relation->index);
    }
    relation_free(relation);
}

void cache_clear(Catalog *catalog)
{
    for (size_t i = 0; i < catalog->by_name.count; i++) {
        relation_free(catalog->by_name.items[i]);
    }
    free(catalog->by_name.items);
    free(catalog->tables.items);
    free(catalog->indexes.items);
    catalog->by_name = catalog->tables = catalog->indexes = (RelationList){0};
}
