/*
 * What SET changes. The planner reads the settings, so a plan made under others must be made again.
 */
#ifndef EXECUTOR_SETTINGS_H
#define EXECUTOR_SETTINGS_H

#include "access/workspace.h"

/* As in PostgreSQL, a method that is switched off is still used where there is no other. */
typedef struct Settings {
    size_t work_mem; /* in bytes, for each sort, hash table or spool */
    bool enable_seqscan;
    bool enable_indexscan;
    bool enable_nestloop;
    bool enable_hashjoin;
    bool enable_sort;
} Settings;

static inline Settings settings_default(void)
{
    return (Settings){.work_mem = WORK_MEM_DEFAULT,
                      .enable_seqscan = true,
                      .enable_indexscan = true,
                      .enable_nestloop = true,
                      .enable_hashjoin = true,
                      .enable_sort = true};
}

#endif
