/*
 * The three system tables. Their columns are part of format 1, and README.md says what each holds.
 *
 * They describe themselves, like every other table. To read those rows in the first place, this
 * file knows their columns, and that their heaps start at pages 1, 2 and 3.
 */
#ifndef CATALOG_SYSTEM_H
#define CATALOG_SYSTEM_H

#include "catalog/relation.h"

typedef enum SystemTableId {
    PG_CLASS,
    PG_ATTRIBUTE,
    PG_INDEX,
    SYSTEM_TABLE_COUNT,
} SystemTableId;

enum {
    CLASS_OID,
    CLASS_NAME,
    CLASS_KIND,
    CLASS_COLUMN_COUNT,
    CLASS_METHOD,
    CLASS_ROOT,
    CLASS_OPTIONS,
    CLASS_WIDTH,
};

enum {
    ATTRIBUTE_TABLE,
    ATTRIBUTE_NAME,
    ATTRIBUTE_TYPE,
    ATTRIBUTE_NUMBER,
    ATTRIBUTE_MODIFIER,
    ATTRIBUTE_NOT_NULL,
    ATTRIBUTE_DEFAULT,
    ATTRIBUTE_WIDTH,
};

enum {
    INDEX_ROW_OID,
    INDEX_ROW_TABLE,
    INDEX_ROW_UNIQUE,
    INDEX_ROW_PRIMARY,
    INDEX_ROW_CONSTRAINT,
    INDEX_ROW_POINT,
    INDEX_ROW_KEY,
    INDEX_ROW_OPTION,
    INDEX_ROW_WIDTH,
};

enum {
    SYSTEM_MAX_WIDTH = INDEX_ROW_WIDTH,

    /* PostgreSQL's values. */
    FIRST_USER_OID = 16384,
    VARCHAR_OID = 1043,
    NO_MODIFIER = -1,
    VARCHAR_MODIFIER_BASE = 4, /* atttypmod of varchar(n) is n + 4 */
    OPTION_DESCENDING = 1,
    OPTION_NULLS_FIRST = 2,

    OPTIONS_TEXT_SIZE = 64,
};

#define KIND_TABLE "r"
#define KIND_INDEX "i"
#define HEAP_METHOD "heap"

typedef struct SystemTable {
    uint32_t oid;
    const char *name;
    PageNumber first_page;
    int column_count;
    Column columns[SYSTEM_MAX_WIDTH];
} SystemTable;

extern const SystemTable system_tables[SYSTEM_TABLE_COUNT];

Status system_insert(BufferPool *pool, SystemTableId id, const Value *values, RowId *row,
                     Error *error);
Status system_delete(BufferPool *pool, SystemTableId id, RowId row, Error *error);

/* The row's text is valid UTF-8, and only its nullable columns can be NULL. */
typedef Status (*SystemVisitor)(void *context, RowId row, const Value *values, Error *error);

Status system_scan(BufferPool *pool, SystemTableId id, SystemVisitor visit, void *context,
                   Error *error);

/* Options as reloptions holds them: "{capacity=4,build=insert}", or "" if none is given. */
void system_format_options(IndexOptions options, char text[OPTIONS_TEXT_SIZE]);

/* False for any text that system_format_options would not have written. */
bool system_parse_options(Text text, IndexOptions *options);

#endif
