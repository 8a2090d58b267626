/*
 * The R-tree behind the index interface, against SQL's own operators on awkward values.
 */
#include <float.h>

#include "access/geometry.h"
#include "access/rtree/method.h"
#include "common/random.h"
#include "tests/support/scratch.h"
#include "tests/support/unit.h"

enum {
    ROWS = 400,
    MOST_COLUMNS = 3,
};

typedef struct Table {
    Index index;
    Value keys[ROWS][MOST_COLUMNS];
    RowId taken;
} Table;

static double random_real(Random *random, bool may_be_nan)
{
    static const double odd[] = {NAN, INFINITY, -INFINITY, DBL_MAX, -DBL_MAX, -0.0, 1e-320, 0.1};
    if (random_below(random, 6) == 0) {
        return odd[may_be_nan ? random_below(random, 8) : 1 + random_below(random, 7)];
    }
    return (double)random_below(random, 12) - 4;
}

static Value random_value(Random *random, TypeId type, bool may_be_nan)
{
    Point first = {random_real(random, may_be_nan), random_real(random, may_be_nan)};
    Point second = {random_real(random, may_be_nan), random_real(random, may_be_nan)};
    int64_t small = (int64_t)random_below(random, 12) - 4;
    const int64_t bases[] = {0, INT64_C(1) << 53, INT64_MAX - 8, INT64_MIN + 4};
    switch (type) {
    case TYPE_POINT:
        return (Value){.point = first};
    case TYPE_BOX:
        return (Value){.box = box_from_corners(first, second)};
    case TYPE_DOUBLE:
        return (Value){.real = first.x};
    default:
        return (Value){.integer =
                           small + (type == TYPE_BIGINT ? bases[random_below(random, 4)] : 0)};
    }
}

static Status next_key(void *context, const Value **key, RowId *row, Error *error)
{
    (void)error;
    Table *table = context;
    if (table->taken == ROWS) {
        return STATUS_DONE;
    }
    *row = table->taken++;
    *key = table->keys[*row];
    return STATUS_OK;
}

static Index index_on(const TypeId *types, int count)
{
    Index index = {.method = &rtree_method, .name = "map", .column_count = count};
    for (int column = 0; column < count; column++) {
        index.columns[column].type = types[column];
    }
    return index;
}

static void fill_table(Table *table, Index index, Random *random)
{
    *table = (Table){.index = index};
    table->index.pool = scratch_open(16);
    for (int row = 0; row < ROWS; row++) {
        for (int column = 0; column < index.column_count; column++) {
            table->keys[row][column] = random_value(random, index.columns[column].type, false);
            table->keys[row][column].is_null = random_below(random, 10) == 0;
        }
    }
}

static Status build(Table *table, Error *error)
{
    Workspace workspace = workspace_make(table->index.pool, WORK_MEM_MIN);
    return rtree_method.build(&table->index, (IndexSource){next_key, table}, workspace, error);
}

/* The row's point or box, or point(x, y) of its numbers. False if that is NULL. */
static bool shape_of_row(const Index *index, const Value *key, Box *box)
{
    TypeId type = index->columns[0].type;
    if (type == TYPE_BOX || type == TYPE_POINT) {
        *box = type == TYPE_BOX ? key->box : (Box){key->point, key->point};
        return !key->is_null;
    }
    double x = type == TYPE_DOUBLE ? key[0].real : (double)key[0].integer;
    double y = index->columns[1].type == TYPE_DOUBLE ? key[1].real : (double)key[1].integer;
    *box = (Box){{x, y}, {x, y}};
    return !key[0].is_null && !key[1].is_null;
}

static double distance_of(const Index *index, const Box *box, Point point)
{
    return index->columns[0].type == TYPE_BOX ? box_distance_to_point(box, point)
                                              : point_distance(box->low, point);
}

