/*
 * SQLite as a peer in all three suites, set up for speed at the same durability: it has the file
 * to itself, as Pagoda does, takes no mutexes, and uses integer primary keys wherever it can. Bulk
 * work has a rollback journal, which writes new pages once; single commits use the WAL.
 */
#include <sqlite3.h>
#include <stdio.h>

#include "tests/bench/map.h"
#include "tests/bench/space.h"
#include "tests/bench/sql.h"

static void must(sqlite3 *database, int result)
{
    if (result != SQLITE_OK && result != SQLITE_DONE) {
        bench_fail("SQLite: %s", sqlite3_errmsg(database));
    }
}

static void execute(sqlite3 *database, const char *sql)
{
    must(database, sqlite3_exec(database, sql, NULL, NULL, NULL));
}

static sqlite3_stmt *prepare(sqlite3 *database, const char *sql)
{
    sqlite3_stmt *statement;
    must(database, sqlite3_prepare_v2(database, sql, -1, &statement, NULL));
    return statement;
}

static sqlite3 *open_database(Setup setup)
{
    sqlite3 *database;
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
    int result = sqlite3_open_v2(DATABASE_PATH, &database, flags, NULL);
    must(database, result);
    char settings[200];
    snprintf(settings, sizeof settings,
             "PRAGMA page_size = 4096; PRAGMA cache_size = %u; PRAGMA synchronous = FULL;"
             "PRAGMA locking_mode = EXCLUSIVE",
             setup.frames);
    execute(database, settings);
    return database;
}

/* Runs the statement to its end, and makes it ready again. */
static ALWAYS_INLINE uint64_t fold_rows(sqlite3_stmt *statement, uint64_t answer,
                                        uint64_t (*fold)(uint64_t answer, int64_t value))
{
    int columns = sqlite3_column_count(statement);
    int result;
    while ((result = sqlite3_step(statement)) == SQLITE_ROW) {
        for (int column = 0; column < columns; column++) {
            answer = fold(answer, sqlite3_column_int64(statement, column));
        }
    }
    must(sqlite3_db_handle(statement), result);
    sqlite3_reset(statement);
    return answer;
}

static uint64_t fold_map(uint64_t answer, int64_t value)
{
    return map_fold(answer, (uint64_t)value);
}

static uint64_t add_up(uint64_t answer, int64_t value)
{
    return answer + (uint64_t)value;
}

/* Flipping the top bit makes signed integers sort as the key's bytes do. */
static void bind_key(sqlite3_stmt *statement, Setup setup, size_t number, uint8_t *room)
{
    Bytes key = map_key(setup.variant, number, room);
    if (setup.variant == VARIANT_TEXT_KEYS) {
        sqlite3_bind_blob(statement, 1, key.data, (int)key.length, SQLITE_STATIC);
    } else {
        sqlite3_bind_int64(statement, 1, (int64_t)(load_big_u64(key.data) ^ UINT64_C(1) << 63));
    }
}

void map_run_sqlite(Setup setup, Figure *figures)
{
    uint8_t room[MAP_MAX_KEY_BYTES];
    sqlite3 *database = open_database(setup);
    execute(database, setup.variant == VARIANT_TEXT_KEYS
                          ? "CREATE TABLE map (k blob PRIMARY KEY, v integer) WITHOUT ROWID"
                          : "CREATE TABLE map (k integer PRIMARY KEY, v integer)");
    sqlite3_stmt *insert = prepare(database, "INSERT INTO map VALUES (?, ?)");
    sqlite3_stmt *lookup = prepare(database, "SELECT v FROM map WHERE k = ?");
    sqlite3_stmt *scan = prepare(database, "SELECT v FROM map ORDER BY k");

    double start = now();
    execute(database, "BEGIN");
    for (size_t i = 0; i < setup.rows; i++) {
        bind_key(insert, setup, i, room);
        sqlite3_bind_int64(insert, 2, (int64_t)i);
        fold_rows(insert, 0, add_up);
    }
    execute(database, "COMMIT; BEGIN");
    figures[MAP_INSERT] = figure_since(start, setup.rows, 0);

    uint64_t answer = 0;
    start = now();
    for (size_t i = 0; i < setup.rows; i++) {
        bind_key(lookup, setup, shuffled(i, setup.rows), room);
        answer = fold_rows(lookup, answer, fold_map);
    }
    figures[MAP_LOOKUP] = figure_since(start, setup.rows, answer);

    start = now();
    figures[MAP_SCAN] = figure_since(start, setup.rows, fold_rows(scan, 0, fold_map));
    sqlite3_finalize(insert);
    sqlite3_finalize(lookup);
    sqlite3_finalize(scan);
    must(database, sqlite3_close(database));
    figures[MAP_FILE_SIZE] = figure_of_file_size(DATABASE_PATH);
}

