/*
 * Definitions and rows: what is accepted, how it is refused, and what survives a reopening or a
 * rollback. The expected messages and names are those of PostgreSQL 15.
 */
#include "catalog/spelling.h"
#include "common/random.h"
#include "tests/unit/catalog_fixture.h"

/* The table's CREATE statements, a line for each index. The text lasts until the next call. */
static const char *spell(const char *name, Dialect dialect)
{
    static char text[2000];
    const Table *table = catalog_find_table(catalog, name);
    Builder sql = {0};
    spell_create_table(table, &sql);
    for (int i = 0; i < table->index_count; i++) {
        if (table->indexes[i]->constraint == CONSTRAINT_NONE) {
            builder_append_char(&sql, '\n');
            spell_create_index(table->indexes[i], dialect, &sql);
        }
    }
    snprintf(text, sizeof text, "%s", builder_string(&sql));
    builder_free(&sql);
    return text;
}

START_TEST(definitions_survive_reopening)
{
    fixture_open();
    Table *table = fixture_table("T");
    fixture_index(table,
                  (IndexDefinition){NULL, "btree", ON(0), .constraint = CONSTRAINT_PRIMARY_KEY});
    fixture_index(table,
                  (IndexDefinition){NULL, "btree", ON(1, 0), .constraint = CONSTRAINT_UNIQUE});
    fixture_index(table, (IndexDefinition){"a", "btree", ON(3, 0, 1), .descending = {1, 1, 0},
                                           .nulls_first = {1, 0, 1}, .unique = true,
                                           .options = {4, 0, INDEX_BUILD_INSERT}});
    fixture_index(table, (IndexDefinition){"b", "clrs", ON(0), .options.degree = 3});
    fixture_index(table, (IndexDefinition){"c", "gist", ON(0, 0), .spelled_as_point = true});
    fixture_index(table, (IndexDefinition){"order", "rtree", ON(0)});
    fixture_reopen();

    ck_assert_str_eq(spell("T", DIALECT_PAGODA),
                     "CREATE TABLE \"T\" (\n"
                     "    k integer NOT NULL,\n"
                     "    code character varying(3),\n"
                     "    place point,\n"
                     "    note text DEFAULT 'none',\n"
                     "    CONSTRAINT \"T_pkey\" PRIMARY KEY (k),\n"
                     "    CONSTRAINT \"T_code_k_key\" UNIQUE (code, k)\n"
                     ")\n"
                     "CREATE UNIQUE INDEX a ON \"T\" USING btree (note DESC, k DESC NULLS LAST, "
                     "code NULLS FIRST) WITH (capacity = 4, build = insert)\n"
                     "CREATE INDEX b ON \"T\" USING clrs (k) WITH (degree = 3)\n"
                     "CREATE INDEX c ON \"T\" USING rtree (point(k, k))\n"
                     "CREATE INDEX \"order\" ON \"T\" USING rtree (k)");
    assert_contains(spell("T", DIALECT_POSTGRES),
                    "code NULLS FIRST)\n"
                    "CREATE INDEX b ON \"T\" USING btree (k)\n"
                    "CREATE INDEX c ON \"T\" USING gist (point(k, k))\n"
                    "CREATE INDEX \"order\" ON \"T\" USING btree (k)");
    ASSERT(catalog_find_index(catalog, "T") == NULL && catalog_find_table(catalog, "a") == NULL);
    ck_assert_str_eq(fixture_check(catalog), "");
    fixture_close();
}
END_TEST

/* These are format 1. If this test must change, old databases no longer open. */
START_TEST(the_system_tables_describe_themselves)
{
    fixture_open();
    fixture_reopen();
    Builder text = {0};
    for (int i = 0; i < catalog_table_count(catalog); i++) {
        const Table *table = catalog_table_at(catalog, i);
        ASSERT(table->is_system);
        builder_printf(&text, "%u %s at %u:", table->oid, table->name, table->heap.first_page);
        for (const Column *column = table->columns; column < table->columns + table->schema.count;
             column++) {
            builder_printf(&text, " %s/%u", column->name, type_table[column->type].oid);
        }
        builder_append_char(&text, '\n');
    }
    ck_assert_str_eq(builder_string(&text),
                     "1249 pg_attribute at 2: attrelid/23 attname/25 atttypid/23 attnum/23 "
                     "atttypmod/23 attnotnull/16 attdefault/25\n"
                     "1259 pg_class at 1: oid/23 relname/25 relkind/25 relnatts/23 relmethod/25 "
                     "relroot/20 reloptions/25\n"
                     "2610 pg_index at 3: indexrelid/23 indrelid/23 indisunique/16 indisprimary/16 "
                     "indisconstraint/16 indispoint/16 indkey/25 indoption/25\n");
    builder_free(&text);
    fixture_close();
}
END_TEST

