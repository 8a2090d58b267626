/*
 * The history is kept in ~/.pagoda_history, or in the file that PAGODA_HISTORY names.
 */
#include "tools/shell/editor.h"

#include <histedit.h>
#include <locale.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "common/builder.h"

enum {
    HISTORY_ENTRIES = 1000
};

struct Editor {
    EditLine *line;
    History *history;
    Builder history_path; /* empty if the history is not kept */
    const char *prompt;
};

static const char *current_prompt(EditLine *line)
{
    Editor *editor = NULL;
    el_get(line, EL_CLIENTDATA, &editor);
    return editor->prompt;
}

static void load_history(Editor *editor)
{
    const char *chosen = getenv("PAGODA_HISTORY");
    const char *home = getenv("HOME");
    if (chosen != NULL) {
        builder_append_string(&editor->history_path, chosen);
    } else if (home != NULL) {
        builder_printf(&editor->history_path, "%s/.pagoda_history", home);
    }
    HistEvent event;
    history(editor->history, &event, H_SETSIZE, HISTORY_ENTRIES);
    history(editor->history, &event, H_SETUNIQUE, 1);

    /* Saving replaces the file and changes its mode, so it must be a history file or be new. */
    const char *path = builder_string(&editor->history_path);
    struct stat status;
    if (stat(path, &status) == 0 &&
        (!S_ISREG(status.st_mode) ||
         (status.st_size > 0 && history(editor->history, &event, H_LOAD, path) < 0))) {
        builder_clear(&editor->history_path);
    }
}

Editor *editor_open(void)
{
    /* In the plain C locale libedit would drop every character that is not ASCII. */
    if (setlocale(LC_CTYPE, "") == NULL || MB_CUR_MAX == 1) {
        setlocale(LC_CTYPE, "C.UTF-8");
    }
    Editor *editor = calloc(1, sizeof *editor);
    if (editor == NULL) {
        return NULL;
    }
    editor->history = history_init();
    editor->line = el_init("pagoda", stdin, stdout, stderr);
    if (editor->history == NULL || editor->line == NULL) {
        editor_close(editor);
        return NULL;
    }
    load_history(editor);
    el_set(editor->line, EL_CLIENTDATA, editor);
    el_set(editor->line, EL_PROMPT, current_prompt);
    el_set(editor->line, EL_EDITOR, "emacs");
    el_set(editor->line, EL_SIGNAL, 1);
    el_set(editor->line, EL_HIST, history, editor->history);
    el_set(editor->line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(editor->line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_set(editor->line, EL_BIND, "^I", "ed-insert", NULL);
    el_set(editor->line, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
    el_source(editor->line, NULL);
    return editor;
}

bool editor_read(Editor *editor, const char *prompt, Text *line)
{
    int count = 0;
    editor->prompt = prompt;
    line->bytes = el_gets(editor->line, &count);
    line->length = line->bytes == NULL || count <= 0 ? 0 : strlen(line->bytes);
    return line->length > 0;
}

/* Saved at once, so that closing the terminal loses nothing. */
void editor_remember(Editor *editor, const char *entry)
{
    if (editor == NULL) {
        return;
    }
    HistEvent event;
    history(editor->history, &event, H_ENTER, entry);
    if (editor->history_path.length > 0) {
        history(editor->history, &event, H_SAVE, builder_string(&editor->history_path));
    }
}

void editor_close(Editor *editor)
{
    if (editor == NULL) {
        return;
    }
    if (editor->line != NULL) {
        el_end(editor->line);
    }
    if (editor->history != NULL) {
        history_end(editor->history);
    }
    builder_free(&editor->history_path);
    free(editor);
}
