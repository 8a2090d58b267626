/*
 * The grammar of Pagoda's SQL, a subset of PostgreSQL's.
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
#define NODE(kind, span, text, ...) syntax_make(parser, SYNTAX_##kind, span, text, LIST(__VA_ARGS__))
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
%token <const char *> IDENTIFIER STRING NUMBER PARAMETER OPERATOR COMPARISON '+' '-' '*' '/' '%' '^' '='

/* Keywords, each with its own spelling as its value. keywords.c lists them. */
%token <const char *>
    ABORT ALL ANALYZE AND ANY ARRAY AS ASC ASYMMETRIC AT BEGIN BETWEEN BINARY BOTH BY CASCADE CASE
    CAST CHARACTER CHECK COLLATE COMMIT CONCURRENTLY CONSTRAINT COPY CREATE CROSS DEFAULT DEFERRABLE
    DELETE DESC DISTINCT DOUBLE DROP ELSE END ESCAPE EXISTS EXPLAIN FALSE FETCH FILTER FIRST FOR
    FORCE FOREIGN FROM FULL GROUP GROUPING HAVING IF ILIKE IN INDEX INNER INSERT INTO IS ISNULL JOIN
    KEY LAST LATERAL LEADING LEFT LIKE LIMIT LOCAL NATURAL NEXT NOT NOTNULL NULL NULLS OFFSET ON ONLY
    OR ORDER OUTER OVER POSITION PRECISION PRIMARY QUOTE REFERENCES RESET RESTRICT RETURNING RIGHT ROLLBACK
    ROW ROWS SELECT SESSION SET SHOW SIMILAR START SUBSTRING SYMMETRIC TABLE TABLESAMPLE THEN TIME TO
    TRAILING TRANSACTION TRIM TRUE UNIQUE UNKNOWN UPDATE USING VALUES VARYING VERBOSE WHEN WHERE
    WINDOW WITH WITHIN WITHOUT WORK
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
%type <List> expressions whens targets from from_items group_by order_by sort_keys rows names
    optional_names relations assignments elements optional_elements column_constraints index_keys
    index_options index_option_list options copy_options old_copy_options explain_options trimmed
%type <const char *> name function_name label bare_label plain_keyword name_keyword
    function_keyword reserved_keyword type_word two_word_type like truth comparison trim_side
    option_name change_alias index_method optional_name copy_file forced option_value setting_name
%type <bool> not between in quantifier distinct unique if_exists if_not_exists is_left descending

/* From the loosest to the tightest. NOT is here as in NOT LIKE; NEGATION is NOT before a value. */
%precedence SHORTER_RULE
%precedence IF ON SET ')'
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

/* Queries */

/* Parentheses around a whole query are kept apart from those around an expression. */
select: bare_select | parenthesized_select %prec SHORTER_RULE;

parenthesized_select
    : '(' bare_select ')'           { $$ = $2; }
    | '(' parenthesized_select ')'  { $$ = $2; }
    ;

bare_select
    : simple_select
    | select_body ORDER BY sort_keys
        { $$ = syntax_select_tail(parser, @2, $1, (SelectSyntax){.order_by = $4}); }
    | select_body order_by limits   { $3.order_by = $2; $$ = syntax_select_tail(parser, @3, $1, $3); }
    | select_body SET_OPERATION     { keyword_refuse(parser, "", @2); }
    | select_body order_by FOR      { REFUSE(@3, "row locking (FOR UPDATE, FOR SHARE)"); }
    | select_body order_by limits FOR { REFUSE(@4, "row locking (FOR UPDATE, FOR SHARE)"); }
    | WITH                          { REFUSE(@1, "WITH"); }
    ;

select_body: simple_select | parenthesized_select;

simple_select
    : SELECT distinct targets from where group_by having window
        { $$ = syntax_select(parser, @1, (SelectSyntax){.distinct = $2, .targets = $3, .from = $4,
                                                        .where = $5, .group_by = $6, .having = $7}); }
    | VALUES rows                   { $$ = syntax_select(parser, @1, (SelectSyntax){.rows = $2}); }
    | TABLE table
        { TargetSyntax *all = NEW(TargetSyntax, .expression = LEAF(STAR, @1, NULL));
          FromSyntax *from = FROM(TABLE, @2, .table = $2);
          $$ = syntax_select(parser, @1, (SelectSyntax){.targets = LIST(all), .from = LIST(from)}); }
    | SELECT distinct from where    { REFUSE(@1, "a SELECT with no columns"); }
    | SELECT distinct targets INTO  { REFUSE(@4, "SELECT INTO"); }
    ;

distinct
    : %empty                        { $$ = false; }
    | ALL                           { $$ = false; }
    | DISTINCT %prec SHORTER_RULE   { $$ = true; }
    | DISTINCT ON                   { REFUSE(@1, "DISTINCT ON"); }
    ;

