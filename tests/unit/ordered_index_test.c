/*
 * Both ordered trees behind the index interface, against a linear scan of the rows.
 */
#include <float.h>
#include <math.h>

#include "access/btree/btree.h"
#include "access/btree/method.h"
#include "access/clrs/method.h"
#include "common/random.h"
#include "tests/unit/ordered_fixture.h"

static const Value null_value = {.is_null = true};

/* Few values, so that there are many duplicates, and the most extreme ones. */
static Value random_value(Random *random, TypeId type)
{
    static const int64_t integers[] = {INT32_MIN, -256, -1, 0, 1, 255, INT32_MAX};
    static const int64_t bigints[] = {INT64_MIN, INT64_MIN + 1, -1, 0, 1, INT64_MAX - 1, INT64_MAX};
    static const double reals[] = {-INFINITY,    -DBL_MAX, -0.0,     0.0,
                                   DBL_TRUE_MIN, DBL_MAX,  INFINITY, NAN};
    static const char *const texts[] = {"", "\x01", "a", "a\x01", "aa", "b", "\xF4\x8F\xBF\xBF"};
    uint64_t choice = random_next(random) >> 1;
    switch (type) {
    case TYPE_INTEGER:
        return (Value){.integer = integers[choice % COUNT_OF(integers)]};
    case TYPE_BIGINT:
        return (Value){.integer = bigints[choice % COUNT_OF(bigints)]};
    case TYPE_DOUBLE:
        return (Value){.real = reals[choice % COUNT_OF(reals)]};
    case TYPE_TEXT:
        return text_value(texts[choice % COUNT_OF(texts)]);
    default:
        return (Value){.boolean = choice % 2};
    }
}

static bool row_matches(const Fixture *fixture, int row, IndexQuery query)
{
    for (int i = 0; i < query.condition_count; i++) {
        const IndexCondition *condition = &query.conditions[i];
        const Value *value = &fixture->rows[row][condition->column];
        if (value->is_null != (condition->strategy == STRATEGY_IS_NULL)) {
            return false;
        }
        if (!value->is_null) {
            TypeId type = fixture->index.columns[condition->column].type;
            int order = type_table[type].compare(value, &condition->value);
            bool holds[] = {order<0, order <= 0, order == 0, order >= 0, order> 0};
            if (!holds[condition->strategy]) {
                return false;
            }
        }
    }
    return true;
}

static int compare_rows(const Fixture *fixture, int first, int second)
{
    for (int i = 0; i < fixture->index.column_count; i++) {
        KeyColumn column = fixture->index.columns[i];
        const Value *left = &fixture->rows[first][i];
        const Value *right = &fixture->rows[second][i];
        int order = (left->is_null - right->is_null) * (column.nulls_first ? -1 : 1);
        if (!left->is_null && !right->is_null) {
            order = type_table[column.type].compare(left, right) * (column.descending ? -1 : 1);
        }
        if (order != 0) {
            return order;
        }
    }
    return first - second;
}

static IndexQuery random_query(const Index *index, Random *random, IndexCondition *conditions)
{
    int count = (int)random_below(random, (uint64_t)index->column_count + 1);
    for (int i = 0; i < count; i++) {
        conditions[i] = (IndexCondition){
            .column = i,
            .strategy = random_below(random, 6) == 0 ? STRATEGY_IS_NULL : STRATEGY_EQUAL,
            .value = random_value(random, index->columns[i].type),
        };
    }
    const Strategy bounds[2][2] = {{STRATEGY_LESS, STRATEGY_LESS_EQUAL},
                                   {STRATEGY_GREATER, STRATEGY_GREATER_EQUAL}};
    for (int side = 0, column = count; side < 2 && column < index->column_count; side++) {
        if (random_below(random, 3) > 0) {
            conditions[count++] = (IndexCondition){
                .column = column,
                .strategy = bounds[side][random_below(random, 2)],
                .value = random_value(random, index->columns[column].type),
            };
        }
    }
    return (IndexQuery){conditions, count, random_below(random, 2)};
}

