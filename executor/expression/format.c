/*
 * Expressions as EXPLAIN shows them: in PostgreSQL's manner, with every operator in parentheses.
 */
#include "catalog/spelling.h"
#include "executor/expression/evaluator.h"
#include "executor/query.h"

static void format_constant(const Expression *constant, Builder *text)
{
    const Type *type = &type_table[constant->type];
    const Value *value = &constant->constant;
    if (value->is_null) {
        builder_printf(text, "NULL::%s", type->name);
    } else if (constant->type == TYPE_BOOLEAN) {
        builder_append_string(text, value->boolean ? "true" : "false");
    } else if (constant->type == TYPE_INTEGER && value->integer >= 0) {
        type->format(value, text);
    } else if (constant->type == TYPE_TEXT) {
        builder_append_quoted(text, value->text.bytes, value->text.length, '\'');
        builder_append_string(text, "::text");
    } else {
        builder_append_char(text, '\'');
        type->format(value, text);
        builder_printf(text, "'::%s", type->name);
    }
}

static void format_column(const Expression *column, SourceSet qualified, Builder *text)
{
    const Source *source = column->source;
    if ((column->sources & qualified) != 0) {
        spell_identifier(source->name, text);
        builder_append_char(text, '.');
    }
    spell_identifier(source_column_name(source, column->column), text);
}

/* The arguments from `first` on, and a closing parenthesis. */
static void format_list(const Expression *expression, int first, const char *opening,
                        const char *separator, SourceSet qualified, Builder *text)
{
    builder_append_string(text, opening);
    for (int i = first; i < expression->argument_count; i++) {
        builder_append_string(text, i > first ? separator : "");
        expression_format(expression->arguments[i], qualified, text);
    }
    builder_append_char(text, ')');
}

static void format_operator(const Expression *call, SourceSet qualified, Builder *text)
{
    const char *name = call->function->name;
    bool is_postfix = call->argument_count == 1 && strncmp(name, "IS ", 3) == 0;
    builder_append_char(text, '(');
    if (call->argument_count == 1 && !is_postfix) {
        builder_printf(text, "%s ", name);
    }
    expression_format(call->arguments[0], qualified, text);
    if (expression_calls(call, "[]")) {
        builder_append_char(text, '[');
        expression_format(call->arguments[1], qualified, text);
        builder_append_char(text, ']');
    } else if (call->argument_count == 2) {
        builder_printf(text, " %s ", name);
        expression_format(call->arguments[1], qualified, text);
    } else if (is_postfix) {
        builder_printf(text, " %s", name);
    }
    builder_append_char(text, ')');
}

static void format_call(const Expression *call, SourceSet qualified, Builder *text)
{
    if (call->function->kind == FUNCTION_OPERATOR) {
        format_operator(call, qualified, text);
    } else if (call->function->kind == FUNCTION_CAST) {
        format_list(call, 0, "(", "", qualified, text);
        builder_printf(text, "::%s", type_table[call->type].name);
    } else {
        bool is_star = call->kind == EXPRESSION_AGGREGATE && call->argument_count == 0;
        const char *opening = call->distinct ? "(DISTINCT " : is_star ? "(*" : "(";
        builder_append_string(text, call->function->name);
        format_list(call, 0, opening, ", ", qualified, text);
    }
}

static void format_case(const Expression *expression, SourceSet qualified, Builder *text)
{
    int first_when = expression->kind == EXPRESSION_SIMPLE_CASE;
    builder_append_string(text, "CASE");
    for (int i = 0; i < expression->argument_count; i++) {
        if (i == expression->argument_count - 1) {
            builder_append_string(text, " ELSE");
        } else if (i >= first_when) {
            builder_append_string(text, (i - first_when) % 2 == 0 ? " WHEN" : " THEN");
        }
        builder_append_char(text, ' ');
        expression_format(expression->arguments[i], qualified, text);
    }
    builder_append_string(text, " END");
}

static void format_in(const Expression *expression, SourceSet qualified, Builder *text)
{
    builder_append_char(text, '(');
    expression_format(expression->arguments[0], qualified, text);
    if (expression->kind == EXPRESSION_IN_LIST) {
        format_list(expression, 1, " IN (", ", ", qualified, text);
    } else {
        builder_printf(text, " IN (InitPlan %d)", expression->answer->number);
    }
    builder_append_char(text, ')');
}

void expression_format(const Expression *expression, SourceSet qualified, Builder *text)
{
    switch (expression->kind) {
    case EXPRESSION_CONSTANT:
        format_constant(expression, text);
        break;
    case EXPRESSION_PARAMETER:
        builder_printf(text, "$%d", expression->parameter->number);
        break;
    case EXPRESSION_COLUMN:
        format_column(expression, qualified, text);
        break;
    case EXPRESSION_CALL:
    case EXPRESSION_AGGREGATE:
        format_call(expression, qualified, text);
        break;
    case EXPRESSION_AND:
        format_list(expression, 0, "(", " AND ", qualified, text);
        break;
    case EXPRESSION_OR:
        format_list(expression, 0, "(", " OR ", qualified, text);
        break;
    case EXPRESSION_COALESCE:
        format_list(expression, 0, "COALESCE(", ", ", qualified, text);
        break;
    case EXPRESSION_CASE:
    case EXPRESSION_SIMPLE_CASE:
        format_case(expression, qualified, text);
        break;
    case EXPRESSION_IN_LIST:
    case EXPRESSION_IN_SUBQUERY:
        format_in(expression, qualified, text);
        break;
    case EXPRESSION_SCALAR_SUBQUERY:
    case EXPRESSION_EXISTS:
        builder_printf(text, "(InitPlan %d)", expression->answer->number);
        break;
    case EXPRESSION_COMPUTED:
        expression_format(expression->original, qualified, text);
        break;
    }
}
