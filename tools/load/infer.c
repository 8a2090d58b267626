/*
 * The rules that give a column its type. doc/loading.md lists them for users.
 */
#include "tools/load/infer.h"

#include "tools/load/cell.h"
#include "tools/load/date.h"

enum {
    UNDECIDED = -1
};

/* What holds for the file as a whole. */
typedef struct Context {
    const Flags *flags;
    char delimiter;
    /* For each reading, whether some column allows no other. */
    bool mark_witness[READINGS];
    bool order_witness[READINGS];
} Context;

/* Why a number type would lose something. */
typedef struct Loss {
    const Example *example;
    const char *reason;
} Loss;

static const char *const mark_names[READINGS] = {"point", "comma"};
static const char *const order_names[READINGS] = {"dmy", "mdy"};

static TypeId narrowest_type(Traits traits)
{
    if (traits_have(traits, TRAIT_REAL)) {
        return TYPE_DOUBLE;
    }
    return traits_have(traits, TRAIT_OVER_INTEGER) ? TYPE_BIGINT : TYPE_INTEGER;
}

/* `type` is the column's, or TYPE_UNKNOWN if it is still to be chosen, which allows more doubts. */
static Loss find_loss(const NumberEvidence *numbers, TypeId type)
{
    Traits traits = numbers->traits;
    bool is_open = type == TYPE_UNKNOWN;
    bool has_mark = traits_have(traits, TRAIT_MARK);
    const struct {
        Trait trait;
        bool counts;
        const char *reason;
    } doubts[] = {
        {TRAIT_LEADING_ZERO, true, "would lose its leading zero"},
        {TRAIT_PHONE, !traits_have(traits, TRAIT_NEGATIVE), "would lose its plus sign"},
        {TRAIT_PLUS, is_open && !has_mark && !traits_have(traits, TRAIT_NEGATIVE),
         "would lose its plus sign"},
        {TRAIT_LEDGER, !has_mark && !traits_have(traits, TRAIT_GROUPED), "may not mean a minus"},
        {TRAIT_OVER_BIGINT, is_open, "is too long for a bigint"},
        {TRAIT_INEXACT, (is_open ? narrowest_type(traits) : type) == TYPE_DOUBLE,
         "has more digits than a double holds"},
        {TRAIT_BARE_EXPONENT, is_open && !has_mark, "may be a code"},
    };
    for (size_t i = 0; i < COUNT_OF(doubts); i++) {
        if (doubts[i].counts && traits_have(traits, doubts[i].trait)) {
            return (Loss){&numbers->first[doubts[i].trait], doubts[i].reason};
        }
    }
    return (Loss){NULL, NULL};
}

/* The one reading that takes every cell, or UNDECIDED if both or neither do. */
static int only_reading(const Fit *fit)
{
    return fit_allows(fit, 0) == fit_allows(fit, 1) ? UNDECIDED : fit_allows(fit, 1);
}

static int witnessed_reading(const bool witness[READINGS])
{
    return witness[0] == witness[1] ? UNDECIDED : witness[1];
}

static void find_witnesses(const Plan *plan, const Evidence *all, Context *context)
{
    for (int i = plan->column_count - 1; i >= 0; i--) {
        const PlannedColumn *column = &plan->columns[i];
        const Evidence *evidence = &all[i];
        if (column->type == TYPE_TEXT && column->is_forced) {
            continue;
        }
        int mark = only_reading(&evidence->numbers);
        if (mark != UNDECIDED && column->type != TYPE_TEXT &&
            find_loss(&evidence->as_number[mark], TYPE_UNKNOWN).example == NULL) {
            context->mark_witness[mark] = true;
        }
        int order = only_reading(&evidence->dates);
        if (order != UNDECIDED && !example_exists(&evidence->short_year)) {
            context->order_witness[order] = true;
        }
    }
}

static void note_text(const PlannedColumn *column, Loss loss)
{
    const char *text = loss.example->text;
    Builder advice = {0};
    if (cell_suggests_null(text_of_string(text))) {
        builder_printf(&advice, " (--null '%s' would make it NULL)", text);
    }
    report("Note", "%s is text: " EXAMPLE_FORMAT " %s%s", column->name.text,
           EXAMPLE_ARGUMENTS(loss.example), loss.reason, builder_string(&advice));
    builder_free(&advice);
}

