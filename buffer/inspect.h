/*
 * Looking at the pool, the file and the log without disturbing them: nothing here pins a page,
 * changes the LRU order or moves a counter. It serves the checker and the drawing tools.
 */
#ifndef BUFFER_INSPECT_H
#define BUFFER_INSPECT_H

#include "buffer/buffer.h"
#include "storage/header.h"
#include "storage/wal_record.h"

/*
 * Copies the current version of any page, the header too. If the checksum is wrong it fails with
 * XX001, but `copy` still holds what was read.
 */
Status buffer_peek(BufferPool *pool, PageNumber page, uint8_t copy[PAGE_BYTES], Error *error);

/* Calls `visit` for each frame that holds a page: the next victim first, the pinned ones last. */
void buffer_each_frame(const BufferPool *pool, void (*visit)(void *context, const Frame *frame),
                       void *context);

/* The page count and the free list, as they are in this transaction. */
FileHeader buffer_file_header(const BufferPool *pool);

/* Whether writing to this path would overwrite the database or its log. */
bool buffer_owns_file(const BufferPool *pool, const char *path);

/* Calls `visit` for each record of the log, in order. There may be none. */
Status buffer_each_log_record(BufferPool *pool, WalVisitor visit, void *context, Error *error);

#endif
