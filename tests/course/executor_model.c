/*
 * The executor lab's tables, and the comparison of rows. A row is compared as a line of text.
 */
#include "tests/course/executor_model.h"

#include <stdlib.h>

#include "tests/support/allocation.h"

enum {
    LINE_BYTES = 96,
    MOST_LINES = 100 * 1000,
    LINES_SHOWN = 8,
    SQL_BYTES = 512,
};

typedef struct Lines {
    char (*items)[LINE_BYTES];
    size_t count;
} Lines;

ModelTable r;
ModelTable s;

static MemoryDisk *disk;
static pagoda *database;
static Lines expected;
static Lines actual;
static uint64_t pages_pinned;

static char *add_line(Lines *lines)
{
    if ((lines->count & (lines->count - 1)) == 0) {
        lines->items = test_reallocate(lines->items, (2 * lines->count + 1) * LINE_BYTES);
    }
    lines->items[lines->count][0] = '\0';
    return lines->items[lines->count++];
}

static void add_cell(char *line, const char *text)
{
    size_t length = strlen(line);
    snprintf(line + length, LINE_BYTES - length, "%s%s", length > 0 ? " | " : "", text);
}

static const char *spell(int value, char text[LINE_BYTES])
{
    snprintf(text, LINE_BYTES, "%d", value);
    return value == NONE ? "NULL" : text;
}

/* Long enough that a table has more pages than the pool has frames. */
static const char *note_of(int id, char text[LINE_BYTES])
{
    snprintf(text, LINE_BYTES, "note %04d of forty-eight bytes, to fill the page", id);
    return id == NONE ? "NULL" : text;
}

void expect_row(int note_id, int count, const int *values)
{
    char text[LINE_BYTES];
    char *line = add_line(&expected);
    for (int i = 0; i < count; i++) {
        add_cell(line, spell(values[i], text));
    }
    if (note_id != -1) {
        add_cell(line, note_of(note_id, text));
    }
}

static const char *last_message(void)
{
    return pagoda_error_message(pagoda_last_error(database));
}

void model_execute(const char *sql)
{
    EXPECT(pagoda_execute(database, sql) == PAGODA_OK, "%.200s: %s", sql, last_message());
}

static int random_or_none(Random *random, int limit)
{
    return random_below(random, 8) == 0 ? NONE : (int)random_below(random, limit);
}

static void fill_table(const char *name, ModelTable *table, int count, int a_limit, Random *random)
{
    Builder sql = {0};
    builder_printf(&sql, "CREATE TABLE %s (id integer, a integer, b integer, note text);", name);
    table->count = count;
    for (int id = 0; id < count; id++) {
        ModelRow *row = &table->rows[id];
        row->id = id;
        row->a = random_or_none(random, a_limit);
        row->b = random_or_none(random, 10);
        char texts[3][LINE_BYTES];
        if (id == 0) {
            builder_printf(&sql, "INSERT INTO %s VALUES", name);
        }
        builder_printf(&sql, "%s (%d, %s, %s, '%s')", id > 0 ? "," : "", id,
                       spell(row->a, texts[0]), spell(row->b, texts[1]), note_of(id, texts[2]));
    }
    model_execute(builder_string(&sql));
    builder_free(&sql);
}

void model_open(int r_count, int s_count, int a_limit)
{
    disk = memory_disk_create();
    BufferOptions options = {.mode = OPEN_OR_CREATE, .frames = 16, .io = &disk->io};
    EXPECT(database_open(SCRATCH_PATH, options, &database) == PAGODA_OK, "%s", last_message());
    Random random = course_random();
    fill_table("r", &r, r_count, a_limit, &random);
    fill_table("s", &s, s_count, a_limit, &random);
}

void model_close(void)
{
    pagoda_close(database);
    memory_disk_destroy(disk);
    test_free(expected.items);
    test_free(actual.items);
    expected = actual = (Lines){0};
}

uint64_t model_pages_pinned(void)
{
    return pages_pinned;
}

static pagoda_statement *prepare(const char *prefix, const char *query)
{
    char sql[2 * SQL_BYTES];
    snprintf(sql, sizeof sql, "%s%s", prefix, query);
    pagoda_statement *statement;
    EXPECT(pagoda_prepare(database, sql, &statement, NULL) == PAGODA_OK, "%s: %s", sql,
           last_message());
    return statement;
}

