/*
 * The parser alone: the shapes of trees, positions, the limits, and what it refuses.
 */
#include "executor/parser/parser.h"
#include "tests/support/unit.h"

static Arena arena;
static ParsedStatement parsed;
static Error error;

static Status parse(const char *sql)
{
    arena_reset(&arena);
    return parser_parse_statement(sql, &(NoticeSink){0}, &arena, &parsed, &error);
}

static const Syntax *first_target(void)
{
    return ((const TargetSyntax *)parsed.syntax->select->targets.items[0])->expression;
}

/* Parses the head, `count` of `open`, the middle, and `count` of `close`. */
static Status parse_repeated(const char *head, const char *open, const char *middle,
                             const char *close, int count)
{
    Builder sql = {0};
    builder_append_string(&sql, head);
    for (int i = 0; i < count; i++) {
        builder_append_string(&sql, open);
    }
    builder_append_string(&sql, middle);
    for (int i = 0; i < count; i++) {
        builder_append_string(&sql, close);
    }
    Status status = parse(builder_string(&sql));
    builder_free(&sql);
    return status;
}

START_TEST(a_statement_ends_at_its_semicolon)
{
    const char *sql = ";; SELECT ';' /* ; */, $12 ; this is never looked at '\xff";
    ASSERT_OK(parse(sql));
    ck_assert_uint_eq(parsed.length, strstr(sql, " this") - sql);
    ck_assert_int_eq(parsed.parameter_count, 12);
    ck_assert_str_eq(first_target()->text, ";");

    ASSERT_OK(parse(" ; -- nothing\n/* at all */"));
    ck_assert_ptr_null(parsed.syntax);
    ck_assert_uint_eq(parsed.length, 26);
}

START_TEST(nodes_have_positions)
{
    ASSERT_OK(parse("SELECT é + 2 * $$b$$"));
    const Syntax *sum = first_target();
    const Syntax *product = sum->operands.items[1];
    ck_assert_int_eq(sum->position, 11);
    ck_assert_int_eq(((const Syntax *)sum->operands.items[0])->position, 8);
    ck_assert_str_eq(product->text, "*");
    ck_assert_int_eq(((const Syntax *)product->operands.items[1])->position, 17);
}

