/*
 * Values to and from text. What is accepted, what is printed and how each refusal is worded all
 * follow PostgreSQL 15.
 */
#include "access/type_text.h"

#include "access/decimal.h"
#include "access/geometry.h"
#include "access/text.h"
#include "common/utf8.h"

/* One value being parsed. */
typedef struct Reading {
    TypeId type;
    Text whole; /* for messages */
    Text rest;
} Reading;

/* How much of a text to quote: no more than a message could hold. */
static int quoted_length(Text text)
{
    return (int)utf8_clip(text.bytes, text.length, ERROR_TEXT_SIZE);
}

COLD static Status fail_syntax(TypeId type, Text text, Error *error)
{
    return FAIL(error, SQLSTATE_INVALID_TEXT_REPRESENTATION,
                "invalid input syntax for type %s: \"%.*s\"", type_table[type].name,
                quoted_length(text), text.length > 0 ? text.bytes : "");
}

/* Takes the character if it is next, and any space after it. */
static bool take_mark(Reading *reading, char mark)
{
    bool found = text_take(&reading->rest, mark);
    text_skip_space(&reading->rest);
    return found;
}

static Status expect_mark(Reading *reading, char mark, Error *error)
{
    return take_mark(reading, mark) ? STATUS_OK : fail_syntax(reading->type, reading->whole, error);
}

static inline Status expect_end(Reading *reading, Error *error)
{
    return text_take_end(&reading->rest) ? STATUS_OK
                                         : fail_syntax(reading->type, reading->whole, error);
}

static inline Reading start_reading(TypeId type, Text text)
{
    Reading reading = {type, text, text};
    text_skip_space(&reading.rest);
    return reading;
}

/* Any beginning of a word will do, if it is long enough to tell "on" from "off". */
Status type_parse_boolean(Text text, Value *value, Error *error)
{
    static const struct {
        const char *word;
        size_t shortest;
        bool meaning;
    } words[] = {
        {"true", 1, true},   {"yes", 1, true}, {"on", 2, true},   {"1", 1, true},
        {"false", 1, false}, {"no", 1, false}, {"off", 2, false}, {"0", 1, false},
    };
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        Text rest = start_reading(TYPE_BOOLEAN, text).rest;
        const char *word = words[i].word;
        size_t matched = 0;
        for (; word[matched] != '\0' && ascii_to_lower(text_peek(&rest)) == word[matched];
             matched++) {
            text_skip(&rest, 1);
        }
        if (matched >= words[i].shortest && text_take_end(&rest)) {
            value->is_null = false;
            value->boolean = words[i].meaning;
            return STATUS_OK;
        }
    }
    return fail_syntax(TYPE_BOOLEAN, text, error);
}

/*
 * PostgreSQL gathers the digits as a negative number. So it gets to the end of the one number that
 * fits only when negated, and complains first of anything that follows it.
 */
COLD static Status fail_range(TypeId type, Text text, Error *error)
{
    Reading reading = start_reading(type, text);
    text_take(&reading.rest, '+');
    while (text_take(&reading.rest, '0')) {
    }
    const char *edge = type == TYPE_INTEGER ? "2147483648" : "9223372036854775808";
    if (text_take_word(&reading.rest, edge) && !ascii_is_digit(text_peek(&reading.rest))) {
        TRY(expect_end(&reading, error));
    }
    return FAIL(error, SQLSTATE_NUMERIC_VALUE_OUT_OF_RANGE,
                "value \"%.*s\" is out of range for type %s", quoted_length(text), text.bytes,
                type_table[type].name);
}

static inline Status parse_whole_number(TypeId type, Text text, Value *value, Error *error)
{
    Reading reading = start_reading(type, text);
    DecimalResult result = decimal_read_integer(&reading.rest, &value->integer);
    if (result == DECIMAL_INVALID) {
        return fail_syntax(type, text, error);
    }
    if (result == DECIMAL_OUT_OF_RANGE ||
        (type == TYPE_INTEGER && (value->integer < INT32_MIN || value->integer > INT32_MAX))) {
        return fail_range(type, text, error);
    }
    value->is_null = false;
    return expect_end(&reading, error);
}

Status type_parse_integer(Text text, Value *value, Error *error)
{
    return parse_whole_number(TYPE_INTEGER, text, value, error);
}

Status type_parse_bigint(Text text, Value *value, Error *error)
{
    return parse_whole_number(TYPE_BIGINT, text, value, error);
}

static inline Status read_double(Reading *reading, double *number, Error *error)
{
    const char *start = reading->rest.bytes;
    DecimalResult result = decimal_read_double(&reading->rest, number);
    if (result == DECIMAL_INVALID) {
        return fail_syntax(reading->type, reading->whole, error);
    }
    if (result == DECIMAL_OUT_OF_RANGE) {
        return FAIL(error, SQLSTATE_NUMERIC_VALUE_OUT_OF_RANGE,
                    "\"%.*s\" is out of range for type double precision",
                    quoted_length((Text){start, reading->rest.bytes - start}), start);
    }
    text_skip_space(&reading->rest);
    return STATUS_OK;
}

