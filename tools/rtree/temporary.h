/*
 * A database that lasts only as long as the process. Its files have no names, so they are gone
 * however the process ends, and nothing is synced.
 */
#ifndef TOOLS_RTREE_TEMPORARY_H
#define TOOLS_RTREE_TEMPORARY_H

#include "buffer/buffer.h"

/* Fills `io`, which must outlive the pool. */
Status temporary_pool_open(Io *io, uint32_t frames, BufferPool **pool, Error *error);

#endif
