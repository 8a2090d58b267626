/*
 * Writing and reading runs.
 */
#include "access/run.h"

#include <stdlib.h>

#include "common/memory.h"

enum {
    RUN_HEADER_BYTES = 8,
    BATCH_FIRST_BYTES = 4096,
    /* Memory that is never touched costs nothing, while moving a batch does. */
    BATCH_GROWTH = 8,
    LARGE_BATCH_BYTES = 2 * 1024 * 1024,
};

Status record_batch_grow(RecordBatch *batch, size_t needed, size_t budget, Error *error)
{
    if (needed > budget && needed > RECORD_MAX_BYTES) {
        return FAIL(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED,
                    "row is too big to sort or set aside: the limit is %d bytes", RECORD_MAX_BYTES);
    }
    size_t capacity = batch->capacity == 0 ? BATCH_FIRST_BYTES : batch->capacity * BATCH_GROWTH;
    /* The last step is a long one: the block that it leaves behind counts as memory too. */
    capacity = capacity > budget / BATCH_GROWTH ? budget : capacity;
    capacity = capacity < needed ? needed : capacity;
    uint8_t *bytes =
        capacity < LARGE_BATCH_BYTES ? malloc(capacity) : memory_allocate_large(capacity);
    if (bytes == NULL) {
        return error_out_of_memory(error);
    }
    if (batch->used > 0) {
        memcpy(bytes, batch->bytes, batch->used);
    }
    free(batch->bytes);
    batch->bytes = bytes;
    batch->capacity = capacity;
    return STATUS_OK;
}

void record_batch_reset(RecordBatch *batch)
{
    batch->used = 0;
    if (batch->capacity > WORK_MEM_MIN) {
        record_batch_free(batch);
    }
}

void record_batch_free(RecordBatch *batch)
{
    free(batch->bytes);
    *batch = (RecordBatch){0};
}

Status run_begin(RunFile *runs, const Io *io, Error *error)
{
    if (!file_is_open(&runs->file)) {
        TRY(file_open_temporary(&runs->file, io, error));
    }
    runs->run_start = runs->size;
    runs->size += RUN_HEADER_BYTES;
    return STATUS_OK;
}

Status run_flush(RunFile *runs, RecordBatch *batch, Error *error)
{
    if (batch->used > 0) {
        TRY(file_write(&runs->file, batch->bytes, batch->used, runs->size, error));
    }
    runs->size += batch->used;
    batch->used = 0;
    return STATUS_OK;
}

Status run_append(RunFile *runs, RecordBatch *batch, size_t budget, Record record, Error *error)
{
    size_t size = record_size(record);
    if (batch->used + size > budget) {
        TRY(run_flush(runs, batch, error));
    }
    TRY(record_batch_reserve(batch, batch->used + size, budget, error));
    record_write(batch->bytes + batch->used, record);
    batch->used += size;
    return STATUS_OK;
}

Status run_end(RunFile *runs, RecordBatch *batch, Error *error)
{
    TRY(run_flush(runs, batch, error));
    uint8_t header[RUN_HEADER_BYTES];
    store_u64(header, runs->size - runs->run_start - RUN_HEADER_BYTES);
    runs->run_count++;
    return file_write(&runs->file, header, sizeof header, runs->run_start, error);
}

void run_file_close(RunFile *runs)
{
    file_close(&runs->file);
    *runs = (RunFile){0};
}

static Status fail_damaged(Error *error)
{
    return FAIL(error, SQLSTATE_DATA_CORRUPTED, "a temporary file does not hold what was written");
}

Status run_open(RunReader *reader, RunFile *runs, uint64_t offset, size_t buffer_size, Error *error)
{
    uint8_t header[RUN_HEADER_BYTES];
    TRY(file_read(&runs->file, header, sizeof header, offset, error));
    reader->runs = runs;
    reader->offset = offset + RUN_HEADER_BYTES;
    if (load_u64(header) > runs->size - reader->offset) {
        return fail_damaged(error);
    }
    reader->end = reader->offset + load_u64(header);
    reader->buffer.used = 0;
    reader->consumed = 0;
    return record_batch_reserve(&reader->buffer, buffer_size, buffer_size, error);
}

/* Moves the unfinished record to the front of the buffer, and reads more behind it. */
static Status refill(RunReader *reader, Error *error)
{
    RecordBatch *buffer = &reader->buffer;
    buffer->used -= reader->consumed;
    memmove(buffer->bytes, buffer->bytes + reader->consumed, buffer->used);
    reader->consumed = 0;

    uint64_t unread = reader->end - reader->offset;
    if (unread == 0) {
        return buffer->used == 0 ? STATUS_DONE : fail_damaged(error);
    }
    TRY(record_batch_reserve(buffer, buffer->used + 1, 2 * buffer->capacity, error));
    size_t room = buffer->capacity - buffer->used;
    size_t length = unread < room ? (size_t)unread : room;
    TRY(file_read(&reader->runs->file, buffer->bytes + buffer->used, length, reader->offset,
                  error));
    buffer->used += length;
    reader->offset += length;
    return STATUS_OK;
}

Status run_next(RunReader *reader, Record *record, Error *error)
{
    for (;;) {
        const uint8_t *bytes = reader->buffer.bytes;
        const uint8_t *end =
            record_read(bytes + reader->consumed, bytes + reader->buffer.used, record);
        if (end != NULL) {
            reader->consumed = end - bytes;
            return STATUS_OK;
        }
        TRY(refill(reader, error));
    }
}
