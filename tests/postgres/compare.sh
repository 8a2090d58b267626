#!/usr/bin/env bash
# Compares Pagoda with PostgreSQL. `make check-postgres` runs it beside a throw-away server.

# shellcheck source=tests/postgres/answers.sh
. "${source_dir:?run this through make check-postgres}/tests/postgres/answers.sh"
: "${PAGODA_THROWAWAY_POSTGRES:?it drops tables, so run it through make check-postgres}"

export PGOPTIONS='-c jit=off -c synchronous_commit=off'

empty_postgres() {
    psql -X -q -c 'SET client_min_messages = error' -c 'DROP SCHEMA public CASCADE' \
        -c 'CREATE SCHEMA public'
}

compare_script() {
    empty_postgres
    psql -X -a -v VERBOSITY=sqlstate <"$1" >from_postgres 2>&1
    pagoda db -a -v VERBOSITY=sqlstate <"$1" >from_pagoda 2>&1 || (($? <= 3))
    diff -u from_postgres from_pagoda
}

for script in "$source_dir"/tests/sql/portable/*.sql; do
    name=$(basename "$script" .sql)
    eval "test_script_${name//[^a-z0-9]/_}() { compare_script $(printf %q "$script"); }"
done

# restore_and_compare <QUERIES: they must answer alike in db and in its dump, once restored.
restore_and_compare() {
    cat >queries.sql
    empty_postgres
    pagoda-dump db --postgres | psql -X -q -v ON_ERROR_STOP=1
    psql -X "${answer_flags[@]}" <queries.sql >from_postgres 2>&1
    pagoda db "${answer_flags[@]}" <queries.sql >from_pagoda 2>&1 || (($? <= 3))
    expect_same_answers from_postgres from_pagoda
}

test_dump_of_odd_names_and_values() {
    local script=$source_dir/tests/postgres/odd_database.sql
    sed '/^-- Queries/,$d' "$script" | pagoda db -q -v ON_ERROR_STOP=1
    sed '1,/^-- Queries/d' "$script" | restore_and_compare
    expect_equal $'23502\n22001\n23505\n23505\n23505' "$(sed -n 's/^ERROR: *//p' from_postgres)"
}

# Without the R-trees: PostgreSQL's GiST fails on coordinates so large that an area overflows.
test_dump_of_random_tables() {
    SEEDS='' random_script 5 >script.sql
    grep -v '^SELECT\|USING rtree' script.sql | pagoda_answers db >/dev/null
    grep '^SELECT \* FROM' script.sql | restore_and_compare
}

test_random_scripts() {
    random_script 40 >script.sql
    empty_postgres
    without_indexes <script.sql | psql -X "${answer_flags[@]}" 2>&1 | tidy >from_postgres
    pagoda_answers db <script.sql >from_pagoda
    expect_same_answers from_postgres from_pagoda
    pagoda-inspect db check >/dev/null
}

run_tests
