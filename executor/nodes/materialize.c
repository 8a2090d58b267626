/*
 * Materialize: reads its child to the end into a spool, and gives out the rows from there.
 *
 * That has three uses. A nested loop can read them again and again. The child's pins are gone
 * before the first row comes out. And a statement that changes a table has then finished reading
 * it, so it cannot meet its own new rows (the Halloween problem).
 */
#include "access/spool.h"
#include "executor/nodes/carrier.h"
#include "executor/nodes/nodes.h"

typedef struct Materialize {
    Node node;
    Carrier carrier;
    Spool *spool;
    bool is_filled;
} Materialize;

static Status fill_spool(Materialize *materialize, Error *error)
{
    Carrier *carrier = &materialize->carrier;
    for (;;) {
        Bytes tuple;
        TRY(node_next(materialize->node.outer, error));
        TRY(project(&carrier->row, error));
        TRY(carrier_pack(carrier, carrier->row.values, &tuple, error));
        TRY(spool_add(materialize->spool, tuple, error));
    }
}

static Status materialize_start(Node *node, Error *error)
{
    Materialize *materialize = (Materialize *)node;
    if (!materialize->is_filled) {
        TRY(node_start(node->outer, error));
        TRY(status_unless_done(fill_spool(materialize, error)));
        node_stop(node->outer);
        materialize->is_filled = true;
    }
    return spool_rewind(materialize->spool, error);
}

static Status materialize_next(Node *node, Error *error)
{
    Materialize *materialize = (Materialize *)node;
    Carrier *carrier = &materialize->carrier;
    Bytes tuple;
    TRY(spool_next(materialize->spool, &tuple, error));
    TRY(carrier_unpack(carrier, tuple, error));
    carrier_restore(carrier, carrier->row.values, carrier->row.schema.count);
    return STATUS_OK;
}

static void materialize_stop(Node *node)
{
    Materialize *materialize = (Materialize *)node;
    spool_reset(materialize->spool);
    materialize->is_filled = false;
}

static void materialize_destroy(Node *node)
{
    Materialize *materialize = (Materialize *)node;
    spool_destroy(materialize->spool);
    carrier_free(&materialize->carrier);
}

static const NodeType materialize_type = {
    .name = "Materialize",
    .size = sizeof(Materialize),
    .start = materialize_start,
    .next = materialize_next,
    .stop = materialize_stop,
    .destroy = materialize_destroy,
};

Status materialize_create(Node *child, ExpressionList carried, Node **created, Error *error)
{
    Execution *execution = child->execution;
    TRY(node_create(execution, &materialize_type, child, NULL, created, error));
    Materialize *materialize = (Materialize *)*created;
    materialize->node.pins = 0;
    TRY(spool_create(execution->workspace, &materialize->spool, error));
    return carrier_create(execution, carried, &materialize->carrier, error);
}
