/*
 * Bulk load: packs entries into full leaves in the order they come, then those leaves' MBRs into
 * full parents, and so on until a level has one node, the root.
 *
 * A level is finished before the next is begun, so its pages are allocated one after another. The
 * MBRs wait in a spool meanwhile, which keeps memory bounded.
 */
#include <stddef.h>

#include "access/rtree/steps.h"
#include "access/spool.h"

typedef struct Packer {
    const Rtree *tree;
    RtreeSource source; /* the entries of level 0 */
    Spool *below;       /* the entries of any other level: the MBRs of the level below it */
    Spool *above;       /* the MBRs of the nodes made so far */
    int level;
    uint64_t node_count;
    PageNumber last_page;
} Packer;

static Status next_entry(Packer *packer, RtreeEntry *entry, Error *error)
{
    if (packer->level == 0) {
        TRY(packer->source.next(packer->source.context, entry->box, &entry->id, error));
        return rtree_make_entry(packer->tree, entry->box, entry->id, entry, error);
    }
    Bytes record;
    TRY(spool_next(packer->below, &record, error));
    memcpy(entry, record.data, record.length);
    return STATUS_OK;
}

/*
 * Makes a node of `entry` and those that follow it, and leaves in `entry` the first that did not
 * fit. STATUS_DONE if this node is the last of its level.
 */
static Status pack_node(Packer *packer, RtreeEntry *entry, Error *error)
{
    const Rtree *tree = packer->tree;
    RtreeNode node;
    TRY(interrupt_check(&tree->pool->interrupt, error));
    TRY(rtree_allocate(tree, packer->level, &node, error));
    Status status = STATUS_OK;
    while (status == STATUS_OK && node.count < rtree_capacity(tree, node.level)) {
        rtree_node_append(tree, &node, entry->id, entry->box);
        status = next_entry(packer, entry, error);
    }
    if (packer->node_count > 0 && node.count < rtree_minimum_fill(tree, node.level)) {
        node.frame->data[RTREE_FLAGS_OFFSET] = RTREE_FLAG_REMAINDER;
    }
    RtreeEntry mbr;
    compute_node_mbr(&node, &mbr);
    rtree_unpin(tree, &node);
    if (status != STATUS_ERROR) {
        size_t length = offsetof(RtreeEntry, box) + (tree->dimensions + 1) * sizeof(Interval);
        TRY(spool_add(packer->above, (Bytes){(const uint8_t *)&mbr, length}, error));
    }
    packer->node_count++;
    packer->last_page = node.page;
    return status;
}

static Status pack_level(Packer *packer, Workspace workspace, Error *error)
{
    spool_destroy(packer->below);
    packer->below = packer->above;
    packer->above = NULL;
    packer->node_count = 0;
    TRY(spool_create(workspace, &packer->above, error));
    RtreeEntry entry;
    Status status = next_entry(packer, &entry, error);
    while (status == STATUS_OK) {
        status = pack_node(packer, &entry, error);
    }
    TRY(status_unless_done(status));
    return spool_rewind(packer->above, error);
}

Status rtree_bulk_load(BufferPool *pool, RtreeShape shape, RtreeSource source, Workspace workspace,
                       Rtree *tree, Error *error)
{
    TRY(rtree_validate_shape(shape, error));
    *tree = rtree_open(pool, NO_PAGE, shape);
    workspace.work_mem /= 2; /* for each of two spools */
    Packer packer = {.tree = tree, .source = source};
    Status status;
    do {
        status = pack_level(&packer, workspace, error);
        packer.level++;
    } while (status == STATUS_OK && packer.node_count > 1);
    spool_destroy(packer.below);
    spool_destroy(packer.above);
    TRY(status);

    if (packer.node_count == 0) {
        return rtree_create(pool, shape, tree, error);
    }
    tree->root = packer.last_page;
    return STATUS_OK;
}
