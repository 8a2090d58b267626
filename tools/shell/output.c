/*
 * Writing results.
 */
#include "tools/shell/output.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tools/common/program.h"
#include "tools/common/progress.h"

/* Anything but a plain file, a pipe to a pager for one, may end up on the terminal. */
static bool may_reach_terminal(void)
{
    struct stat status;
    return fstat(STDOUT_FILENO, &status) != 0 || !S_ISREG(status.st_mode);
}

bool output_write(const char *bytes, size_t length)
{
    if (progress_is_running() && may_reach_terminal()) {
        progress_stop();
    }
    if (length > 0) {
        fwrite(bytes, 1, length, stdout);
    }
    return program_flush_output();
}

Status output_drain(Builder *text, Error *error)
{
    TRY(builder_status(text, error));
    if (!output_write(text->data, text->length)) {
        error_set_system(error, errno, "could not write to standard output");
        return STATUS_ERROR;
    }
    builder_clear(text);
    return STATUS_OK;
}