/* Whether most cells fit, so that the user may have expected all to. */
static bool nearly_fits(const Fit *fit)
{
    return fit->matches > 0 && fit->matches >= fit->strays;
}

static const Example *later(const Example *left, const Example *right)
{
    return left->line > right->line ? left : right;
}

/* The cell that keeps a column from being read as the flag says, or in any one way; or NULL. */
static const Example *find_misfit(const Fit *fit, int given)
{
    if (example_exists(&fit->stray)) {
        return &fit->stray;
    }
    if (given != NOT_GIVEN) {
        return fit_allows(fit, given) ? NULL : &fit->misfit[given];
    }
    bool is_mixed = !fit_allows(fit, 0) && !fit_allows(fit, 1);
    return is_mixed ? later(&fit->misfit[0], &fit->misfit[1]) : NULL;
}

/* For a column whose cells all read both ways, such as 1,234 or 1.234. */
static int customary_mark(const Context *context, const Evidence *evidence, const char **reason)
{
    Traits with_point = evidence->as_number[DECIMAL_POINT].traits;
    bool has_points = traits_have(with_point, TRAIT_MARK);
    bool has_commas = traits_have(with_point, TRAIT_GROUPED) &&
                      traits_have(evidence->as_number[DECIMAL_COMMA].traits, TRAIT_MARK);
    int witnessed = witnessed_reading(context->mark_witness);
    if (witnessed != UNDECIDED) {
        *reason = "as in the other columns";
        bool is_odd = witnessed == DECIMAL_COMMA && context->delimiter == ',' && has_points;
        return is_odd ? UNDECIDED : witnessed;
    }
    *reason = "as is usual with this separator";
    if (context->mark_witness[DECIMAL_COMMA] && context->delimiter != ',') {
        return UNDECIDED;
    }
    if (has_commas) {
        bool groups = context->delimiter == ',' && traits_have(with_point, TRAIT_SMALL);
        return groups && !has_points ? DECIMAL_POINT : UNDECIDED;
    }
    /* Among whole numbers such as 950, a 1.200 may well be twelve hundred. */
    bool is_safe = context->delimiter == ',' ||
                   (context->delimiter != ';' && !traits_have(with_point, TRAIT_SMALL));
    return is_safe ? DECIMAL_POINT : UNDECIDED;
}

static Status choose_mark(const Context *context, const Evidence *evidence, PlannedColumn *column,
                          Error *error)
{
    const Fit *fit = &evidence->numbers;
    column->reading = context->flags->decimal_mark;
    if (column->reading == NOT_GIVEN) {
        column->reading = example_exists(&fit->ambiguous) || only_reading(fit) != UNDECIDED
                              ? only_reading(fit)
                              : DECIMAL_POINT;
    }
    if (column->reading != UNDECIDED) {
        return STATUS_OK;
    }
    const char *reason;
    column->reading = customary_mark(context, evidence, &reason);
    if (column->reading == UNDECIDED) {
        error_set(error, SQLSTATE_INVALID_TEXT_REPRESENTATION,
                  "column %s is ambiguous: " EXAMPLE_FORMAT
                  " may have a decimal mark or a thousands separator",
                  column->name.text, EXAMPLE_ARGUMENTS(&fit->ambiguous));
        error_hint(error,
                   "Give --decimal point (1,234.5) or --decimal comma (1.234,5), or keep the "
                   "cells as they are with --type %s:text.",
                   column->name.text);
        return STATUS_ERROR;
    }
    Number number;
    number_read(text_of_string(fit->ambiguous.text), column->reading, &number);
    report("Note", "%s has a decimal %s, %s: \"%s\" is %.*s (--decimal %s changes that)",
           column->name.text, mark_names[column->reading], reason, fit->ambiguous.text,
           (int)number.length, number.text, mark_names[!column->reading]);
    return STATUS_OK;
}

