/*
 * Damage that loading the catalog must refuse, and damage that catalog_check must find. All of it
 * but the flipped bits is planted under a right checksum.
 */
#include "buffer/inspect.h"
#include "catalog/system.h"
#include "tests/unit/catalog_fixture.h"

enum {
    TABLE_OID = FIRST_USER_OID,
    KEY_OID,
    PLACE_OID,
    CLASS_OF_CLASS = 1259,
    ROWS = 30,
};

/* A table with overflow pages and an index of each method, and some free pages. */
static Table *open_sample(void)
{
    static char note[5000];
    memset(note, 'n', sizeof note);
    Error error;
    fixture_open();
    TableWriter writer = {.table = fixture_table("t")};
    fixture_index(writer.table,
                  (IndexDefinition){NULL, "btree", ON(0), .constraint = CONSTRAINT_PRIMARY_KEY});
    fixture_index(writer.table, (IndexDefinition){NULL, "rtree", ON(2), .options.capacity = 8});
    fixture_index(writer.table, (IndexDefinition){NULL, "clrs", ON(1), .options.degree = 4});
    for (int k = 0; k <= ROWS; k++) {
        Value row[] = {
            INTEGER(k), TEXT("a"), POINT(k, k), {.text = {note, k % ROWS == 0 ? 5000 : 200}}};
        ASSERT_OK(table_insert(&writer, row, &error));
    }
    ASSERT_OK(table_delete(&writer, writer.inserted, &error));
    table_writer_free(&writer);
    fixture_commit();
    ck_assert_str_eq(fixture_check(catalog), "");
    return writer.table;
}

/* A change to the first row of a table whose first column is `key`, behind its indexes' backs. */
typedef struct Forgery {
    const char *table;
    int key;
    int column;        /* or one of the two below */
    const char *value; /* NULL for NULL */
    const char *complaint;
} Forgery;

enum {
    DELETE_ROW = -1,
    REPEAT_ROW = -2,
};

static void forge(const Forgery *forgery)
{
    Error error;
    const Table *table = catalog_find_table(catalog, forgery->table);
    TableScan scan;
    ASSERT_OK(table_scan_open(&scan, table, table->schema.count, &error));
    do {
        ASSERT_OK(table_scan_next(&scan, &error));
    } while (scan.values[0].integer != forgery->key);

    if (forgery->column >= 0 && forgery->value == NULL) {
        scan.values[forgery->column].is_null = true;
    } else if (forgery->column >= 0) {
        const Type *type = &type_table[table->schema.types[forgery->column]];
        ASSERT_OK(type->parse(TEXT(forgery->value).text, &scan.values[forgery->column], &error));
    }
    Builder tuple = {0};
    RowId row = scan.row;
    ASSERT_OK(tuple_encode(table->schema, scan.values, &tuple, &error));
    table_scan_close(&scan);

    Bytes record = builder_bytes(&tuple);
    ASSERT_OK(forgery->column == DELETE_ROW   ? heap_delete(&table->heap, row, &error)
              : forgery->column == REPEAT_ROW ? heap_insert(&table->heap, record, &row, &error)
                                              : heap_update(&table->heap, &row, record, &error));
    builder_free(&tuple);
}

