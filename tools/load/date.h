/*
 * Dates as people write them: 2026/3/4, 04.03.2026, 3/4/2026, 4 Mar 2026, March 4, 2026; each
 * perhaps with a time. Reading one gives its ISO spelling, which sorts in the order of time.
 */
#ifndef TOOLS_LOAD_DATE_H
#define TOOLS_LOAD_DATE_H

#include "access/value.h"

enum {
    DATE_MAX_BYTES = 64
};

/* It matters only where day and month are both numbers, and the year comes last. */
typedef enum DateOrder {
    DATE_DAY_FIRST,
    DATE_MONTH_FIRST,
} DateOrder;

typedef struct Date {
    bool has_short_year; /* two digits: the century is unknown, so `text` is of no use */
    bool has_dots;       /* 04.03.2026 */
    size_t length;
    char text[DATE_MAX_BYTES];
} Date;

/* False unless the whole cell is a day of the calendar. An ISO date is kept exactly as it is. */
bool date_read(Text cell, DateOrder order, Date *date);

#endif
