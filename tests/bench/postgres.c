/*
 * PostgreSQL as a peer: the throw-away server that `make bench` starts, through psql. Times are
 * psql's own, so starting it costs nothing. The server keeps its defaults, parallel workers
 * included, except that it gets the same memory as the others.
 */
#include <stdio.h>
#include <stdlib.h>

#include "tests/bench/sql.h"

#define SCRIPT_PATH DATABASE_PATH ".sql"

static void write_script(const char *sql)
{
    FILE *script = fopen(SCRIPT_PATH, "w");
    if (script == NULL) {
        bench_fail("could not create " SCRIPT_PATH);
    }
    fprintf(script, "SET work_mem = '32MB';\n\\timing on\n%s;\n", sql);
    fclose(script);
}

static Figure run(void *connection, const char *sql)
{
    (void)connection;
    write_script(sql);
    FILE *output = popen("LC_ALL=C psql -XAtq -F ' ' -v ON_ERROR_STOP=1 -f " SCRIPT_PATH, "r");
    if (output == NULL) {
        bench_fail("could not run psql");
    }
    Figure figure = {0};
    char word[64];
    while (fscanf(output, "%63s", word) == 1) {
        if (strcmp(word, "Time:") == 0 && fscanf(output, "%63s", word) == 1) {
            figure.measured = true;
            figure.value = strtod(word, NULL) / 1000;
        } else if (!figure.measured) {
            figure.answer = sql_fold(figure.answer, strtoll(word, NULL, 10));
        }
    }
    if (pclose(output) != 0 || !figure.measured) {
        bench_fail("PostgreSQL failed at: %.200s", sql);
    }
    return figure;
}

static Figure load(void *connection)
{
    return run(connection, "\\copy t FROM '" CSV_PATH "' WITH (FORMAT csv)\n--");
}

void sql_run_postgres(Setup setup, Figure *figures)
{
    if (getenv("PAGODA_THROWAWAY_POSTGRES") == NULL) {
        return; /* never anybody's real server */
    }
    Driver driver = {
        .run = run,
        .load = load,
        .after_load = "VACUUM ANALYZE t, groups",
        .create_rtree = "CREATE INDEX t_point ON t USING gist (point(x, y))",
        .limit_all = "",
    };
    sql_run(&driver, setup, figures);
    run(NULL, "DROP TABLE t, groups");
    run(NULL, "CHECKPOINT"); /* so that it is idle during the others' turns */
}
