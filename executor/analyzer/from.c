/*
 * The FROM clause. Each part of it gives a join tree, and the names that it makes visible.
 */
#include "executor/analyzer/scope.h"

typedef struct FromPart {
    JoinTree *tree;
    Namespace names;
} FromPart;

static Status analyze_part(Scope *scope, const FromSyntax *syntax, FromPart *part, Error *error);

/* A call that would be wrong anywhere gets its own error. */
static Status check_call(const Scope *scope, const Syntax *call, Error *error)
{
    Scope inner;
    Expression *unused;
    TRY(scope_open(&inner, scope->analyzer, scope, error));
    return analyze_expression(&inner, CLAUSE_FROM_FUNCTION, call, &unused, error);
}

static Status make_source(Scope *scope, const FromSyntax *syntax, Source **source, Error *error)
{
    if (syntax->kind == FROM_TABLE) {
        Table *table;
        TRY(analyze_table(scope->analyzer->catalog, &syntax->table, &table, error));
        return source_add_table(scope, table, source, error);
    }
    if (syntax->kind == FROM_FUNCTION) {
        if (strcmp(syntax->function->text, "generate_series") != 0) {
            TRY(check_call(scope, syntax->function, error));
            return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                        "function %s in FROM is not supported", syntax->function->text);
        }
        return source_add_series(scope, syntax->function, source, error);
    }
    if (syntax->alias.name == NULL) {
        error_set(error, SQLSTATE_SYNTAX_ERROR, "subquery in FROM must have an alias");
        error_hint(error, "For example, FROM (SELECT ...) [AS] foo.");
        return STATUS_ERROR;
    }
    Query *subquery;
    TRY(analyze_select(scope->analyzer, scope->outer, syntax->select, false, &subquery, error));
    return source_add_subquery(scope, subquery, source, error);
}

static Status apply_alias(const Query *query, Source *source, const Alias *alias, Error *error)
{
    if (alias->name != NULL) {
        source->name = alias->name;
        if (source->kind == SOURCE_SERIES) {
            source->column_names[0] = alias->name;
        }
    }
    if (alias->columns.count > source->column_count) {
        return FAIL(error, SQLSTATE_INVALID_COLUMN_REFERENCE,
                    "table \"%s\" has %d columns available but %d columns specified", source->name,
                    source->column_count, alias->columns.count);
    }
    for (int i = 0; i < alias->columns.count; i++) {
        source->column_names[i] = ((const Name *)alias->columns.items[i])->text;
    }
    for (int i = 0; i < source->number; i++) {
        if (strcmp(query->sources[i]->name, source->name) == 0) {
            return FAIL(error, SQLSTATE_DUPLICATE_ALIAS,
                        "table name \"%s\" specified more than once", source->name);
        }
    }
    return STATUS_OK;
}

/* An inner join with no condition, which shows the left side's columns and then the right's. */
static Status combine(Arena *arena, const FromPart *left, const FromPart *right, FromPart *both,
                      Error *error)
{
    int left_count = left->names.column_count;
    FromPart joined = {
        .names = {.first_source = left->names.first_source,
                  .source_count = left->names.source_count + right->names.source_count,
                  .column_count = left_count + right->names.column_count}};
    TRY_ALLOCATE(joined.names.columns, arena, joined.names.column_count, error);
    for (int i = 0; i < joined.names.column_count; i++) {
        joined.names.columns[i] =
            i < left_count ? left->names.columns[i] : right->names.columns[i - left_count];
    }
    TRY_ALLOCATE(joined.tree, arena, 1, error);
    *joined.tree = (JoinTree){.left = left->tree, .right = right->tree};
    *both = joined;
    return STATUS_OK;
}

static Status find_shared_column(const Namespace *side, const char *side_name, const char *name,
                                 const VisibleColumn **column, Error *error)
{
    int matches = namespace_find(side, name, column);
    if (matches == 0) {
        return FAIL(error, SQLSTATE_UNDEFINED_COLUMN,
                    "column \"%s\" specified in USING clause does not exist in %s table", name,
                    side_name);
    }
    if (matches > 1) {
        return FAIL(error, SQLSTATE_AMBIGUOUS_COLUMN,
                    "common column name \"%s\" appears more than once in %s table", name,
                    side_name);
    }
    return STATUS_OK;
}

