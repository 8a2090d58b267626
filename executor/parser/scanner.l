/*
 * The scanner: SQL text to tokens, by the rules of PostgreSQL's manual, "Lexical Structure".
 *
 * The rules here only find where a token ends. token.c works out what it stands for, and
 * keywords.c tells a keyword from a name.
 */

%top{
#include "executor/parser/grammar.h"

#define YYSTYPE SQL_YYSTYPE
#define YYLTYPE SQL_YYLTYPE

/*
 * Start small, since most statements are. For a long token the buffer doubles and is filled in one
 * read: flex scans the token again after each read, so small reads would take quadratic time.
 */
#define YY_BUF_SIZE 1024
#define YY_READ_BUF_SIZE STATEMENT_MAX_BYTES
}

%option reentrant bison-bridge bison-locations prefix="sql_yy" extra-type="Parser *"
%option 8bit never-interactive nodefault warn
%option noinput nounput noyywrap noyyalloc noyyrealloc noyyfree

%{
#define YY_DECL static int scan(YYSTYPE *yylval_param, YYLTYPE *yylloc_param, yyscan_t yyscanner)
#define YY_INPUT(buffer, result, capacity) \
    result = (int)parser_read(yyextra, buffer, (size_t)(capacity))
#define YY_USER_ACTION yyextra->token = (Span){yyextra->token.end, yyextra->token.end + yyleng};

/* flex's own handler would exit. It is named here only so that it does not count as unused. */
#define YY_FATAL_ERROR(message) \
    ((void)yy_fatal_error,      \
     parser_fail(yyget_extra(yyscanner), 0, SQLSTATE_INTERNAL_ERROR, "%s", message))

/* The value of every token that has one is a string, so one member of the union serves for all. */
#define TEXT (yylval->TOKEN_IDENTIFIER)

/* Gives back all but the first bytes of the match. */
#define KEEP(length)                                      \
    do {                                                  \
        int kept = (length);                              \
        yyless(kept);                                     \
        yyextra->token.end = yyextra->token.start + kept; \
    } while (0)

#define FAIL_HERE(problem) parser_fail_near(parser, parser->token, problem)
#define FAIL_SINCE_OPENING(problem) \
    parser_fail_near(parser, (Span){parser->opening.start, parser->token.end}, problem)

static int operator_token(const char *name);
%}

%x IN_COMMENT IN_DOLLAR_QUOTE

space           [ \t\n\r\f]
letter          [A-Za-z_\x80-\xff]
word            {letter}({letter}|[0-9$])*
integer         [0-9]+
number          ({integer}|{integer}\.[0-9]*|\.{integer})([Ee][-+]?{integer})?
operator_char   [~!@#^&|`?+\-*/%<>=]
dollar_tag      \$({letter}({letter}|[0-9])*)?\$

/* Strings with nothing but a line break between them are one string. */
gap             [ \t\f]*[\n\r]{space}*
plain_open      '([^']|'')*
escape_open     '([^'\\]|''|\\(.|\n))*
plain_string    {plain_open}'({gap}{plain_open}')*
escape_string   [Ee]{escape_open}'({gap}{escape_open}')*
name_open       \"([^"]|\"\")*

%%

%{
    Parser *parser = yyextra;
%}

{space}+|"--"[^\n\r]*       ;

"/*"{operator_char}{0,62} {
    KEEP(2);
    parser->opening = parser->token;
    parser->open_comments = 1;
    BEGIN(IN_COMMENT);
}
<IN_COMMENT>"/*"            parser->open_comments++;
<IN_COMMENT>"*/"            BEGIN(--parser->open_comments > 0 ? IN_COMMENT : INITIAL);
<IN_COMMENT>[^*/]+|.        ;
<IN_COMMENT><<EOF>>         FAIL_SINCE_OPENING("unterminated /* comment");

{plain_string}|{escape_string}      TEXT = token_string(parser); return TOKEN_STRING;
{plain_open}|[Ee]{escape_open}\\?   FAIL_HERE("unterminated quoted string");

