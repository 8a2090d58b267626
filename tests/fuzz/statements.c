/*
 * A libFuzzer target for SQL, from the scanner to the pages. The input is a script, which runs on
 * the sample database. No statement may give an internal error or resist being cancelled, and the
 * database must be sound afterwards.
 */
#include <signal.h>
#include <sys/time.h>

#include "common/utf8.h"
#include "executor/session.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/sample.h"

enum {
    MICROSECONDS_BEFORE_CANCEL = 100000
};

static const char *const seeds[] = {
    "SELECT *, ctid FROM t WHERE i BETWEEN 3 AND 9 OR s LIKE 'k1%' ORDER BY d DESC LIMIT 5",
    "SELECT s, l FROM t WHERE s IN ('k1', 'k2', NULL) AND l >= 2 ORDER BY s, l DESC",
    "SELECT min(d), max(d) FROM t WHERE d > 1 AND b; SELECT i FROM t WHERE ctid = '(7,1)'",
    "SELECT i FROM t WHERE p <@ box '(0,0),(3,3)' AND x && box(p, point(1, 2))",
    "SELECT p[0], center(x) FROM t WHERE p <-> '(1,1)' <= 3 ORDER BY p <-> point(2, 2) LIMIT 3",
    "SELECT DISTINCT l % 2, count(DISTINCT s), avg(d) FROM t GROUP BY l HAVING sum(i) > 3",
    "SELECT * FROM t a LEFT JOIN u USING (i) JOIN t b ON b.d = a.l WHERE u.body IS NULL",
    "SELECT (SELECT max(i) FROM u), i NOT IN (SELECT l FROM t), EXISTS (TABLE u) FROM t",
    "SELECT * FROM (VALUES (1, 'a'), (2.5, NULL)) v(a, b), generate_series(1, 9, 2) g",
    "SELECT CASE l WHEN 1 THEN E'\\u00e9' ELSE $$x$$ END || nullif(i, 2)::varchar(1) FROM t",
    "SELECT substring(s FROM 2 FOR i), lpad(s, i, 'ab'), round(d, 1), -l << 2, 2 ^ d FROM t",
    "SELECT $1 + i, $2 || s FROM t WHERE i = $3 LIMIT $1",
    "SET work_mem = '64kB'; SELECT a.body FROM u a, u b, t WHERE a.body = b.body ORDER BY 1, t.i",
    "SET enable_seqscan TO off; SET enable_hashjoin = 0; SELECT 1 FROM t NATURAL JOIN u; SHOW ALL",
    "EXPLAIN (ANALYZE, BUFFERS) UPDATE t SET i = i + 100, s = DEFAULT, p = NULL WHERE l < 3",
    "INSERT INTO t (i, x) SELECT i + 50, x FROM t; DELETE FROM t WHERE i % 3 <> 0",
    "BEGIN; DROP INDEX t_clrs; DROP TABLE IF EXISTS u, v; SELECT 1 / 0; COMMIT; TABLE u",
    "CREATE TABLE v (a int DEFAULT 1, \"B\" text, UNIQUE (a, \"B\")); INSERT INTO v VALUES (2)",
    "CREATE UNIQUE INDEX ON t USING clrs (s NULLS FIRST, i DESC) WITH (degree = 2)",
    "CREATE INDEX n ON t USING gist (point(d, l)) WITH (capacity = 3, build = insert)",
    "COPY u FROM STDIN (FORMAT csv, HEADER, NULL 'x'); COPY (TABLE t) TO STDOUT CSV QUOTE ''''",
    "SELECT relname, attname FROM pg_class c JOIN pg_catalog.pg_attribute ON attrelid = c.oid",
};

bool fuzz_seed(size_t number, Builder *seed)
{
    if (number < COUNT_OF(seeds)) {
        builder_append_string(seed, seeds[number]);
    }
    return number < COUNT_OF(seeds);
}

static pagoda *volatile running;
static volatile sig_atomic_t is_out_of_time;

static void cancel(int signal_number)
{
    (void)signal_number;
    is_out_of_time = true;
    pagoda_interrupt(running);
}

/* A short script may rightly run for years, so it is cancelled. NULL stops the clock. */
static void start_clock(pagoda *database)
{
    struct timeval period = {.tv_usec = database == NULL ? 0 : MICROSECONDS_BEFORE_CANCEL};
    running = database;
    is_out_of_time = false;
    sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = cancel, .sa_flags = SA_RESTART}, NULL);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){period, period}, NULL);
}

static ptrdiff_t read_rows(void *rest, char *bytes, size_t capacity)
{
    const char **rows = rest;
    size_t length = strnlen(*rows, capacity);
    memcpy(bytes, *rows, length);
    *rows += length;
    return (ptrdiff_t)length;
}

static bool discard_rows(void *context, const char *bytes, size_t length)
{
    (void)context;
    (void)bytes;
    (void)length;
    return true;
}

/* COPY would open a real file of whatever name the fuzzer made up. */
static bool names_a_file(const StatementSyntax *syntax)
{
    return (syntax->kind == STATEMENT_COPY_FROM || syntax->kind == STATEMENT_COPY_TO) &&
           syntax->copy.path != NULL;
}

static void judge_error(const pagoda *database, const char *sql)
{
    const pagoda_error *error = pagoda_last_error(database);
    const char *message = pagoda_error_message(error);
    const char *sqlstate = pagoda_error_sqlstate(error);
    fuzz_require(strlen(sqlstate) == 5 && strncmp(sqlstate, "XX", 2) != 0,
                 "an error is the user's, not Pagoda's", message);
    fuzz_require(utf8_valid_length(message, strlen(message)) == strlen(message),
                 "a message is UTF-8", message);
    fuzz_require(pagoda_error_position(error) <= strlen(sql) + 1, "a position is in the text",
                 message);
}

static void run_script(pagoda *database, const char *sql)
{
    while (sql != NULL && *sql != '\0' && !is_out_of_time) {
        pagoda_statement *statement;
        const char *rest;
        if (pagoda_prepare(database, sql, &statement, &rest) != PAGODA_OK) {
            judge_error(database, sql);
            rest = strchr(sql, ';');
            rest = rest == NULL ? NULL : rest + 1;
        } else if (statement != NULL && !names_a_file(statement->syntax)) {
            for (int i = 1; i <= pagoda_parameter_count(statement); i++) {
                pagoda_bind_text(statement, i, "2", 1);
            }
            if (sample_run(database, statement) == PAGODA_ERROR) {
                judge_error(database, sql);
            }
        }
        pagoda_finalize(statement);
        sql = rest;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Builder script = {0};
    builder_append(&script, data, size);
    MemoryDisk *disk = sample_disk(false);
    pagoda *database;
    fuzz_require(sample_open(disk, &database) == PAGODA_OK, "the sample opens", "");
    const char *rows = "i,body\n20,\"a,b\"\n21,x\n";
    pagoda_on_copy_in(database, read_rows, &rows);
    pagoda_on_copy_out(database, discard_rows, NULL);

    start_clock(database);
    run_script(database, builder_string(&script));
    start_clock(NULL);

    const BufferPool *pool = database_pool(database);
    if (pool->counters.writes > 0 || pool->dirty_count > 0) {
        const char *finding = sample_check(database);
        fuzz_require(finding == NULL, "SQL cannot damage a database", finding);
    }
    sample_close(disk, database);
    builder_free(&script);
    return 0;
}
