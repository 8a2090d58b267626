/*
 * From options as written to CopySettings. Messages and SQLSTATEs are PostgreSQL's.
 */
#include "executor/copy/options.h"

#include <strings.h>

typedef enum OptionId {
    OPTION_FORMAT,
    OPTION_DELIMITER,
    OPTION_NULL,
    OPTION_QUOTE,
    OPTION_ESCAPE,
    OPTION_ENCODING,
    OPTION_HEADER,
    OPTION_FREEZE,
    OPTION_FORCE_QUOTE,
    OPTION_FORCE_NOT_NULL,
    OPTION_FORCE_NULL,
    OPTION_COUNT,
} OptionId;

typedef enum Argument {
    ARGUMENT_STRING,
    ARGUMENT_OPTIONAL,
    ARGUMENT_COLUMNS,
} Argument;

static const struct {
    const char *name;
    Argument argument;
    const char *csv_only_as; /* what messages call an option that only CSV has */
} option_table[OPTION_COUNT] = {
    [OPTION_FORMAT] = {"format", ARGUMENT_STRING, NULL},
    [OPTION_DELIMITER] = {"delimiter", ARGUMENT_STRING, NULL},
    [OPTION_NULL] = {"null", ARGUMENT_STRING, NULL},
    [OPTION_QUOTE] = {"quote", ARGUMENT_STRING, "quote"},
    [OPTION_ESCAPE] = {"escape", ARGUMENT_STRING, "escape"},
    [OPTION_ENCODING] = {"encoding", ARGUMENT_STRING, NULL},
    [OPTION_HEADER] = {"header", ARGUMENT_OPTIONAL, NULL},
    [OPTION_FREEZE] = {"freeze", ARGUMENT_OPTIONAL, NULL},
    [OPTION_FORCE_QUOTE] = {"force_quote", ARGUMENT_COLUMNS, "force quote"},
    [OPTION_FORCE_NOT_NULL] = {"force_not_null", ARGUMENT_COLUMNS, "force not null"},
    [OPTION_FORCE_NULL] = {"force_null", ARGUMENT_COLUMNS, "force null"},
};

/* The options by their ids; NULL for those not given. */
typedef const CopyOption *Given[OPTION_COUNT];

/* Like FAIL, with a caret under the option. */
#define FAIL_AT(option, error, ...) \
    (error_set(error, __VA_ARGS__), (error)->position = (option)->position, STATUS_ERROR)

static bool is_star(const CopyOption *option)
{
    return option->value != NULL && strcmp(option->value, "*") == 0;
}

static Status take_option(const CopyOption *option, Given given, Error *error)
{
    OptionId id = 0;
    while (id < OPTION_COUNT && strcmp(option->name, option_table[id].name) != 0) {
        id++;
    }
    if (id == OPTION_COUNT) {
        return FAIL_AT(option, error, SQLSTATE_SYNTAX_ERROR, "option \"%s\" not recognized",
                       option->name);
    }
    if (given[id] != NULL) {
        return FAIL_AT(option, error, SQLSTATE_SYNTAX_ERROR, "conflicting or redundant options");
    }
    Argument argument = option_table[id].argument;
    if (argument == ARGUMENT_COLUMNS) {
        if (option->list_count == 0 && !(id == OPTION_FORCE_QUOTE && is_star(option))) {
            return FAIL_AT(option, error, SQLSTATE_INVALID_PARAMETER_VALUE,
                           "argument to option \"%s\" must be a list of column names",
                           option->name);
        }
    } else if (option->value == NULL && (argument == ARGUMENT_STRING || option->list_count > 0)) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "%s requires a parameter", option->name);
    }
    given[id] = option;
    return STATUS_OK;
}

static const char *value_or(const CopyOption *option, const char *fallback)
{
    return option != NULL ? option->value : fallback;
}

/* An option without a value is true. Returns false if the value is no truth value. */
static bool read_boolean(const CopyOption *option, bool *truth)
{
    static const char *const spellings[] = {"false", "true", "off", "on", "0", "1"};
    if (option->value == NULL) {
        *truth = true;
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (strcasecmp(option->value, spellings[i]) == 0) {
            *truth = i % 2 == 1;
            return true;
        }
    }
    return false;
}

static Status parse_format(const CopyOption *option, Syntax *syntax, Error *error)
{
    const char *format = value_or(option, "text");
    if (strcmp(format, "binary") == 0) {
        return FAIL_AT(option, error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                       "COPY in binary format is not supported");
    }
    if (strcmp(format, "text") != 0 && strcmp(format, "csv") != 0) {
        return FAIL_AT(option, error, SQLSTATE_INVALID_PARAMETER_VALUE,
                       "COPY format \"%s\" not recognized", format);
    }
    *syntax = strcmp(format, "csv") == 0 ? SYNTAX_CSV : SYNTAX_TEXT;
    return STATUS_OK;
}

static Status parse_header(const CopyOption *option, CopyDirection direction, CopyHeader *header,
                           Error *error)
{
    bool is_present = false;
    if (option == NULL || read_boolean(option, &is_present)) {
        *header = is_present ? COPY_HEADER_PRESENT : COPY_HEADER_NONE;
        return STATUS_OK;
    }
    if (strcasecmp(option->value, "match") != 0) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "header requires a Boolean value or \"match\"");
    }
    if (direction == COPY_TO) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "cannot use \"%s\" with HEADER in COPY TO", option->value);
    }
    *header = COPY_HEADER_MATCH;
    return STATUS_OK;
}

