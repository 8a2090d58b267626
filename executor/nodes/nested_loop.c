/*
 * Nested Loop: for each outer row, start the inner node again and try each of its rows.
 *
 * If the inner node is an index scan whose keys read the outer row, it gives only likely partners,
 * and this is an index join. The loop is the same.
 */
#include "executor/nodes/join.h"

typedef struct NestedLoop {
    JoinNode base;
    bool inner_uses_outer;
    bool inner_is_fresh; /* started, and not yet read */
} NestedLoop;

static Status nested_loop_start(Node *node, Error *error)
{
    NestedLoop *loop = (NestedLoop *)node;
    loop->base.has_outer_row = false;
    /* A Materialize fills itself when first started, which is best done before any pin is held. */
    loop->inner_is_fresh = !loop->inner_uses_outer;
    if (loop->inner_is_fresh) {
        TRY(node_start(node->inner, error));
    }
    return node_start(node->outer, error);
}

/* Moves to the next outer row, and back to the first inner row. */
static Status take_outer_row(NestedLoop *loop, Error *error)
{
    TRY(node_next(loop->base.node.outer, error));
    loop->base.has_outer_row = true;
    loop->base.has_partner = false;
    bool is_fresh = loop->inner_is_fresh;
    loop->inner_is_fresh = false;
    return is_fresh ? STATUS_OK : node_start(loop->base.node.inner, error);
}

/*
 * Gives the next pair of an outer and an inner row that pass join_test_pair, going on from where
 * the last call left off; take_outer_row moves on when the inner node is done. In a JOIN_LEFT, an
 * outer row that found no partner comes out once, with join_set_null on the inner side.
 */
static Status nested_loop_next(Node *node, Error *error)
{
    NestedLoop *loop = (NestedLoop *)node;
    JoinNode *base = &loop->base;
    for (;;) {
        if (!base->has_outer_row) {
            TRY(take_outer_row(loop, error));
        }
        Status status = node_next(node->inner, error);
        if (status == STATUS_DONE) {
            base->has_outer_row = false;
            if (base->join.kind == JOIN_LEFT && !base->has_partner) {
                join_set_null(&base->join.inner);
                return STATUS_OK;
            }
            continue;
        }
        TRY(status);
        bool are_partners;
        TRY(join_test_pair(base, &are_partners, error));
        if (are_partners) {
            base->has_partner = true;
            return STATUS_OK;
        }
    }
}

static void nested_loop_explain(const Node *node, Explainer *explainer)
{
    const JoinNode *base = (const JoinNode *)node;
    builder_append_string(explainer->text, base->join.kind == JOIN_LEFT ? " Left Join" : "");
    join_explain_conditions(base, explainer);
}

static const NodeType nested_loop_type = {
    .name = "Nested Loop",
    .size = sizeof(NestedLoop),
    .start = nested_loop_start,
    .next = nested_loop_next,
    .explain = nested_loop_explain,
};

Status nested_loop_create(const Join *join, bool inner_uses_outer, Node **created, Error *error)
{
    Node *outer = join->outer.node;
    TRY(node_create(outer->execution, &nested_loop_type, outer, join->inner.node, created, error));
    NestedLoop *loop = (NestedLoop *)*created;
    loop->inner_uses_outer = inner_uses_outer;
    return join_node_init(&loop->base, join, error);
}
