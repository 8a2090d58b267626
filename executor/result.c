/*
 * A statement's result, streaming from a plan or kept in a spool.
 */
#include "executor/result.h"

#include "executor/nodes/carrier.h"

static Status allocate_columns(Result *result, Arena *arena, int count, Error *error)
{
    TRY_ALLOCATE(result->types, arena, count, error);
    TRY_ALLOCATE(result->names, arena, count, error);
    TRY_ALLOCATE(result->texts, arena, count, error);
    TRY_ALLOCATE(result->values, arena, count, error);
    result->column_count = count;
    return STATUS_OK;
}

Status result_describe_query(Result *result, Arena *arena, const Query *query, Error *error)
{
    TRY(allocate_columns(result, arena, query->output_count, error));
    for (int i = 0; i < query->output_count; i++) {
        /* The name may be the catalog's, and a result can outlive its table. */
        const Target *target = &query->targets[i];
        result->names[i] = arena_copy(arena, target->name, strlen(target->name));
        if (result->names[i] == NULL) {
            return error_out_of_memory(error);
        }
        result->types[i] = target->expression->type;
    }
    return STATUS_OK;
}

Status result_describe_text(Result *result, Arena *arena, const char *const *names, int count,
                            Error *error)
{
    TRY(allocate_columns(result, arena, count, error));
    for (int i = 0; i < count; i++) {
        result->names[i] = names[i];
        result->types[i] = TYPE_TEXT;
    }
    return STATUS_OK;
}

Status result_stream(Result *result, Plan *plan, Error *error)
{
    result->plan = plan;
    return plan_start(plan, error);
}

static Schema schema_of(const Result *result)
{
    return (Schema){result->column_count, result->types};
}

Status result_open_spool(Result *result, Workspace workspace, Error *error)
{
    return spool_create(workspace, &result->spool, error);
}

Status result_add(Result *result, const Value *row, Error *error)
{
    builder_clear(&result->record);
    TRY(tuple_encode(schema_of(result), row, &result->record, error));
    return spool_add(result->spool, builder_bytes(&result->record), error);
}

Status result_rewind(Result *result, Error *error)
{
    return spool_rewind(result->spool, error);
}

static Status read_spool(Result *result, Error *error)
{
    Bytes record;
    TRY(spool_next(result->spool, &record, error));
    TRY(temporary_tuple_decode(schema_of(result), record, result->values, error));
    result->row = result->values;
    return STATUS_OK;
}

Status result_next(Result *result, Error *error)
{
    if (result->plan != NULL) {
        return plan_next(result->plan, &result->row, error);
    }
    Status status = result->spool == NULL ? STATUS_DONE : read_spool(result, error);
    if (status == STATUS_DONE && result->has_failure) {
        *error = result->failure;
        return STATUS_ERROR;
    }
    return status;
}

/* The current row moves to the spool too. If the plan fails, its earlier rows are kept. */
static Status spool_remaining_rows(Result *result, Workspace workspace, Error *error)
{
    TRY(result_open_spool(result, workspace, error));
    Status status = STATUS_OK;
    for (const Value *row = result->row; status == STATUS_OK;) {
        TRY(interrupt_check(workspace.interrupt, error));
        TRY(result_add(result, row, error));
        status = plan_next(result->plan, &row, error);
    }
    result->has_failure = status == STATUS_ERROR;
    TRY(result_rewind(result, error));
    return read_spool(result, error);
}

void result_detach(Result *result, Workspace workspace)
{
    if (result->plan == NULL) {
        return;
    }
    if (spool_remaining_rows(result, workspace, &result->failure) != STATUS_OK) {
        result_close(result);
        result->has_failure = true;
        return;
    }
    plan_stop(result->plan);
    result->plan = NULL;
}

void result_close(Result *result)
{
    if (result->plan != NULL) {
        plan_stop(result->plan);
        result->plan = NULL;
    }
    if (result->spool != NULL) {
        spool_destroy(result->spool);
        result->spool = NULL;
        builder_free(&result->record);
    }
    result->row = NULL;
    result->has_failure = false;
}

void result_free(Result *result)
{
    result_close(result);
    for (int i = 0; i < result->column_count; i++) {
        builder_free(&result->texts[i]);
    }
    result->column_count = 0;
}
