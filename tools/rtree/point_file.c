/*
 * Reading the point file, a page at a time.
 */
#include "tools/rtree/point_file.h"

#include <errno.h>
#include <inttypes.h>
#include <sys/stat.h>

enum {
    PAGE_COUNT_OFFSET = 4,
    DATA_HEADER_BYTES = 4,
};

static size_t point_bytes(const PointFile *points)
{
    return points->dimensions * sizeof(int32_t);
}

static uint64_t points_per_page(const PointFile *points)
{
    return (POINT_PAGE_BYTES - DATA_HEADER_BYTES) / point_bytes(points);
}

static Status read_page(PointFile *points, Error *error)
{
    points->page_length = fread(points->page, 1, POINT_PAGE_BYTES, points->file);
    if (ferror(points->file)) {
        error_set_system(error, errno, "could not read \"%s\"", points->path);
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

/* The header's count of pages is all there is to tell a point file from any other. */
static Status check_header(const PointFile *points, Error *error)
{
    if (points->page_length < POINT_PAGE_BYTES) {
        return FAIL(error, SQLSTATE_DATA_EXCEPTION,
                    "\"%s\" is too short: it ends within its header page", points->path);
    }
    uint64_t pages = load_u32(points->page + PAGE_COUNT_OFFSET);
    struct stat status;
    if (fstat(fileno(points->file), &status) == 0 && S_ISREG(status.st_mode) &&
        (uint64_t)status.st_size <= pages * POINT_PAGE_BYTES) {
        return FAIL(error, SQLSTATE_DATA_EXCEPTION,
                    "\"%s\" is too short for the %" PRIu64
                    " data pages that its header names, or is not a point file",
                    points->path, pages);
    }
    if (points->count > pages * points_per_page(points)) {
        return FAIL(error, SQLSTATE_DATA_EXCEPTION,
                    "\"%s\" is too short for %" PRIu64 " points: its pages hold at most %" PRIu64,
                    points->path, points->count, pages * points_per_page(points));
    }
    return STATUS_OK;
}

Status point_file_open(PointFile *points, const char *path, int dimensions, uint64_t count,
                       Error *error)
{
    *points = (PointFile){fopen(path, "rb"), path, dimensions, .count = count};
    if (points->file == NULL) {
        error_set_system(error, errno, "could not open \"%s\"", path);
        return STATUS_ERROR;
    }
    TRY(read_page(points, error));
    return check_header(points, error);
}

void point_file_close(PointFile *points)
{
    if (points->file != NULL) {
        fclose(points->file);
    }
}

Status point_file_next(void *context, Interval *box, uint64_t *row, Error *error)
{
    PointFile *points = context;
    if (points->taken == points->count) {
        return STATUS_DONE;
    }
    uint64_t slot = points->taken % points_per_page(points);
    if (slot == 0) {
        TRY(read_page(points, error));
    }
    size_t offset = DATA_HEADER_BYTES + slot * point_bytes(points);
    if (offset + point_bytes(points) > points->page_length) {
        return FAIL(error, SQLSTATE_DATA_EXCEPTION,
                    "\"%s\" is too short: it ends after %" PRIu64 " of %" PRIu64 " points",
                    points->path, points->taken, points->count);
    }
    for (int axis = 0; axis < points->dimensions; axis++) {
        int32_t coordinate = (int32_t)load_u32(points->page + offset + axis * sizeof coordinate);
        box[axis] = (Interval){coordinate, coordinate};
    }
    *row = points->taken++;
    return STATUS_OK;
}
