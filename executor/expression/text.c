/*
 * Functions of text. Positions and lengths count characters, from 1. As in the C locale, only the
 * letters of ASCII have a case.
 */
#include "executor/expression/builtins.h"

#include "common/utf8.h"

static Text text_at(const Call *call, int position)
{
    return argument(call, position)->text;
}

/* An optional last argument, which is a space if it was left out. */
static Text text_or_space(const Call *call, int position)
{
    return position < call->argument_count ? text_at(call, position) : (Text){" ", 1};
}

static int64_t character_count(Text text)
{
    return (int64_t)utf8_count_characters(text.bytes, text.length);
}

/* The first characters: none if the count is negative, and all if it is too large. */
static Text take(Text text, int64_t count)
{
    return (Text){text.bytes,
                  count <= 0 ? 0 : utf8_skip_characters(text.bytes, text.length, count)};
}

static Text after_bytes(Text text, size_t count)
{
    return (Text){text.bytes + count, text.length - count};
}

static Text drop(Text text, int64_t count)
{
    return after_bytes(text, take(text, count).length);
}

/* The byte offset of the first match, or SIZE_MAX. In UTF-8 a match is of whole characters. */
static size_t find(Text text, Text wanted)
{
    const char *found = memmem(text.bytes, text.length, wanted.bytes, wanted.length);
    return found == NULL ? SIZE_MAX : (size_t)(found - text.bytes);
}

static Status check_length(uint64_t bytes, Error *error)
{
    if (bytes > VALUE_MAX_BYTES) {
        error_set(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED, "requested length too large");
        error_detail(error, "A text value may have at most %d bytes.", VALUE_MAX_BYTES);
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

static Status append(Call *call, Text text, Error *error)
{
    TRY(check_length(call->text.length + text.length, error));
    builder_append(&call->text, text.bytes, text.length);
    return builder_status(&call->text, error);
}

Status return_built_text(Call *call, Error *error)
{
    TRY(builder_status(&call->text, error));
    TRY(check_length(call->text.length, error));
    return return_text(call,
                       (Text){call->text.length > 0 ? call->text.data : "", call->text.length});
}

Status text_length(Call *call, Error *error)
{
    return return_integer(call, character_count(text_at(call, 0)), error);
}

Status text_octet_length(Call *call, Error *error)
{
    return return_integer(call, (int64_t)text_at(call, 0).length, error);
}

/* A word is a run of letters and digits. */
static Status change_case(Call *call, bool upper_first, bool upper_rest, Error *error)
{
    TRY(append(call, text_at(call, 0), error));
    bool in_word = false;
    for (size_t i = 0; i < call->text.length; i++) {
        char *byte = &call->text.data[i];
        char lower = (char)(*byte | ('a' - 'A'));
        bool is_letter = lower >= 'a' && lower <= 'z';
        if (is_letter) {
            *byte = (in_word ? upper_rest : upper_first) ? (char)(lower - 'a' + 'A') : lower;
        }
        in_word = is_letter || (*byte >= '0' && *byte <= '9');
    }
    return return_built_text(call, error);
}

Status text_upper(Call *call, Error *error)
{
    return change_case(call, true, true, error);
}

Status text_lower(Call *call, Error *error)
{
    return change_case(call, false, false, error);
}

Status text_initcap(Call *call, Error *error)
{
    return change_case(call, true, false, error);
}

/* Prints the arguments from `first` on, leaving out NULLs. */
static Status join_arguments(Call *call, int first, Text separator, Error *error)
{
    Text before = {"", 0};
    for (int i = first; i < call->argument_count; i++) {
        if (!argument(call, i)->is_null) {
            TRY(append(call, before, error));
            type_table[argument_type(call, i)].format(argument(call, i), &call->text);
            before = separator;
        }
    }
    return return_built_text(call, error);
}

Status text_concat(Call *call, Error *error)
{
    return join_arguments(call, 0, (Text){"", 0}, error);
}

Status text_concat_with_separator(Call *call, Error *error)
{
    call->result.is_null = argument(call, 0)->is_null;
    return call->result.is_null ? STATUS_OK : join_arguments(call, 1, text_at(call, 0), error);
}

Status text_substring(Call *call, Error *error)
{
    Text text = text_at(call, 0);
    int64_t skipped = argument(call, 1)->integer - 1;
    if (call->argument_count == 3) {
        if (argument(call, 2)->integer < 0) {
            return FAIL(error, SQLSTATE_SUBSTRING_ERROR, "negative substring length not allowed");
        }
        text = take(text, skipped + argument(call, 2)->integer);
    }
    return return_text(call, drop(text, skipped));
}

/* A negative count means all but that many. */
Status text_left(Call *call, Error *error)
{
    (void)error;
    Text text = text_at(call, 0);
    int64_t count = argument(call, 1)->integer;
    return return_text(call, take(text, count < 0 ? character_count(text) + count : count));
}

Status text_right(Call *call, Error *error)
{
    (void)error;
    Text text = text_at(call, 0);
    int64_t count = argument(call, 1)->integer;
    return return_text(call, drop(text, count < 0 ? -count : character_count(text) - count));
}

static Text last_character(Text text)
{
    return after_bytes(text, utf8_clip(text.bytes, text.length, text.length - 1));
}

static Status trim(Call *call, bool from_left, bool from_right, Error *error)
{
    Text text = text_at(call, 0);
    Text unwanted = text_or_space(call, 1);
    while (from_left && text.length > 0 && find(unwanted, take(text, 1)) != SIZE_MAX) {
        TRY(interrupt_check(call->runtime->interrupt, error));
        text = drop(text, 1);
    }
    while (from_right && text.length > 0 && find(unwanted, last_character(text)) != SIZE_MAX) {
        TRY(interrupt_check(call->runtime->interrupt, error));
        text.length -= last_character(text).length;
    }
    return return_text(call, text);
}

Status text_trim(Call *call, Error *error)
{
    return trim(call, true, true, error);
}

Status text_trim_left(Call *call, Error *error)
{
    return trim(call, true, false, error);
}

Status text_trim_right(Call *call, Error *error)
{
    return trim(call, false, true, error);
}

static Status pad(Call *call, bool on_left, Error *error)
{
    int64_t width = argument(call, 1)->integer;
    Text text = take(text_at(call, 0), width);
    Text filling = text_or_space(call, 2);
    if (!on_left) {
        TRY(append(call, text, error));
    }
    int64_t step = character_count(filling);
    for (int64_t missing = width - character_count(text); missing > 0 && step > 0;
         missing -= step) {
        TRY(append(call, take(filling, missing), error));
    }
    if (on_left) {
        TRY(append(call, text, error));
    }
    return return_built_text(call, error);
}

Status text_pad_left(Call *call, Error *error)
{
    return pad(call, true, error);
}

Status text_pad_right(Call *call, Error *error)
{
    return pad(call, false, error);
}

Status text_position(Call *call, Error *error)
{
    Text text = text_at(call, 0);
    size_t offset = find(text, text_at(call, 1));
    int64_t position = offset == SIZE_MAX ? 0 : character_count((Text){text.bytes, offset}) + 1;
    return return_integer(call, position, error);
}

Status text_starts_with(Call *call, Error *error)
{
    (void)error;
    Text text = text_at(call, 0);
    Text prefix = text_at(call, 1);
    return return_boolean(call, prefix.length <= text.length &&
                                    memcmp(text.bytes, prefix.bytes, prefix.length) == 0);
}

/* Moves the text before the next separator from *rest to *field. False if that was the last. */
static bool split(Text *rest, Text separator, Text *field)
{
    size_t offset = separator.length == 0 ? SIZE_MAX : find(*rest, separator);
    *field = *rest;
    if (offset == SIZE_MAX) {
        return false;
    }
    field->length = offset;
    *rest = after_bytes(*rest, offset + separator.length);
    return true;
}

Status text_replace(Call *call, Error *error)
{
    Text rest = text_at(call, 0);
    Text field;
    while (split(&rest, text_at(call, 1), &field)) {
        TRY(append(call, field, error));
        TRY(append(call, text_at(call, 2), error));
    }
    TRY(append(call, field, error));
    return return_built_text(call, error);
}

/* A negative number counts fields from the end. */
Status text_split_part(Call *call, Error *error)
{
    int64_t wanted = argument(call, 2)->integer;
    if (wanted == 0) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE, "field position must not be zero");
    }
    Text rest = text_at(call, 0);
    Text field;
    if (wanted < 0) {
        int64_t field_count = 1;
        while (split(&rest, text_at(call, 1), &field)) {
            field_count++;
        }
        wanted += field_count + 1;
        rest = text_at(call, 0);
    }
    for (bool more = true; more && wanted > 0; wanted--) {
        more = split(&rest, text_at(call, 1), &field);
        if (wanted == 1) {
            return return_text(call, field);
        }
    }
    return return_text(call, (Text){"", 0});
}

