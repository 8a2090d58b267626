/*
 * Building a good tree from entries in any order, within work_mem:
 *   1. Spool the entries, keeping a random sample of them.
 *   2. Fit a Hilbert curve to the sample, and sort the entries by their places on it.
 *   3. Bulk load them in that order.
 *
 * A box's place is that of its centre. But boxes that overlap heavily differ as much in size as in
 * position, and a node of them would be far larger than most. Those go by both corners, taken as
 * one point of twice the dimensions.
 *
 * A record is an entry's coordinates and then its row, big-endian. Its sort key is its place on the
 * curve and then the record itself, so the copies of a box end up together, in the order of rows.
 */
#include <stdlib.h>

#include "access/rtree/hilbert.h"
#include "access/rtree/node.h"
#include "access/sort.h"
#include "access/spool.h"
#include "common/random.h"

enum {
    SAMPLE_SIZE = 127,
    HEAVY_OVERLAP = 16, /* when more than one pair of boxes in this many overlaps */
    MAX_RECORD_BYTES = RTREE_MAX_DIMENSIONS * sizeof(Interval) + sizeof(uint64_t),
};

typedef struct Load {
    Rtree tree; /* for its shape: it has no root */
    Spool *spool;
    Sorter *sorter;
    uint64_t count;
    RtreeEntry *sample;
    int curve_axes; /* the tree's dimensions, or twice as many */
} Load;

static uint8_t *put_double(uint8_t *record, double value)
{
    store_double(record, value);
    store_big_u64(record, load_u64(record));
    return record + sizeof value;
}

static const uint8_t *take_double(const uint8_t *record, double *value)
{
    uint64_t bits = load_big_u64(record);
    memcpy(value, &bits, sizeof bits);
    return record + sizeof bits;
}

static Bytes encode_record(const Rtree *tree, const RtreeEntry *entry, uint8_t *record)
{
    uint8_t *end = record;
    for (int axis = 0; axis < tree->dimensions; axis++) {
        end = put_double(end, entry->box[axis].low);
        end = tree->of_points ? end : put_double(end, entry->box[axis].high);
    }
    store_big_u64(end, entry->id);
    return (Bytes){record, end - record + sizeof entry->id};
}

/* Returns the row. */
static uint64_t decode_record(const Rtree *tree, const uint8_t *record, Interval *box)
{
    for (int axis = 0; axis < tree->dimensions; axis++) {
        record = take_double(record, &box[axis].low);
        box[axis].high = box[axis].low;
        record = tree->of_points ? record : take_double(record, &box[axis].high);
    }
    return load_big_u64(record);
}

/* With one infinite end, it is the other. With two it is NaN, which the curve puts at an edge. */
static double centre_of(Interval side)
{
    if (isfinite(side.low) != isfinite(side.high)) {
        return isfinite(side.low) ? side.low : side.high;
    }
    return side.low / 2 + side.high / 2;
}

static Status spool_entries(Load *load, RtreeSource source, Error *error)
{
    Random random = {0};
    for (;; load->count++) {
        RtreeEntry entry;
        uint8_t record[MAX_RECORD_BYTES];
        TRY(source.next(source.context, entry.box, &entry.id, error));
        TRY(rtree_make_entry(&load->tree, entry.box, entry.id, &entry, error));
        TRY(spool_add(load->spool, encode_record(&load->tree, &entry, record), error));
        /* Reservoir sampling: every entry so far is equally likely to be in the sample. */
        uint64_t place =
            load->count < SAMPLE_SIZE ? load->count : random_below(&random, load->count + 1);
        if (place < SAMPLE_SIZE) {
            load->sample[place] = entry;
        }
    }
}

/* A box's coordinate on one of the curve's axes. */
static double coordinate_of(const Load *load, const Interval *box, int axis)
{
    if (load->curve_axes == load->tree.dimensions) {
        return centre_of(box[axis]);
    }
    return axis % 2 == 0 ? box[axis / 2].low : box[axis / 2].high;
}

/* Boxes about one centre do not count: they tie on the curve, and their records order them by size.
 */
