#!/usr/bin/env bash
# The same random script must give the same answers however it is planned. It needs no PostgreSQL.

# shellcheck source=tests/postgres/answers.sh
. "${source_dir:?run this through make check}/tests/postgres/answers.sh"

shared=$(mktemp -d)
trap 'rm -rf "$shared"' EXIT
random_script 6 >"$shared/script.sql" || exit

# The reference has only the indexes of the constraints, and uses neither them nor a hash join.
{
    echo 'SET enable_indexscan = off; SET enable_hashjoin = off;'
    without_indexes <"$shared/script.sql"
} | pagoda_answers "$shared/plain.db" >"$shared/plain"

# expect_answers_with SETTINGS FLAG...
expect_answers_with() {
    { echo "$1" && cat "$shared/script.sql"; } | pagoda_answers db "${@:2}" >planned
    expect_same_answers "$shared/plain" planned
    pagoda-inspect db check >findings || { cat findings && return 1; }
}

# explain_with SETTINGS: what each query's plan did.
explain_with() {
    { echo "$1" && sed 's/^SELECT/EXPLAIN ANALYZE &/' "$shared/script.sql"; } |
        pagoda_answers db | grep -v 'never executed\|;$'
}

test_default_plans() {
    expect_answers_with ''
}

test_indexes_wherever_possible() {
    expect_answers_with 'SET enable_seqscan = off; SET enable_sort = off; SET enable_hashjoin = off;'
}

test_hash_joins_in_the_least_memory() {
    expect_answers_with "SET enable_nestloop = off; SET work_mem = '64kB';" --buffers 16
}

test_no_index_scans_in_the_least_memory() {
    expect_answers_with "SET enable_indexscan = off; SET work_mem = '64kB';" --buffers 16
}

# Equal answers would prove nothing if they were all errors, or all empty.
test_the_script_has_answers() {
    awk '/;$/ { statement = $0; is_first = 1; queries += /^SELECT.* FROM s[0-9]/; next }
         /^ERROR/ && statement ~ /s[0-9]+_t/ && !/23505/ { print statement; print; failed++ }
         is_first && statement ~ /^SELECT.* FROM s[0-9]/ { answered++ }
         { is_first = 0 }
         END { exit failed > 0 || queries == 0 || answered < queries / 2 }' "$shared/plain"
}

test_every_kind_of_plan_is_run() {
    local part several_batches='Batches: ([2-9]|[1-9][0-9])'
    explain_with "SET work_mem = '64kB';" >plans
    for part in 'Scan using .*_btree' 'Scan using .*_clrs' 'Scan using .*_rtree' 'Scan Backward' \
        'Index Cond: .*<@' 'Order By: .*<->' 'Hash Join' 'Hash Left Join' 'Nested Loop Left Join' \
        'Materialize' 'HashAggregate' 'InitPlan' 'Presorted Key' 'top-N' 'external' \
        "Buckets.*$several_batches" "^ *$several_batches"; do
        grep -qE "$part" plans || { echo "no plan has: $part" && return 1; }
    done
}

run_tests