/* Adds one column to stand for both sides' `name`, and makes the test that they are equal. */
static Status merge_column(Arena *arena, const FromPart sides[2], KeptSide kept, const char *name,
                           Namespace *merged, Expression **test, Error *error)
{
    const VisibleColumn *left;
    const VisibleColumn *right;
    if (namespace_find(merged, name, &left) > 0) {
        return FAIL(error, SQLSTATE_DUPLICATE_COLUMN,
                    "column name \"%s\" appears more than once in USING clause", name);
    }
    TRY(find_shared_column(&sides[0].names, "left", name, &left, error));
    TRY(find_shared_column(&sides[1].names, "right", name, &right, error));

    Expression *pair[2];
    TRY(visible_column_read(arena, left, 0, &pair[0], error));
    TRY(visible_column_read(arena, right, 0, &pair[1], error));
    Expression *unified[2] = {pair[0], pair[1]};
    TRY(expression_unify(arena, unified, 2, "JOIN/USING", error));
    const VisibleColumn *shown = kept == KEEP_RIGHT ? right : left;
    merged->columns[merged->column_count++] =
        (VisibleColumn){name, shown->source, shown->column, unified[0]->type};
    return expression_operator(arena, "=", pair[0], pair[1], test, error);
}

/* USING or NATURAL: the shared columns come first, and only once. */
static Status merge_columns(Arena *arena, const JoinSyntax *join, const FromPart sides[2],
                            FromPart *both, Error *error)
{
    Namespace merged = both->names;
    merged.column_count = 0;
    Expression **tests;
    TRY_ALLOCATE(merged.columns, arena, both->names.column_count, error);
    TRY_ALLOCATE(tests, arena, both->names.column_count, error);

    const VisibleColumn *found;
    int candidates = join->is_natural ? sides[0].names.column_count : join->using.count;
    for (int i = 0; i < candidates; i++) {
        const char *name = join->is_natural ? sides[0].names.columns[i].name
                                            : ((const Name *)join->using.items[i])->text;
        if (!join->is_natural || namespace_find(&sides[1].names, name, &found) > 0) {
            TRY(merge_column(arena, sides, join->kept, name, &merged, &tests[merged.column_count],
                             error));
        }
    }

    const Namespace shared = merged;
    for (int i = 0; i < both->names.column_count; i++) {
        if (namespace_find(&shared, both->names.columns[i].name, &found) == 0) {
            merged.columns[merged.column_count++] = both->names.columns[i];
        }
    }
    both->names = merged;
    if (shared.column_count <= 1) {
        both->tree->condition = tests[0];
        return STATUS_OK;
    }
    return expression_logical(arena, EXPRESSION_AND, tests, shared.column_count,
                              &both->tree->condition, error);
}

static Status analyze_join(Scope *scope, const JoinSyntax *join, FromPart *both, Error *error)
{
    FromPart sides[2];
    TRY(analyze_part(scope, join->left, &sides[0], error));
    TRY(analyze_part(scope, join->right, &sides[1], error));
    TRY(combine(scope->arena, &sides[0], &sides[1], both, error));
    both->tree->is_left_join = join->kept != KEEP_NEITHER;
    if (join->kept == KEEP_RIGHT) { /* only the tree is turned round, and not the columns */
        both->tree->left = sides[1].tree;
        both->tree->right = sides[0].tree;
    }
    if (join->is_natural || join->using.count > 0) {
        return merge_columns(scope->arena, join, sides, both, error);
    }
    scope->visible = both->names; /* ON sees its own join and nothing else */
    return analyze_condition(scope, CLAUSE_JOIN, join->on, &both->tree->condition, error);
}

static Status analyze_part(Scope *scope, const FromSyntax *syntax, FromPart *part, Error *error)
{
    if (syntax->kind == FROM_JOIN) {
        return analyze_join(scope, &syntax->join, part, error);
    }
    Source *source;
    if (make_source(scope, syntax, &source, error) != STATUS_OK) {
        return status_at(STATUS_ERROR, (size_t)syntax->position, error);
    }
    TRY(apply_alias(scope->query, source, &syntax->alias, error));
    TRY_ALLOCATE(part->tree, scope->arena, 1, error);
    part->tree->source = source;
    return namespace_of_source(scope->arena, source, &part->names, error);
}

Status analyze_from(Scope *scope, List items, Error *error)
{
    FromPart all = {0};
    for (int i = 0; i < items.count; i++) {
        FromPart part;
        TRY(analyze_part(scope, items.items[i], &part, error));
        if (i == 0) {
            all = part;
        } else {
            TRY(combine(scope->arena, &all, &part, &all, error));
        }
    }
    scope->query->from = all.tree;
    scope->visible = all.names;
    return STATUS_OK;
}
