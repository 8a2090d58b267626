/*
 * A libFuzzer target for damaged files. The input is a list of edits to the sample database and its
 * log. The checksums are then made right again, so that the code behind them meets the damage.
 *
 * Inspecting, querying and changing the result may fail, but never crash, hang or leave a pin. And
 * if `check` finds nothing wrong, then nothing else may, and the changes must leave it so.
 */
#include "buffer/inspect.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/sample.h"
#include "tools/inspect/command.h"

enum {
    SEED_COUNT = 150,
    MAX_EDITS = 8,
    MAX_PARTS = 256,
    HEAD_BYTES = 48,
    TAIL_BYTES = 256,
};

typedef enum Action {
    SET_BYTE,
    ADD_TO_BYTE,
    SET_TWO_BYTES,
    SET_FOUR_BYTES, /* to a small number, such as a page's */
    FILL_WITH_ONES,
    COPY_OTHER_PAGE,
    SET_IN_RECORD, /* a byte of a log record, or of the page if it has none */
    SPOIL,         /* after sealing: flip a bit, or cut the file short */
    ACTION_COUNT,
} Action;

typedef struct Edit {
    uint8_t part;
    uint8_t action; /* its high bits choose the region of the page */
    uint8_t offset[2];
    uint8_t value[2];
} Edit;

/* A page of the file, or a record of the log with its page if it has one. */
typedef struct Part {
    Contents *file;
    uint8_t *record;
    uint8_t *page;
} Part;

typedef struct Parts {
    Part items[MAX_PARTS];
    size_t count;
} Parts;

static const char *const indexes[] = {"t_pkey", "t_btree",   "t_clrs", "t_point",
                                      "t_box",  "t_numbers", "u_pair"};

static const char *const statements[] = {
    "SELECT *, length(s), s LIKE '%_1', upper(s) FROM t",
    "SELECT reverse(right(body, 9)) FROM u",
    "SELECT * FROM pg_class, pg_index WHERE oid = indexrelid",
    "SELECT 1 / count(*) FROM t WHERE l = 9", /* it fails if the log was not recovered */
    "SET enable_seqscan = off",
    "SELECT * FROM t WHERE i > 2",
    "SELECT * FROM t WHERE s >= 'k1' ORDER BY s",
    "SELECT * FROM t WHERE s IN ('k1', 'k7') ORDER BY s DESC",
    "SELECT * FROM t WHERE d > 0.5",
    "SELECT * FROM t ORDER BY d DESC",
    "SELECT * FROM t WHERE p <@ box '(0,0),(4,9)'",
    "SELECT * FROM t ORDER BY p <-> point(3, 3)",
    "SELECT * FROM t WHERE x && box '(3,0),(30,1)'",
    "SELECT * FROM t WHERE l < 3",
    "SELECT i FROM u WHERE point(i, i) <-> point(0, 0) < 99",
    "INSERT INTO t (i, d, p, x) SELECT i + 30, d, p, x FROM t WHERE i % 3 = 0",
    "INSERT INTO u VALUES (20, repeat('n', 900)), (21, repeat('o', 9000))",
    "UPDATE u SET body = body || repeat('g', 700) WHERE i IN (1, 2, 13)",
    "DELETE FROM t WHERE i % 7 <> 0",
    "DELETE FROM u WHERE i < 9",
    "CREATE INDEX ON t (s, d)",
    "DROP INDEX t_btree, t_clrs, t_point",
    "DROP TABLE u",
};

/* The first two have no edits: one with the log, and one without. */
bool fuzz_seed(size_t number, Builder *seed)
{
    Random random = {number};
    builder_append_char(seed, (char)number);
    for (size_t i = 0; number >= 2 && i < sizeof(Edit) * (1 + number % 2); i++) {
        builder_append_char(seed, (char)random_next(&random));
    }
    return number < SEED_COUNT;
}