static void read_plan(const char *command, const char *query, Builder *plan)
{
    pagoda_statement *statement = prepare(command, query);
    while (pagoda_step(statement) == PAGODA_ROW) {
        builder_printf(plan, "  %s\n", pagoda_column_text(statement, 0, NULL));
    }
    pagoda_finalize(statement);
}

int model_explained_number(const char *query, const char *label)
{
    Builder plan = {0};
    read_plan("EXPLAIN ANALYZE ", query, &plan);
    const char *found = strstr(builder_string(&plan), label);
    int number = found == NULL ? 0 : (int)strtol(found + strlen(label), NULL, 10);
    builder_free(&plan);
    return number;
}

static void read_rows(pagoda_statement *statement)
{
    const BufferCounters *counters = &database_pool(database)->counters;
    uint64_t pinned_before = counters->hits + counters->reads;
    pagoda_status status;
    actual.count = 0;
    while ((status = pagoda_step(statement)) == PAGODA_ROW) {
        EXPECT(actual.count < MOST_LINES, "expected %zu rows, but they keep coming",
               expected.count);
        char *line = add_line(&actual);
        for (int i = 0; i < pagoda_column_count(statement); i++) {
            const char *text = pagoda_column_text(statement, i, NULL);
            if (text != NULL && pagoda_column_type(statement, i) == PAGODA_BOOLEAN) {
                text = pagoda_column_boolean(statement, i) ? "1" : "0";
            }
            add_cell(line, text == NULL ? "NULL" : text);
        }
    }
    EXPECT(status == PAGODA_DONE, "the query failed after %zu rows: %s", actual.count,
           last_message());
    pagoda_reset(statement);
    course_expect_equal(0, counters->pins, "pins held after the query");
    pages_pinned = counters->hits + counters->reads - pinned_before;
}

static int compare_lines(const void *left, const void *right)
{
    return strcmp(left, right);
}

static void sort_lines(Lines *lines)
{
    if (lines->count > 0) {
        qsort(lines->items, lines->count, LINE_BYTES, compare_lines);
    }
}

/* How many rows agree, from the first. */
static size_t rows_in_common(void)
{
    size_t same = 0;
    while (same < expected.count && same < actual.count &&
           strcmp(expected.items[same], actual.items[same]) == 0) {
        same++;
    }
    return same;
}

static void draw_lines(const char *label, const Lines *lines, size_t different, FILE *out)
{
    fprintf(out, "%s, %zu rows:\n", label, lines->count);
    size_t first = different > 2 ? different - 2 : 0;
    for (size_t i = first; i < lines->count && i < first + LINES_SHOWN; i++) {
        fprintf(out, "%c %5zu: %s\n", i == different ? '>' : ' ', i + 1, lines->items[i]);
    }
}

static void draw_query(const void *query_and_plan, FILE *out)
{
    fputs(query_and_plan, out);
    draw_lines("expected", &expected, rows_in_common(), out);
    draw_lines("got", &actual, rows_in_common(), out);
}

void check_query(const char *node, const char *format, ...)
{
    char query[SQL_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(query, sizeof query, format, arguments);
    va_end(arguments);

    static Builder description;
    builder_clear(&description);
    builder_printf(&description, "%s\n", query);
    read_plan("EXPLAIN ", query, &description);
    actual.count = 0;
    course_on_failure(draw_query, builder_string(&description));
    EXPECT(strstr(builder_string(&description), node) != NULL, "expected \"%s\" in the plan", node);

    bool is_ordered = strstr(query, "ORDER BY") != NULL;
    if (!is_ordered) {
        sort_lines(&expected);
    }
    pagoda_statement *statement = prepare("", query);
    for (int run = 1; run <= 2; run++) {
        read_rows(statement);
        if (!is_ordered) {
            sort_lines(&actual);
        }
        EXPECT(rows_in_common() == expected.count && actual.count == expected.count,
               "row %zu differs%s%s", rows_in_common() + 1, is_ordered ? "" : ", with both sorted",
               run == 2 ? ", when the plan is run again" : "");
    }
    pagoda_finalize(statement);
    course_on_failure(NULL, NULL);
    expected.count = 0;
}
