/*
 * The inspector's commands, which pagoda-inspect and the shell share, options and all.
 */
#ifndef TOOLS_INSPECT_COMMAND_H
#define TOOLS_INSPECT_COMMAND_H

#include <stdio.h>

#include "catalog/catalog.h"
#include "tools/inspect/tree.h"

typedef Status (*TreeWriter)(const Tree *tree, FILE *out, Error *error);

typedef struct Command Command;

/* A command line, understood. */
typedef struct Request {
    bool wants_help;
    bool wants_version;
    const char *path; /* of the database, for pagoda-inspect */
    const Command *command;
    const char *argument;

    /* The options of `tree`. */
    TreeWriter write_tree;
    int depth;
    PageNumber top;
    const char *output; /* a file to write in place of the usual stream, or NULL */
} Request;

/* What a command looks at. */
typedef struct Subject {
    BufferPool *pool;
    Catalog *catalog;    /* NULL if it could not be read, */
    Error catalog_error; /* for this reason */
    bool is_salvaged;    /* the file would not open in the ordinary way, */
    Error file_error;    /* for this reason */
} Subject;

struct Command {
    const char *name;
    const char *argument; /* what its one argument is called, or NULL */
    const char *help;
    Status (*run)(const Subject *subject, const Request *request, FILE *out, Error *error);
    bool needs_catalog;
    bool needs_shell; /* it would show nothing in a process that has run no statement */
};

/* NULL if there is none. */
const Command *command_find(const char *name);

/* Prints the help: a line for each command and each of tree's options. */
void command_print_all(bool in_shell, FILE *out);

/* Reads `program DATABASE COMMAND ...` or, in the shell, `COMMAND ...`. */
Status request_parse(Request *request, bool in_shell, int word_count, char **words, Error *error);
Status request_run(const Request *request, const Subject *subject, FILE *out, Error *error);

Status command_buffers(const Subject *subject, const Request *request, FILE *out, Error *error);
Status command_check(const Subject *subject, const Request *request, FILE *out, Error *error);
Status command_log(const Subject *subject, const Request *request, FILE *out, Error *error);
Status command_page(const Subject *subject, const Request *request, FILE *out, Error *error);
Status command_summary(const Subject *subject, const Request *request, FILE *out, Error *error);
Status command_tree(const Subject *subject, const Request *request, FILE *out, Error *error);

#endif
