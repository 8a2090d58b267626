/*
 * Runs: sequences of records in a temporary file, written once and read from front to back. The
 * sorter and the spool keep in them what does not fit in memory.
 *
 *     file:     | run | run | ...
 *     run:      | size of the records (8) | record | record | ...
 *     record:   | length | key | length | payload |                   see length.h
 *
 * Each run says where the next one starts, so any number of runs costs no memory. Records look the
 * same in memory as in the file.
 */
#ifndef ACCESS_RUN_H
#define ACCESS_RUN_H

#include "access/length.h"
#include "access/workspace.h"
#include "storage/file.h"

enum {
    RECORD_MAX_BYTES = 1 << 30
};

typedef struct Record {
    Bytes key;
    Bytes payload;
} Record;

static inline size_t record_size(Record record)
{
    return length_size(record.key.length) + record.key.length + length_size(record.payload.length) +
           record.payload.length;
}

static inline void record_write(uint8_t *target, Record record)
{
    length_write_bytes(length_write_bytes(target, record.key), record.payload);
}

/* Returns the record's end, or NULL if that would be past `end`. */
static inline const uint8_t *record_read(const uint8_t *source, const uint8_t *end, Record *record)
{
    source = length_read_bytes(source, end, &record->key);
    return source == NULL ? NULL : length_read_bytes(source, end, &record->payload);
}

/* Records gathered in memory, one after another. A zeroed RecordBatch is empty. */
typedef struct RecordBatch {
    uint8_t *bytes;
    size_t used;
    size_t capacity;
} RecordBatch;

/* Makes the capacity at least `needed`. It takes extra for later, but not past `budget`. */
Status record_batch_grow(RecordBatch *batch, size_t needed, size_t budget, Error *error);
/* Empties the batch, and keeps its memory if that is little. */
void record_batch_reset(RecordBatch *batch);
void record_batch_free(RecordBatch *batch);

static inline Status record_batch_reserve(RecordBatch *batch, size_t needed, size_t budget,
                                          Error *error)
{
    return UNLIKELY(needed > batch->capacity) ? record_batch_grow(batch, needed, budget, error)
                                              : STATUS_OK;
}

/* A zeroed RunFile is closed. */
typedef struct RunFile {
    File file;
    uint64_t size;
    uint64_t run_start; /* of the run being written */
    uint64_t run_count; /* of finished runs */
} RunFile;

/* Opens the file too, if this is its first run. */
Status run_begin(RunFile *runs, const Io *io, Error *error);

/* Appends the batch's records to the run, and empties the batch. */
Status run_flush(RunFile *runs, RecordBatch *batch, Error *error);

/* Appends a record by way of the batch, which grows past `budget` only to hold a single record. */
Status run_append(RunFile *runs, RecordBatch *batch, size_t budget, Record record, Error *error);

/* Flushes the batch and completes the run. */
Status run_end(RunFile *runs, RecordBatch *batch, Error *error);

void run_file_close(RunFile *runs);

/* A zeroed RunReader is ready for run_open, and keeps its buffer from one run to the next. */
typedef struct RunReader {
    RunFile *runs;
    uint64_t offset; /* of the first byte that is not yet in the buffer */
    uint64_t end;    /* of the run, and so the start of the next */
    RecordBatch buffer;
    size_t consumed; /* bytes of the buffer that have been handed out */
} RunReader;

/* Starts on the run at `offset`. The buffer grows past `buffer_size` only for a larger record. */
Status run_open(RunReader *reader, RunFile *runs, uint64_t offset, size_t buffer_size,
                Error *error);

/* The record is valid until the next call. STATUS_DONE at the end of the run. */
Status run_next(RunReader *reader, Record *record, Error *error);

#endif
