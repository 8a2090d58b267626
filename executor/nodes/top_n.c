/*
 * The bounded heap behind a top-N sort.
 */
#include "executor/nodes/top_n.h"

#include <stdlib.h>

#include "common/memory.h"

enum {
    KEPT_BYTES = 64 * 1024,
    RECORD_GRAIN = 64,
};

static bool is_less(const TopN *top, size_t left, size_t right)
{
    return bytes_compare(top_record_key(&top->records[left]),
                         top_record_key(&top->records[right])) < 0;
}

static void exchange(TopN *top, size_t left, size_t right)
{
    TopRecord saved = top->records[left];
    top->records[left] = top->records[right];
    top->records[right] = saved;
}

/* Restores the heap after the record at `position` was added at its end. */
static void sift_up(TopN *top, size_t position)
{
    for (; position > 0 && is_less(top, (position - 1) / 2, position);
         position = (position - 1) / 2) {
        exchange(top, position, (position - 1) / 2);
    }
}

/* Restores the heap after its top record was replaced. */
static void sift_down(TopN *top)
{
    for (size_t position = 0, child = 1; child < top->count; child = 2 * position + 1) {
        child += child + 1 < top->count && is_less(top, child, child + 1);
        if (!is_less(top, position, child)) {
            return;
        }
        exchange(top, position, child);
        position = child;
    }
}

/* Lengthens the heap by one record, whose contents are yet to be stored. */
static Status append_record(TopN *top, Error *error)
{
    if (top->count == top->made) {
        TopRecord *records =
            memory_reserve(top->records, &top->capacity, top->made + 1, sizeof *records);
        if (records == NULL) {
            return error_out_of_memory(error);
        }
        top->records = records;
        top->records[top->made++] = (TopRecord){0};
    }
    top->bytes += sizeof(TopRecord) + top->records[top->count++].bytes.capacity;
    return STATUS_OK;
}

static Status store_record(TopN *top, size_t position, Bytes key, Bytes payload, Error *error)
{
    TopRecord *record = &top->records[position];
    top->bytes -= record->bytes.capacity;
    builder_clear(&record->bytes);
    /* With room to spare, since records trade places and rows differ a little in length. */
    size_t length = key.length + payload.length;
    char *bytes = builder_extend(&record->bytes, length | (RECORD_GRAIN - 1));
    if (bytes == NULL) {
        return error_out_of_memory(error);
    }
    memcpy(bytes, key.data, key.length);
    memcpy(bytes + key.length, payload.data, payload.length);
    record->bytes.length = length;
    record->key_length = key.length;
    top->bytes += record->bytes.capacity;
    return STATUS_OK;
}

/*
 * Below the bound, the record is appended and sifted up. At the bound it is stored over the
 * greatest, which is records[0], and sifted down.
 */
Status top_n_add(TopN *top, Bytes key, Bytes payload, Error *error)
{
    if (top->count < top->bound) {
        TRY(append_record(top, error));
        TRY(store_record(top, top->count - 1, key, payload, error));
        sift_up(top, top->count - 1);
    } else {
        TRY(store_record(top, 0, key, payload, error));
        sift_down(top);
    }
    return STATUS_OK;
}

void top_n_clear(TopN *top)
{
    if (top->bytes > KEPT_BYTES) {
        top_n_free(top);
    }
    top->count = 0;
    top->bytes = 0;
}

void top_n_free(TopN *top)
{
    for (size_t i = 0; i < top->made; i++) {
        builder_free(&top->records[i].bytes);
    }
    free(top->records);
    *top = (TopN){.bound = top->bound};
}
