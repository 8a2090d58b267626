#!/bin/bash
# The shell. Expected tables and messages are what psql 15 prints.
# shellcheck source=tests/support/script.sh
. "${source_dir:?run this through make check}/tests/support/script.sh"

# expect_output FLAG... <<< EXPECTED: a $ marks a line's end where that has spaces before it.
expect_output() {
    expect_equal "$(cat)" "$(pagoda db "$@" 2>&1 </dev/null | sed 's/ $/ $/')"
}

# expect_exit CODE FLAG...
expect_exit() {
    local expected=$1 status=0
    shift
    pagoda "$@" >out 2>err || status=$?
    expect_equal "$expected" "$status"
}

make_notes() {
    pagoda db -q <<'SQL'
CREATE TABLE notes (n integer, note text);
INSERT INTO notes VALUES (1, E'two\nlines'), (NULL, E'日本e\u0301'), (300, E'\t\r\x01,"');
SQL
}

test_aligned_output() {
    make_notes
    expect_output -c 'SELECT * FROM notes' -c 'SELECT note, n FROM notes WHERE n = 1' <<OUT
  n  |       note       \$
-----+------------------
   1 | two             +
     | lines
     | 日本$(printf 'e\xcc\x81')
 300 |         \\r\\x01,"
(3 rows)

 note  | n \$
-------+---
 two  +| 1
 lines | \$
(1 row)
OUT
    expect_output -c "SELECT E'e\\u0301\\u200D' AS a" \
        <<<$' a  $\n----\n e\xcc\x81\xe2\x80\x8d\n(1 row)'
    expect_output -c "SELECT '日本語' AS a" <<<$'   a    $\n--------\n 日本語\n(1 row)'
}

test_expanded_output() {
    make_notes
    expect_output -x -c 'SELECT * FROM notes WHERE n = 1' -c 'SELECT 1 WHERE false' <<'OUT'
-[ RECORD 1 ]
n    | 1
note | two  +
     | lines

(0 rows)
OUT
}

test_unaligned_and_csv_output() {
    expect_output -A -F '::' -c 'SELECT 1 AS a, NULL AS b' <<<$'a::b\n1::\n(1 row)'
    expect_output --csv -c "SELECT 'x,\"y' AS a, '\\.' AS \"b,\", NULL AS c" <<'OUT'
a,"b,",c
"x,""y","\.",
OUT
    expect_output -Axt -c 'SELECT i FROM generate_series(1, 2) AS i' <<<$'i|1\n\ni|2'
}

test_a_result_larger_than_memory_allows_is_aligned() {
    pagoda db -c 'SELECT i, i * 1000::bigint AS thousands FROM generate_series(1, 300000) AS i' >out
    expect_equal $'      1 |      1000\n 300000 | 300000000\n(300000 rows)' \
        "$(sed -n '3p;300002,$p' out)"
}

test_a_query_that_fails_early_prints_no_rows() {
    local failing='SELECT 1 / (3 - i) FROM generate_series(1, 5) AS i'
    expect_output -A -c "$failing" <<<'ERROR:  division by zero'
    expect_output -c "$failing" <<<'ERROR:  division by zero'
}

test_statements_end_only_at_their_semicolons() {
    cat >script.sql <<'SQL'
SELECT 'a;''', E'\';', $$;$$, $t$ $$; $t$; SELECT "x;" FROM (SELECT 1 AS "x;") AS s;
/* ; /* nested ; */ \q */ SELECT 2 -- ; '
;;
SELECT 3 AS a$b$ \echo between
, 'two

lines';
\echo one \echo 'two  ''2''' \\ SELECT 4
SQL
    expect_output -At -f script.sql <<'OUT'
a;'|';|;| $$; $
1
2
between
3|two

lines
one
two  '2'
4
OUT
}

test_scripts_as_windows_saves_them() {
    printf '\xef\xbb\xbf\\echo hi\r\nCREATE TABLE t (a text);\r\nCOPY t FROM STDIN;\r\nx\r\n' >s
    printf '\\.\r\nSELECT length(a) -- why\r\nFROM t\r\n' >>s
    expect_output -Atq -f s <<<$'hi\n1'
    printf '\xff\xfeS\0E\0' >s
    expect_failure 'UTF-16' pagoda db -f s
}

