/*
 * Choosing how to read one source. For a table that is the index which leaves the fewest rows to
 * fetch, with a discount for sparing a sort, or a sequential scan if no index helps.
 */
#include "executor/planner/planner.h"

/* Descending an index, or fetching a row through one, costs as much as scanning this many rows. */
static const double index_step_cost = 4;

/* What a path's rows count for if they come in the order wanted. */
static const double sorted_discount = 0.5;
static const double sorted_and_limited_discount = 0.02;

typedef struct Choice {
    IndexPath path; /* its index is NULL if there is none */
    int presorted;
    double rows;
    double score; /* the lower the better */
} Choice;

static bool path_reads(const IndexPath *path, SourceSet sources)
{
    for (int i = 0; i < path->conditions.count; i++) {
        if ((path->conditions.items[i]->sources & sources) != 0) {
            return true;
        }
    }
    return false;
}

/* Returns false if the path is of no use. */
static bool score_choice(const Settings *settings, const Ordering *ordering, Choice *choice)
{
    bool is_sorted =
        choice->presorted > 0 && (ordering->is_limited || choice->presorted == ordering->key_count);
    choice->score = choice->rows;
    if (is_sorted) {
        choice->score *= ordering->is_limited ? sorted_and_limited_discount : sorted_discount;
        /* With sorts off it must beat every path that needs one: -1 / x is below 0, in order. */
        choice->score = settings->enable_sort ? choice->score : -1 / choice->score;
    }
    return is_sorted || choice->path.conditions.count > 0 ||
           (!settings->enable_seqscan && choice->path.index->index.method->is_ordered);
}

static Status choose_index(Planner *planner, const Source *source, ExpressionList conditions,
                           SourceSet outer, const Ordering *ordering, double table_rows,
                           Choice *best, Error *error)
{
    const Settings *settings = planner->settings;
    *best = (Choice){0};
    if (!settings->enable_indexscan && settings->enable_seqscan) {
        return STATUS_OK;
    }
    for (int i = 0; i < source->table->index_count; i++) {
        Choice choice;
        TRY(index_path_find(planner, source, source->table->indexes[i], conditions, outer, ordering,
                            &choice.path, &choice.presorted, error));
        choice.rows = estimate_path_rows(&choice.path, table_rows);
        if (score_choice(settings, ordering, &choice) &&
            (outer == 0 || path_reads(&choice.path, outer)) &&
            (best->path.index == NULL || choice.score < best->score)) {
            *best = choice;
        }
    }
    return STATUS_OK;
}

/* Gives a new scan of `rows` rows its filter, which is what the path does not see to. */
static Status finish_scan(Planner *planner, Node *scan, double rows, ExpressionList conditions,
                          ExpressionList done, Error *error)
{
    ExpressionList rest = {0};
    for (int i = 0; i < conditions.count; i++) {
        if (expression_list_find(done, conditions.items[i]) < 0) {
            TRY(expression_list_add(planner->arena, &rest, conditions.items[i], error));
        }
    }
    scan->estimated_rows = fmax(1, rows * estimate_selectivity(rest));
    return node_add_filter(scan, rest, error);
}

static Status plan_table(Planner *planner, Source *source, ExpressionList conditions,
                         SourceSet outer, Ordering *ordering, Node **planned, Error *error)
{
    double rows;
    Choice choice;
    TRY(estimate_table_rows(source->table, &rows, error));
    TRY(choose_index(planner, source, conditions, outer, ordering, rows, &choice, error));
    if (choice.path.index != NULL) {
        TRY(index_scan_create(planner->execution, source, &choice.path, planned, error));
        rows = choice.rows;
        (*planned)->estimated_cost = index_step_cost * (1 + rows);
    } else if (outer == 0) {
        TRY(sequential_scan_create(planner->execution, source, planned, error));
        (*planned)->estimated_cost = rows;
    } else {
        *planned = NULL;
        return STATUS_OK;
    }
    if (ordering != NULL) {
        ordering->presorted = choice.presorted;
    }
    return finish_scan(planner, *planned, rows, conditions, choice.path.conditions, error);
}

Status plan_index_lookup(Planner *planner, Source *source, ExpressionList conditions,
                         SourceSet outer, Node **planned, Error *error)
{
    return plan_table(planner, source, conditions, outer, NULL, planned, error);
}

Status plan_source(Planner *planner, Source *source, ExpressionList conditions, Ordering *ordering,
                   Node **planned, Error *error)
{
    if (source->kind == SOURCE_TABLE) {
        return plan_table(planner, source, conditions, 0, ordering, planned, error);
    }
    double rows;
    if (source->kind == SOURCE_VALUES) {
        TRY(values_scan_create(planner->execution, source, planned, error));
        rows = source->row_count;
    } else if (source->kind == SOURCE_SERIES) {
        TRY(series_scan_create(planner->execution, source, planned, error));
        rows = estimate_series_rows(source);
    } else {
        Node *root;
        ExpressionList outputs;
        TRY(drop_unused_targets(planner, source->subquery, source->used, error));
        TRY(plan_query(planner, source->subquery, &root, &outputs, error));
        TRY(subquery_scan_create(root, outputs, source, planned, error));
        rows = root->estimated_rows;
    }
    return finish_scan(planner, *planned, rows, conditions, (ExpressionList){0}, error);
}
