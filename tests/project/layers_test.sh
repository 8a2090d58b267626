#!/usr/bin/env bash
# The layers are strict: nothing includes what is above it, and pages are reached through buffer/.
# shellcheck source=tests/support/script.sh
. "${source_dir:?}/tests/support/script.sh"

layers=(common storage buffer access catalog executor tools tests)

# includes_in ROOT LAYER PATTERN: the lines of the layer that include a matching path.
includes_in() {
    (cd "$1" && grep -rnE --include='*.[chly]' "^ *# *include *[\"<]($3)" "$2") || [ $? = 1 ]
}

upward_includes() {
    local i above
    for ((i = 0; i < ${#layers[@]} - 1; i++)); do
        above=$(printf '%s/|' "${layers[@]:i+1}")
        includes_in "$1" "${layers[i]}" "$above\.\./"
    done
}

test_no_layer_includes_one_above_it() {
    expect_equal '' "$(upward_includes "$source_dir")"
}

test_an_upward_include_would_be_found() {
    mkdir "${layers[@]}"
    echo '#include "catalog/catalog.h"' >access/planted.c
    echo '#include "buffer/buffer.h"' >access/fine.c
    expect_equal 'access/planted.c:1:#include "catalog/catalog.h"' "$(upward_includes .)"
}

test_only_the_pool_does_page_io() {
    local layer
    for layer in access catalog executor tools; do
        expect_equal '' "$(includes_in "$source_dir" $layer 'storage/(pager|wal)\.h|buffer/frames')"
    done
}

run_tests
