/*
 * The public interface: parameters, columns, plans that go stale, results that stay open across
 * writes, interrupts, and calls that make no sense.
 */
#include <errno.h>
#include <stdio.h>

#include "tests/unit/api_fixture.h"

static void expect_keys(pagoda_statement *select, int first, int last)
{
    for (int key = first; key <= last; key++) {
        char value[16];
        snprintf(value, sizeof value, "v%d", key);
        ASSERT(pagoda_step(select) == PAGODA_ROW);
        ASSERT(pagoda_column_integer(select, 0) == key);
        ASSERT(strcmp(pagoda_column_text(select, 1, NULL), value) == 0);
    }
}

START_TEST(columns_are_typed)
{
    fixture_open();
    pagoda_statement *select = prepare("SELECT k, 2.5 AS half, true, v, NULL::bigint, point(1, 2) "
                                       "FROM t WHERE k = 7");
    static const pagoda_type types[] = {PAGODA_INTEGER, PAGODA_DOUBLE, PAGODA_BOOLEAN, PAGODA_TEXT,
                                        PAGODA_BIGINT,  PAGODA_POINT,  PAGODA_NO_TYPE};
    ck_assert_int_eq(pagoda_column_count(select), 6);
    for (int i = 0; i < (int)COUNT_OF(types); i++) {
        ck_assert_int_eq(pagoda_column_type(select, i), types[i]);
        ASSERT(pagoda_column_is_null(select, i)); /* there is no row yet */
    }
    ck_assert_str_eq(pagoda_column_name(select, 1), "half");

    ck_assert_int_eq(pagoda_step(select), PAGODA_ROW);
    size_t length;
    const char *text = pagoda_column_text(select, 3, &length);
    ck_assert_str_eq(pagoda_column_text(select, 5, NULL), "(1,2)");
    ck_assert_str_eq(text, "v7");
    ck_assert_uint_eq(length, 2);
    ASSERT(pagoda_column_integer(select, 0) == 7 && pagoda_column_double(select, 0) == 7);
    ASSERT(pagoda_column_double(select, 1) == 2.5 && pagoda_column_boolean(select, 2));
    ASSERT(pagoda_column_integer(select, 3) == 0 && pagoda_column_text(select, 4, NULL) == NULL);
    ASSERT(pagoda_column_text(select, -1, NULL) == NULL && pagoda_column_name(select, 6) == NULL);

    ck_assert_int_eq(pagoda_step(select), PAGODA_DONE);
    ck_assert_str_eq(pagoda_command_tag(select), "SELECT 1");
    ASSERT(pagoda_column_is_null(select, 0));
    fixture_close();
}

START_TEST(parameters_are_converted)
{
    fixture_open();
    execute("CREATE TABLE u (i integer, d float8, b boolean, s text, p point)");
    pagoda_statement *insert = prepare("INSERT INTO u VALUES ($1, $2, $3, $4, $5)");
    ck_assert_int_eq(pagoda_parameter_count(insert), 5);
    ASSERT_REFUSED(SQLSTATE_UNDEFINED_PARAMETER, pagoda_step(insert));

    char text[] = "(1,2)ignored";
    pagoda_bind_double(insert, 1, 3.0);
    pagoda_bind_integer(insert, 2, 4);
    pagoda_bind_boolean(insert, 3, true);
    pagoda_bind_integer(insert, 4, 5);
    pagoda_bind_text(insert, 5, text, 5);
    text[1] = 'x';
    ck_assert_int_eq(pagoda_step(insert), PAGODA_DONE);
    ck_assert_str_eq(pagoda_command_tag(insert), "INSERT 0 1");
    ck_assert_str_eq(answer("SELECT i || ' ' || d || ' ' || b || s || p::text FROM u"),
                     "3 4 true5(1,2)");

    pagoda_bind_integer(insert, 1, INT64_C(1) << 31);
    ASSERT_REFUSED(SQLSTATE_NUMERIC_VALUE_OUT_OF_RANGE, pagoda_step(insert));
    pagoda_bind_double(insert, 1, 2.5);
    ASSERT_REFUSED(SQLSTATE_INVALID_TEXT_REPRESENTATION, pagoda_step(insert));
    ck_assert_str_eq(pagoda_error_context(pagoda_last_error(database)), "parameter $1");
    pagoda_bind_null(insert, 1);
    ck_assert_int_eq(pagoda_step(insert), PAGODA_DONE);
    ck_assert_str_eq(answer("SELECT s FROM u WHERE i IS NULL"), "5");

    ASSERT_REFUSED(SQLSTATE_UNDEFINED_PARAMETER, pagoda_bind_null(insert, 0));
    ASSERT_REFUSED(SQLSTATE_UNDEFINED_PARAMETER, pagoda_bind_null(insert, 6));
    ASSERT_REFUSED(SQLSTATE_CHARACTER_NOT_IN_REPERTOIRE, pagoda_bind_text(insert, 4, "a\0b", 3));
    ASSERT_REFUSED(SQLSTATE_UNDEFINED_PARAMETER, pagoda_step(insert));
    fixture_close();
}

