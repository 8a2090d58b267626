/*
 * Opening, spooling and rereading the input.
 */
#include "tools/load/input.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tools/common/progress.h"

enum {
    SPOOL_CHUNK_BYTES = 64 * 1024
};

static Status spool(Input *input, int descriptor, Error *error)
{
    TRY(file_open_temporary(&input->file, &posix_io, error));
    char chunk[SPOOL_CHUNK_BYTES];
    for (;;) {
        TRY(interrupt_check(input->interrupt, error));
        ssize_t count = read(descriptor, chunk, sizeof chunk);
        if (count == 0) {
            return STATUS_OK;
        }
        if (count > 0) {
            TRY(file_write(&input->file, chunk, (size_t)count, input->size, error));
            input->size += (uint64_t)count;
            progress_count(input->size, "bytes");
        } else if (errno != EINTR) {
            error_set_system(error, errno, "could not read \"%s\"", input->name);
            return STATUS_ERROR;
        }
    }
}

Status input_open(Input *input, const char *path, Interrupt *interrupt, Error *error)
{
    bool is_standard = strcmp(path, "-") == 0;
    *input = (Input){.name = is_standard ? "standard input" : path, .interrupt = interrupt};
    struct stat facts;
    if (!is_standard && stat(path, &facts) == 0 && S_ISREG(facts.st_mode) && facts.st_size > 0) {
        TRY(file_open(&input->file, &posix_io, path, OPEN_READ_ONLY, error));
        return file_size(&input->file, &input->size, error);
    }
    int descriptor = is_standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        error_set_system(error, errno, "could not open file \"%s\"", path);
        return STATUS_ERROR;
    }
    if (!isatty(descriptor)) {
        progress_start("receiving");
    }
    Status status = spool(input, descriptor, error);
    progress_stop();
    if (!is_standard) {
        close(descriptor);
    }
    return status;
}

void input_close(Input *input)
{
    file_close(&input->file);
}

static ptrdiff_t read_next_bytes(void *context, char *bytes, size_t capacity)
{
    Input *input = context;
    uint64_t left = input->end - input->position;
    size_t length = left < capacity ? (size_t)left : capacity;
    Error unused;
    if (file_read(&input->file, bytes, length, input->position, &unused) != STATUS_OK) {
        errno = EIO;
        return -1;
    }
    input->position += length;
    return (ptrdiff_t)length;
}

Status input_open_reader(Input *input, const FileDialect *dialect, Reader *reader, Error *error)
{
    input->position = 0;
    input->end = input->size;
    return reader_open(reader, (ByteSource){read_next_bytes, input}, dialect, input->interrupt,
                       error);
}

Status input_blame_line(const Input *input, uint64_t line, Error *error)
{
    error_context(error, "%s, line %" PRIu64, input->name, line);
    return STATUS_ERROR;
}
