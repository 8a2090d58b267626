/*
 * R-trees whose pages have right checksums and wrong contents, and disks that fail under them.
 */
#include <errno.h>
#include <stdio.h>

#include "access/rtree/method.h"
#include "access/rtree/node.h"
#include "buffer/inspect.h"
#include "common/random.h"
#include "tests/support/scratch.h"
#include "tests/support/unit.h"

/* Bulk load puts 16 leaves on pages 1 to 16, their parents on 17 to 20, and the root on 21. */
enum {
    POINTS = 64,
    LEAF = 1,
    PARENT = 17,
    ROOT = 21,
    FIRST_ENTRY = RTREE_HEADER_BYTES,
    FIRST_ROWS = FIRST_ENTRY + 32,
    FIRST_CHILD = FIRST_ENTRY + 48,
    INNER_ENTRY_BYTES = 52,
};

static const RtreeShape shape = {.dimensions = 2, .of_points = true, .capacity = 4};

static void point_of_row(uint64_t row, Interval *box)
{
    bounds_of_point((double[]){(double)row, (double)(row % 5)}, 2, box);
}

typedef struct Rows {
    uint64_t next;
    uint64_t count;
} Rows;

static Status next_point(void *context, Interval *box, uint64_t *row, Error *error)
{
    (void)error;
    Rows *rows = context;
    *row = rows->next++;
    point_of_row(*row, box);
    return *row < rows->count ? STATUS_OK : STATUS_DONE;
}

static Rtree sound_tree(void)
{
    Error error;
    Rtree tree;
    BufferPool *pool = scratch_open(16);
    ASSERT_OK(rtree_bulk_load(pool, shape, (RtreeSource){next_point, &(Rows){0, POINTS}},
                              workspace_make(pool, WORK_MEM_MIN), &tree, &error));
    ASSERT(tree.root == ROOT);
    ASSERT_OK(buffer_commit(pool, &error));
    return tree;
}

static void overwrite(const Rtree *tree, PageNumber page, size_t offset, uint64_t value,
                      size_t length)
{
    Error error;
    Frame *frame;
    uint8_t bytes[sizeof value];
    store_u64(bytes, value);
    ASSERT_OK(buffer_pin(tree->pool, page, &frame, &error));
    memcpy(frame->data + offset, bytes, length);
    frame->verified = false; /* as if it had just been read */
    buffer_mark_dirty(tree->pool, frame);
    buffer_unpin(tree->pool, frame);
}

static Status search_everything(const Rtree *tree, bool nearest, Error *error)
{
    RtreeSearch *search;
    RtreeHit hit;
    TRY(rtree_search_open(tree, &search, error));
    Status status = nearest ? knn(search, (double[]){0, 0}, error)
                            : radius_query(search, (double[]){0, 0}, INFINITY, error);
    while (status == STATUS_OK) {
        status = rtree_search_next(search, &hit, error);
    }
    rtree_search_close(search);
    return status_unless_done(status);
}

static void note_finding(void *context, const char *owner, PageNumber page, const char *problem)
{
    (void)owner;
    builder_printf(context, "page %u: %s\n", page, problem);
}

/* `expected` is a part of the findings, or NULL for any or none. */
static void assert_finding(const Rtree *tree, const char *expected)
{
    Error error;
    Checker checker;
    Census census;
    Builder findings = {0};
    ASSERT_OK(checker_init(&checker, tree->pool, note_finding, &findings, &error));
    ASSERT_OK(rtree_check(tree, &checker, &census, &error));
    if (expected != NULL && strstr(builder_string(&findings), expected) == NULL) {
        ck_abort_msg("expected \"%s\" among: %s", expected, builder_string(&findings));
    }
    checker_free(&checker);
    builder_free(&findings);
}

typedef struct Damage {
    PageNumber page;
    size_t offset;
    size_t length;
    uint64_t value;
    const char *finding;
} Damage;