static bool meets_range(const Index *index, const Value *key, const IndexCondition *condition)
{
    const Value *value = &key[condition->column];
    if (condition->strategy == STRATEGY_IS_NULL || value->is_null) {
        return condition->strategy == STRATEGY_IS_NULL && value->is_null;
    }
    int order =
        type_table[index->columns[condition->column].type].compare(value, &condition->value);
    const bool answers[] = {(order < 0), order <= 0, order == 0, order >= 0, (order > 0)};
    return answers[condition->strategy];
}

static bool meets(const Index *index, const Value *key, const IndexCondition *condition)
{
    Box box;
    if (condition->strategy <= STRATEGY_IS_NULL) {
        return meets_range(index, key, condition);
    }
    if (!shape_of_row(index, key, &box)) {
        return false;
    }
    switch (condition->strategy) {
    case STRATEGY_OVERLAPS:
        return box_overlaps(&box, &condition->value.box);
    case STRATEGY_CONTAINED_BY:
        return box_contains_box(&condition->value.box, &box);
    case STRATEGY_CONTAINS:
        return box_contains_box(&box, &condition->value.box);
    case STRATEGY_WITHIN:
        return double_compare(distance_of(index, &box, condition->value.point),
                              condition->radius) <= 0;
    default:
        return true;
    }
}

/* Any condition that the index supports, up to the strategy `last`. */
static IndexCondition random_condition(const Index *index, Strategy last, Random *random)
{
    IndexCondition condition = {.radius = random_real(random, true)};
    do {
        condition.column = (int)random_below(random, index->column_count + 1) - 1;
        condition.strategy = (Strategy)random_below(random, last + 1);
    } while (!rtree_method.supports(index, condition.column, condition.strategy));
    TypeId type = condition.strategy <= STRATEGY_IS_NULL ? index->columns[condition.column].type
                  : condition.strategy < STRATEGY_WITHIN ? TYPE_BOX
                                                         : TYPE_POINT;
    condition.value = random_value(random, type, true);
    return condition;
}

/* Returns how many rows the scan gave that do not meet the conditions. */
static int assert_scan(const Table *table, IndexScan *scan, IndexQuery query)
{
    Error error;
    const Index *index = &table->index;
    bool found[ROWS] = {false};
    double last_distance = -1;
    RowId last_row = 0;
    RowId row;
    Status status;
    ASSERT_OK(rtree_method.scan_start(scan, &query, &error));
    while ((status = rtree_method.scan_next(scan, &row, &error)) == STATUS_OK) {
        ASSERT(row < ROWS && !found[row]);
        found[row] = true;
        Box box;
        if (query.conditions[0].strategy == STRATEGY_NEAREST &&
            shape_of_row(index, table->keys[row], &box)) {
            double distance = distance_of(index, &box, query.conditions[0].value.point);
            int order = double_compare(last_distance, distance);
            ASSERT(order < 0 || (order == 0 && last_row < row));
            last_distance = distance;
            last_row = row;
        }
    }
    ASSERT(status == STATUS_DONE && index->pool->counters.pins == 0);
    int extra = 0;
    for (row = 0; row < ROWS; row++) {
        bool wanted = true;
        for (int i = 0; i < query.condition_count; i++) {
            wanted &= meets(index, table->keys[row], &query.conditions[i]);
        }
        ASSERT(found[row] || !wanted);
        extra += found[row] && !wanted;
    }
    return extra;
}

static void assert_random_scans(const TypeId *types, int count)
{
    Error error;
    Random random = {count};
    for (IndexBuild how = INDEX_BUILD_BULK; how <= INDEX_BUILD_INSERT; how++) {
        Table table;
        fill_table(&table, index_on(types, count), &random);
        table.index.options = (IndexOptions){.capacity = 5, .build = how};
        ASSERT_OK(rtree_method.validate(&table.index, &error));
        ASSERT_OK(build(&table, &error));
        IndexScan *scan;
        ASSERT_OK(rtree_method.scan_open(&table.index, &scan, &error));
        int extra = 0;
        for (int round = 0; round < 400; round++) {
            IndexCondition conditions[] = {
                random_condition(&table.index, STRATEGY_NEAREST, &random),
                random_condition(&table.index, STRATEGY_WITHIN, &random),
                random_condition(&table.index, STRATEGY_WITHIN, &random)};
            extra += assert_scan(&table, scan, (IndexQuery){conditions, 1 + round % 3, false});
        }
        ASSERT(extra < 400 * ROWS / 8); /* lossy, but far from giving every row */
        rtree_method.scan_close(scan);
        scratch_close(table.index.pool);
    }
}