test_lines_that_end_in_a_lone_return() {
    printf '\\echo hi\rCREATE TABLE t (a text); -- why\rCOPY t FROM STDIN;\rx\ry\r\\.\r' >s
    printf 'SELECT count(*)\\echo -n\rFROM t;\r\\oops\r' >>s
    expect_output -Atq -f s <<<$'hi\n2\npagoda:s:9: error: invalid command \\oops'
    # In a string, each kind of line end stays what it is.
    printf "SELECT 'a\rb\r\nc\n\r\rd' = E'a\\\\rb\\\\r\\\\nc\\\\n\\\\r\\\\rd'" >s
    expect_output -At -f s <<<t
    # A CRLF that falls across two reads is still one line end.
    printf '%65535s\r\n\\oops' '' >s
    expect_failure 's:2:' pagoda db -f s
}

test_a_semicolon_straight_after_a_command() {
    expect_failure 'expected a table' pagoda db -c '\copy;'
    expect_output -c '\x;' -c '\x off;' <<<$'Expanded display is on.\nExpanded display is off.'
}

test_a_zero_byte_cannot_cut_a_statement_short() {
    make_notes
    printf 'DELETE FROM notes\0 WHERE false;\nSELECT count(*) FROM notes;\n' >s
    expect_output -At -v VERBOSITY=sqlstate -f s <<<$'pagoda:s:1: ERROR:  22021\n3'
}

test_errors_show_their_place() {
    local long
    long=$(printf 'a%.0s' {1..70})
    printf '%s\n' 'SELECT 1,' '' "  '日本', nope;" "SELECT '$long', nope, '$long';" '\nope' >s
    expect_output -f s <<OUT
pagoda:s:3: ERROR:  column "nope" does not exist
LINE 2:   '日本', nope;
                  ^
pagoda:s:4: ERROR:  column "nope" does not exist
LINE 1: ...${long:0:47}', nope, 'aaa...
$(printf '%61s' '')^
pagoda:s:5: error: invalid command \\nope
OUT
    expect_output -v VERBOSITY=terse -c "SELECT 'é', nope" \
        <<<'ERROR:  column "nope" does not exist at character 13'
    expect_output -v VERBOSITY=verbose -c 'SELECT 1 / 0' <<<'ERROR:  22012: division by zero'
}

test_exit_codes() {
    printf 'SELECT 1 / 0;\nSELECT 2;\n' >s
    expect_exit 0 db -c 'SELECT 1'
    expect_exit 1 db -At -f s
    expect_equal 2 "$(cat out)"
    expect_exit 3 db -At -f s -c 'SELECT 3' -v ON_ERROR_STOP=1
    expect_equal '' "$(cat out)"
    expect_exit 1 db -At -c 'SELECT 1 / 0; SELECT 2' -c 'SELECT 3'
    expect_equal 3 "$(cat out)"
    expect_exit 1 db -f missing.sql
    expect_exit 2 s -c 'SELECT 1'
    expect_exit 2 missing.db --read-only -c 'SELECT 1'
    expect_exit 2 missing.db --buffers 3
    expect_exit 2 missing.db -v NO_SUCH=1
    expect_exit 2 missing.db --no-such
    expect_exit 2 missing.db 'SELECT 1'
    test ! -e missing.db
}

test_the_rows_of_a_failed_copy_are_never_run() {
    cat >s <<'SQL'
CREATE TABLE t (a integer);
COPY t FROM STDIN; SELECT 'same line';
1
\.
COPY t FROM STDIN;
not a number
DROP TABLE t;
\.
COPY missing FROM STDIN;
DROP TABLE t;
\.
\copy missing from stdin
DROP TABLE t;
\.
COPY t TO STDOUT;
SQL
    expect_exit 1 db -At -f s
    expect_equal $'CREATE TABLE\nCOPY 1\nsame line\n1' "$(cat out)"
    expect_equal 3 "$(grep -c ERROR err)"
    printf 'COPY missing FROM STDIN;\nSELECT 1;\n' >s
    expect_failure 'rest of the script' pagoda db -f s
}

test_copy_command() {
    make_notes
    expect_output -c "\\copy notes to 'it''s here.csv' csv" \
        -c "\\copy notes FROM 'it''s here.csv' CSV;" \
        -c '\copy (SELECT n FROM notes WHERE n = 1) to plain' -c '\copy notes (n) from plain' \
        <<<$'COPY 3\nCOPY 3\nCOPY 2\nCOPY 2'
    expect_equal 'COPY 2' "$(pagoda db -c 'COPY notes (n) FROM STDIN' <plain)"
    echo '\copy notes (n) from pstdin' >s
    expect_equal 'COPY 2' "$(pagoda db -f s <plain)"
    expect_failure 'missing: No such file' pagoda db -c '\copy notes from missing'
    expect_failure 'expected a table' pagoda db -c "\\copy notes from 'open"
}

