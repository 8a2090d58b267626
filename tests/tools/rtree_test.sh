#!/bin/bash
# pagoda-rtree, as a student would run it.
# shellcheck source=tests/support/script.sh
. "${source_dir:?}/tests/support/script.sh"

# integers N...: each as four little-endian bytes.
integers() {
    local n escapes
    for n; do
        printf -v escapes '\\x%02x' $((n & 255)) $((n >> 8 & 255)) $((n >> 16 & 255)) $((n >> 24 & 255))
        printf '%b' "$escapes"
    done
}

# point_file DIMENSIONS COUNT: point i is (i, -i, 2i, -2i, ...).
point_file() {
    local dimensions=$1 count=$2 per_page=$((1023 / $1)) i axis
    integers -1 $(((count + per_page - 1) / per_page))
    head -c 4088 /dev/zero
    for ((i = 0; i < count; i++)); do
        ((i % per_page != 0)) || integers -2
        for ((axis = 0; axis < dimensions; axis++)); do
            integers $((i * (axis / 2 + 1) * (1 - axis % 2 * 2)))
        done
        if ((i % per_page == per_page - 1 || i == count - 1)); then
            head -c $((4092 - (i % per_page + 1) * dimensions * 4)) /dev/zero
        fi
    done
}

# answers CAPACITY DIMENSIONS: the answers to the commands on standard input, on one line.
answers() {
    pagoda-rtree - "$1" "$2" - | xargs
}

# refuses PART LINE TEXT: the commands in TEXT fail with PART at LINE.
refuses() {
    printf '%b' "$3" >queries
    expect_failure "$1" pagoda-rtree queries 4 2 out
    expect_failure "queries, line $2" pagoda-rtree queries 4 2 out
}

test_each_answer_ends_in_three_newlines() {
    point_file 2 3 >points
    printf 'BULKLOAD points 3\nINSERT 7 7\nQUERY 2 -2\nQUERY 2 2\n' >queries
    pagoda-rtree queries 10 2 out
    cmp out <(printf 'BULKLOAD\n\n\nINSERT\n\n\nTRUE\n\n\nFALSE\n\n\n')
}

test_points_do_not_span_pages() {
    point_file 5 450 >'my points'
    expect_equal 'BULKLOAD TRUE TRUE TRUE FALSE FALSE' "$(answers 3 5 <<'END'
BULKLOAD my points 449
QUERY 203 -203 406 -406 609
QUERY 204 -204 408 -408 612
QUERY 448 -448 896 -896 1344
QUERY 449 -449 898 -898 1347
QUERY 204 -204 408 -408 611
END
    )"
}

test_a_tree_far_larger_than_the_pool() {
    awk 'BEGIN { for (i = 0; i < 4000; i += 2) print "INSERT", i * 37 % 4001, i
                 for (i = 0; i < 4000; i++) print "QUERY", i * 37 % 4001, i }' >queries
    mkdir temporary
    TMPDIR=temporary pagoda-rtree --buffers 2 queries 3 2 out
    expect_equal '2000 TRUE FALSE' "$(grep '^[TF]' out | paste -d ' ' - - | uniq -c | xargs)"
    expect_equal '' "$(ls -A temporary)"
}

test_the_extreme_integers_are_exact() {
    expect_equal 'INSERT INSERT TRUE TRUE FALSE' "$(printf '%s\n' 'INSERT 2147483647' \
        'INSERT -2147483648' 'QUERY 2147483647' 'QUERY -2147483648' 'QUERY 2147483646' |
        answers 4 1)"
}

test_any_line_ending_and_spacing() {
    expect_equal 'INSERT TRUE FALSE' \
        "$(printf '\xef\xbb\xbfINSERT 1 2\r\n\r\n \t\n\tquery  1\t2 \rQUERY 2 1' | answers 4 2)"
}

test_utf16() {
    local order
    for order in LE BE; do
        expect_equal 'INSERT TRUE' "$(printf '\xef\xbb\xbfINSERT 1 2\r\nQUERY 1 2\r\n' |
            iconv -f UTF-8 -t "UTF-16$order" | answers 4 2)"
    done
}

test_nothing_to_load_or_to_do() {
    point_file 2 0 >points
    expect_equal 'BULKLOAD FALSE' "$(printf 'BULKLOAD points 0\nQUERY 0 0\n' | answers 4 2)"
    pagoda-rtree /dev/null 4 2 out
    cmp out /dev/null
}

test_a_capacity_that_cannot_be_had_is_noted() {
    expect_equal 'INSERT TRUE' "$(printf 'INSERT 1 2\nQUERY 1 2\n' | answers 5000 2 2>note)"
    expect_contains 'leaves take 170 entries, inner nodes 78' "$(<note)"
    expect_contains 'raised to 3' "$(pagoda-rtree /dev/null 2 2 out 2>&1)"
    expect_equal '' "$(pagoda-rtree /dev/null 78 2 out 2>&1)"
}

test_a_bad_command_is_named_by_its_line() {
    refuses 'unknown command "DELETE"' 3 'INSERT 1 2\r\n\r\nDELETE 1 2\r\n'
    expect_equal INSERT "$(<out)"
    refuses 'expected 2 coordinates, but found 1' 1 'QUERY 1\n'
    refuses 'expected 2 coordinates, but found 3' 2 '\nINSERT 1 2 3\n'
    refuses '2147483648' 1 'INSERT 1 2147483648\n'
    refuses '1.5' 1 'INSERT 1.5 2\n'
    refuses 'only be the first' 2 'INSERT 1 2\nBULKLOAD points 1\n'
    refuses 'needs a file and a number' 1 'BULKLOAD points\n'
    refuses 'not plain text' 1 'I\0N\0'
    refuses 'bytes long' 1 "$(printf '%20000s' x)"
}

test_a_short_or_missing_point_file() {
    point_file 2 600 >points
    refuses 'hold at most 1022' 1 'BULKLOAD points 1023\n'
    head -c 8300 points >short
    refuses 'ends after 524 of 600 points' 1 'BULKLOAD short 600\n'
    head -c 8192 points >short
    refuses 'too short for the 2 data pages' 1 'BULKLOAD short 600\n'
    head -c 100 points >short
    refuses 'within its header' 1 'BULKLOAD short 1\n'
    seq 5000 >text
    refuses 'not a point file' 1 'BULKLOAD text 1\n'
    refuses 'could not open "missing"' 1 'BULKLOAD missing 1\n'
}

test_no_input_is_overwritten() {
    point_file 2 3 >points
    echo 'BULKLOAD points 3' >queries
    expect_failure 'also the query file' pagoda-rtree queries 4 2 ./queries
    expect_failure 'also the point file' pagoda-rtree queries 4 2 points
    expect_equal BULKLOAD "$(answers 4 2 <queries)"
}

test_lost_output_is_an_error() {
    echo 'INSERT 1 2' >queries
    expect_failure 'could not write' pagoda-rtree queries 4 2 /dev/full
    expect_failure 'could not open' pagoda-rtree queries 4 2 missing/out
}

test_the_command_line() {
    expect_contains 'Usage: pagoda-rtree' "$(pagoda-rtree --help)"
    expect_contains 'pagoda-rtree (Pagoda)' "$(pagoda-rtree --version)"
    expect_failure 'expected QUERY_FILE' pagoda-rtree queries 4 2
    expect_failure MAX_CAP pagoda-rtree queries 1 2 out
    expect_failure DIMENSIONS pagoda-rtree queries 4 65 out
    expect_failure 'could not open "queries"' pagoda-rtree queries 4 2 out
}

run_tests
