/*
 * The file being loaded, which is read from its start several times. Standard input and pipes
 * cannot be, so they are first copied to a temporary file.
 */
#ifndef TOOLS_LOAD_INPUT_H
#define TOOLS_LOAD_INPUT_H

#include "executor/copy/reader.h"
#include "storage/file.h"

typedef struct Input {
    const char *name; /* for messages */
    File file;
    uint64_t size;     /* when it was opened: what is added later is not read */
    uint64_t position; /* of the reader in use */
    uint64_t end;      /* where that reader stops: at `size`, unless lowered after it is opened */
    Interrupt *interrupt;
} Input;

/* "-" is standard input. Close the input even if this fails. */
Status input_open(Input *input, const char *path, Interrupt *interrupt, Error *error);
void input_close(Input *input);

/* Opens a reader at the start of the file. One reader is in use at a time. */
Status input_open_reader(Input *input, const FileDialect *dialect, Reader *reader, Error *error);

/* Says in the error's context where in the file it arose. Returns STATUS_ERROR. */
Status input_blame_line(const Input *input, uint64_t line, Error *error);

#endif
