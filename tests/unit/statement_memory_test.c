/*
 * How statements use memory: running one again takes none, and every kind survives the failure of
 * any allocation, from the scanner's buffer to a spooled result.
 */
#include <stdio.h>

#include "tests/crash/failing_memory.h"
#include "tests/unit/api_fixture.h"

static long allocations;
static long doomed; /* the one that fails, or 0 */

static bool count_allocation(void)
{
    return ++allocations == doomed;
}

static void count_from_zero(long failing)
{
    allocations = 0;
    doomed = failing;
    allocation_should_fail = count_allocation;
}

START_TEST(a_lookup_run_again_allocates_nothing)
{
    fixture_open();
    pagoda_statement *lookup = prepare("SELECT v, k + 1 FROM t WHERE k = $1");
    for (int key = 1000; key > 0; key--) {
        ASSERT(pagoda_bind_integer(lookup, 1, key) == PAGODA_OK);
        ASSERT(pagoda_step(lookup) == PAGODA_ROW && pagoda_column_text(lookup, 0, NULL) != NULL);
        ASSERT(pagoda_column_integer(lookup, 1) == key + 1 && pagoda_step(lookup) == PAGODA_DONE);
        if (key == 1000) {
            count_from_zero(0);
        }
    }
    ck_assert_int_eq(allocations, 0);
    fixture_close();
}

START_TEST(an_insert_run_again_allocates_nothing)
{
    fixture_open();
    execute("CREATE INDEX ON t USING clrs (v); BEGIN");
    pagoda_statement *insert = prepare("INSERT INTO t VALUES ($1, 'new')");
    for (int key = 2000; key < 2010; key++) {
        ASSERT(pagoda_bind_integer(insert, 1, key) == PAGODA_OK);
        ASSERT(pagoda_step(insert) == PAGODA_DONE);
        if (key == 2000) {
            count_from_zero(0);
        }
    }
    ck_assert_int_eq(allocations, 0);
    execute("COMMIT");
    fixture_close();
}

/* Reads a row, runs the SQL, and reads the other rows. */
static bool run_during_query(const char *sql)
{
    pagoda_statement *select;
    int rows = 0;
    pagoda_status status = PAGODA_ERROR;
    if (pagoda_prepare(database, "SELECT v FROM t WHERE v < $1", &select, NULL) == PAGODA_OK &&
        pagoda_bind_text(select, 1, "v101", 4) == PAGODA_OK) {
        while ((status = pagoda_step(select)) == PAGODA_ROW &&
               (rows++ > 0 || pagoda_execute(database, sql) == PAGODA_OK)) {
        }
    }
    pagoda_finalize(select);
    ASSERT(status != PAGODA_DONE || rows == 4);
    return status == PAGODA_DONE;
}

static void fail_each_allocation(const char *sql)
{
    for (long nth = 1; nth == 1 || allocations >= nth - 1; nth++) {
        execute("BEGIN");
        count_from_zero(nth);
        bool worked = run_during_query(sql);
        allocation_should_fail = NULL;
        const Error *error = database_error_record(pagoda_last_error(database));
        if (!worked && (allocations < nth || !error_is(error, SQLSTATE_OUT_OF_MEMORY))) {
            ck_abort_msg("%.100s, allocation %ld: %s", sql, nth, error->message);
        }
        ASSERT(database_pool(database)->counters.pins == 0);
        execute("ROLLBACK");
    }
}

static ptrdiff_t feed_one_line(void *context, char *bytes, size_t capacity)
{
    (void)context;
    return snprintf(bytes, capacity, "5\n\\.\n");
}

static bool discard(void *context, const char *bytes, size_t length)
{
    (void)context;
    (void)bytes;
    return length > 0;
}

START_TEST(any_allocation_of_a_statement_may_fail)
{
    static const char *const scripts[] = {
        "CREATE TABLE u (a int PRIMARY KEY, b text DEFAULT 'x' || 1, UNIQUE (b, a));"
        "INSERT INTO u VALUES (1, DEFAULT), (2, E'\\u00e9'); COPY u (a) FROM STDIN;"
        "COPY u TO STDOUT (FORMAT csv, FORCE_QUOTE (b)); UPDATE u SET b = DEFAULT; DROP TABLE u",
        "SELECT DISTINCT k, count(*), CASE WHEN k BETWEEN -1 AND 2 THEN v::varchar(1) END "
        "FROM t JOIN (VALUES (1), (2)) w (k) USING (k), generate_series(1, 2) "
        "WHERE k IN (SELECT 1) OR k NOT IN (2, 3) GROUP BY k ORDER BY 2 LIMIT 1",
        "SET work_mem = '1MB'; SHOW ALL; EXPLAIN ANALYZE DELETE FROM t WHERE k = 1",
    };
    long live_before = live_allocations;
    fixture_open();
    pagoda_on_copy_in(database, feed_one_line, NULL);
    pagoda_on_copy_out(database, discard, NULL);
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        fail_each_allocation(scripts[i]);
    }

    /* A token that outgrows flex's buffer, and nesting that outgrows bison's stack. */
    Builder sql = {0};
    builder_printf(&sql, "SELECT '%20000s', ", "long");
    for (int i = 0; i <= 2000; i++) {
        builder_append_char(&sql, i < 1000 ? '(' : i == 1000 ? '1' : ')');
    }
    fail_each_allocation(builder_string(&sql));
    builder_free(&sql);

    ASSERT(strcmp(answer("SELECT count(*) FROM t"), "1000") == 0);
    fixture_close();
    ck_assert_int_eq(live_allocations, live_before);
}

int main(void)
{
    return UNIT_RUN("statement memory", a_lookup_run_again_allocates_nothing,
                    an_insert_run_again_allocates_nothing, any_allocation_of_a_statement_may_fail);
}
