/*
 * A spool is one batch of records until that outgrows work_mem, and one run from then on.
 */
#include "access/spool.h"

#include <stdlib.h>

#include "access/run.h"

struct Spool {
    Workspace workspace;
    RunFile file;
    RunReader reader; /* its buffer is the batch, for writing as well as for reading */
};

Status spool_create(Workspace workspace, Spool **created, Error *error)
{
    *created = calloc(1, sizeof **created);
    if (*created == NULL) {
        return error_out_of_memory(error);
    }
    (*created)->workspace = workspace;
    return STATUS_OK;
}

static bool has_spilled(const Spool *spool)
{
    return file_is_open(&spool->file.file);
}

Status spool_add(Spool *spool, Bytes record, Error *error)
{
    TRY(interrupt_check(spool->workspace.interrupt, error));
    RecordBatch *batch = &spool->reader.buffer;
    size_t budget = spool->workspace.work_mem;
    Record keyless = {.payload = record};
    if (!has_spilled(spool) && batch->used + record_size(keyless) > budget) {
        TRY(run_begin(&spool->file, spool->workspace.io, error));
    }
    return run_append(&spool->file, batch, budget, keyless, error);
}

Status spool_rewind(Spool *spool, Error *error)
{
    if (!has_spilled(spool)) {
        spool->reader.consumed = 0;
        return STATUS_OK;
    }
    if (spool->file.run_count == 0) {
        TRY(run_end(&spool->file, &spool->reader.buffer, error));
        record_batch_free(&spool->reader.buffer);
    }
    return run_open(&spool->reader, &spool->file, 0, WORK_MEM_MIN, error);
}

Status spool_next(Spool *spool, Bytes *record, Error *error)
{
    TRY(interrupt_check(spool->workspace.interrupt, error));
    if (!has_spilled(spool) && spool->reader.consumed == spool->reader.buffer.used) {
        return STATUS_DONE;
    }
    Record keyless;
    TRY(run_next(&spool->reader, &keyless, error));
    *record = keyless.payload;
    return STATUS_OK;
}

void spool_reset(Spool *spool)
{
    run_file_close(&spool->file);
    record_batch_reset(&spool->reader.buffer);
    spool->reader.consumed = 0;
}

void spool_destroy(Spool *spool)
{
    if (spool != NULL) {
        run_file_close(&spool->file);
        record_batch_free(&spool->reader.buffer);
        free(spool);
    }
}
