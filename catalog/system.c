/*
 * The definitions of the system tables, and reading and writing their rows as plain values.
 */
#include "catalog/system.h"

#include <stdio.h>
#include <stdlib.h>

#include "catalog/scan.h"

const SystemTable system_tables[SYSTEM_TABLE_COUNT] = {
    [PG_CLASS] = {.oid = 1259,
                  .name = "pg_class",
                  .first_page = 1,
                  .column_count = CLASS_WIDTH,
                  .columns = {[CLASS_OID] = {"oid", TYPE_INTEGER, .not_null = true},
                              [CLASS_NAME] = {"relname", TYPE_TEXT, .not_null = true},
                              [CLASS_KIND] = {"relkind", TYPE_TEXT, .not_null = true},
                              [CLASS_COLUMN_COUNT] = {"relnatts", TYPE_INTEGER, .not_null = true},
                              [CLASS_METHOD] = {"relmethod", TYPE_TEXT, .not_null = true},
                              [CLASS_ROOT] = {"relroot", TYPE_BIGINT, .not_null = true},
                              [CLASS_OPTIONS] = {"reloptions", TYPE_TEXT, .not_null = false}}},
    [PG_ATTRIBUTE] =
        {.oid = 1249,
         .name = "pg_attribute",
         .first_page = 2,
         .column_count = ATTRIBUTE_WIDTH,
         .columns = {[ATTRIBUTE_TABLE] = {"attrelid", TYPE_INTEGER, .not_null = true},
                     [ATTRIBUTE_NAME] = {"attname", TYPE_TEXT, .not_null = true},
                     [ATTRIBUTE_TYPE] = {"atttypid", TYPE_INTEGER, .not_null = true},
                     [ATTRIBUTE_NUMBER] = {"attnum", TYPE_INTEGER, .not_null = true},
                     [ATTRIBUTE_MODIFIER] = {"atttypmod", TYPE_INTEGER, .not_null = true},
                     [ATTRIBUTE_NOT_NULL] = {"attnotnull", TYPE_BOOLEAN, .not_null = true},
                     [ATTRIBUTE_DEFAULT] = {"attdefault", TYPE_TEXT, .not_null = false}}},
    [PG_INDEX] =
        {.oid = 2610,
         .name = "pg_index",
         .first_page = 3,
         .column_count = INDEX_ROW_WIDTH,
         .columns = {[INDEX_ROW_OID] = {"indexrelid", TYPE_INTEGER, .not_null = true},
                     [INDEX_ROW_TABLE] = {"indrelid", TYPE_INTEGER, .not_null = true},
                     [INDEX_ROW_UNIQUE] = {"indisunique", TYPE_BOOLEAN, .not_null = true},
                     [INDEX_ROW_PRIMARY] = {"indisprimary", TYPE_BOOLEAN, .not_null = true},
                     [INDEX_ROW_CONSTRAINT] = {"indisconstraint", TYPE_BOOLEAN, .not_null = true},
                     [INDEX_ROW_POINT] = {"indispoint", TYPE_BOOLEAN, .not_null = true},
                     [INDEX_ROW_KEY] = {"indkey", TYPE_TEXT, .not_null = true},
                     [INDEX_ROW_OPTION] = {"indoption", TYPE_TEXT, .not_null = true}}},
};

/* A Table that needs no catalog, and the arrays that it points to. */
typedef struct BuiltInTable {
    Table table;
    Column columns[SYSTEM_MAX_WIDTH];
    TypeId types[SYSTEM_MAX_WIDTH];
} BuiltInTable;

static Table *open_built_in(BufferPool *pool, SystemTableId id, BuiltInTable *memory)
{
    const SystemTable *system = &system_tables[id];
    for (int i = 0; i < system->column_count; i++) {
        memory->columns[i] = system->columns[i];
        memory->types[i] = system->columns[i].type;
    }
    /* Not marked is_system: this is the one way in which these tables may be written. */
    memory->table = (Table){
        .name = system->name,
        .heap = {pool, system->first_page},
        .schema = {system->column_count, memory->types},
        .columns = memory->columns,
    };
    return &memory->table;
}

Status system_insert(BufferPool *pool, SystemTableId id, const Value *values, RowId *row,
                     Error *error)
{
    BuiltInTable memory;
    TableWriter writer = {.table = open_built_in(pool, id, &memory)};
    Status status = table_insert(&writer, values, error);
    *row = writer.inserted;
    table_writer_free(&writer);
    return status;
}

Status system_delete(BufferPool *pool, SystemTableId id, RowId row, Error *error)
{
    Heap heap = {pool, system_tables[id].first_page};
    return heap_delete(&heap, row, error);
}

static Status visit_rows(TableScan *scan, SystemVisitor visit, void *context, Error *error)
{
    for (;;) {
        Bytes record;
        TRY(heap_next(&scan->cursor, &scan->row, &record, error));
        TRY(table_scan_decode_strictly(scan, record, error));
        TRY(visit(context, scan->row, scan->values, error));
    }
}

Status system_scan(BufferPool *pool, SystemTableId id, SystemVisitor visit, void *context,
                   Error *error)
{
    BuiltInTable memory;
    const Table *table = open_built_in(pool, id, &memory);
    TableScan scan;
    TRY(table_scan_open(&scan, table, table->schema.count, error));
    Status status = visit_rows(&scan, visit, context, error);
    table_scan_close(&scan);
    return status_unless_done(status);
}

void system_format_options(IndexOptions options, char text[OPTIONS_TEXT_SIZE])
{
    size_t length = 0;
    if (options.capacity != 0) {
        length += snprintf(text, OPTIONS_TEXT_SIZE, ",capacity=%d", options.capacity);
    }
    if (options.degree != 0) {
        length += snprintf(text + length, OPTIONS_TEXT_SIZE - length, ",degree=%d", options.degree);
    }
    if (options.build != INDEX_BUILD_DEFAULT) {
        length += snprintf(text + length, OPTIONS_TEXT_SIZE - length, ",build=%s",
                           options.build == INDEX_BUILD_BULK ? "bulk" : "insert");
    }
    if (length > 0) {
        text[0] = '{';
        text[length++] = '}';
    }
    text[length] = '\0';
}

static int number_after(const char *text, const char *label)
{
    const char *found = strstr(text, label);
    return found == NULL ? 0 : (int)strtol(found + strlen(label), NULL, 10);
}

/* It reads loosely, and then demands that writing the result gives the same text. */
bool system_parse_options(Text text, IndexOptions *options)
{
    char given[OPTIONS_TEXT_SIZE] = "";
    if (text.length >= sizeof given) {
        return false;
    }
    memcpy(given, text.bytes, text.length);
    *options = (IndexOptions){
        .capacity = number_after(given, "capacity="),
        .degree = number_after(given, "degree="),
        .build = strstr(given, "build=bulk") != NULL     ? INDEX_BUILD_BULK
                 : strstr(given, "build=insert") != NULL ? INDEX_BUILD_INSERT
                                                         : INDEX_BUILD_DEFAULT,
    };
    char written[OPTIONS_TEXT_SIZE];
    system_format_options(*options, written);
    return strcmp(given, written) == 0;
}
