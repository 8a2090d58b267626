/*
 * The query file: a command to a line, its words separated by spaces or tabs.
 *
 *     BULKLOAD file n      first only; the file's name may have spaces in it
 *     INSERT x1 ... xd
 *     QUERY x1 ... xd
 *
 * Lines may end in LF, CRLF or CR. Blank lines and a byte-order mark are skipped. The mark may be
 * that of UTF-16, as Windows PowerShell writes it, and then the text must all be ASCII.
 */
#ifndef TOOLS_RTREE_COMMANDS_H
#define TOOLS_RTREE_COMMANDS_H

#include <stdio.h>

#include "access/rtree/rtree.h"

enum {
    COMMAND_MAX_BYTES = 16384
};

typedef enum CommandKind {
    COMMAND_BULKLOAD,
    COMMAND_INSERT,
    COMMAND_QUERY,
} CommandKind;

typedef struct Command {
    CommandKind kind;
    const char *path; /* of BULKLOAD; valid until the next command is read */
    int64_t count;
    double point[RTREE_MAX_DIMENSIONS]; /* of INSERT and QUERY */
} Command;

/* Set `file` and `dimensions`, and zero the rest. */
typedef struct CommandReader {
    FILE *file;
    int dimensions;
    uint64_t line_number;
    uint64_t command_count;
    bool is_utf16;
    bool is_big_endian;
    bool after_carriage_return;
    char line[COMMAND_MAX_BYTES + 1];
} CommandReader;

/* STATUS_DONE at the end of the file. After an error, line_number says where it is. */
Status command_read(CommandReader *reader, Command *command, Error *error);

#endif