test_describing() {
    pagoda db -q -c 'CREATE TABLE t (a integer PRIMARY KEY, "B" varchar(3) DEFAULT 5)' \
        -c 'CREATE INDEX by_b ON t USING clrs ("B" DESC) WITH (degree = 3)'
    expect_output -c '\d T' -c '\d t_p*' -c '\di;' <<'OUT'
                        Table "public.t"
 Column |         Type         | Collation | Nullable | Default $
--------+----------------------+-----------+----------+---------
 a      | integer              |           | not null | $
 B      | character varying(3) |           |          | 5
Indexes:
    "t_pkey" PRIMARY KEY, btree (a)
    "by_b" clrs ("B" DESC) WITH (degree = 3)

        Index "public.t_pkey"
 Column |  Type   | Key? | Definition $
--------+---------+------+------------
 a      | integer | yes  | a
primary key, btree, for table "public.t"

        List of relations
 Schema |  Name  | Type  | Table $
--------+--------+-------+-------
 public | by_b   | index | t
 public | t_pkey | index | t
(2 rows)
OUT
    expect_output -At -c '\dt' -c '\dt pg_cl*' <<<$'public|t|table\npg_catalog|pg_class|table'
    expect_failure 'Did not find any relation' pagoda db -c '\d "T"'
}

test_including() {
    mkdir sub
    printf '\\ir inner.sql\n\\echo outer\n' >sub/outer.sql
    printf '\\echo inner\n\\q\n\\echo never\n' >sub/inner.sql
    expect_output -c '\i sub/outer.sql' <<<$'inner\nouter'
    printf '\\i loop.sql\n\\i loop.sql\n' >loop.sql
    expect_failure 'more than 64 deep' pagoda db -f loop.sql
}

test_settings_and_help() {
    expect_output -c '\x' -c '\x off' -c '\a' -c '\pset null ?' -c '\t on' -c 'SELECT NULL' <<'OUT'
Expanded display is on.
Expanded display is off.
Output format is unaligned.
Null display is "?".
?
OUT
    expect_contains 'Time: ' "$(pagoda db -c '\timing' -c 'SELECT 1')"
    expect_contains '\tree' "$(pagoda db -c '\?')"
    expect_contains '--buffers' "$(pagoda --help)"
    expect_failure 'Boolean expected' pagoda db -c '\x maybe'
}

test_an_open_transaction_is_rolled_back_with_a_warning() {
    expect_contains 'rolled back' "$(pagoda db -c 'BEGIN; CREATE TABLE t (a integer)' 2>&1)"
    expect_failure 'does not exist' pagoda db -c 'SELECT * FROM t'
}

test_lost_output_stops_the_script() {
    local status=0
    pagoda db -c 'SELECT 1' -c 'CREATE TABLE t (a integer)' >&- 2>err || status=$?
    expect_equal 1 "$status"
    expect_contains 'could not write to standard output' "$(cat err)"
    expect_failure 'does not exist' pagoda db -c 'SELECT * FROM t'
    # This query would never end, were its rows not streamed.
    local endless='SELECT * FROM generate_series(1, 1e18::bigint)'
    expect_equal 1 "$(pagoda db -At -c "$endless" 2>&1 | head -1)"
}

# Each answer is read before the next statement is sent, so it must have been flushed.
test_an_interrupt_cancels_the_statement_and_the_script() {
    local answer shell status=0
    mkfifo to from
    pagoda db -At <to >from 2>err &
    shell=$!
    exec 3>to 4<from
    echo 'CREATE TABLE t (a bigint);' >&3
    read -r answer <&4
    expect_equal 'CREATE TABLE' "$answer"
    echo 'SELECT * FROM generate_series(1, 1e18::bigint); DROP TABLE t;' >&3
    read -r answer <&4
    kill -INT "$shell"
    cat <&4 >/dev/null
    wait "$shell" || status=$?
    expect_equal '1 ERROR:  canceling statement due to user request' "$status $(cat err)"
    expect_output -At -c 'SELECT count(*) FROM t' <<<0
}

run_tests
