/*
 * EXPLAIN: reads its options, and turns the planner's text into rows.
 */
#include "executor/commands/command.h"

#include <strings.h>

static Status read_format(const OptionSyntax *option, Error *error)
{
    const char *format = option->value == NULL ? "" : option->value;
    if (strcasecmp(format, "text") == 0) {
        return STATUS_OK;
    }
    if (word_is_among(format, "json xml yaml")) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED, "EXPLAIN (FORMAT %s) is not supported",
                    format);
    }
    return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                "unrecognized value for EXPLAIN option \"format\": \"%s\"", format);
}

/* `asked` gets the options that were switched on, as opposed to being on by default. */
static Status read_option(const OptionSyntax *option, ExplainOptions *options,
                          ExplainOptions *asked, Error *error)
{
    const char *name = option->name.text;
    if (strcmp(name, "format") == 0) {
        return read_format(option, error);
    }
    if (!word_is_among(name, "analyze analyse buffers timing summary costs verbose settings wal")) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "unrecognized EXPLAIN option \"%s\"", name);
    }
    bool is_on = true;
    if (option->columns.count > 0 ||
        (option->value != NULL && !command_read_boolean(option->value, &is_on))) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "%s requires a Boolean value", name);
    }
    if (word_is_among(name, "analyze analyse")) {
        options->analyze = is_on;
    } else if (strcmp(name, "buffers") == 0) {
        options->buffers = is_on;
    } else if (strcmp(name, "timing") == 0) {
        options->timing = asked->timing = is_on;
    } else if (strcmp(name, "summary") == 0) {
        options->summary = asked->summary = is_on;
    } else if (is_on) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED, "EXPLAIN option %s is not supported",
                    name);
    }
    return STATUS_OK;
}

static Status read_options(List list, ExplainOptions *options, Error *error)
{
    ExplainOptions asked = {0};
    *options = (ExplainOptions){.timing = true, .summary = true};
    for (int i = 0; i < list.count; i++) {
        const OptionSyntax *option = list.items[i];
        TRY(status_at(read_option(option, options, &asked, error), (size_t)option->name.position,
                      error));
    }
    if (!options->analyze && asked.timing) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "EXPLAIN option TIMING requires ANALYZE");
    }
    if (!options->analyze && asked.summary) {
        return FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                    "EXPLAIN option SUMMARY without ANALYZE is not supported");
    }
    return STATUS_OK;
}

Status command_plan_explain(pagoda_statement *statement, Error *error)
{
    static const char *const heading = "QUERY PLAN";
    const ExplainSyntax *syntax = &statement->syntax->explain;
    const Analyzer analyzer = command_analyzer(statement);
    ExplainOptions options;
    Query *query;
    TRY(analyze_statement(&analyzer, syntax->statement, &query, error));
    TRY(read_options(syntax->options, &options, error));
    statement->changes_pages = options.analyze && query->kind != QUERY_SELECT;
    TRY(result_describe_text(&statement->result, analyzer.arena, &heading, 1, error));
    return command_plan_query(statement, query, error);
}

static Status add_lines(pagoda_statement *statement, Builder *text, Error *error)
{
    const char *line = builder_string(text);
    TRY(builder_status(text, error));
    TRY(result_open_spool(&statement->result, session_workspace(statement->database), error));
    while (*line != '\0') {
        size_t length = strcspn(line, "\n");
        TRY(result_add(&statement->result, &(Value){.text = {line, length}}, error));
        line += length + (line[length] == '\n');
    }
    return result_rewind(&statement->result, error);
}

Status command_explain(pagoda_statement *statement, Error *error)
{
    ExplainOptions options;
    TRY(read_options(statement->syntax->explain.options, &options, error));
    Builder text = {0};
    Status status = plan_explain(statement->plan, options, &text, error);
    plan_stop(statement->plan);
    if (status == STATUS_OK) {
        status = add_lines(statement, &text, error);
    }
    builder_free(&text);
    return status;
}