/* Between commas, "1,2" is more often a list and 192.168.100.200 an address than a number. */
static Loss doubt_decimal_comma(const Context *context, const Evidence *evidence)
{
    const NumberEvidence *numbers = &evidence->as_number[DECIMAL_COMMA];
    bool is_doubtful =
        context->flags->decimal_mark == NOT_GIVEN && context->delimiter == ',' &&
        only_reading(&evidence->numbers) == DECIMAL_COMMA &&
        (context->mark_witness[DECIMAL_POINT] || !traits_have(numbers->traits, TRAIT_MARK));
    return (Loss){is_doubtful ? &evidence->numbers.misfit[DECIMAL_POINT] : NULL,
                  "is a number only with --decimal comma"};
}

static Loss find_obstacle(const Context *context, const Evidence *evidence, TypeId type)
{
    const Fit *fit = &evidence->numbers;
    int given = context->flags->decimal_mark;
    const Example *misfit = find_misfit(fit, given);
    if (misfit != NULL) {
        return (Loss){misfit, misfit == &fit->stray ? "is not a number"
                                                    : "has another decimal mark than the rest"};
    }
    int mark = given != NOT_GIVEN ? given : !fit_allows(fit, DECIMAL_POINT);
    Loss loss = find_loss(&evidence->as_number[mark], type);
    return loss.example == NULL && type == TYPE_UNKNOWN ? doubt_decimal_comma(context, evidence)
                                                        : loss;
}

/* For a column that must be of a number type, because of --type or the existing table. */
static Status require_numbers(const Context *context, const Evidence *evidence,
                              PlannedColumn *column, Error *error)
{
    Loss loss = find_obstacle(context, evidence, column->type);
    bool is_misfit = find_misfit(&evidence->numbers, context->flags->decimal_mark) != NULL;
    if (loss.example != NULL && (is_misfit || !column->is_forced)) {
        const Type *type = &type_table[column->type];
        error_set(error, SQLSTATE_INVALID_TEXT_REPRESENTATION,
                  "column %s is of type %s, but " EXAMPLE_FORMAT " %s", column->name.text,
                  type->name, EXAMPLE_ARGUMENTS(loss.example), loss.reason);
        if (is_misfit) {
            error_hint(error, "If the cell stands for a missing value, name it with --null.");
        } else {
            error_hint(error, "To accept the loss, give --type %s:%s.", column->name.text,
                       type->short_name);
        }
        return STATUS_ERROR;
    }
    column->conversion = CONVERT_NUMBER;
    return choose_mark(context, evidence, column, error);
}

/* Leaves the type unknown if the column is not one of numbers. */
static Status try_numbers(const Context *context, const Evidence *evidence, PlannedColumn *column,
                          Error *error)
{
    Traits seen = evidence->as_number[0].traits | evidence->as_number[1].traits;
    if (!nearly_fits(&evidence->numbers) || !traits_have(seen, TRAIT_DIGITS)) {
        return STATUS_OK;
    }
    Loss loss = find_obstacle(context, evidence, TYPE_UNKNOWN);
    if (loss.example != NULL) {
        note_text(column, loss);
        return STATUS_OK;
    }
    TRY(choose_mark(context, evidence, column, error));
    column->conversion = CONVERT_NUMBER;
    const NumberEvidence *numbers = &evidence->as_number[column->reading];
    column->type = narrowest_type(numbers->traits);
    if (traits_have(numbers->traits, TRAIT_GROUPED)) {
        report("Note", "%s has thousands separators, as in \"%s\" (--type %s:text keeps them)",
               column->name.text, numbers->first[TRAIT_GROUPED].text, column->name.text);
    }
    if (traits_have(numbers->traits, TRAIT_LEDGER)) {
        report("Note", "%s takes \"%s\" as negative (--type %s:text keeps it)", column->name.text,
               numbers->first[TRAIT_LEDGER].text, column->name.text);
    }
    return STATUS_OK;
}