static void expect_query(const Fixture *fixture, IndexQuery query)
{
    Error error;
    int found[FIXTURE_ROWS];
    int count;
    ASSERT_OK(fixture_scan(fixture, query, found, &count, &error));
    for (int i = 0; i < count; i++) {
        ASSERT(found[i] < fixture->row_count && row_matches(fixture, found[i], query));
        ASSERT(i == 0 ||
               compare_rows(fixture, found[i - 1], found[i]) * (query.backward ? -1 : 1) < 0);
    }
    for (int row = 0; row < fixture->row_count; row++) {
        count -= row_matches(fixture, row, query);
    }
    ASSERT(count == 0);
}

static Fixture *random_fixture(Variant variant, Random *random, int row_count)
{
    const TypeId types[] = {TYPE_BOOLEAN, TYPE_INTEGER, TYPE_BIGINT, TYPE_DOUBLE, TYPE_TEXT};
    KeyColumn columns[FIXTURE_COLUMNS];
    int count = 1 + (int)random_below(random, FIXTURE_COLUMNS);
    for (int i = 0; i < count; i++) {
        columns[i] = (KeyColumn){types[random_below(random, COUNT_OF(types))],
                                 random_below(random, 2), random_below(random, 2)};
    }
    Fixture *fixture = fixture_open(variant, columns, count);
    for (int row = 0; row < row_count; row++) {
        for (int i = 0; i < count; i++) {
            bool is_null = random_below(random, 8) == 0;
            fixture->rows[row][i] = is_null ? null_value : random_value(random, columns[i].type);
        }
    }
    return fixture;
}

START_TEST(queries_match_a_linear_scan)
{
    Error error;
    Random random = {4};
    for (size_t round = 0; round < 12 * COUNT_OF(variants); round++) {
        Fixture *fixture = random_fixture(variants[round % COUNT_OF(variants)], &random, 300);
        const Index *index = &fixture->index;
        fixture->row_count = 200;
        ASSERT_OK(fixture_build(fixture, &error));
        for (int row = 200; row < 300; row++) {
            ASSERT_OK(
                index->method->insert(index, fixture->rows[row], fixture_row_id(row), &error));
        }
        for (int row = 299; row >= 150; row--) {
            const Value *key = fixture->rows[row];
            RowId id = fixture_row_id(row);
            ASSERT_OK(index->method->contains(index, key, id, &error));
            ASSERT_OK(index->method->remove(index, key, id, &error));
            ASSERT(index->method->contains(index, key, id, &error) == STATUS_DONE);
            ASSERT(index->method->remove(index, key, id, &error) == STATUS_DONE);
        }
        fixture->row_count = 150;
        fixture_expect_sound(fixture, 150);
        for (int i = 0; i < 60; i++) {
            IndexCondition conditions[FIXTURE_COLUMNS + 1];
            expect_query(fixture, random_query(index, &random, conditions));
        }
        fixture_close(fixture);
    }
}
END_TEST

START_TEST(the_extreme_row_ids_are_found)
{
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        Error error;
        Fixture *fixture = fixture_of_integers(variants[i], 0);
        const Index *index = &fixture->index;
        IndexCondition condition = {.strategy = STRATEGY_EQUAL, .value = {.integer = INT32_MAX}};
        ASSERT_OK(index->method->insert(index, &condition.value, 0, &error));
        ASSERT_OK(index->method->insert(index, &condition.value, (UINT64_C(1) << 48) - 1, &error));
        ASSERT_FAILS("XX001", index->method->insert(index, &condition.value, 0, &error));
        int found[FIXTURE_ROWS];
        int count;
        ASSERT_OK(fixture_scan(fixture, (IndexQuery){&condition, 1, false}, found, &count, &error));
        ck_assert_int_eq(count, 2);
        condition.strategy = STRATEGY_GREATER;
        ASSERT_OK(fixture_scan(fixture, (IndexQuery){&condition, 1, false}, found, &count, &error));
        ck_assert_int_eq(count, 0);
        fixture_close(fixture);
    }
}
END_TEST

