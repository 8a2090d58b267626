/*
 * Trying each cell as a truth value, a number and a date.
 */
#include "tools/load/survey.h"

#include "tools/load/cell.h"
#include "tools/load/date.h"

enum {
    STRAYS_TO_GIVE_UP = 100
};

static void remember(Example *first, const Rows *rows, Text cell)
{
    if (!example_exists(first)) {
        *first = rows_example(rows, cell);
    }
}

/* One stray rules the kind out. Counting goes on only to tell it from a column of words. */
static bool is_hopeless(const Fit *fit)
{
    return fit->strays > STRAYS_TO_GIVE_UP && fit->strays > fit->matches;
}

static void record_fit(Fit *fit, const bool fits[READINGS], const Rows *rows, Text cell)
{
    for (int reading = 0; reading < READINGS; reading++) {
        if (!fits[reading]) {
            remember(&fit->misfit[reading], rows, cell);
        }
    }
    if (fits[0] || fits[1]) {
        fit->matches++;
    } else {
        fit->strays++;
        remember(&fit->stray, rows, cell);
    }
}

static void try_boolean(Evidence *evidence, const Rows *rows, Text cell)
{
    bool fits = cell_is_boolean(cell);
    record_fit(&evidence->booleans, (const bool[]){fits, fits}, rows, cell);
}

static void record_traits(NumberEvidence *evidence, Traits traits, const Rows *rows, Text cell)
{
    Traits fresh = traits & ~evidence->traits;
    for (Trait trait = 0; UNLIKELY(fresh != 0) && trait < TRAIT_COUNT; trait++) {
        if (traits_have(fresh, trait)) {
            evidence->first[trait] = rows_example(rows, cell);
        }
    }
    evidence->traits |= traits;
}

static void try_number(Evidence *evidence, const Rows *rows, Text cell)
{
    Fit *fit = &evidence->numbers;
    Number numbers[READINGS];
    bool fits[READINGS] = {false, false};
    int first = fit_allows(fit, DECIMAL_POINT) ? DECIMAL_POINT : DECIMAL_COMMA;
    int second = !first;

    fits[first] = number_read(cell, first, &numbers[first]);
    if (fits[first]) {
        number_measure(&numbers[first]);
        record_traits(&evidence->as_number[first], numbers[first].traits, rows, cell);
    }
    Traits marks = trait_bit(TRAIT_MARK) | trait_bit(TRAIT_GROUPED);
    if (fits[first] && (numbers[first].traits & marks) == 0) {
        fits[second] = true;
        record_traits(&evidence->as_number[second], numbers[first].traits, rows, cell);
    } else if ((!fits[first] || fit_allows(fit, second)) &&
               number_read(cell, second, &numbers[second])) {
        fits[second] = true;
        number_measure(&numbers[second]);
        record_traits(&evidence->as_number[second], numbers[second].traits, rows, cell);
        if (fits[first] && numbers[0].length != numbers[1].length) {
            remember(&fit->ambiguous, rows, cell);
        }
    }
    record_fit(fit, fits, rows, cell);
}

static void try_date(Evidence *evidence, const Rows *rows, Text cell)
{
    Date dates[READINGS];
    bool fits[READINGS];
    for (int order = 0; order < READINGS; order++) {
        fits[order] = date_read(cell, order, &dates[order]);
        if (fits[order] && dates[order].has_short_year) {
            remember(&evidence->short_year, rows, cell);
        }
        if (fits[order] && !text_equals(cell, (Text){dates[order].text, dates[order].length})) {
            remember(&evidence->respelled_date, rows, cell);
        }
    }
    if (fits[0] && fits[1] && memcmp(dates[0].text, dates[1].text, dates[0].length) != 0) {
        remember(&evidence->dates.ambiguous, rows, cell);
        evidence->has_undotted_ambiguous_date |= !dates[0].has_dots;
    }
    record_fit(&evidence->dates, fits, rows, cell);
}

static void survey_cell(Evidence *evidence, const Rows *rows, Text cell)
{
    evidence->values++;
    if (!is_hopeless(&evidence->booleans)) {
        try_boolean(evidence, rows, cell);
    }
    if (!is_hopeless(&evidence->numbers)) {
        try_number(evidence, rows, cell);
    }
    if (!is_hopeless(&evidence->dates)) {
        try_date(evidence, rows, cell);
    }
}

Status survey_rows(Rows *rows, const Flags *flags, Evidence *evidence, Error *error)
{
    Status status;
    while ((status = rows_next(rows, error)) == STATUS_OK) {
        for (int i = 0; i < rows->width; i++) {
            Text cell = cell_trim(rows->reader.fields[i].text);
            if (!flags_mean_null(flags, cell)) {
                survey_cell(&evidence[i], rows, cell);
            }
        }
    }
    return status == STATUS_DONE ? rows_judge(rows, error) : status;
}