START_TEST(syntax_errors_say_where)
{
    static const struct {
        const char *sql;
        size_t position;
        const char *message;
    } cases[] = {
        {"SELEKT 1", 1, "syntax error at or near \"SELEKT\""},
        {"SELECT 1 +", 11, "syntax error at end of input"},
        {"SELECT 1 + ;", 12, "syntax error at or near \";\""},
        {"SELECT 'a''", 8, "unterminated quoted string at or near \"'a''\""},
        {"SELECT E'a\\", 8, "unterminated quoted string at or near \"E'a\\\""},
        {"SELECT \"a", 8, "unterminated quoted identifier at or near \"\"a\""},
        {"SELECT /* /* */", 8, "unterminated /* comment at or near \"/* /* */\""},
        {"SELECT $a$ $b$", 8, "unterminated dollar-quoted string at or near \"$a$ $b$\""},
        {"SELECT \1", 8, "syntax error at or near \"\1\""},
        {"CREATE TABEL t (a int)", 8, "syntax error at or near \"TABEL\""},
        {"SELECT a FROM union", 15, "syntax error at or near \"union\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ASSERT_FAILS(SQLSTATE_SYNTAX_ERROR, parse(cases[i].sql));
        ck_assert_str_eq(error.message, cases[i].message);
        ck_assert_uint_eq(error.position, cases[i].position);
    }
}

START_TEST(invalid_utf8_is_refused_anywhere)
{
    static const char *const cases[] = {"SELECT '\xff'", "SELECT a\xc3", "SELECT 1 -- \x80",
                                        "SELEKT\xe2\x82"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ASSERT_FAILS(SQLSTATE_CHARACTER_NOT_IN_REPERTOIRE, parse(cases[i]));
    }
}

START_TEST(missing_features_are_named)
{
    static const char *const cases[][2] = {
        {"SELECT 1 UNION SELECT 2", "UNION"},
        {"SELECT * FROM ((SELECT 1) EXCEPT (SELECT 2)) s", "EXCEPT"},
        {"WITH w AS (SELECT 1) SELECT * FROM w", "WITH"},
        {"SELECT rank() OVER (ORDER BY a) FROM t", "window function"},
        {"SELECT count(*) FILTER (WHERE a) FROM t", "FILTER"},
        {"SELECT DISTINCT ON (a) b FROM t", "DISTINCT ON"},
        {"SELECT * FROM t FULL OUTER JOIN u ON true", "FULL JOIN"},
        {"SELECT * FROM t, LATERAL (SELECT 1) s", "LATERAL"},
        {"SELECT * FROM t ORDER BY a LIMIT 1 FOR UPDATE", "FOR UPDATE"},
        {"SELECT a FROM t GROUP BY GROUPING SETS (a, ())", "GROUPING SETS"},
        {"SELECT a INTO u FROM t", "SELECT INTO"},
        {"SELECT (1, 2) = (1, 2)", "row constructor"},
        {"SELECT ARRAY[1]", "ARRAY"},
        {"SELECT 1 < ALL (SELECT 2)", "< ALL"},
        {"SELECT a COLLATE \"C\" FROM t", "COLLATE"},
        {"SELECT a SIMILAR TO 'x' FROM t", "SIMILAR TO"},
        {"SELECT extract(year FROM a) FROM t", "extract"},
        {"SELECT current_date", "current_date"},
        {"SELECT interval '1' day", "type interval"},
        {"SELECT 1::numeric(10, 2)", "type numeric"},
        {"SELECT X'ff'", "bit string"},
        {"INSERT INTO t VALUES (1) RETURNING a", "RETURNING"},
        {"INSERT INTO t VALUES (1) ON CONFLICT DO NOTHING", "ON CONFLICT"},
        {"UPDATE t SET a = 1 FROM u", "UPDATE ... FROM"},
        {"DELETE FROM t USING u", "DELETE ... USING"},
        {"CREATE TABLE t (a int REFERENCES u)", "foreign key"},
        {"CREATE TABLE t (a int, CHECK (a > 0))", "CHECK"},
        {"CREATE TABLE t (a serial)", "type serial"},
        {"CREATE TABLE t (a timestamp with time zone)", "type timestamp"},
        {"CREATE TABLE t (a float(10))", "type real"},
        {"CREATE TABLE t (a int[])", "array type"},
        {"CREATE TABLE t (a int GENERATED ALWAYS AS IDENTITY)", "GENERATED"},
        {"CREATE TABLE t (a int) PARTITION BY RANGE (a)", "PARTITION"},
        {"CREATE TABLE t AS SELECT 1", "CREATE TABLE AS"},
        {"CREATE TEMP TABLE t (a int)", "CREATE TEMP"},
        {"CREATE VIEW v AS SELECT 1", "CREATE VIEW"},
        {"CREATE INDEX ON t (a) WHERE a > 0", "partial index"},
        {"CREATE INDEX ON t (a) INCLUDE (b)", "INCLUDE"},
        {"CREATE INDEX CONCURRENTLY ON t (a)", "CONCURRENTLY"},
        {"ALTER TABLE t ADD b int", "ALTER"},
        {"TRUNCATE t", "TRUNCATE"},
        {"GRANT ALL ON t TO public", "GRANT"},
        {"SAVEPOINT s", "SAVEPOINT"},
        {"ROLLBACK TO s", "SAVEPOINT"},
        {"BEGIN ISOLATION LEVEL SERIALIZABLE", "ISOLATION"},
        {"SET LOCAL work_mem = 64", "SET LOCAL"},
        {"COPY t FROM PROGRAM 'true'", "PROGRAM"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ck_assert_msg(parse(cases[i][0]) == STATUS_ERROR, "accepted: %s", cases[i][0]);
        ck_assert_msg(strcmp(error.sqlstate, SQLSTATE_FEATURE_NOT_SUPPORTED) == 0 &&
                          strstr(error.message, cases[i][1]) != NULL,
                      "%s: %s", cases[i][0], error.message);
    }
}

START_TEST(chains_and_lists_are_flat)
{
    ASSERT_OK(parse_repeated("SELECT ", "a OR ", "a AND b AND c", "", 100000));
    ck_assert_int_eq(first_target()->operands.count, 100001);
    ck_assert_int_eq(first_target()->depth, 3);
    ASSERT_OK(parse_repeated("SELECT a IN (", "1,", "1)", "", 100000));
    ck_assert_int_eq(first_target()->operands.count, 100002);
}

START_TEST(nesting_is_limited)
{
    static const char *const shapes[][4] = {
        {"SELECT ", "(", "1", ")"},
        {"SELECT ", "1+", "1", ""},
        {"SELECT ", "- ", "a", ""},
        {"SELECT ", "NOT ", "a", ""},
        {"SELECT ", "", "a", "::int"},
        {"SELECT ", "CASE WHEN a THEN ", "1", " END"},
        {"SELECT ", "(SELECT ", "1", ")"},
        {"SELECT 1 FROM ", "(SELECT 1 FROM ", "t", ") s"},
        {"SELECT 1 FROM ", "", "t", " CROSS JOIN t"},
        {"SELECT 1 ", "ORDER BY (SELECT 1 ", "", ")"},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        const char *const *shape = shapes[i];
        ASSERT_OK(parse_repeated(shape[0], shape[1], shape[2], shape[3], 1000));
        ASSERT_FAILS(SQLSTATE_STATEMENT_TOO_COMPLEX,
                     parse_repeated(shape[0], shape[1], shape[2], shape[3], SYNTAX_MAX_DEPTH + 1));
        ASSERT_FAILS(SQLSTATE_STATEMENT_TOO_COMPLEX,
                     parse_repeated(shape[0], shape[1], shape[2], shape[3], 100000));
    }
}

START_TEST(size_is_limited)
{
    char blanks[4096 + 1];
    memset(blanks, ' ', sizeof blanks - 1);
    blanks[sizeof blanks - 1] = '\0';
    ASSERT_OK(parse_repeated("SELECT '", blanks, "'", "", 256));
    ck_assert_uint_eq(strlen(first_target()->text), 1024 * 1024);
    ASSERT_FAILS(SQLSTATE_PROGRAM_LIMIT_EXCEEDED,
                 parse_repeated("SELECT '", blanks, "'", "", STATEMENT_MAX_BYTES / 4096));
    ASSERT_FAILS(SQLSTATE_UNDEFINED_PARAMETER, parse("SELECT $65536"));
    ASSERT_FAILS(SQLSTATE_UNDEFINED_PARAMETER, parse("SELECT $0"));
}

START_TEST(a_default_keeps_its_text)
{
    ASSERT_OK(parse("CREATE TABLE t (a int DEFAULT /* no */ (1 + -- yes\n2) /* no */ NOT NULL)"));
    const ElementSyntax *column = parsed.syntax->create_table.elements.items[0];
    const ElementSyntax *clause = column->constraints.items[0];
    ck_assert_str_eq(clause->value_sql, "(1 + -- yes\n2)");

    Syntax *again;
    ASSERT_OK(parser_parse_expression(clause->value_sql, &arena, &again, &error));
    ck_assert_str_eq(again->text, "+");
    ASSERT_FAILS(SQLSTATE_SYNTAX_ERROR,
                 parser_parse_expression("1 FROM t", &arena, &again, &error));
}

int main(void)
{
    return UNIT_RUN("parser", a_statement_ends_at_its_semicolon, nodes_have_positions,
                    syntax_errors_say_where, invalid_utf8_is_refused_anywhere,
                    missing_features_are_named, chains_and_lists_are_flat, nesting_is_limited,
                    size_is_limited, a_default_keeps_its_text);
}
