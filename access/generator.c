/*
 * Shuffling without an array: a Feistel network is a permutation of all numbers of a given even
 * width, whatever its round function. Applying it again until the result falls in range ("cycle
 * walking") makes it a permutation of that range.
 */
#include "access/generator.h"

#include <inttypes.h>
#include <stdio.h>

#include "common/random.h"

enum {
    FEISTEL_ROUNDS = 6
};

static const TypeId column_types[GENERATOR_COLUMNS] = {TYPE_INTEGER, TYPE_DOUBLE, TYPE_TEXT};

const Schema generator_schema = {GENERATOR_COLUMNS, column_types};
const char *const generator_column_names[GENERATOR_COLUMNS] = {"i", "d", "s"};
const char *const generator_order_names[GENERATOR_ORDER_COUNT] = {"forward", "backward", "random",
                                                                  "sparse"};

Generator generator_make(GeneratorOrder order, uint32_t rows, uint64_t seed)
{
    Generator generator = {.order = order, .seed = seed, .rows = rows, .half_bits = 1};
    generator.key_limit = order == GENERATOR_SPARSE ? (uint64_t)rows * 5 / 3 + 1 : rows;
    while ((uint64_t)1 << 2 * generator.half_bits < generator.key_limit) {
        generator.half_bits++;
    }
    return generator;
}

static uint32_t permute(const Generator *generator, uint32_t number)
{
    uint32_t mask = (1U << generator->half_bits) - 1;
    uint32_t left = number >> generator->half_bits;
    uint32_t right = number & mask;
    Random round_keys = {generator->seed};
    for (int round = 0; round < FEISTEL_ROUNDS; round++) {
        uint32_t mixed = left ^ (random_mix(random_next(&round_keys) + right) & mask);
        left = right;
        right = mixed;
    }
    return left << generator->half_bits | right;
}

int32_t generator_key(const Generator *generator, uint32_t position)
{
    if (generator->order == GENERATOR_FORWARD) {
        return (int32_t)position;
    }
    if (generator->order == GENERATOR_BACKWARD) {
        return (int32_t)(generator->rows - 1 - position);
    }
    uint32_t key = position;
    do {
        key = permute(generator, key);
    } while (key >= generator->key_limit);
    return (int32_t)key;
}

bool generator_next(Generator *generator, Value row[GENERATOR_COLUMNS])
{
    if (generator->made == generator->rows) {
        return false;
    }
    int32_t key = generator_key(generator, generator->made++);
    int length = snprintf(generator->text, sizeof generator->text, "%05" PRId32 " course row", key);
    row[0] = (Value){.integer = key};
    row[1] = (Value){.real = key};
    row[2] = (Value){.text = {generator->text, (size_t)length}};
    return true;
}
