#!/bin/bash
# pagoda-load: each form that a file may take, each guess, and each refusal.

# shellcheck source=tests/support/script.sh
. "${source_dir:?}/tests/support/script.sh"

query() {
    pagoda t.db -At -c "$1"
}

# load CONTENTS [FLAG...]: loads into an empty database, leaving the report in $report.
load() {
    : >t.db
    printf '%b' "$1" >t.csv
    report=$(pagoda-load t.db t.csv "${@:2}")
}

# expect_table COLUMNS ROWS CONTENTS [FLAG...]
expect_table() {
    load "${@:3}"
    local rows columns=${report#*$'CREATE TABLE t (\n    '}
    columns=${columns%%$'\n);'*}
    expect_equal "$1" "${columns//$'\n    '/ }"
    printf -v rows '%b' "$2"
    expect_equal "$rows" "$(pagoda t.db -At -c 'SELECT * FROM t')"
}

# expect_refusal PART CONTENTS [FLAG...]: and no database is left behind.
expect_refusal() {
    rm -f t.db
    printf '%b' "$2" >t.csv
    expect_failure "$1" pagoda-load t.db t.csv "${@:3}"
    local files=(t.*)
    expect_equal t.csv "${files[*]}"
}

plain='Id,City,Amount,Day\n1,Zürich,1234.5,2026-03-25\n2,"a, €",,2026-11-02\n'

expect_plain_table() {
    expect_table 'id integer, city text, amount double precision, day text' \
        '1|Zürich|1234.5|2026-03-25\n2|a, €||2026-11-02' "$@"
}

# The contents in an encoding, as escapes for printf.
encode() {
    printf '%b' "$2" | iconv -f UTF-8 -t "$1" | od -An -v -tx1 | tr -d '\n' | sed 's/ /\\x/g'
}

test_encodings() {
    expect_plain_table "$plain"
    expect_plain_table "\xEF\xBB\xBF$plain"
    expect_plain_table "\xFF\xFE$(encode UTF-16LE "$plain")"
    expect_plain_table "\xFE\xFF$(encode UTF-16BE "$plain")"
    expect_plain_table "$(encode UTF-16LE "$plain")"
    expect_plain_table "$(encode WINDOWS-1252 "$plain")"
    expect_contains Windows-1252 "$report"
}

test_other_code_pages_need_the_flag() {
    local russian
    russian=$(encode WINDOWS-1251 'id,city\n1,Москва\n')
    expect_refusal --encoding "$russian"
    expect_table 'id integer, city text' '1|Москва' "$russian" --encoding windows-1251
    expect_refusal --encoding "$(encode WINDOWS-1250 'id,city\n1,Wrocław\n')"
    expect_refusal 'line 3' 'id,city\n1,Zürich\n2,Z\xFCrich\n'
    expect_refusal 'line 2' '\xEF\xBB\xBFid,city\n2,Z\xFCrich\n'
    expect_refusal 'mark of UTF-8' "\xEF\xBB\xBF$plain" --encoding latin1
    expect_refusal 'unknown encoding' "$plain" --encoding klingon
}

test_separators() {
    expect_plain_table 'Id;City;Amount;Day\n1;Zürich;1234,5;25.03.2026\n2;a, €;;02.11.2026\n'
    expect_contains semicolon "$report"
    expect_plain_table 'Id\tCity\tAmount\tDay\n1\tZürich\t1234.5\t2026-03-25\n2\ta, €\t\t2026-11-02\n'
    expect_plain_table 'Id|City|Amount|Day\n1|Zürich|1234.5|2026-03-25\n2|a, €||2026-11-02\n'
    expect_plain_table "sep=,\n$plain"
    expect_table 'a integer, b text' '1|x,y' 'sep=:\na:b\n1:x,y\n'
    expect_table 'a integer, b text' '1|x;y\n2|z;w' 'a,b\n1,x;y\n2,z;w\n'
    expect_refusal --delimiter 'a,b;c\nx,y;z\n'
    expect_table 'a_b text, c text' 'x,y|z' 'a,b;c\nx,y;z\n' --delimiter ';'
}

test_one_column() {
    expect_table 'name text' 'Ann\nname\nBob' 'name\nAnn\nname\nBob\n'
    expect_table 'price double precision' '1.5\n2.25' 'price\n1,5\n2,25\n'
    expect_refusal 'line 3' 'name\nAnn\nSmith, Bob\nEve\n'
}

test_line_ends() {
    expect_plain_table "${plain//\\n/\\r\\n}"
    expect_plain_table "${plain//\\n/\\r}"
    expect_plain_table "${plain%\\n}"
    expect_table 'a integer, b text' '1|two\nlines\n2|"x"' 'a,b\r\n1,"two\r\nlines"\r\n2,"""x"""'
    expect_contains 'quotes hold line breaks in 1 row' "$report"
}

test_titles() {
    expect_plain_table "Sales\n$plain"
    expect_contains '1 line at the top: "Sales"' "$report"
    expect_plain_table "Sales,,,\n,,,\n$plain"
    expect_plain_table "\"Big\" sales, March\nExported:,2026-01-01\n\n# a, b, c, d\n$plain"
    expect_plain_table "a,b,c,d\n\"unclosed\n$plain" --skip 2
    expect_table 'a text, b text' 'x|y' 'Words\na,b\nx,y\n'
    expect_table 'a text, b text, c text' 'x|y|z' 'Words, 2026\na,b,c\nx,y,z\n'
    expect_table 'a integer, b text' '1|y' 'Sales, March\n\na,b\n1,y\n'
}

test_a_title_as_wide_as_the_table_is_questioned() {
    expect_refusal '--skip 1 if line 1 is a title' 'Monthly sales\namount\n1\n2\n'
    expect_table 'amount integer' '1\n2' 'Monthly sales\namount\n1\n2\n' --skip 1
    expect_table 'unit_price text' 'ask\n1' 'Unit price\nask\n1\n' --skip 0
    expect_refusal '--skip 2 if line 1 is a title' 'Our staff\n\nname\nAnn\nBob\n'
    expect_refusal '--skip 1 if line 1 is a title' 'Sales, March\nname,amount\nAnn,1\n'
    expect_table 'sales text' 'amount\n1' 'Sales\namount\n1\n'
    expect_contains 'if line 2 is the real header, give --skip 1' "$report"
    expect_table 'full_name text, age text' 'Ann|old\nBob|7' 'Full name,Age\nAnn,old\nBob,7\n'
}

test_a_row_of_data_is_not_taken_for_the_header() {
    local file
    for file in 'Ann,,\nBob,3,4\n' 'Ann,NA\nBob,3\n' 'Ann,true\nBob,false\n' \
        'Ann,1999\nBob,\nEve,2001\n' 'Ann,Paris\nBob,Paris\nEve,Rome\nJoe,Paris\n'; do
        expect_refusal --no-header "$file"
    done
    expect_refusal 'too many cells' 'name\nSmith, Bob\nJones, Ann\nLee, Kim\n'
    load 'Ann,Paris\nBob,Rome\n'
    expect_contains 'line 1, a guess' "$report"
    expect_contains 'data): Ann,Paris' "$report"
    expect_table 'column_1 integer, name text' '0|Ann' ',name\n0,Ann\n'
    expect_table 'k text, _2025 text, _2026 integer' 'x||2010\ny||7' 'k,2025,2026\nx,,2010\ny,,7\n'
    expect_table 'land text, _2026_01_31 integer' 'x|7' 'land,2026-01-31\nx,7\n'
}

test_a_narrow_header_is_not_a_title() {
    expect_refusal 'too many cells' 'a,b\n1,2,3\n4,5,6\n'
    expect_refusal 'too many cells' 'a,b\nx,y,z\nu,v,w\n'
    expect_table 'a text, b text, column_3 text' 'x|y|z\nu|v|w' 'a,b,\nx,y,z\nu,v,w\n'
    expect_table 'column_1 integer, v integer' '0|5\n1|6' ',v\n0,5\n1,6\n'
}

test_headers() {
    expect_refusal --no-header '1,x\n2,y\n'
    expect_table 'column_1 integer, column_2 text' '1|x\n2|y' '1,x\n2,y\n' --no-header
    expect_table '_1 integer, x text' '2|y' '1,x\n2,y\n' --header
    expect_table 'land text, _2025 integer' 'x|7' 'land,2025\nx,7\n'
    expect_table 'a text, b text' '' 'a,b\n'
}

test_untidy_rows() {
    expect_plain_table "\n${plain//\\n/\\n\\n,,,\\n}"
    expect_plain_table "${plain//\\n/,\\n}"
    expect_plain_table 'Id,City,Amount,Day\n1,Zürich,1234.5,2026-03-25,\n2,"a, €",,2026-11-02,,\n'
    expect_plain_table 'Id , City,Amount ,Day\n 1 , Zürich\t," 1234.5",2026-03-25 \n2, "a, €" , ,2026-11-02\n'
    expect_table 'a integer, b text' '1|x\n2|y' 'a,b\n1,x\na,b\n2,y\n'
    expect_table 'a integer, b text' '1|x\n2|' 'a,b\n1,x\n2\n'
    expect_contains 'short row, first "2" in row 2 (line 3)' "$report"
    expect_plain_table "\`\`\`csv\n$plain\`\`\`\n"
    load 'a,b\nx,1\ny,2\nTotal,3\n'
    expect_contains '"Total,3" in row 3 (line 4) may be a total' "$report"
}

test_names() {
    load 'First Name,ORDER,a,A,,a_2,Price (€),2nd,ctid,time,usageType\n,,,,x,,,,,,\n' --header
    expect_equal 'first_name|order_|a|a_3|column_5|a_2|price|_2nd|ctid_|time|usagetype' \
        "$(pagoda t.db -A -c 'SELECT * FROM t' | sed -n 1p)"
    load 'Größe,time\n1,2\n'
    expect_equal '1|2' "$(query 'SELECT größe, time FROM t')"
    cp t.csv 'My Data.v2.csv'
    expect_contains 'into my_data_v2' "$(pagoda-load t.db 'My Data.v2.csv')"
}

test_types() {
    expect_table 'i integer, b bigint, d double precision, t boolean, e text' \
        '-2147483648|2147483648|1e-07|t|\n0|-1|2|f|' \
        'i,b,d,t,e\n-2147483648,2147483648,1e-07,TRUE,\n0,-1,2,false,""\n'
    expect_equal 2 "$(query 'SELECT count(*) FROM t WHERE e IS NULL')"
    expect_table 'x double precision' '43.930599212646484\n0.1\n-123.87200164794922\nNaN' \
        'x\n43.930599212646484\n0.10000000000000001\n-123.87200164794922\nNaN\n'
    expect_table 'x integer' '5\n-3' 'x\n+5\n−3\n'
}

test_nothing_is_lost() {
    local cell
    for cell in 08001 1234567890123456789012345 +41441234567 +41 12E3 0.12345678901234567891 \
        1.5e999 1.5e-999 NA 1.2.3; do
        expect_table 'x text, y integer' "7|1\n$cell|2" "x,y\n7,1\n$cell,2\n"
        expect_contains "\"$cell\" in row 2 (line 3)" "$report"
    done
    expect_table 'x text' '0.5\n9007199254740993' 'x\n0.5\n9007199254740993\n'
    expect_table 'x text, y text' '1.5|a\n2,5|b' 'x;y\n1.5;a\n2,5;b\n'
    expect_table 'ip text, y text' '192.168.100.200|1,2' 'ip,y\n192.168.100.200,"1,2"\n' --decimal .
    expect_table 'ip text, y integer' '192.168.100.200|1' 'ip,y\n192.168.100.200,1\n'
}

test_the_whole_file_decides() {
    { echo n && seq 20000 && echo oops && seq 5; } >t.csv
    expect_contains '"oops" in row 20001 (line 20002)' "$(pagoda-load t.db t.csv)"
    expect_equal 1 "$(query "SELECT count(*) FROM t WHERE n = 'oops'")"
}

test_null_and_type_flags() {
    expect_table 'x integer, y integer' '7|\n|1' 'x,y\n7,-\nNA,1\n' --null NA --null -
    expect_table 'zip_code integer, n text, p point' '8001|1.50|(1,2)' \
        'Zip Code,n,p\n08001,1.50,"(1,2)"\n' --type 'Zip Code:integer' --type n:text --type p:point
    expect_refusal '"x" in row 2 (line 3)' 'a,b\n1,1\nx,2\n' --type a:integer
    expect_refusal 't.csv, line 4, column a' 'a,b\n1,1\n\n2.5,2\n' --type a:integer
    expect_refusal 'no column "c"' 'a,b\n1,1\n' --type c:text
}

test_thousands_separators() {
    local rows='1234567|1234.5\n12|0.5' types='a integer, b double precision'
    expect_table "$types" "$rows" 'a,b\n"1,234,567","1,234.5"\n12,0.5\n'
    expect_table "$types" "$rows" 'a;b\n1.234.567;1.234,5\n12;0,5\n'
    expect_table "$types" "$rows" 'a;b\n1 234 567;1\xC2\xA0234,5\n12;0,5\n'
    expect_table "$types" "$rows" "a;b\n1'234'567;1'234.5\n12;0.5\n"
    expect_table "$types" "$rows" 'a,b\n"12,34,567",1234.5\n12,0.5\n'
}

test_accountants_negatives() {
    expect_table 'k text, v double precision' 'a|-1234.5\nb|12' 'k,v\na,"(1,234.50)"\nb,12.00\n'
    expect_contains 'takes "(1,234.50)" as negative' "$report"
    expect_table 'k text, v double precision' 'a|-1234.5\nb|12' 'k;v\na;1.234,50-\nb;12,00\n'
    expect_table 'note text, grade text' '(1)|2-\n2|3' 'note,grade\n(1),2-\n2,3\n'
    expect_table 'v integer' '-1\n2' 'v\n(1)\n2\n' --type v:integer
    expect_table 'v text' '(-1.5)\n(2.5\n-3.5-\n()' 'v\n(-1.5)\n(2.5\n-3.5-\n()\n'
}

test_ambiguous_numbers() {
    local file='a,b\n"1,234",x\n"5,678",y\n'
    expect_refusal --decimal "$file"
    expect_refusal --decimal 'a;b\n1.234;x\n'
    expect_table 'a integer, b text' '1234|x\n5678|y' "$file" --decimal .
    expect_table 'a double precision, b text' '1.234|x\n5.678|y' "$file" --decimal ,
    expect_table 'a integer, b double precision' '1234|2.5' 'a;b\n1.234;2,5\n'
    expect_contains '"1.234" is 1234 (--decimal point' "$report"
    expect_table 'a double precision, b text' '1.234|x' 'a,b\n1.234,x\n'
}

test_dates() {
    local cell
    for cell in 2026/3/25 25/03/2026 3/25/2026 25.3.2026 25-Mar-2026 'March 25, 2026'; do
        expect_table 'n integer, d text' '1|2026-03-25' "n,d\n1,\"$cell\"\n"
        expect_contains "\"$cell\", which are made ISO" "$report"
    done
    expect_table 'd text' '2026-03-25 14:05\n2026-03-04 00:30:15' \
        'd\n3/25/2026 2:05 PM\n3/4/2026 12:30:15 am\n'
    expect_table 'd text' '2026-03-25T01:02:03.5+01:00' 'd\n2026-03-25T01:02:03.5+01:00\n'
    expect_table 'd text' '25/03/2026\n03/25/2026' 'd\n25/03/2026\n03/25/2026\n'
    expect_table 'd text' '25/03/2026\n29/02/2026' 'd\n25/03/2026\n29/02/2026\n'
    expect_table 'd text' '25/03/26' 'd\n25/03/26\n'
    expect_contains 'has no century' "$report"
}

test_ambiguous_dates() {
    expect_refusal --date-order 'd\n03/04/2026\n'
    expect_table 'd text' 2026-04-03 'd\n03/04/2026\n' --date-order dmy
    expect_table 'd text' 2026-03-04 'd\n03/04/2026\n' --date-order mdy
    expect_table 'd text' 03/04/2026 'd\n03/04/2026\n' --type d:text
    expect_table 'd text, e text' '2026-03-04|2026-12-25' 'd,e\n03/04/2026,12/25/2026\n'
}

test_faults_name_the_line() {
    expect_refusal 'too many cells: line 3' 'a,b\n1,2\n3,4,5\n6,7\n'
    expect_refusal 'too many cells: line 3' 'a,b,c\n1,x,\n2,Smith, J,\n3,y,z\n'
    expect_refusal 'line 3 and has an unclosed quote' 'a,b\n1,x\n2,"y\n3,z\n'
    expect_refusal 'line 2 and has an unclosed quote' 'a,b\n1,"x\n2,"y"\n'
    expect_refusal 'line 1 and has an unclosed quote' '"a,b\nx,y\nu,v\n'
    expect_table 'a integer, b text' '1|"x' 'a\tb\n1\t"x\n' --quote none
    expect_refusal workbook 'PK\x03\x04\x14\x00'
    expect_refusal workbook '\xD0\xCF\x11\xE0\xA1\xB1'
    expect_refusal 'is empty' '\n\n'
    expect_failure 'No such file' pagoda-load t.db missing.csv
}

test_indexes() {
    report=$(pagoda-load t.db "$source_dir/doc/examples/places.csv" --index btree:Name \
        --index clrs:country,population --index rtree:Longitude,latitude)
    expect_contains '64 rows into places' "$report"
    expect_equal 3 "$(grep -c 'height [0-9].*built in' <<<"$report")"
    local nearest='SELECT name FROM places ORDER BY point(longitude, latitude) <-> point(8, 47) LIMIT 1'
    expect_equal Zürich "$(query "$nearest")"
    expect_contains 'Index Scan' "$(query "EXPLAIN $nearest")"
    load '"Price, net",b\n1,2\n' --index 'btree:Price, net,b'
    expect_contains 'btree (price_net, b)' "$report"
    expect_refusal 'no column "c"' 'a,b\n1,x\n' --index btree:c
    expect_refusal 'no method "hash"' 'a,b\n1,x\n' --index hash:a
    expect_refusal 'rtree:a,b' 'a,b\n1,x\n' --index rtree:a,b
}

test_appending() {
    pagoda t.db -q -c 'CREATE TABLE t (id integer PRIMARY KEY, "Zip Code" text, n bigint DEFAULT 9)'
    printf 'zip code;ID\n8001;1\n' | pagoda-load t.db - --table t --index btree:n >/dev/null
    expect_contains 'there already' \
        "$(pagoda-load t.db <(echo '2,08002,3.0') --table t --no-header --index btree:n)"
    expect_equal $'1|8001|9\n2|08002|3' "$(query 'SELECT * FROM t')"
}

test_a_failed_load_changes_nothing() {
    pagoda t.db -q -c 'CREATE TABLE t (id integer PRIMARY KEY, s text); INSERT INTO t VALUES (1)'
    cp t.db before
    { echo id && seq 2 9000 && echo 1; } >t.csv
    expect_failure 't.csv, line 9001' pagoda-load t.db t.csv --buffers 16
    expect_failure 'no column for the file' pagoda-load t.db - --table t <<<$'id,x\n5,5'
    expect_failure 'leading zero' pagoda-load t.db - --table t <<<$'id\n007'
    expect_failure 'btree:s' pagoda-load t.db - --index btree:s <<<"s"$'\n'"x$(seq -s x 500)"
    cmp before t.db
}

test_an_interrupt_leaves_nothing() {
    mkfifo report
    pagoda-load t.db --generate forward --rows 1000000000 >report 2>errors &
    local status=0
    {
        read -r # the report has begun, so the transaction has too
        kill -TERM $!
        wait $! || status=$?
    } <report
    expect_equal 1 $status
    expect_contains 'canceling statement' "$(<errors)"
    expect_equal 'errors report' "$(echo ./* | tr -d ./)"
}

test_generate() {
    pagoda-load t.db --generate backward --rows 3 --index btree:i >/dev/null
    expect_equal $'2|2|00002 course row\n1|1|00001 course row\n0|0|00000 course row' \
        "$(query 'SELECT * FROM backward')"
    local table
    for table in a7 b7 c8; do
        pagoda-load t.db --generate sparse --rows 3000 --seed "${table:1}" --table $table >/dev/null
    done
    expect_equal "$(query 'SELECT * FROM a7')" "$(query 'SELECT * FROM b7')"
    [ "$(query 'SELECT * FROM a7')" != "$(query 'SELECT * FROM c8')" ]
    expect_equal 3000 "$(query 'SELECT count(*) FROM (SELECT DISTINCT i FROM a7 WHERE i <= 5000) d')"
}

test_usage() {
    expect_contains --date-order "$(pagoda-load --help)"
    expect_contains '(Pagoda)' "$(pagoda-load --version)"
    expect_failure 'give a database' pagoda-load t.db
    expect_failure 'needs --rows' pagoda-load t.db --generate random
    expect_failure 'unrecognized option "--frob"' pagoda-load t.db t.csv --frob
    expect_failure METHOD:COLUMN pagoda-load t.db t.csv --index a
}

run_tests
