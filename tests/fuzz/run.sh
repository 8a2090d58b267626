#!/usr/bin/env bash
# usage: run.sh FOLDER SECONDS TARGET...
# Runs each fuzzer in turn. Its corpus stays in the folder, so the next run goes on from there.
set -eu
: "${source_dir:?run this through make fuzz}" "${build_dir:?run this through make fuzz}"
folder=$1 seconds=$2
shift 2
# A small quarantine lets freed memory be used again, which is much faster than mapping more.
export ASAN_OPTIONS=${ASAN_OPTIONS:-quarantine_size_mb=16}

# The fuzzer of SQL also starts from the lines of the SQL tests, and is told their words.
add_sql_seeds() {
    cat "$source_dir"/tests/sql/*/*.sql | grep -v '^\(--\|\\\|$\)' | split -l 4 -a 4 - "$1/test-"
    cat "$source_dir"/tests/sql/*/*.sql "$source_dir/doc/functions.md" |
        grep -oE '\b[A-Z]{2,}\b|\b[a-z_0-9]+\(' | sort -u | sed 's/.*/" &"/' >"$folder/sql.dict"
}

passed=0 failed=0
for target; do
    corpus=$folder/$target-corpus
    mkdir -p "$corpus"
    "$build_dir/tests/fuzz/$target" --seeds "$corpus"
    case $target in
    statements) add_sql_seeds "$corpus" && flags=(-max_len=1000 "-dict=$folder/sql.dict") ;;
    damaged_file) flags=(-max_len=49 -len_control=0) ;;
    *) flags=(-max_len=1000) ;;
    esac
    if "$folder/$target-fuzzer" "${flags[@]}" -max_total_time="$seconds" -timeout=20 -entropic=0 \
        -artifact_prefix="$folder/$target-" "$corpus" >"$folder/$target.log" 2>&1; then
        echo "ok   $target: $(tail -n 1 "$folder/$target.log")"
        passed=$((passed + 1))
    else
        grep -v '^#[0-9]' "$folder/$target.log" | tail -n 60
        echo "FAIL $target"
        failed=$((failed + 1))
    fi
done
echo "$passed passed, $failed failed"
((failed == 0))