void space_run_sqlite(Setup setup, Figure *figures)
{
    sqlite3 *database = open_database(setup);
    execute(database, "CREATE VIRTUAL TABLE points USING rtree(id, x0, x1, y0, y1)");
    sqlite3_stmt *insert = prepare(database, "INSERT INTO points VALUES (?1, ?2, ?2, ?3, ?3)");
    sqlite3_stmt *window = prepare(
        database, "SELECT id FROM points WHERE x1 >= ? AND x0 <= ? AND y1 >= ? AND y0 <= ?");

    double start = now();
    execute(database, "BEGIN");
    for (size_t i = 0; i < setup.rows; i++) {
        Point point = space_point(setup, i);
        sqlite3_bind_int64(insert, 1, (int64_t)i);
        sqlite3_bind_double(insert, 2, point.x);
        sqlite3_bind_double(insert, 3, point.y);
        fold_rows(insert, 0, add_up);
    }
    execute(database, "COMMIT; BEGIN");
    figures[SPACE_INSERT] = figure_since(start, setup.rows, 0);

    uint64_t answer = 0;
    start = now();
    for (size_t query = 0; query < space_query_count(setup); query++) {
        Box box = space_window(setup, query);
        sqlite3_bind_double(window, 1, box.low.x);
        sqlite3_bind_double(window, 2, box.high.x);
        sqlite3_bind_double(window, 3, box.low.y);
        sqlite3_bind_double(window, 4, box.high.y);
        answer = fold_rows(window, answer, add_up);
    }
    figures[SPACE_WINDOW] = figure_since(start, space_query_count(setup), answer);
    sqlite3_finalize(insert);
    sqlite3_finalize(window);
    must(database, sqlite3_close(database));
    figures[SPACE_FILE_SIZE] = figure_of_file_size(DATABASE_PATH);
}

static Figure run(void *database, const char *sql)
{
    double start = now();
    sqlite3_stmt *statement = prepare(database, sql);
    uint64_t answer = fold_rows(statement, 0, sql_fold);
    sqlite3_finalize(statement);
    return figure_since(start, 1, answer);
}

/* As its shell's .import does, less the quoting rules: each field is bound as text. */
static Figure load(void *database)
{
    double start = now();
    FILE *file = fopen(CSV_PATH, "r");
    if (file == NULL) {
        bench_fail("could not open " CSV_PATH);
    }
    sqlite3_stmt *insert = prepare(database, "INSERT INTO t VALUES (?, ?, ?, ?, ?)");
    execute(database, "BEGIN");
    char line[200];
    while (fgets(line, sizeof line, file) != NULL) {
        const char *field = line;
        for (int column = 1; column <= 5; column++) {
            size_t length = strcspn(field, ",\n");
            sqlite3_bind_text(insert, column, field, (int)length, SQLITE_STATIC);
            field += length + 1;
        }
        fold_rows(insert, 0, add_up);
    }
    execute(database, "COMMIT");
    sqlite3_finalize(insert);
    fclose(file);
    return figure_since(start, 1, 0);
}

static Figure repeat(void *database, const char *sql, size_t count, size_t rows)
{
    sqlite3_stmt *statement = prepare(database, sql);
    uint64_t answer = 0;
    double start = now();
    for (size_t i = 0; i < count; i++) {
        sqlite3_bind_int64(statement, 1, (int64_t)shuffled(i, rows));
        answer = fold_rows(statement, answer, sql_fold);
    }
    Figure figure = figure_since(start, count, answer);
    sqlite3_finalize(statement);
    return figure;
}

void sql_run_sqlite(Setup setup, Figure *figures)
{
    sqlite3 *database = open_database(setup);
    Driver driver = {
        .connection = database,
        .run = run,
        .load = load,
        .repeat = repeat,
        .after_load = "ANALYZE",
        .before_repeats = "PRAGMA journal_mode = WAL",
        .limit_all = "LIMIT -1",
    };
    sql_run(&driver, setup, figures);
    must(database, sqlite3_close(database));
}
