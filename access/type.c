/*
 * The table of types, with each type's order and hash. Values that compare equal hash alike, an
 * integer and a bigint too. Hashes are never stored, so they may change between releases.
 */
#include "access/type.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "access/type_text.h"
#include "common/random.h"

static int compare_booleans(const Value *left, const Value *right)
{
    return left->boolean - right->boolean;
}

static int compare_integers(const Value *left, const Value *right)
{
    return (left->integer > right->integer) - (left->integer < right->integer);
}

static int compare_doubles(const Value *left, const Value *right)
{
    return double_compare(left->real, right->real);
}

/* The C locale: the order of the bytes, which in UTF-8 is that of the code points. */
static int compare_texts(const Value *left, const Value *right)
{
    return bytes_compare(text_as_bytes(left->text), text_as_bytes(right->text));
}

static int compare_row_ids(const Value *left, const Value *right)
{
    return (left->row > right->row) - (left->row < right->row);
}

static uint64_t hash_boolean(const Value *value)
{
    return random_mix(value->boolean);
}

static uint64_t hash_integer(const Value *value)
{
    return random_mix((uint64_t)value->integer);
}

static uint64_t hash_double(const Value *value)
{
    return random_mix(double_canonical_bits(value->real));
}

static uint64_t hash_text(const Value *value)
{
    return XXH3_64bits(value->text.bytes, value->text.length);
}

static uint64_t hash_row_id(const Value *value)
{
    return random_mix(value->row);
}

/* clang-format off */
const Type type_table[TYPE_COUNT] = {
    /*                name, short name, oid, size, is a number */
    [TYPE_UNKNOWN] = {"unknown", "unknown", 705, 0, false,
                      type_parse_text, type_format_text, compare_texts, hash_text},
    [TYPE_BOOLEAN] = {"boolean", "bool", 16, 1, false,
                      type_parse_boolean, type_format_boolean, compare_booleans, hash_boolean},
    [TYPE_INTEGER] = {"integer", "int4", 23, 4, true,
                      type_parse_integer, type_format_integer, compare_integers, hash_integer},
    [TYPE_BIGINT]  = {"bigint", "int8", 20, 8, true,
                      type_parse_bigint, type_format_integer, compare_integers, hash_integer},
    [TYPE_DOUBLE]  = {"double precision", "float8", 701, 8, true,
                      type_parse_double, type_format_double, compare_doubles, hash_double},
    [TYPE_TEXT]    = {"text", "text", 25, 0, false,
                      type_parse_text, type_format_text, compare_texts, hash_text},
    [TYPE_POINT]   = {"point", "point", 600, 16, false,
                      type_parse_point, type_format_point, NULL, NULL},
    [TYPE_BOX]     = {"box", "box", 603, 32, false,
                      type_parse_box, type_format_box, NULL, NULL},
    [TYPE_ROW_ID]  = {"tid", "tid", 27, 6, false,
                      type_parse_row_id, type_format_row_id, compare_row_ids, hash_row_id},
};
/* clang-format on */

TypeId type_by_name(const char *name)
{
    static const struct {
        const char *name;
        TypeId type;
    } aliases[] = {
        {"int", TYPE_INTEGER},       {"float", TYPE_DOUBLE},
        {"varchar", TYPE_TEXT},      {"character varying", TYPE_TEXT},
        {"char varying", TYPE_TEXT},
    };
    for (TypeId type = 0; type < TYPE_COUNT; type++) {
        if (strcmp(name, type_table[type].name) == 0 ||
            strcmp(name, type_table[type].short_name) == 0) {
            return type;
        }
    }
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        if (strcmp(name, aliases[i].name) == 0) {
            return aliases[i].type;
        }
    }
    return TYPE_UNKNOWN;
}

TypeId type_by_oid(uint32_t oid)
{
    for (TypeId type = 0; type < TYPE_COUNT; type++) {
        if (type_table[type].oid == oid) {
            return type;
        }
    }
    return TYPE_UNKNOWN;
}

Status value_keep(TypeId type, Value *value, Arena *arena, Error *error)
{
    if (value->is_null || type_table[type].size != 0) {
        return STATUS_OK;
    }
    const char *copy = arena_copy(arena, value->text.bytes, value->text.length);
    if (copy == NULL) {
        return error_out_of_memory(error);
    }
    value->text.bytes = copy;
    return STATUS_OK;
}
