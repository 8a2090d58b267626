/*
 * Ordered trees whose pages have good checksums and impossible contents, and disks that fail.
 */
#include <errno.h>
#include <stdio.h>

#include "access/btree/method.h"
#include "access/clrs/method.h"
#include "access/ordered/node.h"
#include "buffer/inspect.h"
#include "common/random.h"
#include "tests/unit/ordered_fixture.h"

enum {
    ROWS = 40
};

/* A tree of three levels or more, and some pages at its edges. */
typedef struct Victim {
    Fixture *fixture;
    PageNumber root;
    PageNumber parent; /* of the first leaf */
    PageNumber leaf;
    PageNumber second_leaf;
    PageNumber last_leaf;
} Victim;

static const Variant btree = {&btree_method, {.capacity = 4}};
static const Variant clrs = {&clrs_method, {.degree = 2}};

/* The page's bytes, to change at once: it stays in the pool, and is verified when next pinned. */
static uint8_t *edit(const Fixture *fixture, PageNumber page)
{
    Error error;
    Frame *frame;
    ASSERT_OK(buffer_pin(fixture->index.pool, page, &frame, &error));
    frame->verified = false;
    buffer_mark_dirty(fixture->index.pool, frame);
    buffer_unpin(fixture->index.pool, frame);
    return frame->data;
}

static Victim victim_make(Variant variant)
{
    Fixture *fixture = fixture_of_integers(variant, ROWS);
    PageNumber root = fixture->index.root;
    Victim victim = {.fixture = fixture, .root = root, .leaf = root, .last_leaf = root};
    while (!node_is_leaf(edit(fixture, victim.leaf))) {
        victim.parent = victim.leaf;
        victim.leaf = node_child(edit(fixture, victim.parent), 0);
        victim.last_leaf = node_link(edit(fixture, victim.last_leaf));
    }
    victim.second_leaf = node_child(edit(fixture, victim.parent), 1);
    ASSERT(victim.parent != root);
    return victim;
}

typedef enum Outcome {
    SCANS_WORK,
    SCAN_FAILS, /* in one direction at least */
} Outcome;

/* Check must name the page and the problem. A scan must fail with XX001, or be right. */
static void expect_found(Victim victim, PageNumber page, const char *problem, Outcome outcome)
{
    Census census;
    char line[ERROR_TEXT_SIZE];
    snprintf(line, sizeof line, "page %u: %s", page, problem);
    const char *findings = fixture_findings(victim.fixture, &census);
    ck_assert_msg(strstr(findings, line) != NULL, "expected \"%s\" in:\n%.900s", line, findings);

    bool failed = false;
    for (int backward = 0; backward <= 1; backward++) {
        Error error;
        int found[FIXTURE_ROWS];
        int count;
        IndexQuery query = {.backward = backward};
        if (fixture_scan(victim.fixture, query, found, &count, &error) == STATUS_OK) {
            ck_assert_msg(count == ROWS, "%s: a scan gave %d rows", problem, count);
        } else {
            ck_assert_str_eq(error.sqlstate, "XX001");
            ASSERT(strstr(error.message, "page ") != NULL);
            failed = true;
        }
    }
    ck_assert_msg(failed == (outcome == SCAN_FAILS), "%s: a scan failed: %d", problem, failed);
    fixture_close(victim.fixture);
}

START_TEST(a_malformed_node_is_refused)
{
    const struct {
        size_t offset; /* in the page, or in its first cell */
        bool in_cell;
        uint16_t value;
        const char *problem;
    } cases[] = {
        {0, false, 0x0111, "it is not a node of this kind of tree"},
        {NODE_COUNT_OFFSET, false, 0xFFFF, "its cell count and free-space pointer do not fit"},
        {NODE_FREE_OFFSET, false, 5000, "its cell count and free-space pointer do not fit"},
        {NODE_FREE_OFFSET, false, PAGE_USABLE_BYTES, "its cells overlap"},
        {NODE_HEADER_BYTES, false, 4086, "a cell runs past the end"},
        {0, true, 600, "a cell runs past the end"},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        Victim victim = victim_make(i % 2 ? btree : clrs);
        uint8_t *leaf = edit(victim.fixture, victim.leaf);
        size_t base = cases[i / 2].in_cell ? node_cell_offset(leaf, 0) : 0;
        store_u16(leaf + base + cases[i / 2].offset, cases[i / 2].value);
        expect_found(victim, victim.leaf, cases[i / 2].problem, SCAN_FAILS);
    }
}
END_TEST

