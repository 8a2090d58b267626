/*
 * The backslash commands: one table, from which \? is printed too.
 */
#include "tools/shell/shell.h"

#include "access/text.h"
#include "common/utf8.h"
#include "tools/shell/words.h"

enum {
    ANY_NUMBER = 1 << 30
};

/* A command as it was given. */
typedef struct Call {
    Shell *shell;
    Splitter *pending; /* the statement that is being typed */
    char **arguments;  /* ends in NULL */
} Call;

typedef struct Command {
    const char *name;
    int least_arguments;
    int most_arguments;
    Status (*run)(Call call, Error *error);
    const char *usage; /* NULL for another name of the command before */
    const char *purpose;
} Command;

static Status run_describe(Call call, Error *error)
{
    if (call.arguments[0] == NULL) {
        return relations_list(call.shell, false, NULL, error);
    }
    return relations_describe(call.shell, call.arguments[0], error);
}

static Status run_list_tables(Call call, Error *error)
{
    return relations_list(call.shell, false, call.arguments[0], error);
}

static Status run_list_indexes(Call call, Error *error)
{
    return relations_list(call.shell, true, call.arguments[0], error);
}

static Status include(Call call, Text folder, Error *error)
{
    Builder path = {0};
    builder_append(&path, folder.bytes, folder.length);
    words_append_path(text_of_string(call.arguments[0]), &path);
    Status status = builder_status(&path, error);
    if (status == STATUS_OK) {
        status = script_run_file(call.shell, builder_string(&path), error);
    }
    builder_free(&path);
    return status;
}

static Status run_include(Call call, Error *error)
{
    return include(call, (Text){0}, error);
}

static Status run_include_relative(Call call, Error *error)
{
    const char *script = call.shell->input->name;
    const char *slash = script != NULL ? strrchr(script, '/') : NULL;
    bool is_absolute = call.arguments[0][0] == '/' || call.arguments[0][0] == '~';
    return include(call, (Text){script, slash == NULL || is_absolute ? 0 : slash + 1 - script},
                   error);
}

static Status run_echo(Call call, Error *error)
{
    (void)error;
    bool ends_line = call.arguments[0] == NULL || strcmp(call.arguments[0], "-n") != 0;
    for (char **word = call.arguments + !ends_line; *word != NULL; word++) {
        printf("%s%s", *word, word[1] != NULL ? " " : "");
    }
    fputs(ends_line ? "\n" : "", stdout);
    return STATUS_OK;
}

static Status run_timing(Call call, Error *error)
{
    TRY(settings_set_switch(&call.shell->timing, "\\timing", call.arguments[0], error));
    if (!call.shell->quiet) {
        printf("Timing is %s.\n", call.shell->timing ? "on" : "off");
    }
    return STATUS_OK;
}

static Status set_printing(Shell *shell, const char *name, const char *value, Error *error)
{
    TRY(settings_set_printing(shell, name, value, error));
    /* psql is silent when it is told which way tuples_only should be. */
    if (!shell->quiet && (value == NULL || strcmp(name, "tuples_only") != 0)) {
        settings_show_printing(shell, name);
    }
    return STATUS_OK;
}

static Status run_expanded(Call call, Error *error)
{
    return set_printing(call.shell, "expanded", call.arguments[0], error);
}

static Status run_tuples_only(Call call, Error *error)
{
    return set_printing(call.shell, "tuples_only", call.arguments[0], error);
}

static Status run_align(Call call, Error *error)
{
    bool is_aligned = call.shell->print.format == FORMAT_ALIGNED;
    return set_printing(call.shell, "format", is_aligned ? "unaligned" : "aligned", error);
}

static Status run_pset(Call call, Error *error)
{
    return set_printing(call.shell, call.arguments[0], call.arguments[1], error);
}

static Status run_set(Call call, Error *error)
{
    return settings_set_variable(call.shell, call.arguments[0], call.arguments[1], error);
}

static Status run_reset(Call call, Error *error)
{
    (void)error;
    splitter_reset(call.pending);
    if (!call.shell->quiet) {
        puts("Query buffer reset (cleared).");
    }
    return STATUS_OK;
}

/* As in psql, it ends the file that it is in, and no other. */
static Status run_quit(Call call, Error *error)
{
    (void)call, (void)error;
    return STATUS_DONE;
}

static Status run_help(Call call, Error *error);

