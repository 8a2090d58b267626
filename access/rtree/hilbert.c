/*
 * From coordinates to a grid of 2^32 cells a side, and from a cell to its place on the curve.
 */
#include "access/rtree/hilbert.h"

#include <float.h>

enum {
    GRID_BITS = 32,
    FRACTION_BITS = 26, /* of a cell's number; the others are a sign and an exponent */
};

/* Keeps the finite numbers, in order, and returns how many there are. A sample is small. */
static size_t sort_finite(double *sample, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        double value = sample[i];
        if (isfinite(value)) {
            size_t hole = kept++;
            for (; hole > 0 && sample[hole - 1] > value; hole--) {
                sample[hole] = sample[hole - 1];
            }
            sample[hole] = value;
        }
    }
    return kept;
}

HilbertAxis hilbert_fit_axis(double *sample, size_t count)
{
    count = sort_finite(sample, count);
    if (count == 0) {
        return (HilbertAxis){0, 1};
    }
    /* The middle three quarters set the scale, unless they are all one value. */
    double spread = sample[count - 1 - count / 8] - sample[count / 8];
    if (spread == 0) {
        spread = sample[count - 1] - sample[0];
    }
    return (HilbertAxis){sample[count / 2], spread == 0 ? 1 : fmin(spread, DBL_MAX)};
}

/*
 * The bits of a double rise evenly from 1 to 2, then half as fast from 2 to 4, and so on. That is
 * just the grid we want, so the cell's number is cut from the bits of 1 + the distance in reaches.
 */
static uint32_t grid_cell(HilbertAxis axis, double coordinate)
{
    double reaches = 1 + fabs(coordinate - axis.middle) / axis.reach;
    reaches = reaches < 0x1p31 ? reaches : 0x1p31;
    uint64_t bits;
    memcpy(&bits, &reaches, sizeof bits);
    uint32_t cells = (uint32_t)((bits - ((uint64_t)1023 << 52)) >> (52 - FRACTION_BITS));
    uint32_t half = (uint32_t)1 << (GRID_BITS - 1);
    return coordinate < axis.middle ? half - 1 - cells : half + cells;
}

/*
 * Skilling's method. From the coarsest bit down, it undoes the reflections and exchanges of axes
 * that turn each sub-cube of the curve, leaving the bits of the position in Gray code. Masks of all
 * ones or all zeros take the place of branches, which would go each way half the time.
 */
static ALWAYS_INLINE void untwist(int dimensions, uint32_t *cell)
{
    for (int bit = GRID_BITS - 1; bit > 0; bit--) {
        uint32_t finer = ((uint32_t)1 << bit) - 1;
        UNROLLED
        for (int axis = 0; axis < dimensions; axis++) {
            uint32_t is_set = -(cell[axis] >> bit & 1);
            uint32_t exchanged = (cell[0] ^ cell[axis]) & finer & ~is_set;
            cell[axis] ^= exchanged;
            cell[0] ^= exchanged | (finer & is_set);
        }
    }
}

static ALWAYS_INLINE void write_position(int dimensions, const HilbertAxis *axes,
                                         const double *point, uint8_t *position)
{
    uint32_t cell[RTREE_MAX_DIMENSIONS];
    UNROLLED
    for (int axis = 0; axis < dimensions; axis++) {
        cell[axis] = grid_cell(axes[axis], point[axis]);
    }
    untwist(dimensions, cell);

    /* Takes a bit from each axis in turn. Out of Gray code, a bit is the parity of all so far. */
    uint32_t parity = 0;
    uint32_t word = 0;
    int bits_in_word = 0;
    for (int bit = GRID_BITS - 1; bit >= 0; bit--) {
        UNROLLED
        for (int axis = 0; axis < dimensions; axis++) {
            parity ^= cell[axis] >> bit & 1;
            word = word << 1 | parity;
            if (++bits_in_word == GRID_BITS) {
                store_big_u32(position, word);
                position += sizeof word;
                bits_in_word = 0;
            }
        }
    }
}

void hilbert_position(const HilbertAxis *axes, const double *point, int dimensions,
                      uint8_t *position)
{
    SPECIALISED(write_position, dimensions, axes, point, position);
}
