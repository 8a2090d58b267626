/*
 * The text form of each type: the `parse` and `format` members of the table of types. Other code
 * reaches them through that table.
 */
#ifndef ACCESS_TYPE_TEXT_H
#define ACCESS_TYPE_TEXT_H

#include "access/type.h"

Status type_parse_boolean(Text text, Value *value, Error *error);
Status type_parse_integer(Text text, Value *value, Error *error);
Status type_parse_bigint(Text text, Value *value, Error *error);
Status type_parse_double(Text text, Value *value, Error *error);
Status type_parse_text(Text text, Value *value, Error *error);
Status type_parse_point(Text text, Value *value, Error *error);
Status type_parse_box(Text text, Value *value, Error *error);
Status type_parse_row_id(Text text, Value *value, Error *error);

void type_format_boolean(const Value *value, Builder *text);
void type_format_integer(const Value *value, Builder *text);
void type_format_double(const Value *value, Builder *text);
void type_format_text(const Value *value, Builder *text);
void type_format_point(const Value *value, Builder *text);
void type_format_box(const Value *value, Builder *text);
void type_format_row_id(const Value *value, Builder *text);

#endif
