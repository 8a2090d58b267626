#!/bin/bash
# The two ordered trees as a user meets them: through SQL, and as pagoda-inspect prints them.
# shellcheck source=tests/support/script.sh
. "${source_dir:?}/tests/support/script.sh"

# shape INDEX: a node's keys, then its children in brackets.
shape() {
    pagoda-inspect db tree "$1" --format json | tr -d ' \n' |
        sed -E 's/"children":\[/(/g; s/\},\{/} {/g; s/\}\]/)/g' | tr -cd 'A-Z() '
}

insert_letters() {
    printf "INSERT INTO letters VALUES ('%s');\n" "$@" | pagoda -q db
}

delete_letters() {
    printf "DELETE FROM letters WHERE letter = '%s';\n" "$@" | pagoda -q db
}

test_the_books_example() {
    pagoda -q db -c "CREATE TABLE letters (letter text)" \
        -c "CREATE INDEX book ON letters USING clrs (letter) WITH (degree = 3)"
    insert_letters A C G J K M N O P R S X Y Z D E T U V
    expect_equal "GMPX(ACDE JK NO RSTUV YZ)" "$(shape book)"
    pagoda -q db -c "CREATE INDEX rebuilt ON letters USING clrs (letter) WITH (degree = 3)"
    expect_equal "$(shape book)" "$(shape rebuilt)"
    insert_letters B Q L F
    expect_equal "P(CGM(AB DEF JKL NO) TX(QRS UV YZ))" "$(shape book)"
    delete_letters F M G D B
    expect_equal "ELPTX(AC JK NO QRS UV YZ)" "$(shape book)"
    pagoda-inspect db check >/dev/null
}

test_the_two_builds_of_a_b_plus_tree() {
    pagoda -q db -c "CREATE TABLE letters (letter text)"
    insert_letters H G F E D C B A
    pagoda -q db -c "CREATE INDEX bulk ON letters (letter) WITH (capacity = 4)" \
        -c "CREATE INDEX by_row ON letters (letter) WITH (capacity = 4, build = insert)"
    expect_equal "E(ABCD EFGH)" "$(shape bulk)"
    expect_equal "CF(AB CDE FGH)" "$(shape by_row)"
}

test_long_keys_are_refused() {
    pagoda -q db -c "CREATE TABLE letters (letter text)" -c "CREATE INDEX ON letters (letter)"
    insert_letters "$(printf '%0504d' 0)"
    expect_failure "index row size 513 exceeds maximum 512" insert_letters "$(printf '%0505d' 0)"
    expect_failure "too long for a B-tree of degree 5" \
        pagoda db -c "CREATE INDEX ON letters USING clrs (letter) WITH (degree = 5)"
}

run_tests
