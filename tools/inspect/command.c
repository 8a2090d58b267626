/*
 * The table of commands, and reading a command line.
 */
#include "tools/inspect/command.h"

#include <getopt.h>

#include "tools/common/program.h"

enum {
    HELP_COLUMN = 25
};

static const char tree_options_help[] =
    "    -f, --format FORMAT  as text (the default), json, dot or svg\n"
    "    -d, --depth N        only N levels, but all of their nodes\n"
    "    -p, --page N         from page N down, with all of that page's keys\n"
    "    -o, --output FILE    into this file\n";

static const Command commands[] = {
    {"summary", NULL, "list each relation's pages, rows, height and fill", command_summary,
     .needs_catalog = true},
    {"tree", "INDEX", "draw an index", command_tree, .needs_catalog = true},
    {"page", "N", "decode a page field by field", command_page, .needs_catalog = false},
    {"log", NULL, "list the frames and commits in the log", command_log, .needs_catalog = false},
    {"check", NULL, "verify every page, heap and index", command_check, .needs_catalog = false},
    {"buffers", NULL, "list the pool's frames in LRU order", command_buffers, .needs_shell = true},
};

static const struct {
    const char *name;
    TreeWriter write;
} formats[] = {
    {"text", tree_write_text},
    {"json", tree_write_json},
    {"dot", tree_write_dot},
    {"svg", tree_write_svg},
};

static const struct option options[] = {
    {"format", required_argument, NULL, 'f'},
    {"depth", required_argument, NULL, 'd'},
    {"page", required_argument, NULL, 'p'},
    {"output", required_argument, NULL, 'o'},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, 'V'},
    {NULL, 0, NULL, 0},
};

const Command *command_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i].name, name) == 0) {
            return &commands[i];
        }
    }
    return NULL;
}

void command_print_all(bool in_shell, FILE *out)
{
    for (const Command *command = commands; command < commands + COUNT_OF(commands); command++) {
        if (command->needs_shell && !in_shell) {
            continue;
        }
        int width = fprintf(out, "  %s%s %s", in_shell ? "\\" : "", command->name,
                            command->argument != NULL ? command->argument : "");
        fprintf(out, "%*s%s\n", HELP_COLUMN - width, "", command->help);
        if (command->run == command_tree) {
            fputs(tree_options_help, out);
        }
    }
}

static Status parse_format(Request *request, const char *name, Error *error)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (strcmp(formats[i].name, name) == 0) {
            request->write_tree = formats[i].write;
            return STATUS_OK;
        }
    }
    return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                "unknown format \"%s\": use text, json, dot or svg", name);
}

/* `word` is the one that getopt has just passed. */
static Status parse_option(Request *request, int option, const char *word, Error *error)
{
    int64_t number = 0;
    switch (option) {
    case 'f':
        return parse_format(request, optarg, error);
    case 'd':
        TRY(program_parse_number(optarg, "--depth", 1, INT32_MAX, &number, error));
        request->depth = (int)number;
        return STATUS_OK;
    case 'p':
        TRY(program_parse_number(optarg, "--page", 1, UINT32_MAX, &number, error));
        request->top = (PageNumber)number;
        return STATUS_OK;
    case 'o':
        request->output = optarg;
        return STATUS_OK;
    case 'h':
        request->wants_help = true;
        return STATUS_OK;
    case 'V':
        request->wants_version = true;
        return STATUS_OK;
    case ':':
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "option %s needs a value", word);
    default:
        return optopt != 0 ? FAIL(error, SQLSTATE_SYNTAX_ERROR, "unknown option -%c", optopt)
                           : FAIL(error, SQLSTATE_SYNTAX_ERROR, "unknown option %s", word);
    }
}

/* `operands` are the words after the command's name. */
static Status parse_operands(Request *request, int count, char **operands, Error *error)
{
    const Command *command = request->command;
    int wanted = command->argument != NULL ? 1 : 0;
    if (count < wanted) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "%s needs an argument: %s %s", command->name,
                    command->name, command->argument);
    }
    if (count > wanted) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "unexpected argument \"%s\"", operands[wanted]);
    }
    request->argument = wanted > 0 ? operands[0] : NULL;
    bool has_options = request->write_tree != NULL || request->depth != TREE_ALL_LEVELS ||
                       request->top != NO_PAGE || request->output != NULL;
    if (has_options && command->run != command_tree) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR,
                    "--format, --depth, --page and --output are only for tree");
    }
    if (request->write_tree == NULL) {
        request->write_tree = tree_write_text;
    }
    return STATUS_OK;
}

Status request_parse(Request *request, bool in_shell, int word_count, char **words, Error *error)
{
    *request = (Request){.depth = TREE_ALL_LEVELS};
    optind = 0; /* makes getopt start afresh, as the shell needs */
    for (int option;
         (option = getopt_long(word_count, words, ":f:d:p:o:hV", options, NULL)) >= 0;) {
        TRY(parse_option(request, option, words[optind - 1], error));
    }
    if (request->wants_help || request->wants_version) {
        return STATUS_OK;
    }
    int next = optind;
    const char *name = words[0];
    if (!in_shell) {
        if (word_count - next < 2) {
            return FAIL(error, SQLSTATE_SYNTAX_ERROR, "a database and a command are needed");
        }
        request->path = words[next++];
        name = words[next++];
    }
    request->command = command_find(name);
    if (request->command == NULL) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR, "unknown command \"%s\"", name);
    }
    if (request->command->needs_shell && !in_shell) {
        return FAIL(error, SQLSTATE_SYNTAX_ERROR,
                    "only the shell has a pool to show: use \\%s there", name);
    }
    return parse_operands(request, word_count - next, words + next, error);
}

Status request_run(const Request *request, const Subject *subject, FILE *out, Error *error)
{
    if (request->command->needs_catalog && subject->catalog == NULL) {
        *error = subject->catalog_error;
        error_hint(error, "The commands check, page and log work without the catalog.");
        return STATUS_ERROR;
    }
    return request->command->run(subject, request, out, error);
}