static bool overlap_off_centre(const Interval *left, const Interval *right, int dimensions)
{
    bool share_centre = true;
    for (int axis = 0; axis < dimensions; axis++) {
        share_centre &= centre_of(left[axis]) == centre_of(right[axis]);
    }
    return !share_centre && bounds_overlap(left, right, dimensions);
}

static void fit_curve(Load *load, HilbertAxis *axes)
{
    int dimensions = load->tree.dimensions;
    size_t count = load->count < SAMPLE_SIZE ? load->count : SAMPLE_SIZE;
    size_t overlaps = 0;
    for (size_t i = 1; i < count; i++) {
        overlaps += overlap_off_centre(load->sample[i - 1].box, load->sample[i].box, dimensions);
    }
    bool by_corners = !load->tree.of_points && overlaps * HEAVY_OVERLAP > count &&
                      2 * dimensions <= RTREE_MAX_DIMENSIONS;
    load->curve_axes = by_corners ? 2 * dimensions : dimensions;
    for (int axis = 0; axis < load->curve_axes; axis++) {
        double coordinates[SAMPLE_SIZE];
        for (size_t i = 0; i < count; i++) {
            coordinates[i] = coordinate_of(load, load->sample[i].box, axis);
        }
        axes[axis] = hilbert_fit_axis(coordinates, count);
    }
}

static Status feed_sorter(Load *load, Error *error)
{
    HilbertAxis axes[RTREE_MAX_DIMENSIONS];
    fit_curve(load, axes);
    size_t position_bytes = load->curve_axes * HILBERT_BYTES_PER_AXIS;
    TRY(spool_rewind(load->spool, error));
    Interval box[RTREE_MAX_DIMENSIONS] = {0};
    for (;;) {
        Bytes record;
        TRY(interrupt_check(&load->tree.pool->interrupt, error));
        TRY(spool_next(load->spool, &record, error));
        double point[RTREE_MAX_DIMENSIONS];
        decode_record(&load->tree, record.data, box);
        for (int axis = 0; axis < load->curve_axes; axis++) {
            point[axis] = coordinate_of(load, box, axis);
        }
        uint8_t key[RTREE_MAX_DIMENSIONS * HILBERT_BYTES_PER_AXIS + MAX_RECORD_BYTES];
        hilbert_position(axes, point, load->curve_axes, key);
        memcpy(key + position_bytes, record.data, record.length);
        TRY(sorter_add(load->sorter, (Bytes){key, position_bytes + record.length}, (Bytes){key, 0},
                       error));
    }
}

static Status next_sorted(void *context, Interval *box, uint64_t *row, Error *error)
{
    Load *load = context;
    Bytes key;
    Bytes payload;
    TRY(sorter_next(load->sorter, &key, &payload, error));
    *row = decode_record(&load->tree, key.data + load->curve_axes * HILBERT_BYTES_PER_AXIS, box);
    return STATUS_OK;
}

static Workspace eighths_of(Workspace workspace, size_t eighths)
{
    workspace.work_mem = workspace.work_mem / 8 * eighths;
    return workspace;
}

static Status sort_entries(Load *load, RtreeSource source, Workspace workspace, Error *error)
{
    load->sample = malloc(SAMPLE_SIZE * sizeof *load->sample);
    if (load->sample == NULL) {
        return error_out_of_memory(error);
    }
    TRY(spool_create(eighths_of(workspace, 1), &load->spool, error));
    TRY(status_unless_done(spool_entries(load, source, error)));
    TRY(sorter_create(eighths_of(workspace, 7), &load->sorter, error));
    TRY(status_unless_done(feed_sorter(load, error)));
    return sorter_finish(load->sorter, error);
}

Status rtree_sort_and_load(BufferPool *pool, RtreeShape shape, RtreeSource source,
                           Workspace workspace, Rtree *tree, Error *error)
{
    TRY(rtree_validate_shape(shape, error));
    Load load = {.tree = rtree_open(pool, NO_PAGE, shape)};
    Status status = sort_entries(&load, source, workspace, error);
    free(load.sample);
    spool_destroy(load.spool);
    if (status == STATUS_OK) {
        RtreeSource sorted = {next_sorted, &load};
        status = rtree_bulk_load(pool, shape, sorted, eighths_of(workspace, 1), tree, error);
    }
    sorter_destroy(load.sorter);
    return status;
}
