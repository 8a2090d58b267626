/*
 * The way into the generated scanner and parser, and the ways out of them.
 */
#include "executor/parser/internal.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/utf8.h"
#include "executor/parser/grammar.h"

void parser_fail(Parser *parser, int position, const char *sqlstate, const char *format, ...)
{
    char message[2 * ERROR_TEXT_SIZE]; /* with room to spare, so that error_set does the cutting */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    error_set(parser->error, sqlstate, "%s", message);
    parser->error->position = (size_t)position;
    longjmp(parser->escape, 1);
}

void parser_fail_near(Parser *parser, Span span, const char *problem)
{
    if (span.start == span.end) {
        parser_fail(parser, span.start, SQLSTATE_SYNTAX_ERROR, "%s at end of input", problem);
    }
    parser_fail(parser, span.start, SQLSTATE_SYNTAX_ERROR, "%s at or near \"%.*s\"", problem,
                span.end - span.start, parser->sql + span.start - 1);
}

void parser_refuse(Parser *parser, Span span, const char *feature)
{
    parser_fail(parser, span.start, SQLSTATE_FEATURE_NOT_SUPPORTED, "%s is not supported", feature);
}

int parser_check_depth(Parser *parser, int position, int depth)
{
    if (depth > SYNTAX_MAX_DEPTH) {
        parser_fail(parser, position, SQLSTATE_STATEMENT_TOO_COMPLEX,
                    "statement is nested more than %d levels deep", SYNTAX_MAX_DEPTH);
    }
    return depth;
}

void *parser_require(Parser *parser, void *memory)
{
    if (memory == NULL) {
        error_out_of_memory(parser->error);
        longjmp(parser->escape, 1);
    }
    return memory;
}

/* flex asks only when it has used all that it was given, so the limit is on one statement. */
size_t parser_read(Parser *parser, char *buffer, size_t capacity)
{
    const char *next = parser->sql + parser->bytes_read;
    size_t allowed = STATEMENT_MAX_BYTES - parser->bytes_read;
    if (allowed == 0 && *next != '\0') {
        parser_fail(parser, 0, SQLSTATE_PROGRAM_LIMIT_EXCEEDED, "statement is longer than %d bytes",
                    STATEMENT_MAX_BYTES);
    }
    size_t length = strnlen(next, capacity < allowed ? capacity : allowed);
    memcpy(buffer, next, length);
    parser->bytes_read += length;
    return length;
}

char *parser_text(Parser *parser, Span span)
{
    return parser_require(parser, arena_copy(parser->arena, parser->sql + span.start - 1,
                                             (size_t)(span.end - span.start)));
}

static Status run_grammar(Parser *parser)
{
    if (setjmp(parser->escape) != 0) {
        return STATUS_ERROR;
    }
    scanner_open(parser);
    sql_yyparse(parser);
    return STATUS_OK;
}

static Status parse(Parser *parser, int first_token)
{
    parser->first_token = first_token;
    parser->token = (Span){1, 1};
    Status status = run_grammar(parser);
    arena_free(&parser->scratch);

    /* This comes before any other error, whose message might quote the bad bytes. */
    TRY(utf8_validate(parser->sql, (size_t)parser->token.end - 1, parser->error));
    return status;
}

Status parser_parse_statement(const char *sql, const NoticeSink *notices, Arena *arena,
                              ParsedStatement *parsed, Error *error)
{
    Parser parser = {.sql = sql, .notices = notices, .arena = arena, .error = error};
    TRY(parse(&parser, TOKEN_START_STATEMENT));
    *parsed = (ParsedStatement){.syntax = parser.statement,
                                .length = (size_t)parser.token.end - 1,
                                .parameter_count = parser.parameter_count};
    return STATUS_OK;
}

Status parser_parse_expression(const char *sql, Arena *arena, Syntax **expression, Error *error)
{
    Parser parser = {.sql = sql, .notices = &(NoticeSink){0}, .arena = arena, .error = error};
    TRY(parse(&parser, TOKEN_START_EXPRESSION));
    *expression = parser.expression;
    return STATUS_OK;
}