static const Forgery catalog_forgeries[] = {
    {"pg_class", TABLE_OID, DELETE_ROW, NULL, "pg_class has no such column"},
    {"pg_class", TABLE_OID, REPEAT_ROW, NULL, "its oid is out of range or taken"},
    {"pg_class", TABLE_OID, CLASS_OID, "-5", "its oid is out of range or taken"},
    {"pg_class", TABLE_OID, CLASS_NAME, NULL, "column \"relname\" of \"pg_class\" is NULL"},
    {"pg_class", TABLE_OID, CLASS_NAME, "", "its name is empty"},
    {"pg_class", TABLE_OID, CLASS_NAME, "t_pkey", "its name is empty, too long or taken"},
    {"pg_class", TABLE_OID, CLASS_NAME, "\xff-byte", "has a malformed value"},
    {"pg_class", TABLE_OID, CLASS_KIND, "v", "neither a table nor an index"},
    {"pg_class", TABLE_OID, CLASS_COLUMN_COUNT, "2000000000", "number of columns"},
    {"pg_class", TABLE_OID, CLASS_COLUMN_COUNT, "5", "pg_attribute lacks a column"},
    {"pg_class", TABLE_OID, CLASS_COLUMN_COUNT, "3", "pg_class has no such column"},
    {"pg_class", TABLE_OID, CLASS_METHOD, "btree", "a table must be a heap"},
    {"pg_class", TABLE_OID, CLASS_ROOT, "4294967297", "its root page does not exist"},
    {"pg_class", TABLE_OID, CLASS_ROOT, "2", "its root page is another's"},
    {"pg_class", KEY_OID, CLASS_COLUMN_COUNT, "65", "number of columns"},
    {"pg_class", KEY_OID, CLASS_METHOD, "hash", "its access method is unknown"},
    {"pg_class", KEY_OID, CLASS_METHOD, "rtree", "does not support unique indexes"},
    {"pg_class", KEY_OID, CLASS_OPTIONS, "{fillfactor=5}", "its options cannot be read"},
    {"pg_class", KEY_OID, CLASS_OPTIONS, "{capacity=-1}", "capacity"},
    {"pg_class", KEY_OID, DELETE_ROW, NULL, "its index or table is unknown"},
    {"pg_class", CLASS_OF_CLASS, CLASS_NAME, "other", "does not describe pg_class as it is"},
    {"pg_attribute", CLASS_OF_CLASS, ATTRIBUTE_TYPE, "25", "does not describe pg_class as it is"},
    {"pg_attribute", TABLE_OID, REPEAT_ROW, NULL, "the column has a row already"},
    {"pg_attribute", TABLE_OID, ATTRIBUTE_NUMBER, "0", "pg_class has no such column"},
    {"pg_attribute", TABLE_OID, ATTRIBUTE_NAME, "code", "specified more than once"},
    {"pg_attribute", TABLE_OID, ATTRIBUTE_NAME, "", "a name cannot be empty"},
    {"pg_attribute", TABLE_OID, ATTRIBUTE_TYPE, "1700", "its type is unknown"},
    {"pg_attribute", TABLE_OID, ATTRIBUTE_MODIFIER, "9", "type modifier is not allowed"},
    {"pg_attribute", TABLE_OID, ATTRIBUTE_NOT_NULL, "f", "is not marked NOT NULL"},
    {"pg_index", KEY_OID, DELETE_ROW, NULL, "pg_index lacks this index"},
    {"pg_index", KEY_OID, REPEAT_ROW, NULL, "or it is a repeat"},
    {"pg_index", KEY_OID, INDEX_ROW_TABLE, "1259", "is a system catalog"},
    {"pg_index", KEY_OID, INDEX_ROW_UNIQUE, "f", "its flags contradict each other"},
    {"pg_index", KEY_OID, INDEX_ROW_KEY, "5", "its list of columns"},
    {"pg_index", KEY_OID, INDEX_ROW_KEY, "1 2", "its list of columns"},
    {"pg_index", KEY_OID, INDEX_ROW_KEY, "99999999999999999999", "its list of columns"},
    {"pg_index", KEY_OID, INDEX_ROW_OPTION, "", "its list of columns"},
    {"pg_index", PLACE_OID, INDEX_ROW_KEY, "4", "impossible row of pg_index"},
    {"pg_index", PLACE_OID, INDEX_ROW_POINT, "t", "impossible row of pg_index"},
};

START_TEST(loading_refuses_impossible_rows)
{
    Error error;
    open_sample();
    for (size_t i = 0; i < COUNT_OF(catalog_forgeries); i++) {
        forge(&catalog_forgeries[i]);
        Catalog *loaded;
        ck_assert_msg(catalog_open(pool, &loaded, &error) == STATUS_ERROR, "forgery %zu loads", i);
        ck_assert_str_eq(error.sqlstate, "XX001");
        assert_contains(error.message, catalog_forgeries[i].complaint);
        fixture_rollback();
    }
    fixture_close();
}
END_TEST

static const Forgery row_forgeries[] = {
    {"t", 5, DELETE_ROW, NULL, "it has 30 entries, of which 29 match a row"},
    {"t", 5, REPEAT_ROW, NULL, "there is no entry for row"},
    {"t", 5, 0, "500", "t_pkey, page"},
    {"t", 5, 1, "b", "t_code_idx, page"},
    {"t", 5, 2, "(5,6)", "t_place_idx, page"},
    {"t", 5, 2, "(NaN,6)", "t_place_idx, page"},
    {"t", 5, 2, NULL, "it has 30 entries, of which 29 match a row"},
    {"t", 5, 0, NULL, "column \"k\" of \"t\" is NULL"},
    {"t", 5, 1, "abcd", "column \"code\" of \"t\" is too long"},
    {"t", 5, 3, "\xff-byte", "slot 5 has a malformed value"},
};