/* The text is doubled again and again, so a million repeats take twenty copies. */
Status text_repeat(Call *call, Error *error)
{
    Text text = text_at(call, 0);
    int64_t count = argument(call, 1)->integer;
    uint64_t total = count > 0 ? (uint64_t)count * text.length : 0;
    TRY(check_length(total, error));
    char *bytes = total > 0 ? builder_extend(&call->text, total) : NULL;
    if (bytes != NULL) {
        memcpy(bytes, text.bytes, text.length);
        for (size_t done = text.length; done < total; done *= 2) {
            memcpy(bytes + done, bytes, done < total - done ? done : total - done);
        }
    }
    return return_built_text(call, error);
}

Status text_reverse(Call *call, Error *error)
{
    for (Text rest = text_at(call, 0); rest.length > 0;
         rest.length -= last_character(rest).length) {
        TRY(append(call, last_character(rest), error));
    }
    return return_built_text(call, error);
}

Status text_ascii(Call *call, Error *error)
{
    Text text = text_at(call, 0);
    return return_integer(call, text.length == 0 ? 0 : utf8_decode(text.bytes), error);
}

Status text_chr(Call *call, Error *error)
{
    int64_t code = argument(call, 0)->integer;
    if (code < 0) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE, "character number must be positive");
    }
    if (code == 0) {
        return FAIL(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED, "null character not permitted");
    }
    if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) {
        return FAIL(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED,
                    "requested character not valid for encoding: %d", (int)code);
    }
    char bytes[UTF8_MAX_BYTES];
    builder_append(&call->text, bytes, utf8_encode((uint32_t)code, bytes));
    return return_built_text(call, error);
}
