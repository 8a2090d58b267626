# shellcheck shell=bash
# What the test scripts share. A script sources this, defines a function test_NAME for each case,
# and ends with run_tests. A case runs under `set -e` in an empty folder, with the programs on PATH.

: "${source_dir:?run this through make check}" "${build_dir:?run this through make check}"
PATH=$build_dir/tools:$PATH

# expect_equal EXPECTED ACTUAL
expect_equal() {
    [ "$1" = "$2" ] && return
    diff -u --label expected --label actual <(printf '%s\n' "$1") <(printf '%s\n' "$2")
}

# expect_contains PART TEXT
expect_contains() {
    [[ $2 == *"$1"* ]] && return
    printf 'expected to find: %s\nin: %s\n' "$1" "$2"
    return 1
}

# expect_failure PART COMMAND...: the command fails, without crashing, and says PART.
expect_failure() {
    local part=$1 output status=0
    shift
    output=$("$@" 2>&1) || status=$?
    if ((status == 0 || status > 3)); then
        printf 'expected a clean failure, got exit code %s from: %s\n%s\n' "$status" "$*" "$output"
        return 1
    fi
    expect_contains "$part" "$output"
}

run_tests() {
    local passed=0 failed=0 name folder status
    for name in $(compgen -A function test_); do
        folder=$(mktemp -d)
        # Not in an `if`, where the shell would ignore `set -e`.
        (
            set -e -o pipefail
            cd "$folder"
            "$name"
        )
        status=$?
        rm -rf "$folder"
        if ((status == 0)); then
            echo "ok   ${name#test_}"
            passed=$((passed + 1))
        else
            echo "FAIL ${name#test_}"
            failed=$((failed + 1))
        fi
    done
    echo "$passed passed, $failed failed"
    ((failed == 0 && passed > 0))
}
