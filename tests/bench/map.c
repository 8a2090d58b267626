/*
 * The keys of the map suites, and Pagoda's two ordered trees at work on them.
 */
#include "tests/bench/map.h"

#include "access/btree/btree.h"
#include "access/clrs/clrs.h"
#include "common/random.h"

Bytes map_key(Variant variant, size_t number, uint8_t room[MAP_MAX_KEY_BYTES])
{
    static const char prefix[] = "customers/europe/orders/archive/2024/invoice/";
    uint64_t bits = random_mix(number + 1);
    if (variant != VARIANT_TEXT_KEYS) {
        store_big_u64(room, bits);
        return (Bytes){room, 8};
    }
    size_t length = 4 + bits % 41;
    memcpy(room, prefix, length);
    for (int digit = 0; digit < 16; digit++, bits >>= 4) {
        room[length++] = "0123456789abcdef"[bits & 15];
    }
    return (Bytes){room, length};
}

/* Cormen's tree has no values, so beside it the B+ tree stores none either. */
static void insert_all(const Tree *tree, Setup setup, Figure *figures)
{
    Error error;
    uint8_t room[MAP_MAX_KEY_BYTES];
    uint8_t value[8];
    size_t value_length = setup.variant == VARIANT_KEYS_ONLY ? 0 : sizeof value;

    double start = now();
    for (size_t i = 0; i < setup.rows; i++) {
        Bytes key = map_key(setup.variant, i, room);
        store_u64(value, i);
        MUST(tree->is_plus ? btree_insert(tree, key, (Bytes){value, value_length}, &error)
                           : clrs_insert(tree, key, &error));
    }
    MUST(buffer_commit(tree->pool, &error));
    figures[MAP_INSERT] = figure_since(start, setup.rows, 0);
}

static void look_up_all(const Tree *tree, Setup setup, Figure *figures)
{
    Error error;
    uint8_t room[MAP_MAX_KEY_BYTES];
    uint64_t answer = 0;
    tree->pool->counters.reads = 0;

    double start = now();
    for (size_t i = 0; i < setup.rows; i++) {
        Bytes key = map_key(setup.variant, shuffled(i, setup.rows), room);
        Bytes value = {0};
        Frame *node;
        int position;
        MUST(tree->is_plus ? btree_lookup(tree, key, &value, &node, &error)
                           : clrs_search(tree, key, &node, &position, &error));
        answer = map_fold(answer, value.length > 0 ? load_u64(value.data) : 1);
        buffer_unpin(tree->pool, node);
    }
    figures[MAP_LOOKUP] = figure_since(start, setup.rows, answer);
    figures[MAP_LOOKUP_READS] = figure_of((double)tree->pool->counters.reads);
}

static void scan_all(const Tree *tree, Setup setup, Figure *figures)
{
    Error error;
    RangeScan scan = {0};
    KeyRange everything = {0};
    Cell entry;
    uint64_t answer = 0;
    bool has_values = setup.variant != VARIANT_KEYS_ONLY;
    tree->pool->counters.reads = 0;

    double start = now();
    RangeStatus status = tree->is_plus ? btree_scan_start(&scan, tree, &everything, &error)
                                       : clrs_scan_start(&scan, tree, &everything, &error);
    while (status == RANGE_OK && (status = range_scan_next(&scan, &entry, &error)) == RANGE_OK) {
        answer = map_fold(answer, load_u64(has_values ? entry.value.data : entry.key.data));
    }
    range_scan_end(&scan);
    MUST(status_unless_done(range_status_plain(status)));
    figures[MAP_SCAN] = figure_since(start, setup.rows, answer);
    figures[MAP_SCAN_READS] = figure_of((double)tree->pool->counters.reads);
}

static void run_tree(Status (*create)(BufferPool *, int, Tree *, Error *), int node_size,
                     Setup setup, Figure *figures)
{
    Error error;
    BufferPool *pool;
    Tree tree;
    BufferOptions options = {.mode = OPEN_OR_CREATE, .frames = setup.frames};
    MUST(buffer_pool_open(DATABASE_PATH, options, &pool, &error));
    MUST(create(pool, node_size, &tree, &error));
    insert_all(&tree, setup, figures);
    look_up_all(&tree, setup, figures);
    scan_all(&tree, setup, figures);
    MUST(buffer_pool_close(pool, &error));
    figures[MAP_FILE_SIZE] = figure_of_file_size(DATABASE_PATH);
}

void map_run_btree(Setup setup, Figure *figures)
{
    run_tree(btree_create, 0, setup, figures);
}

void map_run_clrs(Setup setup, Figure *figures)
{
    run_tree(clrs_create, clrs_degree_for(8), setup, figures);
}