static Status choose_order(const Context *context, const Evidence *evidence, PlannedColumn *column,
                           Error *error)
{
    const Fit *fit = &evidence->dates;
    int given = context->flags->date_order;
    column->reading = given != NOT_GIVEN ? given : !fit_allows(fit, DATE_DAY_FIRST);
    if (given != NOT_GIVEN || only_reading(fit) != UNDECIDED || !example_exists(&fit->ambiguous)) {
        return STATUS_OK;
    }
    column->reading = witnessed_reading(context->order_witness);
    const char *reason = "as in the other columns";
    if (column->reading == UNDECIDED && !evidence->has_undotted_ambiguous_date) {
        column->reading = DATE_DAY_FIRST;
        reason = "as is usual with dots";
    }
    if (column->reading == UNDECIDED) {
        error_set(error, SQLSTATE_INVALID_TEXT_REPRESENTATION,
                  "column %s is ambiguous: " EXAMPLE_FORMAT " may have the day or the month first",
                  column->name.text, EXAMPLE_ARGUMENTS(&fit->ambiguous));
        error_hint(error,
                   "Give --date-order dmy or --date-order mdy, or keep the cells as they are with "
                   "--type %s:text.",
                   column->name.text);
        return STATUS_ERROR;
    }
    report("Note", "%s has the %s first in \"%s\", %s (--date-order %s changes that)",
           column->name.text, column->reading == DATE_DAY_FIRST ? "day" : "month",
           fit->ambiguous.text, reason, order_names[!column->reading]);
    return STATUS_OK;
}

/* Dates are rewritten only if all of a column's can be: half of them would sort no better. */
static Status try_dates(const Context *context, const Evidence *evidence, PlannedColumn *column,
                        Error *error)
{
    const Fit *fit = &evidence->dates;
    if (!nearly_fits(fit)) {
        return STATUS_OK;
    }
    Loss loss = {find_misfit(fit, context->flags->date_order), "has day and month the other way"};
    if (loss.example == &fit->stray) {
        loss.reason = "is not a date";
    } else if (example_exists(&evidence->short_year)) {
        loss = (Loss){&evidence->short_year, "has no century"};
    }
    if (loss.example != NULL) {
        report("Note", "%s is kept as written, not made ISO dates: " EXAMPLE_FORMAT " %s",
               column->name.text, EXAMPLE_ARGUMENTS(loss.example), loss.reason);
        return STATUS_OK;
    }
    column->conversion = CONVERT_DATE;
    TRY(choose_order(context, evidence, column, error));
    if (example_exists(&evidence->respelled_date)) {
        report("Note",
               "%s has dates such as \"%s\", which are made ISO (--type %s:text keeps them)",
               column->name.text, evidence->respelled_date.text, column->name.text);
    }
    return STATUS_OK;
}

static Status infer_column(const Context *context, const Evidence *evidence, PlannedColumn *column,
                           Error *error)
{
    if (type_table[column->type].is_number) {
        return require_numbers(context, evidence, column, error);
    }
    if (column->type == TYPE_UNKNOWN && nearly_fits(&evidence->booleans)) {
        column->type = evidence->booleans.strays == 0 ? TYPE_BOOLEAN : TYPE_TEXT;
        if (column->type == TYPE_TEXT) {
            note_text(column, (Loss){&evidence->booleans.stray, "is not true or false"});
        }
    }
    if (column->type == TYPE_UNKNOWN) {
        TRY(try_numbers(context, evidence, column, error));
    }
    if (column->type == TYPE_UNKNOWN) {
        column->type = TYPE_TEXT;
    }
    bool may_be_dates = column->type == TYPE_TEXT && !column->is_forced;
    return may_be_dates ? try_dates(context, evidence, column, error) : STATUS_OK;
}

Status infer_columns(Plan *plan, const Evidence *evidence, const Flags *flags, char delimiter,
                     Error *error)
{
    Context context = {.flags = flags, .delimiter = delimiter};
    find_witnesses(plan, evidence, &context);
    bool has_decimal_comma = false;
    for (int i = 0; i < plan->column_count; i++) {
        PlannedColumn *column = &plan->columns[i];
        TRY(infer_column(&context, &evidence[i], column, error));
        has_decimal_comma |=
            column->conversion == CONVERT_NUMBER && column->reading == DECIMAL_COMMA;
    }
    if (has_decimal_comma) {
        report("Decimal", "comma, as in 1.234,5");
    }
    return STATUS_OK;
}
