/*
 * Encoding keys, and decoding them for display. A value of fixed size is first mapped to its rank:
 * an unsigned number of that size, which grows as the value does.
 */
#include "access/key.h"

#include "common/utf8.h"

enum {
    MARK_NULL_FIRST,
    MARK_VALUE,
    MARK_NULL_LAST,
};

static const uint64_t SIGN_BIT = UINT64_C(1) << 63;

size_t key_column_max_bytes(TypeId type)
{
    return type_table[type].size == 0 ? 0 : 1 + type_table[type].size;
}

static uint8_t null_mark(const KeyColumn *column)
{
    return column->nulls_first ? MARK_NULL_FIRST : MARK_NULL_LAST;
}

/* The rank fills the word from the top, so that its first bytes are the encoding. */
static uint64_t rank_of_value(TypeId type, const Value *value)
{
    switch (type) {
    case TYPE_INTEGER:
        return (uint64_t)value->integer << 32 ^ SIGN_BIT;
    case TYPE_BIGINT:
        return (uint64_t)value->integer ^ SIGN_BIT;
    case TYPE_DOUBLE: {
        uint64_t bits = double_canonical_bits(value->real);
        return bits & SIGN_BIT ? ~bits : bits ^ SIGN_BIT;
    }
    case TYPE_BOOLEAN:
        return (uint64_t)value->boolean << 56;
    default:
        return value->row << 16;
    }
}

/* False if no value has this rank. */
static bool value_of_rank(TypeId type, uint64_t rank, Value *value)
{
    switch (type) {
    case TYPE_INTEGER:
        value->integer = (int32_t)((rank ^ SIGN_BIT) >> 32);
        break;
    case TYPE_BIGINT:
        value->integer = (int64_t)(rank ^ SIGN_BIT);
        break;
    case TYPE_DOUBLE: /* the union makes a double of the bits */
        value->integer = (int64_t)(rank & SIGN_BIT ? rank ^ SIGN_BIT : ~rank);
        break;
    case TYPE_BOOLEAN:
        value->boolean = rank != 0;
        break;
    default:
        value->row = rank >> 16;
    }
    return rank_of_value(type, value) == rank;
}

/* Writing the whole word and taking back the excess is cheaper than a copy of varying size. */
static void append_top_bytes(uint64_t word, size_t count, Builder *key)
{
    char *target = builder_extend(key, sizeof word);
    if (target != NULL) {
        store_big_u64(target, word);
        key->length -= sizeof word - count;
    }
}

static void flip_bytes(char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        bytes[i] = (char)~bytes[i];
    }
}

static void append_text(Text text, bool descending, Builder *key)
{
    size_t start = key->length;
    builder_append(key, text.bytes, text.length);
    builder_append_char(key, '\0');
    if (descending && !key->failed) {
        flip_bytes(key->data + start, key->length - start);
    }
}

void key_encode(const KeyColumn *columns, int count, const Value *values, Builder *key)
{
    for (int i = 0; i < count; i++) {
        const KeyColumn *column = &columns[i];
        if (values[i].is_null) {
            builder_append_char(key, (char)null_mark(column));
            continue;
        }
        builder_append_char(key, MARK_VALUE);
        size_t size = type_table[column->type].size;
        if (size == 0) {
            append_text(values[i].text, column->descending, key);
        } else {
            uint64_t rank = rank_of_value(column->type, &values[i]);
            append_top_bytes(column->descending ? ~rank : rank, size, key);
        }
    }
}

void key_append_row_id(RowId row, Builder *key)
{
    append_top_bytes(row << 16, KEY_ROW_ID_BYTES, key);
}

static const uint8_t *find_end_of_text(const KeyColumn *column, Bytes bytes)
{
    return memchr(bytes.data, column->descending ? 0xFF : 0, bytes.length);
}