targets: target { $$ = LIST($1); } | targets ',' target { $$ = APPEND($1, $3); };

target
    : expression                    { $$ = NEW(TargetSyntax, $1, NULL); }
    | expression AS label           { $$ = NEW(TargetSyntax, $1, $3); }
    | expression bare_label         { $$ = NEW(TargetSyntax, $1, $2); }
    | '*'                           { $$ = NEW(TargetSyntax, LEAF(STAR, @1, NULL), NULL); }
    ;

rows
    : '(' expressions ')'           { $$ = APPEND(EMPTY, NEW(List, $2.items, $2.count)); }
    | rows ',' '(' expressions ')'  { $$ = APPEND($1, NEW(List, $4.items, $4.count)); }
    ;

from: %empty { $$ = EMPTY; } | FROM from_items { $$ = $2; };

from_items: from_item { $$ = LIST($1); } | from_items ',' from_item { $$ = APPEND($1, $3); };

from_item
    : table optional_alias          { $$ = FROM(TABLE, @1, .alias = $2, .table = $1); }
    | call optional_alias           { $$ = FROM(FUNCTION, @1, .alias = $2, .function = $1); }
    | parenthesized_select optional_alias { $$ = FROM(SUBQUERY, @1, .alias = $2, .select = $1); }
    | join
    | '(' join ')' alias            { REFUSE(@4, "an alias for a join"); }
    | table optional_alias TABLESAMPLE { REFUSE(@3, "TABLESAMPLE"); }
    | call WITH                     { REFUSE(@2, "WITH ORDINALITY"); }
    | LATERAL                       { REFUSE(@1, "LATERAL"); }
    ;

join
    : '(' join ')'                  { $$ = $2; }
    | from_item CROSS JOIN from_item { $$ = FROM(JOIN, @2, .join = {.left = $1, .right = $4}); }
    | from_item is_left from_item join_condition
        { $$ = FROM(JOIN, @2, .join = {$1, $3, .is_left_outer = $2, .on = $4.on, .using = $4.using}); }
    | from_item NATURAL is_left from_item
        { $$ = FROM(JOIN, @2, .join = {$1, $4, .is_left_outer = $3, .is_natural = true}); }
    ;

is_left
    : JOIN                          { $$ = false; }
    | INNER JOIN                    { $$ = false; }
    | LEFT outer JOIN               { $$ = true; }
    | RIGHT outer JOIN              { REFUSE(@1, "RIGHT JOIN"); }
    | FULL outer JOIN               { REFUSE(@1, "FULL JOIN"); }
    ;

outer: %empty | OUTER;

join_condition
    : ON expression                 { $$ = (JoinSyntax){.on = $2}; }
    | USING '(' names ')'           { $$ = (JoinSyntax){.using = $3}; }
    ;

optional_alias: %empty { $$ = (Alias){0}; } | alias;
alias: as name optional_names { $$ = (Alias){$2, $3}; };
as: %empty | AS;

where: %empty { $$ = NULL; } | WHERE expression { $$ = $2; };
having: %empty { $$ = NULL; } | HAVING expression { $$ = $2; };
window: %empty | WINDOW { REFUSE(@1, "WINDOW"); };

group_by
    : %empty                        { $$ = EMPTY; }
    | GROUP BY distinct expressions { $$ = $4; }
    | GROUP BY distinct '(' ')'     { REFUSE(@4, "GROUPING SETS"); }
    | GROUP BY distinct GROUPING IDENTIFIER { REFUSE(@4, "GROUPING SETS"); }
    ;

order_by: %empty { $$ = EMPTY; } | ORDER BY sort_keys { $$ = $3; };

sort_keys
    : expression direction
        { $$ = APPEND(EMPTY, NEW(SortSyntax, $1, $2.descending, $2.nulls_first)); }
    | sort_keys ',' expression direction
        { $$ = APPEND($1, NEW(SortSyntax, $3, $4.descending, $4.nulls_first)); }
    ;

/* NULL counts as the largest value, unless told otherwise. */
direction
    : descending                    { $$ = (SortSyntax){.descending = $1, .nulls_first = $1}; }
    | descending NULLS FIRST        { $$ = (SortSyntax){.descending = $1, .nulls_first = true}; }
    | descending NULLS LAST         { $$ = (SortSyntax){.descending = $1}; }
    | USING                         { REFUSE(@1, "ORDER BY ... USING"); }
    ;

descending: %empty { $$ = false; } | ASC { $$ = false; } | DESC { $$ = true; };

limits
    : limit                         { $$ = (SelectSyntax){.limit = $1}; }
    | offset                        { $$ = (SelectSyntax){.offset = $1}; }
    | limit offset                  { $$ = (SelectSyntax){.limit = $1, .offset = $2}; }
    | offset limit                  { $$ = (SelectSyntax){.limit = $2, .offset = $1}; }
    ;

