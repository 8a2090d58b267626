/*
 * The workload of the crash tests. Between them its steps touch heaps, overflow pages, all three
 * trees, the catalog, the free list, both ways of writing a new page, and temporary files.
 */
#include "tests/crash/workload.h"

#include "catalog/check.h"
#include "common/random.h"
#include "storage/pager.h"

enum {
    CHECKPOINT_FRAMES = 60,
};

typedef struct Planner {
    Random random;
    Model *model;
    Builder *sql;
} Planner;

static int pick(Planner *planner, int limit)
{
    return (int)random_below(&planner->random, limit);
}

static void create_table(Planner *planner)
{
    planner->model->has_table = true;
    builder_append_string(planner->sql,
                          "BEGIN;"
                          "CREATE TABLE t (k integer PRIMARY KEY, v integer DEFAULT 7, pad text);"
                          "CREATE INDEX ON t USING clrs (v) WITH (degree = 12);"
                          "CREATE INDEX ON t USING rtree (k, v) WITH (capacity = 24);"
                          "COMMIT;");
}

/* Fills the gaps among `count` keys. */
static void insert_rows(Planner *planner, int count, int padding)
{
    int first = pick(planner, WORKLOAD_KEYS - count);
    int value = pick(planner, 1000);
    for (ModelRow *row = &planner->model->rows[first]; row < &planner->model->rows[first + count];
         row++) {
        *row = row->present ? *row : (ModelRow){true, value, padding};
    }
    builder_printf(planner->sql,
                   "INSERT INTO t SELECT i, %d, repeat('x', %d) FROM generate_series(%d, %d) g(i) "
                   "WHERE i NOT IN (SELECT k FROM t);",
                   value, padding, first, first + count - 1);
}

static void update_rows(Planner *planner, int count)
{
    int first = pick(planner, WORKLOAD_KEYS - count);
    int padding = pick(planner, 900);
    for (int key = first; key < first + count; key++) {
        ModelRow *row = &planner->model->rows[key];
        *row = row->present ? (ModelRow){true, row->value + key, padding} : *row;
    }
    builder_printf(planner->sql,
                   "UPDATE t SET v = v + k, pad = repeat('x', %d) WHERE k BETWEEN %d AND %d;",
                   padding, first, first + count - 1);
}

static void delete_rows(Planner *planner, int count)
{
    int first = pick(planner, WORKLOAD_KEYS - count);
    memset(&planner->model->rows[first], 0, count * sizeof(ModelRow));
    builder_printf(planner->sql, "DELETE FROM t WHERE k >= %d AND k < %d;", first, first + count);
}

/* Pages are evicted and changed again, so their frames in the log are rewritten. */
static void change_much(Planner *planner)
{
    builder_append_string(planner->sql, "BEGIN;");
    update_rows(planner, 60);
    delete_rows(planner, 10);
    update_rows(planner, 60);
    insert_rows(planner, 8, 100);
    builder_append_string(planner->sql, "COMMIT;");
}

static void change_and_roll_back(Planner *planner)
{
    Model before = *planner->model;
    builder_append_string(planner->sql, "BEGIN; CREATE TABLE gone (x text UNIQUE);");
    delete_rows(planner, 30);
    insert_rows(planner, 60, 3000);
    builder_append_string(planner->sql, "ROLLBACK;");
    *planner->model = before;
}

static void create_or_drop_copy(Planner *planner)
{
    Model *model = planner->model;
    if (model->copied_rows > 0) {
        model->copied_rows = 0;
        builder_append_string(planner->sql, "DROP TABLE copied;");
        return;
    }
    model->copied_rows = 1 + 2;
    for (int key = 0; key < WORKLOAD_KEYS; key++) {
        model->copied_rows += model->rows[key].present;
    }
    builder_append_string(planner->sql,
                          "BEGIN; CREATE TABLE copied (k integer, name varchar(9), at point);"
                          "INSERT INTO copied SELECT k, 'row ' || k, point(k, v) FROM t;"
                          "COPY copied FROM STDIN WITH (FORMAT csv);"
                          "CREATE UNIQUE INDEX ON copied (name DESC, k);"
                          "CREATE INDEX ON copied USING rtree (at); COMMIT;");
}

static void ask_questions(Planner *planner)
{
    builder_append_string(
        planner->sql,
        "SET work_mem = '64kB';"
        "SELECT k FROM t ORDER BY repeat('y', 1500) || v DESC;"
        "SELECT a.v % 5, count(DISTINCT b.k), max(b.pad) FROM t a JOIN t b ON a.v = b.k GROUP BY 1;"
        "SELECT DISTINCT v FROM t WHERE k IN (3, 30, 90) OR pad LIKE 'x_' ORDER BY 1 LIMIT 4;"
        "EXPLAIN (ANALYZE, BUFFERS) SELECT k FROM t ORDER BY point(k, v) <-> point(0, 0) LIMIT 9;"
        "COPY (SELECT a.k, b.v FROM t a LEFT JOIN t b ON b.k = a.v WHERE a.k < 9) TO STDOUT;");
}