static const Command commands[] = {
    {"d", 0, 1, run_describe, "[PATTERN]", "list the tables, or describe tables and indexes"},
    {"dt", 0, 1, run_list_tables, "[PATTERN]", "list tables"},
    {"di", 0, 1, run_list_indexes, "[PATTERN]", "list indexes"},
    /* Here for \? alone: command_run takes it before its line is split into words. */
    {"copy", 0, 0, NULL, "...", "COPY to or from a file, whose name needs no quotes"},
    {"i", 1, 1, run_include, "FILE", "run a file"},
    {"include", 1, 1, run_include, NULL, NULL},
    {"ir", 1, 1, run_include_relative, "FILE", "run a file that lies beside the current one"},
    {"echo", 0, ANY_NUMBER, run_echo, "[-n] [TEXT]", "print text, with -n without a newline"},
    {"timing", 0, 1, run_timing, "[on|off]", "show how long each statement takes"},
    {"x", 0, 1, run_expanded, "[on|off]", "print each value on a line of its own"},
    {"t", 0, 1, run_tuples_only, "[on|off]", "print rows only"},
    {"a", 0, 0, run_align, "", "switch between aligned and unaligned output"},
    {"pset", 1, 2, run_pset, "NAME [VALUE]", "set expanded, fieldsep, format, null or tuples_only"},
    {"set", 1, 2, run_set, "NAME [VALUE]", "set ECHO, ON_ERROR_STOP, QUIET or VERBOSITY"},
    {"r", 0, 0, run_reset, "", "forget the statement typed so far"},
    {"?", 0, 0, run_help, "", "show this list"},
    {"q", 0, 0, run_quit, "", "quit"},
    {"quit", 0, 0, run_quit, NULL, NULL},
};

static Status run_help(Call call, Error *error)
{
    (void)call, (void)error;
    puts("General");
    for (const Command *command = commands; command < commands + COUNT_OF(commands); command++) {
        if (command->usage != NULL) {
            printf("  \\%s %-*s %s\n", command->name, 20 - (int)strlen(command->name),
                   command->usage, command->purpose);
        }
    }
    puts("\nLooking inside");
    inspect_print_commands(stdout);
    return STATUS_OK;
}

static Status dispatch(Shell *shell, Splitter *pending, Words *words, Error *error)
{
    const char *name = words->items[0];
    if (inspect_has_command(name)) {
        return inspect_run_command(shell->database, words->count, words->items, stdout, error);
    }
    for (const Command *command = commands; command < commands + COUNT_OF(commands); command++) {
        if (strcmp(name, command->name) != 0) {
            continue;
        }
        if (words->count - 1 < command->least_arguments) {
            return FAIL(error, SQLSTATE_SYNTAX_ERROR, "\\%s: missing required argument", name);
        }
        if (words->count - 1 > command->most_arguments) {
            return FAIL(error, SQLSTATE_SYNTAX_ERROR, "\\%s: extra argument \"%s\"", name,
                        words->items[command->most_arguments + 1]);
        }
        return command->run((Call){shell, pending, words->items + 1}, error);
    }
    error_set(error, SQLSTATE_SYNTAX_ERROR, "invalid command \\%s", name);
    if (shell->input->is_interactive) {
        error_hint(error, "Try \\? for help.");
    }
    return STATUS_ERROR;
}

/* People end commands with a semicolon out of habit. */
static void drop_semicolon(Words *words)
{
    char *last = words->items[words->count - 1];
    size_t length = strlen(last);
    const char *name = words->items[0];
    if (length == 0 || last[length - 1] != ';' || strcmp(name, "echo") == 0 ||
        strcmp(name, "pset") == 0) {
        return;
    }
    last[length - 1] = '\0';
    if (length == 1) {
        words->items[--words->count] = NULL;
    }
}

static Status read_command(Text name, Text *line, Words *words, Error *error)
{
    TRY(words_add(words, name, error));
    TRY(words_read(line, words, error));
    drop_semicolon(words);
    text_take_word(line, "\\\\"); /* after which SQL may follow */
    return STATUS_OK;
}

static bool ends_name(char character)
{
    return ascii_is_space(character) || character == '\\' || character == ';';
}

Status command_run(Shell *shell, Splitter *pending, Text *line, Error *error)
{
    text_skip(line, 1);
    Text name = {line->bytes, 0};
    for (; line->length > 0 && !ends_name(line->bytes[0]); name.length++) {
        text_skip(line, 1);
    }
    if (text_is_word(name, "copy")) {
        Text arguments = *line; /* they are SQL, and take the whole line */
        text_skip(line, line->length);
        return copy_command_run(shell, arguments, error);
    }
    Words words = {0};
    const char *start = name.bytes;
    Status status = read_command(name, line, &words, error);
    if (status == STATUS_OK && memchr(start, '\0', line->bytes - start) != NULL) {
        status = utf8_validate("", 1, error);
    }
    if (status == STATUS_OK) {
        status = dispatch(shell, pending, &words, error);
    }
    words_free(&words);
    return status;
}
