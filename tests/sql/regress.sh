#!/bin/bash
# Runs the SQL scripts beside this file, and compares what each prints with its .out file.
# With arguments, such as portable/names, it runs only those. See README.md.

# shellcheck source=tests/support/script.sh
. "${source_dir:?run this through make check}/tests/support/script.sh"

# The smallest pool, so that every script also shows that no statement needs more.
run_script() {
    local script=$source_dir/tests/sql/$1
    pagoda test.db --buffers 16 -a -v VERBOSITY=sqlstate <"$script.sql" >actual.out 2>&1 ||
        (($? <= 3))
    diff -u "$script.out" actual.out
    pagoda-inspect test.db check >/dev/null
}

if (($# == 0)); then
    cd "$source_dir/tests/sql" || exit
    set -- portable/*.sql pagoda/*.sql
fi
for script in "${@%.sql}"; do
    eval "test_${script//[^a-z0-9]/_}() { run_script $(printf %q "$script"); }"
done
run_tests
