/*
 * The files that the inspector writes: drawings and replays.
 */
#ifndef TOOLS_INSPECT_OUTPUT_H
#define TOOLS_INSPECT_OUTPUT_H

#include <stdio.h>

#include "buffer/buffer.h"

/* Creates or empties the file, unless it is a database or this pool's log. */
Status output_create(const BufferPool *pool, const char *path, FILE **created, Error *error);

/* Closes the file, and fails if anything written to it was lost. */
Status output_close(FILE *file, const char *path, Error *error);

#endif
