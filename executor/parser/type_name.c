/*
 * The names of types. They are resolved while parsing, so that a type that Pagoda lacks is refused
 * by name before its own syntax, such as WITH TIME ZONE, can be taken for a mistake.
 */
#include "executor/parser/internal.h"

#include <stdlib.h>

enum {
    VARCHAR_MAX_LENGTH = 10485760, /* as in PostgreSQL */
    REAL_BITS = 24,
    DOUBLE_BITS = 53,
};

static const char missing_types[] =
    "bigserial bit bpchar bytea char character cidr circle date datemultirange daterange dec "
    "decimal float4 inet int2 int4multirange int4range int8multirange int8range interval json "
    "jsonb jsonpath line lseg macaddr macaddr8 money name national nchar numeric nummultirange "
    "numrange oid path pg_lsn polygon real regclass regproc regtype serial serial2 serial4 serial8 "
    "smallint smallserial time timestamp timestamptz timetz tsmultirange tsquery tsrange "
    "tstzmultirange tstzrange tsvector unknown uuid varbit xid xml";

TypeName type_name_resolve(Parser *parser, Span span, const char *name)
{
    TypeId id = type_by_name(name);
    if (id != TYPE_UNKNOWN) {
        return (TypeName){.id = id,
                          .is_varchar = id == TYPE_TEXT && strcmp(name, "text") != 0,
                          .is_float = strcmp(name, "float") == 0};
    }
    if (word_is_among(name, missing_types)) {
        parser_fail(parser, span.start, SQLSTATE_FEATURE_NOT_SUPPORTED, "type %s is not supported",
                    name);
    }
    parser_fail(parser, span.start, SQLSTATE_UNDEFINED_OBJECT, "type \"%s\" does not exist", name);
}

static uint32_t read_modifier(Parser *parser, Span span, const char *digits, const char *what,
                              uint32_t most)
{
    char *end;
    unsigned long long value = strtoull(digits, &end, 10);
    if (*end != '\0') {
        parser_fail_near(parser, span, "syntax error");
    }
    if (value < 1 || value > most) {
        parser_fail(parser, span.start, SQLSTATE_INVALID_PARAMETER_VALUE, "%s %s %u", what,
                    value < 1 ? "must be at least" : "cannot exceed", value < 1 ? 1 : most);
    }
    return (uint32_t)value;
}

TypeName type_name_modify(Parser *parser, Span span, TypeName type, const char *modifier)
{
    if (type.is_varchar) {
        type.max_length =
            read_modifier(parser, span, modifier, "length for type varchar", VARCHAR_MAX_LENGTH);
    } else if (!type.is_float) {
        parser_fail(parser, span.start, SQLSTATE_SYNTAX_ERROR,
                    "type modifier is not allowed for type \"%s\"", type_table[type.id].name);
    } else if (read_modifier(parser, span, modifier, "precision for type float", DOUBLE_BITS) <=
               REAL_BITS) {
        parser_refuse(parser, span, "type real");
    }
    return type;
}
