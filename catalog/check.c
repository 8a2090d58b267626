/*
 * Checking a whole database. Each structure claims its pages as it checks them, so the pages that
 * are unclaimed at the end are the ones that nothing owns.
 *
 * An index matches its table if it has an entry for each row, and no more entries than that.
 */
#include "catalog/check.h"

#include <inttypes.h>

#include "buffer/inspect.h"
#include "catalog/scan.h"

enum {
    MISSING_ENTRIES_SHOWN = 10 /* for each index; the rest are only counted */
};

/* Damage that is met on the way is a finding. Any other error ends the check. */
static Status report_damage(Checker *checker, PageNumber page, Status status, const Error *error)
{
    if (status == STATUS_ERROR && error_is(error, SQLSTATE_DATA_CORRUPTED)) {
        checker_report_error(checker, page, error);
        return STATUS_OK;
    }
    return status_unless_done(status);
}

static void check_header(Checker *checker)
{
    uint8_t page[PAGE_BYTES];
    Error fault;
    checker->owner = "the header";
    if (buffer_peek(checker->pool, HEADER_PAGE, page, &fault) != STATUS_OK ||
        header_verify(page, &fault) != STATUS_OK) {
        checker_report_error(checker, HEADER_PAGE, &fault);
    }
}

static Status check_free_list(Checker *checker, Error *error)
{
    FileHeader header = buffer_file_header(checker->pool);
    PageNumber referrer = HEADER_PAGE;
    uint32_t length = 0;
    checker->owner = "the free list";
    for (PageNumber number = header.first_free; number != NO_PAGE; length++) {
        TRY(interrupt_check(&checker->pool->interrupt, error));
        uint8_t page[PAGE_BYTES];
        if (!checker_claim(checker, referrer, number, page)) {
            return STATUS_OK;
        }
        if (page_kind(page) != PAGE_KIND_FREE) {
            checker_report(checker, number, "it should be free, but its kind is 0x%02x",
                           page_kind(page));
            return STATUS_OK;
        }
        referrer = number;
        number = load_u32(page + FREE_PAGE_NEXT_OFFSET);
    }
    if (length != header.free_count) {
        checker_report(checker, HEADER_PAGE, "it counts %u free pages, but the list has %u",
                       header.free_count, length);
    }
    return STATUS_OK;
}

static Status check_each_row(TableScan *scan, Checker *checker, Error *error)
{
    Bytes record;
    for (;;) {
        TRY(heap_next(&scan->cursor, &scan->row, &record, error));
        Status status = table_scan_decode_strictly(scan, record, error);
        TRY(report_damage(checker, row_id_page(scan->row), status, error));
    }
}

/* Every record of a sound heap must be a row that the table could have accepted. */
static Status check_rows(const Table *table, Checker *checker, Error *error)
{
    TableScan scan;
    TRY(table_scan_open(&scan, table, table->schema.count, error));
    Status status = check_each_row(&scan, checker, error);
    table_scan_close(&scan);
    return report_damage(checker, table->heap.first_page, status, error);
}

typedef struct Tally {
    uint64_t found;
    uint64_t missing;
} Tally;

static Status look_up_each_row(const TableIndex *index, TableScan *scan, Checker *checker,
                               Tally *tally, Error *error)
{
    const Index *tree = &index->index;
    for (;;) {
        TRY(table_scan_next(scan, error));
        Value key[INDEX_MAX_COLUMNS];
        if (!table_index_key(index, scan->values, key)) {
            continue;
        }
        Status status = tree->method->contains(tree, key, scan->row, error);
        /* If the method refuses the key, it cannot have an entry for it. */
        if (status == STATUS_ERROR && !error_is_data_exception(error) &&
            !error_is(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED)) {
            return status;
        }
        if (status == STATUS_OK) {
            tally->found++;
        } else if (tally->missing++ < MISSING_ENTRIES_SHOWN) {
            checker_report(checker, tree->root, "there is no entry for row (%u,%u) of \"%s\"",
                           row_id_page(scan->row), row_id_slot(scan->row), index->table->name);
        }
    }
}

static Status check_match(const TableIndex *index, uint64_t entries, Checker *checker, Error *error)
{
    PageNumber root = index->index.root;
    TableScan scan;
    Tally tally = {0};
    TRY(table_scan_open(&scan, index->table, table_index_columns_needed(index), error));
    Status status = look_up_each_row(index, &scan, checker, &tally, error);
    table_scan_close(&scan);
    if (status != STATUS_DONE) {
        return report_damage(checker, root, status, error);
    }
    if (tally.missing > MISSING_ENTRIES_SHOWN) {
        checker_report(checker, root, "in all, %" PRIu64 " rows have no entry", tally.missing);
    }
    if (entries != tally.found) {
        checker_report(checker, root,
                       "it has %" PRIu64 " entries, of which %" PRIu64 " match a row", entries,
                       tally.found);
    }
    return STATUS_OK;
}

/* Only sound structures are compared: a broken one would repeat its fault for every row. */
static Status check_table(const Table *table, Checker *checker, Error *error)
{
    Census census;
    uint64_t findings = checker->findings;
    checker->owner = table->name;
    TRY(heap_check(&table->heap, checker, &census, error));
    if (checker->findings == findings) {
        TRY(check_rows(table, checker, error));
    }
    bool table_is_sound = checker->findings == findings;

    for (int i = 0; i < table->index_count; i++) {
        const Index *tree = &table->indexes[i]->index;
        census = (Census){0};
        findings = checker->findings;
        checker->owner = tree->name;
        TRY(tree->method->check(tree, checker, &census, error));
        if (table_is_sound && checker->findings == findings) {
            TRY(check_match(table->indexes[i], census.entries, checker, error));
        }
    }
    return STATUS_OK;
}

/* One finding for each run, since a broken link strands all the pages behind it. */
static void report_ownerless(Checker *checker)
{
    for (PageNumber page = 1; page < checker->page_count; page++) {
        PageNumber start = page;
        while (page < checker->page_count && !checker_is_claimed(checker, page)) {
            page++;
        }
        if (page == start + 1) {
            checker_report(checker, start, "it has no owner, and is not on the free list");
        } else if (page > start) {
            checker_report(checker, start,
                           "pages %u to %u have no owner, and are not on the free list", start,
                           page - 1);
        }
    }
}

static Status check_remaining_checksums(Checker *checker, Error *error)
{
    for (PageNumber number = 1; number < checker->page_count; number++) {
        TRY(interrupt_check(&checker->pool->interrupt, error));
        uint8_t page[PAGE_BYTES];
        if (!checker_is_claimed(checker, number)) {
            checker_claim(checker, HEADER_PAGE, number, page);
        }
    }
    return STATUS_OK;
}

Status catalog_check(Catalog *catalog, Checker *checker, Error *error)
{
    check_header(checker);
    for (int i = 0; catalog != NULL && i < catalog_table_count(catalog); i++) {
        TRY(check_table(catalog_table_at(catalog, i), checker, error));
    }
    TRY(check_free_list(checker, error));

    checker->owner = "the file";
    if (catalog != NULL) {
        report_ownerless(checker);
    }
    return check_remaining_checksums(checker, error);
}
