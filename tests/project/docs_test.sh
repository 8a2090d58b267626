#!/usr/bin/env bash
# The docs stay true: their examples run, and the files, functions and links they name exist.
# shellcheck source=tests/support/script.sh
. "${source_dir:?}/tests/support/script.sh"

folders=(common storage buffer access catalog executor tools tests doc)

pages() {
    (cd "$source_dir" && ls README.md CONTRIBUTING.md && find "${folders[@]}" -name '*.md')
}

# The page without its fenced blocks.
prose() {
    awk '/^ *```/ { fenced = !fenced; next } !fenced' "$source_dir/$1"
}

# matches PATTERN: like grep -o, for which finding nothing is no failure.
matches() {
    grep -oE "$1" || [ $? = 1 ]
}

test_the_examples_run() {
    local page name ran=0
    for page in "$source_dir"/README.md "$source_dir"/doc/{guide,labs}/*.md; do
        name=$ran-$(basename "$page" .md)
        awk '/^```/ { running = $0 == "```sh"; next } running' "$page" >"$name.sh"
        [ -s "$name.sh" ] || [[ $page != */guide/[0-9]* ]] || { echo "$page: no example"; return 1; }
        mkdir "$name"
        ln -s "$source_dir/doc" "$name/doc"
        (cd "$name" && bash -e "../$name.sh") >output 2>&1 || { cat output; echo "in $page"; return 1; }
        ran=$((ran + 1))
    done
    ((ran > 10))
}

test_the_files_named_exist() {
    local page path top
    top=$(IFS='|' && echo "${folders[*]}")
    for page in $(pages); do
        for path in $(prose "$page" | matches "\`($top)/[a-z0-9_./-]*\`" | tr -d '`'); do
            [ -e "$source_dir/$path" ] || [ -e "$build_dir/$path" ] || [ -e "$source_dir/$path.c" ] ||
                echo "$page: $path"
        done
    done >missing
    expect_equal '' "$(cat missing)"
}

test_the_functions_named_exist() {
    local page name
    # A definition starts in the first column. SQL's own functions are named in quotes.
    (cd "$source_dir" && grep -rhE --include='*.[chly]' '^[a-zA-Z#].*\(' "${folders[@]}") |
        matches '\w+\(' | tr -d '(' >defined
    grep -rhoE --include='*.c' '"[a-z_]+"' "$source_dir/executor" | tr -d '"' >>defined
    for page in $(pages); do
        for name in $(prose "$page" | matches $'`\\w+\\(\\)`' | tr -d '`()'); do
            grep -qxF "$name" defined || echo "$page: $name()"
        done
    done >missing
    expect_equal '' "$(cat missing)"
}

test_the_links_lead_somewhere() {
    local page target
    for page in $(pages); do
        for target in $(prose "$page" | matches '\]\([^)#:]+[)#]' | tr -d ']()#'); do
            [ -e "$source_dir/$(dirname "$page")/$target" ] || echo "$page: $target"
        done
    done >missing
    expect_equal '' "$(cat missing)"
}

run_tests