Status type_parse_double(Text text, Value *value, Error *error)
{
    Reading reading = start_reading(TYPE_DOUBLE, text);
    value->is_null = false;
    TRY(read_double(&reading, &value->real, error));
    return expect_end(&reading, error);
}

Status type_parse_text(Text text, Value *value, Error *error)
{
    (void)error;
    value->is_null = false;
    value->text = text;
    return STATUS_OK;
}

/* "(x,y)" or "x,y" */
static Status read_point(Reading *reading, Point *point, Error *error)
{
    bool enclosed = take_mark(reading, '(');
    TRY(read_double(reading, &point->x, error));
    TRY(expect_mark(reading, ',', error));
    TRY(read_double(reading, &point->y, error));
    return enclosed ? expect_mark(reading, ')', error) : STATUS_OK;
}

Status type_parse_point(Text text, Value *value, Error *error)
{
    Reading reading = start_reading(TYPE_POINT, text);
    value->is_null = false;
    TRY(read_point(&reading, &value->point, error));
    return expect_end(&reading, error);
}

/* A parenthesis encloses the box, and not its first point, if another follows at once or never. */
static bool take_box_parenthesis(Reading *reading)
{
    Reading after = *reading;
    if (!take_mark(&after, '(')) {
        return false;
    }
    const char *next = memchr(after.rest.bytes, '(', after.rest.length);
    if (next != NULL && next != after.rest.bytes) {
        return false;
    }
    *reading = after;
    return true;
}

/* "((x,y),(x,y))", "(x,y),(x,y)", "(x,y,x,y)" or "x,y,x,y", for any two opposite corners. */
Status type_parse_box(Text text, Value *value, Error *error)
{
    Reading reading = start_reading(TYPE_BOX, text);
    Box *box = &value->box;
    bool enclosed = take_box_parenthesis(&reading);
    TRY(read_point(&reading, &box->high, error));
    take_mark(&reading, ',');
    TRY(read_point(&reading, &box->low, error));
    text_take(&reading.rest, ',');
    if (enclosed) {
        TRY(expect_mark(&reading, ')', error));
    }
    *box = box_from_corners(box->low, box->high);
    value->is_null = false;
    return expect_end(&reading, error);
}

static bool take_natural(Reading *reading, int64_t highest, int64_t *number)
{
    return decimal_read_integer(&reading->rest, number) == DECIMAL_OK && *number >= 0 &&
           *number <= highest;
}

/* "(page,slot)" */
Status type_parse_row_id(Text text, Value *value, Error *error)
{
    Reading reading = start_reading(TYPE_ROW_ID, text);
    int64_t page = 0;
    int64_t slot = 0;
    if (!take_mark(&reading, '(') || !take_natural(&reading, UINT32_MAX, &page) ||
        !take_mark(&reading, ',') || !take_natural(&reading, UINT16_MAX, &slot) ||
        !take_mark(&reading, ')')) {
        return fail_syntax(TYPE_ROW_ID, text, error);
    }
    value->is_null = false;
    value->row = row_id_make((PageNumber)page, (uint16_t)slot);
    return expect_end(&reading, error);
}

void type_format_boolean(const Value *value, Builder *text)
{
    builder_append_char(text, value->boolean ? 't' : 'f');
}

void type_format_integer(const Value *value, Builder *text)
{
    char *room = builder_extend(text, DECIMAL_MAX_BYTES);
    if (room != NULL) {
        text->length -= DECIMAL_MAX_BYTES - decimal_write_integer(value->integer, room);
    }
}

static void append_double(double number, Builder *text)
{
    char *room = builder_extend(text, DECIMAL_MAX_BYTES);
    if (room != NULL) {
        text->length -= DECIMAL_MAX_BYTES - decimal_write_double(number, room);
    }
}

void type_format_double(const Value *value, Builder *text)
{
    append_double(value->real, text);
}

void type_format_text(const Value *value, Builder *text)
{
    builder_append(text, value->text.bytes, value->text.length);
}

static void append_point(Point point, Builder *text)
{
    builder_append_char(text, '(');
    append_double(point.x, text);
    builder_append_char(text, ',');
    append_double(point.y, text);
    builder_append_char(text, ')');
}

void type_format_point(const Value *value, Builder *text)
{
    append_point(value->point, text);
}

void type_format_box(const Value *value, Builder *text)
{
    append_point(value->box.high, text);
    builder_append_char(text, ',');
    append_point(value->box.low, text);
}

void type_format_row_id(const Value *value, Builder *text)
{
    builder_printf(text, "(%u,%u)", row_id_page(value->row), row_id_slot(value->row));
}