START_TEST(scans_of_points)
{
    assert_random_scans((TypeId[]){TYPE_POINT}, 1);
}

START_TEST(scans_of_boxes)
{
    assert_random_scans((TypeId[]){TYPE_BOX}, 1);
}

START_TEST(scans_of_number_columns)
{
    assert_random_scans((TypeId[]){TYPE_BIGINT}, 1);
    assert_random_scans((TypeId[]){TYPE_DOUBLE, TYPE_INTEGER}, 2);
    assert_random_scans((TypeId[]){TYPE_INTEGER, TYPE_DOUBLE, TYPE_BIGINT}, 3);
}

START_TEST(rows_come_and_go)
{
    Error error;
    Table table;
    const Index *index = &table.index;
    fill_table(&table, index_on((TypeId[]){TYPE_BOX}, 1), &(Random){1});
    ASSERT_OK(build(&table, &error));
    table.index.pool = scratch_reopen(index->pool, 16);
    for (RowId row = 0; row < ROWS; row++) {
        const Value *key = table.keys[row];
        ASSERT(rtree_method.stores(index, key) == !key->is_null);
        if (!key->is_null) {
            ASSERT_OK(rtree_method.remove(index, key, row, &error));
            ASSERT(rtree_method.remove(index, key, row, &error) == STATUS_DONE);
            ASSERT(rtree_method.contains(index, key, row, &error) == STATUS_DONE);
            ASSERT_OK(rtree_method.insert(index, key, row + ROWS, &error));
            ASSERT_OK(rtree_method.contains(index, key, row + ROWS, &error));
        }
    }
    PageNumber pages = buffer_page_count(index->pool);
    ASSERT_OK(rtree_method.destroy(index, &error));
    table.taken = 0;
    ASSERT_OK(build(&table, &error));
    ASSERT(buffer_page_count(index->pool) == pages);
    scratch_close(index->pool);
}

START_TEST(nan_is_refused_by_name)
{
    Error error;
    Table table;
    fill_table(&table, index_on((TypeId[]){TYPE_POINT}, 1), &(Random){1});
    ASSERT_OK(build(&table, &error));
    table.keys[9][0] = (Value){.point = {1, NAN}};
    ASSERT_FAILS("22023", rtree_method.insert(&table.index, table.keys[9], 9, &error));
    table.taken = 0;
    ASSERT_FAILS("22023", build(&table, &error));
    ck_assert_str_eq(error.message, "R-tree index \"map\" cannot hold a NaN coordinate");
    scratch_close(table.index.pool);
}

START_TEST(what_it_cannot_index_is_refused)
{
    Error error;
    Index index = index_on((TypeId[]){TYPE_INTEGER, TYPE_TEXT}, 2);
    ASSERT_FAILS("42704", rtree_method.validate(&index, &error));
    index = index_on((TypeId[]){TYPE_INTEGER, TYPE_POINT}, 2);
    ASSERT_FAILS("0A000", rtree_method.validate(&index, &error));
    index.column_count = 1;
    ASSERT_OK(rtree_method.validate(&index, &error));
    index.options = (IndexOptions){.capacity = 2};
    ASSERT_FAILS("22023", rtree_method.validate(&index, &error));
    index.options = (IndexOptions){.degree = 3};
    ASSERT_FAILS("22023", rtree_method.validate(&index, &error));
    index.options = (IndexOptions){0};
    index.unique = true;
    ASSERT_FAILS("0A000", rtree_method.validate(&index, &error));
    index.unique = false;
    index.columns[0].descending = true;
    ASSERT_FAILS("0A000", rtree_method.validate(&index, &error));
    ASSERT(index_method_by_name("gist") == &rtree_method);
}