/* Rows (0, 'x') to (99, 'x'), then (n, NULL) and (NULL, 'x') many times over. */
static Fixture *unique_fixture(Variant variant)
{
    const KeyColumn columns[] = {{.type = TYPE_INTEGER}, {.type = TYPE_TEXT, .descending = true}};
    Fixture *fixture = fixture_open(variant, columns, 2);
    fixture->index.unique = true;
    fixture->row_count = 160;
    for (int row = 0; row < 160; row++) {
        fixture->rows[row][0] = row >= 130 ? null_value : (Value){.integer = row < 100 ? row : 7};
        fixture->rows[row][1] = row >= 100 && row < 130 ? null_value : text_value("x");
    }
    return fixture;
}

START_TEST(unique_refuses_equal_keys_but_not_nulls)
{
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        Error error;
        Fixture *fixture = unique_fixture(variants[i]);
        const Index *index = &fixture->index;
        ASSERT_OK(fixture_build(fixture, &error));
        for (int row = 0; row < 100; row++) {
            /* The old entry may be before the new one or after it, and in the next node. */
            ASSERT_FAILS("23505", index->method->insert(index, fixture->rows[row], 1, &error));
            ASSERT_FAILS("23505",
                         index->method->insert(index, fixture->rows[row], 1 << 30, &error));
        }
        ck_assert_str_eq(error.detail, "99, x");
        for (int row = 0; row < 160; row++) {
            if (row < 100) {
                ASSERT_OK(
                    index->method->remove(index, fixture->rows[row], fixture_row_id(row), &error));
            }
            ASSERT_OK(index->method->insert(index, fixture->rows[row], (RowId)row, &error));
        }
        fixture_expect_sound(fixture, 220);

        fixture->rows[159][0] = (Value){.integer = 42};
        ASSERT_FAILS("23505", fixture_build(fixture, &error));
        ck_assert_str_eq(error.detail, "42, x");
        fixture_close(fixture);
    }
}
END_TEST

START_TEST(a_text_may_fill_the_entry_and_no_more)
{
    char text[NODE_MAX_KEY_BYTES];
    memset(text, 'a', sizeof text);
    size_t longest = NODE_MAX_KEY_BYTES - KEY_ROW_ID_BYTES - 2;
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        Error error;
        Fixture *fixture = fixture_open(variants[i], &(KeyColumn){.type = TYPE_TEXT}, 1);
        const Index *index = &fixture->index;
        for (; fixture->row_count < 400; fixture->row_count++) {
            fixture->rows[fixture->row_count][0] = (Value){.text = {text, longest}};
        }
        ASSERT_OK(fixture_build(fixture, &error));
        fixture_expect_sound(fixture, 400);
        expect_query(fixture, (IndexQuery){.backward = true});

        Value *last = fixture->rows[399];
        last->text.length++;
        expect_query(fixture,
                     (IndexQuery){&(IndexCondition){.strategy = STRATEGY_GREATER, .value = *last},
                                  1, false});
        ASSERT(index->method->remove(index, last, 1, &error) == STATUS_DONE);
        ASSERT_FAILS("54000", index->method->insert(index, last, 1, &error));
        ASSERT_FAILS("54000", fixture_build(fixture, &error));
        fixture_close(fixture);
    }
}
END_TEST

