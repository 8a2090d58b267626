/*
 * Keys: their bytes must compare as their values do, column by column.
 */
#include "access/key.h"
#include "common/utf8.h"
#include "tests/support/random_value.h"
#include "tests/support/unit.h"

enum {
    COLUMNS = 3
};

static void choose_columns(Random *random, KeyColumn columns[COLUMNS])
{
    static const TypeId ordered[] = {TYPE_BOOLEAN, TYPE_INTEGER, TYPE_BIGINT,
                                     TYPE_DOUBLE,  TYPE_TEXT,    TYPE_ROW_ID};
    for (int i = 0; i < COLUMNS; i++) {
        columns[i].type = ordered[random_below(random, COUNT_OF(ordered))];
        columns[i].descending = random_below(random, 2);
        columns[i].nulls_first = random_below(random, 2);
    }
}

static void make_key(Random *random, const KeyColumn *columns, Value *values, RowId row,
                     Builder *key)
{
    for (int i = 0; i < COLUMNS; i++) {
        values[i] = random_value(random, columns[i].type);
    }
    builder_clear(key);
    key_encode(columns, COLUMNS, values, key);
    key_append_row_id(row, key);
}

static int compare_in_sql(const KeyColumn *columns, const Value *left, const Value *right)
{
    int order = 0;
    for (int i = 0; i < COLUMNS && order == 0; i++) {
        if (left[i].is_null || right[i].is_null) {
            order = (left[i].is_null - right[i].is_null) * (columns[i].nulls_first ? -1 : 1);
        } else {
            order = type_table[columns[i].type].compare(&left[i], &right[i]) *
                    (columns[i].descending ? -1 : 1);
        }
    }
    return order;
}

START_TEST(bytes_compare_as_values_do)
{
    Random random = {1};
    Builder keys[2] = {0};
    for (int round = 0; round < 200000; round++) {
        KeyColumn columns[COLUMNS];
        Value values[2][COLUMNS];
        choose_columns(&random, columns);
        make_key(&random, columns, values[0], row_id_make(255, 65535), &keys[0]);
        make_key(&random, columns, values[1], row_id_make(256, 0), &keys[1]);
        int expected = compare_in_sql(columns, values[0], values[1]);
        ASSERT(bytes_compare(builder_bytes(&keys[0]), builder_bytes(&keys[1])) ==
               (expected > 0 ? 1 : -1));
        ASSERT(key_row_id(builder_bytes(&keys[0])) == row_id_make(255, 65535));
    }
    builder_free(&keys[0]);
    builder_free(&keys[1]);
}
END_TEST

START_TEST(the_bytes_are_those_of_format_1)
{
    static const KeyColumn columns[] = {{TYPE_INTEGER, false, false}, {TYPE_TEXT, true, true},
                                        {TYPE_DOUBLE, false, false},  {TYPE_BIGINT, false, false},
                                        {TYPE_BOOLEAN, true, false},  {TYPE_TEXT, false, true},
                                        {TYPE_TEXT, false, false}};
    const Value values[] = {{.integer = -2},  {.text = {"hi", 2}}, {.real = -1},
                            {.integer = 258}, {.boolean = true},   {.is_null = true},
                            {.is_null = true}};
    Builder key = {0};
    Builder text = {0};
    key_encode(columns, COUNT_OF(columns), values, &key);
    key_append_row_id(row_id_make(7, 3), &key);
    key_format(columns, 0, builder_bytes(&key), &text);
    ck_assert_str_eq(builder_string(&text), "\\x017ffffffe"
                                            "019796ff"
                                            "01400fffffffffffff"
                                            "018000000000000102"
                                            "01fe"
                                            "00"
                                            "02"
                                            "000000070003");
    builder_clear(&text);
    key_format(columns, COUNT_OF(columns), builder_bytes(&key), &text);
    ck_assert_str_eq(builder_string(&text), "-2, hi, -1, 258, t, NULL, NULL");
    builder_clear(&text);
    key_format(columns, COUNT_OF(columns), (Bytes){(const uint8_t *)key.data, 7}, &text);
    ck_assert_str_eq(builder_string(&text), "-2, \\x0197");

    KeySurvey whole = key_survey(columns, COUNT_OF(columns), builder_bytes(&key));
    KeySurvey start =
        key_survey(columns, COUNT_OF(columns), (Bytes){(const uint8_t *)key.data, 12});
    ASSERT(whole.column_count == COUNT_OF(columns) && whole.has_null);
    ASSERT(start.column_count == 2 && !start.has_null);
    builder_free(&key);
    builder_free(&text);
}
END_TEST

START_TEST(sizes_are_as_promised)
{
    ck_assert_uint_eq(key_column_max_bytes(TYPE_INTEGER), 5);
    ck_assert_uint_eq(key_column_max_bytes(TYPE_DOUBLE), 9);
    ck_assert_uint_eq(key_column_max_bytes(TYPE_TEXT), 0);
    char letters[504];
    Value value = {.text = {memset(letters, 'a', sizeof letters), sizeof letters}};
    Builder key = {0};
    key_encode(&(KeyColumn){.type = TYPE_TEXT}, 1, &value, &key);
    key_append_row_id(1, &key);
    ck_assert_uint_eq(key.length, 512);
    builder_free(&key);
}
END_TEST

START_TEST(damaged_keys_are_shown_as_valid_text)
{
    Random random = {2};
    Builder key = {0};
    Builder text = {0};
    for (int round = 0; round < 10000; round++) {
        KeyColumn columns[COLUMNS];
        Value values[COLUMNS];
        choose_columns(&random, columns);
        make_key(&random, columns, values, 1, &key);
        key.data[random_below(&random, key.length)] = (char)random_next(&random);
        key.length = random_below(&random, key.length + 1);
        builder_clear(&text);
        key_format(columns, COLUMNS, builder_bytes(&key), &text);
        ASSERT(text.length > 0 && utf8_valid_length(text.data, text.length) == text.length);
    }
    builder_free(&key);
    builder_free(&text);
}
END_TEST

int main(void)
{
    return UNIT_RUN("key", bytes_compare_as_values_do, the_bytes_are_those_of_format_1,
                    sizes_are_as_promised, damaged_keys_are_shown_as_valid_text);
}
