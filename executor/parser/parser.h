/*
 * The parser turns SQL text into a syntax tree. It knows the names of the types, and nothing of
 * the catalog.
 *
 * It is also the one guard against deep recursion: no tree that it returns is deeper than
 * SYNTAX_MAX_DEPTH, so the later stages may walk a tree recursively. Lists and chains of AND or OR
 * are flat, and cost no depth however long they are.
 */
#ifndef EXECUTOR_PARSER_PARSER_H
#define EXECUTOR_PARSER_PARSER_H

#include "executor/notice.h"
#include "executor/parser/syntax.h"
#include "executor/words.h"

enum {
    SYNTAX_MAX_DEPTH = 4000,
    SYNTAX_SELECT_DEPTH = 2, /* the levels that a SELECT counts for: it takes more stack */
    STATEMENT_MAX_BYTES = 64 * 1024 * 1024,
    STATEMENT_MAX_PARAMETERS = 65535,
};

typedef struct ParsedStatement {
    StatementSyntax *syntax; /* NULL if there was only space, comments and semicolons */
    size_t length;           /* the bytes that it took, its semicolon included */
    int parameter_count;     /* the highest n of its $n */
} ParsedStatement;

/* Parses the first statement of `sql`, in time that does not depend on what follows it. */
Status parser_parse_statement(const char *sql, const NoticeSink *notices, Arena *arena,
                              ParsedStatement *parsed, Error *error);

/* Parses one expression, such as a default that the catalog kept as text. */
Status parser_parse_expression(const char *sql, Arena *arena, Syntax **expression, Error *error);

#endif
