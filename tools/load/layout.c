/*
 * The separator is the flag's, or that of a "sep=" line, or else the one that best explains the
 * first rows.
 */
#include "tools/load/layout.h"

#include <inttypes.h>

#include "tools/load/cell.h"
#include "tools/load/charset.h"
#include "tools/load/report.h"
#include "tools/load/sample.h"

/* In a tie a tab wins, as it is seldom part of a cell. */
static const struct {
    char character;
    const char *name;
} candidates[] = {{'\t', "tab"}, {',', "comma"}, {';', "semicolon"}, {'|', "bar"}};

/* Excel's way to name the separator: a first line "sep=;". Returns 0 if there is none. */
static char read_declared_separator(Text line)
{
    cell_take(&line, "\"");
    if (line.length < 5 || strncasecmp(line.bytes, "sep=", 4) != 0 || line.bytes[4] & 0x80) {
        return '\0';
    }
    char separator = line.bytes[4];
    for (size_t i = 5; i < line.length; i++) {
        if (strchr("\" ,;\t", line.bytes[i]) == NULL) {
            return '\0';
        }
    }
    return separator == '"' ? '\0' : separator;
}

/* The line at this position, from 1, and if asked the separator that it declares. */
static Status peek_line(Input *input, const Layout *layout, uint64_t line, Example *example,
                        char *declared, Error *error)
{
    Reader reader;
    Status status = input_open_reader(input, &layout->dialect, &reader, error);
    if (status == STATUS_OK) {
        status = reader_skip_through(&reader, line, error);
    }
    if (status == STATUS_OK) {
        *example = example_make(line, 0, reader.record);
    }
    if (status == STATUS_OK && declared != NULL) {
        *declared = read_declared_separator(reader.record);
    }
    reader_close(&reader);
    return status == STATUS_ERROR ? input_blame_line(input, reader.first_line, error) : STATUS_OK;
}

/* Sets the dialect's delimiter, to 0 if none explains the rows. */
static Status choose_separator(Input *input, const Flags *flags, Layout *layout, Sample *sample,
                               Error *error)
{
    int best = NOT_GIVEN;
    int rival = NOT_GIVEN;
    int best_score = 0;
    for (int i = 0; i < (int)COUNT_OF(candidates); i++) {
        layout->dialect.delimiter = candidates[i].character;
        TRY(sample_take(input, flags, &layout->dialect, layout->skipped_lines, sample, error));
        int score = sample_score(sample);
        if (score > best_score) {
            best = i;
            best_score = score;
            rival = NOT_GIVEN;
        } else if (score == best_score && best > 0) {
            rival = i;
        }
    }
    if (rival != NOT_GIVEN) {
        error_set(error, SQLSTATE_BAD_COPY_FILE_FORMAT,
                  "the separator is ambiguous: %s and %s both split every line evenly",
                  candidates[best].name, candidates[rival].name);
        error_hint(error, "Give --delimiter %s or --delimiter %s.", candidates[best].name,
                   candidates[rival].name);
        return STATUS_ERROR;
    }
    layout->dialect.delimiter = best == NOT_GIVEN ? '\0' : candidates[best].character;
    return STATUS_OK;
}

/*
 * One column has no separator. Commas still split, so that a stray one is questioned, unless all
 * of them are inside numbers.
 */
static Status settle_on_one_column(Input *input, const Flags *flags, Layout *layout, Sample *sample,
                                   Error *error)
{
    layout->is_one_column = true;
    layout->dialect.delimiter = ',';
    TRY(sample_take(input, flags, &layout->dialect, layout->skipped_lines, sample, error));
    if (sample_splits_only_numbers(sample)) {
        layout->dialect.delimiter = '\t';
        report("Note", "the commas are taken as part of numbers (--delimiter comma splits them)");
    }
    report("Separator", "none found, so there is one column (--delimiter names one)");
    return STATUS_OK;
}

static Status detect_separator(Input *input, const Flags *flags, Layout *layout, Sample *sample,
                               Error *error)
{
    Example first_line;
    char declared = '\0';
    TRY(peek_line(input, layout, 1, &first_line, &declared, error));
    if (declared != '\0' && layout->skipped_lines == 0) {
        layout->skipped_lines = 1;
    }
    layout->dialect.delimiter = flags->delimiter != NOT_GIVEN ? (char)flags->delimiter : declared;
    if (layout->dialect.delimiter == '\0') {
        TRY(choose_separator(input, flags, layout, sample, error));
    }
    if (layout->dialect.delimiter == '\0') {
        return settle_on_one_column(input, flags, layout, sample, error);
    }
    char quoted[] = {'"', layout->dialect.delimiter, '"', '\0'};
    const char *name = quoted;
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        name = candidates[i].character == layout->dialect.delimiter ? candidates[i].name : name;
    }
    report("Separator", "%s", name);
    return STATUS_OK;
}

