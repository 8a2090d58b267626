/*
 * Pinning a page that some pointer says is part of a heap. Pointers come from disk, so every pin
 * checks the page's kind and owner, and the first pin after a read checks its slots.
 */
#ifndef ACCESS_HEAP_PIN_H
#define ACCESS_HEAP_PIN_H

#include "access/heap/layout.h"

/* Fails with XX001 unless these bytes are a sound page of this kind and of this heap. */
Status heap_verify_page(const Heap *heap, const uint8_t *page, PageNumber number, HeapPageKind kind,
                        Error *error);

/* Like buffer_pin, for a page that passes heap_verify_page. A failure leaves no pin. */
static inline Status heap_pin(const Heap *heap, PageNumber number, HeapPageKind kind,
                              Frame **pinned, Error *error)
{
    Frame *frame;
    TRY(buffer_pin(heap->pool, number, &frame, error));
    bool is_known = frame->verified && page_kind(frame->data) == kind &&
                    load_u32(frame->data + HEAP_OWNER_OFFSET) == heap->first_page;
    if (UNLIKELY(!is_known)) {
        if (heap_verify_page(heap, frame->data, number, kind, error) != STATUS_OK) {
            buffer_unpin(heap->pool, frame);
            return STATUS_ERROR;
        }
        frame->verified = true;
    }
    *pinned = frame;
    return STATUS_OK;
}

static inline Status heap_pin_first(const Heap *heap, Frame **pinned, Error *error)
{
    return heap_pin(heap, heap->first_page, HEAP_KIND_FIRST, pinned, error);
}

#endif
