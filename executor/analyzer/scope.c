/*
 * Finding what a column's name means in a scope, and saying why when it means nothing.
 */
#include "executor/analyzer/scope.h"

Status scope_open(Scope *scope, const Analyzer *analyzer, const Scope *outer, Error *error)
{
    *scope = (Scope){.analyzer = analyzer, .arena = analyzer->arena, .outer = outer};
    TRY_ALLOCATE(scope->query, scope->arena, 1, error);
    return STATUS_OK;
}

Status namespace_of_source(Arena *arena, Source *source, Namespace *names, Error *error)
{
    *names = (Namespace){
        .first_source = source->number, .source_count = 1, .column_count = source->column_count};
    TRY_ALLOCATE(names->columns, arena, source->column_count, error);
    for (int i = 0; i < source->column_count; i++) {
        names->columns[i] =
            (VisibleColumn){source->column_names[i], source, i, source->column_types[i]};
    }
    return STATUS_OK;
}

int namespace_find(const Namespace *names, const char *name, const VisibleColumn **found)
{
    int matches = 0;
    for (int i = 0; i < names->column_count; i++) {
        if (strcmp(names->columns[i].name, name) == 0) {
            *found = &names->columns[i];
            matches++;
        }
    }
    return matches;
}

Status visible_column_read(Arena *arena, const VisibleColumn *column, int position,
                           Expression **made, Error *error)
{
    TRY(expression_column(arena, column->source, column->column, made, error));
    (*made)->position = (size_t)position;
    return expression_coerce(arena, made, column->type, COERCION_IMPLICIT, error);
}

/* Among `count` of the query's sources, from `first`. */
static Source *find_source(const Query *query, int first, int count, const char *name)
{
    for (int i = first; i < first + count; i++) {
        if (strcmp(query->sources[i]->name, name) == 0) {
            return query->sources[i];
        }
    }
    return NULL;
}

/* Like namespace_find, in one source. A table also has ctid. */
static int find_in_source(Source *source, const char *name, VisibleColumn *found)
{
    int matches = 0;
    for (int i = 0; i < source->column_count; i++) {
        if (strcmp(source->column_names[i], name) == 0) {
            *found = (VisibleColumn){name, source, i, source->column_types[i]};
            matches++;
        }
    }
    if (matches == 0 && source->kind == SOURCE_TABLE && strcmp(name, "ctid") == 0) {
        *found = (VisibleColumn){name, source, source->column_count, TYPE_ROW_ID};
        return 1;
    }
    return matches;
}

static Status refuse_if_correlated(const Scope *scope, const Syntax *syntax, Error *error)
{
    for (const Scope *outer = scope->outer; outer != NULL; outer = outer->outer) {
        for (int i = 0; i < outer->query->source_count; i++) {
            Source *source = outer->query->sources[i];
            VisibleColumn column;
            if (syntax->qualifier != NULL ? strcmp(source->name, syntax->qualifier) == 0
                                          : find_in_source(source, syntax->text, &column) > 0) {
                return FAIL_AT(error, syntax->position, SQLSTATE_FEATURE_NOT_SUPPORTED,
                               "%s is not supported",
                               scope->clause == CLAUSE_FROM_FUNCTION ? "a LATERAL reference"
                                                                     : "a correlated subquery");
            }
        }
    }
    return STATUS_OK;
}

static Status resolve_qualifier(const Scope *scope, const Syntax *syntax, Source **source,
                                Error *error)
{
    const Query *query = scope->query;
    const char *name = syntax->qualifier;
    *source = find_source(query, scope->visible.first_source, scope->visible.source_count, name);
    if (*source != NULL) {
        return STATUS_OK;
    }
    TRY(refuse_if_correlated(scope, syntax, error));
    for (int i = 0; i < query->source_count; i++) {
        const Source *other = query->sources[i];
        bool is_out_of_reach = strcmp(other->name, name) == 0;
        if (is_out_of_reach || (other->table != NULL && strcmp(other->table->name, name) == 0)) {
            error_set(error, SQLSTATE_UNDEFINED_TABLE,
                      "invalid reference to FROM-clause entry for table \"%s\"", name);
            error_hint(error,
                       is_out_of_reach ? "There is an entry for table \"%s\", but it cannot be "
                                         "referenced from this part of the query."
                                       : "Perhaps you meant to reference the table alias \"%s\".",
                       other->name);
            return status_at(STATUS_ERROR, (size_t)syntax->position, error);
        }
    }
    return FAIL_AT(error, syntax->position, SQLSTATE_UNDEFINED_TABLE,
                   "missing FROM-clause entry for table \"%s\"", name);
}

static Status fail_no_column(const Scope *scope, const Syntax *syntax, Error *error)
{
    const Namespace *visible = &scope->visible;
    const char *name = syntax->text;
    if (visible->source_count > 0 && column_name_is_reserved(name) && strcmp(name, "ctid") != 0) {
        return FAIL_AT(error, syntax->position, SQLSTATE_FEATURE_NOT_SUPPORTED,
                       "system column \"%s\" is not supported", name);
    }
    if (syntax->qualifier != NULL) {
        return FAIL_AT(error, syntax->position, SQLSTATE_UNDEFINED_COLUMN,
                       "column %s.%s does not exist", syntax->qualifier, name);
    }
    TRY(refuse_if_correlated(scope, syntax, error));
    if (find_source(scope->query, visible->first_source, visible->source_count, name) != NULL) {
        return FAIL_AT(error, syntax->position, SQLSTATE_FEATURE_NOT_SUPPORTED,
                       "a whole-row reference is not supported");
    }
    return FAIL_AT(error, syntax->position, SQLSTATE_UNDEFINED_COLUMN,
                   "column \"%s\" does not exist", name);
}

static int find_unqualified(const Scope *scope, const char *name, VisibleColumn *found)
{
    const VisibleColumn *column;
    int matches = namespace_find(&scope->visible, name, &column);
    if (matches > 0) {
        *found = *column;
        return matches;
    }
    for (int i = 0; i < scope->visible.source_count; i++) { /* it may yet be ctid */
        matches +=
            find_in_source(scope->query->sources[scope->visible.first_source + i], name, found);
    }
    return matches;
}

Status scope_resolve_column(const Scope *scope, const Syntax *syntax, Expression **made,
                            Error *error)
{
    VisibleColumn column = {0};
    int matches;
    if (syntax->qualifier != NULL) {
        Source *source;
        TRY(resolve_qualifier(scope, syntax, &source, error));
        matches = find_in_source(source, syntax->text, &column);
    } else {
        matches = find_unqualified(scope, syntax->text, &column);
    }
    if (matches == 0) {
        return fail_no_column(scope, syntax, error);
    }
    if (matches > 1) {
        return FAIL_AT(error, syntax->position, SQLSTATE_AMBIGUOUS_COLUMN,
                       "column reference \"%s\" is ambiguous", syntax->text);
    }
    return visible_column_read(scope->arena, &column, syntax->position, made, error);
}

Status scope_resolve_star(const Scope *scope, const Syntax *syntax, Namespace *columns,
                          Error *error)
{
    if (syntax->qualifier != NULL) {
        Source *source;
        TRY(resolve_qualifier(scope, syntax, &source, error));
        return namespace_of_source(scope->arena, source, columns, error);
    }
    if (scope->visible.source_count == 0) {
        return FAIL_AT(error, syntax->position, SQLSTATE_SYNTAX_ERROR,
                       "SELECT * with no tables specified is not valid");
    }
    *columns = scope->visible;
    return STATUS_OK;
}
