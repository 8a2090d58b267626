/*
 * The stated limits, through every stage from the parser to the nodes: a statement at a limit
 * runs, and one past it is refused.
 */
#include "executor/analyzer/analyzer.h"
#include "executor/parser/parser.h"
#include "tests/unit/api_fixture.h"

/* The head, then `open` many times, the middle, and `close` as many times. */
typedef struct Shape {
    const char *head;
    const char *open; /* a # in it stands for a number that counts from 1 */
    const char *middle;
    const char *close;
} Shape;

static const char *spell(const Shape *shape, int count)
{
    static Builder sql;
    builder_clear(&sql);
    builder_append_string(&sql, shape->head);
    for (int i = 1; i <= count; i++) {
        size_t before = strcspn(shape->open, "#");
        builder_append(&sql, shape->open, before);
        if (shape->open[before] == '#') {
            builder_printf(&sql, "%d%s", i, shape->open + before + 1);
        }
    }
    builder_append_string(&sql, shape->middle);
    for (int i = 0; i < count; i++) {
        builder_append_string(&sql, shape->close);
    }
    return builder_string(&sql);
}

static const Shape nested[] = {
    {"SELECT ", "(", "1", ")"},
    {"SELECT ", "0 + ", "k FROM one", ""},
    {"SELECT k", " * 1", " FROM one GROUP BY k", ""},
    {"SELECT 1 FROM one WHERE 1 = ", "abs(", "k", ")"},
    {"SELECT 1 FROM one WHERE ", "(k = 1 AND (k = 2 OR ", "k = 1", "))"},
    {"SELECT 1 FROM one WHERE ", "NOT NOT ", "k = 1", ""},
    {"SELECT 1 FROM one WHERE 1 = ", "CASE WHEN k = 1 THEN ", "k", " END"},
    {"SELECT 1 FROM one WHERE '1' = ", "", "k", "::text::varchar(9)"},
    {"SELECT ", "(SELECT ", "1", ")"},
    {"SELECT k FROM ", "(SELECT k FROM ", "one", " ORDER BY k) s"},
    {"SELECT k FROM one WHERE k IN ", "(SELECT k FROM one WHERE k IN ", "(1)", ")"},
};

/* Whether it runs. If not, it must be for its depth. */
static bool fits(const Shape *shape, int count)
{
    if (pagoda_execute(database, spell(shape, count)) == PAGODA_OK) {
        return true;
    }
    ck_assert_str_eq(pagoda_error_sqlstate(pagoda_last_error(database)),
                     SQLSTATE_STATEMENT_TOO_COMPLEX);
    return false;
}

START_TEST(deep_statements_run_or_are_refused)
{
    fixture_open();
    execute("CREATE TABLE one (k integer PRIMARY KEY); INSERT INTO one VALUES (1)");
    for (size_t i = 0; i < COUNT_OF(nested); i++) {
        ck_assert_str_eq(answer(spell(&nested[i], 1000)), "1");
        /* A shape costs one to four levels each time, so one of these is just within the limit. */
        for (int cost = 4; cost >= 1; cost--) {
            fits(&nested[i], SYNTAX_MAX_DEPTH / cost - 5);
        }
        ASSERT(!fits(&nested[i], SYNTAX_MAX_DEPTH + 1));
    }
    fixture_close();
}

/* BETWEEN reads its operand twice, so each level doubles the work. */
START_TEST(exponential_expressions_are_refused)
{
    static const Shape doubling = {"SELECT 1 FROM t WHERE ", "(", "(k = 1)",
                                   " BETWEEN true AND true)"};
    fixture_open();
    ASSERT(!fits(&doubling, 100));
    fixture_close();
}

START_TEST(long_statements_run)
{
    static const struct {
        Shape shape;
        const char *answer;
    } cases[] = {
        {{"SELECT count(*) FROM t WHERE k <= 3 AND (", "k = # OR ", "false)", ""}, "3"},
        {{"SELECT count(*) FROM t WHERE k <= 3 AND ", "k <> -# AND ", "true", ""}, "3"},
        {{"SELECT count(*) FROM t WHERE k IN (", "#, ", "0)", ""}, "1000"},
        {{"SELECT count(*) FROM (VALUES ", "(#), ", "(0)) v", ""}, "100001"},
    };
    fixture_open();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ck_assert_str_eq(answer(spell(&cases[i].shape, 100000)), cases[i].answer);
    }
    fixture_close();
}

START_TEST(wide_statements_run_or_are_refused)
{
    static const struct {
        Shape shape;
        int most;
        const char *sqlstate;
    } cases[] = {
        {{"CREATE TABLE wide (", "c# int, ", "last int)", ""},
         TUPLE_MAX_COLUMNS,
         SQLSTATE_TOO_MANY_COLUMNS},
        {{"SELECT ", "k + #, ", "v FROM t WHERE k < 4 ORDER BY v", ""},
         QUERY_MAX_TARGETS,
         SQLSTATE_TOO_MANY_COLUMNS},
        {{"SELECT 1 FROM ", "(SELECT 1) s#, ", "t", ""},
         QUERY_MAX_SOURCES,
         SQLSTATE_PROGRAM_LIMIT_EXCEEDED},
    };
    fixture_open();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Shape *shape = &cases[i].shape;
        ASSERT_REFUSED(cases[i].sqlstate, pagoda_execute(database, spell(shape, cases[i].most)));
        ASSERT_REFUSED(cases[i].sqlstate, pagoda_execute(database, spell(shape, 50000)));
        execute(spell(shape, cases[i].most - 1));
    }
    fixture_close();
}

int main(void)
{
    return UNIT_RUN("limits", deep_statements_run_or_are_refused,
                    exponential_expressions_are_refused, long_statements_run,
                    wide_statements_run_or_are_refused);
}
