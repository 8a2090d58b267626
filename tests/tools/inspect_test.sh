#!/bin/bash
# pagoda-inspect and the shell's commands for looking inside, on sound and damaged databases.
# The replay's page, and what other programs make of the SVG and DOT, are tested in tests/replay.
# shellcheck source=tests/support/script.sh
source "${source_dir:?}/tests/support/script.sh"

make_small() {
    pagoda db -q <<'SQL'
CREATE TABLE t (n integer, name text, p point);
INSERT INTO t SELECT i * 10, 'row ' || i::text, point(i, i * i) FROM generate_series(1, 7) i;
CREATE INDEX plus ON t (n) WITH (capacity = 4);
CREATE INDEX book ON t USING clrs (n) WITH (degree = 2);
CREATE INDEX boxes ON t USING rtree (p) WITH (capacity = 4);
SQL
}

make_large() {
    pagoda db -q <<'SQL'
CREATE TABLE t (n integer, p point);
INSERT INTO t SELECT i, point(i % 200, i / 200) FROM generate_series(1, 30000) i;
CREATE INDEX plus ON t (n) WITH (capacity = 40);
CREATE INDEX boxes ON t USING rtree (p) WITH (capacity = 40);
SQL
}

inspect() {
    pagoda-inspect db "$@"
}

# Page numbers and sizes depend on the layers below, and are not what is tested here.
without_numbers() {
    sed -E 's/(page"?:?|leaf|next) [0-9]+/\1 N/g; s/[0-9]+ bytes/N bytes/'
}

first_page_of() {
    inspect summary | awk -v name="$1" '$1 == name { print $3 }'
}

first_leaf_of() {
    inspect tree "$1" | sed -nE 's/^[^a-z]*leaf ([0-9]+).*/\1/p' | sed -n 1p
}

# damage PAGE OFFSET
damage() {
    printf '\125' | dd of=db bs=1 seek=$(($1 * 4096 + $2)) conv=notrunc status=none
}

test_text() {
    make_small
    expect_equal 'plus: btree, height 2, 3 pages, 7 entries
page N [50]  1 key, N bytes
├─ leaf N [10 | 20 | 30 | 40]  4 keys, N bytes, next N
└─ leaf N [50 | 60 | 70]  3 keys, N bytes' "$(inspect tree plus | without_numbers)"
    expect_contains 'page N [20 | 40]  2 keys' "$(inspect tree BOOK | without_numbers)"
    expect_contains 'leaf N in (4,16),(1,1) [' "$(inspect tree boxes | without_numbers)"
}

test_json() {
    make_small
    expect_equal '{"page": N, "keys": ["20", "40"], "children": [
  {"page": N, "keys": ["10"]},
  {"page": N, "keys": ["30"]},
  {"page": N, "keys": ["50", "60", "70"]}]}' "$(inspect tree book --format json | without_numbers)"
    expect_contains '"keys": ["20", "40"], "child_pages": [' "$(inspect tree book -f json -d 1)"
}

test_pictures() {
    make_small
    expect_equal 3 "$(inspect tree plus --format dot | grep -c -- ' -> ')"
    expect_equal 3 "$(inspect tree book --format dot | grep -c -- ' -> ')"
    expect_equal 8 "$(inspect tree plus --format svg | grep -c 'class="key"')"
    expect_equal 1 "$(inspect tree plus --format svg | grep -c 'class="link"')"
    inspect tree boxes --format svg --output map.svg
    expect_equal 7 "$(grep -c 'h.01"' map.svg)"
    expect_contains 'level 2: 2 leaves' "$(cat map.svg)"
}

test_a_mistake_keeps_the_last_picture() {
    make_small
    echo picture >tree.txt
    expect_failure 'does not exist' inspect tree nosuch -o tree.txt
    expect_failure 'not part of index' inspect tree plus --page 1 -o tree.txt
    expect_failure 'only for tree' inspect summary -o tree.txt
    expect_equal picture "$(cat tree.txt)"
}

