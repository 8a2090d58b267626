/*
 * Rewriting cells as the plan says.
 */
#include "tools/load/feed.h"

#include <errno.h>
#include <inttypes.h>

#include "executor/copy/writer.h"
#include "tools/common/progress.h"
#include "tools/load/cell.h"
#include "tools/load/date.h"
#include "tools/load/number.h"

/* Spreadsheets write 3.0 or 3.00 for a whole number. */
static size_t length_without_zero_fraction(const Number *number)
{
    size_t length = number->length;
    while (length > 1 && number->text[length - 1] == '0') {
        length--;
    }
    return length > 1 && number->text[length - 1] == '.' ? length - 1 : number->length;
}

/* False if the cell is not what the first pass saw. */
static bool append_cell(Builder *line, const PlannedColumn *column, const Flags *flags,
                        const Field *field)
{
    Text cell = cell_trim(field->text);
    if (flags_mean_null(flags, cell)) {
        builder_append_string(line, "\\N");
    } else if (column->conversion == CONVERT_NUMBER) {
        Number number;
        if (!number_read(cell, column->reading, &number)) {
            return false;
        }
        bool is_double = column->type == TYPE_DOUBLE;
        builder_append(line, number.text,
                       is_double ? number.length : length_without_zero_fraction(&number));
    } else if (column->conversion == CONVERT_DATE) {
        Date date;
        if (!date_read(cell, column->reading, &date)) {
            return false;
        }
        builder_append(line, date.text, date.length);
    } else {
        bool keeps_spaces = field->is_quoted && column->type == TYPE_TEXT;
        writer_append_escaped(line, keeps_spaces ? field->text : cell, '\t');
    }
    return true;
}

static Status append_file_row(Feed *feed, Error *error)
{
    Rows *rows = feed->rows;
    TRY(rows_next(rows, error));
    for (int i = 0; i < feed->plan->column_count; i++) {
        const PlannedColumn *column = &feed->plan->columns[i];
        if (!append_cell(&feed->line, column, feed->flags, &rows->reader.fields[i])) {
            error_set(error, SQLSTATE_OBJECT_IN_USE, "the file changed while it was being loaded");
            return input_blame_line(rows->input, rows->reader.first_line, error);
        }
        builder_append_char(&feed->line, '\t');
    }
    return STATUS_OK;
}

static Status append_generated_row(Feed *feed)
{
    Value row[GENERATOR_COLUMNS];
    if (!generator_next(&feed->generator, row)) {
        return STATUS_DONE;
    }
    for (int i = 0; i < GENERATOR_COLUMNS; i++) {
        type_table[generator_schema.types[i]].format(&row[i], &feed->line);
        builder_append_char(&feed->line, '\t');
    }
    progress_count(feed->generator.made, "rows");
    return STATUS_OK;
}

static Status make_line(Feed *feed, Error *error)
{
    builder_clear(&feed->line);
    feed->sent = 0;
    TRY(interrupt_check(feed->interrupt, error));
    TRY(feed->rows != NULL ? append_file_row(feed, error) : append_generated_row(feed));
    TRY(builder_status(&feed->line, error));
    feed->line.data[feed->line.length - 1] = '\n';
    return STATUS_OK;
}

ptrdiff_t feed_read(void *context, char *bytes, size_t capacity)
{
    Feed *feed = context;
    if (feed->sent == feed->line.length) {
        Status status = make_line(feed, &feed->error);
        if (status != STATUS_OK) {
            feed->failed = status == STATUS_ERROR;
            errno = EIO;
            return feed->failed ? -1 : 0;
        }
    }
    size_t left = feed->line.length - feed->sent;
    size_t length = left < capacity ? left : capacity;
    memcpy(bytes, feed->line.data + feed->sent, length);
    feed->sent += length;
    return (ptrdiff_t)length;
}

void feed_explain(const Feed *feed, Error *error)
{
    if (feed->failed) {
        *error = feed->error;
        return;
    }
    if (feed->rows == NULL || error->context[0] == '\0') {
        return;
    }
    /* COPY counted the lines of the feed, but it alone knows the column. */
    Error copied = *error;
    const char *line = strstr(copied.context, ", line ");
    const char *rest = line != NULL ? line + strspn(line, ", line") : "";
    rest += strspn(rest, "0123456789");
    error_context(error, "%s, line %" PRIu64 "%s", feed->rows->input->name,
                  feed->rows->reader.first_line, rest[0] == ',' ? rest : "");
    if (strstr(error->hint, PROGRAM) != NULL) {
        error->hint[0] = '\0';
    }
}

void feed_free(Feed *feed)
{
    builder_free(&feed->line);
}