static Status refuse_freeze(const CopyOption *option, Error *error)
{
    bool freeze;
    if (option == NULL) {
        return STATUS_OK;
    }
    if (!read_boolean(option, &freeze)) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "freeze requires a Boolean value");
    }
    return freeze ? FAIL_AT(option, error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                            "COPY FREEZE is not supported")
                  : STATUS_OK;
}

static Status parse_encoding(const CopyOption *option, const Encoding **encoding, Error *error)
{
    *encoding = option != NULL ? encoding_by_name(option->value) : &encoding_utf8;
    if (*encoding == NULL) {
        return FAIL_AT(option, error, SQLSTATE_INVALID_PARAMETER_VALUE,
                       "argument to option \"encoding\" must be a valid encoding name");
    }
    return STATUS_OK;
}

/* Leaves *character as it is if the option was not given. */
static Status parse_character(const CopyOption *option, char *character, Error *error)
{
    if (option == NULL) {
        return STATUS_OK;
    }
    if (strlen(option->value) != 1) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "COPY %s must be a single one-byte character", option->name);
    }
    *character = option->value[0];
    if (*character == '\n' || *character == '\r') {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "COPY %s cannot be newline or carriage return", option->name);
    }
    return STATUS_OK;
}

static Status refuse_misplaced(Given given, Syntax syntax, CopyDirection direction, Error *error)
{
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const char *name = option_table[id].csv_only_as;
        if (given[id] == NULL || name == NULL) {
            continue;
        }
        if (syntax != SYNTAX_CSV) {
            return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED, "COPY %s available only in CSV mode",
                        name);
        }
        CopyDirection needed = id == OPTION_FORCE_QUOTE ? COPY_TO : COPY_FROM;
        if (option_table[id].argument == ARGUMENT_COLUMNS && direction != needed) {
            return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                        "COPY %s only available using COPY %s", name,
                        needed == COPY_TO ? "TO" : "FROM");
        }
    }
    return STATUS_OK;
}

/* Refuses a dialect in which what is written could not be read back. */
static Status check_dialect(const FileDialect *dialect, Error *error)
{
    bool is_csv = dialect->syntax == SYNTAX_CSV;
    if (strpbrk(dialect->null.bytes, "\r\n") != NULL) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "COPY null representation cannot use newline or carriage return");
    }
    if (!is_csv && strchr("\\.abcdefghijklmnopqrstuvwxyz0123456789", dialect->delimiter) != NULL) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE, "COPY delimiter cannot be \"%c\"",
                    dialect->delimiter);
    }
    if (is_csv && dialect->delimiter == dialect->quote) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "COPY delimiter and quote must be different");
    }
    if (strchr(dialect->null.bytes, dialect->delimiter) != NULL) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "COPY delimiter must not appear in the NULL specification");
    }
    if (is_csv && strchr(dialect->null.bytes, dialect->quote) != NULL) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "CSV quote character must not appear in the NULL specification");
    }
    return STATUS_OK;
}

static Status parse_dialect(Given given, CopyDirection direction, FileDialect *dialect,
                            Error *error)
{
    TRY(parse_format(given[OPTION_FORMAT], &dialect->syntax, error));
    TRY(parse_encoding(given[OPTION_ENCODING], &dialect->encoding, error));
    bool is_csv = dialect->syntax == SYNTAX_CSV;
    dialect->null = text_of_string(value_or(given[OPTION_NULL], is_csv ? "" : "\\N"));
    dialect->delimiter = is_csv ? ',' : '\t';
    TRY(parse_character(given[OPTION_DELIMITER], &dialect->delimiter, error));
    TRY(refuse_misplaced(given, dialect->syntax, direction, error));
    dialect->quote = '"';
    TRY(parse_character(given[OPTION_QUOTE], &dialect->quote, error));
    dialect->escape = dialect->quote;
    TRY(parse_character(given[OPTION_ESCAPE], &dialect->escape, error));
    return check_dialect(dialect, error);
}

Status copy_settings_parse(const CopyRequest *request, CopyDirection direction,
                           CopySettings *settings, Error *error)
{
    Given given = {NULL};
    for (int i = 0; i < request->option_count; i++) {
        TRY(take_option(&request->options[i], given, error));
    }
    *settings = (CopySettings){.force_quote = given[OPTION_FORCE_QUOTE],
                               .force_not_null = given[OPTION_FORCE_NOT_NULL],
                               .force_null = given[OPTION_FORCE_NULL]};
    TRY(parse_header(given[OPTION_HEADER], direction, &settings->header, error));
    TRY(refuse_freeze(given[OPTION_FREEZE], error));
    return parse_dialect(given, direction, &settings->dialect, error);
}

bool copy_option_names(const CopyOption *option, const char *column)
{
    if (option == NULL) {
        return false;
    }
    for (int i = 0; i < option->list_count; i++) {
        if (strcmp(option->list[i], column) == 0) {
            return true;
        }
    }
    return is_star(option);
}
