/*
 * Taking a row's values out of their places, and turning them into bytes and back.
 */
#include "executor/nodes/carrier.h"

Status carrier_create(Execution *execution, ExpressionList carried, Carrier *carrier, Error *error)
{
    Arena *arena = execution->runtime.arena;
    TRY_ALLOCATE(carrier->places, arena, carried.count, error);
    ExpressionList evaluated = {0};
    for (int i = 0; i < carried.count; i++) {
        Expression *item = carried.items[i];
        if (item->kind == EXPRESSION_COLUMN) {
            carrier->places[i] = &item->source->row[item->column];
        } else if (item->kind == EXPRESSION_COMPUTED) {
            carrier->places[i] = item->computed;
            item = item->original;
        }
        TRY(expression_list_add(arena, &evaluated, item, error));
    }
    return projection_compile(&execution->runtime, evaluated, &carrier->row, error);
}

void carrier_free(Carrier *carrier)
{
    builder_free(&carrier->tuple);
}

Status carrier_pack(Carrier *carrier, const Value *values, Bytes *tuple, Error *error)
{
    builder_clear(&carrier->tuple);
    TRY(tuple_encode(carrier->row.schema, values, &carrier->tuple, error));
    *tuple = builder_bytes(&carrier->tuple);
    return STATUS_OK;
}

Status temporary_tuple_decode(Schema schema, Bytes tuple, Value *values, Error *error)
{
    if (UNLIKELY(!tuple_decode(schema, tuple, schema.count, values))) {
        return FAIL(error, SQLSTATE_DATA_CORRUPTED, "a temporary file is damaged");
    }
    return STATUS_OK;
}

Status carrier_unpack(Carrier *carrier, Bytes tuple, Error *error)
{
    return temporary_tuple_decode(carrier->row.schema, tuple, carrier->row.values, error);
}
