/*
 * What SQL scripts cannot show of plans: parameters, memory and interrupts.
 */
#include <signal.h>
#include <sys/time.h>

#include "tests/crash/failing_memory.h"
#include "tests/unit/api_fixture.h"

static long allocations;
static long failing_allocation = -1;

static bool count_allocation(void)
{
    return allocations++ == failing_allocation;
}

/* Runs the statement to its end, and returns the sum of its first column. */
static int64_t run(pagoda_statement *statement)
{
    int64_t sum = 0;
    pagoda_status status;
    while ((status = pagoda_step(statement)) == PAGODA_ROW) {
        sum += pagoda_column_integer(statement, 0);
    }
    ASSERT(status == PAGODA_DONE);
    pagoda_reset(statement);
    return sum;
}

static uint64_t pages_pinned(void)
{
    const BufferCounters *counters = &database_pool(database)->counters;
    return counters->hits + counters->reads;
}

START_TEST(parameters_reach_the_index)
{
    static const struct {
        const char *sql;
        int64_t sums[2]; /* for $1 = 5 and $1 = 999 */
    } cases[] = {
        {"SELECT k FROM t WHERE $1 = k", {5, 999}},
        {"SELECT k FROM t WHERE k BETWEEN $1 AND $1 + 2", {18, 1999}},
        {"SELECT k FROM t WHERE k IN ($1, 7, $1)", {12, 1006}},
        {"SELECT k FROM t WHERE k > $1::float8 / 2 ORDER BY k LIMIT 1", {3, 500}},
        {"SELECT k FROM t WHERE k = (SELECT min(k) FROM t WHERE k > $1)", {6, 1000}},
        {"SELECT k FROM t WHERE k < $1::bigint * 10000000 ORDER BY k DESC LIMIT 1", {1000, 1000}},
    };
    fixture_open();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        pagoda_statement *statement = prepare(cases[i].sql);
        for (int round = 0; round < 2; round++) {
            ASSERT(pagoda_bind_integer(statement, 1, round == 0 ? 5 : 999) == PAGODA_OK);
            ck_assert_int_eq(run(statement), cases[i].sums[round]);
        }
        pagoda_finalize(statement);

        /* With NULL, an index scan knows without looking that nothing can match. */
        statement = prepare(cases[i].sql);
        ASSERT(pagoda_bind_null(statement, 1) == PAGODA_OK);
        uint64_t before = pages_pinned();
        bool is_list = strstr(cases[i].sql, " IN ") != NULL;
        ck_assert_int_eq(run(statement), is_list ? 7 : 0);
        ck_assert_uint_le(pages_pinned() - before, is_list ? 3 : 0);
        pagoda_finalize(statement);
    }
    fixture_close();
}

/* Between them these have every kind of node that reads. */
static const char *const queries[] = {
    "SELECT k, v || 'x' FROM t WHERE k IN (3, 500, 4) AND v IN ('v3', 'v4', 'a', 'b', 'c')",
    "SELECT k FROM t WHERE v LIKE 'v1_' ORDER BY v DESC",
    "SELECT k FROM t ORDER BY v LIMIT 5",
    "SELECT count(DISTINCT k % 3), max(v) FROM t WHERE k < 30 GROUP BY k % 2",
    "SELECT a.k FROM t a JOIN t b ON b.k = a.k + 1 WHERE a.k = 7",
    "SELECT k FROM t JOIN (VALUES ('v1'), ('v2')) AS w(v) ON w.v = t.v",
    "SELECT i FROM generate_series(1, 3) AS g(i), (SELECT k FROM t LIMIT 3) AS s WHERE i < k",
    "SELECT k FROM t WHERE k IN (SELECT k FROM t WHERE k < 4) AND v > (SELECT min(v) FROM t)",
};

static void expect_no_allocation_when_run_again(const char *sql)
{
    pagoda_statement *statement = prepare(sql);
    int64_t sum = run(statement);
    allocations = 0;
    allocation_should_fail = count_allocation;
    ASSERT(run(statement) == sum);
    allocation_should_fail = NULL;
    ck_assert_msg(allocations == 0, "%ld allocations in: %s", allocations, sql);
    pagoda_finalize(statement);
}

START_TEST(running_again_allocates_nothing)
{
    fixture_open();
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        expect_no_allocation_when_run_again(queries[i]);
    }
    execute("CREATE TABLE p (x integer, y integer); CREATE INDEX ON p USING rtree (x, y);"
            "CREATE TABLE u (k integer);"
            "INSERT INTO p SELECT k, k FROM t; BEGIN");
    expect_no_allocation_when_run_again("SELECT x FROM p ORDER BY point(x, y) <-> '1,1' LIMIT 3");
    expect_no_allocation_when_run_again("INSERT INTO u VALUES (1)");
    expect_no_allocation_when_run_again("UPDATE t SET v = reverse(v) WHERE k = 5");
    fixture_close();
}

static void fail_each_allocation(const char *sql)
{
    execute(sql);
    for (failing_allocation = 0;; failing_allocation++) {
        allocations = 0;
        long live_before = live_allocations;
        allocation_should_fail = count_allocation;
        pagoda_status status = pagoda_execute(database, sql);
        allocation_should_fail = NULL; /* Check's assertions allocate too */
        ASSERT(live_allocations == live_before);
        ck_assert_uint_eq(database_pool(database)->counters.pins, 0);
        if (allocations <= failing_allocation) {
            ck_assert_int_eq(status, PAGODA_OK);
            break;
        }
        ASSERT_REFUSED("53200", status);
    }
    failing_allocation = -1;
}

START_TEST(any_allocation_may_fail)
{
    fixture_open();
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        fail_each_allocation(queries[i]);
    }
    execute("SET work_mem = '64kB'");
    fail_each_allocation("SELECT count(DISTINCT b.v) FROM t a JOIN t b ON a.v = b.v GROUP BY a.k");
    fixture_close();
}

static void interrupt(int signal_number)
{
    (void)signal_number;
    pagoda_interrupt(database); /* NOLINT(bugprone-signal-handler): pagoda.h says it is safe */
}

START_TEST(endless_work_can_be_interrupted)
{
    static const char *const endless[] = {
        "SELECT count(*) FROM generate_series(1, 9000000000000000000)",
        "SELECT 1 FROM t a, t b, t c, t d WHERE a.k + b.k + c.k + d.k < 0",
        "SELECT repeat('a', 2000000) LIKE '%' || repeat('a', 1000000) || 'b'",
    };
    fixture_open();
    ASSERT(sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = interrupt}, NULL) == 0);
    for (size_t i = 0; i < COUNT_OF(endless); i++) {
        struct timeval pause = {.tv_usec = 20 * 1000};
        setitimer(ITIMER_VIRTUAL, &(struct itimerval){pause, pause}, NULL);
        pagoda_status status = pagoda_execute(database, endless[i]);
        setitimer(ITIMER_VIRTUAL, &(struct itimerval){0}, NULL);
        ASSERT_REFUSED("57014", status);
    }
    fixture_close();
}

int main(void)
{
    return UNIT_RUN("plan", parameters_reach_the_index, running_again_allocates_nothing,
                    any_allocation_may_fail, endless_work_can_be_interrupted);
}
