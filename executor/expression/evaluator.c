/*
 * Compiling an expression, and running each kind of node.
 *
 * NULL means "unknown" here: an operator gives NULL if any argument is NULL, while AND, OR and IN
 * give NULL only if the answer really depends on what is unknown.
 */
#include "executor/expression/evaluator.h"

#include "executor/expression/builtins.h"
#include "executor/query.h"

enum {
    LONGEST_UNHASHED_LIST = 4,
    LONGEST_BRANCHLESS_AND = 4,
};

static Status return_value_of(Call *call, const Evaluator *evaluator, Error *error)
{
    TRY(evaluate(evaluator, error));
    call->result = *evaluator->value;
    return STATUS_OK;
}

/*
 * Calls an operator or a function. Evaluates every argument first. If any is NULL the result is
 * NULL, unless the function's row says takes_null. Otherwise the result starts as not NULL,
 * call->text is emptied, and the row's `apply` does the rest.
 */
static Status run_function(Call *call, Error *error)
{
    const Function *function = call->expression->function;
    bool has_null = false;
    for (int i = 0; i < call->argument_count; i++) {
        TRY(evaluate(&call->arguments[i], error));
        has_null |= argument(call, i)->is_null;
    }
    call->result.is_null = has_null && !function->takes_null;
    if (call->result.is_null) {
        return STATUS_OK;
    }
    builder_clear(&call->text);
    return function->apply(call, error);
}

/* Most filters compare numbers, so those comparisons are made in line. */
static ALWAYS_INLINE Status run_number_comparison(Call *call, bool of_reals, Error *error)
{
    TRY(evaluate(&call->arguments[0], error));
    TRY(evaluate(&call->arguments[1], error));
    const Value *left = argument(call, 0);
    const Value *right = argument(call, 1);
    call->result.is_null = left->is_null | right->is_null;
    if (call->result.is_null) {
        return STATUS_OK;
    }
    if (of_reals && UNLIKELY(__builtin_isunordered(left->real, right->real))) {
        return compare_values(call, error);
    }
    int order = of_reals ? (left->real > right->real) - (left->real < right->real)
                         : (left->integer > right->integer) - (left->integer < right->integer);
    return return_boolean(call, order_is_among(order, call->expression->function->outcomes));
}

static Status run_integer_comparison(Call *call, Error *error)
{
    return run_number_comparison(call, false, error);
}

static Status run_real_comparison(Call *call, Error *error)
{
    return run_number_comparison(call, true, error);
}

/*
 * AND and OR, of any number of arguments. One false argument decides an AND, and one true one an
 * OR: evaluate from left to right, and stop there. If none decides, the result is NULL if any
 * argument was NULL, and otherwise true for AND and false for OR.
 */
static Status run_logical(Call *call, Error *error)
{
    bool decisive = call->expression->kind == EXPRESSION_OR;
    bool has_null = false;
    for (int i = 0; i < call->argument_count; i++) {
        TRY(evaluate(&call->arguments[i], error));
        const Value *value = argument(call, i);
        if (!value->is_null && value->boolean == decisive) {
            call->result.is_null = false;
            return return_boolean(call, decisive);
        }
        has_null |= value->is_null;
    }
    call->result.is_null = has_null;
    return return_boolean(call, !decisive);
}

/*
 * A short AND of comparisons that cannot fail. Making them all costs less than the mispredicted
 * branches of stopping early.
 */
static Status run_branchless_and(Call *call, Error *error)
{
    bool may_be_true = true;
    bool has_null = false;
    for (int i = 0; i < call->argument_count; i++) {
        Call *term = call->arguments[i].call;
        TRY(term->run(term, error));
        may_be_true &= term->result.is_null | term->result.boolean;
        has_null |= term->result.is_null;
    }
    call->result.is_null = may_be_true & has_null;
    return return_boolean(call, may_be_true);
}

static Status run_coalesce(Call *call, Error *error)
{
    call->result.is_null = true;
    for (int i = 0; i < call->argument_count && call->result.is_null; i++) {
        TRY(return_value_of(call, &call->arguments[i], error));
    }
    return STATUS_OK;
}