START_TEST(an_impossible_page_is_named)
{
    const uint64_t nan_bits = 0x7FF8000000000000;
    const Damage damages[] = {
        {LEAF, 0, 1, 0x21, "page 1: its kind, 0x21"},
        {LEAF, 0, 1, RTREE_KIND_BOX_LEAF, "page 1: it belongs to an R-tree of another shape"},
        {LEAF, RTREE_DIMENSIONS_OFFSET, 1, 0, "page 1: no R-tree has 0 dimensions"},
        {LEAF, RTREE_COUNT_OFFSET, 2, 60000, "page 1: 60000 entries do not fit"},
        {LEAF, RTREE_COUNT_OFFSET, 2, 5, "page 1: it has 5 entries"},
        {LEAF, RTREE_COUNT_OFFSET, 2, 0, "page 1: it has no entries"},
        {LEAF, FIRST_ENTRY, 8, nan_bits, "page 1: entry 0 has an impossible box"},
        {PARENT, RTREE_LEVEL_OFFSET, 1, 2, "page 17: it is at level 2"},
        {PARENT, FIRST_ROWS, 8, nan_bits, "page 17: entry 0 has impossible rows"},
        {PARENT, FIRST_CHILD, 4, 999, "page 17: its child, page 999, does not exist"},
        {PARENT, FIRST_CHILD, 4, 2, "page 17: it has page 2 as a child twice"},
        {ROOT, RTREE_LEVEL_OFFSET, 1, 200, "page 21: a node of its kind cannot be at level 200"},
    };
    Rtree tree = sound_tree();
    for (const Damage *damage = damages; damage < damages + COUNT_OF(damages); damage++) {
        Error error;
        Interval box[2];
        char name[32];
        point_of_row(0, box);
        overwrite(&tree, damage->page, damage->offset, damage->value, damage->length);
        assert_finding(&tree, damage->finding);
        ASSERT_FAILS("XX001", search_everything(&tree, false, &error));
        ASSERT_FAILS("XX001", search_everything(&tree, true, &error));
        ASSERT_FAILS("XX001", rtree_insert(&tree, box, 0, &error));
        ASSERT_FAILS("XX001", erase(&tree, box, 0, &error));
        ASSERT_FAILS("XX001", rtree_destroy(&tree, &error));
        snprintf(name, sizeof name, "page %u is damaged", damage->page);
        ASSERT(strstr(error.message, name) != NULL);
        buffer_rollback(tree.pool);
    }
    scratch_close(tree.pool);
}

START_TEST(check_finds_broken_invariants)
{
    const uint64_t one_bits = 0x3FF0000000000000;
    const uint64_t minus_one_bits = 0xBFF0000000000000;
    const Damage damages[] = {
        {PARENT, FIRST_ENTRY, 8, one_bits, "page 1: its box in page 17 does not cover"},
        {PARENT, FIRST_ENTRY, 8, minus_one_bits, "page 1: its box in page 17 is larger"},
        {PARENT, FIRST_ROWS, 8, one_bits, "page 1: its box in page 17 has the wrong first"},
        {LEAF, RTREE_COUNT_OFFSET, 2, 1, "page 1: it is underfull"},
        {ROOT, RTREE_COUNT_OFFSET, 2, 1, "page 21: the root has only one child"},
        {ROOT, FIRST_CHILD, 4, LEAF, "page 1: it is at level 0"},
    };
    Rtree tree = sound_tree();
    for (const Damage *damage = damages; damage < damages + COUNT_OF(damages); damage++) {
        overwrite(&tree, damage->page, damage->offset, damage->value, damage->length);
        assert_finding(&tree, damage->finding);
        buffer_rollback(tree.pool);
    }
    for (PageNumber leaf = 1; leaf <= 2; leaf++) {
        overwrite(&tree, leaf, RTREE_COUNT_OFFSET, 1, 2);
        overwrite(&tree, leaf, RTREE_FLAGS_OFFSET, RTREE_FLAG_REMAINDER, 1);
    }
    assert_finding(&tree, "page 2: it is underfull"); /* a level has only one remainder */
    scratch_close(tree.pool);
}

/* Both nodes of each level point to both of the next, so there are 2^30 ways down. */
START_TEST(shared_children_do_not_make_a_walk_endless)
{
    Error error;
    Rtree tree = rtree_open(scratch_open(16), NO_PAGE, shape);
    const Interval box[] = {{0, 0}, {0, 0}, {0, 9}};
    for (int level = 0; level <= 30; level++) {
        for (int twin = 0; twin < 2; twin++) {
            RtreeNode node;
            ASSERT_OK(rtree_allocate(&tree, level, &node, &error));
            rtree_node_append(&tree, &node, level == 0 ? 0 : 2 * level - 1, box);
            rtree_node_append(&tree, &node, level == 0 ? 9 : 2 * level, box);
            tree.root = node.page;
            rtree_unpin(&tree, &node);
        }
    }
    ASSERT_FAILS("XX001", search_everything(&tree, false, &error));
    ASSERT_FAILS("XX001", search_everything(&tree, true, &error));
    ASSERT_FAILS("XX001", rtree_contains(&tree, box, 5, &error));
    assert_finding(&tree, "page 1");
    ASSERT_FAILS("XX001", rtree_destroy(&tree, &error));
    scratch_close(tree.pool);
}

