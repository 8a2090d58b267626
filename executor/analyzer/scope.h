/*
 * What the analyzer's files share: the scope, which says what a name means at one place in a query.
 */
#ifndef EXECUTOR_ANALYZER_SCOPE_H
#define EXECUTOR_ANALYZER_SCOPE_H

#include "executor/analyzer/analyzer.h"

/* A column that can be named without its table. */
typedef struct VisibleColumn {
    const char *name;
    Source *source;
    int column;
    TypeId type; /* wider than the source's, if USING merged it with a wider column */
} VisibleColumn;

/* What a part of FROM makes visible. Sources are numbered left to right, so a part has a range. */
typedef struct Namespace {
    int first_source;
    int source_count;
    VisibleColumn *columns; /* in the order of SELECT * */
    int column_count;
} Namespace;

typedef enum Clause {
    /* Aggregates are allowed in the first three. */
    CLAUSE_SELECT,
    CLAUSE_HAVING,
    CLAUSE_ORDER_BY,
    CLAUSE_WHERE,
    CLAUSE_JOIN,
    CLAUSE_FROM_FUNCTION,
    CLAUSE_GROUP_BY,
    CLAUSE_LIMIT,
    CLAUSE_OFFSET,
    CLAUSE_VALUES,
    CLAUSE_UPDATE,
    CLAUSE_DEFAULT,
} Clause;

typedef struct Scope Scope;

struct Scope {
    const Analyzer *analyzer;
    Arena *arena;
    const Scope *outer; /* searched only to tell a correlated subquery from a misspelt name */
    Query *query;
    Namespace visible;
    Clause clause; /* the one being analyzed */
};

/* scope.c */

/* Starts a new, empty query. */
Status scope_open(Scope *scope, const Analyzer *analyzer, const Scope *outer, Error *error);
/* A SYNTAX_COLUMN. */
Status scope_resolve_column(const Scope *scope, const Syntax *syntax, Expression **made,
                            Error *error);
/* The columns that a SYNTAX_STAR stands for. */
Status scope_resolve_star(const Scope *scope, const Syntax *syntax, Namespace *columns,
                          Error *error);
/* How many columns have this name. If any does, *found is one of them. */
int namespace_find(const Namespace *names, const char *name, const VisibleColumn **found);
Status namespace_of_source(Arena *arena, Source *source, Namespace *names, Error *error);
Status visible_column_read(Arena *arena, const VisibleColumn *column, int position,
                           Expression **made, Error *error);

/* source.c: each adds a source to the scope's query, and makes nothing visible. */

Status source_add_table(Scope *scope, Table *table, Source **added, Error *error);
Status source_add_subquery(Scope *scope, Query *subquery, Source **added, Error *error);
Status source_add_series(Scope *scope, const Syntax *call, Source **added, Error *error);
/* The caller fills in the values and the columns' types. */
Status source_add_values(Scope *scope, List rows, TypeId **types, Source **added, Error *error);
/* Makes the source the whole of FROM, and visible. */
Status source_use_alone(Scope *scope, Source *source, Error *error);

/* from.c */

Status analyze_from(Scope *scope, List items, Error *error);

/* expression.c */

/* The clause decides what the expression may hold, such as aggregates. */
Status analyze_expression(Scope *scope, Clause clause, const Syntax *syntax, Expression **made,
                          Error *error);
/* WHERE, HAVING or ON. If `syntax` is NULL, nothing is made. */
Status analyze_condition(Scope *scope, Clause clause, const Syntax *syntax, Expression **made,
                         Error *error);
Status analyze_expressions(Scope *scope, Clause clause, List syntax, Expression ***made,
                           Error *error);
const char *clause_name(Clause clause);

/* select.c */

/* With `keeps_unknown`, a bare literal in the select list is left for the caller to give a type. */
Status analyze_select(const Analyzer *analyzer, const Scope *outer, const SelectSyntax *syntax,
                      bool keeps_unknown, Query **query, Error *error);
Status target_add(Scope *scope, Expression *expression, const char *name, Error *error);
/* Makes the target text, if it is a literal that nothing has given a type. */
Status target_settle_type(Scope *scope, int target, Error *error);

/* grouping.c */

Status analyze_group_by(Scope *scope, List keys, Error *error);
Status analyze_order_by(Scope *scope, List keys, Error *error);
Status analyze_distinct(Scope *scope, Error *error);
/* Decides whether the query is grouped, and if so that it reads only what a group has one of. */
Status analyze_grouping(const Scope *scope, Error *error);

#endif
