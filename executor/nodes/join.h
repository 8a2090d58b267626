/*
 * What the two join nodes share: testing a pair of rows, and the NULLs of an outer join.
 */
#ifndef EXECUTOR_NODES_JOIN_H
#define EXECUTOR_NODES_JOIN_H

#include "executor/nodes/explain.h"
#include "executor/nodes/nodes.h"

typedef struct JoinNode {
    Node node;
    Join join;
    Evaluator condition;

    bool has_outer_row; /* one whose partners are still being looked for */
    bool has_partner;   /* that row has had one */
} JoinNode;

static inline Status join_node_init(JoinNode *node, const Join *join, Error *error)
{
    node->join = *join;
    return evaluator_compile_all(&node->node.execution->runtime, join->conditions, &node->condition,
                                 error);
}

/* Whether the current outer and inner rows meet the join's conditions. */
static inline Status join_test_pair(JoinNode *node, bool *are_partners, Error *error)
{
    TRY(interrupt_check(node->node.execution->workspace.interrupt, error));
    TRY(evaluate(&node->condition, error));
    *are_partners = value_is_true(node->condition.value);
    node->node.statistics.rows_rejected += !*are_partners;
    return STATUS_OK;
}

/* Makes every column of that side NULL. */
static inline void join_set_null(const JoinSide *side)
{
    for (int i = 0; i < side->columns.count; i++) {
        const Expression *column = side->columns.items[i];
        column->source->row[column->column].is_null = true;
    }
}

static inline void join_explain_conditions(const JoinNode *node, Explainer *explainer)
{
    explain_conditions(explainer, "Join Filter", node->join.conditions);
    explain_removed(explainer, "Join Filter", node->node.statistics.rows_rejected);
}

#endif
