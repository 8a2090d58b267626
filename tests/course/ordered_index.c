/*
 * Indexes over generated relations. Every row id that a scan returns is followed into the heap.
 */
#include "tests/course/ordered_index.h"

#include "access/generator.h"
#include "access/heap/heap.h"
#include "tests/course/ordered_tree.h"

enum {
    ROWS = 5000,
    SPARSE_ROWS = 3000,
    MILLION = 1000000,
    TEXT_SIZE = 32,
};

typedef struct Relation {
    Heap heap;
    HeapCursor cursor;
    Value row[GENERATOR_COLUMNS];
    int column; /* the one that is indexed */
    Index index;
} Relation;

/* In the usual notation: {'(', 25, 40, ']'} is 25 < key <= 40. */
typedef struct Interval {
    char opening;
    int low;
    int high;
    char closing;
} Interval;

static const struct {
    Interval interval;
    int count;
} course_scans[] = {
    {{'(', 25, 40, ')'}, 14},       {{'[', 20, 35, ']'}, 16},        {{'(', -3, 3, ')'}, 3},
    {{'(', 996, 1001, ')'}, 4},     {{'(', 0, 1, ')'}, 0},           {{'(', 300, 400, ')'}, 99},
    {{'[', 3000, 4000, ')'}, 1000}, {{'[', -1000, 6000, ']'}, 5000},
};

static Relation relation;

static RowId add_row(const Value *values, Builder *tuple)
{
    Error error;
    RowId row;
    builder_clear(tuple);
    EXPECT_OK(tuple_encode(generator_schema, values, tuple, &error));
    EXPECT_OK(heap_insert(&relation.heap, builder_bytes(tuple), &row, &error));
    return row;
}

static Generator make_relation(GeneratorOrder order, uint32_t rows, uint32_t frames)
{
    Error error;
    EXPECT_OK(heap_create(scratch_open(frames), &relation.heap, &error));
    Generator generator = generator_make(order, rows, course_random().state);
    Builder tuple = {0};
    while (generator_next(&generator, relation.row)) {
        add_row(relation.row, &tuple);
    }
    builder_free(&tuple);
    return generator;
}

static void close_relation(void)
{
    course_on_failure(NULL, NULL);
    scratch_close(relation.heap.pool);
}

static void decode_row(Bytes record)
{
    EXPECT(tuple_decode(generator_schema, record, GENERATOR_COLUMNS, relation.row),
           "a row of the heap does not decode");
}

static Status next_key(void *context, const Value **key, RowId *row, Error *error)
{
    Bytes record;
    TRY(heap_next(context, row, &record, error));
    decode_row(record);
    *key = &relation.row[relation.column];
    return STATUS_OK;
}

/* The little work_mem makes a bulk build sort on disk. */
static Census build_index(int column, IndexOptions options)
{
    Error error;
    BufferPool *pool = relation.heap.pool;
    Index *index = &relation.index;
    relation.column = column;
    *index = (Index){.method = tree_kind.method,
                     .pool = pool,
                     .name = generator_column_names[column],
                     .options = options,
                     .column_count = 1,
                     .columns = {{.type = generator_schema.types[column]}}};
    EXPECT_OK(index->method->validate(index, &error));
    heap_cursor_init(&relation.cursor, &relation.heap);
    EXPECT_OK(index->method->build(index, (IndexSource){next_key, &relation.cursor},
                                   workspace_make(pool, WORK_MEM_MIN), &error));
    heap_cursor_release(&relation.cursor);
    expect_no_pins(pool, "building an index");
    course_on_failure(course_draw_index, index);
    return course_check_index(index);
}

static void drop_index(void)
{
    Error error;
    course_on_failure(NULL, NULL);
    EXPECT_OK(relation.index.method->destroy(&relation.index, &error));
}

/* What the generator would put in the indexed column of the row with this key. */
static Value value_of_key(int key, char text[TEXT_SIZE])
{
    switch (generator_schema.types[relation.column]) {
    case TYPE_INTEGER:
        return (Value){.integer = key};
    case TYPE_DOUBLE:
        return (Value){.real = key};
    default:
        return (Value){.text = {text, (size_t)snprintf(text, TEXT_SIZE, "%05d course row", key)}};
    }
}

