/*
 * The signs of another dialect, each judged from the one record that failed.
 */
#include "executor/copy/hint.h"

enum {
    TITLE_LINES = 3
};

static size_t count_bytes_among(Text text, const char *set)
{
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++) {
        count += strchr(set, text.bytes[i]) != NULL;
    }
    return count;
}

static bool has_other_delimiter(const Reader *reader)
{
    const char own[] = {reader->dialect.delimiter, '\0'};
    size_t common = count_bytes_among(reader->record, ",;\t|");
    return common > (strchr(",;\t|", own[0]) ? count_bytes_among(reader->record, own) : 0);
}

static const char *sign_in_field_count(const Reader *reader, int expected_fields)
{
    if (has_other_delimiter(reader)) {
        return "The file may use another delimiter.";
    }
    if (reader->record.length < (size_t)reader->field_count) {
        return "The row is empty.";
    }
    if (reader->field_count > expected_fields) {
        bool is_last_empty = reader->fields[reader->field_count - 1].text.length == 0;
        return is_last_empty ? "The line ends in a delimiter." : NULL;
    }
    return reader->first_line <= TITLE_LINES ? "The file may start with a title." : NULL;
}

static const char *sign_in_field(const Reader *reader, Text text)
{
    size_t digits = count_bytes_among(text, "0123456789");
    size_t separators = count_bytes_among(text, ",' \xC2\xA0");
    if (digits > 0 && separators > 0 &&
        digits + separators + count_bytes_among(text, "-.") == text.length) {
        return "The file may have decimal commas or thousands separators.";
    }
    bool may_be_header = digits == 0 && reader->first_line <= TITLE_LINES;
    return may_be_header ? "The line may be a header or a title." : NULL;
}

void copy_hint_at_loader(const Reader *reader, int expected_fields, int blamed_field, Error *error)
{
    if (!error_is_data_exception(error) || error->hint[0] != '\0') {
        return;
    }
    const char *sign = NULL;
    if (reader->record.bytes == NULL) {
        sign = decoder_is_stuck(&reader->decoder) ? "The file may be in another encoding." : NULL;
    } else if (reader->field_count != expected_fields) {
        sign = sign_in_field_count(reader, expected_fields);
    } else if (blamed_field >= 0 && error_is(error, SQLSTATE_INVALID_TEXT_REPRESENTATION)) {
        sign = sign_in_field(reader, reader->fields[blamed_field].text);
    }
    if (sign != NULL) {
        error_hint(error, "%s pagoda-load works out how a file was saved.", sign);
    }
}
