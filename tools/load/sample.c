/*
 * Telling titles, headers and data apart by their shapes. The rule throughout: a row is passed over
 * as a title only on evidence, for a load that stops is better than one that drops a row.
 */
#include "tools/load/sample.h"

#include "tools/load/cell.h"
#include "tools/load/date.h"
#include "tools/load/number.h"

enum {
    MOST_TITLES_OF_FULL_WIDTH = 2,
    SAMPLE_BYTES = 4 * 1024 * 1024, /* or a quote left open would be followed far, many times */
};

static bool is_number(Text cell)
{
    Number number;
    return (number_read(cell, DECIMAL_POINT, &number) ||
            number_read(cell, DECIMAL_COMMA, &number)) &&
           traits_have(number.traits, TRAIT_DIGITS);
}

/* A year or a date. */
static bool is_period(Text cell)
{
    Date date;
    if (date_read(cell, DATE_DAY_FIRST, &date) || date_read(cell, DATE_MONTH_FIRST, &date)) {
        return true;
    }
    return cell.length == 4 && (cell_take(&cell, "19") || cell_take(&cell, "20")) &&
           ascii_is_digit(cell.bytes[0]) && ascii_is_digit(cell.bytes[1]);
}

/* Words with spaces between them, and after any commas. */
static bool is_phrase(Text line)
{
    bool has_space = false;
    for (size_t i = 1; i < line.length; i++) {
        has_space = has_space || line.bytes[i] == ' ';
        if (strchr(",;|\t", line.bytes[i - 1]) != NULL && line.bytes[i] != ' ') {
            return false;
        }
    }
    return has_space;
}

static RowShape shape_of(const Reader *reader, const Flags *flags)
{
    Text first = reader->fields[0].text;
    RowShape shape = {.line = reader->first_line,
                      .cells = reader->field_count,
                      .is_comment =
                          (cell_take(&first, "#") || cell_take(&first, "```")) && first.length > 0,
                      .is_phrase = is_phrase(cell_trim(reader->record)),
                      .is_one_number = is_number(cell_trim(reader->record))};
    for (int i = 0; i < reader->field_count; i++) {
        Text cell = cell_trim(reader->fields[i].text);
        if (cell.length == 0) {
            continue;
        }
        shape.reach = i + 1;
        shape.filled++;
        uint64_t bit = i < SAMPLE_COLUMNS ? (uint64_t)1 << i : 0;
        if (is_period(cell)) {
            shape.values |= bit;
            shape.periods |= bit;
        } else if (is_number(cell) || cell_is_boolean(cell)) {
            shape.values |= bit;
        } else if (!flags_mean_null(flags, cell) && !cell_suggests_null(cell)) {
            shape.words |= bit;
        }
    }
    return shape;
}

/* Any fault ends the sample: it is reported when the rows are read in earnest. */
static void read_shapes(Reader *reader, const Flags *flags, uint64_t skip, Sample *sample)
{
    Error unused;
    if (reader_skip_through(reader, skip, &unused) != STATUS_OK) {
        return;
    }
    bool follows_gap = false;
    while (sample->count < SAMPLE_ROWS) {
        Status status = reader_next(reader, &unused);
        RowShape shape = {.line = reader->first_line, .cells = 1, .is_broken = true};
        if (status == STATUS_OK) {
            shape = shape_of(reader, flags);
        } else if (status == STATUS_DONE || reader_skip_line(reader, &unused) != STATUS_OK) {
            return;
        }
        shape.follows_gap = follows_gap;
        follows_gap = shape.filled == 0 && !shape.is_broken;
        if (!follows_gap) {
            sample->rows[sample->count++] = shape;
        }
    }
}

Status sample_take(Input *input, const Flags *flags, const FileDialect *dialect, uint64_t skip,
                   Sample *sample, Error *error)
{
    Reader reader;
    sample->count = 0;
    Status status = input_open_reader(input, dialect, &reader, error);
    if (status == STATUS_OK) {
        if (skip < SAMPLE_ROWS && input->end > SAMPLE_BYTES) {
            input->end = SAMPLE_BYTES;
        }
        read_shapes(&reader, flags, skip, sample);
        status = interrupt_check(input->interrupt, error);
    }
    reader_close(&reader);
    return status;
}

static int cells_of(const RowShape *row)
{
    return row->cells;
}

static int reach_of(const RowShape *row)
{
    return row->reach;
}

/* The most common width above one, the wider of two equally common; or 1. */
static int usual_width(const Sample *sample, int (*width_of)(const RowShape *), int *frequency)
{
    int usual = 1;
    *frequency = 0;
    for (int i = 0; i < sample->count; i++) {
        int width = width_of(&sample->rows[i]);
        int count = 0;
        for (int j = i; width > 1 && width != usual && j < sample->count; j++) {
            count += width_of(&sample->rows[j]) == width;
        }
        if (count > *frequency || (count > 0 && count == *frequency && width > usual)) {
            usual = width;
            *frequency = count;
        }
    }
    return usual;
}