START_TEST(scripts_are_taken_a_statement_at_a_time)
{
    fixture_open();
    pagoda_statement *statement;
    const char *rest;
    ck_assert_int_eq(pagoda_prepare(database, "SELECT 1; -- end", &statement, &rest), PAGODA_OK);
    ck_assert_str_eq(rest, " -- end");
    ck_assert_int_eq(pagoda_prepare(database, rest, &statement, &rest), PAGODA_OK);
    ASSERT(statement == NULL && *rest == '\0');
    ck_assert_str_eq(answer("SELECT 2;; -- end"), "2");
    ASSERT_REFUSED(SQLSTATE_SYNTAX_ERROR,
                   pagoda_prepare(database, "SELECT 1; SELECT 2", &statement, NULL));

    ASSERT_REFUSED(SQLSTATE_UNDEFINED_COLUMN,
                   pagoda_execute(database, "DELETE FROM t WHERE k > 5; SELECT z; DROP TABLE t"));
    ck_assert_uint_eq(pagoda_error_position(pagoda_last_error(database)), 35);
    ck_assert_str_eq(answer("SELECT count(*) FROM t"), "5");
    fixture_close();
}

/* The pages that one run of the lookup asks the pool for. */
static uint64_t pages_for(pagoda_statement *lookup)
{
    const BufferCounters *counters = &database_pool(database)->counters;
    pagoda_reset(lookup);
    uint64_t before = counters->hits + counters->reads;
    ASSERT(pagoda_step(lookup) == PAGODA_ROW);
    ASSERT(pagoda_step(lookup) == PAGODA_DONE);
    return counters->hits + counters->reads - before;
}

START_TEST(a_statement_follows_indexes_and_settings)
{
    fixture_open();
    execute("UPDATE t SET v = v || repeat(' ', 200) WHERE k <> 7");
    pagoda_statement *lookup = prepare("SELECT k FROM t WHERE v = $1");
    pagoda_bind_text(lookup, 1, "v7", 2);
    ck_assert_uint_gt(pages_for(lookup), 40);
    execute("BEGIN; CREATE INDEX ON t (v)");
    ck_assert_uint_lt(pages_for(lookup), 20);
    execute("SET enable_indexscan = off");
    ck_assert_uint_gt(pages_for(lookup), 40);
    execute("RESET enable_indexscan");
    ck_assert_uint_lt(pages_for(lookup), 20);
    execute("ROLLBACK");
    ck_assert_uint_gt(pages_for(lookup), 40);
    fixture_close();
}

START_TEST(a_statement_follows_its_table)
{
    fixture_open();
    pagoda_statement *select = prepare("SELECT * FROM t WHERE k = $1");
    pagoda_bind_integer(select, 1, 7);
    execute("DROP TABLE t");
    ck_assert_str_eq(pagoda_column_name(select, 1), "v");
    ASSERT_REFUSED(SQLSTATE_UNDEFINED_TABLE, pagoda_step(select));
    execute("CREATE TABLE t (k text); INSERT INTO t VALUES ('7')");
    pagoda_reset(select);
    ck_assert_int_eq(pagoda_step(select), PAGODA_ROW);
    ck_assert_int_eq(pagoda_column_count(select), 1);
    ck_assert_int_eq(pagoda_column_type(select, 0), PAGODA_TEXT);
    pagoda_finalize(select);
    fixture_close();
}

