/*
 * Expression nodes apart from their types: making leaves, comparing trees, keeping lists.
 */
#include "executor/expression/tree.h"

#include "executor/query.h"

static Status fail_too_complex(Error *error)
{
    error_set(error, SQLSTATE_STATEMENT_TOO_COMPLEX, "expression is too complex");
    error_detail(error, "An expression may be %d levels deep and have %d parts.",
                 EXPRESSION_MAX_DEPTH, EXPRESSION_MAX_NODES);
    return STATUS_ERROR;
}

Status expression_make(Arena *arena, ExpressionKind kind, TypeId type, Expression *const *arguments,
                       int count, Expression **made, Error *error)
{
    Expression *node = arena_allocate(arena, sizeof *node + count * sizeof *arguments);
    if (node == NULL) {
        return error_out_of_memory(error);
    }
    *node = (Expression){.kind = kind, .type = type, .depth = 1, .node_count = 1};
    node->arguments = (Expression **)(node + 1);
    node->argument_count = count;
    for (int i = 0; i < count; i++) {
        const Expression *argument = node->arguments[i] = arguments[i];
        node->sources |= argument->sources;
        node->has_aggregate |= argument->has_aggregate;
        node->is_volatile |= argument->is_volatile;
        node->depth = argument->depth >= node->depth ? argument->depth + 1 : node->depth;
        node->node_count += argument->node_count;
        if (node->depth > EXPRESSION_MAX_DEPTH || node->node_count > EXPRESSION_MAX_NODES) {
            return fail_too_complex(error);
        }
    }
    *made = node;
    return STATUS_OK;
}

Status expression_constant(Arena *arena, TypeId type, Value value, Expression **made, Error *error)
{
    TRY(expression_make(arena, EXPRESSION_CONSTANT, type, NULL, 0, made, error));
    (*made)->constant = value;
    return STATUS_OK;
}

Status expression_parameter(Arena *arena, Parameter *parameter, Expression **made, Error *error)
{
    TRY(expression_make(arena, EXPRESSION_PARAMETER, parameter->type, NULL, 0, made, error));
    (*made)->parameter = parameter;
    return STATUS_OK;
}

Status expression_column(Arena *arena, Source *source, int column, Expression **made, Error *error)
{
    TypeId type = column < source->column_count ? source->column_types[column] : TYPE_ROW_ID;
    TRY(expression_make(arena, EXPRESSION_COLUMN, type, NULL, 0, made, error));
    (*made)->source = source;
    (*made)->column = column;
    (*made)->sources = source_set_of(source);
    return STATUS_OK;
}

Status expression_computed(Arena *arena, Expression *original, Expression **made, Error *error)
{
    TRY(expression_make(arena, EXPRESSION_COMPUTED, original->type, NULL, 0, made, error));
    (*made)->original = original;
    TRY_ALLOCATE((*made)->computed, arena, 1, error);
    return STATUS_OK;
}

static bool constants_equal(TypeId type, const Value *left, const Value *right)
{
    if (left->is_null || right->is_null) {
        return left->is_null == right->is_null;
    }
    /* By their bytes: points have no comparison, and 0 is not written like -0. */
    if (type == TYPE_DOUBLE || type == TYPE_POINT || type == TYPE_BOX) {
        return memcmp((const char *)&left->box, (const char *)&right->box, type_table[type].size) ==
               0;
    }
    return type_table[type == TYPE_UNKNOWN ? TYPE_TEXT : type].compare(left, right) == 0;
}

static bool nodes_equal(const Expression *left, const Expression *right)
{
    switch (left->kind) {
    case EXPRESSION_CONSTANT:
        return left->type == right->type &&
               constants_equal(left->type, &left->constant, &right->constant);
    case EXPRESSION_PARAMETER:
        return left->parameter == right->parameter;
    case EXPRESSION_COLUMN:
        return left->source == right->source && left->column == right->column;
    case EXPRESSION_CALL:
    case EXPRESSION_AGGREGATE:
        return left->function == right->function && left->distinct == right->distinct;
    case EXPRESSION_IN_SUBQUERY:
    case EXPRESSION_SCALAR_SUBQUERY:
    case EXPRESSION_EXISTS:
        return left->subquery == right->subquery;
    case EXPRESSION_COMPUTED:
        return left->computed == right->computed;
    default:
        return true;
    }
}

bool expression_equal(const Expression *left, const Expression *right)
{
    if (left == right) {
        return true;
    }
    if (left->kind != right->kind || left->argument_count != right->argument_count ||
        left->depth != right->depth || !nodes_equal(left, right)) {
        return false;
    }
    for (int i = 0; i < left->argument_count; i++) {
        if (!expression_equal(left->arguments[i], right->arguments[i])) {
            return false;
        }
    }
    return true;
}

Status expression_list_add(Arena *arena, ExpressionList *list, Expression *item, Error *error)
{
    TRY_APPEND(list->items, list->count, item, arena, error);
    return STATUS_OK;
}

Status expression_list_add_all(Arena *arena, ExpressionList *list, ExpressionList items,
                               Error *error)
{
    for (int i = 0; i < items.count; i++) {
        TRY(expression_list_add(arena, list, items.items[i], error));
    }
    return STATUS_OK;
}

Status expression_list_add_terms(Arena *arena, ExpressionList *list, Expression *condition,
                                 Error *error)
{
    if (condition == NULL || (condition->kind == EXPRESSION_CONSTANT &&
                              !condition->constant.is_null && condition->constant.boolean)) {
        return STATUS_OK;
    }
    if (condition->kind != EXPRESSION_AND) {
        return expression_list_add(arena, list, condition, error);
    }
    for (int i = 0; i < condition->argument_count; i++) {
        TRY(expression_list_add_terms(arena, list, condition->arguments[i], error));
    }
    return STATUS_OK;
}

int expression_list_find(ExpressionList list, const Expression *wanted)
{
    for (int i = 0; i < list.count; i++) {
        if (expression_equal(list.items[i], wanted)) {
            return i;
        }
    }
    return -1;
}