static int key_of_row(RowId row)
{
    Error error;
    Bytes record;
    heap_cursor_init(&relation.cursor, &relation.heap);
    EXPECT_OK(heap_fetch(&relation.cursor, row, &record, &error));
    decode_row(record);
    heap_cursor_release(&relation.cursor);
    return (int)relation.row[0].integer;
}

static bool interval_holds(Interval interval, int key)
{
    return key >= interval.low + (interval.opening == '(') &&
           key <= interval.high - (interval.closing == ')');
}

/* Counts the rows that the index finds, which must lie in the interval and come in order. */
static int count_rows(Interval interval, bool backward)
{
    Error error;
    const IndexMethod *method = relation.index.method;
    char texts[2][TEXT_SIZE];
    IndexCondition conditions[] = {
        {.strategy = interval.opening == '(' ? STRATEGY_GREATER : STRATEGY_GREATER_EQUAL,
         .value = value_of_key(interval.low, texts[0])},
        {.strategy = interval.closing == ')' ? STRATEGY_LESS : STRATEGY_LESS_EQUAL,
         .value = value_of_key(interval.high, texts[1])},
    };
    IndexScan *scan;
    EXPECT_OK(method->scan_open(&relation.index, &scan, &error));
    EXPECT_OK(method->scan_start(scan, &(IndexQuery){conditions, 2, backward}, &error));
    int count = 0;
    int last_key = 0;
    RowId last_row = 0;
    RowId row;
    Status status;
    for (; (status = method->scan_next(scan, &row, &error)) == STATUS_OK; count++) {
        course_expect_equal(1, relation.heap.pool->counters.pins, "pins held by an open scan");
        int key = key_of_row(row);
        EXPECT(interval_holds(interval, key), "expected keys from %d to %d, got %d", interval.low,
               interval.high, key);
        bool ascends = key != last_key ? key > last_key : row > last_row;
        EXPECT(count == 0 || (row != last_row && ascends != backward),
               "expected the rows in order, got key %d after %d", key, last_key);
        last_key = key;
        last_row = row;
    }
    EXPECT_OK(status_unless_done(status));
    expect_no_pins(relation.heap.pool, "a scan has finished");
    method->scan_close(scan);
    return count;
}

static void expect_count(Interval interval, int count)
{
    for (int backward = 0; backward <= 1; backward++) {
        course_expect_equal(count, count_rows(interval, backward), "rows with %s in %c%d, %d%c%s",
                            relation.index.name, interval.opening, interval.low, interval.high,
                            interval.closing, backward ? ", backward" : "");
    }
}

static void expect_course_counts(void)
{
    for (size_t i = 0; i < COUNT_OF(course_scans); i++) {
        expect_count(course_scans[i].interval, course_scans[i].count);
    }
}

/* On each column: built the usual way, row by row, and with tiny nodes. */
static void test_relation_in_order(GeneratorOrder order)
{
    make_relation(order, ROWS, 4 * SMALL_POOL);
    const IndexOptions choices[] = {{0}, {.build = INDEX_BUILD_INSERT}, tree_kind.tiny};
    for (int column = 0; column < GENERATOR_COLUMNS; column++) {
        for (size_t i = 0; i < COUNT_OF(choices) - (column > 0); i++) {
            course_expect_equal(ROWS, (int64_t)build_index(column, choices[i]).entries, "entries");
            expect_course_counts();
            drop_index();
        }
    }
    close_relation();
}

void test_relation_forward(void)
{
    test_relation_in_order(GENERATOR_FORWARD);
}

void test_relation_backward(void)
{
    test_relation_in_order(GENERATOR_BACKWARD);
}

void test_relation_random(void)
{
    test_relation_in_order(GENERATOR_RANDOM);
}

void test_relation_sparse(void)
{
    Generator generator = make_relation(GENERATOR_SPARSE, SPARSE_ROWS, SMALL_POOL);
    build_index(0, (IndexOptions){0});
    for (size_t i = 0; i < COUNT_OF(course_scans); i++) {
        int count = 0;
        for (uint32_t position = 0; position < SPARSE_ROWS; position++) {
            count += interval_holds(course_scans[i].interval, generator_key(&generator, position));
        }
        expect_count(course_scans[i].interval, count);
    }
    expect_count((Interval){'[', 0, 5000, ']'}, SPARSE_ROWS);
    close_relation();
}

