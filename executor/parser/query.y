/*
 * The grammar of SELECT and VALUES. Part of grammar.y.
 */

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
    | select_body order_by limits
        { $3.order_by = $2; $$ = syntax_select_tail(parser, @3, $1, $3); }
    | select_body SET_OPERATION     { keyword_refuse(parser, "", @2); }
    | select_body order_by FOR      { REFUSE(@3, "row locking (FOR UPDATE, FOR SHARE)"); }
    | select_body order_by limits FOR { REFUSE(@4, "row locking (FOR UPDATE, FOR SHARE)"); }
    | WITH                          { REFUSE(@1, "WITH"); }
    ;

select_body: simple_select | parenthesized_select;

simple_select
    : SELECT distinct optional_targets from where group_by having window
        { SelectSyntax select = {.distinct = $2, .targets = $3, .from = $4, .where = $5,
                                 .group_by = $6, .having = $7};
          $$ = syntax_select(parser, @1, select); }
    | VALUES rows                   { $$ = syntax_select(parser, @1, (SelectSyntax){.rows = $2}); }
    | TABLE table
        { TargetSyntax *all = NEW(TargetSyntax, .expression = LEAF(STAR, @1, NULL));
          FromSyntax *from = FROM(TABLE, @2, .table = $2);
          SelectSyntax select = {.targets = LIST(all), .from = LIST(from)};
          $$ = syntax_select(parser, @1, select); }
    | SELECT distinct targets INTO  { REFUSE(@4, "SELECT INTO"); }
    ;

distinct
    : %empty                        { $$ = false; }
    | ALL                           { $$ = false; }
    | DISTINCT %prec SHORTER_RULE   { $$ = true; }
    | DISTINCT ON                   { REFUSE(@1, "DISTINCT ON"); }
    ;

optional_targets: %empty { $$ = EMPTY; } | targets;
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
    | ROWS FROM                     { REFUSE(@1, "ROWS FROM"); }
    | LATERAL                       { REFUSE(@1, "LATERAL"); }
    ;

join
    : '(' join ')'                  { $$ = $2; }
    | from_item CROSS JOIN from_item { $$ = FROM(JOIN, @2, .join = {.left = $1, .right = $4}); }
    | from_item join_kind from_item join_condition
        { $$ = FROM(JOIN, @2, .join = {$1, $3, $2, .on = $4.on, .using = $4.using}); }
    | from_item NATURAL join_kind from_item
        { $$ = FROM(JOIN, @2, .join = {$1, $4, .kept = $3, .is_natural = true}); }
    ;

join_kind
    : JOIN                          { $$ = KEEP_NEITHER; }
    | INNER JOIN                    { $$ = KEEP_NEITHER; }
    | LEFT outer JOIN               { $$ = KEEP_LEFT; }
    | RIGHT outer JOIN              { $$ = KEEP_RIGHT; }
    | FULL outer JOIN               { REFUSE(@1, "FULL JOIN"); }
    ;

outer: %empty | OUTER;

join_condition
    : ON expression                 { $$ = (JoinSyntax){.on = $2}; }
    | USING '(' names ')'           { $$ = (JoinSyntax){.using = $3}; }
    | USING '(' names ')' AS        { REFUSE(@5, "an alias for a join"); }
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
    | GROUP BY distinct grouping_set                 { REFUSE(@4, "GROUPING SETS"); }
    | GROUP BY distinct expressions ',' grouping_set { REFUSE(@6, "GROUPING SETS"); }
    ;

grouping_set: '(' ')' | GROUPING IDENTIFIER;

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
