/*
 * The one table of operators, functions, casts and aggregates, like PostgreSQL's pg_proc.
 *
 * A name has a row for each list of argument types that it takes. To add a function, write it in
 * one of the files that builtins.h names, and give it a row in function.c.
 */
#ifndef EXECUTOR_EXPRESSION_FUNCTION_H
#define EXECUTOR_EXPRESSION_FUNCTION_H

#include "executor/expression/expression.h"

enum {
    FUNCTION_MAX_PARAMETERS = 4
};

/* Besides the real types, a row may name these. */
enum {
    TYPE_ANY = TYPE_COUNT,
    TYPE_AS_TEXT, /* any type, cast to text */
    TYPE_ORDERED, /* their common type, which must have an order; as a result, the first's type */
};

typedef enum FunctionKind {
    FUNCTION_PLAIN,
    FUNCTION_OPERATOR,
    FUNCTION_CAST, /* named after its result, and can be called by that name too */
    FUNCTION_AGGREGATE,
} FunctionKind;

/* A comparison is known by the outcomes that make it true: <= is LESS | EQUAL. */
typedef enum Outcome {
    OUTCOME_LESS = 1,
    OUTCOME_EQUAL = 2,
    OUTCOME_GREATER = 4,
} Outcome;

typedef struct Call Call;
typedef Status Builtin(Call *call, Error *error);

/* What one aggregate knows of one group so far. It starts zeroed. */
typedef struct Accumulator {
    int64_t count; /* of the values added before this one */
    Value value;
    union {
        int64_t wraps;   /* an integer sum is value.integer + wraps * 2^64 */
        size_t capacity; /* of the memory that value.text is in */
    };
} Accumulator;

typedef struct Aggregate {
    /* Takes a value that is not NULL; the caller counts it. NULL if counting is all there is. */
    Status (*add)(Accumulator *state, const Value *value, TypeId type, Arena *arena, Error *error);
    Status (*finish)(const Accumulator *state, Value *result, Error *error);
} Aggregate;

struct Function {
    const char *name;
    FunctionKind kind;
    int result;
    int parameters[FUNCTION_MAX_PARAMETERS]; /* ends at the first TYPE_UNKNOWN */
    Builtin *apply; /* NULL for an aggregate, and for a form that is refused with 0A000 */
    const Aggregate *aggregate;
    bool is_variadic; /* the last parameter may be repeated */
    bool takes_null;  /* if not, a NULL argument gives NULL without a call */
    bool is_volatile;
    Coercion coercion;      /* of a cast: the weakest that may use it */
    unsigned outcomes;      /* of a comparison */
    double (*math)(double); /* the C function that real_math applies */
};

extern const Function function_table[];
extern const size_t function_table_count;

/* NULL if there is no cast between the two types. */
const Function *function_find_cast(TypeId from, TypeId to);

/* Chooses the row that fits the arguments best, and makes the call. It may change the array. */
Status function_resolve(Arena *arena, const char *name, bool is_operator, Expression **arguments,
                        int count, Expression **made, Error *error);

/* Whether this is a call of the operator or function with that name. */
static inline bool expression_calls(const Expression *expression, const char *name)
{
    return expression->kind == EXPRESSION_CALL && strcmp(expression->function->name, name) == 0;
}

/* The outcomes of a comparison, or 0 for anything else. */
static inline unsigned expression_outcomes(const Expression *expression)
{
    return expression->kind == EXPRESSION_CALL ? expression->function->outcomes : 0;
}

#endif
