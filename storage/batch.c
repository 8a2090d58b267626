/*
 * Gathering adjacent writes.
 */
#include "storage/batch.h"

#include <string.h>

static bool is_waiting(const Batch *batch, uint64_t offset)
{
    return offset >= batch->offset && offset < batch->offset + batch->length;
}

Status batch_write(Batch *batch, const void *bytes, size_t length, uint64_t offset, Error *error)
{
    if (!is_waiting(batch, offset)) {
        bool follows = offset == batch->offset + batch->length;
        if (!follows || batch->length + length > BATCH_BYTES) {
            TRY(batch_flush(batch, error));
            batch->offset = offset;
        }
        batch->length += length;
    }
    memcpy(batch->bytes + (offset - batch->offset), bytes, length);
    return STATUS_OK;
}

Status batch_read(Batch *batch, void *bytes, size_t length, uint64_t offset, Error *error)
{
    if (is_waiting(batch, offset)) {
        memcpy(bytes, batch->bytes + (offset - batch->offset), length);
        return STATUS_OK;
    }
    return file_read(batch->file, bytes, length, offset, error);
}

Status batch_flush(Batch *batch, Error *error)
{
    if (batch->length > 0) {
        TRY(file_write(batch->file, batch->bytes, batch->length, batch->offset, error));
        batch->length = 0;
    }
    return STATUS_OK;
}
