/*
 * The relations that the course's tests and `pagoda-load --generate` use. A row is
 *
 *     (i integer, d double precision, s text) = (42, 42.0, "00042 course row")
 *
 * so any of the three columns can be checked against another. The rows depend only on the order,
 * the count and the seed, on every machine, and making them takes constant memory.
 */
#ifndef ACCESS_GENERATOR_H
#define ACCESS_GENERATOR_H

#include "access/tuple.h"

enum {
    GENERATOR_COLUMNS = 3,
    GENERATOR_MAX_ROWS = 1000000000, /* the keys of a sparse relation still fit an integer */
};

typedef enum GeneratorOrder {
    GENERATOR_FORWARD,  /* 0, 1, ... N-1 */
    GENERATOR_BACKWARD, /* N-1, ... 1, 0 */
    GENERATOR_RANDOM,   /* 0 .. N-1, shuffled */
    GENERATOR_SPARSE,   /* N distinct keys from 0 .. 5N/3, shuffled: 3,000 from 0 .. 5000 */
    GENERATOR_ORDER_COUNT,
} GeneratorOrder;

typedef struct Generator {
    GeneratorOrder order;
    uint64_t seed;
    uint32_t rows;
    uint32_t made;
    uint32_t key_limit; /* every key is below this */
    int half_bits;      /* a key fits twice this many bits */
    char text[32];
} Generator;

extern const Schema generator_schema;
extern const char *const generator_column_names[GENERATOR_COLUMNS];
extern const char *const generator_order_names[GENERATOR_ORDER_COUNT];

/* At most GENERATOR_MAX_ROWS rows. There is nothing to free. */
Generator generator_make(GeneratorOrder order, uint32_t rows, uint64_t seed);

/* The key of the row at this position, which is below the number of rows. */
int32_t generator_key(const Generator *generator, uint32_t position);

/* Fills in the next row, whose text lasts until the next call. False after the last row. */
bool generator_next(Generator *generator, Value row[GENERATOR_COLUMNS]);

#endif
