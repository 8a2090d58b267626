/*
 * The course relations.
 */
#include "access/generator.h"

#include <stdlib.h>

#include "tests/support/unit.h"

/* Checks that the keys are distinct and below the limit, and returns how many rose. */
static uint32_t count_rises(GeneratorOrder order, uint32_t rows, int64_t limit)
{
    Generator generator = generator_make(order, rows, rows);
    bool *seen = calloc(limit + 1, sizeof(bool));
    Value row[GENERATOR_COLUMNS];
    uint32_t count = 0;
    uint32_t rises = 0;
    for (int64_t previous = limit; generator_next(&generator, row); previous = row[0].integer) {
        int64_t key = row[0].integer;
        ASSERT(key >= 0 && key < limit && !seen[key]);
        ASSERT(row[1].real == (double)key && strtol(row[2].text.bytes, NULL, 10) == key);
        seen[key] = true;
        rises += key > previous;
        count++;
    }
    free(seen);
    ASSERT(count == rows);
    return rises;
}

START_TEST(each_order_is_a_permutation)
{
    for (uint32_t rows = 0; rows < 300; rows++) {
        ASSERT(count_rises(GENERATOR_FORWARD, rows, rows) == (rows > 0 ? rows - 1 : 0));
        ASSERT(count_rises(GENERATOR_BACKWARD, rows, rows) == 0);
        count_rises(GENERATOR_RANDOM, rows, rows);
    }
    uint32_t rises = count_rises(GENERATOR_RANDOM, 10000, 10000);
    ck_assert(rises > 4800 && rises < 5200);
}
END_TEST

START_TEST(sparse_keys_cover_a_wider_range)
{
    count_rises(GENERATOR_SPARSE, 3000, 5001);
    Generator generator = generator_make(GENERATOR_SPARSE, 3000, 1);
    int high = 0;
    for (uint32_t i = 0; i < 3000; i++) {
        high += generator_key(&generator, i) >= 3000;
    }
    ck_assert(high > 1100 && high < 1300);
}
END_TEST

START_TEST(the_seed_decides_the_order)
{
    Generator first = generator_make(GENERATOR_RANDOM, GENERATOR_MAX_ROWS, 1);
    Generator same = generator_make(GENERATOR_RANDOM, GENERATOR_MAX_ROWS, 1);
    Generator other = generator_make(GENERATOR_RANDOM, GENERATOR_MAX_ROWS, 2);
    for (uint32_t i = 0; i < 100; i++) {
        ASSERT(generator_key(&first, i) == generator_key(&same, i));
        ASSERT(generator_key(&first, i) != generator_key(&other, i));
    }
}
END_TEST

int main(void)
{
    return UNIT_RUN("generator", each_order_is_a_permutation, sparse_keys_cover_a_wider_range,
                    the_seed_decides_the_order);
}