START_TEST(bad_tables_are_refused)
{
    Error error;
    Table *table;
    fixture_open();
    fixture_table("t");
    uint64_t version = catalog_version(catalog);
    Column twins[] = {{.name = "a", .type = TYPE_TEXT}, {.name = "a", .type = TYPE_TEXT}};
    Column system = {.name = "xmin", .type = TYPE_DOUBLE};
    char long_name[NAME_MAX_BYTES + 2] = "";
    memset(long_name, 'n', NAME_MAX_BYTES + 1);

    ASSERT_FAILS("42P07", catalog_create_table(catalog, "t", twins, 1, &table, &error));
    ASSERT_FAILS("42701", catalog_create_table(catalog, "u", twins, 2, &table, &error));
    ASSERT_FAILS("42701", catalog_create_table(catalog, "u", &system, 1, &table, &error));
    ASSERT_FAILS("54011", catalog_create_table(catalog, "u", NULL, 1601, &table, &error));
    ASSERT_FAILS("42602", catalog_create_table(catalog, "", twins, 1, &table, &error));
    ASSERT_FAILS("42622", catalog_create_table(catalog, long_name, twins, 1, &table, &error));
    ASSERT_FAILS("22021", catalog_create_table(catalog, "\xff", twins, 1, &table, &error));

    TableWriter writer = {.table = catalog_find_table(catalog, "pg_class")};
    ASSERT_FAILS("42501", catalog_drop_table(catalog, writer.table, &error));
    ASSERT_FAILS("42501", table_insert(&writer, NULL, &error));
    ASSERT_FAILS("42501", table_update(&writer, 0, NULL, &error));
    ASSERT_FAILS("42501", table_delete(&writer, 0, &error));
    ck_assert_uint_eq(catalog_version(catalog), version);
    fixture_close();
}
END_TEST

START_TEST(bad_indexes_are_refused)
{
    static const struct {
        const char *sqlstate;
        IndexDefinition definition;
    } cases[] = {
        {"42P07", {"t", "btree", ON(0)}},
        {"42704", {"i", "hash", ON(0)}},
        {"42704", {"i", "btree", ON(2)}},
        {"42704", {"i", "btree", ON(0, 0), .spelled_as_point = true}},
        {"0A000", {"i", "rtree", ON(2), .unique = true}},
        {"0A000", {"i", "rtree", ON(2), .descending = {true}}},
        {"0A000", {"i", "rtree", ON(2), .nulls_first = {true}}},
        {"54011", {"i", "btree", .column_count = INDEX_MAX_COLUMNS + 1}},
        {"42P16", {"i", "btree", ON(0), .constraint = CONSTRAINT_PRIMARY_KEY}},
    };
    Error error;
    fixture_open();
    Table *table = fixture_table("t");
    TableIndex *key = fixture_index(
        table, (IndexDefinition){NULL, "btree", ON(0), .constraint = CONSTRAINT_PRIMARY_KEY});
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ASSERT_FAILS(cases[i].sqlstate, fixture_try_index(table, cases[i].definition, &error));
    }
    ASSERT_FAILS("42501", fixture_try_index(catalog_find_table(catalog, "pg_index"),
                                            (IndexDefinition){"i", "btree", ON(0)}, &error));
    ASSERT_FAILS("2BP01", catalog_drop_index(catalog, key, &error));
    ck_assert_str_eq(fixture_check(catalog), "");
    fixture_close();
}
END_TEST

static const char *chosen_name(Table *table, IndexDefinition definition)
{
    return fixture_index(table, definition)->index.name;
}

START_TEST(indexes_are_named_as_in_postgres)
{
    fixture_open();
    Table *table = fixture_table("t");
    IndexDefinition plain = {NULL, "btree", ON(0, 1, 0)};
    IndexDefinition point = {NULL, "rtree", ON(0, 0), .spelled_as_point = true};
    ck_assert_str_eq(chosen_name(table, plain), "t_k_code_k1_idx");
    ck_assert_str_eq(chosen_name(table, plain), "t_k_code_k1_idx1");
    ck_assert_str_eq(chosen_name(table, point), "t_point_idx");

    table = fixture_table("ééééééééééééééééééééééééééééééé");
    ck_assert_str_eq(chosen_name(table, plain), "éééééééééééééééééééééééé_k_code_k1_idx");
    fixture_close();
}
END_TEST