START_TEST(options_and_types_are_validated)
{
    const struct {
        Variant variant;
        TypeId type;
        const char *sqlstate;
    } cases[] = {
        {{&btree_method, {.capacity = 2}}, TYPE_TEXT, NULL},
        {{&btree_method, {.capacity = INT32_MAX}}, TYPE_TEXT, NULL},
        {{&btree_method, {.capacity = 1}}, TYPE_TEXT, "22023"},
        {{&btree_method, {.capacity = -4}}, TYPE_TEXT, "22023"},
        {{&btree_method, {.degree = 2}}, TYPE_TEXT, "22023"},
        {{&btree_method, {0}}, TYPE_POINT, "42704"},
        {{&clrs_method, {.degree = 97}}, TYPE_INTEGER, NULL},
        {{&clrs_method, {.degree = 98}}, TYPE_INTEGER, "22023"},
        {{&clrs_method, {.degree = 100}}, TYPE_TEXT, NULL},
        {{&clrs_method, {.degree = INT32_MAX}}, TYPE_TEXT, "22023"},
        {{&clrs_method, {.degree = 1}}, TYPE_INTEGER, "22023"},
        {{&clrs_method, {.capacity = 4}}, TYPE_INTEGER, "22023"},
        {{&clrs_method, {.build = INDEX_BUILD_INSERT}}, TYPE_INTEGER, NULL},
        {{&clrs_method, {.build = INDEX_BUILD_BULK}}, TYPE_INTEGER, "0A000"},
        {{&clrs_method, {0}}, TYPE_BOX, "42704"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Error error;
        Fixture *fixture = fixture_open(cases[i].variant, &(KeyColumn){.type = cases[i].type}, 1);
        ASSERT_FAILS(cases[i].sqlstate, fixture_build(fixture, &error));
        fixture_close(fixture);
    }
}
END_TEST

/* An index does not record its default degree, so every release must work out the same one. */
START_TEST(the_default_degree_is_part_of_the_format)
{
    const struct {
        Value value;
        TypeId type;
        int degree;
    } cases[] = {
        {{.boolean = true}, TYPE_BOOLEAN, 113},
        {{.integer = 1}, TYPE_INTEGER, 97},
        {{.real = 1}, TYPE_DOUBLE, 82},
        {{.text = {"a", 1}}, TYPE_TEXT, 4},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Error error;
        Fixture *fixture =
            fixture_open((Variant){&clrs_method, {0}}, &(KeyColumn){.type = cases[i].type}, 1);
        ASSERT_OK(fixture_build(fixture, &error));
        int count = 0;
        while (buffer_page_count(fixture->index.pool) == 2) {
            ASSERT_OK(clrs_method.insert(&fixture->index, &cases[i].value, (RowId)count++, &error));
        }
        ck_assert_int_eq(count, 2 * cases[i].degree);
        fixture_close(fixture);
    }
}
END_TEST

START_TEST(conditions_that_are_no_range_are_refused)
{
    Error error;
    Fixture *fixture = unique_fixture(variants[0]);
    ASSERT_OK(fixture_build(fixture, &error));
    const IndexCondition conditions[] = {
        {.column = 1, .strategy = STRATEGY_IS_NULL},
        {.column = 0, .strategy = STRATEGY_LESS},
        {.column = 0, .strategy = STRATEGY_LESS_EQUAL},
        {.column = 0, .strategy = STRATEGY_OVERLAPS},
    };
    for (int first = 0; first < 3; first++) {
        int found[FIXTURE_ROWS];
        int count;
        IndexQuery query = {&conditions[first], 2, false};
        ASSERT_FAILS("XX000", fixture_scan(fixture, query, found, &count, &error));
    }
    fixture_close(fixture);
}
END_TEST

START_TEST(builds_and_scans_can_be_interrupted)
{
    for (size_t i = 0; i < COUNT_OF(variants); i++) {
        Error error;
        int found[FIXTURE_ROWS];
        int count;
        Fixture *fixture = fixture_of_integers(variants[i], 1000);
        interrupt_set(&fixture->index.pool->interrupt, true);
        ASSERT_FAILS("57014", fixture_scan(fixture, (IndexQuery){0}, found, &count, &error));
        ASSERT_FAILS("57014", fixture_build(fixture, &error));
        fixture_close(fixture);
    }
}
END_TEST

static void note_event(void *context, const Event *event)
{
    static const char letters[] = {
        [EVENT_DESCEND] = 'v', [EVENT_INSERT] = '+',   [EVENT_DELETE] = '-', [EVENT_REPLACE] = 'r',
        [EVENT_SPLIT] = 's',   [EVENT_NEW_ROOT] = 'N', [EVENT_SHRINK] = 'K', [EVENT_BORROW] = 'b',
        [EVENT_MERGE] = 'm',   [EVENT_SCAN] = '>',
    };
    if (event->root != NO_PAGE) {
        builder_append_char(context, letters[event->kind]);
    }
}

/* Inserts the keys 0 to count - 1, then deletes them in this order. A space follows each change. */
static void expect_events(Variant variant, int count, const int *doomed, const char *expected)
{
    Error error;
    Builder events = {0};
    Fixture *fixture = fixture_of_integers(variant, 0);
    const Index *index = &fixture->index;
    index->pool->observer = (Observer){note_event, &events};
    for (int i = 0; i < 2 * count; i++) {
        Value key = {.integer = i < count ? i : doomed[i - count]};
        ASSERT_OK(
            (i < count ? index->method->insert : index->method->remove)(index, &key, 1, &error));
        builder_append_char(&events, ' ');
    }
    index->pool->observer = (Observer){0};
    ck_assert_str_eq(builder_string(&events), expected);
    builder_free(&events);
    fixture_close(fixture);
}

START_TEST(each_step_is_announced)
{
    expect_events((Variant){&btree_method, {.capacity = 2}}, 7, (int[]){6, 5, 4, 3, 2, 1, 0},
                  "v+ v+ vs+ v+ vs+ v+ vsNs+ vv-b vv-mmK v-b v-m v-b v-m v- ");
    expect_events((Variant){&clrs_method, {.degree = 2}}, 5, (int[]){1, 0, 2, 3, 4},
                  "+ + + Nsv+ v+ v-r bv- mK- - - ");
}
END_TEST

static void insert_sized(const Tree *tree, int first_byte, size_t key_length, size_t value_length)
{
    static const uint8_t value[BTREE_MAX_VALUE_BYTES];
    uint8_t key[BTREE_MAX_KEY_BYTES] = {(uint8_t)first_byte};
    Error error;
    ASSERT_OK(btree_insert(tree, (Bytes){key, key_length}, (Bytes){value, value_length}, &error));
}

static Census expect_sound_tree(const Tree *tree)
{
    Error error;
    Checker checker;
    ASSERT_OK(checker_init(&checker, tree->pool, NULL, NULL, &error));
    Census census = tree_check(tree, &checker, NULL);
    ck_assert_uint_eq(checker.findings, 0);
    checker_free(&checker);
    return census;
}

START_TEST(a_longer_separator_can_make_a_delete_split_the_root)
{
    Error error;
    Tree tree;
    BufferPool *pool = scratch_open(FIXTURE_FRAMES);
    ASSERT_OK(btree_create(pool, 0, &tree, &error));
    /* Eight leaves of two large entries, with seven long separators. */
    for (int key = 0; key < 16; key++) {
        insert_sized(&tree, key, BTREE_MAX_KEY_BYTES, BTREE_MAX_VALUE_BYTES);
    }
    /* A ninth leaf under a short separator, which leaves the root no room for a long one. */
    insert_sized(&tree, 100, 1, BTREE_MAX_VALUE_BYTES);
    ck_assert_int_eq(expect_sound_tree(&tree).height, 2);

    ASSERT_OK(btree_delete(&tree, (Bytes){(uint8_t[]){100}, 1}, &error));
    Census census = expect_sound_tree(&tree);
    ck_assert_int_eq(census.height, 3);
    ck_assert_uint_eq(census.entries, 16);
    scratch_close(pool);
}
END_TEST

START_TEST(keys_may_be_empty_or_prefixes_of_each_other)
{
    Error error;
    Tree tree;
    BufferPool *pool = scratch_open(FIXTURE_FRAMES);
    ASSERT_OK(btree_create(pool, 2, &tree, &error));
    for (size_t i = 0; i <= BTREE_MAX_KEY_BYTES; i++) {
        insert_sized(&tree, 0, i * 7 % (BTREE_MAX_KEY_BYTES + 1), 0);
    }
    expect_sound_tree(&tree);
    RangeScan scan = {0};
    Cell entry;
    ASSERT(btree_scan_start(&scan, &tree, &(KeyRange){0}, &error) == RANGE_OK);
    for (size_t length = 0; length <= BTREE_MAX_KEY_BYTES; length++) {
        ASSERT(range_scan_next(&scan, &entry, &error) == RANGE_OK && entry.key.length == length);
    }
    ASSERT(range_scan_next(&scan, &entry, &error) == RANGE_FINISHED);
    ASSERT_OK(btree_delete(&tree, (Bytes){0}, &error));
    scratch_close(pool);
}
END_TEST

START_TEST(a_tree_may_be_taller_than_the_pool_is_large)
{
    Error error;
    Tree tree;
    BufferPool *pool = scratch_open(4);
    ASSERT_OK(btree_create(pool, 2, &tree, &error));
    for (int key = 255; key >= 0; key--) {
        insert_sized(&tree, key, BTREE_MAX_KEY_BYTES, 0);
    }
    ck_assert_int_gt(expect_sound_tree(&tree).height, 4);
    for (int i = 0; i < 256; i++) {
        uint8_t key[BTREE_MAX_KEY_BYTES] = {(uint8_t)(i * 37)};
        ASSERT_OK(btree_delete(&tree, (Bytes){key, sizeof key}, &error));
    }
    ck_assert_uint_le(pool->counters.most_pins, 3);
    ck_assert_uint_eq(expect_sound_tree(&tree).pages, 2);
    scratch_close(pool);
}
END_TEST

START_TEST(the_page_is_laid_out_as_documented)
{
    Error error;
    Tree tree;
    Frame *leaf;
    Bytes value;
    BufferPool *pool = scratch_open(FIXTURE_FRAMES);
    ASSERT_OK(btree_create(pool, 0, &tree, &error));
    Bytes first = {(const uint8_t *)"k", 1};
    Bytes second = {(const uint8_t *)"ab", 2};
    ASSERT_OK(btree_insert(&tree, first, second, &error));
    ASSERT_OK(btree_insert(&tree, second, (Bytes){0}, &error));
    ASSERT_OK(btree_lookup(&tree, first, &value, &leaf, &error));
    /* 4075 is 0x0FEB, and 4081 is 0x0FF1. */
    ck_assert_mem_eq(leaf->data, "\x21\2\0\xEB\x0F\0\0\0\0\xEB\x0F\xF1\x0F", 13);
    ck_assert_mem_eq(leaf->data + 4075, "\2\0\0\0ab\1\0\2\0kab", 13);
    buffer_unpin(pool, leaf);

    Frame *root;
    ASSERT_OK(buffer_pin(pool, tree.root, &root, &error));
    ck_assert_mem_eq(root->data, "\x22\0\0\xF8\x0F\2\0\0\0", 9);
    buffer_unpin(pool, root);
    scratch_close(pool);
}
END_TEST

int main(void)
{
    return UNIT_RUN("ordered_index", queries_match_a_linear_scan, the_extreme_row_ids_are_found,
                    unique_refuses_equal_keys_but_not_nulls, a_text_may_fill_the_entry_and_no_more,
                    options_and_types_are_validated, the_default_degree_is_part_of_the_format,
                    conditions_that_are_no_range_are_refused, builds_and_scans_can_be_interrupted,
                    each_step_is_announced, a_longer_separator_can_make_a_delete_split_the_root,
                    keys_may_be_empty_or_prefixes_of_each_other,
                    a_tree_may_be_taller_than_the_pool_is_large,
                    the_page_is_laid_out_as_documented);
}
