/*
 * common/: errors, arenas, builders, byte order and UTF-8.
 */
#include <errno.h>

#include "common/arena.h"
#include "common/builder.h"
#include "common/random.h"
#include "common/utf8.h"
#include "tests/support/unit.h"

START_TEST(a_long_message_is_cut_between_characters)
{
    Builder text = {0};
    for (int i = 0; i < ERROR_TEXT_SIZE; i++) {
        builder_append_string(&text, "€");
    }
    Error error;
    error_set(&error, SQLSTATE_SYNTAX_ERROR, "%s", builder_string(&text));
    size_t length = strlen(error.message);
    ck_assert_uint_eq(utf8_valid_length(error.message, length), length);
    ck_assert_str_eq(error.message + length - 3, "...");
    builder_free(&text);
}
END_TEST

START_TEST(a_new_error_may_quote_the_old_one)
{
    Error error;
    error_set_system(&error, ENOSPC, "could not write");
    error_hint(&error, "Make room.");
    ck_assert_str_eq(error.sqlstate, SQLSTATE_DISK_FULL);

    error_set(&error, error.sqlstate, "loading: %.15s", error.message);
    ck_assert_str_eq(error.message, "loading: could not write");
    ck_assert_str_eq(error.hint, "");
}
END_TEST

START_TEST(arena_allocations_do_not_overlap)
{
    Arena arena = {0};
    Random random = {1};
    uint8_t *blocks[250];
    size_t sizes[250];
    for (int round = 0; round < 2; round++) {
        for (int i = 0; i < 250; i++) {
            sizes[i] = random_below(&random, i % 50 == 0 ? 2000000 : 300);
            blocks[i] = arena_allocate(&arena, sizes[i]);
            ASSERT(blocks[i] != NULL && (uintptr_t)blocks[i] % 8 == 0);
            memset(blocks[i], i, sizes[i]);
        }
        for (int i = 0; i < 250; i++) {
            ASSERT(sizes[i] == 0 || (blocks[i][0] == i && blocks[i][sizes[i] - 1] == i));
        }
        arena_reset(&arena);
    }
    ck_assert_ptr_null(arena_allocate_zeroed(&arena, SIZE_MAX / 2, 4));
    arena_free(&arena);
}
END_TEST

START_TEST(a_grown_array_keeps_its_items)
{
    Arena arena = {0};
    int *items = NULL;
    for (int count = 0; count < 1000; count++) {
        items = arena_grow_array(&arena, items, count, sizeof *items);
        ASSERT(items[count] == 0);
        items[count] = count + 1;
    }
    for (int i = 0; i < 1000; i++) {
        ASSERT(items[i] == i + 1);
    }
    arena_free(&arena);
}
END_TEST

START_TEST(a_builder_quotes_and_remembers_a_failure)
{
    Error error;
    Builder text = {0};
    ck_assert_str_eq(builder_string(&text), "");
    builder_printf(&text, "%d ", 12);
    builder_append_quoted(&text, "it's", 4, '\'');
    ck_assert_str_eq(builder_string(&text), "12 'it''s'");
    ASSERT_OK(builder_status(&text, &error));

    ck_assert(!builder_grow(&text, SIZE_MAX));
    builder_append_char(&text, 'x');
    ASSERT_FAILS(SQLSTATE_OUT_OF_MEMORY, builder_status(&text, &error));
    builder_free(&text);
}
END_TEST

START_TEST(numbers_have_the_stated_byte_order)
{
    uint8_t bytes[9];
    store_u32(bytes + 1, 0x01020304);
    ck_assert_mem_eq(bytes + 1, "\4\3\2\1", 4);
    store_big_u64(bytes + 1, 0x0102030405060708);
    ck_assert_mem_eq(bytes + 1, "\1\2\3\4\5\6\7\10", 8);
    store_double(bytes + 1, -2.0);
    ck_assert_mem_eq(bytes + 1, "\0\0\0\0\0\0\0\xc0", 8);
}
END_TEST

START_TEST(bytes_compare_agrees_with_memcmp)
{
    Random random = {2};
    for (int i = 0; i < 100000; i++) {
        uint8_t left[20] = {0};
        uint8_t right[20] = {0};
        left[random_below(&random, 20)] = (uint8_t)random_next(&random);
        right[random_below(&random, 20)] = (uint8_t)random_next(&random);
        int left_length = (int)random_below(&random, 21);
        int right_length = (int)random_below(&random, 21);

        int expected = memcmp(left, right, left_length < right_length ? left_length : right_length);
        expected = expected != 0 ? expected : left_length - right_length;
        int actual = bytes_compare((Bytes){left, left_length}, (Bytes){right, right_length});
        ASSERT((actual > 0) == (expected > 0) && (actual < 0) == (expected < 0));
    }
}
END_TEST

START_TEST(every_character_survives_encoding)
{
    for (uint32_t code_point = 1; code_point <= 0x10FFFF; code_point++) {
        char bytes[UTF8_MAX_BYTES];
        size_t size = utf8_encode(code_point, bytes);
        bool is_surrogate = code_point >= 0xD800 && code_point <= 0xDFFF;
        ASSERT(utf8_decode(bytes) == code_point);
        ASSERT(utf8_valid_length(bytes, size) == (is_surrogate ? 0 : size));
    }
}
END_TEST

START_TEST(malformed_text_is_refused)
{
    static const char *const malformed[] = {"\x80",         "\xc0\xaf",         "\xe2\x82",
                                            "\xe0\x80\xaf", "\xf4\x90\x80\x80", "\xff"};
    for (size_t i = 0; i < COUNT_OF(malformed); i++) {
        ck_assert_uint_eq(utf8_valid_length(malformed[i], strlen(malformed[i])), 0);
    }
    ck_assert_uint_eq(utf8_valid_length("0123456789\0bcdefghij", 20), 10);

    Error error;
    ASSERT_FAILS(SQLSTATE_CHARACTER_NOT_IN_REPERTOIRE, utf8_validate("caf\xe9 x", 6, &error));
    ck_assert_str_eq(error.message, "invalid byte sequence for encoding \"UTF8\": 0xe9 0x20 0x78");
}
END_TEST

int main(void)
{
    return UNIT_RUN("common", a_long_message_is_cut_between_characters,
                    a_new_error_may_quote_the_old_one, arena_allocations_do_not_overlap,
                    a_grown_array_keeps_its_items, a_builder_quotes_and_remembers_a_failure,
                    numbers_have_the_stated_byte_order, bytes_compare_agrees_with_memcmp,
                    every_character_survives_encoding, malformed_text_is_refused);
}