START_TEST(only_what_needs_quotes_gets_them)
{
    static const char *const plain[] = {"a", "_1", "name", "key", "index", "al", "selects"};
    static const char *const quoted[] = {"", "A", "1a", "a b", "é", "all", "int", "xmltable"};
    for (size_t i = 0; i < COUNT_OF(plain); i++) {
        ck_assert_msg(spelling_is_plain(plain[i]), "%s should be plain", plain[i]);
    }
    for (size_t i = 0; i < COUNT_OF(quoted); i++) {
        ck_assert_msg(!spelling_is_plain(quoted[i]), "%s should need quotes", quoted[i]);
    }
    Builder sql = {0};
    spell_identifier("a\"b", &sql);
    ck_assert_str_eq(builder_string(&sql), "\"a\"\"b\"");
    builder_free(&sql);
}
END_TEST

START_TEST(a_name_that_postgres_may_have_gets_its_schema)
{
    fixture_open();
    fixture_index(fixture_table("pg_type"), (IndexDefinition){"i", "btree", ON(0)});
    assert_contains(spell("pg_type", DIALECT_POSTGRES), "INDEX i ON public.pg_type USING");
    fixture_close();
}
END_TEST

START_TEST(definitions_roll_back)
{
    Error error;
    fixture_open();
    fixture_index(fixture_table("kept"), (IndexDefinition){"kept_k", "btree", ON(0)});
    fixture_commit();
    uint64_t version = catalog_version(catalog);
    fixture_rollback();
    ck_assert_uint_eq(catalog_version(catalog), version);

    ASSERT_OK(catalog_drop_table(catalog, catalog_find_table(catalog, "kept"), &error));
    ASSERT(catalog_find_index(catalog, "kept_k") == NULL && catalog_version(catalog) != version);
    fixture_table("kept_k");
    version = catalog_version(catalog);
    fixture_rollback();
    ASSERT(catalog_version(catalog) != version && catalog_find_table(catalog, "kept_k") == NULL);
    ASSERT(catalog_find_index(catalog, "kept_k")->table == catalog_find_table(catalog, "kept"));
    ck_assert_str_eq(fixture_check(catalog), "");
    fixture_close();
}
END_TEST

START_TEST(a_file_with_no_commit_is_an_empty_database)
{
    Error error;
    pool = scratch_open(16);
    pool->read_only = true;
    ASSERT_OK(catalog_open(pool, &catalog, &error));
    ck_assert_int_eq(catalog_table_count(catalog), 0);
    catalog_close(catalog);

    pool->read_only = false;
    ASSERT_OK(catalog_open(pool, &catalog, &error));
    fixture_rollback();
    ck_assert_int_eq(catalog_table_count(catalog), 3);
    ck_assert_str_eq(fixture_check(catalog), "");
    fixture_close();
}
END_TEST

START_TEST(thousands_of_tables_come_and_go_in_order)
{
    enum {
        TABLES = 2000
    };
    static unsigned made[TABLES]; /* the numbers in the names, oldest first */
    char name[20];
    Error error;
    Random random = {1};
    fixture_open();
    for (unsigned number = 0; number < 2 * TABLES; number++) {
        if (number >= TABLES) {
            size_t victim = random_below(&random, TABLES);
            sprintf(name, "t%u", made[victim]);
            ASSERT_OK(catalog_drop_table(catalog, catalog_find_table(catalog, name), &error));
            memmove(made + victim, made + victim + 1, (TABLES - 1 - victim) * sizeof *made);
        }
        sprintf(name, "t%u", number);
        fixture_table(name);
        made[number < TABLES ? number : TABLES - 1] = number;
    }
    fixture_reopen();
    ck_assert_int_eq(catalog_table_count(catalog), 3 + TABLES);
    for (int i = 0; i < TABLES; i++) {
        sprintf(name, "t%u", made[i]);
        ASSERT(catalog_table_at(catalog, 3 + i) == catalog_find_table(catalog, name));
    }
    ck_assert_uint_lt(buffer_page_count(pool), TABLES + TABLES / 10);
    ck_assert_str_eq(fixture_check(catalog), "");
    fixture_close();
}
END_TEST