START_TEST(wrong_keys_are_found)
{
    Victim victim = victim_make(btree);
    uint8_t *leaf = edit(victim.fixture, victim.leaf);
    leaf[node_key(leaf, 1).data + 4 - leaf] = 3;
    expect_found(victim, victim.leaf, "its keys are out of order", SCAN_FAILS);

    victim = victim_make(btree);
    leaf = edit(victim.fixture, victim.leaf);
    leaf[node_key(leaf, 3).data + 4 - leaf] = 30;
    expect_found(victim, victim.leaf, "its last key is too large", SCAN_FAILS);

    victim = victim_make(clrs);
    leaf = edit(victim.fixture, victim.second_leaf);
    leaf[node_key(leaf, 0).data + 4 - leaf] = 0;
    expect_found(victim, victim.second_leaf, "its first key is too small", SCAN_FAILS);

    victim = victim_make(btree);
    leaf = edit(victim.fixture, victim.leaf);
    store_u16(leaf + node_cell_offset(leaf, 0), 5);
    expect_found(victim, victim.leaf, "an entry is not a key followed by a row id", SCAN_FAILS);

    victim = victim_make(btree);
    victim.fixture->index.unique = true;
    leaf = edit(victim.fixture, victim.leaf);
    leaf[node_key(leaf, 1).data + 4 - leaf] = 0;
    expect_found(victim, victim.leaf, "a key occurs twice in a unique index", SCANS_WORK);
}
END_TEST

START_TEST(wrong_counts_are_found)
{
    Victim victim = victim_make(btree);
    victim.fixture->index.options.capacity = 3;
    expect_found(victim, victim.leaf, "it has 4 keys, and must have 1 to 3", SCAN_FAILS);

    victim = victim_make(clrs);
    victim.fixture->index.options.degree = 3;
    expect_found(victim, victim.leaf, "it has 1 keys, and must have 2 to 5", SCAN_FAILS);

    victim = victim_make(btree);
    node_truncate(edit(victim.fixture, victim.second_leaf), 0);
    expect_found(victim, victim.second_leaf, "it has 0 keys", SCAN_FAILS);

    for (int i = 0; i < 2; i++) {
        victim = victim_make(i == 0 ? btree : clrs);
        node_truncate(edit(victim.fixture, victim.root), 0);
        expect_found(victim, victim.root, "the root has a child but no key", SCAN_FAILS);
    }
}
END_TEST

START_TEST(wrong_children_are_found)
{
    for (int i = 0; i < 2; i++) {
        Variant variant = i == 0 ? btree : clrs;
        Victim victim = victim_make(variant);
        node_set_child(edit(victim.fixture, victim.parent), 0, victim.root);
        expect_found(victim, victim.parent, "it points to page 1, which has an owner", SCAN_FAILS);

        victim = victim_make(variant);
        node_set_child(edit(victim.fixture, victim.parent), 0, 9999);
        expect_found(victim, victim.parent, "it points to page 9999", SCAN_FAILS);

        victim = victim_make(variant);
        node_set_child(edit(victim.fixture, victim.parent), 0, victim.last_leaf);
        expect_found(victim, victim.last_leaf, "its last key is too large", SCAN_FAILS);

        /* A level is skipped, and with it every key but the last few. */
        victim = victim_make(variant);
        node_set_link(edit(victim.fixture, victim.root), victim.last_leaf);
        expect_found(victim, victim.last_leaf, "it is a leaf at depth 2", SCAN_FAILS);
    }
}
END_TEST

