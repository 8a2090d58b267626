/*
 * Spilled rows: records for the sorter, with the hash value as key and the tuple as payload.
 */
#include "executor/nodes/spill.h"

Status spill_add(Spill *spill, Workspace workspace, const Value *values, uint64_t hash,
                 Error *error)
{
    if (spill->sorter == NULL) {
        TRY(sorter_create(workspace, &spill->sorter, error));
    }
    uint8_t key[sizeof hash];
    store_big_u64(key, hash);
    Bytes tuple;
    TRY(carrier_pack(spill->carrier, values, &tuple, error));
    return sorter_add(spill->sorter, (Bytes){key, sizeof key}, tuple, error);
}

Status spill_finish(Spill *spill, Error *error)
{
    return spill->sorter == NULL ? STATUS_OK : sorter_finish(spill->sorter, error);
}

Status spill_peek(Spill *spill, Error *error)
{
    if (spill->sorter == NULL || spill->has_ended) {
        return STATUS_DONE;
    }
    if (spill->has_peeked) {
        return STATUS_OK;
    }
    Bytes key;
    Bytes tuple;
    Status status = sorter_next(spill->sorter, &key, &tuple, error);
    spill->has_ended = status == STATUS_DONE;
    TRY(status);
    spill->has_peeked = true;
    spill->hash = load_big_u64(key.data);
    return carrier_unpack(spill->carrier, tuple, error);
}

void spill_reset(Spill *spill)
{
    sorter_destroy(spill->sorter);
    *spill = (Spill){.carrier = spill->carrier};
}
