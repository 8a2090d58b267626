#!/usr/bin/env bash
# A database that a release stored opens, whole, in every later one. See README.md.
# shellcheck source=tests/support/script.sh
. "${source_dir:?}/tests/support/script.sh"

files=$source_dir/tests/format

# expect_contents NAME: works on a copy, as recovery and the queries change the database.
expect_contents() {
    cp "$files/$1".db* .
    chmod u+w ./*
    pagoda-inspect "$1.db" check
    expect_equal "$(cat "$files/$1.out")" \
        "$(pagoda "$1.db" -At -v VERBOSITY=sqlstate <"$files/queries.sql" 2>&1)"
    pagoda-inspect "$1.db" check
    test ! -e "$1.db-wal"
}

test_format_1_opens_whole() {
    expect_contents format1
}

test_a_format_1_log_is_recovered() {
    expect_contents format1-crashed
}

test_format_1_has_every_kind_of_page() {
    expect_equal '01 11 12 13 21 22 31 32 41 42 43 89' \
        "$(od -An -v -tx1 -w4096 "$files/format1.db" | cut -c2-3 | sort -u | xargs)"
}

run_tests