START_TEST(check_compares_rows_with_columns_and_indexes)
{
    Error error;
    Table *table = open_sample();
    for (size_t i = 0; i < COUNT_OF(row_forgeries); i++) {
        forge(&row_forgeries[i]);
        assert_contains(fixture_check(catalog), row_forgeries[i].complaint);
        fixture_rollback();
    }

    RowId row;
    ASSERT_OK(heap_insert(&table->heap, (Bytes){(const uint8_t *)"junk", 4}, &row, &error));
    assert_contains(fixture_check(catalog), "is not a row of \"t\"");
    fixture_close();
}
END_TEST

START_TEST(a_missing_entry_stops_a_delete)
{
    Error error;
    TableWriter writer = {.table = open_sample()};
    Table bare = *writer.table;
    bare.index_count = 0;
    TableWriter forger = {.table = &bare};
    ASSERT_OK(
        table_insert(&forger, (Value[]){INTEGER(99), NULL_VALUE, NULL_VALUE, NULL_VALUE}, &error));
    ASSERT_FAILS("XX001", table_delete(&writer, forger.inserted, &error));
    assert_contains(error.message, "index \"t_pkey\" has no entry");
    table_writer_free(&forger);
    table_writer_free(&writer);
    fixture_close();
}
END_TEST

START_TEST(each_page_has_exactly_one_owner)
{
    Error error;
    Table *table = open_sample();
    Heap lost;
    ASSERT_OK(heap_create(pool, &lost, &error));
    assert_contains(fixture_check(catalog), "it has no owner");
    ASSERT_OK(heap_create(pool, &lost, &error));
    assert_contains(fixture_check(catalog), "have no owner");
    ck_assert_str_eq(fixture_check(NULL), "");
    fixture_rollback();

    ASSERT_OK(buffer_free(pool, table->indexes[0]->index.root, &error));
    assert_contains(fixture_check(catalog), "the free list, page 0: it points to page");
    fixture_close();
}
END_TEST

static uint8_t *bytes_on_disk(PageNumber page)
{
    DiskFile *file = memory_disk_find(scratch_disk(pool), SCRATCH_PATH);
    return file->current.bytes + (size_t)page * PAGE_BYTES;
}

START_TEST(the_free_list_is_checked)
{
    open_sample();
    fixture_reopen();
    PageNumber head = buffer_file_header(pool).first_free;
    uint8_t *page = bytes_on_disk(head);
    const struct {
        uint8_t kind;
        PageNumber next;
        const char *complaint;
    } cases[] = {
        {PAGE_KIND_FREE, head, "which has an owner already"},
        {PAGE_KIND_FREE, NO_PAGE, "page 0: it counts 2 free pages, but the list has 1"},
        {PAGE_KIND_FREE, 5000, "it points to page 5000"},
        {0x12, NO_PAGE, "it should be free, but its kind is 0x12"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        page[0] = cases[i].kind;
        store_u32(page + FREE_PAGE_NEXT_OFFSET, cases[i].next);
        page_seal(page, head);
        assert_contains(fixture_check(catalog), cases[i].complaint);
        assert_contains(fixture_check(NULL), cases[i].complaint);
    }
    fixture_close();
}
END_TEST

START_TEST(a_flipped_bit_is_found_on_every_page)
{
    open_sample();
    for (PageNumber page = 0; page < buffer_page_count(pool); page++) {
        catalog_close(catalog);
        pool = scratch_reopen(pool, 16);
        bytes_on_disk(page)[2000] ^= 1;
        Error error;
        if (catalog_open(pool, &catalog, &error) != STATUS_OK) {
            ck_assert_str_eq(error.sqlstate, "XX001");
            catalog = NULL;
        }
        char place[32];
        sprintf(place, ", page %u: ", page);
        assert_contains(fixture_check(catalog), place);
        assert_contains(fixture_check(NULL), place);
        bytes_on_disk(page)[2000] ^= 1;
    }
    fixture_close();
}
END_TEST

int main(void)
{
    return UNIT_RUN("catalog damage", loading_refuses_impossible_rows,
                    check_compares_rows_with_columns_and_indexes, a_missing_entry_stops_a_delete,
                    each_page_has_exactly_one_owner, the_free_list_is_checked,
                    a_flipped_bit_is_found_on_every_page);
}