START_TEST(wrong_links_are_found)
{
    Victim victim = victim_make(btree);
    node_set_link(edit(victim.fixture, victim.last_leaf), victim.leaf);
    expect_found(victim, victim.last_leaf, "its right sibling is page", SCAN_FAILS);

    victim = victim_make(btree);
    node_set_link(edit(victim.fixture, victim.leaf), victim.parent);
    expect_found(victim, victim.leaf, "its right sibling is page", SCAN_FAILS);

    victim = victim_make(btree);
    node_set_link(edit(victim.fixture, victim.leaf), NO_PAGE);
    expect_found(victim, victim.leaf, "its right sibling is page 0", SCAN_FAILS);

    victim = victim_make(btree);
    node_set_link(edit(victim.fixture, victim.leaf), victim.last_leaf);
    expect_found(victim, victim.leaf, "its right sibling is page", SCAN_FAILS);

    victim = victim_make(btree);
    node_set_link(edit(victim.fixture, victim.second_leaf), victim.second_leaf);
    expect_found(victim, victim.second_leaf, "its right sibling is page", SCAN_FAILS);

    victim = victim_make(clrs);
    node_set_link(edit(victim.fixture, victim.leaf), victim.second_leaf);
    expect_found(victim, victim.leaf, "its right sibling is page", SCANS_WORK);
}
END_TEST

static void check_field(void *context, PageRegion region, size_t offset, size_t length,
                        const char *name, const char *value)
{
    (void)region;
    ASSERT(offset + length <= PAGE_USABLE_BYTES);
    builder_printf(context, "%s: %s\n", name, value);
}

static void damage_at_random(Fixture *fixture, Random *random)
{
    const Index *index = &fixture->index;
    PageNumber pages = buffer_page_count(index->pool);
    PageNumber page = 1 + (PageNumber)random_below(random, pages - 1);
    uint8_t *node = edit(fixture, page);
    uint64_t bits = random_next(random);
    size_t offset = bits & 1 ? random_below(random, 20) : 4087 - random_below(random, 70);
    if (bits & 2 && node_problem(node, index->method->page_family) == NULL && !node_is_leaf(node)) {
        node_set_child(node, (int)random_below(random, (uint64_t)node_count(node) + 1),
                       (PageNumber)random_below(random, pages));
    } else {
        node[offset] = bits & 4 ? (uint8_t)(bits >> 8) : node[offset] ^ 1 << (bits >> 8 & 7);
    }

    Error error;
    Builder fields = {0};
    Arena arena = {0};
    NodeView view;
    index->method->describe_page(index, node, &(FieldSink){check_field, &fields});
    Status status = index->method->describe_node(index, page, node, &arena, &view, &error);
    ASSERT(status == STATUS_OK || strcmp(error.sqlstate, "XX001") == 0);
    arena_free(&arena);
    builder_free(&fields);
}

static Status random_operation(const Fixture *fixture, Random *random, Error *error)
{
    const Index *index = &fixture->index;
    int row = (int)random_below(random, ROWS);
    int found[FIXTURE_ROWS];
    int count;
    switch (random_below(random, 8)) {
    case 0:
        return fixture_scan(fixture, (IndexQuery){.backward = row % 2}, found, &count, error);
    case 1:
    case 2:
        return index->method->insert(index, fixture->rows[row], random_next(random) >> 16, error);
    default:
        return index->method->remove(index, fixture->rows[row], fixture_row_id(row), error);
    }
}

