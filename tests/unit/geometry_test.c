/*
 * Points, boxes, distances and the Hilbert curve. The exact distances are those that PostgreSQL 15
 * prints.
 */
#include <stdlib.h>

#include "access/geometry.h"
#include "access/rtree/hilbert.h"
#include "common/random.h"
#include "tests/support/unit.h"

START_TEST(corners_are_put_in_order)
{
    Box box = box_from_corners((Point){3, 1}, (Point){0, 4});
    ASSERT(box.low.x == 0 && box.low.y == 1 && box.high.x == 3 && box.high.y == 4);
    box = box_from_corners((Point){NAN, 1}, (Point){0, NAN});
    ASSERT(box.low.x == 0 && box.low.y == 1 && isnan(box.high.x) && isnan(box.high.y));
}

START_TEST(edges_count_and_comparisons_are_exact)
{
    Box unit = {{0, 0}, {1, 1}};
    ASSERT(box_overlaps(&unit, &(Box){{1, 1}, {2, 2}}));
    ASSERT(!box_overlaps(&unit, &(Box){{nextafter(1, 2), 0}, {2, 2}}));
    ASSERT(box_contains_box(&unit, &unit));
    ASSERT(!box_contains_box(&unit, &(Box){{0, 0}, {1, 2}}));
    ASSERT(box_contains_point(&unit, (Point){1, 0}));
    ASSERT(!box_contains_point(&unit, (Point){NAN, 0}));
}

START_TEST(distances_are_postgresqls)
{
    Box box = {{1, 1}, {2, 2}};
    ASSERT(point_distance((Point){0, 0}, (Point){3, 4}) == 5);
    ASSERT(point_distance((Point){1, 2}, (Point){4.1, 7.3}) == 6.1400325732035);
    ASSERT(point_distance((Point){0.1, 0.2}, (Point){0.7, 1.1}) == 1.0816653826391969);
    ASSERT(point_distance((Point){1e200, 0}, (Point){0, 1e200}) == 1.414213562373095e+200);
    ASSERT(point_distance((Point){3e-200, 0}, (Point){0, 4e-200}) == 5e-200);
    ASSERT(isnan(point_distance((Point){INFINITY, 0}, (Point){INFINITY, 0})));
    ASSERT(point_distance((Point){NAN, 0}, (Point){1, INFINITY}) == INFINITY);
    ASSERT(box_distance_to_point(&box, (Point){0.1, 0.3}) == 1.140175425099138);
    ASSERT(box_distance_to_point(&box, (Point){1.5, 2}) == 0);
    ASSERT(isnan(box_distance_to_point(&box, (Point){NAN, 0})));
    ASSERT(box_distance_to_point(&(Box){{0, 0}, {INFINITY, 1}}, (Point){INFINITY, 4}) == 3);
}

START_TEST(a_trimmed_hypotenuse_is_a_lower_bound)
{
    Random random = {1};
    const double scales[] = {1, 1e-310, 1.7e308};
    int reversals = 0;
    for (int i = 0; i < 100000; i++) {
        double x = random_fraction(&random) * scales[i % 3];
        double y = random_fraction(&random) * scales[i % 3];
        double farther = geometry_hypotenuse(nextafter(x, INFINITY), y, GEOMETRY_EXACT);
        reversals += geometry_hypotenuse(x, y, GEOMETRY_EXACT) > farther;
        ASSERT(geometry_hypotenuse(x, y, GEOMETRY_LOWER_BOUND) <= farther);
    }
    ASSERT(reversals > 0); /* which is why bounds are trimmed */
}

/* In a cube of side 8, the cells in the curve's order are each next to the one before. */
static void assert_curve_is_unbroken(int dimensions)
{
    const HilbertAxis axes[] = {{0, 8}, {0, 8}, {0, 8}};
    int cells = 1 << (3 * dimensions);
    int cell_at[512];
    memset(cell_at, -1, sizeof cell_at);
    for (int cell = 0; cell < cells; cell++) {
        uint8_t position[3 * HILBERT_BYTES_PER_AXIS];
        double point[] = {cell % 8 + 0.5, (cell >> 3) % 8 + 0.5, (cell >> 6) + 0.5};
        hilbert_position(axes, point, dimensions, position);
        /* The first 6 bits of each axis say where the cube is, and the next 3 where the cell is. */
        int place = (int)(load_big_u32(position) >> (32 - 9 * dimensions)) % cells;
        ASSERT(cell_at[place] == -1);
        cell_at[place] = cell;
    }
    for (int place = 1; place < cells; place++) {
        int steps = 0;
        for (int shift = 0; shift < 9; shift += 3) {
            steps += abs((cell_at[place] >> shift) % 8 - (cell_at[place - 1] >> shift) % 8);
        }
        ASSERT(steps == 1);
    }
}

START_TEST(the_hilbert_curve_never_jumps)
{
    for (int dimensions = 1; dimensions <= 3; dimensions++) {
        assert_curve_is_unbroken(dimensions);
    }
}

START_TEST(the_curve_is_fitted_despite_outliers)
{
    double sample[] = {5, 1e300, 3, INFINITY, 1, NAN, 4, 2, 6, -1e300};
    HilbertAxis axis = hilbert_fit_axis(sample, COUNT_OF(sample));
    ASSERT(axis.middle == 4 && axis.reach == 5);
    ASSERT(hilbert_fit_axis((double[]){7, 7}, 2).reach == 1);
}

int main(void)
{
    return UNIT_RUN("geometry", corners_are_put_in_order, edges_count_and_comparisons_are_exact,
                    distances_are_postgresqls, a_trimmed_hypotenuse_is_a_lower_bound,
                    the_hilbert_curve_never_jumps, the_curve_is_fitted_despite_outliers);
}
