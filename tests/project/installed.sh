#!/usr/bin/env bash
# `make installcheck`: the installed programs, man pages, libraries and header do the demo's work
# from another folder.
# shellcheck source=tests/support/script.sh
. "${source_dir:?}/tests/support/script.sh"

: "${bindir:?}" "${libdir:?}" "${mandir:?}"
PATH=$bindir:$PATH
export PKG_CONFIG_PATH=$libdir/pkgconfig

test_the_programs_do_the_demo() {
    expect_equal "$bindir/pagoda" "$(command -v pagoda)"
    pagoda-load places.db "$source_dir/doc/examples/places.csv" \
        --index btree:population --index rtree:longitude,latitude
    expect_equal Paris "$(pagoda places.db -At --trace replay.html -c \
        'SELECT name FROM places ORDER BY point(longitude, latitude) <-> point(2, 49) LIMIT 1')"
    expect_contains '</html>' "$(cat replay.html)"
    pagoda-inspect places.db check
    pagoda-dump places.db | pagoda copy.db -q
    expect_equal "$(pagoda-dump places.db)" "$(pagoda-dump copy.db)"
}

test_each_program_has_help_a_version_and_a_man_page() {
    local program
    for program in pagoda pagoda-{load,inspect,dump,rtree}; do
        expect_contains "$program" "$("$program" --help)"
        expect_contains "$(pkg-config --modversion pagoda)" "$("$program" --version)"
        grep -q '^\.TH' "$mandir/man1/$program.1"
    done
}

test_the_example_builds_against_both_libraries() {
    local flags
    read -ra flags <<<"$(pkg-config --cflags --libs pagoda)"
    cc -Wall -Wextra -Werror "$source_dir/doc/examples/api.c" "${flags[@]}" -o shared
    read -ra flags <<<"$(pkg-config --static --cflags --libs pagoda)"
    cc -static "$source_dir/doc/examples/api.c" "${flags[@]}" -o static

    LD_LIBRARY_PATH=$libdir ./shared first.db >shared.out
    ./static second.db >static.out
    test -s shared.out
    cmp shared.out static.out
}

test_only_the_interface_is_exported() {
    nm -D --defined-only "$libdir/libpagoda.so" >symbols
    nm -g --defined-only "$libdir/libpagoda.a" >>symbols
    expect_equal 2 "$(grep -c ' pagoda_open$' symbols)"
    expect_equal '' "$(awk 'NF == 3 && $3 !~ /^pagoda_/' symbols)"
}

run_tests