START_TEST(random_damage_never_crashes_or_leaks)
{
    Random random = {7};
    int refusals = 0;
    for (int i = 0; i < 2; i++) {
        Error error;
        Census census;
        Fixture *fixture = fixture_of_integers(i == 0 ? btree : clrs, ROWS);
        BufferPool *pool = fixture->index.pool;
        ASSERT_OK(buffer_commit(pool, &error));
        for (int round = 0; round < 600; round++) {
            for (int blows = 0; blows <= round % 3; blows++) {
                damage_at_random(fixture, &random);
            }
            bool is_sound = fixture_findings(fixture, &census)[0] == '\0';
            Status status = STATUS_OK;
            for (int step = 0; step < 40 && status != STATUS_ERROR; step++) {
                status = random_operation(fixture, &random, &error);
            }
            if (status != STATUS_ERROR) {
                status = fixture->index.method->destroy(&fixture->index, &error);
            }
            ASSERT(pool->counters.pins == 0);
            ASSERT(status == STATUS_OK || (!is_sound && strcmp(error.sqlstate, "XX001") == 0));
            refusals += status == STATUS_ERROR;
            buffer_rollback(pool);
        }
        fixture_close(fixture);
    }
    ck_assert_int_gt(refusals, 400);
}
END_TEST

static int fail_one_call(MemoryDisk *disk, DiskCall call, const char *name)
{
    (void)name;
    int *countdown = disk->context;
    return (call == DISK_READ || call == DISK_WRITE) && (*countdown)-- == 0 ? EIO : DISK_PROCEED;
}

/* In a pool of four frames nearly every pin needs the disk, so each error path is taken. */
START_TEST(a_failing_disk_leaves_no_pin)
{
    for (int i = 0; i < 2; i++) {
        Error error;
        Fixture *fixture = fixture_of_integers(i == 0 ? btree : clrs, ROWS);
        BufferPool *pool = fixture->index.pool = scratch_reopen(fixture->index.pool, 4);
        MemoryDisk *disk = scratch_disk(pool);
        Status status = STATUS_ERROR;
        for (int doomed = 0; status == STATUS_ERROR; doomed++) {
            int countdown = doomed;
            Random random = {11};
            disk->context = &countdown;
            disk->hook = fail_one_call;
            status = STATUS_OK;
            for (int step = 0; step < 60 && status != STATUS_ERROR; step++) {
                status = random_operation(fixture, &random, &error);
            }
            disk->hook = NULL;
            ASSERT(pool->counters.pins == 0);
            ASSERT((status == STATUS_ERROR) == (countdown < 0));
            ASSERT(status != STATUS_ERROR || strcmp(error.sqlstate, "58030") == 0);
            buffer_rollback(pool);
        }
        fixture_expect_sound(fixture, ROWS);
        fixture_close(fixture);
    }
}
END_TEST

START_TEST(a_page_describes_itself)
{
    Error error;
    uint8_t page[PAGE_BYTES];
    Builder fields = {0};
    Fixture *fixture = fixture_of_integers(btree, 5);
    const Index *index = &fixture->index;
    ASSERT_OK(buffer_peek(index->pool, index->root, page, &error));
    index->method->describe_page(index, page, &(FieldSink){check_field, &fields});
    ck_assert_str_eq(builder_string(&fields), "kind: 0x22, btree inner node\n"
                                              "cell count: 1\n"
                                              "free-space pointer: 4069\n"
                                              "rightmost child: 3\n"
                                              "offset 0: 4069\n"
                                              "cell 0: key 4, row (1,4), left child 2\n"
                                              "free space: 4058 bytes\n");
    builder_free(&fields);

    Arena arena = {0};
    NodeView view;
    ASSERT_OK(index->method->describe_node(index, index->root, page, &arena, &view, &error));
    ASSERT(!view.is_leaf && view.key_count == 1 && view.child_count == 2 && view.children[1] == 3);
    ck_assert_str_eq(view.keys[0].text, "4");
    arena_free(&arena);
    fixture_close(fixture);
}
END_TEST

int main(void)
{
    return UNIT_RUN("ordered_damage", a_malformed_node_is_refused, wrong_keys_are_found,
                    wrong_counts_are_found, wrong_children_are_found, wrong_links_are_found,
                    random_damage_never_crashes_or_leaks, a_failing_disk_leaves_no_pin,
                    a_page_describes_itself);
}
