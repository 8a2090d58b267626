/*
 * The arguments of a backslash command. Space separates them and another backslash ends them.
 * '...' quotes, with '' for a quote and \n, \t, \r, \b and \f as in C. "..." keeps its quotes,
 * which mean something in a pattern.
 */
#ifndef TOOLS_SHELL_WORDS_H
#define TOOLS_SHELL_WORDS_H

#include "access/value.h"
#include "common/arena.h"
#include "common/builder.h"

/* A zeroed Words is empty. */
typedef struct Words {
    char **items; /* ends in NULL */
    int count;
    Arena arena;
} Words;

/* Moves the line past the words that it adds. */
Status words_read(Text *line, Words *words, Error *error);
Status words_add(Words *words, Text word, Error *error);
void words_free(Words *words);

/* Appends a file's path, with the home folder in place of a leading ~. */
void words_append_path(Text path, Builder *expanded);

#endif
