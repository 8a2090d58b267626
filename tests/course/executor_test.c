/*
 * The executor lab. Each test runs SQL whose plan has a certain node, and compares its rows with
 * what plain loops over the same data give. A test needs only its own step and earlier ones.
 */
#include <stdlib.h>

#include "tests/course/executor_model.h"

static void test_sequential_scan(void)
{
    model_open(1500, 0, 100);
    for (const ModelRow *x = r.rows; x < r.rows + r.count; x++) {
        EXPECT_NOTED_ROW(x->id, x->id, x->a, x->b);
    }
    check_query("Seq Scan", "SELECT * FROM r");
    for (const ModelRow *x = r.rows; x < r.rows + r.count; x++) {
        if (x->a < 30) {
            EXPECT_ROW(x->id);
        }
    }
    check_query("Seq Scan", "SELECT id FROM r WHERE a < 30");
    check_query("Seq Scan", "SELECT * FROM s");
    model_close();
}

static void test_functions(void)
{
    model_open(200, 0, 100);
    for (const ModelRow *x = r.rows; x < r.rows + r.count; x++) {
        bool is_known = x->a != NONE && x->b != NONE;
        EXPECT_NOTED_ROW(x->id, is_known ? x->a * 2 + x->b : NONE, x->a == NONE,
                         x->a < x->b ? x->a : x->b);
    }
    check_query("Seq Scan", "SELECT a * 2 + b, a IS NULL, least(a, b), lower(upper(note)) FROM r");
    model_close();
}

static int is_below(int value, int limit)
{
    return value == NONE ? NONE : value < limit;
}

static void test_three_valued_logic(void)
{
    model_open(400, 0, 10);
    for (const ModelRow *x = r.rows; x < r.rows + r.count; x++) {
        int p = is_below(x->a, 5);
        int q = is_below(x->b, 5);
        int unknown_or_true = p == NONE || q == NONE ? NONE : 1;
        int unknown_or_false = p == NONE || q == NONE ? NONE : 0;
        EXPECT_ROW(x->a, x->b, p == 0 || q == 0 ? 0 : unknown_or_true,
                   p == 1 || q == 1 ? 1 : unknown_or_false);
    }
    check_query("Seq Scan", "SELECT a, b, a + 1 < 6 AND b < 5, a < 5 OR b < 5 FROM r");
    for (const ModelRow *x = r.rows; x < r.rows + r.count; x++) {
        if (x->a != NONE && x->a != 0 && 10 / x->a > 2) {
            EXPECT_ROW(x->id);
        }
    }
    check_query("Filter", "SELECT id FROM r WHERE a <> 0 AND 10 / a > 2");
    model_close();
}

static void test_limit(void)
{
    static const int cases[][2] = {{5, 0}, {0, 3}, {1, 1499}, {10, 1495}, {3, 1500}, {4, 7}};
    model_open(1500, 0, 100);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (int id = cases[i][1]; id < cases[i][1] + cases[i][0] && id < r.count; id++) {
            EXPECT_ROW(id);
        }
        check_query("Limit", "SELECT id FROM r LIMIT %d OFFSET %d", cases[i][0], cases[i][1]);
    }
    EXPECT(model_pages_pinned() <= 2, "eleven rows are on one page, but %d pages were pinned",
           (int)model_pages_pinned());

    /* The next row would fail. */
    EXPECT_ROW(0);
    EXPECT_ROW(1);
    check_query("Limit", "SELECT id FROM r WHERE 10 / (2 - id) > 0 LIMIT 2");
    model_close();
}

/* ORDER BY a, b DESC, id */
static int compare_rows(const void *left_row, const void *right_row)
{
    const ModelRow *left = left_row;
    const ModelRow *right = right_row;
    return left->a != right->a   ? left->a - right->a
           : left->b != right->b ? right->b - left->b
                                 : left->id - right->id;
}

