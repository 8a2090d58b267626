/*
 * Input and output of every type. The expected texts are what PostgreSQL 15 gives, and the C
 * library is the model for random doubles.
 */
#include <stdio.h>
#include <stdlib.h>

#include "access/decimal.h"
#include "tests/support/random_value.h"
#include "tests/support/unit.h"

typedef struct Example {
    const char *input;
    const char *outcome; /* what is printed, or the SQLSTATE */
} Example;

/* The input has no zero byte after it, so that a sanitizer sees any reading past its end. */
static void expect(TypeId type, Example example)
{
    size_t length = strlen(example.input);
    char *input = malloc(length + 1);
    ASSERT(input != NULL);
    memmove(input + 1, example.input, length);
    Builder text = {0};
    Value value = {.is_null = true};
    Error error;
    if (type_table[type].parse((Text){input + 1, length}, &value, &error) == STATUS_OK) {
        ASSERT(!value.is_null);
        type_table[type].format(&value, &text);
    } else {
        builder_append_string(&text, error.sqlstate);
    }
    ck_assert_msg(strcmp(builder_string(&text), example.outcome) == 0,
                  "%s \"%.80s\": expected %s, got %s", type_table[type].name, example.input,
                  example.outcome, builder_string(&text));
    builder_free(&text);
    free(input);
}

static void expect_all(TypeId type, const Example *examples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        expect(type, examples[i]);
    }
}

#define EXPECT(type, ...) \
    expect_all(type, (Example[]){__VA_ARGS__}, COUNT_OF(((Example[]){__VA_ARGS__})))

START_TEST(integers)
{
    EXPECT(TYPE_INTEGER, {"0", "0"}, {"-0", "0"}, {" \t+42\n", "42"}, {"2147483647", "2147483647"},
           {"-2147483648", "-2147483648"}, {"2147483648", "22003"}, {"-2147483649", "22003"},
           {"0000000000000000000000007", "7"}, {"", "22P02"}, {"-", "22P02"}, {"- 1", "22P02"},
           {"1.0", "22P02"}, {"1 2", "22P02"}, {"1234567:", "22P02"}, {"1234567/", "22P02"},
           {"0x10", "22P02"});
    EXPECT(TYPE_INTEGER, {"2147483648x", "22P02"}, {" +02147483648 x", "22P02"},
           {"2147483648 ", "22003"}, {"2147483649x", "22003"}, {"21474836480x", "22003"},
           {"-2147483648x", "22P02"}, {"-2147483649x", "22003"});
    EXPECT(TYPE_BIGINT, {"9223372036854775808x", "22P02"}, {"9223372036854775809x", "22003"});
    EXPECT(TYPE_BIGINT, {"9223372036854775807", "9223372036854775807"},
           {"-9223372036854775808", "-9223372036854775808"}, {"9223372036854775808", "22003"},
           {"18446744073709551617", "22003"}, {"1000000000000000000", "1000000000000000000"},
           {"999999999999999999", "999999999999999999"});
}
END_TEST

START_TEST(doubles)
{
    EXPECT(TYPE_DOUBLE, {"0", "0"}, {"-0.0", "-0"}, {" .5 ", "0.5"}, {"5.", "5"}, {"1E2", "100"},
           {"0.0001", "0.0001"}, {"0.00001", "1e-05"}, {"999999999999999", "999999999999999"},
           {"1e15", "1e+15"}, {"1e23", "9.999999999999999e+22"},
           {"0.30000000000000004", "0.30000000000000004"},
           {"9007199254740993", "9.007199254740992e+15"},
           {"9007199254740993.001", "9.007199254740994e+15"},
           {"1.7976931348623157e308", "1.7976931348623157e+308"}, {"5e-324", "5e-324"},
           {"2.2250738585072014e-308", "2.2250738585072014e-308"}, {"0e99999999999999999999", "0"},
           {"18446744073709551616", "1.8446744073709552e+19"}, {"0x1.8p4", "24"},
           {"-INF", "-Infinity"}, {"infinity", "Infinity"}, {"-nan", "NaN"});
    EXPECT(TYPE_DOUBLE, {"1e309", "22003"}, {"1e-400", "22003"},
           {"1e99999999999999999999", "22003"}, {"", "22P02"}, {".", "22P02"}, {"1e", "22P02"},
           {"1,5", "22P02"}, {"infinit", "22P02"}, {"0x", "22P02"}, {"--1", "22P02"});
}
END_TEST

START_TEST(a_far_digit_breaks_a_tie)
{
    char input[3000];
    snprintf(input, sizeof input, "9007199254740993.%02000d", 0);
    expect(TYPE_DOUBLE, (Example){input, "9.007199254740992e+15"});
    snprintf(input, sizeof input, "9007199254740993.%02000d", 1);
    expect(TYPE_DOUBLE, (Example){input, "9.007199254740994e+15"});
    snprintf(input, sizeof input, "0.%02000de2000", 7);
    expect(TYPE_DOUBLE, (Example){input, "7"});
}
END_TEST