static void find_parts(MemoryDisk *disk, Parts *parts)
{
    Contents *file = &memory_disk_find(disk, SAMPLE_PATH)->current;
    DiskFile *log = memory_disk_find(disk, SAMPLE_LOG_PATH);
    fuzz_require(file->bytes != NULL && file->size > 0 && file->size / PAGE_BYTES < MAX_PARTS / 2,
                 "one byte can name any part of the sample", "");
    parts->count = 0;
    for (size_t at = 0; at < file->size; at += PAGE_BYTES) {
        parts->items[parts->count++] = (Part){file, NULL, file->bytes + at};
    }
    for (size_t at = WAL_HEADER_BYTES; log != NULL && at + WAL_RECORD_BYTES <= log->current.size;) {
        uint8_t *record = log->current.bytes + at;
        WalRecordKind kind = wal_record_decode(record, at).kind;
        if (kind != WAL_FRAME && kind != WAL_COMMIT) {
            break;
        }
        parts->items[parts->count++] =
            (Part){&log->current, record, kind == WAL_FRAME ? record + WAL_RECORD_BYTES : NULL};
        at += kind == WAL_FRAME ? WAL_FRAME_BYTES : WAL_RECORD_BYTES;
    }
}

/* Most of a page is free space, so this prefers its edges and its bytes that are not zero. */
static uint8_t *find_target(uint8_t *page, const Edit *edit)
{
    size_t offset = load_u16(edit->offset);
    int region = edit->action / ACTION_COUNT % 4;
    if (region == 0) {
        return page + offset % HEAD_BYTES;
    }
    if (region == 1) {
        return page + PAGE_USABLE_BYTES - 1 - offset % TAIL_BYTES;
    }
    size_t used = 0;
    for (size_t i = 0; i < PAGE_USABLE_BYTES; i++) {
        used += page[i] != 0;
    }
    size_t at = 0;
    for (size_t left = used == 0 ? 0 : 1 + offset % used; left > 0; at++) {
        left -= page[at] != 0;
    }
    return page + at - (at > 0 && region == 2);
}

static void damage(const Parts *parts, const Edit *edit)
{
    const Part *part = &parts->items[edit->part % parts->count];
    const Part *other = &parts->items[edit->value[0] % parts->count];
    Action action = edit->action % ACTION_COUNT;
    if (part->record != NULL && (part->page == NULL || action == SET_IN_RECORD)) {
        part->record[edit->offset[0] % WAL_RECORD_BYTES] = edit->value[0];
        return;
    }
    uint8_t *target = find_target(part->page, edit);
    if (action == SET_BYTE || action == SET_IN_RECORD) {
        *target = edit->value[0];
    } else if (action == ADD_TO_BYTE) {
        *target += edit->value[0] % 9 - 4;
    } else if (action == SET_TWO_BYTES) {
        store_u16(target, load_u16(edit->value) % (PAGE_BYTES + 2));
    } else if (action == SET_FOUR_BYTES) {
        store_u32(target, edit->value[0] % (parts->count + 2));
    } else if (action == FILL_WITH_ONES) {
        memset(target, 0xFF, 1 + edit->value[0] % 8);
    } else if (action == COPY_OTHER_PAGE && other->page != NULL) {
        memmove(part->page, other->page, PAGE_BYTES);
    }
}

/* A commit vouches for the frames before it, so the whole log is sealed again, in order. */
static void seal_log(const Parts *parts)
{
    uint64_t digest = 0;
    for (const Part *part = parts->items; part < parts->items + parts->count; part++) {
        if (part->record == NULL) {
            continue;
        }
        WalRecord record = wal_record_decode(part->record, part->record - part->file->bytes);
        if (part->page != NULL) {
            page_seal(part->page, record.page);
        }
        record.checksum =
            wal_record_checksum(&record, part->page != NULL ? page_checksum(part->page) : digest);
        digest = part->page != NULL ? wal_digest_add(digest, record.checksum) : 0;
        wal_record_encode(&record, part->record);
    }
}

static void spoil(const Part *part, const Edit *edit)
{
    uint8_t *target = part->page != NULL ? find_target(part->page, edit) : part->record;
    if (edit->value[0] % 4 > 0) {
        *target ^= 1;
    } else if (target < part->file->bytes + part->file->size) {
        part->file->size = target - part->file->bytes;
    }
}

