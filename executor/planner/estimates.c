/*
 * Guessing numbers of rows. Pagoda keeps no statistics: it knows how many pages a table has, and
 * takes each kind of condition to keep a fixed share of the rows, as System R did without them.
 */
#include "executor/planner/planner.h"

enum {
    TEXT_BYTES = 16,
    ROW_OVERHEAD_BYTES = 5,
    UNKNOWN_SERIES_ROWS = 1000,
};

static const double equality_share = 1.0 / 200;
static const double spatial_share = 1.0 / 100;
static const double subquery_share = 1.0 / 20;
static const double range_share = 1.0 / 3;
static const double other_share = 1.0 / 2;

/* The last page is taken to be half full. */
Status estimate_table_rows(const Table *table, double *rows, Error *error)
{
    uint32_t pages;
    TRY(heap_count_pages(&table->heap, &pages, error));
    double row_bytes = ROW_OVERHEAD_BYTES;
    for (int i = 0; i < table->schema.count; i++) {
        int size = type_table[table->schema.types[i]].size;
        row_bytes += size > 0 ? size : TEXT_BYTES;
    }
    *rows = fmax(0.5, pages - 0.5) * fmax(1, PAGE_BYTES / row_bytes);
    return STATUS_OK;
}

double estimate_series_rows(const Source *series)
{
    double numbers[SERIES_ARGUMENT_COUNT];
    for (int i = 0; i < SERIES_ARGUMENT_COUNT; i++) {
        const Expression *argument = series->values[i];
        if (argument->kind != EXPRESSION_CONSTANT || argument->constant.is_null) {
            return UNKNOWN_SERIES_ROWS;
        }
        numbers[i] = (double)argument->constant.integer;
    }
    double span = numbers[SERIES_STOP] - numbers[SERIES_START];
    return numbers[SERIES_STEP] == 0 ? 1 : 1 + span / numbers[SERIES_STEP];
}

static double condition_share(const Expression *condition)
{
    unsigned outcomes = expression_outcomes(condition);
    if (outcomes == OUTCOME_EQUAL || expression_calls(condition, "IS NULL")) {
        return equality_share;
    }
    if (condition->kind == EXPRESSION_IN_LIST) {
        return fmin(other_share, equality_share * (condition->argument_count - 1));
    }
    if (condition->kind == EXPRESSION_IN_SUBQUERY) {
        return subquery_share;
    }
    if (outcomes != 0 && outcomes != (OUTCOME_LESS | OUTCOME_GREATER)) {
        bool is_radius = expression_calls(condition->arguments[0], "<->") ||
                         expression_calls(condition->arguments[1], "<->");
        return is_radius ? spatial_share : range_share;
    }
    bool is_window = expression_calls(condition, "&&") || expression_calls(condition, "<@") ||
                     expression_calls(condition, "@>");
    return is_window ? spatial_share : other_share;
}

double estimate_selectivity(ExpressionList conditions)
{
    double share = 1;
    for (int i = 0; i < conditions.count; i++) {
        share *= condition_share(conditions.items[i]);
    }
    return share;
}

double estimate_path_rows(const IndexPath *path, double table_rows)
{
    const Index *index = &path->index->index;
    int equalities = 0;
    double lookups = 1;
    for (int i = 0; i < path->key_count; i++) {
        const IndexKey *key = &path->keys[i];
        equalities += key->strategy == STRATEGY_EQUAL;
        if (key->is_list) {
            bool is_written = key->operand->kind == EXPRESSION_IN_LIST;
            lookups = is_written ? key->operand->argument_count - 1 : table_rows * subquery_share;
        }
    }
    if (index->unique && equalities == index->column_count) {
        return lookups;
    }
    /* One more, so that a unique index wins even in a tiny table. */
    return 1 + table_rows * estimate_selectivity(path->conditions);
}