START_TEST(an_open_result_is_not_disturbed)
{
    static const char *const before_and_during[][2] = {
        {"", "UPDATE t SET k = k + 1000, v = 'changed'"},
        {"", "DELETE FROM t"},
        {"", "DROP TABLE t; CREATE TABLE t (other text)"},
        {"", "SET enable_indexscan = off"},
        {"BEGIN; UPDATE t SET v = v", "COMMIT"},
        {"BEGIN; DROP TABLE t; CREATE TABLE t (k int PRIMARY KEY, v text);"
         "INSERT INTO t SELECT i, 'v' || i FROM generate_series(1, 1000) i",
         "ROLLBACK"},
    };
    for (size_t i = 0; i < COUNT_OF(before_and_during); i++) {
        fixture_open();
        execute("SET work_mem = 64");
        execute(before_and_during[i][0]);
        pagoda_statement *select = prepare("SELECT k, v, repeat('x', 200) FROM t ORDER BY k");
        expect_keys(select, 1, 10);
        execute(before_and_during[i][1]);
        ck_assert_str_eq(pagoda_column_text(select, 1, NULL), "v10");
        expect_keys(select, 11, 1000);
        ck_assert_int_eq(pagoda_step(select), PAGODA_DONE);
        ck_assert_str_eq(pagoda_command_tag(select), "SELECT 1000");
        fixture_close();
    }
}

START_TEST(an_open_result_keeps_its_own_error)
{
    fixture_open();
    pagoda_statement *select = prepare("SELECT k, v, 1 / (k - 500) FROM t");
    expect_keys(select, 1, 1);
    execute("DELETE FROM t");
    expect_keys(select, 2, 499);
    ASSERT_REFUSED(SQLSTATE_DIVISION_BY_ZERO, pagoda_step(select));
    ck_assert_str_eq(answer("SELECT count(*) FROM t"), "0");
    fixture_close();
}

static ptrdiff_t feed_and_interrupt(void *context, char *bytes, size_t capacity)
{
    int *key = context;
    if (++*key == 1100) {
        pagoda_interrupt(database);
    }
    return *key > 100000 ? 0 : snprintf(bytes, capacity, "%d\tnew\n", *key);
}

START_TEST(an_interrupt_cancels_only_what_is_running)
{
    fixture_open();
    pagoda_statement *select = prepare("SELECT k, v FROM t");
    pagoda_interrupt(database);
    expect_keys(select, 1, 3);
    pagoda_statement *other = prepare("SELECT k, v FROM t");
    expect_keys(other, 1, 1);
    pagoda_interrupt(database);
    ASSERT_REFUSED(SQLSTATE_QUERY_CANCELED, pagoda_step(select));
    expect_keys(other, 2, 3);

    int key = 1000;
    pagoda_on_copy_in(database, feed_and_interrupt, &key);
    ASSERT_REFUSED(SQLSTATE_QUERY_CANCELED, pagoda_execute(database, "COPY t FROM STDIN"));
    ck_assert_str_eq(answer("SELECT count(*) FROM t"), "1000");
    fixture_close();
}

static int refuse_writes(MemoryDisk *full, DiskCall call, const char *name)
{
    (void)full;
    (void)name;
    return call == DISK_WRITE ? ENOSPC : DISK_PROCEED;
}

START_TEST(failures_end_or_fail_the_transaction)
{
    fixture_open();
    pagoda_statement *select = prepare("SELECT 1");
    execute("BEGIN; DELETE FROM t");
    ck_assert_int_eq(pagoda_transaction_state(database), PAGODA_IN_TRANSACTION);
    ASSERT_REFUSED(SQLSTATE_SYNTAX_ERROR, pagoda_execute(database, "SELEKT"));
    ck_assert_int_eq(pagoda_transaction_state(database), PAGODA_IN_FAILED_TRANSACTION);
    ASSERT_REFUSED(SQLSTATE_IN_FAILED_SQL_TRANSACTION, pagoda_step(select));

    execute("COMMIT; BEGIN; INSERT INTO t VALUES (0)");
    disk->hook = refuse_writes;
    ASSERT_REFUSED(SQLSTATE_DISK_FULL, pagoda_execute(database, "COMMIT"));
    disk->hook = NULL;
    ck_assert_int_eq(pagoda_transaction_state(database), PAGODA_IDLE);
    ck_assert_str_eq(answer("SELECT count(*) FROM t"), "1000");

    execute("BEGIN; DELETE FROM t");
    fixture_reopen(OPEN_READ_WRITE);
    ck_assert_str_eq(answer("SELECT count(*) FROM t"), "1000");
    fixture_close();
}