static Status report_skipped(Input *input, const Layout *layout, uint64_t first_title, Error *error)
{
    uint64_t count = layout->skipped_lines;
    if (count == 0) {
        report("Skipped", "0 lines");
        return STATUS_OK;
    }
    Example title = {0};
    TRY(peek_line(input, layout, first_title <= count ? first_title : 1, &title, NULL, error));
    report("Skipped", "%" PRIu64 " line%s at the top: \"%s\" (--skip changes that)", count,
           plural(count), title.text);
    return STATUS_OK;
}

static Status report_header(Input *input, const Layout *layout, const Sample *sample, int top,
                            Error *error)
{
    Example header = {0};
    TRY(peek_line(input, layout, sample->rows[top].line, &header, NULL, error));
    report("Header", "line %" PRIu64 "%s (--no-header if it is data): %s", header.line,
           layout->header_is_a_guess ? ", a guess, as it is like the rows below" : "", header.text);
    const RowShape *next = top + 1 < sample->count ? &sample->rows[top + 1] : NULL;
    if (next != NULL && next->values == 0 &&
        (next->follows_gap || sample_is_surely_header(sample, top + 1))) {
        report("Note", "if line %" PRIu64 " is the real header, give --skip %" PRIu64, next->line,
               next->line - 1);
    }
    return STATUS_OK;
}

static Status fail_title_or_header(Input *input, const RowShape *row, Error *error)
{
    const RowShape *next = row + 1;
    error_set(error, SQLSTATE_BAD_COPY_FILE_FORMAT,
              "the header is ambiguous: it may be line %" PRIu64 " or line %" PRIu64, row->line,
              next->line);
    error_hint(error,
               "Give --skip %" PRIu64 " if line %" PRIu64 " is a title, or --skip %" PRIu64
               " if it is the header.",
               next->line - 1, row->line, row->line - 1);
    return input_blame_line(input, row->line, error);
}

static Status detect_header(Input *input, const Flags *flags, Layout *layout, Sample *sample,
                            Error *error)
{
    TRY(sample_take(input, flags, &layout->dialect, layout->skipped_lines, sample, error));
    layout->has_header = flags->has_header != false;
    if (sample->count == 0) {
        return STATUS_OK; /* reading the rows will say what is wrong */
    }
    bool may_skip = flags->skip == NOT_GIVEN && layout->has_header;
    int top = may_skip ? sample_find_top(sample, layout->is_one_column) : 0;
    layout->skipped_lines = sample->rows[top].line - 1;
    TRY(report_skipped(input, layout, sample->rows[0].line, error));
    if (flags->has_header == NOT_GIVEN && !sample_may_be_header(sample, top)) {
        error_set(error, SQLSTATE_BAD_COPY_FILE_FORMAT,
                  "the first row looks like data, not like the names of columns");
        error_hint(error, "Give --no-header if it is data, or --header if it holds the names; "
                          "--skip N passes over lines above the table.");
        return input_blame_line(input, sample->rows[top].line, error);
    }
    if (may_skip && sample_may_be_title(sample, top)) {
        return fail_title_or_header(input, &sample->rows[top], error);
    }
    layout->header_is_a_guess =
        flags->has_header == NOT_GIVEN && !sample_is_surely_header(sample, top);
    return layout->has_header ? report_header(input, layout, sample, top, error) : STATUS_OK;
}

Status layout_detect(Input *input, const Flags *flags, Layout *layout, Error *error)
{
    *layout = (Layout){.skipped_lines = flags->skip == NOT_GIVEN ? 0 : (uint64_t)flags->skip};
    TRY(charset_detect(input, flags, &layout->encoding, error));
    layout->dialect = (FileDialect){.syntax = SYNTAX_LOOSE_CSV,
                                    .encoding = &layout->encoding,
                                    .delimiter = ',',
                                    .quote = flags->quote,
                                    .escape = flags->quote};
    Sample sample;
    TRY(detect_separator(input, flags, layout, &sample, error));
    return detect_header(input, flags, layout, &sample, error);
}
