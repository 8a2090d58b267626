/*
 * Expression trees from the inside: what the files that make, rewrite and print them share.
 */
#ifndef EXECUTOR_EXPRESSION_TREE_H
#define EXECUTOR_EXPRESSION_TREE_H

#include "common/interrupt.h"
#include "executor/expression/expression.h"

/* A list in an arena. A zeroed one is empty. */
typedef struct ExpressionList {
    Expression **items;
    int count;
} ExpressionList;

Status expression_list_add(Arena *arena, ExpressionList *list, Expression *item, Error *error);
Status expression_list_add_all(Arena *arena, ExpressionList *list, ExpressionList items,
                               Error *error);

/* Adds the terms of an AND, or any other condition whole. NULL and true add nothing. */
Status expression_list_add_terms(Arena *arena, ExpressionList *list, Expression *condition,
                                 Error *error);

static inline ExpressionList expression_arguments(const Expression *expression)
{
    return (ExpressionList){expression->arguments, expression->argument_count};
}

/* The position of an equal expression, or -1. */
int expression_list_find(ExpressionList list, const Expression *wanted);

/* A node over a copy of the arguments, with no check of their types. */
Status expression_make(Arena *arena, ExpressionKind kind, TypeId type, Expression *const *arguments,
                       int count, Expression **made, Error *error);

/* Stands for `original`, and has a place where some plan node is to leave its value. */
Status expression_computed(Arena *arena, Expression *original, Expression **made, Error *error);

/* An integer and a bigint are alike in a Value, so either can be compared with the other. */
static inline bool type_is_whole_number(TypeId type)
{
    return type == TYPE_INTEGER || type == TYPE_BIGINT;
}

static inline bool types_are_alike(TypeId left, TypeId right)
{
    return left == right || (type_is_whole_number(left) && type_is_whole_number(right));
}

/* The type so far, which a parameter may have gained from another of its uses. */
TypeId expression_known_type(const Expression *expression);

/* Sets *common to the type that all can take. Returns -1, or the first that stands in the way. */
int expression_common_type(Expression *const *expressions, int count, TypeId *common);

/* An implicit coercion that leaves an integer as it is where a bigint is wanted. */
Status expression_coerce_operand(Arena *arena, Expression **expression, TypeId type, Error *error);

/* Works out, in place, the parts that are the same for every row and every run. NULL is fine. */
Status expression_fold(Arena *arena, Expression *expression, Interrupt *interrupt, Error *error);

/* Appends SQL as EXPLAIN shows it. Columns of the `qualified` sources get the source's name. */
void expression_format(const Expression *expression, SourceSet qualified, Builder *text);

#endif
