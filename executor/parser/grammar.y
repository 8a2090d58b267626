/*
 * The grammar of Pagoda's SQL, a subset of PostgreSQL's. This file has the declarations, the top
 * rule and the rules for names. The build appends query.y, expression.y and command.y to it.
 *
 * An action builds one node of syntax.h, and cannot fail visibly: see internal.h. A rule that ends
 * in REFUSE matches just enough of something that PostgreSQL has and Pagoda lacks to name it, so
 * that the user is told 0A000 and not that correct SQL is wrong.
 */

%require "3.0"
%define api.pure full
%define api.prefix {sql_yy}
%define api.token.prefix {TOKEN_}
%define api.value.type union
%define api.location.type {Span}
%locations
%param {Parser *parser}
%expect 0

%code requires {
#include "executor/parser/internal.h"
}

%code provides {
int scanner_next(SQL_YYSTYPE *value, Span *span, Parser *parser);
}

%code {
#include <strings.h>

#undef yylex
#define yylex scanner_next

/* The stack lives in an arena. It has room for any tree that is not too deep. */
#define YYMALLOC(size) parser_require(parser, arena_allocate(&parser->scratch, size))
#define YYFREE(memory) ((void)(memory))
#define YYMAXDEPTH (10 * SYNTAX_MAX_DEPTH)

#define YYLLOC_DEFAULT(span, parts, count) \
    ((span) = (Span){(count) > 0 ? (parts)[1].start : (parts)[0].end, (parts)[count].end})

#define EMPTY ((List){0})
#define APPEND(list, item) list_append(parser, list, item)
#define REFUSE(span, feature) parser_refuse(parser, span, feature)
#define STATEMENT(kind, ...) NEW(StatementSyntax, STATEMENT_##kind, __VA_ARGS__)
#define LEAF(kind, span, text) syntax_make(parser, SYNTAX_##kind, span, text, EMPTY)
#define NODE(kind, span, text, ...) \
    syntax_make(parser, SYNTAX_##kind, span, text, LIST(__VA_ARGS__))
#define CALL(span, name, arguments) syntax_make(parser, SYNTAX_FUNCTION, span, name, arguments)
#define FROM(kind, span, ...) syntax_from(parser, span, (FromSyntax){FROM_##kind, __VA_ARGS__})
#define ELEMENT(kind, span, ...) NEW(ElementSyntax, ELEMENT_##kind, (span).start, __VA_ARGS__)
#define OPTION(span, name, value) NEW(OptionSyntax, {name, (span).start}, value, EMPTY)

static void yyerror(const Span *span, Parser *parser, const char *message)
{
    if (strcmp(message, "syntax error") != 0) { /* bison's stack is full */
        parser_check_depth(parser, span->start, YYMAXDEPTH);
    }
    parser_fail_near(parser, *span, message);
}
}

%token END_OF_STATEMENT 0
%token START_STATEMENT START_EXPRESSION TYPECAST ARROW
%token <const char *> IDENTIFIER STRING NUMBER PARAMETER OPERATOR COMPARISON
    '+' '-' '*' '/' '%' '^' '='

/* Keywords, each with its own spelling as its value. keywords.c lists them. */
%token <const char *>
    ABORT ALL ANALYZE AND ANY ARRAY AS ASC ASYMMETRIC AT BEGIN BETWEEN BINARY BOTH BY CASCADE CASE
    CAST CHARACTER CHECK COLLATE COMMIT CONCURRENTLY CONSTRAINT COPY CREATE CROSS DEFAULT DEFERRABLE
    DELETE DESC DISTINCT DOUBLE DROP ELSE END ESCAPE EXISTS EXPLAIN FALSE FETCH FILTER FIRST FOR
    FORCE FOREIGN FROM FULL GROUP GROUPING HAVING IF ILIKE IN INDEX INNER INSERT INTO IS ISNULL JOIN
    KEY LAST LATERAL LEADING LEFT LIKE LIMIT LOCAL NATURAL NEXT NOT NOTNULL NULL NULLS OFFSET ON
    ONLY OR ORDER OUTER OVER POSITION PRECISION PRIMARY QUOTE REFERENCES RESET RESTRICT RETURNING
    RIGHT ROLLBACK ROW ROWS SELECT SESSION SET SHOW SIMILAR START SUBSTRING SYMMETRIC TABLE
    TABLESAMPLE THEN TIME TO TRAILING TRANSACTION TRIM TRUE UNIQUE UNKNOWN UPDATE USING VALUES
    VARYING VERBOSE WHEN WHERE WINDOW WITH WITHIN WITHOUT WORK
/* Keywords that the grammar treats alike share a token. */
%token <const char *> SET_OPERATION SESSION_VALUE MISSING_FUNCTION TIME_UNIT RESERVED_WORD

%type <StatementSyntax *> statement plannable insert update delete explain copy create_table
    create_index drop setting transaction
%type <SelectSyntax *> select bare_select parenthesized_select simple_select select_body
%type <SelectSyntax> limits
%type <Syntax *> expression simple_expression operand literal call case otherwise where having limit
    offset index_key
%type <FromSyntax *> from_item join
%type <TargetSyntax *> target
%type <SortSyntax> direction
%type <ElementSyntax *> element column_constraint unnamed_column_constraint table_constraint
%type <OptionSyntax *> option copy_option
%type <Assignment *> assignment
%type <RelationName> relation table
%type <Alias> alias optional_alias
%type <TypeName> type plain_type
%type <JoinSyntax> join_condition
%type <KeptSide> join_kind
%type <CreateTableSyntax> new_table
%type <CreateIndexSyntax> new_index
%type <DropSyntax> dropped
%type <List> expressions whens targets from from_items group_by order_by sort_keys rows names
    optional_targets optional_names relations assignments elements optional_elements
    column_constraints index_keys index_options index_option_list options copy_options
    old_copy_options explain_options trimmed
%type <const char *> name function_name label bare_label plain_keyword name_keyword function_keyword
    reserved_keyword bare_name_keyword bare_reserved type_word two_word_type like truth comparison
    trim_side option_name change_alias index_method optional_name copy_file forced option_value
    setting_name
%type <bool> not between in quantifier distinct unique descending

/* From the loosest to the tightest. NOT is here as in NOT LIKE; NEGATION is NOT before a value. */
%precedence SHORTER_RULE
%precedence ON SET ')'
%left OR
%left AND
%precedence NEGATION
%nonassoc IS ISNULL NOTNULL
%nonassoc '=' COMPARISON
%nonassoc BETWEEN IN LIKE ILIKE SIMILAR NOT
%precedence ESCAPE
%left OPERATOR
%left '+' '-'
%left '*' '/' '%'
%left '^'
%precedence AT COLLATE
%precedence SIGN
%precedence TYPECAST
%left JOIN CROSS LEFT RIGHT FULL INNER NATURAL

%%

input
    : START_STATEMENT
    | START_STATEMENT statement     { parser->statement = $2; }
    | START_EXPRESSION expression   { parser->expression = $2; }
    ;

statement
    : plannable | explain | copy | create_table | create_index | drop | setting | transaction
    | other_word                    { keyword_refuse(parser, "", @1); }
    | CREATE other_word             { keyword_refuse(parser, "CREATE ", @2); }
    | DROP other_word               { keyword_refuse(parser, "DROP ", @2); }
    ;

other_word
    : IDENTIFIER | RESERVED_WORD | ANALYZE | FETCH | OR | LOCAL | SESSION_VALUE | CAST | FOREIGN
    | GROUP | CONSTRAINT | DEFAULT
    ;

plannable: select { $$ = STATEMENT(SELECT, .select = $1); } | insert | update | delete;

/* Names */

/* No table inherits from another, so ONLY changes nothing. */
table: relation | ONLY relation { $$ = $2; };

relation
    : name                          { $$ = (RelationName){NULL, $1, @1.start}; }
    | name '.' label                { $$ = (RelationName){$1, $3, @1.start}; }
    ;

relations
    : relation
        { $$ = APPEND(EMPTY, NEW(RelationName, $1.schema, $1.text, $1.position)); }
    | relations ',' relation
        { $$ = APPEND($1, NEW(RelationName, $3.schema, $3.text, $3.position)); }
    ;

names
    : name                          { $$ = APPEND(EMPTY, NEW(Name, $1, @1.start)); }
    | names ',' name                { $$ = APPEND($1, NEW(Name, $3, @3.start)); }
    ;

optional_names: %empty { $$ = EMPTY; } | '(' names ')' { $$ = $2; };

/* As in PostgreSQL, most keywords can also be names. Which ones depends on the place. */
name: IDENTIFIER | plain_keyword | name_keyword;
function_name: IDENTIFIER | plain_keyword | function_keyword;
bare_label: IDENTIFIER | plain_keyword | function_keyword | bare_name_keyword | bare_reserved;
label: IDENTIFIER | plain_keyword | name_keyword | function_keyword | reserved_keyword;
option_name: IDENTIFIER | ANALYZE | VERBOSE | NULL | ESCAPE | QUOTE | RESERVED_WORD;

plain_keyword
    : ABORT | AT | BEGIN | BY | CASCADE | COMMIT | COPY | DELETE | DOUBLE | DROP | ESCAPE | EXPLAIN
    | FIRST | FORCE | IF | INDEX | INSERT | KEY | LAST | LOCAL | NEXT | NULLS | QUOTE | RESET
    | RESTRICT | ROLLBACK | ROWS | SESSION | SET | SHOW | START | TRANSACTION | UNKNOWN | UPDATE
    | WORK
    ;

/* These can name a table or a column, but not a function. */
name_keyword
    : bare_name_keyword | BETWEEN | CHARACTER | FILTER | OVER | PRECISION | TIME_UNIT | VARYING
    | WITHIN | WITHOUT
    ;

bare_name_keyword
    : EXISTS | GROUPING | MISSING_FUNCTION | POSITION | ROW | SUBSTRING | TIME | TRIM | VALUES
    ;

function_keyword: LEFT | RIGHT;

reserved_keyword
    : bare_reserved | AND | ARRAY | AS | COLLATE | CREATE | FETCH | FOR | FROM | GROUP | HAVING
    | ILIKE | IN | INTO | IS | ISNULL | LIKE | LIMIT | NOT | NOTNULL | OFFSET | ON | OR | ORDER
    | RETURNING | SET_OPERATION | SIMILAR | TO | WHERE | WINDOW | WITH
    ;

/* A "bare" keyword can head a result column even without AS. */
bare_reserved
    : ALL | ANALYZE | ANY | ASC | ASYMMETRIC | BINARY | BOTH | CASE | CAST | CHECK | CONCURRENTLY
    | CONSTRAINT | CROSS | DEFAULT | DEFERRABLE | DESC | DISTINCT | ELSE | END | FALSE | FOREIGN
    | FULL | INNER | JOIN | LATERAL | LEADING | NATURAL | NULL | ONLY | OUTER | PRIMARY | REFERENCES
    | RESERVED_WORD | SELECT | SESSION_VALUE | SYMMETRIC | TABLE | TABLESAMPLE | THEN | TRAILING
    | TRUE | UNIQUE | USING | VERBOSE | WHEN
    ;