static void check_sorted(const char *node, int limit, int offset)
{
    qsort(r.rows, r.count, sizeof *r.rows, compare_rows);
    for (int i = offset; i < r.count && (limit == NONE || i < offset + limit); i++) {
        EXPECT_NOTED_ROW(r.rows[i].id, r.rows[i].a, r.rows[i].b);
    }
    char clause[40] = "";
    if (limit != NONE) {
        snprintf(clause, sizeof clause, " LIMIT %d OFFSET %d", limit, offset);
    }
    check_query(node, "SELECT a, b, note FROM r ORDER BY a, b DESC, id%s", clause);
}

static void test_sort(void)
{
    model_open(1500, 0, 100);
    check_sorted("Sort", NONE, 0);
    model_execute("SET work_mem = '64kB'");
    check_sorted("Sort", NONE, 0);
    check_query("Sort", "SELECT id FROM s ORDER BY a");
    model_close();
}

static void test_top_n(void)
{
    model_open(1500, 0, 100);
    for (int limit = 1; limit < 3000; limit = limit * 3 / 2 + 1) {
        check_sorted("Sort", limit, limit % 3);
    }
    model_close();
}

/* x.a = y.a AND x.b < y.b */
static bool are_partners(const ModelRow *x, const ModelRow *y)
{
    return x->a != NONE && x->a == y->a && y->b != NONE && x->b < y->b;
}

static void check_join(const char *node, bool is_left)
{
    for (const ModelRow *x = r.rows; x < r.rows + r.count; x++) {
        bool has_partner = false;
        for (const ModelRow *y = s.rows; y < s.rows + s.count; y++) {
            if (are_partners(x, y)) {
                has_partner = true;
                EXPECT_NOTED_ROW(y->id, x->id, x->a, y->a);
            }
        }
        if (is_left && !has_partner) {
            EXPECT_NOTED_ROW(NONE, x->id, x->a, NONE);
        }
    }
    check_query(node, "SELECT r.id, r.a, s.a, s.note FROM r %sJOIN s ON r.a = s.a AND r.b < s.b",
                is_left ? "LEFT " : "");
}

static void run_join_test(const char *node, bool is_left, int r_count, int s_count,
                          const char *setup)
{
    model_open(r_count, s_count, (r_count + s_count) / 6 + 1);
    model_execute(setup);
    check_join(node, is_left);
    model_close();
}

static void test_nested_loop(void)
{
    run_join_test("Nested Loop", false, 150, 100, "SET enable_hashjoin = off");
    run_join_test("Nested Loop", false, 10, 0, "SET enable_hashjoin = off");
}

static void test_nested_loop_left(void)
{
    run_join_test("Nested Loop Left Join", true, 150, 100, "SET enable_hashjoin = off");
    run_join_test("Nested Loop Left Join", true, 10, 0, "SET enable_hashjoin = off");
}

static void test_hash_join(void)
{
    run_join_test("Hash Join", false, 600, 200, "");
    run_join_test("Hash Join", false, 10, 0, "");
}

static void test_hash_outer_joins(void)
{
    run_join_test("Hash Left Join", true, 600, 200, "");
    run_join_test("Hash Left Join", true, 10, 0, "");
    run_join_test("Hash Right Join", true, 200, 600, "");
}

static void test_hash_join_batches(void)
{
    run_join_test("Hash Left Join", true, 2000, 1500, "SET work_mem = '64kB'");
    run_join_test("Hash Right Join", true, 1500, 2000, "SET work_mem = '64kB'");
}

/* count(*), count(b), sum(b), count(DISTINCT b) and max(note), of one group or of all rows. */
static void expect_group(int a, bool takes_all)
{
    int rows = 0;
    int known = 0;
    int sum = 0;
    unsigned seen = 0;
    int last_id = NONE;
    for (const ModelRow *x = r.rows; x < r.rows + r.count; x++) {
        if (takes_all || x->a == a) {
            rows++;
            last_id = x->id;
            known += x->b != NONE;
            sum += x->b != NONE ? x->b : 0;
            seen |= x->b != NONE ? 1U << x->b : 0;
        }
    }
    if (rows > 0 || takes_all) {
        EXPECT_NOTED_ROW(last_id, a, rows, known, known > 0 ? sum : NONE, __builtin_popcount(seen));
    }
}