/* Deletes and inserts enough to condense, shorten, split and grow the tree. */
static Status churn(const Rtree *tree, Error *error)
{
    for (uint64_t row = 0; row < 2 * POINTS; row++) {
        Interval box[2];
        point_of_row(row, box);
        TRY(row < POINTS ? status_unless_done(erase(tree, box, row, error))
                         : rtree_insert(tree, box, row, error));
    }
    TRY(search_everything(tree, true, error));
    return rtree_destroy(tree, error);
}

static void add_length(void *context, PageRegion region, size_t offset, size_t length,
                       const char *name, const char *value)
{
    size_t *covered = context;
    ASSERT(region != REGION_CHECKSUM && offset == *covered && *name != '\0' && *value != '\0');
    *covered += length;
}

static void assert_describable(const Rtree *tree, PageNumber page)
{
    Error error;
    Arena arena = {0};
    NodeView view;
    uint8_t copy[PAGE_BYTES];
    size_t covered = 0;
    ASSERT_OK(buffer_peek(tree->pool, page, copy, &error));
    rtree_method.describe_page(&(Index){0}, copy, &(FieldSink){add_length, &covered});
    ASSERT(covered == PAGE_USABLE_BYTES);
    Status status = rtree_method.describe_node(&(Index){0}, page, copy, &arena, &view, &error);
    ASSERT(status == STATUS_OK || strcmp(error.sqlstate, "XX001") == 0);
    arena_free(&arena);
}

START_TEST(random_damage_never_crashes)
{
    Random random = {1};
    Rtree tree = sound_tree();
    int refused = 0;
    for (int round = 0; round < 400; round++) {
        Error error;
        PageNumber page = ROOT - random_below(&random, 8);
        const size_t offsets[] = {random_below(&random, 6), random_below(&random, 220),
                                  FIRST_CHILD + INNER_ENTRY_BYTES * random_below(&random, 4)};
        overwrite(&tree, page, offsets[round % 3], random_below(&random, round % 2 ? 256 : 24), 1);
        assert_describable(&tree, page);
        assert_finding(&tree, NULL);
        if (churn(&tree, &error) == STATUS_ERROR) {
            ASSERT(strcmp(error.sqlstate, "XX001") == 0);
            refused++;
        }
        ASSERT(tree.pool->counters.pins == 0);
        buffer_rollback(tree.pool);
    }
    ASSERT(refused > 100);
    scratch_close(tree.pool);
}

static int fail_when_count_ends(MemoryDisk *disk, DiskCall call, const char *name)
{
    (void)name;
    int *calls_left = disk->context;
    return (call == DISK_READ || call == DISK_WRITE) && (*calls_left)-- == 0 ? EIO : DISK_PROCEED;
}

static Status sort_and_load_many(const Rtree *tree, Error *error)
{
    Rtree loaded;
    return rtree_sort_and_load(tree->pool, (RtreeShape){2, true, 0},
                               (RtreeSource){next_point, &(Rows){0, 3000}},
                               workspace_make(tree->pool, WORK_MEM_MIN), &loaded, error);
}

static void fail_each_transfer_of(Status (*work)(const Rtree *tree, Error *error))
{
    Rtree tree = sound_tree();
    tree.pool = scratch_reopen(tree.pool, 4);
    MemoryDisk *disk = scratch_disk(tree.pool);
    int calls_left = -1;
    disk->hook = fail_when_count_ends;
    disk->context = &calls_left;
    int failures = 0;
    for (; calls_left < 0; failures++) {
        Error error;
        calls_left = failures;
        Status status = work(&tree, &error);
        ASSERT(status == (calls_left < 0 ? STATUS_ERROR : STATUS_OK));
        ASSERT(tree.pool->counters.pins == 0);
        buffer_rollback(tree.pool);
    }
    ASSERT(failures > 10);
    disk->hook = NULL;
    scratch_close(tree.pool);
}

START_TEST(a_failing_disk_leaves_no_pin)
{
    fail_each_transfer_of(churn);
    fail_each_transfer_of(sort_and_load_many);
}

START_TEST(long_work_can_be_interrupted)
{
    Error error;
    Rtree tree = sound_tree();
    interrupt_set(&tree.pool->interrupt, true);
    ASSERT_FAILS("57014", search_everything(&tree, false, &error));
    ASSERT_FAILS("57014", search_everything(&tree, true, &error));
    ASSERT_FAILS("57014", sort_and_load_many(&tree, &error));
    ASSERT_FAILS("57014", rtree_destroy(&tree, &error));
    scratch_close(tree.pool);
}

int main(void)
{
    return UNIT_RUN("rtree damage", an_impossible_page_is_named, check_finds_broken_invariants,
                    shared_children_do_not_make_a_walk_endless, random_damage_never_crashes,
                    a_failing_disk_leaves_no_pin, long_work_can_be_interrupted);
}
