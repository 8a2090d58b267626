/*
 * SET, RESET and SHOW. Settings last as long as the handle, and are not stored in the database.
 */
#include "executor/commands/command.h"

#include <math.h>
#include <stdio.h>
#include <strings.h>

typedef enum SettingKind {
    SETTING_SWITCH,
    SETTING_MEMORY,
    SETTING_FIXED, /* one of PostgreSQL's, which can be set only to what Pagoda always does */
} SettingKind;

typedef struct Setting {
    const char *name;
    SettingKind kind;
    size_t offset; /* in Settings */
    const char *fixed_value;
    const char *description;
} Setting;

static const Setting all_settings[] = {
    {"client_encoding", SETTING_FIXED, 0, "UTF8", "All text is UTF-8."},
    {"enable_bitmapscan", SETTING_FIXED, 0, "off", "There are no bitmap scans."},
    {"enable_hashjoin", SETTING_SWITCH, offsetof(Settings, enable_hashjoin), NULL,
     "Lets the planner use hash joins."},
    {"enable_indexonlyscan", SETTING_FIXED, 0, "off", "There are no index-only scans."},
    {"enable_indexscan", SETTING_SWITCH, offsetof(Settings, enable_indexscan), NULL,
     "Lets the planner use index scans."},
    {"enable_mergejoin", SETTING_FIXED, 0, "off", "There are no merge joins."},
    {"enable_nestloop", SETTING_SWITCH, offsetof(Settings, enable_nestloop), NULL,
     "Lets the planner use nested loops."},
    {"enable_seqscan", SETTING_SWITCH, offsetof(Settings, enable_seqscan), NULL,
     "Lets the planner use sequential scans."},
    {"enable_sort", SETTING_SWITCH, offsetof(Settings, enable_sort), NULL,
     "Lets the planner use sorts."},
    {"standard_conforming_strings", SETTING_FIXED, 0, "on",
     "A backslash in '...' stands for itself."},
    {"work_mem", SETTING_MEMORY, offsetof(Settings, work_mem), NULL,
     "The memory that one sort, hash table or spool may use."},
};

static const char missing_settings[] =
    "application_name bytea_output check_function_bodies client_min_messages cpu_tuple_cost "
    "datestyle default_tablespace default_transaction_isolation default_transaction_read_only "
    "effective_cache_size enable_async_append enable_gathermerge enable_hashagg "
    "enable_incremental_sort enable_material enable_memoize enable_parallel_append "
    "enable_parallel_hash enable_partition_pruning enable_tidscan extra_float_digits fsync "
    "idle_in_transaction_session_timeout jit join_collapse_limit lc_collate lock_timeout "
    "maintenance_work_mem max_parallel_workers_per_gather random_page_cost row_security "
    "search_path seq_page_cost server_encoding server_version shared_buffers statement_timeout "
    "synchronous_commit temp_buffers timezone transaction_isolation transaction_read_only "
    "xmloption";

/* Each is 1024 of the one before. */
static const char *const memory_units[] = {"B", "kB", "MB", "GB", "TB"};

enum {
    KILOBYTE = 1024,
    SHOWN_VALUE_SIZE = 32,
};

static Status find_setting(const char *name, const Setting **found, Error *error)
{
    for (size_t i = 0; i < COUNT_OF(all_settings); i++) {
        if (strcasecmp(name, all_settings[i].name) == 0) {
            *found = &all_settings[i];
            return STATUS_OK;
        }
    }
    if (word_is_among(name, missing_settings)) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "configuration parameter \"%s\" is not supported", name);
    }
    return FAIL(error, SQLSTATE_UNDEFINED_OBJECT, "unrecognized configuration parameter \"%s\"",
                name);
}

/* A number and a unit, which is kB if it is left out. */
static Status read_memory(const char *name, const char *text, size_t *bytes, Error *error)
{
    size_t digits = strspn(text, " +-.0123456789eE");
    const char *unit = text[digits] == '\0' ? "kB" : text + digits;
    size_t power = 0;
    while (power < COUNT_OF(memory_units) && strcmp(unit, memory_units[power]) != 0) {
        power++;
    }
    Value number;
    if (power == COUNT_OF(memory_units) ||
        type_table[TYPE_DOUBLE].parse((Text){text, digits}, &number, error) != STATUS_OK) {
        error_set(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                  "invalid value for parameter \"%s\": \"%s\"", name, text);
        error_hint(error,
                   "Valid units for this parameter are \"B\", \"kB\", \"MB\", \"GB\", and \"TB\".");
        return STATUS_ERROR;
    }
    const int least = WORK_MEM_MIN / KILOBYTE;
    const int most = SIZE_MAX / KILOBYTE < INT32_MAX ? (int)(SIZE_MAX / KILOBYTE) : INT32_MAX;
    double kilobytes = rint(number.real * pow(KILOBYTE, (double)power - 1));
    if (kilobytes < least || kilobytes > most) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "%.0f kB is outside the valid range for parameter \"%s\" (%d .. %d)", kilobytes,
                    name, least, most);
    }
    *bytes = (size_t)kilobytes * KILOBYTE;
    return STATUS_OK;
}