static const char aggregates[] = "count(*), count(b), sum(b), count(DISTINCT b), max(note)";

static void test_aggregates(void)
{
    for (int count = 0; count <= 500; count += 500) {
        model_open(count, 0, 100);
        expect_group(0, true);
        check_query("Aggregate", "SELECT 0, %s FROM r", aggregates);
        model_close();
    }
}

static void check_groups(int a_limit)
{
    for (int a = 0; a <= a_limit; a++) {
        expect_group(a < a_limit ? a : NONE, false);
    }
    check_query("HashAggregate", "SELECT a, %s FROM r GROUP BY a", aggregates);
}

static void test_group_by(void)
{
    model_open(600, 0, 150);
    check_groups(150);
    model_close();
}

static void test_group_by_batches(void)
{
    model_open(2000, 0, 1000);
    model_execute("SET work_mem = '64kB'");
    check_groups(1000);
    int batches = model_explained_number("SELECT a, max(note) FROM r GROUP BY a", "Batches: ");
    EXPECT(batches > 1,
           "hundreds of groups with their notes need over 64 kB, but none was spilled");
    model_close();
}

static void test_index_scan(void)
{
    model_open(1500, 0, 100);
    model_execute("CREATE INDEX ON r (a, b DESC, id)");
    for (const ModelRow *x = r.rows; x < r.rows + r.count; x++) {
        if (x->a > 20 && x->a <= 25) {
            EXPECT_NOTED_ROW(x->id, x->a);
        }
    }
    check_query("Index Cond", "SELECT a, note FROM r WHERE a > 20 AND a <= 25");
    for (const ModelRow *x = r.rows; x < r.rows + r.count; x++) {
        if (x->a == 7 || x->a == 70) {
            EXPECT_ROW(x->id);
        }
    }
    check_query("Index Cond", "SELECT id FROM r WHERE a IN (70, 1000, 7, NULL, 7, -1)");
    check_query("Index Cond", "SELECT id FROM r WHERE a = 2.5");
    check_sorted("Index Scan", 5, 1);
    model_close();
}

static void test_index_join(void)
{
    const char *setup = "CREATE INDEX ON s (a); SET enable_hashjoin = off";
    run_join_test("Index Cond", false, 100, 1500, setup);
    run_join_test("Index Cond", true, 100, 1500, setup);
}

int main(int argc, char **argv)
{
    static const CourseTest tests[] = {
        {"sequential_scan", "a scan gives every row once", test_sequential_scan},
        {"functions", "NULL in gives NULL out, unless a function takes NULL", test_functions},
        {"three_valued_logic", "AND and OR with NULL, stopping early", test_three_valued_logic},
        {"limit", "LIMIT and OFFSET read no more than they need", test_limit},
        {"sort", "ORDER BY, in memory and past work_mem", test_sort},
        {"top_n", "ORDER BY with LIMIT keeps the least rows", test_top_n},
        {"nested_loop", "a nested loop gives every pair of partners", test_nested_loop},
        {"nested_loop_left", "a row with no partner comes out once", test_nested_loop_left},
        {"hash_join", "a hash join, with repeated and NULL keys", test_hash_join},
        {"hash_outer_joins", "a left join, hashing either side", test_hash_outer_joins},
        {"hash_join_batches", "a hash join past work_mem", test_hash_join_batches},
        {"aggregates", "aggregates pass over NULLs and repeats", test_aggregates},
        {"group_by", "each group once, the NULL group too", test_group_by},
        {"group_by_batches", "more groups than fit in work_mem", test_group_by_batches},
        {"index_scan", "ranges, IN lists and order through an index", test_index_scan},
        {"index_join", "an index scan is started again for each row", test_index_join},
    };
    return course_main(argc, argv, tests, COUNT_OF(tests));
}