bool key_has_null(const KeyColumn *columns, int count, Bytes key)
{
    size_t offset = 0;
    for (int i = 0; i < count && offset < key.length; i++) {
        if (key.data[offset++] != MARK_VALUE) {
            return true;
        }
        offset += type_table[columns[i].type].size;
        if (type_table[columns[i].type].size == 0) {
            Bytes rest = {key.data + offset, key.length - offset};
            const uint8_t *end = find_end_of_text(&columns[i], rest);
            offset = end == NULL ? key.length : (size_t)(end + 1 - key.data);
        }
    }
    return false;
}

/* These three return the number of bytes they decoded, or 0, having appended nothing. */

static size_t format_text(const KeyColumn *column, Bytes bytes, Builder *text)
{
    const uint8_t *end = find_end_of_text(column, bytes);
    size_t length = end == NULL ? 0 : end - bytes.data;
    char *target = builder_extend(text, length);
    if (end == NULL || target == NULL) {
        return 0;
    }
    memcpy(target, bytes.data, length);
    if (column->descending) {
        flip_bytes(target, length);
    }
    if (utf8_valid_length(target, length) != length) {
        text->length -= length;
        return 0;
    }
    return length + 1;
}

static size_t format_fixed(const KeyColumn *column, Bytes bytes, Builder *text)
{
    const Type *type = &type_table[column->type];
    char word[sizeof(uint64_t)] = {0};
    size_t size = type->size;
    if (size > bytes.length || size > sizeof word) {
        return 0;
    }
    memcpy(word, bytes.data, size);
    if (column->descending) {
        flip_bytes(word, size);
    }
    Value value = {0};
    if (!value_of_rank(column->type, load_big_u64(word), &value)) {
        return 0;
    }
    type->format(&value, text);
    return size;
}

static size_t format_column(const KeyColumn *column, Bytes bytes, Builder *text)
{
    if (bytes.data[0] == null_mark(column)) {
        builder_append_string(text, "NULL");
        return 1;
    }
    if (bytes.data[0] != MARK_VALUE) {
        return 0;
    }
    Bytes value = {bytes.data + 1, bytes.length - 1};
    size_t size = type_table[column->type].size == 0 ? format_text(column, value, text)
                                                     : format_fixed(column, value, text);
    return size == 0 ? 0 : 1 + size;
}

static void format_hexadecimal(Bytes bytes, Builder *text)
{
    builder_append_string(text, "\\x");
    for (size_t i = 0; i < bytes.length; i++) {
        builder_printf(text, "%02x", bytes.data[i]);
    }
}

void key_format(const KeyColumn *columns, int count, Bytes key, Builder *text)
{
    if (count == 0) {
        format_hexadecimal(key, text);
    }
    for (int i = 0; i < count; i++) {
        builder_append_string(text, i > 0 ? ", " : "");
        size_t size = key.length == 0 ? 0 : format_column(&columns[i], key, text);
        if (size == 0) {
            format_hexadecimal(key, text);
            return;
        }
        key = (Bytes){key.data + size, key.length - size};
    }
}

/* How many of the bytes, of which there is at least one, are this column; 0 if they are not one. */
static size_t column_length(const KeyColumn *column, Bytes bytes)
{
    if (bytes.data[0] != MARK_VALUE) {
        return bytes.data[0] == null_mark(column) ? 1 : 0;
    }
    size_t length = key_column_max_bytes(column->type);
    if (length == 0) {
        const uint8_t *end =
            memchr(bytes.data + 1, column->descending ? 0xFF : 0, bytes.length - 1);
        return end == NULL ? 0 : end + 1 - bytes.data;
    }
    return length <= bytes.length ? length : 0;
}

KeySurvey key_survey(const KeyColumn *columns, int count, Bytes key)
{
    KeySurvey survey = {0};
    for (; survey.column_count < count && key.length > 0; survey.column_count++) {
        size_t length = column_length(&columns[survey.column_count], key);
        if (length == 0) {
            break;
        }
        survey.has_null |= key.data[0] != MARK_VALUE;
        key = (Bytes){key.data + length, key.length - length};
    }
    return survey;
}
