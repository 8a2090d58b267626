/*
 * Plan nodes: Graefe's iterators. A plan is a tree of them, and each pulls rows from its children
 * one at a time.
 *
 * No row is handed over. Every source has one fixed place for its current row, where expressions
 * read it, and `next` just brings up to date the rows of all the sources under the node. They stay
 * valid until the node's next call.
 *
 * Rules for a node:
 *   1. Reach children only through node_start, node_next and node_stop.
 *   2. Read to its end any child that must be read whole in `start`, before starting another. So
 *      only one chain of nodes holds pins at a time, and `pins` says how many.
 *   3. On an error just return: node_stop comes later, and releases everything.
 *   4. Keep memory from row to row and from run to run, and give it back in `destroy`.
 */
#ifndef EXECUTOR_NODES_NODE_H
#define EXECUTOR_NODES_NODE_H

#include "executor/expression/evaluator.h"
#include "executor/query.h"

typedef struct Node Node;
typedef struct Explainer Explainer;

/* What the nodes of one plan share. */
typedef struct Execution {
    Runtime runtime;
    BufferPool *pool;
    Workspace workspace;
    bool is_measuring;  /* under EXPLAIN ANALYZE */
    uint64_t row_count; /* returned or changed */
    Node *nodes;        /* all of them, for execution_free */
} Execution;

/* The last three may be NULL. */
typedef struct NodeType {
    const char *name;
    size_t size; /* of the node's own structure, which begins with a Node */
    Status (*start)(Node *node, Error *error);
    /* Moves to the next row, or gives STATUS_DONE, after which it is not called again. */
    Status (*next)(Node *node, Error *error);
    /* Releases the node's own pins and files. It may be called at any time, even twice. */
    void (*stop)(Node *node);
    void (*destroy)(Node *node);
    /* Adds to the node's line in EXPLAIN, then adds lines under it. */
    void (*explain)(const Node *node, Explainer *explainer);
} NodeType;

/* Totals over all of a node's runs, its children's work included. */
typedef struct NodeStatistics {
    uint64_t loops;
    uint64_t rows;
    uint64_t rows_filtered;
    uint64_t rows_rejected; /* by a test of the node's own, before its filter */
    uint64_t hits;
    uint64_t reads;
    double seconds;
    double seconds_to_first_row;
    bool awaits_first_row;
} NodeStatistics;

struct Node {
    const NodeType *type;
    Execution *execution;
    Node *outer; /* the only child, or the one that drives a join */
    Node *inner;
    Evaluator filter;          /* any node can drop rows on their way out */
    ExpressionList conditions; /* what the filter tests */

    const Source *source;  /* of a scan: the one whose row it fills */
    SourceSet sources;     /* those that it and its children fill */
    int pins;              /* the most that it and its children hold between calls */
    double estimated_rows; /* the planner's guesses */
    double estimated_cost; /* of a table's scan, in rows read one after another */

    NodeStatistics statistics;
    Node *next_made;
};

/* A zeroed node with no filter. It starts with its children's sources, pins and estimate. */
Status node_create(Execution *execution, const NodeType *type, Node *outer, Node *inner,
                   Node **created, Error *error);

/* The same for a scan of the source. Only a subquery's has a child. */
Status node_create_scan(Execution *execution, const NodeType *type, const Source *source,
                        Node *child, Node **created, Error *error);

/* Adds conditions to the node's filter. */
Status node_add_filter(Node *node, ExpressionList conditions, Error *error);

/* An index scan or a Materialize may be started again while it runs; others must be stopped. */
Status node_start(Node *node, Error *error);

/* The `start` of a node that has nothing of its own to do. */
Status node_start_child(Node *node, Error *error);

/* Stops the node and all below it. */
void node_stop(Node *node);

void execution_free(Execution *execution);

/* A steady clock, for EXPLAIN ANALYZE. */
double execution_seconds(void);

Status node_next_measured(Node *node, Error *error);

/* Every row of every node passes here, so this is where a plan notices an interrupt. */
static ALWAYS_INLINE Status node_next_unmeasured(Node *node, Error *error)
{
    for (;;) {
        TRY(interrupt_check(node->execution->workspace.interrupt, error));
        TRY(node->type->next(node, error));
        TRY(evaluate(&node->filter, error));
        if (value_is_true(node->filter.value)) {
            return STATUS_OK;
        }
        node->statistics.rows_filtered++;
    }
}

/* The next row that passes the node's filter, or STATUS_DONE. */
static ALWAYS_INLINE Status node_next(Node *node, Error *error)
{
    return UNLIKELY(node->execution->is_measuring) ? node_next_measured(node, error)
                                                   : node_next_unmeasured(node, error);
}

#endif