static Status check_fixed(const Setting *setting, const char *text, Error *error)
{
    bool flag;
    const char *meant = command_read_boolean(text, &flag) ? (flag ? "on" : "off")
                        : strcasecmp(text, "UTF-8") == 0  ? "UTF8"
                                                          : text;
    if (strcasecmp(meant, setting->fixed_value) != 0) {
        error_set(error, SQLSTATE_FEATURE_NOT_SUPPORTED, "%s = %s is not supported", setting->name,
                  text);
        error_detail(error, "%s", setting->description);
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

static Status assign(Settings *settings, const Setting *setting, const char *text, Error *error)
{
    void *field = (char *)settings + setting->offset;
    if (setting->kind == SETTING_FIXED) {
        return check_fixed(setting, text, error);
    }
    if (setting->kind == SETTING_MEMORY) {
        return read_memory(setting->name, text, field, error);
    }
    if (!command_read_boolean(text, field)) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "parameter \"%s\" requires a Boolean value", setting->name);
    }
    return STATUS_OK;
}

/* Memory is shown in the largest unit that makes it a whole number. */
static const char *show(const Settings *settings, const Setting *setting,
                        char buffer[SHOWN_VALUE_SIZE])
{
    const void *field = (const char *)settings + setting->offset;
    if (setting->kind == SETTING_FIXED) {
        return setting->fixed_value;
    }
    if (setting->kind == SETTING_SWITCH) {
        return *(const bool *)field ? "on" : "off";
    }
    size_t amount = *(const size_t *)field;
    size_t power = 0;
    for (; amount % KILOBYTE == 0 && power + 1 < COUNT_OF(memory_units); power++) {
        amount /= KILOBYTE;
    }
    snprintf(buffer, SHOWN_VALUE_SIZE, "%zu%s", amount, memory_units[power]);
    return buffer;
}

Status command_set(pagoda_statement *statement, Error *error)
{
    const SettingSyntax *syntax = &statement->syntax->setting;
    pagoda *database = statement->database;
    const Settings defaults = settings_default();
    Settings changed = syntax->name == NULL ? defaults : database->settings;
    if (syntax->name != NULL) {
        const Setting *setting;
        char buffer[SHOWN_VALUE_SIZE];
        TRY(find_setting(syntax->name, &setting, error));
        TRY(assign(&changed, setting,
                   syntax->value != NULL ? syntax->value : show(&defaults, setting, buffer),
                   error));
    }
    session_forget_plans(database);
    database->settings = changed;
    return STATUS_OK;
}

Status command_plan_show(pagoda_statement *statement, Error *error)
{
    static const char *const headings[] = {"name", "setting", "description"};
    const char *name = statement->syntax->setting.name;
    if (name == NULL) {
        return result_describe_text(&statement->result, &statement->plan_arena, headings,
                                    COUNT_OF(headings), error);
    }
    const Setting *setting;
    TRY(find_setting(name, &setting, error));
    return result_describe_text(&statement->result, &statement->plan_arena, &setting->name, 1,
                                error);
}

static Value text_value(const char *string)
{
    return (Value){.text = {string, strlen(string)}};
}

Status command_show(pagoda_statement *statement, Error *error)
{
    const char *name = statement->syntax->setting.name;
    const pagoda *database = statement->database;
    TRY(result_open_spool(&statement->result, session_workspace(database), error));
    for (size_t i = 0; i < COUNT_OF(all_settings); i++) {
        const Setting *setting = &all_settings[i];
        char buffer[SHOWN_VALUE_SIZE];
        const Value row[] = {text_value(setting->name),
                             text_value(show(&database->settings, setting, buffer)),
                             text_value(setting->description)};
        if (name == NULL || strcasecmp(name, setting->name) == 0) {
            TRY(result_add(&statement->result, name == NULL ? row : &row[1], error));
        }
    }
    return result_rewind(&statement->result, error);
}
