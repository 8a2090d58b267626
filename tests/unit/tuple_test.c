/*
 * Tuples: their bytes on disk, round trips of random rows, and decoding what is damaged.
 */
#include <stdlib.h>

#include "access/tuple.h"
#include "tests/support/random_value.h"
#include "tests/support/unit.h"

enum {
    MOST_COLUMNS = 20
};

typedef struct Row {
    TypeId types[MOST_COLUMNS];
    Value values[MOST_COLUMNS];
    Schema schema;
    Builder tuple;
} Row;

static void fill_at_random(Row *row, Random *random)
{
    row->schema = (Schema){(int)random_below(random, MOST_COLUMNS + 1), row->types};
    for (int i = 0; i < row->schema.count; i++) {
        row->types[i] = random_below(random, TYPE_COUNT);
        row->values[i] = random_value(random, row->types[i]);
    }
    Error error;
    builder_clear(&row->tuple);
    ASSERT_OK(tuple_encode(row->schema, row->values, &row->tuple, &error));
}

static bool print_alike(TypeId type, const Value *left, const Value *right)
{
    if (left->is_null || right->is_null) {
        return left->is_null == right->is_null;
    }
    Builder texts[2] = {0};
    type_table[type].format(left, &texts[0]);
    type_table[type].format(right, &texts[1]);
    bool alike = bytes_compare(builder_bytes(&texts[0]), builder_bytes(&texts[1])) == 0;
    builder_free(&texts[0]);
    builder_free(&texts[1]);
    return alike;
}

START_TEST(the_bytes_are_those_of_format_1)
{
    static const TypeId types[] = {TYPE_INTEGER, TYPE_TEXT,   TYPE_TEXT,  TYPE_BOOLEAN, TYPE_BIGINT,
                                   TYPE_DOUBLE,  TYPE_ROW_ID, TYPE_POINT, TYPE_BOX};
    const Value values[] = {
        {.integer = -2},  {.is_null = true}, {.text = {"hi", 2}},        {.boolean = true},
        {.integer = 258}, {.real = 1},       {.row = row_id_make(7, 3)}, {.point = {2, -2}},
        {.is_null = true}};
    static const char expected[] = "\x02\x01"
                                   "\xFE\xFF\xFF\xFF"
                                   "\x02hi"
                                   "\x01"
                                   "\x02\x01\0\0\0\0\0\0"
                                   "\0\0\0\0\0\0\xF0\x3F"
                                   "\x03\0\x07\0\0\0"
                                   "\0\0\0\0\0\0\0\x40\0\0\0\0\0\0\0\xC0";
    Builder tuple = {0};
    Error error;
    ASSERT_OK(tuple_encode((Schema){COUNT_OF(types), types}, values, &tuple, &error));
    ck_assert_uint_eq(tuple.length, sizeof expected - 1);
    ck_assert_mem_eq(tuple.data, expected, tuple.length);
    builder_free(&tuple);
}
END_TEST

START_TEST(random_rows_come_back)
{
    Random random = {1};
    Row row = {0};
    for (int round = 0; round < 5000; round++) {
        fill_at_random(&row, &random);
        Value decoded[MOST_COLUMNS + 1] = {0};
        int needed = (int)random_below(&random, row.schema.count + 1);
        decoded[needed].integer = 77;
        ASSERT(tuple_is_valid(row.schema, builder_bytes(&row.tuple)));
        ASSERT(tuple_decode(row.schema, builder_bytes(&row.tuple), needed, decoded));
        ASSERT(decoded[needed].integer == 77);
        for (int i = 0; i < needed; i++) {
            ASSERT(print_alike(row.types[i], &row.values[i], &decoded[i]));
        }
    }
    builder_free(&row.tuple);
}
END_TEST

/* What passes as valid must be the one encoding of the values that it decodes to. */
static void expect_safe_to_decode(Schema schema, Bytes bytes)
{
    Value values[MOST_COLUMNS];
    bool decodes = tuple_decode(schema, bytes, schema.count, values);
    if (tuple_is_valid(schema, bytes)) {
        Builder again = {0};
        Error error;
        ASSERT(decodes);
        ASSERT_OK(tuple_encode(schema, values, &again, &error));
        ASSERT(bytes_compare(builder_bytes(&again), bytes) == 0);
        builder_free(&again);
    }
}

START_TEST(damaged_tuples_are_safe)
{
    Random random = {2};
    Row row = {0};
    for (int round = 0; round < 20000; round++) {
        fill_at_random(&row, &random);
        builder_append_char(&row.tuple, 'x');
        size_t true_length = row.tuple.length - 1;
        size_t length = round % 2 ? true_length : random_below(&random, true_length + 2);
        uint8_t *block = malloc(length + 1); /* the tuple ends where the block does */
        ASSERT(block != NULL);
        Bytes tuple = {memcpy(block + 1, row.tuple.data, length), length};
        ASSERT(tuple_decode(row.schema, tuple, row.schema.count, row.values) ==
               (length == true_length));
        block[random_below(&random, length + 1)] = (uint8_t)random_next(&random);
        expect_safe_to_decode(row.schema, tuple);
        free(block);
    }
    builder_free(&row.tuple);
}
END_TEST

START_TEST(text_cannot_end_inside_a_character)
{
    static const TypeId type = TYPE_TEXT;
    Value value;
    ASSERT(!tuple_decode((Schema){1, &type}, (Bytes){(const uint8_t *)"\0\x02\xE6\x97", 4}, 1,
                         &value));
}
END_TEST

START_TEST(values_have_a_limit)
{
    static const TypeId type = TYPE_TEXT;
    Schema schema = {1, &type};
    char *letters = malloc(VALUE_MAX_BYTES + 1);
    ASSERT(letters != NULL);
    Value value = {.text = {memset(letters, 'a', VALUE_MAX_BYTES + 1), VALUE_MAX_BYTES + 1}};
    Builder tuple = {0};
    Error error;
    ASSERT_FAILS("54000", tuple_encode(schema, &value, &tuple, &error));
    value.text.length--;
    ASSERT_OK(tuple_encode(schema, &value, &tuple, &error));
    ck_assert_mem_eq(tuple.data, "\0\xFF\0\0\0\1a", 7);
    ASSERT(tuple_decode(schema, builder_bytes(&tuple), 1, &value) &&
           value.text.length == VALUE_MAX_BYTES);
    builder_free(&tuple);
    free(letters);
}
END_TEST

int main(void)
{
    return UNIT_RUN("tuple", the_bytes_are_those_of_format_1, random_rows_come_back,
                    damaged_tuples_are_safe, text_cannot_end_inside_a_character,
                    values_have_a_limit);
}
