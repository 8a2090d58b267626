/*
 * A line on standard error for work that takes over a second, shown only on a terminal.
 *
 * A timer redraws the line, so the work itself need not report anything.
 */
#ifndef TOOLS_COMMON_PROGRESS_H
#define TOOLS_COMMON_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

/* Begins a piece of work, such as "building index t_a_idx". The label is copied. */
void progress_start(const char *label);

/* Adds a figure to the line: progress_count(120000, "rows"). The unit is not copied. */
void progress_count(uint64_t count, const char *unit);

bool progress_is_running(void);

/* Wipes the line. Call it before printing anything; calling it twice is harmless. */
void progress_stop(void);

#endif
