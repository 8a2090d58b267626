/*
 * The point file of BULKLOAD: pages of 4096 bytes, of little-endian 32-bit integers.
 *
 *     first page   | first free page | number of data pages | unused |
 *     data page    | page header | point | point | ... | unused |
 *
 * A point is an integer for each dimension. Each data page but the last holds as many whole points
 * as fit. The file does not say how many points or dimensions it has.
 */
#ifndef TOOLS_RTREE_POINT_FILE_H
#define TOOLS_RTREE_POINT_FILE_H

#include <stdio.h>

#include "access/rtree/rtree.h"

enum {
    POINT_PAGE_BYTES = 4096
};

typedef struct PointFile {
    FILE *file;
    const char *path;
    int dimensions;
    uint64_t count; /* of the points to read */
    uint64_t taken;
    size_t page_length;
    uint8_t page[POINT_PAGE_BYTES];
} PointFile;

/* Call point_file_close afterwards, even if this fails. */
Status point_file_open(PointFile *points, const char *path, int dimensions, uint64_t count,
                       Error *error);
void point_file_close(PointFile *points);

/* The `next` of an RtreeSource over a PointFile. A point's row is its place in the file. */
Status point_file_next(void *context, Interval *box, uint64_t *row, Error *error);

#endif
