/*
 * How a page explains itself to the tools, so that only its owner needs to know its layout.
 *
 * Describing works on a copy of a page and trusts none of it: the pages most worth looking at are
 * the broken ones.
 */
#ifndef ACCESS_DESCRIBE_H
#define ACCESS_DESCRIBE_H

#include "access/value.h"
#include "common/arena.h"

typedef enum PageRegion {
    REGION_HEADER,
    REGION_SLOTS,
    REGION_FREE,
    REGION_CELLS,
    REGION_CHECKSUM,
} PageRegion;

/* Receives a page's fields one by one. They may come in any order, and lie within the page. */
typedef struct FieldSink {
    void (*field)(void *context, PageRegion region, size_t offset, size_t length, const char *name,
                  const char *value);
    void *context;
} FieldSink;

/* Formats the value, cut to a line's worth, and passes the field on. */
void describe_field(const FieldSink *sink, PageRegion region, size_t offset, size_t length,
                    const char *name, const char *format, ...) PRINTF_LIKE(6, 7);

/* A key as people see it. */
typedef struct KeyView {
    const char *text; /* without the row id */
    int dimensions;   /* 0 unless the key is a point or a box */
    double *low;      /* `dimensions` coordinates each; equal for a point */
    double *high;
} KeyView;

/* A node of any tree. An ordered tree has one child more than keys, an R-tree one for each key. */
typedef struct NodeView {
    bool is_leaf;
    int key_count;
    KeyView *keys;
    int child_count;
    PageNumber *children;
    PageNumber right_sibling; /* of a linked leaf, or NO_PAGE */
    size_t used_bytes;
} NodeView;

#endif