START_TEST(a_read_only_database_refuses_changes)
{
    static const char *const changes[] = {
        "INSERT INTO t VALUES (0)",
        "UPDATE t SET v = v WHERE false",
        "COPY t FROM STDIN",
        "CREATE INDEX ON t (v)",
        "DROP TABLE t",
        "EXPLAIN ANALYZE DELETE FROM t",
    };
    fixture_open();
    fixture_reopen(OPEN_READ_ONLY);
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        ASSERT_REFUSED(SQLSTATE_READ_ONLY_SQL_TRANSACTION, pagoda_execute(database, changes[i]));
    }
    execute("BEGIN; SET work_mem = 64; EXPLAIN DELETE FROM t; COMMIT");
    ck_assert_str_eq(answer("SELECT count(*) FROM t"), "1000");
    fixture_close();
}

static void misuse_from_callback(void *context, const char *severity, const pagoda_error *notice)
{
    pagoda_statement **running = context;
    ck_assert_str_eq(severity, "NOTICE");
    ck_assert_str_eq(pagoda_error_message(notice), "table \"u\" does not exist, skipping");
    ASSERT_REFUSED(SQLSTATE_OBJECT_IN_USE, pagoda_execute(database, "DROP TABLE t"));
    ASSERT_REFUSED(SQLSTATE_OBJECT_IN_USE, pagoda_step(*running));
    ASSERT_REFUSED(SQLSTATE_OBJECT_IN_USE, pagoda_close(database));
    pagoda_finalize(*running);
    *running = NULL;
}

START_TEST(misuse_is_refused)
{
    fixture_open();
    pagoda_statement *drop = prepare("DROP TABLE IF EXISTS u");
    pagoda_statement *seen = drop;
    pagoda_on_notice(database, misuse_from_callback, &seen);
    ck_assert_int_eq(pagoda_step(drop), PAGODA_DONE);
    ck_assert_ptr_null(seen);
    ASSERT_REFUSED(SQLSTATE_OBJECT_NOT_IN_PREREQUISITE_STATE, pagoda_step(drop));
    ASSERT_REFUSED(SQLSTATE_NULL_VALUE_NOT_ALLOWED, pagoda_execute(database, NULL));
    ASSERT_REFUSED(SQLSTATE_NULL_VALUE_NOT_ALLOWED, pagoda_prepare(database, "", NULL, NULL));
    ASSERT(pagoda_execute(NULL, "") == PAGODA_ERROR && pagoda_bind_null(NULL, 1) == PAGODA_ERROR);
    ASSERT(pagoda_step(NULL) == PAGODA_DONE && pagoda_column_text(NULL, 0, NULL) == NULL);

    /* Closing finalizes a statement that still holds a pin. */
    expect_keys(prepare("SELECT * FROM t"), 1, 1);
    fixture_reopen(OPEN_READ_WRITE);
    fixture_close();

    ASSERT_REFUSED(SQLSTATE_INVALID_PARAMETER_VALUE, pagoda_open("unused.db", 3, 0, &database));
    ASSERT_REFUSED(SQLSTATE_OBJECT_NOT_IN_PREREQUISITE_STATE, pagoda_execute(database, "SELECT 1"));
    pagoda_interrupt(database);
    ck_assert_int_eq(pagoda_close(database), PAGODA_OK);
    database = NULL;
}

int main(void)
{
    return UNIT_RUN("api", columns_are_typed, parameters_are_converted,
                    scripts_are_taken_a_statement_at_a_time,
                    a_statement_follows_indexes_and_settings, a_statement_follows_its_table,
                    an_open_result_is_not_disturbed, an_open_result_keeps_its_own_error,
                    an_interrupt_cancels_only_what_is_running, failures_end_or_fail_the_transaction,
                    a_read_only_database_refuses_changes, misuse_is_refused);
}
