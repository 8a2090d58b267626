/*
 * What the Check tests of the ordered indexes share: an index over rows that are kept in an array.
 */
#ifndef TESTS_UNIT_ORDERED_FIXTURE_H
#define TESTS_UNIT_ORDERED_FIXTURE_H

#include "access/index.h"
#include "tests/support/scratch.h"
#include "tests/support/unit.h"

enum {
    FIXTURE_FRAMES = 16,
    FIXTURE_COLUMNS = 3,
    FIXTURE_ROWS = 3000,
    FINDINGS_SIZE = 4096,
};

typedef struct Variant {
    const IndexMethod *method;
    IndexOptions options;
} Variant;

/* Each method, with full and with tiny nodes, built in each way. */
extern const Variant variants[5];

typedef struct Fixture {
    Index index;
    int row_count;
    int next_row;
    Value rows[FIXTURE_ROWS][FIXTURE_COLUMNS];
} Fixture;

static inline RowId fixture_row_id(int row)
{
    return (RowId)row + 0x10000;
}

static inline Value text_value(const char *string)
{
    return (Value){.text = {string, strlen(string)}};
}

/* No rows and no tree yet, in a new database. There is one fixture at a time. */
Fixture *fixture_open(Variant variant, const KeyColumn *columns, int column_count);

/* An index on one integer column that holds 0 to count - 1. */
Fixture *fixture_of_integers(Variant variant, int count);

Status fixture_build(Fixture *fixture, Error *error);
void fixture_close(Fixture *fixture);

/* Fills `found` with the numbers of the rows that a scan returns, up to FIXTURE_ROWS of them. */
Status fixture_scan(const Fixture *fixture, IndexQuery query, int *found, int *count, Error *error);

/* What check finds, a line each, as "page 3: problem". The text lasts until the next call. */
const char *fixture_findings(const Fixture *fixture, Census *census);

/* Expects no finding, and this many entries. */
Census fixture_expect_sound(const Fixture *fixture, int entries);

#endif