bool sample_splits_only_numbers(const Sample *sample)
{
    bool splits = false;
    for (int i = 0; i < sample->count; i++) {
        const RowShape *row = &sample->rows[i];
        if (row->cells > 1 && (i == 0 || !row->is_one_number)) {
            return false;
        }
        splits = splits || row->cells > 1;
    }
    return splits;
}

int sample_score(const Sample *sample)
{
    int evenness;
    usual_width(sample, cells_of, &evenness);
    bool has_started = false;
    bool leaves_words = false;
    for (int i = 0; i < sample->count; i++) {
        const RowShape *row = &sample->rows[i];
        has_started = has_started || row->cells > 1;
        evenness += row->cells > 1 ? 1 : has_started && !row->is_comment ? -2 : 0;
        leaves_words = leaves_words || (i > 0 && row->words != 0);
    }
    if (!has_started || sample_splits_only_numbers(sample)) {
        return 0;
    }
    /* Between equals, as for "1,5;2,5", the one that leaves nothing but values is right. */
    int score = 2 * evenness + !leaves_words;
    return score < 1 && sample->rows[0].cells > 1 ? 1 : score;
}

/* The columns that hold, below this row, next to nothing but values; and mostly periods. */
typedef struct Below {
    uint64_t values;
    uint64_t periods;
} Below;

static Below look_below(const Sample *sample, int row)
{
    Below below = {0};
    for (int column = 0; column < SAMPLE_COLUMNS; column++) {
        int values = 0;
        int periods = 0;
        int words = 0;
        for (int i = row + 1; i < sample->count; i++) {
            values += (int)(sample->rows[i].values >> column & 1);
            periods += (int)(sample->rows[i].periods >> column & 1);
            words += (int)(sample->rows[i].words >> column & 1);
        }
        below.values |= (uint64_t)(values > RARE * words) << column;
        below.periods |= (uint64_t)(2 * periods > values) << column;
    }
    return below;
}

bool sample_is_surely_header(const Sample *sample, int row)
{
    return (sample->rows[row].words & look_below(sample, row).values) != 0;
}

bool sample_may_be_header(const Sample *sample, int row)
{
    if (sample_is_surely_header(sample, row)) {
        return true;
    }
    const RowShape *shape = &sample->rows[row];
    Below below = look_below(sample, row);
    if (shape->values != 0) {
        /* Periods are names, as in "country,2025,2026", unless periods stand below them. */
        return shape->values == shape->periods && (shape->periods & below.periods) == 0 &&
               below.values != 0;
    }
    /* A gap above values is a missing value, but for the row numbers that programs put first. */
    return below.values >> 1 == 0;
}

bool sample_may_be_title(const Sample *sample, int row)
{
    if (!sample->rows[row].is_phrase || row + 2 >= sample->count) {
        return false;
    }
    const RowShape *next = &sample->rows[row + 1];
    bool is_set_apart = next->follows_gap && !sample->rows[row + 2].follows_gap;
    return next->values == 0 &&
           (is_set_apart || (!next->is_phrase && sample_is_surely_header(sample, row + 1)));
}

static bool can_skip_rows_above(const Sample *sample, int top, int width)
{
    if (top + 1 >= sample->count || !sample_may_be_header(sample, top)) {
        return false;
    }
    if (sample_is_surely_header(sample, top)) {
        return true;
    }
    bool is_set_apart = false;
    for (int i = top - 1; i >= 0; i--) {
        const RowShape *row = &sample->rows[i];
        is_set_apart = is_set_apart || sample->rows[i + 1].follows_gap;
        bool is_remark = row->reach < width && (row->is_comment || row->values != 0);
        if (!is_set_apart && row->filled != 1 && !is_remark) {
            return false;
        }
    }
    /* "Smith, Bob" below "name" is rather a cell that lacks its quotes. */
    return is_set_apart || sample->rows[0].is_comment ||
           (2 * top <= sample->count && !sample->rows[top].is_phrase);
}

static bool is_full(const RowShape *row, int width)
{
    return row->reach >= width && !row->is_comment && (row->filled > 1 || width <= 2);
}

int sample_find_top(const Sample *sample, bool is_one_column)
{
    int frequency;
    int width = is_one_column ? 1 : usual_width(sample, reach_of, &frequency);
    int top = 0;
    while (top < sample->count && !is_full(&sample->rows[top], width)) {
        top++;
    }
    /* A title may be as wide as a narrow table. A gap and a certain header give it away. */
    for (int i = top + 1; i < sample->count && i <= top + MOST_TITLES_OF_FULL_WIDTH; i++) {
        const RowShape *row = &sample->rows[i];
        if (row->follows_gap && row->values == 0 && is_full(row, width) &&
            sample_is_surely_header(sample, i)) {
            return i;
        }
    }
    if (top == 0 || can_skip_rows_above(sample, top, width)) {
        return top;
    }
    /* Then the header is one with blank names at its end, or with a # in front. */
    for (int i = top < sample->count ? top - 1 : 0; i > 0; i--) {
        if (sample->rows[i].reach > 1 && can_skip_rows_above(sample, i, width)) {
            return i;
        }
    }
    return 0;
}
