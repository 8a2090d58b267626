/*
 * What the scanner, the grammar and their helpers share.
 *
 * Unlike the rest of Pagoda, these functions do not return errors: they jump straight back to the
 * parser's entry point. flex offers no other way to survive a failed allocation, and the jump is
 * safe because all memory here, flex's and bison's too, belongs to an arena.
 */
#ifndef EXECUTOR_PARSER_INTERNAL_H
#define EXECUTOR_PARSER_INTERNAL_H

#include <setjmp.h>

#include "executor/parser/parser.h"

/* Where a token or a phrase is, as positions. `end` is just past it. */
typedef struct Span {
    int start;
    int end;
} Span;

typedef struct Parser {
    const char *sql;
    const NoticeSink *notices;
    Arena *arena;  /* for the tree */
    Arena scratch; /* for flex's buffer and bison's stack */
    Error *error;
    jmp_buf escape;

    void *scanner;
    size_t bytes_read; /* handed to flex, which reads ahead */
    Span token;        /* the latest one */
    int first_token;   /* given to the grammar before the text, to choose what it parses */
    bool has_begun;    /* a token has been seen, so a semicolon now ends the statement */
    int open_parentheses;
    int open_comments;
    Span opening; /* the start of the comment or dollar quote that the scanner is in */

    int parameter_count;
    StatementSyntax *statement;
    Syntax *expression;
} Parser;

/* parser.c */

_Noreturn void parser_fail(Parser *parser, int position, const char *sqlstate, const char *format,
                           ...) PRINTF_LIKE(4, 5);
/* 42601, quoting the text of the span. */
_Noreturn void parser_fail_near(Parser *parser, Span span, const char *problem);
/* 0A000: "<feature> is not supported". */
_Noreturn void parser_refuse(Parser *parser, Span span, const char *feature);
/* Returns the depth, if it is within the limit. */
int parser_check_depth(Parser *parser, int position, int depth);
/* Returns its argument, the result of an allocation, unless that is NULL. */
void *parser_require(Parser *parser, void *memory);
/* Copies the next bytes of the text for flex, and returns how many. */
size_t parser_read(Parser *parser, char *buffer, size_t capacity);
/* The text of the span, as it was written. */
char *parser_text(Parser *parser, Span span);

/* scanner.l; grammar.y declares scanner_next, whose values are of its making. */

void scanner_open(Parser *parser);

/* keywords.c */

/* The token for a word in lower case. */
int keyword_token(const char *word);
/* Refuses a word that follows `prefix`: with 0A000 if PostgreSQL has it there, else with 42601. */
_Noreturn void keyword_refuse(Parser *parser, const char *prefix, Span span);

/* token.c: the values of tokens. With no span, of the latest one. */

char *token_word(Parser *parser, Span span);
const char *token_quoted_name(Parser *parser);
const char *token_string(Parser *parser);
/* How much of a run of operator characters is the operator. */
int token_operator_length(Parser *parser, const char *run, int length);

/* syntax.c: building the tree. */

List list_append(Parser *parser, List list, void *item);
List list_join(Parser *parser, List first, List second);

Syntax *syntax_make(Parser *parser, SyntaxKind kind, Span span, const char *text, List operands);
Syntax *syntax_negate_if(Syntax *syntax, bool negated);
Syntax *syntax_column(Parser *parser, SyntaxKind kind, Span span, const char *qualifier,
                      const char *name);
Syntax *syntax_parameter(Parser *parser, Span span, const char *digits);
Syntax *syntax_minus(Parser *parser, Span span, Syntax *operand);
Syntax *syntax_cast(Parser *parser, Span span, Syntax *operand, TypeName type);
/* AND or OR. A chain of them becomes one node. */
Syntax *syntax_chain(Parser *parser, SyntaxKind kind, Span span, Syntax *left, Syntax *right);
/* `operand` is the left side of IN, or NULL. */
Syntax *syntax_subquery(Parser *parser, SyntaxKind kind, Span span, Syntax *operand,
                        SelectSyntax *select);
/* `operand operator ANY (select)`, or ALL. */
Syntax *syntax_quantified(Parser *parser, Span span, Syntax *operand, const char *name, bool all,
                          SelectSyntax *select);

FromSyntax *syntax_from(Parser *parser, Span span, FromSyntax from);
SelectSyntax *syntax_select(Parser *parser, Span span, SelectSyntax select);
/* Adds the ORDER BY, LIMIT and OFFSET of `tail`, which may stand outside parentheses. */
SelectSyntax *syntax_select_tail(Parser *parser, Span span, SelectSyntax *select,
                                 SelectSyntax tail);
/* An option of COPY in the older spelling, without parentheses: CSV, or DELIMITER ';'. */
OptionSyntax *syntax_copy_option(Parser *parser, Span span, const char *word, const char *value);

/* type_name.c */

TypeName type_name_resolve(Parser *parser, Span span, const char *name);
/* `name(modifier)`, as in varchar(8). */
TypeName type_name_modify(Parser *parser, Span span, TypeName type, const char *modifier);

/* A copy of a structure in the tree's arena: NEW(Name, .text = "a"). */
#define NEW(Type, ...) \
    ((Type *)parser_require(parser, arena_copy(parser->arena, &(Type){__VA_ARGS__}, sizeof(Type))))

/* A list of the arguments. */
#define LIST(...)                \
    list_join(parser, (List){0}, \
              (List){(void *[]){__VA_ARGS__}, sizeof((void *[]){__VA_ARGS__}) / sizeof(void *)})

#endif
