/*
 * Parameters. A value is kept as it was bound, and converted each time the statement starts: the
 * type that is needed can change when the statement is planned again.
 */
#include "executor/session.h"

#include "common/utf8.h"

static Status keep_text(Binding *binding, Text text, Error *error)
{
    if (text.length > VALUE_MAX_BYTES) {
        return FAIL(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED,
                    "a value of %zu bytes is over the limit of %d", text.length, VALUE_MAX_BYTES);
    }
    TRY(utf8_validate(text.bytes, text.length, error));
    builder_clear(&binding->text);
    builder_append(&binding->text, text.bytes, text.length);
    binding->value.text = (Text){builder_string(&binding->text), text.length};
    return builder_status(&binding->text, error);
}

/* A value that is refused leaves the parameter unbound, so the old one is not used by mistake. */
static Status keep_value(pagoda_statement *statement, int parameter, TypeId type,
                         const Value *value, Error *error)
{
    TRY(session_check_usable(statement->database, error));
    if (parameter < 1 || parameter > statement->parameter_count) {
        return FAIL(error, SQLSTATE_UNDEFINED_PARAMETER, "there is no parameter $%d", parameter);
    }
    if (statement->progress != PROGRESS_READY) {
        pagoda_reset(statement);
    }
    Binding *binding = &statement->bindings[parameter - 1];
    binding->is_bound = false;
    binding->type = type;
    binding->value = *value;
    if (type == TYPE_UNKNOWN && !value->is_null) {
        TRY(keep_text(binding, value->text, error));
    }
    binding->is_bound = true;
    return STATUS_OK;
}

static pagoda_status bind_value(pagoda_statement *statement, int parameter, TypeId type,
                                const Value *value)
{
    if (statement == NULL) {
        return PAGODA_ERROR;
    }
    Error error;
    if (keep_value(statement, parameter, type, value, &error) != STATUS_OK) {
        return session_report(statement->database, &error);
    }
    return PAGODA_OK;
}

int pagoda_parameter_count(const pagoda_statement *statement)
{
    return statement == NULL ? 0 : statement->parameter_count;
}

pagoda_status pagoda_bind_null(pagoda_statement *statement, int parameter)
{
    return bind_value(statement, parameter, TYPE_UNKNOWN, &(Value){.is_null = true});
}

pagoda_status pagoda_bind_boolean(pagoda_statement *statement, int parameter, bool value)
{
    return bind_value(statement, parameter, TYPE_BOOLEAN, &(Value){.boolean = value});
}

pagoda_status pagoda_bind_integer(pagoda_statement *statement, int parameter, int64_t value)
{
    return bind_value(statement, parameter, TYPE_BIGINT, &(Value){.integer = value});
}

pagoda_status pagoda_bind_double(pagoda_statement *statement, int parameter, double value)
{
    return bind_value(statement, parameter, TYPE_DOUBLE, &(Value){.real = value});
}

pagoda_status pagoda_bind_text(pagoda_statement *statement, int parameter, const char *text,
                               size_t length)
{
    return bind_value(statement, parameter, TYPE_UNKNOWN,
                      &(Value){.is_null = text == NULL, .text = {text, length}});
}

/*
 * Apart from the common cases a value is printed and read back, as if it had come over
 * PostgreSQL's protocol. So nothing is rounded silently: 2.0 is an integer, and 2.5 is an error.
 */
static Status convert(Binding *binding, Parameter *parameter, Error *error)
{
    const Value *value = &binding->value;
    bool fits_integer = parameter->type == TYPE_INTEGER && binding->type == TYPE_BIGINT &&
                        value->integer >= INT32_MIN && value->integer <= INT32_MAX;
    if (value->is_null || binding->type == parameter->type || fits_integer) {
        parameter->value = *value;
        return STATUS_OK;
    }
    if (binding->type != TYPE_UNKNOWN) {
        builder_clear(&binding->text);
        type_table[binding->type].format(value, &binding->text);
    }
    Text text = {builder_string(&binding->text), binding->text.length};
    TRY(builder_status(&binding->text, error));
    TypeId type = parameter->type == TYPE_UNKNOWN ? TYPE_TEXT : parameter->type;
    return type_table[type].parse(text, &parameter->value, error);
}

Status bindings_convert(pagoda_statement *statement, Error *error)
{
    for (int i = 0; i < statement->parameter_count; i++) {
        if (!statement->bindings[i].is_bound) {
            return FAIL(error, SQLSTATE_UNDEFINED_PARAMETER, "no value is bound to parameter $%d",
                        i + 1);
        }
        if (convert(&statement->bindings[i], &statement->parameters[i], error) != STATUS_OK) {
            error_context(error, "parameter $%d", i + 1);
            return STATUS_ERROR;
        }
    }
    return STATUS_OK;
}
