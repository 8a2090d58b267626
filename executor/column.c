/*
 * Reading the columns of a result. A column that does not exist, and any column when there is no
 * current row, reads as NULL.
 */
#include "executor/session.h"

int pagoda_column_count(const pagoda_statement *statement)
{
    return statement == NULL ? 0 : statement->result.column_count;
}

static bool has_column(const pagoda_statement *statement, int column)
{
    return statement != NULL && column >= 0 && column < statement->result.column_count;
}

const char *pagoda_column_name(const pagoda_statement *statement, int column)
{
    return has_column(statement, column) ? statement->result.names[column] : NULL;
}

pagoda_type pagoda_column_type(const pagoda_statement *statement, int column)
{
    return has_column(statement, column)
               ? (pagoda_type)type_table[statement->result.types[column]].oid
               : PAGODA_NO_TYPE;
}

/* The type of the value in the current row, or TYPE_UNKNOWN if it is NULL. */
static TypeId type_of_value(const pagoda_statement *statement, int column)
{
    if (!has_column(statement, column) || statement->result.row == NULL ||
        statement->result.row[column].is_null) {
        return TYPE_UNKNOWN;
    }
    return statement->result.types[column];
}

bool pagoda_column_is_null(const pagoda_statement *statement, int column)
{
    return type_of_value(statement, column) == TYPE_UNKNOWN;
}

bool pagoda_column_boolean(const pagoda_statement *statement, int column)
{
    return type_of_value(statement, column) == TYPE_BOOLEAN &&
           statement->result.row[column].boolean;
}

int64_t pagoda_column_integer(const pagoda_statement *statement, int column)
{
    return type_is_whole_number(type_of_value(statement, column))
               ? statement->result.row[column].integer
               : 0;
}

double pagoda_column_double(const pagoda_statement *statement, int column)
{
    TypeId type = type_of_value(statement, column);
    if (type == TYPE_DOUBLE) {
        return statement->result.row[column].real;
    }
    return type_is_whole_number(type) ? (double)statement->result.row[column].integer : 0;
}

const char *pagoda_column_text(pagoda_statement *statement, int column, size_t *length)
{
    if (length != NULL) {
        *length = 0;
    }
    TypeId type = type_of_value(statement, column);
    if (type == TYPE_UNKNOWN) {
        return NULL;
    }
    Builder *text = &statement->result.texts[column];
    builder_clear(text);
    type_table[type].format(&statement->result.row[column], text);
    const char *string = builder_string(text);
    if (builder_status(text, &statement->database->error.record) != STATUS_OK) {
        return NULL;
    }
    if (length != NULL) {
        *length = text->length;
    }
    return string;
}
