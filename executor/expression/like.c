/*
 * LIKE: % matches any run of characters, _ matches one, and a backslash makes the next one plain.
 *
 * After a mismatch only the latest % is tried again, one character further on. Going back to an
 * earlier one could not help, so the time is at most the product of the two lengths.
 */
#include "executor/expression/builtins.h"

#include "common/utf8.h"

static char fold_case(char byte, bool any_case)
{
    return any_case && byte >= 'A' && byte <= 'Z' ? (char)(byte - 'A' + 'a') : byte;
}

static ALWAYS_INLINE Status like(Call *call, bool any_case, bool if_matched, Error *error)
{
    Text text = argument(call, 0)->text;
    Text pattern = argument(call, 1)->text;
    size_t in_text = 0;
    size_t in_pattern = 0;
    size_t retry_text = 0;
    size_t retry_pattern = 0; /* just after the latest %, or 0 */

    while (in_text < text.length) {
        char symbol = in_pattern < pattern.length ? pattern.bytes[in_pattern++] : '\0';
        if (symbol == '%') {
            retry_pattern = in_pattern;
            retry_text = in_text;
            in_text = in_pattern == pattern.length ? text.length : in_text;
            continue;
        }
        if (symbol == '_') {
            in_text += utf8_character_size(text.bytes[in_text]);
            continue;
        }
        if (symbol == '\\') {
            if (in_pattern == pattern.length) {
                return FAIL(error, SQLSTATE_INVALID_ESCAPE_SEQUENCE,
                            "LIKE pattern must not end with escape character");
            }
            symbol = pattern.bytes[in_pattern++];
        }
        if (fold_case(symbol, any_case) == fold_case(text.bytes[in_text++], any_case)) {
            continue;
        }
        if (retry_pattern == 0) {
            return return_boolean(call, !if_matched);
        }
        TRY(interrupt_check(call->runtime->interrupt, error));
        retry_text += utf8_character_size(text.bytes[retry_text]);
        in_text = retry_text;
        in_pattern = retry_pattern;
    }
    while (in_pattern < pattern.length && pattern.bytes[in_pattern] == '%') {
        in_pattern++;
    }
    return return_boolean(call, (in_pattern == pattern.length) == if_matched);
}

Status like_match(Call *call, Error *error)
{
    return like(call, false, true, error);
}

Status like_mismatch(Call *call, Error *error)
{
    return like(call, false, false, error);
}

Status like_match_any_case(Call *call, Error *error)
{
    return like(call, true, true, error);
}

Status like_mismatch_any_case(Call *call, Error *error)
{
    return like(call, true, false, error);
}

/* Rewrites a pattern that has another escape character, or none, to use the backslash. */
Status like_escape(Call *call, Error *error)
{
    Text pattern = argument(call, 0)->text;
    Text escape = argument(call, 1)->text;
    if (utf8_count_characters(escape.bytes, escape.length) > 1) {
        error_set(error, SQLSTATE_INVALID_ESCAPE_SEQUENCE, "invalid escape string");
        error_hint(error, "Escape string must be empty or one character.");
        return STATUS_ERROR;
    }
    bool after_escape = false;
    for (size_t offset = 0, size; offset < pattern.length; offset += size) {
        const char *character = pattern.bytes + offset;
        size = utf8_character_size(*character);
        bool is_escape =
            !after_escape && size == escape.length && memcmp(character, escape.bytes, size) == 0;
        if (is_escape || (*character == '\\' && !after_escape)) {
            builder_append_char(&call->text, '\\');
        }
        if (!is_escape) {
            builder_append(&call->text, character, size);
        }
        after_escape = is_escape;
    }
    return return_built_text(call, error);
}
