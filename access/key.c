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

static void write_rank(uint64_t rank, size_t size, uint8_t *target)
{
    if (size == sizeof(uint64_t)) {
        store_big_u64(target, rank);
    } else if (size == sizeof(uint32_t)) {
        store_big_u32(target, (uint32_t)(rank >> 32));
    } else {
        for (size_t i = 0; i < size; i++) {
            target[i] = (uint8_t)(rank >> (56 - 8 * i));
        }
    }
}

static void flip_bytes(char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        bytes[i] = (char)~bytes[i];
    }
}

static void write_text(Text text, bool descending, uint8_t *target)
{
    if (text.length > 0) {
        memcpy(target, text.bytes, text.length);
    }
    target[text.length] = '\0';
    if (descending) {
        flip_bytes((char *)target, text.length + 1);
    }
}

/* What a value takes after its marker. */
static size_t value_length(TypeId type, const Value *value)
{
    if (value->is_null) {
        return 0;
    }
    size_t fixed = type_table[type].size;
    return fixed != 0 ? fixed : value->text.length + 1;
}

size_t key_length(const KeyColumn *columns, int count, const Value *values)
{
    size_t length = 0;
    for (int i = 0; i < count; i++) {
        length += 1 + value_length(columns[i].type, &values[i]);
    }
    return length;
}

void key_write(const KeyColumn *columns, int count, const Value *values, uint8_t *target)
{
    for (int i = 0; i < count; i++) {
        const KeyColumn *column = &columns[i];
        if (values[i].is_null) {
            *target++ = null_mark(column);
            continue;
        }
        *target++ = MARK_VALUE;
        size_t length = value_length(column->type, &values[i]);
        if (type_table[column->type].size == 0) {
            write_text(values[i].text, column->descending, target);
        } else {
            uint64_t rank = rank_of_value(column->type, &values[i]);
            write_rank(column->descending ? ~rank : rank, length, target);
        }
        target += length;
    }
}

void key_write_row_id(RowId row, uint8_t target[KEY_ROW_ID_BYTES])
{
    write_rank(rank_of_value(TYPE_ROW_ID, &(Value){.row = row}), KEY_ROW_ID_BYTES, target);
}

void key_encode(const KeyColumn *columns, int count, const Value *values, Builder *key)
{
    char *target = builder_extend(key, key_length(columns, count, values));
    if (target != NULL) {
        key_write(columns, count, values, (uint8_t *)target);
    }
}

void key_append_row_id(RowId row, Builder *key)
{
    char *target = builder_extend(key, KEY_ROW_ID_BYTES);
    if (target != NULL) {
        key_write_row_id(row, (uint8_t *)target);
    }
}

/* The length of the column that `bytes` starts with, marker and all; 0 if it is cut short. */
static size_t column_length(const KeyColumn *column, Bytes bytes)
{
    if (bytes.length == 0) {
        return 0;
    }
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
    for (; survey.column_count < count; survey.column_count++) {
        size_t length = column_length(&columns[survey.column_count], key);
        if (length == 0) {
            break;
        }
        survey.has_null |= key.data[0] != MARK_VALUE;
        key = (Bytes){key.data + length, key.length - length};
    }
    return survey;
}

/* These three return false, having appended nothing, if the bytes are no value's encoding. */

static bool format_text(const KeyColumn *column, Bytes bytes, Builder *text)
{
    size_t length = bytes.length - 1;
    char *target = builder_extend(text, length);
    if (target == NULL) {
        return false;
    }
    memcpy(target, bytes.data, length);
    if (column->descending) {
        flip_bytes(target, length);
    }
    bool is_valid = utf8_valid_length(target, length) == length;
    text->length -= is_valid ? 0 : length;
    return is_valid;
}

static bool format_fixed(const KeyColumn *column, Bytes bytes, Builder *text)
{
    char word[sizeof(uint64_t)] = {0};
    if (bytes.length > sizeof word) {
        return false;
    }
    memcpy(word, bytes.data, bytes.length);
    if (column->descending) {
        flip_bytes(word, bytes.length);
    }
    Value value = {0};
    if (!value_of_rank(column->type, load_big_u64(word), &value)) {
        return false;
    }
    type_table[column->type].format(&value, text);
    return true;
}

static bool format_column(const KeyColumn *column, Bytes bytes, Builder *text)
{
    if (bytes.data[0] != MARK_VALUE) {
        builder_append_string(text, "NULL");
        return true;
    }
    Bytes value = {bytes.data + 1, bytes.length - 1};
    return type_table[column->type].size == 0 ? format_text(column, value, text)
                                              : format_fixed(column, value, text);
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
        size_t size = column_length(&columns[i], key);
        if (size == 0 || !format_column(&columns[i], (Bytes){key.data, size}, text)) {
            format_hexadecimal(key, text);
            return;
        }
        key = (Bytes){key.data + size, key.length - size};
    }
}
