# shellcheck shell=bash
# What plans_test.sh and compare.sh share: running a random script, and comparing the answers.

# shellcheck source=tests/support/script.sh
. "${source_dir:?run this through make}/tests/support/script.sh"

export LC_ALL=C
answer_flags=(-a -A -t -v VERBOSITY=sqlstate)

# random_script DEFAULT_COUNT: from seed $SEED on, for $SEEDS seeds.
random_script() {
    "$build_dir/tests/postgres/random_sql" "${SEED:-1}" "${SEEDS:-$1}"
}

without_indexes() {
    grep -vE '^(CREATE|DROP) INDEX'
}

# Leaves out what may rightly differ: settings, indexes, and the sign of zero.
tidy() {
    sed -E -e '/^(SET|CREATE INDEX|DROP INDEX|NOTICE)/d' -e '/-0/!b' -e '/;$/b' \
        -e ':again' -e 's/(^|\|)-0(\||$)/\10\2/' -e 't again'
}

# pagoda_answers DATABASE FLAG... <SCRIPT: some statements are meant to fail, but none to crash.
pagoda_answers() {
    { pagoda "$@" "${answer_flags[@]}" 2>&1 || (($? <= 3)); } | tidy
}

# expect_same_answers EXPECTED_FILE ACTUAL_FILE: shows the first statement that differs.
expect_same_answers() {
    local line
    cmp -s "$1" "$2" && return
    line=$(cmp "$1" "$2" 2>&1 | grep -oE '[0-9]+$') || true
    echo "$1 and $2 differ after this statement; its tables are named after its seed:"
    head -n "$((${line:-1} - 1))" "$1" | grep ';$' | tail -n 1
    diff -U 1 "$1" "$2" | head -n 20 | cut -c 1-200
    return 1
}
