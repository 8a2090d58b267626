/*
 * Constant folding: working out once what would be the same for every row.
 *
 * It goes from left to right and stops where evaluation would, so that the 1 / 0 in
 * CASE WHEN false THEN 1 / 0 END is dropped unseen. Nodes are changed in place, which is safe
 * for a shared node because it keeps its meaning.
 */
#include "executor/expression/evaluator.h"

typedef struct Folder {
    Arena *arena;
    Interrupt *interrupt;
} Folder;

static Status fold(const Folder *folder, Expression *expression, Error *error);

static bool is_constant(const Expression *expression)
{
    return expression->kind == EXPRESSION_CONSTANT;
}

/* The evaluators have an arena of their own, since a long VALUES list may fold a million casts. */
static Status evaluate_once(const Folder *folder, const Expression *expression, Value *value,
                            Error *error)
{
    Arena scratch = {0};
    Random random = {0};
    Runtime runtime = {.arena = &scratch, .interrupt = folder->interrupt, .random = &random};
    Evaluator evaluator;
    Status status = evaluator_compile(&runtime, expression, &evaluator, error);
    if (status == STATUS_OK) {
        status = evaluate(&evaluator, error);
    }
    if (status == STATUS_OK) {
        *value = *evaluator.value;
        status = value_keep(expression->type, value, folder->arena, error);
    }
    runtime_free(&runtime);
    arena_free(&scratch);
    return status;
}

static void become_constant(Expression *expression, Value value)
{
    *expression = (Expression){.kind = EXPRESSION_CONSTANT,
                               .type = expression->type,
                               .depth = 1,
                               .node_count = 1,
                               .constant = value};
}

/* "a = 1 OR a = 2" is "a IN (1, 2)", which can be hashed or looked up in an index. */
static Status rewrite_or_as_in(const Folder *folder, Expression *expression, Error *error)
{
    ExpressionList list = {0};
    for (int i = 0; i < expression->argument_count; i++) {
        const Expression *term = expression->arguments[i];
        if (expression_outcomes(term) != OUTCOME_EQUAL || term->is_volatile ||
            !is_constant(term->arguments[1]) ||
            !expression_equal(term->arguments[0], expression->arguments[0]->arguments[0])) {
            return STATUS_OK;
        }
        if (i == 0) {
            TRY(expression_list_add(folder->arena, &list, term->arguments[0], error));
        }
        TRY(expression_list_add(folder->arena, &list, term->arguments[1], error));
    }
    expression->kind = EXPRESSION_IN_LIST;
    expression->arguments = list.items;
    expression->argument_count = list.count;
    return STATUS_OK;
}

/* Whether this argument is a constant after which the later ones are never evaluated. */
static bool ends_evaluation(const Expression *expression, const Expression *argument)
{
    if (!is_constant(argument) || argument->constant.is_null) {
        return false;
    }
    if (expression->kind == EXPRESSION_AND || expression->kind == EXPRESSION_OR) {
        return argument->constant.boolean == (expression->kind == EXPRESSION_OR);
    }
    return expression->kind == EXPRESSION_COALESCE;
}

static Status fold_arguments(const Folder *folder, Expression *expression, Error *error)
{
    for (int i = 0; i < expression->argument_count; i++) {
        Expression *argument = expression->arguments[i];
        TRY(fold(folder, argument, error));
        if (ends_evaluation(expression, argument)) {
            expression->argument_count = i + 1;
            if (expression->kind != EXPRESSION_COALESCE) {
                become_constant(expression, argument->constant);
            }
        }
    }
    return STATUS_OK;
}

/* For a constant WHEN, and a constant operand if there is one. */
static bool arm_is_taken(const Expression *expression, const Expression *when)
{
    if (expression->kind == EXPRESSION_CASE) {
        return value_is_true(&when->constant);
    }
    const Expression *operand = expression->arguments[0];
    return !operand->constant.is_null && !when->constant.is_null &&
           type_table[operand->type].compare(&operand->constant, &when->constant) == 0;
}

/* Drops the arms that cannot be taken. One that must be taken becomes the ELSE. */
static Status fold_case(const Folder *folder, Expression *expression, Error *error)
{
    Expression **arguments = expression->arguments;
    Expression *otherwise = arguments[expression->argument_count - 1];
    bool has_operand = expression->kind == EXPRESSION_SIMPLE_CASE;
    int kept = has_operand;
    if (has_operand) {
        TRY(fold(folder, arguments[0], error));
    }
    for (int i = kept; i < expression->argument_count - 1; i += 2) {
        TRY(fold(folder, arguments[i], error));
        if (!is_constant(arguments[i]) || (has_operand && !is_constant(arguments[0]))) {
            TRY(fold(folder, arguments[i + 1], error));
            arguments[kept++] = arguments[i];
            arguments[kept++] = arguments[i + 1];
        } else if (arm_is_taken(expression, arguments[i])) {
            otherwise = arguments[i + 1];
            break;
        }
    }
    arguments[kept++] = otherwise;
    expression->argument_count = kept;
    return fold(folder, otherwise, error);
}

static bool can_evaluate_now(const Expression *expression)
{
    if (expression->kind == EXPRESSION_CALL ? expression->function->is_volatile
                                            : expression->argument_count == 0) {
        return false;
    }
    for (int i = 0; i < expression->argument_count; i++) {
        if (!is_constant(expression->arguments[i])) {
            return false;
        }
    }
    return expression->kind != EXPRESSION_AGGREGATE && expression->kind != EXPRESSION_IN_SUBQUERY;
}

static Status fold(const Folder *folder, Expression *expression, Error *error)
{
    /* A parameter may have had its type settled by a later use. */
    expression->type = expression_known_type(expression);
    if (expression->kind == EXPRESSION_CASE || expression->kind == EXPRESSION_SIMPLE_CASE) {
        TRY(fold_case(folder, expression, error));
    } else {
        TRY(fold_arguments(folder, expression, error));
    }
    if (can_evaluate_now(expression)) {
        Value value;
        TRY(interrupt_check(folder->interrupt, error));
        TRY(evaluate_once(folder, expression, &value, error));
        become_constant(expression, value);
    }
    return expression->kind == EXPRESSION_OR ? rewrite_or_as_in(folder, expression, error)
                                             : STATUS_OK;
}

Status expression_fold(Arena *arena, Expression *expression, Interrupt *interrupt, Error *error)
{
    return expression == NULL ? STATUS_OK : fold(&(Folder){arena, interrupt}, expression, error);
}
