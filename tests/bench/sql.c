/*
 * The table and the statements of the SQL suite.
 */
#include "tests/bench/sql.h"

#include <stdio.h>
#include <unistd.h>

#include "common/random.h"

enum {
    GROUPS = 1000,
    MOST_LOOKUPS = 500000,
    MOST_COMMITS = 2000,
};

/* Both `id` and `x` are distinct and in no order, so a sort has one right answer. */
void sql_write_csv(size_t rows)
{
    static size_t rows_written;
    if (rows_written == rows) {
        return;
    }
    FILE *file = fopen(CSV_PATH, "w");
    if (file == NULL) {
        bench_fail("could not create " CSV_PATH);
    }
    Random random = {1};
    for (size_t i = 0; i < rows; i++) {
        double place = (double)shuffled(shuffled(i, rows), rows) + random_fraction(&random) / 2;
        unsigned group = (unsigned)random_below(&random, GROUPS);
        double y = 1000 * random_fraction(&random);
        unsigned name = (unsigned)random_below(&random, 100000000);
        fprintf(file, "%zu,%u,%.6f,%.6f,name-%u\n", shuffled(i, rows), group,
                1000 * place / (double)rows, y, name);
    }
    if (fflush(file) != 0 || fsync(fileno(file)) != 0 || fclose(file) != 0) {
        bench_fail("could not write " CSV_PATH);
    }
    rows_written = rows;
}

static Figure run(const Driver *driver, const char *sql)
{
    return sql == NULL ? (Figure){0} : driver->run(driver->connection, sql);
}

static void create_groups(const Driver *driver)
{
    char sql[GROUPS * 16] = "INSERT INTO groups VALUES (0, 0)";
    size_t length = strlen(sql);
    for (int id = 1; id < GROUPS; id++) {
        length += (size_t)snprintf(sql + length, sizeof sql - length, ", (%d, %d)", id, id % 7);
    }
    run(driver, "CREATE TABLE groups (id integer, weight integer)");
    run(driver, sql);
}

/* Before there is any index, so that everybody must scan and sort. */
static void run_queries(const Driver *driver, size_t rows, Figure *figures)
{
    run(driver, "SELECT max(id) FROM t"); /* warms the cache */
    figures[SQL_FILTER] = run(driver, "SELECT count(*), sum(g) FROM t WHERE y < 500");
    figures[SQL_GROUP] = run(driver, "SELECT g, count(*), sum(id) FROM t GROUP BY g ORDER BY g");
    figures[SQL_JOIN] =
        run(driver, "SELECT count(*), sum(weight) FROM t JOIN groups ON groups.id = t.g");

    /* The offset makes it sort everything and send one row, so no protocol is measured. */
    char sort[100];
    snprintf(sort, sizeof sort, "SELECT id FROM t ORDER BY x %s OFFSET %zu", driver->limit_all,
             rows - 1);
    figures[SQL_SORT] = run(driver, sort);
}

static void run_repeats(const Driver *driver, size_t rows, Figure *figures)
{
    run(driver, "CREATE TABLE keyed (id integer PRIMARY KEY, g integer, name text)");
    run(driver, "INSERT INTO keyed SELECT id, g, name FROM t ORDER BY id");
    run(driver, "CREATE TABLE events (id integer PRIMARY KEY, note text)");
    run(driver, driver->before_repeats);
    run(driver, "SELECT max(g) FROM keyed");
    figures[SQL_LOOKUP] = driver->repeat(driver->connection, "SELECT g FROM keyed WHERE id = $1",
                                         rows < MOST_LOOKUPS ? rows : MOST_LOOKUPS, rows);
    figures[SQL_COMMIT] =
        driver->repeat(driver->connection, "INSERT INTO events VALUES ($1, 'something happened')",
                       rows < MOST_COMMITS ? rows : MOST_COMMITS, rows);
    figures[SQL_COMMIT].answer = run(driver, "SELECT count(*), sum(id) FROM events").answer;
}

void sql_run(const Driver *driver, Setup setup, Figure *figures)
{
    sql_write_csv(setup.rows);
    create_groups(driver);
    run(driver, "CREATE TABLE t (id integer, g integer, x float8, y float8, name text)");
    figures[SQL_LOAD] = driver->load(driver->connection);
    run(driver, driver->after_load);
    figures[SQL_LOAD].answer =
        run(driver, "SELECT count(*), sum(id), sum(length(name)) FROM t WHERE x < y").answer;

    run_queries(driver, setup.rows, figures);
    figures[SQL_BTREE] = run(driver, "CREATE INDEX t_id ON t (id)");
    figures[SQL_BTREE].answer =
        run(driver, "SELECT sum(g) FROM t WHERE id BETWEEN 9 AND 99").answer;
    if (access(DATABASE_PATH, F_OK) == 0) {
        figures[SQL_FILE_SIZE] = figure_of_file_size(DATABASE_PATH);
    }
    if (driver->create_rtree != NULL) {
        figures[SQL_RTREE] = run(driver, driver->create_rtree);
        figures[SQL_RTREE].answer =
            run(driver, "SELECT count(*) FROM t WHERE point(x, y) <@ box '(1,1),(99,99)'").answer;
    }
    if (driver->repeat != NULL) {
        run_repeats(driver, setup.rows, figures);
    }
}
