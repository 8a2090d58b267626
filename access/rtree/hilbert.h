/*
 * A Hilbert curve through all of space. Points that are close along it are close in space, so any
 * run of entries in its order makes a compact node, at every level of a packed tree.
 */
#ifndef ACCESS_RTREE_HILBERT_H
#define ACCESS_RTREE_HILBERT_H

#include "access/rtree/rtree.h"

enum {
    HILBERT_BYTES_PER_AXIS = sizeof(uint32_t)
};

/* The curve's grid is even within `reach` of `middle`, and ever coarser beyond. */
typedef struct HilbertAxis {
    double middle;
    double reach;
} HilbertAxis;

/* Fits an axis to most of a sample of coordinates, whatever its outliers. Reorders the sample. */
HilbertAxis hilbert_fit_axis(double *sample, size_t count);

/* Writes how far along the curve the point is, as a big-endian number. */
void hilbert_position(const HilbertAxis *axes, const double *point, int dimensions,
                      uint8_t *position);

#endif
