/*
 * Pagoda in the SQL suite, through pagoda.h alone.
 */
#include "executor/pagoda.h"

#include "tests/bench/sql.h"

static void must(pagoda *database, pagoda_status status)
{
    if (status == PAGODA_ERROR) {
        bench_fail("Pagoda: %s", pagoda_error_message(pagoda_last_error(database)));
    }
}

static uint64_t fold_rows(pagoda *database, pagoda_statement *statement, uint64_t answer)
{
    pagoda_status status;
    while ((status = pagoda_step(statement)) == PAGODA_ROW) {
        for (int column = 0; column < pagoda_column_count(statement); column++) {
            answer = sql_fold(answer, pagoda_column_integer(statement, column));
        }
    }
    must(database, status);
    pagoda_reset(statement);
    return answer;
}

static Figure run(void *database, const char *sql)
{
    pagoda_statement *statement;
    double start = now();
    must(database, pagoda_prepare(database, sql, &statement, NULL));
    uint64_t answer = fold_rows(database, statement, 0);
    pagoda_finalize(statement);
    return figure_since(start, 1, answer);
}

static Figure load(void *database)
{
    return run(database, "COPY t FROM '" CSV_PATH "' WITH (FORMAT csv)");
}

static Figure repeat(void *database, const char *sql, size_t count, size_t rows)
{
    pagoda_statement *statement;
    uint64_t answer = 0;
    must(database, pagoda_prepare(database, sql, &statement, NULL));
    double start = now();
    for (size_t i = 0; i < count; i++) {
        must(database, pagoda_bind_integer(statement, 1, (int64_t)shuffled(i, rows)));
        answer = fold_rows(database, statement, answer);
    }
    Figure figure = figure_since(start, count, answer);
    pagoda_finalize(statement);
    return figure;
}

void sql_run_pagoda(Setup setup, Figure *figures)
{
    pagoda *database;
    pagoda_status status = pagoda_open(DATABASE_PATH, PAGODA_OPEN_CREATE, setup.frames, &database);
    must(database, status);
    Driver driver = {
        .connection = database,
        .run = run,
        .load = load,
        .repeat = repeat,
        .create_rtree = "CREATE INDEX t_point ON t USING rtree (point(x, y))",
        .limit_all = "",
    };
    sql_run(&driver, setup, figures);
    if (pagoda_close(database) != PAGODA_OK) {
        bench_fail("Pagoda could not close its database");
    }
}