START_TEST(booleans_points_boxes_and_row_ids)
{
    EXPECT(TYPE_BOOLEAN, {"t", "t"}, {" TRUE ", "t"}, {"ye", "t"}, {"on", "t"}, {"1", "t"},
           {"of", "f"}, {"No", "f"}, {"0", "f"}, {"o", "22P02"}, {"truer", "22P02"},
           {"10", "22P02"}, {"", "22P02"});
    EXPECT(TYPE_POINT, {"(1,2)", "(1,2)"}, {" 1.5 , -2e3 ", "(1.5,-2000)"},
           {"(nan,inf)", "(NaN,Infinity)"}, {"(1,2", "22P02"}, {"1,2)", "22P02"},
           {"(1 2)", "22P02"}, {"(1e999,0)", "22003"});
    EXPECT(TYPE_BOX, {"((1,4),(3,2))", "(3,4),(1,2)"}, {"(1,2),(3,4)", "(3,4),(1,2)"},
           {"(1,2,3,4)", "(3,4),(1,2)"}, {"1,2,3,4,", "(3,4),(1,2)"}, {"1,2,3,4", "(3,4),(1,2)"},
           {"(1,2)(nan,0)", "(NaN,2),(1,0)"}, {"(1,2)", "22P02"}, {"[(1,2),(3,4)]", "22P02"});
    EXPECT(TYPE_ROW_ID, {"(4294967295,65535)", "(4294967295,65535)"}, {"(1,65536)", "22P02"},
           {"1,2", "22P02"});
}
END_TEST

START_TEST(messages_quote_the_input)
{
    Value value;
    Error error;
    ASSERT_FAILS("22P02", type_table[TYPE_INTEGER].parse((Text){"12abc", 3}, &value, &error));
    ck_assert_str_eq(error.message, "invalid input syntax for type integer: \"12a\"");
    ASSERT_FAILS("22003", type_table[TYPE_POINT].parse((Text){"(1, 1e999)", 10}, &value, &error));
    ck_assert_str_eq(error.message, "\"1e999\" is out of range for type double precision");
}
END_TEST

START_TEST(reading_rounds_as_strtod_does)
{
    Random random = {1};
    for (int i = 0; i < 100000; i++) {
        char input[64];
        unsigned long long digits = random_next(&random) >> random_below(&random, 64);
        int exponent = (int)random_below(&random, 70) - 35;
        Text text = {input, snprintf(input, sizeof input, i % 2 ? "%llue%d" : "0.00%llue%d", digits,
                                     exponent)};
        double number = 0;
        ASSERT(decimal_read_double(&text, &number) == DECIMAL_OK && text.length == 0);
        ASSERT(number == strtod(input, NULL));
    }
}
END_TEST

static int count_significant_digits(const char *text)
{
    int count = 0;
    int zeros = 0;
    for (text += strspn(text, "0."); *text != '\0' && *text != 'e'; text++) {
        count += *text != '.';
        zeros = *text == '0' ? zeros + 1 : *text == '.' ? zeros : 0;
    }
    return count - zeros;
}

/* From 2^53 up, a shorter decimal can lie exactly between two doubles, and is then passed over. */
static void expect_shortest(double number)
{
    char text[DECIMAL_MAX_BYTES + 1];
    text[decimal_write_double(number, text)] = '\0';
    ASSERT(strtod(text, NULL) == number);
    int digits = count_significant_digits(text);
    ASSERT(digits <= 17);
    if (digits > 1 && (number < 0x1p53 || number > 0x1p140)) {
        snprintf(text, sizeof text, "%.*e", digits - 2, number);
        ASSERT(strtod(text, NULL) != number);
    }
}

START_TEST(writing_is_shortest_and_reads_back)
{
    for (int exponent = -1073; exponent <= 1023; exponent++) {
        expect_shortest(ldexp(1, exponent));
        expect_shortest(nextafter(ldexp(1, exponent), 0));
    }
    Random random = {2};
    for (int i = 0; i < 15000; i++) {
        expect_shortest(
            ldexp(1 + random_fraction(&random), (int)random_below(&random, 2090) - 1070));
        expect_shortest(ldexp(1 + random_fraction(&random), (int)random_below(&random, 100) - 40));
        expect_shortest((double)(1 + random_below(&random, 10000000)) / 1000);
    }
}
END_TEST

START_TEST(equal_values_hash_alike)
{
    Random random = {3};
    for (int i = 0; i < 50000; i++) {
        TypeId id = random_below(&random, TYPE_COUNT);
        const Type *type = &type_table[id];
        Value left = random_value(&random, id);
        Value right = random_value(&random, id);
        if (type->compare != NULL) {
            ASSERT(type->compare(&left, &right) == -type->compare(&right, &left));
            ASSERT((type->compare(&left, &right) == 0) ==
                   (type->hash(&left) == type->hash(&right)));
        }
    }
    ASSERT(double_compare(NAN, INFINITY) > 0 && double_compare(NAN, -NAN) == 0 &&
           double_compare(-0.0, 0) == 0);
}
END_TEST

START_TEST(types_are_found_by_name_and_oid)
{
    for (TypeId type = 0; type < TYPE_COUNT; type++) {
        ASSERT(type_by_name(type_table[type].name) == type);
        ASSERT(type_by_name(type_table[type].short_name) == type);
        ASSERT(type_by_oid(type_table[type].oid) == type);
    }
    ASSERT(type_by_name("int") == TYPE_INTEGER && type_by_name("varchar") == TYPE_TEXT);
    ASSERT(type_by_name("date") == TYPE_UNKNOWN && type_by_oid(1) == TYPE_UNKNOWN);
}
END_TEST

START_TEST(a_kept_text_outlives_its_source)
{
    char source[] = "kept";
    Value value = {.text = {source, 4}};
    Arena arena = {0};
    Error error;
    ASSERT_OK(value_keep(TYPE_TEXT, &value, &arena, &error));
    source[0] = 'w';
    ck_assert_mem_eq(value.text.bytes, "kept", 4);
    arena_free(&arena);
}
END_TEST

int main(void)
{
    return UNIT_RUN(
        "type", integers, doubles, a_far_digit_breaks_a_tie, booleans_points_boxes_and_row_ids,
        messages_quote_the_input, reading_rounds_as_strtod_does, writing_is_shortest_and_reads_back,
        equal_values_hash_alike, types_are_found_by_name_and_oid, a_kept_text_outlives_its_source);
}
