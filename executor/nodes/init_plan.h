/*
 * An InitPlan runs an uncorrelated subquery of an expression, and keeps its answer.
 *
 * All of a statement's are run before the statement itself, the innermost first. So they hold no
 * pin by the time it does, and they see its tables as they were.
 */
#ifndef EXECUTOR_NODES_INIT_PLAN_H
#define EXECUTOR_NODES_INIT_PLAN_H

#include "executor/nodes/node.h"

typedef struct InitPlan InitPlan;

struct InitPlan {
    SubqueryAnswer answer;
    ExpressionKind kind;
    Node *root;
    Evaluator target; /* not for EXISTS */
    TypeId type;      /* of the target */
    Arena memory;     /* of the answer's text, or its failure */
    InitPlan *next;
};

/*
 * An error in the data, such as a second row or a division by zero, does not fail here. It waits in
 * the answer, because the statement may never ask for that.
 */
Status init_plan_run(InitPlan *plan, Error *error);

void init_plan_free(InitPlan *plan);

#endif
