/*
 * Encoding and decoding tuples. Every row that is loaded or scanned passes through here, so the
 * types are told apart in line and not by a call through the table of types.
 */
#include "access/tuple.h"

#include "access/length.h"
#include "common/utf8.h"

static size_t bitmap_size(Schema schema)
{
    return ((size_t)schema.count + 7) / 8;
}

static bool is_null_in(const uint8_t *bitmap, unsigned column)
{
    return (bitmap[column / 8] >> column % 8) & 1;
}

static void store_point(uint8_t *target, Point point)
{
    store_double(target, point.x);
    store_double(target + 8, point.y);
}

static Point load_point(const uint8_t *source)
{
    return (Point){load_double(source), load_double(source + 8)};
}

/* Returns the end of what it wrote. */
static uint8_t *encode_value(TypeId type, const Value *value, uint8_t *target)
{
    if (type == TYPE_INTEGER) {
        store_u32(target, (uint32_t)value->integer);
    } else if (type == TYPE_BIGINT || type == TYPE_DOUBLE) {
        store_u64(target, (uint64_t)value->integer); /* the union gives a double's bits */
    } else if (type == TYPE_TEXT || type == TYPE_UNKNOWN) {
        return length_write_bytes(target, text_as_bytes(value->text));
    } else if (type == TYPE_BOOLEAN) {
        *target = value->boolean;
    } else if (type == TYPE_POINT) {
        store_point(target, value->point);
    } else if (type == TYPE_BOX) {
        store_point(target, value->box.low);
        store_point(target + 16, value->box.high);
    } else {
        store_u16(target, row_id_slot(value->row));
        store_u32(target + 2, row_id_page(value->row));
    }
    return target + type_table[type].size;
}

static Status measure(Schema schema, const Value *values, size_t *size, Error *error)
{
    *size = bitmap_size(schema);
    for (int i = 0; i < schema.count; i++) {
        size_t fixed = type_table[schema.types[i]].size;
        if (values[i].is_null) {
            continue;
        }
        if (fixed == 0 && values[i].text.length > VALUE_MAX_BYTES) {
            return FAIL(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED,
                        "value of %zu bytes is too long: the limit is %d bytes",
                        values[i].text.length, VALUE_MAX_BYTES);
        }
        *size += fixed != 0 ? fixed : length_size(values[i].text.length) + values[i].text.length;
    }
    return STATUS_OK;
}

Status tuple_encode(Schema schema, const Value *values, Builder *tuple, Error *error)
{
    size_t size = 0;
    TRY(measure(schema, values, &size, error));
    uint8_t *bitmap = (uint8_t *)builder_extend(tuple, size);
    if (bitmap == NULL) {
        return error_out_of_memory(error);
    }
    uint8_t *next = bitmap + bitmap_size(schema);
    for (unsigned i = 0; i < (unsigned)schema.count; i++) {
        if (i % 8 == 0) {
            bitmap[i / 8] = 0;
        }
        if (values[i].is_null) {
            bitmap[i / 8] |= 1 << i % 8;
        } else {
            next = encode_value(schema.types[i], &values[i], next);
        }
    }
    return builder_status(tuple, error);
}

/* Code that walks over the characters of such a text would step past its end. */
static bool ends_inside_character(Bytes text)
{
    const uint8_t *end = text.data + text.length;
    return (text.length >= 1 && end[-1] >= 0xC0) || (text.length >= 2 && end[-2] >= 0xE0) ||
           (text.length >= 3 && end[-3] >= 0xF0);
}

static ALWAYS_INLINE const uint8_t *decode_text(const uint8_t *source, const uint8_t *end,
                                                Value *value)
{
    Bytes text;
    source = length_read_bytes(source, end, &text);
    if (UNLIKELY(source == NULL || ends_inside_character(text))) {
        return NULL;
    }
    value->text = (Text){(const char *)text.data, text.length};
    return source;
}

/* Returns the end of what it read, or NULL if that is no value of this type. */
static ALWAYS_INLINE const uint8_t *decode_value(TypeId type, const uint8_t *source,
                                                 const uint8_t *end, Value *value)
{
    ptrdiff_t size = type_table[type].size;
    if (UNLIKELY(size > end - source)) {
        return NULL;
    }
    if (type == TYPE_INTEGER) {
        value->integer = (int32_t)load_u32(source);
    } else if (size == 8) {
        value->integer = (int64_t)load_u64(source); /* a bigint, or a double's bits */
    } else if (size == 0) {
        return decode_text(source, end, value);
    } else if (type == TYPE_BOOLEAN) {
        value->boolean = *source == 1;
        return *source <= 1 ? source + 1 : NULL;
    } else if (type == TYPE_POINT) {
        value->point = load_point(source);
    } else if (type == TYPE_BOX) {
        value->box = (Box){load_point(source), load_point(source + 16)};
    } else {
        value->row = row_id_make(load_u32(source + 2), load_u16(source));
    }
    return source + size;
}

bool tuple_decode(Schema schema, Bytes tuple, int needed, Value *values)
{
    if (UNLIKELY(tuple.length < bitmap_size(schema) || tuple.length == 0)) {
        return schema.count == 0;
    }
    const uint8_t *next = tuple.data + bitmap_size(schema);
    const uint8_t *end = tuple.data + tuple.length;
    for (int i = 0; i < needed; i++) {
        values[i].is_null = is_null_in(tuple.data, i);
        if (!values[i].is_null) {
            next = decode_value(schema.types[i], next, end, &values[i]);
            if (UNLIKELY(next == NULL)) {
                return false;
            }
        }
    }
    return needed < schema.count || next == end;
}

/* `stored_size` is what the text took in the tuple, with its length. */
static bool is_valid_text(Text text, size_t stored_size)
{
    return text.length <= VALUE_MAX_BYTES &&
           stored_size == length_size(text.length) + text.length &&
           utf8_valid_length(text.bytes, text.length) == text.length;
}

bool tuple_is_valid(Schema schema, Bytes tuple)
{
    if (tuple.length < bitmap_size(schema) || tuple.length == 0) {
        return schema.count == 0;
    }
    if (schema.count % 8 != 0 && tuple.data[schema.count / 8] >> schema.count % 8 != 0) {
        return false;
    }
    const uint8_t *next = tuple.data + bitmap_size(schema);
    const uint8_t *end = tuple.data + tuple.length;
    for (int i = 0; i < schema.count; i++) {
        if (is_null_in(tuple.data, i)) {
            continue;
        }
        Value value = {0};
        const uint8_t *start = next;
        next = decode_value(schema.types[i], start, end, &value);
        bool is_text = type_table[schema.types[i]].size == 0;
        if (next == NULL || (is_text && !is_valid_text(value.text, next - start))) {
            return false;
        }
    }
    return next == end;
}