test_empty_trees() {
    pagoda db -qc 'CREATE TABLE t (n integer)'
    for method in btree clrs rtree; do
        pagoda db -qc "CREATE INDEX i_$method ON t USING $method (n)"
        expect_contains '0 keys' "$(inspect tree "i_$method" -f text)"
        expect_contains '0 keys' "$(inspect tree "i_$method" -f dot)"
        expect_contains '0 keys' "$(inspect tree "i_$method" -f svg)"
        expect_contains '"keys": []' "$(inspect tree "i_$method" -f json)"
    done
}

test_large_trees_are_summarised() {
    make_large
    for format in text dot svg; do
        inspect tree plus --format $format >drawing
        expect_contains ' more' "$(cat drawing)"
        (($(wc -l <drawing) < 300))
    done
    expect_contains '    3        750        30000' "$(inspect tree plus)"
    expect_equal 750 "$(inspect tree plus --depth 3 | grep -c leaf)"
    expect_equal 770 "$(inspect tree plus --format json | wc -l)"
    expect_contains "[$(seq -s ' | ' 40)]" "$(inspect tree plus --page "$(first_leaf_of plus)")"
    expect_equal 10000 "$(inspect tree boxes --format svg | grep -c 'h.01"')"
}

test_hostile_keys() {
    pagoda db -q <<'SQL'
CREATE TABLE t (k text);
CREATE INDEX "<i>" ON t (k);
INSERT INTO t VALUES ('</script>"&{|'), ('two
lines\N');
SQL
    expect_contains '[</script>"&{| | two\x0alines\N]' "$(inspect tree '<i>')"
    expect_contains '["\u003c/script>\"&{|", "two\u000alines\\N"]' "$(inspect tree '<i>' -f json)"
    for format in dot svg; do
        inspect tree '<i>' -f $format >drawing
        expect_contains '>&lt;/script&gt;&quot;&amp;{|<' "$(cat drawing)"
        expect_equal 0 "$(grep -c -e '<i>' -e '</script' drawing)"
    done
    expect_contains 'two\x0alines' "$(inspect page "$(first_leaf_of '<i>')")"
}

test_summary() {
    make_small
    pagoda db -qc 'DROP INDEX book'
    expect_equal 'btree 3 7 2' "$(inspect summary | awk '$1 == "plus" { print $2, $4, $5, $6 }')"
    expect_equal 'heap 7' "$(inspect summary | awk '$1 == "t" { print $2, $5 }')"
    expect_contains "$(($(wc -c <db) / 4096)) pages of 4096 bytes (0.1 MiB), 4 free" "$(inspect summary)"
}

test_every_page_is_decoded_to_the_last_byte() {
    make_small
    pagoda db -qc "INSERT INTO t VALUES (0, repeat('x', 9000))" -c 'CREATE TABLE gone (n integer)' \
        -c 'DROP TABLE gone'
    for ((page = 0; page < $(wc -c <db) / 4096; page++)); do
        inspect page $page >>all
    done
    expect_equal $page "$(grep -c 'checksum  *right' all)"
    # The line under each bar gives the bytes of each region.
    expect_equal 4096 "$(awk '/^ H header/ { n = 0; for (i = 3; i <= NF; i += 3) n += $i; print n }' all | sort -u)"
    for part in "the file's header" ': free' 'heap, in table t' 'btree, in index plus' \
        'clrs, in index book' 'rtree, in index boxes' 'row 7' '(7,49)'; do
        expect_contains "$part" "$(cat all)"
    done
    expect_failure 'page number' inspect page $page
}

test_log() {
    make_small
    expect_contains 'The log is empty' "$(inspect log)"
    expect_contains 'COMMIT of' "$(pagoda db -qc 'DELETE FROM t WHERE n = 10' -c '\log')"
}

test_log_of_a_crash_is_read_and_left_alone() {
    make_small
    mkfifo input output
    pagoda db <input >output &
    exec 3>input 4<output
    echo 'INSERT INTO t VALUES (1); INSERT INTO t VALUES (2);' >&3
    read -r _ <&4 && read -r _ <&4
    kill -KILL $!
    wait $! 2>/dev/null || true
    before=$(cksum db*)
    expect_contains ' 2 commits' "$(inspect log)"
    expect_contains '[1 | 2 | 10' "$(inspect tree book)"
    expect_contains 'no problems' "$(inspect check)"
    expect_equal "$before" "$(cksum db*)"
}

test_damaged_leaf() {
    make_small
    leaf=$(first_leaf_of plus)
    damage "$leaf" 2000
    expect_failure "page $leaf (plus): " inspect check
    expect_contains "leaf $leaf [10 | 20 | 30 | 40]" "$(inspect tree plus | grep BROKEN)"
    expect_contains '[50 | 60 | 70]' "$(inspect tree plus)"
    expect_contains WRONG "$(inspect page "$leaf")"
    expect_contains plus "$(inspect summary | grep BROKEN)"
}

test_damaged_catalog() {
    make_small
    leaf=$(first_leaf_of plus)
    damage "$(first_page_of pg_class)" 2000
    expect_failure 'the catalog cannot be read' inspect check
    expect_failure 'check, page and log work' inspect tree plus
    expect_contains "page $leaf: btree" "$(inspect page "$leaf")"
    expect_contains 'The log is empty' "$(inspect log)"
}

test_damaged_header() {
    make_small
    damage 0 2000
    expect_failure 'page 0' inspect check
    expect_contains WRONG "$(inspect page 0 2>&1)"
    expect_contains '[50 | 60 | 70]' "$(inspect tree plus 2>&1)"
}

test_truncated_file() {
    make_small
    truncate -s -5000 db
    expect_failure truncated inspect check
    expect_contains "page 1: heap" "$(inspect page 1 2>&1)"
}

test_no_file_is_made_or_changed() {
    expect_failure db inspect check
    expect_equal '' "$(ls)"
    touch db
    expect_failure db inspect summary
    seq 5000 >db
    expect_failure 'not a Pagoda database' inspect summary
    rm db
    make_small
    cp db other
    expect_failure 'will not overwrite' inspect tree plus -o db
    expect_failure 'will not overwrite' inspect tree plus -o other
    expect_failure 'will not overwrite' pagoda db -c 'SELECT 1' --trace ./db
    cmp db other
}

test_bad_requests() {
    make_small
    expect_failure 'a database and a command' inspect
    expect_failure 'unknown command "draw"' inspect draw
    expect_failure 'tree INDEX' inspect tree
    expect_failure 'The indexes are: plus, book, boxes.' inspect tree nothing
    expect_failure 'is a table' inspect tree t
    expect_failure 'use text, json, dot or svg' inspect tree plus --format png
    expect_failure '--depth' inspect tree plus --depth 0
    expect_failure 'not part of index' inspect tree plus --page 1
    expect_failure 'only for tree' inspect summary --depth 1
    expect_failure 'unknown option --deep' inspect tree plus --deep
    expect_failure 'unexpected argument' inspect check now
    expect_failure 'could not create' inspect tree plus -o missing/tree.txt
    expect_failure 'could not write' pagoda db -c 'SELECT 1' --trace /dev/full
}

test_shell_sees_its_own_transaction() {
    make_small
    pagoda db -q >shown <<'SQL'
BEGIN;
INSERT INTO t VALUES (65);
\tree plus
\tree plus --depth 1 --format json
\check
\page 0
\buffers
ROLLBACK;
SQL
    for part in '[50 | 60 | 65 | 70]' child_pages 'no problems' 'page count' 'dirty  plus' 'hit rate'; do
        expect_contains "$part" "$(cat shown)"
    done
}

test_tracing_changes_nothing() {
    for name in btree clrs rtree; do
        script=$source_dir/doc/examples/$name.sql
        expect_equal "$(pagoda $name.db --buffers 16 -f "$script" -c '\buffers')" \
            "$(pagoda $name.traced --buffers 16 -f "$script" -c '\buffers' --trace $name.html)"
        expect_contains '"event":"split"' "$(cat $name.html)"
    done
}

run_tests
