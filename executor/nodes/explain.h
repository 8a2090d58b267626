/*
 * EXPLAIN: a line for each node with its details under it, laid out as PostgreSQL does under
 * COSTS OFF. A node's `explain` may first append to `text` to lengthen the node's own line, and
 * then adds details with these functions.
 */
#ifndef EXECUTOR_NODES_EXPLAIN_H
#define EXECUTOR_NODES_EXPLAIN_H

#include "executor/nodes/node.h"

typedef struct ExplainOptions {
    bool analyze; /* run the statement, changes and all, and show what each node did */
    bool buffers; /* with analyze: pages hit and read */
    bool timing;  /* with analyze: each node's time */
    bool summary; /* with analyze: the closing "Execution Time" */
} ExplainOptions;

struct Explainer {
    Builder *text; /* its last line has no newline yet */
    ExplainOptions options;
    bool qualifies; /* the plan has several sources, so columns are shown with theirs */

    const Node *node;
    int indent; /* of the node's details */
    bool is_on_first_line;
};

/* The node and its details at `indent` columns, behind an arrow unless that is 0. */
void explain_node(Explainer *explainer, const Node *node, int indent);

/* The children of a node that was shown at `indent`, and all below them. */
void explain_children(Explainer *explainer, const Node *node, int indent);

/* Starts a line of detail. */
void explain_line(Explainer *explainer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Appends " on table alias", which is all that most scans have to say. */
void explain_source(const Node *scan, Explainer *explainer);

void explain_expression(Explainer *explainer, const Expression *expression);

/* A line such as "Filter: ((a > 1) AND (b < 2))", unless the list is empty. */
void explain_conditions(Explainer *explainer, const char *label, ExpressionList conditions);

/* A line "Rows Removed by <label>: n", for each loop, if the plan was run and removed any. */
void explain_removed(Explainer *explainer, const char *label, uint64_t rows);

/* Whether there are figures of a run to show for the node. */
static inline bool explain_has_run(const Explainer *explainer)
{
    return explainer->options.analyze && explainer->node->statistics.loops > 0;
}

static inline unsigned long long kilobytes(uint64_t bytes)
{
    return (bytes + 1023) / 1024;
}

#endif
