/*
 * The first pass over the file: what each column's cells could be. It only gathers evidence, in
 * constant memory; infer.h draws the conclusions.
 *
 * Numbers and dates each have two readings (a DecimalMark, a DateOrder), and both are followed
 * until a cell rules one out.
 */
#ifndef TOOLS_LOAD_SURVEY_H
#define TOOLS_LOAD_SURVEY_H

#include "tools/load/number.h"
#include "tools/load/rows.h"

enum {
    READINGS = 2
};

/* How well a column's cells fit one kind of value. Each Example is the first of its sort. */
typedef struct Fit {
    uint64_t matches; /* cells that are of the kind in some reading */
    uint64_t strays;  /* cells that are not */
    Example stray;
    Example misfit[READINGS]; /* a cell that this reading cannot take */
    Example ambiguous;        /* a cell that the two readings take differently */
} Fit;

typedef struct NumberEvidence {
    Traits traits;
    Example first[TRAIT_COUNT];
} NumberEvidence;

typedef struct Evidence {
    uint64_t values; /* cells that are not NULL */
    Fit booleans;
    Fit numbers;
    NumberEvidence as_number[READINGS];
    Fit dates;
    Example short_year;
    Example respelled_date; /* one that is not ISO already */
    bool has_undotted_ambiguous_date;
} Evidence;

/* Reads all the rows, and fills one zeroed Evidence for each of their columns. */
Status survey_rows(Rows *rows, const Flags *flags, Evidence *evidence, Error *error);

static inline bool fit_allows(const Fit *fit, int reading)
{
    return !example_exists(&fit->misfit[reading]);
}

#endif