START_TEST(tables_have_from_no_columns_to_the_most)
{
    static Column columns[TUPLE_MAX_COLUMNS];
    static char names[TUPLE_MAX_COLUMNS][8];
    static Value values[TUPLE_MAX_COLUMNS];
    for (int i = 0; i < TUPLE_MAX_COLUMNS; i++) {
        sprintf(names[i], "c%d", i);
        columns[i] = (Column){.name = names[i], .type = TYPE_BIGINT};
    }
    Error error;
    fixture_open();
    for (int count = 0; count <= TUPLE_MAX_COLUMNS; count += TUPLE_MAX_COLUMNS) {
        TableWriter writer = {0};
        const char *name = count == 0 ? "narrow" : "wide";
        ASSERT_OK(catalog_create_table(catalog, name, columns, count, &writer.table, &error));
        ASSERT_OK(table_insert(&writer, values, &error));
        table_writer_free(&writer);
    }
    fixture_index(catalog_find_table(catalog, "wide"), (IndexDefinition){"i", "btree", ON(1599)});
    fixture_reopen();
    ck_assert_int_eq(catalog_find_index(catalog, "i")->table_columns[0], 1599);
    ck_assert_str_eq(fixture_check(catalog), "");
    fixture_close();
}
END_TEST

static Status insert(TableWriter *writer, Value k, Value code, Error *error)
{
    return table_insert(writer, (Value[]){k, code, POINT(1, 2), NULL_VALUE}, error);
}

START_TEST(constraints_are_enforced_in_the_words_of_postgres)
{
    Error error;
    fixture_open();
    TableWriter writer = {.table = fixture_table("t")};
    ASSERT_FAILS("23502", insert(&writer, NULL_VALUE, TEXT("a"), &error));
    ck_assert_str_eq(error.message,
                     "null value in column \"k\" of relation \"t\" violates not-null constraint");
    ck_assert_str_eq(error.detail, "Failing row contains (null, a, (1,2), null).");
    ASSERT_FAILS("22001", insert(&writer, NULL_VALUE, TEXT("abc d"), &error));
    ck_assert_str_eq(error.message, "value too long for type character varying(3)");

    IndexDefinition unique = {NULL, "btree", ON(0, 1), .constraint = CONSTRAINT_UNIQUE};
    fixture_index(writer.table, unique);
    ASSERT_OK(insert(&writer, INTEGER(1), NULL_VALUE, &error));
    ASSERT_OK(insert(&writer, INTEGER(1), NULL_VALUE, &error));
    ASSERT_OK(insert(&writer, INTEGER(1), TEXT("äöü"), &error));
    fixture_commit();
    ASSERT_FAILS("23505", insert(&writer, INTEGER(1), TEXT("äöü   "), &error));
    ck_assert_str_eq(error.message,
                     "duplicate key value violates unique constraint \"t_k_code_key\"");
    ck_assert_str_eq(error.detail, "Key (k, code)=(1, äöü) already exists.");
    fixture_rollback();

    unique.column_count = 1;
    ASSERT_FAILS("23505", fixture_try_index(writer.table, unique, &error));
    ck_assert_str_eq(error.message, "could not create unique index \"t_k_key\"");
    ck_assert_str_eq(error.detail, "Key (k)=(1) is duplicated.");
    table_writer_free(&writer);
    fixture_rollback();
    ck_assert_str_eq(fixture_check(catalog), "");
    fixture_close();
}
END_TEST

static Table *indexed_table(void)
{
    Table *table = fixture_table("t");
    fixture_index(table,
                  (IndexDefinition){NULL, "btree", ON(0), .unique = true, .options.capacity = 4});
    fixture_index(table, (IndexDefinition){NULL, "clrs", ON(1), .options.degree = 2});
    fixture_index(table, (IndexDefinition){NULL, "rtree", ON(2), .options.capacity = 4});
    return table;
}