typedef struct Transcript {
    const Index *index;
    Builder text;
} Transcript;

static void transcribe(void *context, const Event *event)
{
    static const char *const names[EVENT_REINSERT + 1] = {
        [EVENT_DESCEND] = "descend",   [EVENT_INSERT] = "insert",     [EVENT_DELETE] = "delete",
        [EVENT_SPLIT] = "split",       [EVENT_NEW_ROOT] = "grow",     [EVENT_SHRINK] = "shrink",
        [EVENT_SCAN] = "scan",         [EVENT_WINDOW] = "window",     [EVENT_NEAREST] = "nearest",
        [EVENT_PRUNE] = "prune",       [EVENT_VISIT] = "visit",       [EVENT_YIELD] = "yield",
        [EVENT_CONDENSE] = "condense", [EVENT_REINSERT] = "reinsert",
    };
    Transcript *transcript = context;
    if (event->root == transcript->index->root) {
        Error error;
        Arena arena = {0};
        KeyView key = {.text = ""};
        if (event->key.length > 0) {
            ASSERT_OK(
                rtree_method.describe_key(transcript->index, event->key, &arena, &key, &error));
        }
        builder_printf(&transcript->text, "%s %u%s; ", names[event->kind], event->page, key.text);
        arena_free(&arena);
    }
}

static void take_one(const Index *index, IndexCondition condition)
{
    Error error;
    IndexScan *scan;
    RowId row;
    ASSERT_OK(rtree_method.scan_open(index, &scan, &error));
    ASSERT_OK(rtree_method.scan_start(scan, &(IndexQuery){&condition, 1, false}, &error));
    ASSERT_OK(rtree_method.scan_next(scan, &row, &error));
    rtree_method.scan_stop(scan);
    rtree_method.scan_close(scan);
}

START_TEST(each_step_is_announced)
{
    Error error;
    Table table = {.index = index_on((TypeId[]){TYPE_POINT}, 1), .taken = ROWS};
    Index *index = &table.index;
    index->pool = scratch_open(16);
    index->options.capacity = 3;
    ASSERT_OK(build(&table, &error));
    Transcript transcript = {.index = index};
    index->pool->observer = (Observer){transcribe, &transcript};
    const Value points[] = {
        {.point = {0, 0}}, {.point = {1, 1}}, {.point = {8, 8}}, {.point = {9, 9}}};
    for (RowId row = 0; row < 4; row++) {
        ASSERT_OK(rtree_method.insert(index, &points[row], row, &error));
    }
    take_one(index, (IndexCondition){0, STRATEGY_NEAREST, {.point = {7, 7}}, 0});
    take_one(index, (IndexCondition){0, STRATEGY_OVERLAPS, {.box = {{0, 0}, {2, 3}}}, 0});
    ASSERT_OK(rtree_method.remove(index, &points[3], 3, &error));
    ck_assert_str_eq(builder_string(&transcript.text),
                     "insert 1(0,0); insert 1(1,1); insert 1(8,8); "
                     "grow 1; split 2(9,9),(8,8); insert 1(9,9),(8,8); "
                     "nearest 1(7,7); visit 1; visit 3; yield 3(8,8); "
                     "window 1(2,3),(0,0); scan 1; prune 1; scan 2; "
                     "descend 1(9,9); delete 3(9,9); condense 3; "
                     "reinsert 3(8,8); descend 1(8,8); insert 2(8,8); shrink 1; ");
    builder_free(&transcript.text);
    index->pool->observer = (Observer){0};
    scratch_close(index->pool);
}

int main(void)
{
    return UNIT_RUN("rtree index", scans_of_points, scans_of_boxes, scans_of_number_columns,
                    rows_come_and_go, nan_is_refused_by_name, what_it_cannot_index_is_refused,
                    each_step_is_announced);
}
