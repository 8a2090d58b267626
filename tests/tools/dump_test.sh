#!/bin/bash
# pagoda-dump. `make check-postgres` restores a dump in PostgreSQL as well.
# shellcheck source=tests/support/script.sh
. "${source_dir:?run this through make check}/tests/support/script.sh"

make_odd_database() {
    pagoda db -q -v ON_ERROR_STOP=1 <<'SQL'
CREATE TABLE "se""lect;
\q" ("A b" text UNIQUE, "from" varchar(9) DEFAULT 'it''s \' NOT NULL, x float8, p point, b box);
INSERT INTO "se""lect;
\q" ("A b", x, p, b) VALUES
    (E'\uFEFFmarked', '-0', '(0.1,1e300)', '(1,2),(3,4)'), ('\.', 'NaN', NULL, NULL),
    (E'a\tb\r\n\\.\n', 5e-324, NULL, NULL), ('\N', '-Infinity', NULL, NULL),
    ('', 0.1::float8 + 0.2, NULL, NULL), (NULL, NULL, NULL, NULL);
CREATE TABLE t (a bigint PRIMARY KEY, x float8, y float8, p point);
INSERT INTO t (a) VALUES (-9223372036854775807 - 1);
CREATE TABLE empty (a boolean);
CREATE TABLE pg_type (a integer);
CREATE UNIQUE INDEX "by X" ON t USING clrs (x DESC NULLS LAST) WITH (degree = 2);
CREATE INDEX on_numbers ON t USING rtree (x, y);
CREATE INDEX on_pair ON t USING rtree (point(x, y)) WITH (capacity = 4);
SQL
}

contents() {
    pagoda "$1" -c '\pset null NULL' -c $'SELECT * FROM "se""lect;\n\\q"' -c 'SELECT * FROM t' \
        -c '\d public.*'
}

test_odd_names_and_values_survive() {
    make_odd_database
    pagoda-dump db >dump.sql
    pagoda copy -q -v ON_ERROR_STOP=1 -f dump.sql
    contents db >before
    contents copy >after
    cmp before after
    pagoda-dump copy | cmp - dump.sql
}

test_indexes_are_mapped_for_postgres() {
    make_odd_database
    expect_equal 'CREATE UNIQUE INDEX "by X" ON t USING btree (x DESC NULLS LAST);
CREATE INDEX on_numbers ON t USING btree (x, y);
CREATE INDEX on_pair ON t USING gist (point(x, y));' "$(pagoda-dump db --postgres | grep INDEX)"
    expect_contains 'COPY public.pg_type FROM' "$(pagoda-dump db --postgres)"
}

test_a_dump_cut_short_restores_nothing() {
    make_odd_database
    pagoda-dump db >dump.sql
    sed '/^CREATE TABLE empty/,$d' dump.sql | pagoda copy -q -v ON_ERROR_STOP=1 2>err
    expect_contains 'rolled back' "$(cat err)"
    expect_equal '' "$(pagoda copy -Atq -c '\dt')"
}

test_it_never_creates_or_changes_a_database() {
    expect_failure 'missing.db' pagoda-dump missing.db
    : >empty.db
    expect_failure 'empty.db' pagoda-dump empty.db
    test ! -s empty.db
    make_odd_database
    cp db original
    pagoda-dump db >/dev/null
    cmp db original
    expect_equal 'db empty.db original' "$(echo *)"
}

test_failures_are_reported() {
    pagoda db -q -c 'CREATE TABLE t (a integer)' \
        -c 'INSERT INTO t SELECT * FROM generate_series(1, 5000)'
    expect_failure 'could not write' bash -c 'pagoda-dump db >&-'
    printf 'damage' | dd of=db bs=1 seek=$(($(wc -c <db) - 100)) conv=notrunc status=none
    expect_failure 'dumping table "t"' bash -c 'pagoda-dump db >dump.sql'
    expect_equal 0 "$(grep -c COMMIT dump.sql)"
    expect_failure 'no database file' pagoda-dump
    expect_failure 'goes to standard output' pagoda-dump db out.sql
    expect_failure 'unrecognized option "--csv"' pagoda-dump db --csv
}

run_tests
