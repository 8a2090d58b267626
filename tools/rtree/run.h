/*
 * Running a query file against an R-tree of points, and writing the answers.
 */
#ifndef TOOLS_RTREE_RUN_H
#define TOOLS_RTREE_RUN_H

#include "access/rtree/rtree.h"

typedef struct RunOptions {
    const char *query_path;  /* "-" for standard input */
    const char *output_path; /* "-" for standard output */
    RtreeShape shape;
    uint32_t frames;
} RunOptions;

/* Stops at the first error, whose context names the line. The answers before it are kept. */
Status run_query_file(const RunOptions *options, Error *error);

#endif
