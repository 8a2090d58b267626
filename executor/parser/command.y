/*
 * The grammar of every statement but a query. Part of grammar.y.
 */

/* Changing rows */

insert
    : INSERT INTO relation change_alias select insert_end
        { $$ = STATEMENT(INSERT, .change = {$3, $4, .source = $5}); }
    | INSERT INTO relation change_alias '(' names ')' select insert_end
        { $$ = STATEMENT(INSERT, .change = {$3, $4, .columns = $6, .source = $8}); }
    | INSERT INTO relation change_alias DEFAULT VALUES insert_end
        { $$ = STATEMENT(INSERT, .change = {.table = $3, .alias = $4}); }
    | INSERT INTO relation change_alias optional_names IDENTIFIER
        { keyword_refuse(parser, "the clause ", @6); }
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
    | name '.'
        { parser_fail(parser, @1.start, SQLSTATE_UNDEFINED_COLUMN,
                      "a column in SET cannot be qualified: leave out \"%s.\"", $1); }
    | name '['                      { REFUSE(@2, "assigning to a subscript"); }
    ;

delete
    : DELETE FROM table optional_name where returning
        { $$ = STATEMENT(DELETE, .change = {$3, $4, .where = $5}); }
    | DELETE FROM table optional_name USING { REFUSE(@5, "DELETE ... USING"); }
    ;

/* Definitions */

create_table
    : CREATE TABLE new_table '(' optional_elements ')' table_end
        { $3.elements = $5; $$ = STATEMENT(CREATE_TABLE, .create_table = $3); }
    | CREATE TABLE new_table optional_names AS  { REFUSE(@5, "CREATE TABLE AS"); }
    | CREATE TABLE new_table IDENTIFIER         { keyword_refuse(parser, "CREATE TABLE ... ", @4); }
    ;

/* IF can be a name too. With the name in the same rule, the word after it tells which it is. */
new_table
    : relation                      { $$ = (CreateTableSyntax){.table = $1}; }
    | IF NOT EXISTS relation
        { $$ = (CreateTableSyntax){.table = $4, .if_not_exists = true}; }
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

column_constraints
    : %empty                        { $$ = EMPTY; }
    | column_constraints column_constraint { $$ = APPEND($1, $2); }
    ;

column_constraint
    : unnamed_column_constraint
    | CONSTRAINT name unnamed_column_constraint { $$ = $3; $$->name = $2; }
    ;

unnamed_column_constraint
    : NULL                          { $$ = ELEMENT(NULL, @1, .name = NULL); }
    | NOT NULL                      { $$ = ELEMENT(NOT_NULL, @1, .name = NULL); }
    | UNIQUE                        { $$ = ELEMENT(UNIQUE, @1, .name = NULL); }
    | PRIMARY KEY                   { $$ = ELEMENT(PRIMARY_KEY, @1, .name = NULL); }
    | DEFAULT simple_expression
        { $$ = ELEMENT(DEFAULT, @1, .value = $2, .value_sql = parser_text(parser, @2)); }
    | CHECK                         { REFUSE(@1, "a CHECK constraint"); }
    | REFERENCES                    { REFUSE(@1, "a foreign key"); }
    | COLLATE                       { REFUSE(@1, "COLLATE"); }
    | UNIQUE WITH                   { REFUSE(@2, "WITH on a constraint"); }
    | PRIMARY KEY WITH              { REFUSE(@3, "WITH on a constraint"); }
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
    : CREATE unique INDEX concurrently new_index ON table index_method '(' index_keys ')'
      index_options index_end
        { CreateIndexSyntax index = {$5.name, $7, $5.if_not_exists, $2, $8, $10, $12};
          $$ = STATEMENT(CREATE_INDEX, .create_index = index); }
    ;

new_index
    : %empty                        { $$ = (CreateIndexSyntax){0}; }
    | name                          { $$ = (CreateIndexSyntax){.name = $1}; }
    | IF NOT EXISTS name            { $$ = (CreateIndexSyntax){.name = $4, .if_not_exists = true}; }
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
    : DROP TABLE dropped cascade                { $$ = STATEMENT(DROP_TABLE, .drop = $3); }
    | DROP INDEX concurrently dropped cascade   { $$ = STATEMENT(DROP_INDEX, .drop = $4); }
    ;

dropped
    : relations                     { $$ = (DropSyntax){.names = $1}; }
    | IF EXISTS relations           { $$ = (DropSyntax){.names = $3, .if_exists = true}; }
    ;

cascade: %empty | CASCADE | RESTRICT;

/* Other commands */

explain
    : EXPLAIN plannable                 { $$ = STATEMENT(EXPLAIN, .explain = {$2, EMPTY}); }
    | EXPLAIN explain_options plannable { $$ = STATEMENT(EXPLAIN, .explain = {$3, $2}); }
    | EXPLAIN CREATE                    { REFUSE(@2, "EXPLAIN CREATE"); }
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
    | COPY relation optional_names FROM copy_file copy_options WHERE
        { REFUSE(@7, "COPY ... WHERE"); }
    | COPY '(' change               { REFUSE(@3, "COPY of a change's rows"); }
    | COPY BINARY                   { REFUSE(@2, "COPY BINARY"); }
    ;

change: INSERT | UPDATE | DELETE;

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
        { bool is_keyword = strcasecmp(parser_text(parser, @5), "default") == 0; /* not in quotes */
          $$ = STATEMENT(SET, .setting = {$3, is_keyword ? NULL : $5}); }
    | RESET setting_name            { $$ = STATEMENT(RESET, .setting = {.name = $2}); }
    | RESET ALL                     { $$ = STATEMENT(RESET, .setting = {0}); }
    | SHOW setting_name             { $$ = STATEMENT(SHOW, .setting = {.name = $2}); }
    | SHOW ALL                      { $$ = STATEMENT(SHOW, .setting = {0}); }
    | SET session setting_name to option_value ',' { REFUSE(@6, "a list of values in SET"); }
    | RESET other_setting           { keyword_refuse(parser, "RESET ", @2); }
    | SHOW other_setting            { keyword_refuse(parser, "SHOW ", @2); }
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
