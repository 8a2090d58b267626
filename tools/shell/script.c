/*
 * The main loop: read a line, split it into statements and commands, and run each. A person at a
 * terminal is a script too, one that is prompted and that nothing but \q stops.
 */
#include "tools/shell/shell.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "access/text.h"
#include "executor/database.h"
#include "tools/common/program.h"

enum {
    MAX_DEPTH = 64,
    PROMPT_BYTES = 80,
};

typedef struct Script {
    Input *input;
    Splitter splitter;
    Builder line;
    Builder typed; /* the lines of the next history entry */
    char prompt[PROMPT_BYTES];
    bool abandoned;
} Script;

void shell_note_failure(Shell *shell)
{
    shell->failed = true;
    shell->stopping |= shell->stop_on_error;
}

static void fail(Shell *shell, const Error *error)
{
    report_shell_message(shell, "error", error);
    shell_note_failure(shell);
}

/* After each statement and command. There is no point in going on if the results are lost. */
static bool may_go_on(Shell *shell, const Script *script)
{
    if (shell_is_interrupted(shell)) {
        clearerr(stdout); /* it may have broken a write off */
        shell->stopping = true;
    }
    shell->quitting |= !program_flush_output();
    return !shell->stopping && !shell->quitting && !script->abandoned;
}

static void run_statement(Shell *shell, Script *script)
{
    bool succeeded = statement_run(shell, &script->splitter, shell_data_input(shell));
    script->abandoned = !succeeded && script->input->descriptor < 0; /* as psql ends a -c */
    splitter_reset(&script->splitter);
}

static void run_command(Shell *shell, Script *script, Text *line)
{
    Error error;
    Status status = command_run(shell, &script->splitter, line, &error);
    if (status == STATUS_ERROR) {
        fail(shell, &error);
        line->length = 0;
    }
    script->abandoned = status == STATUS_DONE;
}

static void run_line(Shell *shell, Script *script, Text line)
{
    splitter_start_line(&script->splitter, line, script->input->follows_return);
    Split split;
    while ((split = splitter_scan(&script->splitter, &line)) != SPLIT_END_OF_LINE) {
        if (split == SPLIT_STATEMENT) {
            run_statement(shell, script);
        } else {
            run_command(shell, script, &line);
        }
        if (!may_go_on(shell, script)) {
            return;
        }
    }
}

static Status read_line(Shell *shell, Script *script, Text *line, Error *error)
{
    TRY(input_read_line(script->input, &script->line, error));
    if (script->splitter.statement.length + script->line.length > INPUT_MAX_BYTES) {
        return FAIL(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED, "statement is longer than %d bytes",
                    INPUT_MAX_BYTES);
    }
    *line = (Text){builder_string(&script->line), script->line.length};
    bool is_blank = line->length == 0 && script->splitter.enclosure == IN_NOTHING;
    if (shell->echo == ECHO_ALL && !script->input->is_interactive && !is_blank) {
        puts(line->bytes);
    }
    return STATUS_OK;
}

static void run_unattended(Shell *shell, Script *script)
{
    while (may_go_on(shell, script)) {
        Text line;
        Error error;
        Status status = read_line(shell, script, &line, &error);
        if (status == STATUS_OK) {
            run_line(shell, script, line);
            continue;
        }
        if (status == STATUS_ERROR) {
            fail(shell, &error);
        } else if (!splitter_is_idle(&script->splitter)) {
            run_statement(shell, script); /* the last one needs no semicolon */
        }
        script->abandoned = true;
    }
}

/* As in psql: "demo=> ", with * inside a transaction and ! inside one that has failed. */
static void set_prompt(const Shell *shell, Script *script)
{
    static const char *const states[] = {
        [PAGODA_IDLE] = "", [PAGODA_IN_TRANSACTION] = "*", [PAGODA_IN_FAILED_TRANSACTION] = "!"};
    snprintf(script->prompt, sizeof script->prompt, "%s%c%s> ", shell->database_name,
             splitter_prompt_mark(&script->splitter),
             states[pagoda_transaction_state(shell->database)]);
    script->input->prompt = script->prompt;
}

static bool is_only_word(Text line, const char *word)
{
    bool found = text_take_word(&line, word);
    text_take(&line, ';');
    return found && text_take_end(&line);
}

/* People who do not know the backslash commands yet try these words. */
static void run_typed_line(Shell *shell, Script *script, Text line)
{
    bool is_idle = splitter_is_idle(&script->splitter);
    if (is_idle && (is_only_word(line, "quit") || is_only_word(line, "exit"))) {
        shell->quitting = true;
    } else if (is_idle && is_only_word(line, "help")) {
        puts("End each SQL statement with a semicolon. Type \\? for the commands, \\q to quit.");
    } else {
        run_line(shell, script, line);
    }
    /* A statement of several lines comes back from the history as one. */
    builder_printf(&script->typed, "%s%s", script->typed.length > 0 ? "\n" : "", line.bytes);
    if (splitter_is_idle(&script->splitter) && script->typed.length > 0) {
        editor_remember(script->input->editor, builder_string(&script->typed));
        builder_clear(&script->typed);
    }
}

static void run_attended(Shell *shell, Script *script)
{
    while (!shell->quitting && !script->abandoned) {
        if (shell->stopping || shell_is_interrupted(shell)) {
            splitter_reset(&script->splitter);
            builder_clear(&script->typed);
            interrupt_set(&shell->interrupt, false);
            /* A statement would clear this itself, but \check would not. */
            interrupt_set(&database_pool(shell->database)->interrupt, false);
            shell->stopping = false;
        }
        set_prompt(shell, script);
        Text line;
        Error error;
        Status status = read_line(shell, script, &line, &error);
        if (status == STATUS_OK) {
            run_typed_line(shell, script, line);
        } else if (!shell_is_interrupted(shell)) {
            if (status == STATUS_ERROR) {
                fail(shell, &error);
            }
            shell->quitting = true;
        }
    }
    shell->stopping = false;
}

void script_run(Shell *shell, Input *input)
{
    Script script = {.input = input};
    Input *outer = shell->input;
    shell->input = input;
    shell->depth++;
    if (input->is_interactive) {
        run_attended(shell, &script);
    } else {
        run_unattended(shell, &script);
    }
    shell->depth--;
    shell->input = outer;
    splitter_free(&script.splitter);
    builder_free(&script.line);
    builder_free(&script.typed);
}

void script_run_string(Shell *shell, const char *text)
{
    Input input = {
        .descriptor = -1, .unread = text_of_string(text), .interrupt = &shell->interrupt};
    script_run(shell, &input);
}

Status script_run_file(Shell *shell, const char *path, Error *error)
{
    if (shell->depth >= MAX_DEPTH) {
        shell->stopping = true; /* going on could take forever, if a file includes itself twice */
        return FAIL(error, SQLSTATE_STATEMENT_TOO_COMPLEX,
                    "%s: files include one another more than %d deep", path, MAX_DEPTH);
    }
    if (strcmp(path, "-") == 0) {
        shell->standard_input.name = "<stdin>";
        script_run(shell, &shell->standard_input);
        return STATUS_OK;
    }
    Input input = {
        .descriptor = open(path, O_RDONLY), .name = path, .interrupt = &shell->interrupt};
    if (input.descriptor < 0) {
        error_set_system(error, errno, "%s", path);
        return STATUS_ERROR;
    }
    script_run(shell, &input);
    input_free(&input);
    close(input.descriptor);
    return STATUS_OK;
}
