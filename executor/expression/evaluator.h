/*
 * Evaluating expressions. Everything that can be decided without a row is decided once, when the
 * expression is compiled: which C function to run, and where each argument and result will be.
 *
 * So an Evaluator is the address of a value, and a call that brings that value up to date. A
 * column needs no call, since its address is in the row that a scan fills; nor does a constant.
 * A value lasts until its expression is evaluated again, or the rows that it reads move on.
 */
#ifndef EXECUTOR_EXPRESSION_EVALUATOR_H
#define EXECUTOR_EXPRESSION_EVALUATOR_H

#include "common/random.h"
#include "executor/expression/function.h"
#include "executor/expression/hash_table.h"
#include "executor/expression/tree.h"

/* What the evaluators of one plan share. Set the first three members and zero the rest. */
typedef struct Runtime {
    Arena *arena;
    Interrupt *interrupt;
    Random *random;
    Call *calls; /* all of them, for runtime_free */
} Runtime;

typedef struct Evaluator {
    Call *call; /* NULL if the value is always up to date */
    const Value *value;
} Evaluator;

/* The right-hand side of IN. */
typedef struct ValueSet {
    HashTable table;
    bool has_null;
} ValueSet;

/* The answer of an uncorrelated subquery, which is run before the plan that uses it. */
struct SubqueryAnswer {
    int number;           /* in EXPLAIN */
    Value value;          /* of a scalar subquery or EXISTS */
    ValueSet set;         /* of IN */
    const Error *failure; /* an error in its data, which counts only if the answer is needed */
};

static inline Status subquery_answer_status(const SubqueryAnswer *answer, Error *error)
{
    if (answer->failure == NULL) {
        return STATUS_OK;
    }
    *error = *answer->failure;
    return STATUS_ERROR;
}

struct Call {
    Builtin *run;
    Evaluator *arguments;
    int argument_count;
    Value result;
    const Expression *expression;
    Builder text;  /* memory for a text result, used again for each row */
    ValueSet *set; /* a long IN list of constants */
    Runtime *runtime;
    Call *next;
};

Status evaluator_compile(Runtime *runtime, const Expression *expression, Evaluator *compiled,
                         Error *error);

/* The AND of the conditions. With none it is true. */
Status evaluator_compile_all(Runtime *runtime, ExpressionList conditions, Evaluator *compiled,
                             Error *error);

void runtime_free(Runtime *runtime);

static inline Status evaluate(const Evaluator *evaluator, Error *error)
{
    return evaluator->call == NULL ? STATUS_OK : evaluator->call->run(evaluator->call, error);
}

/* As WHERE sees it: NULL is not true. */
static inline bool value_is_true(const Value *value)
{
    return !value->is_null && value->boolean;
}

/* Several expressions whose values are wanted side by side, as a row. */
typedef struct Projection {
    Schema schema;
    Evaluator *evaluators;
    Value *values;
} Projection;

Status projection_compile(Runtime *runtime, ExpressionList expressions, Projection *compiled,
                          Error *error);

static inline Status project(const Projection *projection, Error *error)
{
    for (int i = 0; i < projection->schema.count; i++) {
        TRY(evaluate(&projection->evaluators[i], error));
        projection->values[i] = *projection->evaluators[i].value;
    }
    return STATUS_OK;
}

/* `type` must last as long as the set. */
ValueSet value_set_make(const TypeId *type);
Status value_set_add(ValueSet *set, const Value *value, Error *error);

#endif