{dollar_tag}                parser->opening = parser->token; BEGIN(IN_DOLLAR_QUOTE);
<IN_DOLLAR_QUOTE>{dollar_tag} {
    if (strncmp(yytext, parser->sql + parser->opening.start - 1, (size_t)yyleng) == 0) {
        TEXT = parser_text(parser, (Span){parser->opening.end, parser->token.start});
        parser->token.start = parser->opening.start;
        BEGIN(INITIAL);
        return TOKEN_STRING;
    }
    KEEP(yyleng - 1); /* its last $ may open the closing tag */
}
<IN_DOLLAR_QUOTE>[^$]+|.    ;
<IN_DOLLAR_QUOTE><<EOF>>    FAIL_SINCE_OPENING("unterminated dollar-quoted string");

[BbXx]'                     parser_refuse(parser, parser->token, "a bit string");
[Nn]'                       parser_refuse(parser, parser->token, "a national character string");
[Uu]&['"]                   parser_refuse(parser, parser->token, "U& quoting");

{word}                      TEXT = token_word(parser, parser->token); return keyword_token(TEXT);
{name_open}\"               TEXT = token_quoted_name(parser); return TOKEN_IDENTIFIER;
{name_open}                 FAIL_HERE("unterminated quoted identifier");

{number}                    TEXT = parser_text(parser, parser->token); return TOKEN_NUMBER;
{number}{word}              FAIL_HERE("trailing junk after numeric literal");
\${integer}                 TEXT = parser_text(parser, parser->token) + 1; return TOKEN_PARAMETER;
\${integer}{word}           FAIL_HERE("trailing junk after parameter");

{operator_char}{1,64} {
    KEEP(token_operator_length(parser, yytext, yyleng));
    TEXT = strcmp(yytext, "!=") == 0 ? "<>" : parser_text(parser, parser->token);
    return operator_token(TEXT);
}
"(" {
    parser_check_depth(parser, parser->token.start, ++parser->open_parentheses);
    return '(';
}
")"                         parser->open_parentheses--; return ')';
"::"                        return TOKEN_TYPECAST;
";"                         if (parser->has_begun) { return TOKEN_END_OF_STATEMENT; }
.                           return (unsigned char)yytext[0];

<<EOF>>                     parser->token.start = parser->token.end; return TOKEN_END_OF_STATEMENT;

%%

/* The operators with a precedence of their own have a token of their own. */
static int operator_token(const char *name)
{
    if (word_is_among(name, "+ - * / % ^ =")) {
        return name[0];
    }
    if (strcmp(name, "=>") == 0) {
        return TOKEN_ARROW;
    }
    return word_is_among(name, "< <= <> >= >") ? TOKEN_COMPARISON : TOKEN_OPERATOR;
}

/* There is nothing to close: all its memory is in the parser's scratch arena. */
void scanner_open(Parser *parser)
{
    yylex_init_extra(parser, &parser->scanner);
}

int scanner_next(YYSTYPE *value, Span *span, Parser *parser)
{
    int token = parser->first_token;
    parser->first_token = 0;
    if (token == 0) {
        token = scan(value, span, parser->scanner);
        parser->has_begun = true;
    }
    *span = parser->token;
    return token;
}

/* flex's memory comes from an arena. Each block follows its size, which yyrealloc needs. */
void *yyalloc(yy_size_t size, yyscan_t scanner)
{
    Parser *parser = yyget_extra(scanner);
    size_t *block = parser_require(parser, arena_allocate(&parser->scratch, sizeof size + size));
    block[0] = size;
    return block + 1;
}

void *yyrealloc(void *memory, yy_size_t size, yyscan_t scanner)
{
    size_t old_size = ((size_t *)memory)[-1];
    return memcpy(yyalloc(size, scanner), memory, old_size < size ? old_size : size);
}

void yyfree(void *memory, yyscan_t scanner)
{
    (void)memory;
    (void)scanner;
}