START_TEST(an_update_touches_only_the_indexes_that_it_must)
{
    Error error;
    fixture_open();
    TableWriter writer = {.table = indexed_table()};
    Value row[] = {INTEGER(1), TEXT("a"), POINT(1, 2), TEXT("old")};
    ASSERT_OK(table_insert(&writer, row, &error));
    const Value changes[] = {INTEGER(2), TEXT("b"), POINT(1, 3), TEXT("new")};
    for (int column = 0; column < 4; column++) {
        fixture_commit();
        row[column] = changes[column];
        ASSERT_OK(table_update(&writer, writer.inserted, row, &error));
        pool->counters.writes = 0;
        ASSERT_OK(buffer_flush(pool, &error));
        ck_assert_uint_eq(pool->counters.writes, column == 3 ? 1 : 2);
    }
    table_writer_free(&writer);
    ck_assert_str_eq(fixture_check(catalog), "");
    fixture_close();
}
END_TEST

enum {
    MODEL_KEYS = 150
};

/* For each value of k, the seed of the rest of its row, or 0 if there is no such row. */
static uint64_t model[MODEL_KEYS];

static void model_row(int k, Value row[4])
{
    static char note[9000];
    static const char *const codes[] = {"", "a", "bb", "ccc"};
    Random random = {model[k]};
    size_t length = random_below(&random, random_below(&random, 4) == 0 ? sizeof note : 50);
    const char *code = codes[random_below(&random, 4)];
    row[0] = INTEGER(k);
    row[1] = random_below(&random, 4) == 0 ? NULL_VALUE : TEXT(code);
    row[2] = random_below(&random, 4) == 0 ? NULL_VALUE : POINT(random_below(&random, 3), 0);
    row[3] = (Value){.text = {memset(note, 'a' + k % 26, length), length}};
}

/* Compares every row with the model, and gives the id of the row for `wanted`, or 0. */
static RowId compare_with_model(const Table *table, int wanted)
{
    Error error;
    TableScan scan;
    RowId found = 0;
    bool seen[MODEL_KEYS] = {0};
    ASSERT_OK(table_scan_open(&scan, table, 4, &error));
    while (table_scan_next(&scan, &error) == STATUS_OK) {
        int k = (int)scan.values[0].integer;
        Value row[4];
        model_row(k, row);
        ASSERT(!seen[k] && scan.values[1].is_null == row[1].is_null);
        ASSERT(type_table[TYPE_TEXT].compare(&scan.values[3], &row[3]) == 0);
        seen[k] = true;
        found = k == wanted ? scan.row : found;
    }
    table_scan_close(&scan);
    for (int k = 0; k < MODEL_KEYS; k++) {
        ASSERT(seen[k] == (model[k] != 0));
    }
    return found;
}

START_TEST(random_changes_keep_every_index_in_step)
{
    Error error;
    Random random = {3};
    fixture_open();
    TableWriter writer = {.table = indexed_table()};
    for (int step = 1; step <= 1500; step++) {
        int k = (int)random_below(&random, MODEL_KEYS);
        RowId id = compare_with_model(writer.table, k);
        bool deletes = id != 0 && random_below(&random, 3) == 0;
        model[k] = deletes ? 0 : step;
        Value row[4];
        model_row(k, row);
        ASSERT_OK(deletes   ? table_delete(&writer, id, &error)
                  : id == 0 ? table_insert(&writer, row, &error)
                            : table_update(&writer, id, row, &error));
        if (step % 50 == 0) {
            ck_assert_str_eq(fixture_check(catalog), "");
        }
    }
    table_writer_free(&writer);
    ASSERT_OK(catalog_drop_index(catalog, writer.table->indexes[1], &error));
    fixture_index(writer.table, (IndexDefinition){NULL, "rtree", ON(2)});
    fixture_reopen();
    ck_assert_str_eq(fixture_check(catalog), "");
    ASSERT_OK(catalog_drop_table(catalog, catalog_find_table(catalog, "t"), &error));
    ck_assert_str_eq(fixture_check(catalog), "");
    fixture_close();
}
END_TEST

int main(void)
{
    return UNIT_RUN(
        "catalog", definitions_survive_reopening, the_system_tables_describe_themselves,
        bad_tables_are_refused, bad_indexes_are_refused, indexes_are_named_as_in_postgres,
        only_what_needs_quotes_gets_them, a_name_that_postgres_may_have_gets_its_schema,
        definitions_roll_back, a_file_with_no_commit_is_an_empty_database,
        thousands_of_tables_come_and_go_in_order, tables_have_from_no_columns_to_the_most,
        constraints_are_enforced_in_the_words_of_postgres,
        an_update_touches_only_the_indexes_that_it_must, random_changes_keep_every_index_in_step);
}
