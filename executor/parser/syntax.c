/*
 * Building the syntax tree, for the grammar's actions. Every node that can nest gets its depth
 * here, from the depths of its parts, so a tree that is too deep is refused as it grows.
 */
#include "executor/parser/internal.h"

#include <stdlib.h>

List list_append(Parser *parser, List list, void *item)
{
    list.items = parser_require(
        parser, arena_grow_array(parser->arena, list.items, (size_t)list.count, sizeof item));
    list.items[list.count++] = item;
    return list;
}

List list_join(Parser *parser, List first, List second)
{
    for (int i = 0; i < second.count; i++) {
        first = list_append(parser, first, second.items[i]);
    }
    return first;
}

static int larger(int first, int second)
{
    return first > second ? first : second;
}

static int depth_of(const Syntax *syntax)
{
    return syntax == NULL ? 0 : syntax->depth;
}

static int deepest_of(List expressions)
{
    int depth = 0;
    for (int i = 0; i < expressions.count; i++) {
        depth = larger(depth, depth_of(expressions.items[i]));
    }
    return depth;
}

Syntax *syntax_make(Parser *parser, SyntaxKind kind, Span span, const char *text, List operands)
{
    int depth = parser_check_depth(parser, span.start, deepest_of(operands) + 1);
    return NEW(Syntax, .kind = kind, .position = span.start, .depth = depth, .text = text,
               .operands = operands);
}

Syntax *syntax_negate_if(Syntax *syntax, bool negated)
{
    syntax->negated = negated;
    return syntax;
}

Syntax *syntax_column(Parser *parser, SyntaxKind kind, Span span, const char *qualifier,
                      const char *name)
{
    Syntax *column = syntax_make(parser, kind, span, name, (List){0});
    column->qualifier = qualifier;
    return column;
}

Syntax *syntax_parameter(Parser *parser, Span span, const char *digits)
{
    unsigned long long number = strtoull(digits, NULL, 10);
    if (number < 1 || number > STATEMENT_MAX_PARAMETERS) {
        parser_fail(parser, span.start, SQLSTATE_UNDEFINED_PARAMETER, "there is no parameter $%s",
                    digits);
    }
    parser->parameter_count = larger(parser->parameter_count, (int)number);
    return syntax_make(parser, SYNTAX_PARAMETER, span, digits, (List){0});
}

/* The sign joins a number, so that -2147483648 is an integer although 2147483648 is not. */
Syntax *syntax_minus(Parser *parser, Span span, Syntax *operand)
{
    if (operand->kind != SYNTAX_NUMBER) {
        return syntax_make(parser, SYNTAX_OPERATOR, span, "-", LIST(operand));
    }
    if (operand->text[0] == '-') {
        return syntax_make(parser, SYNTAX_NUMBER, span, operand->text + 1, (List){0});
    }
    size_t size = strlen(operand->text) + 1;
    char *text = parser_require(parser, arena_allocate(parser->arena, size + 1));
    text[0] = '-';
    memcpy(text + 1, operand->text, size);
    return syntax_make(parser, SYNTAX_NUMBER, span, text, (List){0});
}

Syntax *syntax_cast(Parser *parser, Span span, Syntax *operand, TypeName type)
{
    Syntax *cast = syntax_make(parser, SYNTAX_CAST, span, NULL, LIST(operand));
    cast->type = type;
    return cast;
}

Syntax *syntax_chain(Parser *parser, SyntaxKind kind, Span span, Syntax *left, Syntax *right)
{
    if (left->kind != kind) {
        return syntax_make(parser, kind, span, NULL, LIST(left, right));
    }
    left->operands = list_append(parser, left->operands, right);
    left->depth = parser_check_depth(parser, span.start, larger(left->depth, right->depth + 1));
    return left;
}

Syntax *syntax_subquery(Parser *parser, SyntaxKind kind, Span span, Syntax *operand,
                        SelectSyntax *select)
{
    Syntax *syntax = syntax_make(parser, kind, span, NULL, operand ? LIST(operand) : (List){0});
    syntax->select = select;
    syntax->depth =
        parser_check_depth(parser, span.start, larger(syntax->depth, select->depth + 1));
    return syntax;
}

