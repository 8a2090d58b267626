/*
 * Planning FROM: where each condition is tested, and in what order things are joined.
 *
 * Inner joins can be done in any order, with ON and WHERE alike, so a tree of them is flattened
 * into a list of inputs and a pool of conditions. A left join cannot be moved about so freely. It
 * stays one input, and is planned on its own.
 */
#include "executor/planner/planner.h"

typedef struct JoinSet {
    JoinInput *inputs;
    int input_count;
    ExpressionList conditions; /* those not yet placed */
} JoinSet;

static SourceSet tree_sources(const JoinTree *tree)
{
    return tree->source != NULL ? source_set_of(tree->source)
                                : tree_sources(tree->left) | tree_sources(tree->right);
}

/* Whether the expression is sure to be NULL when all columns of these sources are. */
static bool is_null_without(const Expression *expression, SourceSet sources)
{
    if (expression->kind == EXPRESSION_COLUMN) {
        return (expression->sources & sources) != 0;
    }
    if (expression->kind == EXPRESSION_IN_LIST) {
        return is_null_without(expression->arguments[0], sources);
    }
    if (expression->kind != EXPRESSION_CALL || expression->function->takes_null) {
        return false;
    }
    for (int i = 0; i < expression->argument_count; i++) {
        if (is_null_without(expression->arguments[i], sources)) {
            return true;
        }
    }
    return false;
}

/* A left join is an inner join if a condition above it throws out every row that it would add. */
static bool is_inner_join(const JoinTree *tree, ExpressionList above)
{
    if (!tree->is_left_join) {
        return true;
    }
    SourceSet nullable = tree_sources(tree->right);
    for (int i = 0; i < above.count; i++) {
        const Expression *condition = above.items[i];
        bool is_test = expression_calls(condition, "IS NOT NULL");
        if (is_null_without(is_test ? condition->arguments[0] : condition, nullable)) {
            return true;
        }
    }
    return false;
}

static Status flatten(Planner *planner, const JoinTree *tree, JoinSet *set, Error *error)
{
    if (tree->source == NULL && is_inner_join(tree, set->conditions)) {
        TRY(expression_list_add_terms(planner->arena, &set->conditions, tree->condition, error));
        TRY(flatten(planner, tree->left, set, error));
        return flatten(planner, tree->right, set, error);
    }
    JoinInput input = {.tree = tree, .sources = tree_sources(tree)};
    TRY_APPEND(set->inputs, set->input_count, input, planner->arena, error);
    return STATUS_OK;
}

/*
 * Moves to `taken` the conditions that read only the available sources. One like random() < 0.5
 * reads none, but is meant for each row of the whole result, so it always stays.
 */
static Status take_conditions(Planner *planner, ExpressionList *pool, SourceSet available,
                              ExpressionList *taken, Error *error)
{
    ExpressionList remaining = {0};
    for (int i = 0; i < pool->count; i++) {
        Expression *condition = pool->items[i];
        bool is_ready = (condition->sources & ~available) == 0 &&
                        (condition->sources != 0 || !condition->is_volatile);
        TRY(expression_list_add(planner->arena, is_ready ? taken : &remaining, condition, error));
    }
    *pool = remaining;
    return STATUS_OK;
}

/*
 * A condition from above may go down to the left side, but not to the right: it must see the NULLs.
 * With ON it is the other way round, since a left row that fails ON still comes out.
 */
static Status plan_left_join(Planner *planner, const Query *query, const JoinTree *tree,
                             ExpressionList above, Node **planned, Error *error)
{
    ExpressionList on_left = {0};
    Node *left;
    TRY(take_conditions(planner, &above, tree_sources(tree->left), &on_left, error));
    TRY(plan_from(planner, query, tree->left, on_left, NULL, &left, error));

    ExpressionList on = {0};
    JoinInput right = {.tree = tree->right, .sources = tree_sources(tree->right)};
    TRY(expression_list_add_terms(planner->arena, &on, tree->condition, error));
    TRY(take_conditions(planner, &on, right.sources, &right.conditions, error));
    TRY(plan_from(planner, query, right.tree, right.conditions, NULL, &right.node, error));

    TRY(plan_join(planner, query, left, &right, on, true, planned, error));
    return node_add_filter(*planned, above, error);
}

/* 2 if an equality links the input to what is joined already, 1 if another condition does. */
static int link_strength(const JoinSet *set, SourceSet joined, const JoinInput *input)
{
    int strength = 0;
    for (int i = 0; i < set->conditions.count && strength < 2; i++) {
        const Expression *condition = set->conditions.items[i];
        if ((condition->sources & input->sources) != 0 &&
            (condition->sources & ~(joined | input->sources)) == 0) {
            strength = expression_outcomes(condition) == OUTCOME_EQUAL ? 2 : 1;
        }
    }
    return strength;
}

/* Of the inputs not joined yet, the most strongly linked, and of those the smallest. */
static const JoinInput *choose_next_input(const JoinSet *set, SourceSet joined)
{
    const JoinInput *best = NULL;
    int best_strength = -1;
    for (const JoinInput *input = set->inputs; input < set->inputs + set->input_count; input++) {
        if ((input->sources & joined) != 0) {
            continue;
        }
        int strength = link_strength(set, joined, input);
        if (best == NULL || strength > best_strength ||
            (strength == best_strength &&
             input->node->estimated_rows < best->node->estimated_rows)) {
            best = input;
            best_strength = strength;
        }
    }
    return best;
}

static Status join_inputs(Planner *planner, const Query *query, JoinSet *set, Node **planned,
                          Error *error)
{
    Node *joined = choose_next_input(set, 0)->node;
    for (const JoinInput *next; (next = choose_next_input(set, joined->sources)) != NULL;) {
        ExpressionList conditions = {0};
        TRY(take_conditions(planner, &set->conditions, joined->sources | next->sources, &conditions,
                            error));
        TRY(plan_join(planner, query, joined, next, conditions, false, &joined, error));
    }
    *planned = joined;
    return node_add_filter(joined, set->conditions, error);
}

Status plan_from(Planner *planner, const Query *query, const JoinTree *tree,
                 ExpressionList conditions, Ordering *ordering, Node **planned, Error *error)
{
    JoinSet set = {0};
    ExpressionList constant = {0};
    TRY(expression_list_add_all(planner->arena, &set.conditions, conditions, error));
    TRY(flatten(planner, tree, &set, error));
    TRY(take_conditions(planner, &set.conditions, 0, &constant, error));

    for (JoinInput *input = set.inputs; input < set.inputs + set.input_count; input++) {
        TRY(take_conditions(planner, &set.conditions, input->sources, &input->conditions, error));
        Source *source = input->tree->source;
        TRY(source != NULL
                ? plan_source(planner, source, input->conditions,
                              set.input_count == 1 ? ordering : NULL, &input->node, error)
                : plan_left_join(planner, query, input->tree, input->conditions, &input->node,
                                 error));
    }
    TRY(join_inputs(planner, query, &set, planned, error));
    return constant.count == 0
               ? STATUS_OK
               : result_node_create(planner->execution, *planned, constant, planned, error);
}