/* Gives the number of each edited page. */
static void apply_edits(MemoryDisk *disk, const Edit *edits, size_t count, PageNumber *pages)
{
    Parts parts;
    find_parts(disk, &parts);
    for (size_t i = 0; i < count; i++) {
        size_t number = edits[i].part % parts.count;
        const Part *part = &parts.items[number];
        damage(&parts, &edits[i]);
        pages[i] = part->record == NULL ? number : wal_record_decode(part->record, 0).page;
        if (part->record == NULL) {
            page_seal(part->page, number);
        }
    }
    seal_log(&parts);
    for (size_t i = 0; i < count; i++) {
        if (edits[i].action % ACTION_COUNT == SPOIL) {
            spoil(&parts.items[edits[i].part % parts.count], &edits[i]);
        }
    }
}

static void inspect(const Subject *subject, const char *name, const char *argument,
                    TreeWriter write_tree)
{
    static FILE *nowhere;
    if (nowhere == NULL) {
        nowhere = fopen("/dev/null", "w");
    }
    Request request = {.command = command_find(name),
                       .argument = argument,
                       .write_tree = write_tree,
                       .depth = TREE_ALL_LEVELS};
    Error error;
    request_run(&request, subject, nowhere, &error);
    fuzz_require(subject->pool->counters.pins == 0, "the inspector leaves no pin", name);
}

/* As pagoda-inspect opens a file that would not open in the ordinary way. */
static void inspect_all(MemoryDisk *disk, const PageNumber *pages, size_t count, unsigned style)
{
    static const TreeWriter writers[] = {tree_write_text, tree_write_json, tree_write_dot,
                                         tree_write_svg};
    Subject subject = {0};
    Error error;
    BufferOptions options = {.mode = OPEN_TO_SALVAGE, .frames = 16, .io = &disk->io};
    if (buffer_pool_open(SAMPLE_PATH, options, &subject.pool, &error) != STATUS_OK) {
        return;
    }
    if (catalog_open(subject.pool, &subject.catalog, &subject.catalog_error) != STATUS_OK) {
        subject.catalog = NULL;
    }
    inspect(&subject, style / 4 % 2 == 0 ? "check" : "summary", NULL, NULL);
    inspect(&subject, "log", NULL, NULL);
    inspect(&subject, "tree", indexes[style / 8 % COUNT_OF(indexes)], writers[style % 4]);
    for (size_t i = 0; i < count; i++) {
        char number[sizeof "4294967295"];
        snprintf(number, sizeof number, "%u", pages[i]);
        inspect(&subject, "page", number, NULL);
    }
    catalog_close(subject.catalog);
    buffer_pool_close(subject.pool, &error);
}

static void use(pagoda *database, bool is_edited)
{
    bool seems_sound = sample_check(database) == NULL;
    fuzz_require(is_edited || seems_sound, "the sample is sound", "");
    for (size_t i = 0; i < COUNT_OF(statements); i++) {
        pagoda_statement *statement;
        if (pagoda_prepare(database, statements[i], &statement, NULL) != PAGODA_OK ||
            sample_run(database, statement) == PAGODA_ERROR) {
            const pagoda_error *error = pagoda_last_error(database);
            fuzz_require(is_edited, "the statements work on the sample", statements[i]);
            fuzz_require(!seems_sound || strncmp(pagoda_error_sqlstate(error), "XX", 2) != 0,
                         "check finds whatever a statement finds", pagoda_error_message(error));
        }
        pagoda_finalize(statement);
    }
    const char *finding = seems_sound ? sample_check(database) : NULL;
    fuzz_require(finding == NULL, "a sound database stays sound", finding);
}

/* The first byte chooses whether there is a log, and how the database is inspected. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0 || size > 1 + MAX_EDITS * sizeof(Edit)) {
        return 0;
    }
    size_t count = (size - 1) / sizeof(Edit);
    Edit edits[MAX_EDITS];
    PageNumber pages[MAX_EDITS];
    memcpy(edits, data + 1, count * sizeof(Edit));
    MemoryDisk *disk = sample_disk(data[0] % 3 == 0);
    apply_edits(disk, edits, count, pages);
    inspect_all(disk, pages, count, data[0]);

    pagoda *database;
    if (sample_open(disk, &database) == PAGODA_OK) {
        use(database, count > 0);
    }
    sample_close(disk, database);
    return 0;
}
