/*
 * Typed expression trees, and the functions that make them.
 *
 * Making a node applies SQL's rules for types: it picks the operator or function, gives quoted
 * literals and parameters the type their place calls for, adds casts, and fails as PostgreSQL does
 * where there is no way to. So the analyzer only resolves names, and calls these from the leaves
 * up.
 *
 * An array of arguments is copied, after any casts have been added to it in place. A node may be
 * used in several places, as BETWEEN uses its operand. An error has a position only if a literal
 * was at fault: the caller supplies the others.
 */
#ifndef EXECUTOR_EXPRESSION_EXPRESSION_H
#define EXECUTOR_EXPRESSION_EXPRESSION_H

#include "access/type.h"
#include "executor/allocate.h"

/* Past these, making a node fails with 54001. So any walk over a tree may recurse. */
enum {
    EXPRESSION_MAX_DEPTH = 5000,
    EXPRESSION_MAX_NODES = 20 * 1000 * 1000,
};

typedef struct Expression Expression;
typedef struct Function Function;
typedef struct Query Query;
typedef struct Source Source;
typedef struct SubqueryAnswer SubqueryAnswer;

/* Bit n stands for the query's source number n. */
typedef uint64_t SourceSet;

/* One for each $n, at a fixed address. The value is read while a plan runs. */
typedef struct Parameter {
    int number;
    TypeId type; /* TYPE_UNKNOWN until some use of it settles the type */
    Value value;
} Parameter;

typedef enum ExpressionKind {
    EXPRESSION_CONSTANT,
    EXPRESSION_PARAMETER,
    EXPRESSION_COLUMN,
    EXPRESSION_CALL, /* of an operator, a function or a cast */
    EXPRESSION_AGGREGATE,
    EXPRESSION_AND, /* of any number of arguments */
    EXPRESSION_OR,
    EXPRESSION_COALESCE,
    EXPRESSION_CASE,        /* when, then, when, then, ..., else */
    EXPRESSION_SIMPLE_CASE, /* the operand, then as above with values for conditions */
    EXPRESSION_IN_LIST,     /* the operand, then the list */
    EXPRESSION_IN_SUBQUERY, /* the operand */
    EXPRESSION_SCALAR_SUBQUERY,
    EXPRESSION_EXISTS,
    EXPRESSION_COMPUTED, /* the planner's: a value that a node further down has worked out */
} ExpressionKind;

struct Expression {
    ExpressionKind kind;
    TypeId type;
    Expression **arguments;
    int argument_count;
    size_t position; /* of a literal, as in Error; the caller may set it */

    /* These sum up the whole tree, but not the inside of its subqueries. */
    SourceSet sources;
    bool has_aggregate;
    bool is_volatile; /* it may differ each time, like random() */
    int depth;
    int node_count;

    union {
        Value constant;
        Parameter *parameter;
        struct {
            Source *source;
            int column;
        };
        struct {
            const Function *function;
            bool distinct; /* count(DISTINCT x) */
        };
        struct {
            Query *subquery;
            SubqueryAnswer *answer; /* the planner's own */
        };
        struct {
            Value *computed;
            Expression *original;
        };
    };
};

/* Leaves */

/* A quoted literal or NULL has TYPE_UNKNOWN. Text is not copied. */
Status expression_constant(Arena *arena, TypeId type, Value value, Expression **made, Error *error);
Status expression_parameter(Arena *arena, Parameter *parameter, Expression **made, Error *error);
Status expression_column(Arena *arena, Source *source, int column, Expression **made, Error *error);

/* Operators and functions: 42883 if none fits, 42725 if several do. */

/*
 * `left` is NULL for a prefix operator. Besides the symbols ("+", "<>", "<->", ...) there are
 *     two operands: "LIKE", "NOT LIKE", "ILIKE", "NOT ILIKE", "IS DISTINCT FROM"
 *     `right` only: "NOT", "IS NULL", "IS NOT NULL", "IS TRUE", "IS FALSE"
 * and the other tests are NOT of these. `a LIKE b ESCAPE c` is a LIKE like_escape(b, c).
 */
Status expression_operator(Arena *arena, const char *name, Expression *left, Expression *right,
                           Expression **made, Error *error);

/*
 * A function or an aggregate by its lower-case name; also coalesce, nullif, greatest and least.
 * count(*) has no arguments. Fails with 42803 for an aggregate of an aggregate.
 */
Status expression_call(Arena *arena, const char *name, Expression **arguments, int count,
                       bool distinct, Expression **made, Error *error);

/* Types */

typedef enum Coercion {
    COERCION_IMPLICIT,
    COERCION_ASSIGNMENT, /* into a column, or LIMIT */
    COERCION_EXPLICIT,   /* CAST */
} Coercion;

bool expression_can_coerce(const Expression *expression, TypeId type, Coercion coercion);

/* Replaces *expression by one of that type. Fails with 42846 unless expression_can_coerce. */
Status expression_coerce(Arena *arena, Expression **expression, TypeId type, Coercion coercion,
                         Error *error);

/* Coerces to boolean, or fails with 42804: "argument of <construct> must be type boolean". */
Status expression_require_boolean(Arena *arena, Expression **expression, const char *construct,
                                  Error *error);

/*
 * Coerces them all to their common type, which is text if all are unknown, or fails with 42804:
 * "<construct> types integer and text cannot be matched".
 */
Status expression_unify(Arena *arena, Expression **expressions, int count, const char *construct,
                        Error *error);

/* SQL's special forms */

/* EXPRESSION_AND or EXPRESSION_OR. Give a whole chain at once. */
Status expression_logical(Arena *arena, ExpressionKind kind, Expression **arguments, int count,
                          Expression **made, Error *error);

/* EXPRESSION_CASE or EXPRESSION_SIMPLE_CASE, with the arguments that ExpressionKind lists. */
Status expression_case(Arena *arena, ExpressionKind kind, Expression **arguments, int count,
                       Expression **made, Error *error);

/* The operand, then the list. */
Status expression_in_list(Arena *arena, Expression **arguments, int count, Expression **made,
                          Error *error);

/*
 * EXPRESSION_IN_SUBQUERY, which alone has an operand, EXPRESSION_SCALAR_SUBQUERY or
 * EXPRESSION_EXISTS. The subquery is uncorrelated. The first two fail with 42601 unless it has
 * one column.
 */
Status expression_subquery(Arena *arena, ExpressionKind kind, Expression *operand, Query *subquery,
                           Expression **made, Error *error);

/* Using trees */

/* Whether they are written alike, as GROUP BY and DISTINCT need to know. */
bool expression_equal(const Expression *left, const Expression *right);

#endif