static void plan_step_of_cycle(Planner *planner, int kind)
{
    switch (kind) {
    case 0:
        insert_rows(planner, 80, 1700); /* enough new pages to bypass the log */
        break;
    case 1:
    case 6:
        insert_rows(planner, 4, 20);
        break;
    case 2:
        change_much(planner);
        break;
    case 3:
    case 9:
        create_or_drop_copy(planner);
        break;
    case 4:
        change_and_roll_back(planner);
        break;
    case 5:
        update_rows(planner, 3);
        break;
    case 7:
        ask_questions(planner);
        break;
    case 8:
        delete_rows(planner, 50);
        break;
    case 10:
        insert_rows(planner, 3, 9000); /* onto overflow pages */
        break;
    default:
        delete_rows(planner, 4);
    }
}

void workload_plan(uint64_t seed, int step, Model *model, Builder *sql)
{
    Planner planner = {{random_mix(seed) + (uint64_t)step}, model, sql};
    if (!model->has_table) {
        create_table(&planner);
    } else {
        plan_step_of_cycle(&planner, (step - 1) % WORKLOAD_CYCLE);
    }
}

pagoda_status workload_open(const char *path, const Io *io, pagoda **database)
{
    BufferOptions options = {.mode = OPEN_OR_CREATE, .frames = WORKLOAD_FRAMES, .io = io};
    pagoda_status status = database_open(path, options, database);
    if (status == PAGODA_OK) {
        database_pool(*database)->pager->wal.checkpoint_bytes = CHECKPOINT_FRAMES * WAL_FRAME_BYTES;
    }
    return status;
}

static ptrdiff_t feed_copy(void *context, char *bytes, size_t capacity)
{
    const char **rest = context;
    size_t length = strlen(*rest) < capacity ? strlen(*rest) : capacity;
    memcpy(bytes, *rest, length);
    *rest += length;
    return (ptrdiff_t)length;
}

static bool drain_copy(void *context, const char *bytes, size_t length)
{
    (void)context;
    return bytes != NULL || length == 0;
}

static Status fail_as_database_did(pagoda *database, Error *error)
{
    *error = *database_error_record(pagoda_last_error(database));
    return STATUS_ERROR;
}

pagoda_status workload_run(pagoda *database, const char *sql, Error *error)
{
    const char *copy_input = "-1,first,\"(1,2)\"\n-2,,\n";
    pagoda_on_copy_in(database, feed_copy, &copy_input);
    pagoda_on_copy_out(database, drain_copy, NULL);
    pagoda_status status = pagoda_execute(database, sql);
    pagoda_on_copy_in(database, NULL, NULL);
    if (status != PAGODA_OK) {
        fail_as_database_did(database, error);
    }
    if (status != PAGODA_OK && pagoda_transaction_state(database) != PAGODA_IDLE) {
        pagoda_execute(database, "ROLLBACK");
    }
    return status;
}

static void take_row(pagoda_statement *row, Model *found)
{
    ModelRow *model_row = &found->rows[pagoda_column_integer(row, 0) % WORKLOAD_KEYS];
    model_row->present++;
    model_row->value = (int32_t)pagoda_column_integer(row, 1);

    size_t length;
    const char *padding = pagoda_column_text(row, 2, &length);
    model_row->padding = padding != NULL && strspn(padding, "x") == length ? (int32_t)length : -1;
}

static void take_count(pagoda_statement *row, Model *found)
{
    found->copied_rows = 1 + (int32_t)pagoda_column_integer(row, 0);
}

static Status read_rows(pagoda *database, const char *sql,
                        void (*take)(pagoda_statement *row, Model *found), Model *found,
                        Error *error)
{
    pagoda_statement *statement = NULL;
    pagoda_status status = pagoda_prepare(database, sql, &statement, NULL);
    while (status != PAGODA_ERROR && (status = pagoda_step(statement)) == PAGODA_ROW) {
        take(statement, found);
    }
    Status result = status == PAGODA_DONE ? STATUS_OK : fail_as_database_did(database, error);
    pagoda_finalize(statement);
    return result;
}

static void keep_finding(void *context, const char *owner, PageNumber page, const char *problem)
{
    error_set(context, SQLSTATE_DATA_CORRUPTED, "check: %s, page %u: %s", owner, page, problem);
}

static Status check_database(pagoda *database, Catalog *catalog, Error *error)
{
    Checker checker;
    TRY(checker_init(&checker, database_pool(database), keep_finding, error, error));
    Status status = catalog_check(catalog, &checker, error);
    status = checker.findings > 0 ? STATUS_ERROR : status;
    checker_free(&checker);
    return status;
}

Status workload_examine(pagoda *database, Model *found, Error *error)
{
    Catalog *catalog;
    TRY(database_catalog(database, &catalog, error));
    TRY(check_database(database, catalog, error));
    if (catalog_find_table(catalog, "gone") != NULL) {
        return FAIL(error, SQLSTATE_INTERNAL_ERROR, "a table that was rolled back exists");
    }
    *found = (Model){.has_table = catalog_find_table(catalog, "t") != NULL};
    if (found->has_table) {
        TRY(read_rows(database, "SELECT k, v, pad FROM t", take_row, found, error));
    }
    if (catalog_find_table(catalog, "copied") != NULL) {
        TRY(read_rows(database, "SELECT count(*) FROM copied", take_count, found, error));
    }
    return STATUS_OK;
}
