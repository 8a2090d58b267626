/*
 * Building, scanning and checking the index of a Fixture.
 */
#include "tests/unit/ordered_fixture.h"

#include <stdio.h>

#include "access/btree/method.h"
#include "access/clrs/method.h"

const Variant variants[5] = {
    {&btree_method, {0}},
    {&btree_method, {.capacity = 3}},
    {&btree_method, {.capacity = 4, .build = INDEX_BUILD_INSERT}},
    {&clrs_method, {0}},
    {&clrs_method, {.degree = 2}},
};

Fixture *fixture_open(Variant variant, const KeyColumn *columns, int column_count)
{
    static Fixture fixture;
    fixture.index = (Index){.method = variant.method,
                            .pool = scratch_open(FIXTURE_FRAMES),
                            .name = "subject",
                            .options = variant.options,
                            .column_count = column_count};
    memcpy(fixture.index.columns, columns, (size_t)column_count * sizeof *columns);
    fixture.row_count = 0;
    return &fixture;
}

Fixture *fixture_of_integers(Variant variant, int count)
{
    Error error;
    Fixture *fixture = fixture_open(variant, &(KeyColumn){.type = TYPE_INTEGER}, 1);
    for (; fixture->row_count < count; fixture->row_count++) {
        fixture->rows[fixture->row_count][0] = (Value){.integer = fixture->row_count};
    }
    ASSERT_OK(fixture_build(fixture, &error));
    return fixture;
}

static Status next_row(void *context, const Value **key, RowId *row, Error *error)
{
    (void)error;
    Fixture *fixture = context;
    if (fixture->next_row == fixture->row_count) {
        return STATUS_DONE;
    }
    *row = fixture_row_id(fixture->next_row);
    *key = fixture->rows[fixture->next_row++];
    return STATUS_OK;
}

Status fixture_build(Fixture *fixture, Error *error)
{
    Index *index = &fixture->index;
    fixture->next_row = 0;
    TRY(index->method->validate(index, error));
    return index->method->build(index, (IndexSource){next_row, fixture},
                                workspace_make(index->pool, WORK_MEM_MIN), error);
}

void fixture_close(Fixture *fixture)
{
    scratch_close(fixture->index.pool);
}

Status fixture_scan(const Fixture *fixture, IndexQuery query, int *found, int *count, Error *error)
{
    const IndexMethod *method = fixture->index.method;
    IndexScan *scan;
    ASSERT(method->scan_open(&fixture->index, &scan, error) == STATUS_OK);
    *count = 0;
    RowId row;
    Status status = method->scan_start(scan, &query, error);
    while (status == STATUS_OK && (status = method->scan_next(scan, &row, error)) == STATUS_OK) {
        ASSERT(*count < FIXTURE_ROWS);
        found[(*count)++] = (int)(row - fixture_row_id(0));
    }
    ASSERT(fixture->index.pool->counters.pins == 0);
    method->scan_close(scan);
    return status_unless_done(status);
}

static void note_finding(void *context, const char *owner, PageNumber page, const char *problem)
{
    (void)owner;
    char *findings = context;
    size_t length = strlen(findings);
    snprintf(findings + length, FINDINGS_SIZE - length, "page %u: %s\n", page, problem);
}

const char *fixture_findings(const Fixture *fixture, Census *census)
{
    static char findings[FINDINGS_SIZE];
    Error error;
    Checker checker;
    findings[0] = '\0';
    ASSERT_OK(checker_init(&checker, fixture->index.pool, note_finding, findings, &error));
    ASSERT_OK(fixture->index.method->check(&fixture->index, &checker, census, &error));
    checker_free(&checker);
    return findings;
}

Census fixture_expect_sound(const Fixture *fixture, int entries)
{
    Census census;
    ck_assert_str_eq(fixture_findings(fixture, &census), "");
    ck_assert_int_eq((int)census.entries, entries);
    return census;
}