/* Whether the operand, which is argument 0, is known to equal another argument. */
static bool operand_equals(const Call *call, int position)
{
    const Value *operand = argument(call, 0);
    const Value *other = argument(call, position);
    return !operand->is_null && !other->is_null &&
           type_table[argument_type(call, 0)].compare(operand, other) == 0;
}

static Status run_case(Call *call, Error *error)
{
    bool has_operand = call->expression->kind == EXPRESSION_SIMPLE_CASE;
    if (has_operand) {
        TRY(evaluate(&call->arguments[0], error));
    }
    int last = call->argument_count - 1;
    for (int when = has_operand; when < last; when += 2) {
        TRY(evaluate(&call->arguments[when], error));
        if (has_operand ? operand_equals(call, when) : value_is_true(argument(call, when))) {
            return return_value_of(call, &call->arguments[when + 1], error);
        }
    }
    return return_value_of(call, &call->arguments[last], error);
}

static Status run_in_list(Call *call, Error *error)
{
    TRY(evaluate(&call->arguments[0], error));
    bool has_null = argument(call, 0)->is_null;
    bool found = false;
    for (int i = 1; i < call->argument_count && !found; i++) {
        TRY(evaluate(&call->arguments[i], error));
        has_null |= argument(call, i)->is_null;
        found = operand_equals(call, i);
    }
    call->result.is_null = !found && has_null;
    return return_boolean(call, found);
}

static bool value_set_has(const ValueSet *set, const Value *value)
{
    return hash_table_find(&set->table, value, hash_table_hash(&set->table, value)) != NULL;
}

ValueSet value_set_make(const TypeId *type)
{
    return (ValueSet){.table = {.schema = {1, type}, .key_count = 1}};
}

Status value_set_add(ValueSet *set, const Value *value, Error *error)
{
    set->has_null |= value->is_null;
    if (value->is_null || value_set_has(set, value)) {
        return STATUS_OK;
    }
    HashEntry *added;
    return hash_table_add(&set->table, value, hash_table_hash(&set->table, value), &added, error);
}

/* Nothing is in an empty set, not even NULL. */
static Status look_up_operand(Call *call, const ValueSet *set, Error *error)
{
    TRY(evaluate(&call->arguments[0], error));
    const Value *operand = argument(call, 0);
    bool found = !operand->is_null && value_set_has(set, operand);
    call->result.is_null = !found && (set->has_null || (operand->is_null && set->table.count > 0));
    return return_boolean(call, found);
}

static Status run_in_hashed_list(Call *call, Error *error)
{
    return look_up_operand(call, call->set, error);
}

static Status run_subquery(Call *call, Error *error)
{
    const SubqueryAnswer *answer = call->expression->answer;
    TRY(subquery_answer_status(answer, error));
    if (call->expression->kind == EXPRESSION_IN_SUBQUERY) {
        return look_up_operand(call, &answer->set, error);
    }
    call->result = answer->value;
    return STATUS_OK;
}

/* Where the value of a leaf is, or NULL if the expression takes work. */
static const Value *leaf_value(const Expression *expression)
{
    switch (expression->kind) {
    case EXPRESSION_CONSTANT:
        return &expression->constant;
    case EXPRESSION_PARAMETER:
        return &expression->parameter->value;
    case EXPRESSION_COLUMN:
        return &expression->source->row[expression->column];
    case EXPRESSION_COMPUTED:
        return expression->computed;
    default:
        return NULL;
    }
}

static bool compares_numbers(const Expression *expression)
{
    return expression_outcomes(expression) != 0 &&
           type_table[expression->arguments[0]->type].is_number;
}

static bool suits_branchless_and(const Expression *expression)
{
    bool suits = expression->argument_count <= LONGEST_BRANCHLESS_AND;
    for (int i = 0; suits && i < expression->argument_count; i++) {
        const Expression *term = expression->arguments[i];
        suits = compares_numbers(term) && leaf_value(term->arguments[0]) != NULL &&
                leaf_value(term->arguments[1]) != NULL;
    }
    return suits;
}