Syntax *syntax_quantified(Parser *parser, Span span, Syntax *operand, const char *name, bool all,
                          SelectSyntax *select)
{
    if (strcmp(name, all ? "<>" : "=") != 0) {
        parser_fail(parser, span.start, SQLSTATE_FEATURE_NOT_SUPPORTED, "%s %s is not supported",
                    name, all ? "ALL" : "ANY");
    }
    return syntax_negate_if(syntax_subquery(parser, SYNTAX_IN_SUBQUERY, span, operand, select),
                            all);
}

static int depth_inside_from(const FromSyntax *from)
{
    switch (from->kind) {
    case FROM_TABLE:
        break;
    case FROM_SUBQUERY:
        return from->select->depth;
    case FROM_FUNCTION:
        return from->function->depth;
    case FROM_JOIN:
        return larger(larger(from->join.left->depth, from->join.right->depth),
                      depth_of(from->join.on));
    }
    return 0;
}

FromSyntax *syntax_from(Parser *parser, Span span, FromSyntax from)
{
    from.position = span.start;
    from.depth = parser_check_depth(parser, span.start, depth_inside_from(&from) + 1);
    return parser_require(parser, arena_copy(parser->arena, &from, sizeof from));
}

static int depth_of_select(Parser *parser, Span span, const SelectSyntax *select)
{
    int depth = larger(deepest_of(select->group_by), depth_of(select->having));
    depth = larger(depth, depth_of(select->where));
    depth = larger(depth, larger(depth_of(select->limit), depth_of(select->offset)));
    for (int i = 0; i < select->rows.count; i++) {
        depth = larger(depth, deepest_of(*(List *)select->rows.items[i]));
    }
    for (int i = 0; i < select->targets.count; i++) {
        depth = larger(depth, ((TargetSyntax *)select->targets.items[i])->expression->depth);
    }
    for (int i = 0; i < select->from.count; i++) {
        depth = larger(depth, ((FromSyntax *)select->from.items[i])->depth);
    }
    for (int i = 0; i < select->order_by.count; i++) {
        depth = larger(depth, ((SortSyntax *)select->order_by.items[i])->expression->depth);
    }
    return parser_check_depth(parser, span.start, depth + SYNTAX_SELECT_DEPTH);
}

SelectSyntax *syntax_select(Parser *parser, Span span, SelectSyntax select)
{
    select.depth = depth_of_select(parser, span, &select);
    return parser_require(parser, arena_copy(parser->arena, &select, sizeof select));
}

static void forbid_twice(Parser *parser, Span span, bool is_repeated, const char *clause)
{
    if (is_repeated) {
        parser_fail(parser, span.start, SQLSTATE_SYNTAX_ERROR, "multiple %s clauses not allowed",
                    clause);
    }
}

SelectSyntax *syntax_select_tail(Parser *parser, Span span, SelectSyntax *select, SelectSyntax tail)
{
    forbid_twice(parser, span, select->order_by.count > 0 && tail.order_by.count > 0, "ORDER BY");
    forbid_twice(parser, span, select->limit != NULL && tail.limit != NULL, "LIMIT");
    forbid_twice(parser, span, select->offset != NULL && tail.offset != NULL, "OFFSET");
    select->order_by = list_join(parser, select->order_by, tail.order_by);
    select->limit = tail.limit != NULL ? tail.limit : select->limit;
    select->offset = tail.offset != NULL ? tail.offset : select->offset;
    select->depth = larger(select->depth, depth_of_select(parser, span, &tail));
    return select;
}

OptionSyntax *syntax_copy_option(Parser *parser, Span span, const char *word, const char *value)
{
    if (value == NULL && word_is_among(word, "csv binary")) {
        return NEW(OptionSyntax, .name = {"format", span.start}, .value = word);
    }
    if (!word_is_among(word, value ? "delimiter null quote escape encoding" : "header freeze")) {
        parser_fail_near(parser, span, "syntax error");
    }
    return NEW(OptionSyntax, .name = {word, span.start}, .value = value);
}
