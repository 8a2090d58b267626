/*
 * Distinct values. A record's key is the tag and the value's key encoding, so repeats come out of
 * the sorter side by side. Its payload is the value's type, in a byte, and the value as a tuple.
 */
#include "executor/nodes/distinct_values.h"

#include "executor/nodes/carrier.h"

Status distinct_values_add(DistinctValues *values, Workspace workspace, Bytes tag, KeyColumn column,
                           const Value *value, Error *error)
{
    if (values->sorter == NULL) {
        TRY(sorter_create(workspace, &values->sorter, error));
    }
    builder_clear(&values->key);
    builder_append(&values->key, tag.data, tag.length);
    key_encode(&column, 1, value, &values->key);
    TRY(builder_status(&values->key, error));

    builder_clear(&values->tuple);
    builder_append_char(&values->tuple, (char)column.type);
    TRY(tuple_encode((Schema){1, &column.type}, value, &values->tuple, error));
    return sorter_add(values->sorter, builder_bytes(&values->key), builder_bytes(&values->tuple),
                      error);
}

Status distinct_values_finish(DistinctValues *values, Error *error)
{
    builder_clear(&values->key);
    return values->sorter == NULL ? STATUS_OK : sorter_finish(values->sorter, error);
}

Status distinct_values_next(DistinctValues *values, void *tag, size_t tag_length, Value *value,
                            Error *error)
{
    if (values->sorter == NULL) {
        return STATUS_DONE;
    }
    Bytes key;
    Bytes payload;
    do {
        TRY(sorter_next(values->sorter, &key, &payload, error));
    } while (bytes_compare(key, builder_bytes(&values->key)) == 0);

    builder_clear(&values->key);
    builder_append(&values->key, key.data, key.length);
    TRY(builder_status(&values->key, error));
    if (tag != NULL) {
        memcpy(tag, key.data, tag_length);
    }
    TypeId type = payload.data[0];
    Bytes tuple = {payload.data + 1, payload.length - 1};
    return temporary_tuple_decode((Schema){1, &type}, tuple, value, error);
}

void distinct_values_reset(DistinctValues *values)
{
    if (values->sorter != NULL) {
        sorter_reset(values->sorter);
    }
}

void distinct_values_free(DistinctValues *values)
{
    sorter_destroy(values->sorter);
    builder_free(&values->key);
    builder_free(&values->tuple);
}
