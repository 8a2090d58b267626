#!/bin/bash
# COPY to and from files. The expected messages are PostgreSQL's.

# shellcheck source=tests/support/script.sh
. "${source_dir:?}/tests/support/script.sh"

run() {
    pagoda t.db -qAt -c "$1"
}

# copy_in CONTENTS [OPTIONS]
copy_in() {
    printf '%b' "$1" >in
    run "CREATE TABLE IF NOT EXISTS t (k integer, v varchar(8) DEFAULT 'none')" 2>/dev/null
    run "COPY t FROM 'in' ${2:+($2)}"
}

# expect_copy_out CONTENTS [OPTIONS]
expect_copy_out() {
    run "COPY t TO 'out' ${2:+($2)}"
    cmp out <(printf '%b' "$1")
}

test_round_trips() {
    local text='1\t\\N\n2\t\n3\ta,"b"\\n\\\\\n'
    copy_in "$text"
    expect_copy_out "$text"
    expect_copy_out 'k,v\n1,\n2,""\n3,"a,""b""\n\\"\n' 'FORMAT csv, HEADER'
    expect_copy_out '1;NA\n2;~~\n3;~a,"b"\n\\\\~\n' \
        "FORMAT csv, DELIMITER ';', NULL 'NA', QUOTE '~', ESCAPE '\\', FORCE_QUOTE (v)"
    run "DELETE FROM t"
    run "COPY t FROM 'out' (FORMAT csv, DELIMITER ';', NULL 'NA', QUOTE '~', ESCAPE '\\')"
    expect_copy_out "$text"
}

test_defaults_and_forced_columns() {
    copy_in '1,\n' 'FORMAT csv, FORCE_NOT_NULL (v)'
    copy_in '\xEF\xBB\xBFk,v\r\n2,""\r\n' 'FORMAT csv, FORCE_NULL (v), HEADER match'
    echo 3 >in
    run "COPY t (k) FROM 'in'"
    expect_copy_out '1\t\n2\t\\N\n3\tnone\n'
}

test_encodings() {
    copy_in '1\t\xE9\x80\n' "ENCODING 'WIN1252'"
    expect_copy_out '1\té€\n'
    expect_copy_out '1\t\xE9\xA4\n' "ENCODING 'latin9'"
    expect_failure '0xe2 0x82 0xac in encoding "UTF8" has no equivalent in encoding "LATIN1"' \
        run "COPY t TO 'out' (ENCODING 'LATIN1')"
}

test_a_bad_row_is_named_and_loads_nothing() {
    expect_failure 'COPY t, line 2, column k: "ten"' copy_in '1\ta\nten\tb\n'
    expect_failure 'COPY t, line 1, column v: "123456789"' copy_in '1\t123456789\n'
    expect_failure 'COPY t, line 2: "2,b,c"' copy_in '1,a\n2,b,c\n' 'FORMAT csv'
    expect_failure 'missing data for column "v"' copy_in '1\n'
    expect_failure 'unterminated CSV quoted field' copy_in '1,"a\n' 'FORMAT csv'
    expect_failure 'literal carriage return found in data' copy_in '1\ta\n2\tb\r\n'
    expect_failure 'field 2: got "x", expected "v"' copy_in 'k\tx\n' 'HEADER match'
    expect_equal 0 "$(run 'SELECT count(*) FROM t')"
}

test_other_dialects_point_to_the_loader() {
    local contents
    for contents in '1;a\n' '1,\xE9\n' '\xFF\xFE1\x00' '"1,234",a\n' 'Title\n1,a\n' '1,a,\n'; do
        expect_failure pagoda-load copy_in "$contents" 'FORMAT csv'
    done
}

test_options_are_checked() {
    expect_failure 'option "frob" not recognized' copy_in '' 'frob'
    expect_failure 'conflicting or redundant options' copy_in '' 'HEADER, HEADER'
    expect_failure 'binary format is not supported' copy_in '' 'FORMAT binary'
    expect_failure 'single one-byte character' copy_in '' "DELIMITER 'ab'"
    expect_failure 'quote available only in CSV mode' copy_in '' "QUOTE '~'"
    expect_failure 'must not appear in the NULL' copy_in '' "FORMAT csv, NULL ','"
    expect_failure 'only available using COPY TO' copy_in '' 'FORMAT csv, FORCE_QUOTE *'
    expect_failure 'valid encoding name' copy_in '' "ENCODING 'klingon'"
}

test_files() {
    copy_in '1\ta\n'
    expect_failure 'could not open file "missing" for reading' run "COPY t FROM 'missing'"
    expect_failure 'is a directory' run "COPY t FROM '.'"
    ln -s t.db link
    local path
    for path in t.db ./t.db-wal link; do
        expect_failure 'the open database or its log' run "COPY t TO '$path'"
    done
    expect_equal '1|a' "$(run 'SELECT * FROM t')"
}

run_tests