limit
    : LIMIT expression              { $$ = $2; }
    | LIMIT ALL                     { $$ = LEAF(NULL, @2, NULL); }
    | FETCH first operand row only  { $$ = $3; }
    | FETCH first row only          { $$ = LEAF(NUMBER, @3, "1"); }
    ;

offset: OFFSET expression { $$ = $2; } | OFFSET operand row { $$ = $2; };
first: FIRST | NEXT;
row: ROW | ROWS;
only: ONLY | WITH { REFUSE(@1, "WITH TIES"); };

/* Expressions */

expressions: expression { $$ = LIST($1); } | expressions ',' expression { $$ = APPEND($1, $3); };

expression
    : operand
    | DEFAULT                               { $$ = LEAF(DEFAULT, @1, NULL); }
    | expression TYPECAST type              { $$ = syntax_cast(parser, @2, $1, $3); }
    | '-' expression %prec SIGN             { $$ = syntax_minus(parser, @1, $2); }
    | '+' expression %prec SIGN             { $$ = NODE(OPERATOR, @1, $1, $2); }
    | OPERATOR expression                   { $$ = NODE(OPERATOR, @1, $1, $2); }
    | expression '^' expression             { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | expression '*' expression             { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | expression '/' expression             { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | expression '%' expression             { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | expression '+' expression             { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | expression '-' expression             { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | expression OPERATOR expression        { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | expression comparison expression %prec COMPARISON { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | expression comparison quantifier parenthesized_select
        { $$ = syntax_quantified(parser, @2, $1, $2, $3, $4); }
    | expression like expression %prec LIKE { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | expression like expression ESCAPE expression %prec LIKE
        { Syntax *pattern = NODE(FUNCTION, @4, "like_escape", $3, $5);
          $$ = NODE(OPERATOR, @2, $2, $1, pattern); }
    | expression between asymmetric simple_expression AND expression %prec BETWEEN
        { $$ = syntax_negate_if(NODE(BETWEEN, @2, NULL, $1, $4, $6), $2); }
    | expression in '(' expressions ')'
        { List operands = list_join(parser, LIST($1), $4);
          $$ = syntax_negate_if(syntax_make(parser, SYNTAX_IN_LIST, @2, NULL, operands), $2); }
    | expression in parenthesized_select
        { $$ = syntax_negate_if(syntax_subquery(parser, SYNTAX_IN_SUBQUERY, @2, $1, $3), $2); }
    | expression ISNULL                     { $$ = NODE(OPERATOR, @2, "IS NULL", $1); }
    | expression NOTNULL                    { $$ = NODE(OPERATOR, @2, "IS NOT NULL", $1); }
    | expression IS not NULL                { $$ = NODE(OPERATOR, @2, $3 ? "IS NOT NULL" : "IS NULL", $1); }
    | expression IS not truth               { $$ = syntax_negate_if(NODE(OPERATOR, @2, $4, $1), $3); }
    | expression IS not UNKNOWN             { $$ = syntax_negate_if(NODE(IS_UNKNOWN, @2, NULL, $1), $3); }
    | expression IS not DISTINCT FROM expression %prec IS
        { $$ = syntax_negate_if(NODE(OPERATOR, @2, "IS DISTINCT FROM", $1, $6), $3); }
    | NOT expression %prec NEGATION         { $$ = NODE(OPERATOR, @1, "NOT", $2); }
    | expression AND expression             { $$ = syntax_chain(parser, SYNTAX_AND, @2, $1, $3); }
    | expression OR expression              { $$ = syntax_chain(parser, SYNTAX_OR, @2, $1, $3); }
    | expression comparison quantifier '(' expression ')' { REFUSE(@3, "ANY or ALL of an array"); }
    | expression like quantifier            { REFUSE(@3, "LIKE with ANY or ALL"); }
    | expression COLLATE                    { REFUSE(@2, "COLLATE"); }
    | expression AT TIME                    { REFUSE(@2, "AT TIME ZONE"); }
    ;

/* Where AND, NOT or IN has another meaning: in BETWEEN, after DEFAULT and in position(). */
simple_expression
    : operand
    | simple_expression TYPECAST type               { $$ = syntax_cast(parser, @2, $1, $3); }
    | '-' simple_expression %prec SIGN              { $$ = syntax_minus(parser, @1, $2); }
    | '+' simple_expression %prec SIGN              { $$ = NODE(OPERATOR, @1, $1, $2); }
    | OPERATOR simple_expression                    { $$ = NODE(OPERATOR, @1, $1, $2); }
    | simple_expression '^' simple_expression       { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | simple_expression '*' simple_expression       { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | simple_expression '/' simple_expression       { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | simple_expression '%' simple_expression       { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | simple_expression '+' simple_expression       { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | simple_expression '-' simple_expression       { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | simple_expression OPERATOR simple_expression  { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    | simple_expression comparison simple_expression %prec COMPARISON
        { $$ = NODE(OPERATOR, @2, $2, $1, $3); }
    ;

comparison: '=' | COMPARISON;
truth: TRUE { $$ = "IS TRUE"; } | FALSE { $$ = "IS FALSE"; };
quantifier: ANY { $$ = false; } | ALL { $$ = true; };
not: %empty { $$ = false; } | NOT { $$ = true; };
between: BETWEEN { $$ = false; } | NOT BETWEEN { $$ = true; };
in: IN { $$ = false; } | NOT IN { $$ = true; };
asymmetric: %empty | ASYMMETRIC | SYMMETRIC { REFUSE(@1, "BETWEEN SYMMETRIC"); };

like
    : LIKE                          { $$ = "LIKE"; }
    | NOT LIKE                      { $$ = "NOT LIKE"; }
    | ILIKE                         { $$ = "ILIKE"; }
    | NOT ILIKE                     { $$ = "NOT ILIKE"; }
    | SIMILAR                       { REFUSE(@1, "SIMILAR TO"); }
    | NOT SIMILAR                   { REFUSE(@2, "SIMILAR TO"); }
    ;

operand
    : literal | call | case
    | name                          { $$ = syntax_column(parser, SYNTAX_COLUMN, @1, NULL, $1); }
    | name '.' label                { $$ = syntax_column(parser, SYNTAX_COLUMN, @1, $1, $3); }
    | name '.' '*'                  { $$ = syntax_column(parser, SYNTAX_STAR, @1, $1, NULL); }
    | PARAMETER                     { $$ = syntax_parameter(parser, @1, $1); }
    | '(' expression ')'            { $$ = $2; }
    | CAST '(' expression AS type ')' { $$ = syntax_cast(parser, @1, $3, $5); }
    | parenthesized_select %prec SHORTER_RULE { $$ = syntax_subquery(parser, SYNTAX_SUBQUERY, @1, NULL, $1); }
    | operand '[' expression ']'    { $$ = NODE(OPERATOR, @2, "[]", $1, $3); }
    | EXISTS parenthesized_select   { $$ = syntax_subquery(parser, SYNTAX_EXISTS, @1, NULL, $2); }
    | name '.' label '.'            { REFUSE(@1, "a column name with a schema"); }
    | '(' expression ','            { REFUSE(@1, "a row constructor"); }
    | ROW '('                       { REFUSE(@1, "a row constructor"); }
    | ARRAY                         { REFUSE(@1, "ARRAY"); }
    | operand '[' expression ':'    { REFUSE(@4, "an array slice"); }
    | call OVER                     { REFUSE(@2, "a window function (OVER)"); }
    | call FILTER                   { REFUSE(@2, "FILTER"); }
    | call WITHIN                   { REFUSE(@2, "WITHIN GROUP"); }
    | GROUPING '('                  { REFUSE(@1, "GROUPING"); }
    | SESSION_VALUE                 { REFUSE(@1, $1); }
    ;

literal
    : NUMBER                        { $$ = LEAF(NUMBER, @1, $1); }
    | STRING                        { $$ = LEAF(STRING, @1, $1); }
    | TRUE                          { $$ = LEAF(BOOLEAN, @1, $1); }
    | FALSE                         { $$ = LEAF(BOOLEAN, @1, $1); }
    | NULL                          { $$ = LEAF(NULL, @1, NULL); }
    | type_word STRING
        { $$ = syntax_cast(parser, @1, LEAF(STRING, @2, $2), type_name_resolve(parser, @1, $1)); }
    | call STRING                   { REFUSE(@1, "a type modifier before a literal"); }
    | TIME WITH                     { REFUSE(@1, "a time with a time zone"); }
    | TIME WITHOUT                  { REFUSE(@1, "a time without a time zone"); }
    ;

call
    : function_name '(' ')'                 { $$ = CALL(@1, $1, EMPTY); }
    | function_name '(' '*' ')'             { $$ = CALL(@1, $1, APPEND(EMPTY, LEAF(STAR, @3, NULL))); }
    | function_name '(' distinct expressions ')' { $$ = CALL(@1, $1, $4); $$->distinct = $3; }
    | POSITION '(' simple_expression IN simple_expression ')' { $$ = CALL(@1, $1, LIST($5, $3)); }
    | SUBSTRING '(' expressions ')'                           { $$ = CALL(@1, $1, $3); }
    | SUBSTRING '(' expression FROM expression ')'            { $$ = CALL(@1, $1, LIST($3, $5)); }
    | SUBSTRING '(' expression FROM expression FOR expression ')' { $$ = CALL(@1, $1, LIST($3, $5, $7)); }
    | SUBSTRING '(' expression FOR expression ')'
        { Syntax *start = LEAF(NUMBER, @4, "1"); $$ = CALL(@1, $1, LIST($3, start, $5)); }
    | TRIM '(' trim_side trimmed ')'        { $$ = CALL(@1, $3, $4); }
    | function_name '(' distinct expressions ORDER { REFUSE(@5, "ORDER BY in an aggregate"); }
    | function_name '(' distinct expressions ARROW { REFUSE(@5, "a named argument"); }
    | name '.' label '('                    { REFUSE(@1, "a function name with a schema"); }
    | MISSING_FUNCTION '('                  { REFUSE(@1, $1); }
    ;

trim_side
    : %empty                        { $$ = "btrim"; }
    | BOTH                          { $$ = "btrim"; }
    | LEADING                       { $$ = "ltrim"; }
    | TRAILING                      { $$ = "rtrim"; }
    ;

trimmed
    : expressions
    | FROM expressions              { $$ = $2; }
    | expression FROM expressions   { $$ = APPEND($3, $1); }
    ;

case
    : CASE whens otherwise END      { $$ = syntax_make(parser, SYNTAX_CASE, @1, NULL, APPEND($2, $3)); }
    | CASE expression whens otherwise END
        { List operands = list_join(parser, LIST($2), APPEND($3, $4));
          $$ = syntax_make(parser, SYNTAX_SIMPLE_CASE, @1, NULL, operands); }
    ;

whens
    : WHEN expression THEN expression       { $$ = LIST($2, $4); }
    | whens WHEN expression THEN expression { $$ = APPEND(APPEND($1, $3), $5); }
    ;

otherwise: %empty { $$ = LEAF(NULL, @$, NULL); } | ELSE expression { $$ = $2; };

type
    : plain_type %prec SHORTER_RULE
    | plain_type '(' NUMBER ')'     { $$ = type_name_modify(parser, @3, $1, $3); }
    | type '['                      { REFUSE(@2, "an array type"); }
    ;

plain_type: type_word { $$ = type_name_resolve(parser, @1, $1); };
type_word: function_name | two_word_type | CHARACTER | TIME;

two_word_type
    : DOUBLE PRECISION              { $$ = "double precision"; }
    | CHARACTER VARYING             { $$ = "varchar"; }
    ;

/* Changing rows */

insert
    : INSERT INTO relation change_alias select insert_end
        { $$ = STATEMENT(INSERT, .change = {$3, $4, .source = $5}); }
    | INSERT INTO relation change_alias '(' names ')' select insert_end
        { $$ = STATEMENT(INSERT, .change = {$3, $4, .columns = $6, .source = $8}); }
    | INSERT INTO relation change_alias DEFAULT VALUES insert_end
        { $$ = STATEMENT(INSERT, .change = {.table = $3, .alias = $4}); }
    ;

insert_end: returning | ON { REFUSE(@1, "ON CONFLICT"); };
returning: %empty | RETURNING { REFUSE(@1, "RETURNING"); };
change_alias: %empty { $$ = NULL; } | AS name { $$ = $2; };

update
    : UPDATE table optional_name SET assignments where returning
        { $$ = STATEMENT(UPDATE, .change = {$2, $3, .assignments = $5, .where = $6}); }
    | UPDATE table optional_name SET assignments FROM { REFUSE(@6, "UPDATE ... FROM"); }
    ;

/* In `UPDATE t SET`, the word SET is not an alias. */
optional_name: %empty %prec SIGN { $$ = NULL; } | name | AS name { $$ = $2; };

assignments: assignment { $$ = LIST($1); } | assignments ',' assignment { $$ = APPEND($1, $3); };

assignment
    : name '=' expression           { $$ = NEW(Assignment, {$1, @1.start}, $3); }
    | '('                           { REFUSE(@1, "assigning to a list of columns"); }
    | name '['                      { REFUSE(@2, "assigning to a subscript"); }
    ;

delete
    : DELETE FROM table optional_name where returning
        { $$ = STATEMENT(DELETE, .change = {$3, $4, .where = $5}); }
    | DELETE FROM table optional_name USING { REFUSE(@5, "DELETE ... USING"); }
    ;

/* Definitions */

create_table
    : CREATE TABLE if_not_exists relation '(' optional_elements ')' table_end
        { $$ = STATEMENT(CREATE_TABLE, .create_table = {$4, $3, $6}); }
    | CREATE TABLE if_not_exists relation optional_names AS { REFUSE(@6, "CREATE TABLE AS"); }
    | CREATE TABLE if_not_exists relation IDENTIFIER { keyword_refuse(parser, "CREATE TABLE ... ", @5); }
    ;

table_end: %empty | table_clause { keyword_refuse(parser, "CREATE TABLE ... ", @1); };
table_clause: IDENTIFIER | WITH | WITHOUT | USING | ON;

optional_elements: %empty { $$ = EMPTY; } | elements;
elements: element { $$ = LIST($1); } | elements ',' element { $$ = APPEND($1, $3); };

element
    : name type column_constraints  { $$ = ELEMENT(COLUMN, @1, $1, .type = $2, .constraints = $3); }
    | table_constraint
    | CONSTRAINT name table_constraint { $$ = $3; $$->name = $2; }
    | LIKE                          { REFUSE(@1, "CREATE TABLE ... LIKE"); }
    ;

column_constraints: %empty { $$ = EMPTY; } | column_constraints column_constraint { $$ = APPEND($1, $2); };

column_constraint
    : unnamed_column_constraint
    | CONSTRAINT name unnamed_column_constraint { $$ = $3; $$->name = $2; }
    ;

unnamed_column_constraint
    : NULL                          { $$ = ELEMENT(NULL, @1, .name = NULL); }
    | NOT NULL                      { $$ = ELEMENT(NOT_NULL, @1, .name = NULL); }
    | UNIQUE                        { $$ = ELEMENT(UNIQUE, @1, .name = NULL); }
    | PRIMARY KEY                   { $$ = ELEMENT(PRIMARY_KEY, @1, .name = NULL); }
    | DEFAULT simple_expression     { $$ = ELEMENT(DEFAULT, @1, .value = $2, .value_sql = parser_text(parser, @2)); }
    | CHECK                         { REFUSE(@1, "a CHECK constraint"); }
    | REFERENCES                    { REFUSE(@1, "a foreign key"); }
    | COLLATE                       { REFUSE(@1, "COLLATE"); }
    | ARRAY                         { REFUSE(@1, "an array type"); }
    | index_clause                  { $$ = NULL; }
    ;

table_constraint
    : UNIQUE '(' names ')' index_end        { $$ = ELEMENT(UNIQUE, @1, .columns = $3); }
    | PRIMARY KEY '(' names ')' index_end   { $$ = ELEMENT(PRIMARY_KEY, @1, .columns = $4); }
    | UNIQUE NULLS                  { REFUSE(@2, "NULLS [NOT] DISTINCT"); }
    | CHECK '('                     { REFUSE(@1, "a CHECK constraint"); }
    | FOREIGN KEY                   { REFUSE(@1, "a foreign key"); }
    | name USING                    { REFUSE(@1, "an EXCLUDE constraint"); }
    ;

index_end: %empty | index_clause;
clause_word: IDENTIFIER | RESERVED_WORD | USING;

index_clause
    : clause_word                   { keyword_refuse(parser, "the clause ", @1); }
    | NULLS                         { REFUSE(@1, "NULLS [NOT] DISTINCT"); }
    | DEFERRABLE                    { REFUSE(@1, "DEFERRABLE"); }
    | NOT DEFERRABLE                { REFUSE(@1, "NOT DEFERRABLE"); }
    | WHERE                         { REFUSE(@1, "a partial index"); }
    ;

create_index
    : CREATE unique INDEX concurrently if_not_exists name ON table index_method '(' index_keys ')'
      index_options index_end
        { $$ = STATEMENT(CREATE_INDEX, .create_index = {$6, $8, $5, $2, $9, $11, $13}); }
    | CREATE unique INDEX concurrently ON table index_method '(' index_keys ')' index_options index_end
        { $$ = STATEMENT(CREATE_INDEX, .create_index = {NULL, $6, false, $2, $7, $9, $11}); }
    ;

unique: %empty { $$ = false; } | UNIQUE { $$ = true; };
concurrently: %empty | CONCURRENTLY { REFUSE(@1, "CONCURRENTLY"); };
index_method: %empty { $$ = "btree"; } | USING name { $$ = $2; };

index_keys
    : index_key direction
        { $$ = APPEND(EMPTY, NEW(SortSyntax, $1, $2.descending, $2.nulls_first)); }
    | index_keys ',' index_key direction
        { $$ = APPEND($1, NEW(SortSyntax, $3, $4.descending, $4.nulls_first)); }
    ;

index_key
    : name                          { $$ = syntax_column(parser, SYNTAX_COLUMN, @1, NULL, $1); }
    | call
    | '(' expression ')'            { $$ = $2; }
    | index_key COLLATE             { REFUSE(@2, "COLLATE"); }
    | index_key IDENTIFIER          { REFUSE(@2, "an operator class"); }
    ;

index_options: %empty { $$ = EMPTY; } | WITH '(' index_option_list ')' { $$ = $3; };

index_option_list
    : label '=' option_value                        { $$ = APPEND(EMPTY, OPTION(@1, $1, $3)); }
    | index_option_list ',' label '=' option_value  { $$ = APPEND($1, OPTION(@3, $3, $5)); }
    ;

/* Nothing depends on a table but its indexes, so CASCADE and RESTRICT come to the same. */
drop
    : DROP TABLE if_exists relations cascade { $$ = STATEMENT(DROP_TABLE, .drop = {$4, $3}); }
    | DROP INDEX concurrently if_exists relations cascade { $$ = STATEMENT(DROP_INDEX, .drop = {$5, $4}); }
    ;

cascade: %empty | CASCADE | RESTRICT;
if_exists: %empty %prec SHORTER_RULE { $$ = false; } | IF EXISTS { $$ = true; };
if_not_exists: %empty %prec SHORTER_RULE { $$ = false; } | IF NOT EXISTS { $$ = true; };

/* Other commands */

explain
    : EXPLAIN plannable                 { $$ = STATEMENT(EXPLAIN, .explain = {$2, EMPTY}); }
    | EXPLAIN explain_options plannable { $$ = STATEMENT(EXPLAIN, .explain = {$3, $2}); }
    ;

explain_options
    : '(' options ')'               { $$ = $2; }
    | ANALYZE                       { $$ = APPEND(EMPTY, OPTION(@1, "analyze", NULL)); }
    | ANALYZE VERBOSE               { REFUSE(@2, "EXPLAIN VERBOSE"); }
    | VERBOSE                       { REFUSE(@1, "EXPLAIN VERBOSE"); }
    ;

options: option { $$ = LIST($1); } | options ',' option { $$ = APPEND($1, $3); };

option
    : option_name                   { $$ = OPTION(@1, $1, NULL); }
    | option_name option_value      { $$ = OPTION(@1, $1, $2); }
    | option_name '*'               { $$ = OPTION(@1, $1, "*"); }
    | option_name '(' names ')'     { $$ = OPTION(@1, $1, NULL); $$->columns = $3; }
    ;

option_value
    : label | STRING | NUMBER
    | '-' NUMBER                    { $$ = syntax_minus(parser, @1, LEAF(NUMBER, @2, $2))->text; }
    ;

copy
    : COPY relation optional_names FROM copy_file copy_options
        { $$ = STATEMENT(COPY_FROM, .copy = {$2, $3, .path = $5, .options = $6}); }
    | COPY relation optional_names TO copy_file copy_options
        { $$ = STATEMENT(COPY_TO, .copy = {$2, $3, .path = $5, .options = $6}); }
    | COPY parenthesized_select TO copy_file copy_options
        { $$ = STATEMENT(COPY_TO, .copy = {.select = $2, .path = $4, .options = $5}); }
    | COPY relation optional_names FROM copy_file copy_options WHERE { REFUSE(@7, "COPY ... WHERE"); }
    | COPY BINARY                   { REFUSE(@2, "COPY BINARY"); }
    ;

copy_file
    : STRING
    | IDENTIFIER
        { if (!word_is_among($1, "stdin stdout")) { keyword_refuse(parser, "COPY ... ", @1); }
          $$ = NULL; }
    ;

copy_options: with '(' options ')' { $$ = $3; } | with old_copy_options { $$ = $2; };
with: %empty | WITH;
old_copy_options: %empty { $$ = EMPTY; } | old_copy_options copy_option { $$ = APPEND($1, $2); };

copy_option
    : IDENTIFIER                    { $$ = syntax_copy_option(parser, @1, $1, NULL); }
    | BINARY                        { $$ = syntax_copy_option(parser, @1, $1, NULL); }
    | option_name as STRING         { $$ = syntax_copy_option(parser, @1, $1, $3); }
    | FORCE forced '*'              { $$ = OPTION(@1, $2, "*"); }
    | FORCE forced names            { $$ = OPTION(@1, $2, NULL); $$->columns = $3; }
    ;

forced
    : QUOTE                         { $$ = "force_quote"; }
    | NOT NULL                      { $$ = "force_not_null"; }
    | NULL                          { $$ = "force_null"; }
    ;

setting
    : SET session setting_name to option_value
        { $$ = STATEMENT(SET, .setting = {$3, strcmp($5, "default") == 0 ? NULL : $5}); }
    | RESET setting_name            { $$ = STATEMENT(RESET, .setting = {.name = $2}); }
    | RESET ALL                     { $$ = STATEMENT(RESET, .setting = {0}); }
    | SHOW setting_name             { $$ = STATEMENT(SHOW, .setting = {.name = $2}); }
    | SHOW ALL                      { $$ = STATEMENT(SHOW, .setting = {0}); }
    | SET session setting_name to option_value ',' { REFUSE(@6, "a list of values in SET"); }
    | SET session other_setting     { keyword_refuse(parser, "SET ", @3); }
    | SET session IDENTIFIER other_value { keyword_refuse(parser, "SET ", @3); }
    ;

session: %empty | SESSION;
setting_name: IDENTIFIER | IDENTIFIER '.' { REFUSE(@1, "a custom setting"); };
other_setting: LOCAL | TRANSACTION | TIME | RESERVED_WORD;
other_value: IDENTIFIER | STRING | ALL | AS;
to: TO | '=';

transaction
    : BEGIN work transaction_mode           { $$ = STATEMENT(BEGIN, {0}); }
    | START TRANSACTION transaction_mode    { $$ = STATEMENT(START_TRANSACTION, {0}); }
    | COMMIT work transaction_end           { $$ = STATEMENT(COMMIT, {0}); }
    | END work transaction_end              { $$ = STATEMENT(COMMIT, {0}); }
    | ROLLBACK work transaction_end         { $$ = STATEMENT(ROLLBACK, {0}); }
    | ABORT work transaction_end            { $$ = STATEMENT(ROLLBACK, {0}); }
    ;

work: %empty | WORK | TRANSACTION;

transaction_mode
    : %empty
    | IDENTIFIER                    { keyword_refuse(parser, "the transaction mode ", @1); }
    | not DEFERRABLE                { REFUSE(@2, "DEFERRABLE"); }
    ;

transaction_end
    : %empty
    | TO                            { REFUSE(@1, "ROLLBACK TO SAVEPOINT"); }
    | AND                           { REFUSE(@1, "AND [NO] CHAIN"); }
    | IDENTIFIER STRING             { REFUSE(@1, "a prepared transaction"); }
    ;

/* Names */

/* No table inherits from another, so ONLY changes nothing. */
table: relation | ONLY relation { $$ = $2; };

relation
    : name                          { $$ = (RelationName){NULL, $1, @1.start}; }
    | name '.' label                { $$ = (RelationName){$1, $3, @1.start}; }
    ;

relations
    : relation                      { $$ = APPEND(EMPTY, NEW(RelationName, $1.schema, $1.text, $1.position)); }
    | relations ',' relation        { $$ = APPEND($1, NEW(RelationName, $3.schema, $3.text, $3.position)); }
    ;

names
    : name                          { $$ = APPEND(EMPTY, NEW(Name, $1, @1.start)); }
    | names ',' name                { $$ = APPEND($1, NEW(Name, $3, @3.start)); }
    ;

optional_names: %empty { $$ = EMPTY; } | '(' names ')' { $$ = $2; };

/* As in PostgreSQL, most keywords can also be names. Which ones depends on the place. */
name: IDENTIFIER | plain_keyword | name_keyword;
function_name: IDENTIFIER | plain_keyword | function_keyword;
bare_label: IDENTIFIER | plain_keyword | POSITION | ROW | TIME | VALUES | EXISTS | LEFT | RIGHT | FULL | DESC;
label: IDENTIFIER | plain_keyword | name_keyword | function_keyword | reserved_keyword;
option_name: IDENTIFIER | ANALYZE | VERBOSE | NULL | ESCAPE | QUOTE | RESERVED_WORD;

plain_keyword
    : ABORT | AT | BEGIN | BY | CASCADE | COMMIT | COPY | DELETE | DOUBLE | DROP | ESCAPE | EXPLAIN
    | FIRST | FORCE | IF | INDEX | INSERT | KEY | LAST | LOCAL | NEXT | NULLS | QUOTE | RESET | RESTRICT
    | ROLLBACK | ROWS | SESSION | SET | SHOW | START | TRANSACTION | UNKNOWN | UPDATE | WORK
    ;

name_keyword
    : BETWEEN | CHARACTER | EXISTS | FILTER | GROUPING | MISSING_FUNCTION | OVER | POSITION
    | PRECISION | ROW | SUBSTRING | TIME | TIME_UNIT | TRIM | VALUES | VARYING | WITHIN | WITHOUT
    ;

function_keyword: LEFT | RIGHT;

reserved_keyword
    : ALL | ANALYZE | AND | ANY | ARRAY | AS | ASC | ASYMMETRIC | BINARY | BOTH | CASE | CAST | CHECK
    | COLLATE | CONCURRENTLY | CONSTRAINT | CREATE | CROSS | DEFAULT | DEFERRABLE | DESC | DISTINCT
    | ELSE | END | FALSE | FETCH | FOR | FOREIGN | FROM | FULL | GROUP | HAVING | ILIKE | IN | INNER
    | INTO | IS | ISNULL | JOIN | LATERAL | LEADING | LIKE | LIMIT | NATURAL | NOT | NOTNULL | NULL
    | OFFSET | ON | ONLY | OR | ORDER | OUTER | PRIMARY | REFERENCES | RESERVED_WORD | RETURNING
    | SELECT | SESSION_VALUE | SET_OPERATION | SIMILAR | SYMMETRIC | TABLE | TABLESAMPLE | THEN | TO
    | TRAILING | TRUE | UNIQUE | USING | VERBOSE | WHEN | WHERE | WINDOW | WITH
    ;
