/*
 * Stopping long work from outside. A signal handler or another thread raises the flag; every loop
 * that can run for long checks it, and unwinds through the ordinary error path.
 */
#ifndef COMMON_INTERRUPT_H
#define COMMON_INTERRUPT_H

#include <stdatomic.h>
#include <stdbool.h>

#include "common/error.h"

typedef struct Interrupt {
    atomic_bool requested;
} Interrupt;

/* Safe to call from a signal handler. */
static inline void interrupt_set(Interrupt *interrupt, bool requested)
{
    atomic_store_explicit(&interrupt->requested, requested, memory_order_relaxed);
}

static inline Status interrupt_check(Interrupt *interrupt, Error *error)
{
    if (UNLIKELY(atomic_load_explicit(&interrupt->requested, memory_order_relaxed))) {
        return FAIL(error, SQLSTATE_QUERY_CANCELED, "canceling statement due to user request");
    }
    return STATUS_OK;
}

#endif
