/*
 * What a job that may outgrow memory is given: a budget, somewhere to spill, and a way to be
 * stopped.
 */
#ifndef ACCESS_WORKSPACE_H
#define ACCESS_WORKSPACE_H

#include "buffer/buffer.h"

enum {
    WORK_MEM_MIN = 64 * 1024,
    WORK_MEM_DEFAULT = 32 * 1024 * 1024,
};

typedef struct Workspace {
    size_t work_mem; /* in bytes */
    const Io *io;
    Interrupt *interrupt;
} Workspace;

static inline Workspace workspace_make(BufferPool *pool, size_t work_mem)
{
    return (Workspace){.work_mem = work_mem, .io = pool->io, .interrupt = &pool->interrupt};
}

#endif