static Builtin *choose_run(const Expression *expression)
{
    if (compares_numbers(expression)) {
        return expression->arguments[0]->type == TYPE_DOUBLE ? run_real_comparison
                                                             : run_integer_comparison;
    }
    switch (expression->kind) {
    case EXPRESSION_CALL:
        return run_function;
    case EXPRESSION_AND:
        return suits_branchless_and(expression) ? run_branchless_and : run_logical;
    case EXPRESSION_OR:
        return run_logical;
    case EXPRESSION_COALESCE:
        return run_coalesce;
    case EXPRESSION_CASE:
    case EXPRESSION_SIMPLE_CASE:
        return run_case;
    case EXPRESSION_IN_LIST:
        return run_in_list;
    default:
        return run_subquery;
    }
}

static Status hash_list_if_constant(Call *call, Error *error)
{
    for (int i = 1; i < call->argument_count; i++) {
        if (call->expression->arguments[i]->kind != EXPRESSION_CONSTANT) {
            return STATUS_OK;
        }
    }
    TRY_ALLOCATE(call->set, call->runtime->arena, 1, error);
    *call->set = value_set_make(&call->expression->arguments[0]->type);
    for (int i = 1; i < call->argument_count; i++) {
        TRY(value_set_add(call->set, argument(call, i), error));
    }
    call->run = run_in_hashed_list;
    return STATUS_OK;
}

Status evaluator_compile(Runtime *runtime, const Expression *expression, Evaluator *compiled,
                         Error *error)
{
    *compiled = (Evaluator){.value = leaf_value(expression)};
    if (compiled->value != NULL) {
        return STATUS_OK;
    }
    int count = expression->argument_count;
    Call *call = arena_allocate_zeroed(runtime->arena, 1, sizeof *call + count * sizeof(Evaluator));
    if (call == NULL) {
        return error_out_of_memory(error);
    }
    call->run = choose_run(expression);
    call->arguments = (Evaluator *)(call + 1);
    call->argument_count = count;
    call->expression = expression;
    call->runtime = runtime;
    call->next = runtime->calls;
    runtime->calls = call;
    *compiled = (Evaluator){call, &call->result};

    for (int i = 0; i < count; i++) {
        TRY(evaluator_compile(runtime, expression->arguments[i], &call->arguments[i], error));
    }
    bool is_long_list = expression->kind == EXPRESSION_IN_LIST && count - 1 > LONGEST_UNHASHED_LIST;
    return is_long_list ? hash_list_if_constant(call, error) : STATUS_OK;
}

Status evaluator_compile_all(Runtime *runtime, ExpressionList conditions, Evaluator *compiled,
                             Error *error)
{
    static const Value always = {.boolean = true};
    if (conditions.count == 0) {
        *compiled = (Evaluator){.value = &always};
        return STATUS_OK;
    }
    Expression *all = conditions.items[0];
    if (conditions.count > 1) {
        TRY(expression_make(runtime->arena, EXPRESSION_AND, TYPE_BOOLEAN, conditions.items,
                            conditions.count, &all, error));
    }
    return evaluator_compile(runtime, all, compiled, error);
}

Status projection_compile(Runtime *runtime, ExpressionList expressions, Projection *compiled,
                          Error *error)
{
    int count = expressions.count;
    TypeId *types;
    TRY_ALLOCATE(types, runtime->arena, count, error);
    TRY_ALLOCATE(compiled->evaluators, runtime->arena, count, error);
    TRY_ALLOCATE(compiled->values, runtime->arena, count, error);
    compiled->schema = (Schema){count, types};
    for (int i = 0; i < count; i++) {
        types[i] = expressions.items[i]->type;
        TRY(evaluator_compile(runtime, expressions.items[i], &compiled->evaluators[i], error));
    }
    return STATUS_OK;
}

void runtime_free(Runtime *runtime)
{
    for (Call *call = runtime->calls; call != NULL; call = call->next) {
        builder_free(&call->text);
        if (call->set != NULL) {
            hash_table_free(&call->set->table);
        }
    }
    runtime->calls = NULL;
}
