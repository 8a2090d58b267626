/*
 * The shell's settings, under psql's names: variables for \set and -v, printing options for \pset.
 */
#include "tools/shell/shell.h"

#include <strings.h>

#include "access/type.h"

/* Each in the order of its enum, and ending in NULL. */
static const char *const verbosities[] = {"default", "verbose", "terse", "sqlstate", NULL};
static const char *const echoes[] = {"none", "queries", "all", NULL};
static const char *const formats[] = {"aligned", "unaligned", "csv", NULL};

static Status choose(const char *const *choices, const char *name, const char *value, int *chosen,
                     Error *error)
{
    for (*chosen = 0; value != NULL && choices[*chosen] != NULL; ++*chosen) {
        if (strcasecmp(value, choices[*chosen]) == 0) {
            return STATUS_OK;
        }
    }
    error_set(error, SQLSTATE_INVALID_PARAMETER_VALUE, "unrecognized value \"%s\" for \"%s\"",
              value != NULL ? value : "", name);
    error_hint(error, "Available values are:");
    for (; *choices != NULL; choices++) {
        error_hint(error, "%s %s%c", error->hint, *choices, choices[1] != NULL ? ',' : '.');
    }
    return STATUS_ERROR;
}

Status settings_set_switch(bool *setting, const char *name, const char *value, Error *error)
{
    Value parsed = {.boolean = !*setting};
    if (value != NULL &&
        type_table[TYPE_BOOLEAN].parse(text_of_string(value), &parsed, error) != STATUS_OK) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "unrecognized value \"%s\" for \"%s\": Boolean expected", value, name);
    }
    *setting = parsed.boolean;
    return STATUS_OK;
}

static Status set_string(char setting[PRINT_OPTION_BYTES], const char *name, const char *value,
                         Error *error)
{
    if (value == NULL) {
        return STATUS_OK;
    }
    if (strlen(value) >= PRINT_OPTION_BYTES) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "value for \"%s\" is longer than %d bytes", name, PRINT_OPTION_BYTES - 1);
    }
    memcpy(setting, value, strlen(value) + 1);
    return STATUS_OK;
}

Status settings_set_variable(Shell *shell, const char *name, const char *value, Error *error)
{
    int chosen = 0;
    if (strcmp(name, "ON_ERROR_STOP") == 0) {
        return settings_set_switch(&shell->stop_on_error, name, value != NULL ? value : "on",
                                   error);
    }
    if (strcmp(name, "QUIET") == 0) {
        return settings_set_switch(&shell->quiet, name, value != NULL ? value : "on", error);
    }
    if (strcmp(name, "VERBOSITY") == 0) {
        TRY(choose(verbosities, name, value, &chosen, error));
        shell->verbosity = chosen;
        return STATUS_OK;
    }
    if (strcmp(name, "ECHO") == 0) {
        TRY(choose(echoes, name, value, &chosen, error));
        shell->echo = chosen;
        return STATUS_OK;
    }
    error_set(error, SQLSTATE_FEATURE_NOT_SUPPORTED, "variable \"%s\" is not supported", name);
    error_hint(error, "The variables are ECHO, ON_ERROR_STOP, QUIET and VERBOSITY.");
    return STATUS_ERROR;
}

Status settings_set_printing(Shell *shell, const char *name, const char *value, Error *error)
{
    PrintOptions *print = &shell->print;
    if (strcmp(name, "format") == 0) {
        int chosen = 0;
        TRY(choose(formats, name, value != NULL ? value : formats[print->format], &chosen, error));
        print->format = chosen;
        return STATUS_OK;
    }
    if (strcmp(name, "expanded") == 0) {
        return settings_set_switch(&print->expanded, name, value, error);
    }
    if (strcmp(name, "tuples_only") == 0) {
        return settings_set_switch(&print->tuples_only, name, value, error);
    }
    if (strcmp(name, "fieldsep") == 0) {
        return set_string(print->separator, name, value, error);
    }
    if (strcmp(name, "null") == 0) {
        return set_string(print->null, name, value, error);
    }
    error_set(error, SQLSTATE_FEATURE_NOT_SUPPORTED, "\\pset: unknown option: %s", name);
    error_hint(error, "The options are expanded, fieldsep, format, null and tuples_only.");
    return STATUS_ERROR;
}

void settings_show_printing(const Shell *shell, const char *name)
{
    const PrintOptions *print = &shell->print;
    if (strcmp(name, "format") == 0) {
        printf("Output format is %s.\n", formats[print->format]);
    } else if (strcmp(name, "expanded") == 0) {
        printf("Expanded display is %s.\n", print->expanded ? "on" : "off");
    } else if (strcmp(name, "tuples_only") == 0) {
        printf("Tuples only is %s.\n", print->tuples_only ? "on" : "off");
    } else if (strcmp(name, "fieldsep") == 0) {
        printf("Field separator is \"%s\".\n", print->separator);
    } else {
        printf("Null display is \"%s\".\n", print->null);
    }
}
