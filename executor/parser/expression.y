/*
 * The grammar of expressions and type names. Part of grammar.y.
 */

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
    | expression IS not NULL
        { $$ = NODE(OPERATOR, @2, $3 ? "IS NOT NULL" : "IS NULL", $1); }
    | expression IS not truth
        { $$ = syntax_negate_if(NODE(OPERATOR, @2, $4, $1), $3); }
    | expression IS not UNKNOWN
        { $$ = syntax_negate_if(NODE(IS_UNKNOWN, @2, NULL, $1), $3); }
    | expression IS not DISTINCT FROM expression %prec IS
        { $$ = syntax_negate_if(NODE(OPERATOR, @2, "IS DISTINCT FROM", $1, $6), $3); }
    | NOT expression %prec NEGATION         { $$ = NODE(OPERATOR, @1, "NOT", $2); }
    | expression AND expression             { $$ = syntax_chain(parser, SYNTAX_AND, @2, $1, $3); }
    | expression OR expression              { $$ = syntax_chain(parser, SYNTAX_OR, @2, $1, $3); }
    | expression comparison quantifier '(' expression ')' { REFUSE(@3, "ANY or ALL of an array"); }
    | expression like quantifier            { REFUSE(@3, "LIKE with ANY or ALL"); }
    | expression IS not IDENTIFIER          { keyword_refuse(parser, "IS ", @4); }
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
    | parenthesized_select %prec SHORTER_RULE
        { $$ = syntax_subquery(parser, SYNTAX_SUBQUERY, @1, NULL, $1); }
    | operand '[' expression ']'    { $$ = NODE(OPERATOR, @2, "[]", $1, $3); }
    | EXISTS parenthesized_select   { $$ = syntax_subquery(parser, SYNTAX_EXISTS, @1, NULL, $2); }
    | name '.' label '.'            { REFUSE(@1, "a column name with a schema"); }
    | '(' expression ')' '.'        { REFUSE(@4, "field selection"); }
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
    | function_name '(' '*' ')'
        { $$ = CALL(@1, $1, APPEND(EMPTY, LEAF(STAR, @3, NULL))); }
    | function_name '(' distinct expressions ')' { $$ = CALL(@1, $1, $4); $$->distinct = $3; }
    | POSITION '(' simple_expression IN simple_expression ')' { $$ = CALL(@1, $1, LIST($5, $3)); }
    | SUBSTRING '(' expressions ')'                           { $$ = CALL(@1, $1, $3); }
    | SUBSTRING '(' expression FROM expression ')'            { $$ = CALL(@1, $1, LIST($3, $5)); }
    | SUBSTRING '(' expression FROM expression FOR expression ')'
        { $$ = CALL(@1, $1, LIST($3, $5, $7)); }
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
    : CASE whens otherwise END
        { $$ = syntax_make(parser, SYNTAX_CASE, @1, NULL, APPEND($2, $3)); }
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
    | type ARRAY                    { REFUSE(@2, "an array type"); }
    ;

plain_type
    : type_word                     { $$ = type_name_resolve(parser, @1, $1); }
    | type_word '.'                 { REFUSE(@1, "a type name with a schema"); }
    ;

type_word: function_name | two_word_type | CHARACTER | TIME;

two_word_type
    : DOUBLE PRECISION              { $$ = "double precision"; }
    | CHARACTER VARYING             { $$ = "varchar"; }
    ;