/* Adds a row with this key to the heap, and to an index on the integer column. */
static RowId add_indexed_row(int key)
{
    Error error;
    Builder tuple = {0};
    Value values[GENERATOR_COLUMNS] = {{.integer = key}, {.real = key}, {.is_null = true}};
    RowId row = add_row(values, &tuple);
    builder_free(&tuple);
    EXPECT_OK(relation.index.method->insert(&relation.index, values, row, &error));
    expect_no_pins(relation.heap.pool, "an insert");
    return row;
}

void test_relation_empty(void)
{
    make_relation(GENERATOR_FORWARD, 0, SMALL_POOL);
    course_expect_equal(0, (int64_t)build_index(0, (IndexOptions){0}).entries, "entries");
    for (size_t i = 0; i < COUNT_OF(course_scans); i++) {
        expect_count(course_scans[i].interval, 0);
    }
    add_indexed_row(30);
    expect_count((Interval){'(', 25, 40, ')'}, 1);
    close_relation();
}

void test_relation_million(void)
{
    make_relation(GENERATOR_RANDOM, MILLION, BUFFER_DEFAULT_FRAMES);
    Census census = build_index(0, (IndexOptions){.build = INDEX_BUILD_INSERT});
    course_expect_equal(MILLION, (int64_t)census.entries, "entries");
    course_expect_equal(3, census.height, "the height");
    for (size_t i = 0; i < COUNT_OF(course_scans) - 1; i++) {
        expect_count(course_scans[i].interval, course_scans[i].count);
    }
    expect_count((Interval){'[', 450000, 550000, ')'}, 100000);
    expect_count((Interval){'(', MILLION - 10, 2 * MILLION, ']'}, 9);
    close_relation();
}

void test_index_reopen(void)
{
    make_relation(GENERATOR_RANDOM, ROWS, SMALL_POOL);
    build_index(0, (IndexOptions){0});
    BufferPool *pool = scratch_reopen(relation.heap.pool, SMALL_POOL);
    relation.index.pool = relation.heap.pool = pool;
    expect_course_counts();
    course_expect_equal(0, pool->counters.writes + pool->dirty_count, "pages changed by scans");

    add_indexed_row(30);
    relation.index.pool = relation.heap.pool = scratch_reopen(pool, SMALL_POOL);
    course_check_index(&relation.index);
    expect_count((Interval){'(', 25, 40, ')'}, 15);
    close_relation();
}

void test_index_rebuild(void)
{
    make_relation(GENERATOR_RANDOM, ROWS, SMALL_POOL);
    build_index(0, tree_kind.tiny);
    PageNumber pages = buffer_page_count(relation.heap.pool);
    drop_index();
    relation.heap.pool = scratch_reopen(relation.heap.pool, SMALL_POOL);
    build_index(0, tree_kind.tiny);
    course_expect_equal(pages, buffer_page_count(relation.heap.pool), "pages in the file");
    expect_course_counts();
    close_relation();
}

static void churn_duplicates(IndexOptions options, int slots)
{
    enum {
        KEYS = 3
    };
    Error error;
    RowId rows[ROWS] = {0}; /* the row in slot s, if there is one, has the key s % KEYS */
    int counts[KEYS] = {0};
    Random random = course_random();
    make_relation(GENERATOR_FORWARD, 0, SMALL_POOL);
    build_index(0, options);
    for (int i = 1; i <= 4 * slots; i++) {
        int slot = (int)random_below(&random, (uint64_t)slots);
        Value key = {.integer = slot % KEYS};
        counts[key.integer] += rows[slot] == 0 ? 1 : -1;
        if (rows[slot] == 0) {
            rows[slot] = add_indexed_row(slot % KEYS);
        } else {
            EXPECT_OK(relation.index.method->remove(&relation.index, &key, rows[slot], &error));
            EXPECT_OK(heap_delete(&relation.heap, rows[slot], &error));
            rows[slot] = 0;
        }
        for (int each = 0; i % slots == 0 && each < KEYS; each++) {
            course_check_index(&relation.index);
            expect_count((Interval){'[', each, each, ']'}, counts[each]);
            expect_count((Interval){'(', each - 1, each + 1, ')'}, counts[each]);
        }
    }
    close_relation();
}

void test_index_duplicates(void)
{
    churn_duplicates(tree_kind.tiny, 300);
    churn_duplicates((IndexOptions){0}, ROWS);
}
