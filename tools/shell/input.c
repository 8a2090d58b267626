/*
 * Buffered reading. stdio is of no use here: it cannot look a few bytes ahead, or tell Ctrl-C from
 * a failure.
 */
#include "tools/shell/input.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

#include "access/text.h"

enum {
    READ_BYTES = 64 * 1024
};

static Status read_descriptor(Input *input, Error *error)
{
    Builder *buffer = &input->buffer;
    if (input->is_interactive) {
        fputs(input->prompt, stdout);
        fflush(stdout);
    }
    if (!builder_grow(buffer, READ_BYTES)) {
        return error_out_of_memory(error);
    }
    ssize_t count = -1;
    do {
        TRY(interrupt_check(input->interrupt, error));
        count = read(input->descriptor, buffer->data + buffer->length, READ_BYTES);
    } while (count < 0 && errno == EINTR);
    if (count < 0) {
        input->at_end = true;
        error_set_system(error, errno, "could not read from input file");
        return STATUS_ERROR;
    }
    buffer->length += count;
    return STATUS_OK;
}

static Status read_editor(Input *input, Error *error)
{
    Text line;
    if (editor_read(input->editor, input->prompt, &line)) {
        builder_append(&input->buffer, line.bytes, line.length);
    }
    TRY(builder_status(&input->buffer, error));
    return interrupt_check(input->interrupt, error);
}

/* Adds to what is unread. */
static Status fill(Input *input, Error *error)
{
    if (input->at_end || input->descriptor < 0) {
        input->at_end = true;
        return STATUS_DONE;
    }
    size_t kept = input->unread.length;
    if (kept > 0) {
        memmove(input->buffer.data, input->unread.bytes, kept);
    }
    input->buffer.length = kept;
    Status status =
        input->editor != NULL ? read_editor(input, error) : read_descriptor(input, error);
    input->unread = (Text){input->buffer.data, input->buffer.length};
    if (input->is_interactive && input->unread.length == kept) {
        puts(""); /* Ctrl-C and Ctrl-D leave the cursor after the prompt */
        fflush(stdout);
    }
    if (status == STATUS_OK && input->unread.length == kept) {
        input->at_end = !input->is_interactive; /* there is more typing after a Ctrl-D */
        return STATUS_DONE;
    }
    return status;
}

/* The length of the first line with its end, or 0 if that is not among the first `limit` bytes. */
static size_t line_length(Text text, size_t limit)
{
    size_t length = text.length < limit ? text.length : limit;
    const char *feed = memchr(text.bytes, '\n', length);
    length = feed != NULL ? (size_t)(feed + 1 - text.bytes) : length;
    const char *carriage_return = memchr(text.bytes, '\r', length);
    if (carriage_return != NULL) {
        size_t through = carriage_return + 1 - text.bytes;
        if (through == text.length || text.bytes[through] != '\n') {
            return through;
        }
    }
    return feed != NULL ? length : 0;
}

/* Takes the rest of the line with its end, or as much of that as has been read. */
static Status take_piece(Input *input, size_t limit, Text *piece, Error *error)
{
    Text *unread = &input->unread;
    if (unread->length == 0) {
        TRY(fill(input, error));
    }
    size_t length = line_length(*unread, limit);
    if (length == unread->length && unread->bytes[length - 1] == '\r') {
        TRY(status_unless_done(fill(input, error))); /* an LF may be on its way */
        length = line_length(*unread, limit);
    }
    if (!input->inside_line) {
        input->line_number++;
        input->follows_return = input->ends_in_return;
    }
    input->inside_line = length == 0;
    input->ends_in_return = length > 0 && unread->bytes[length - 1] == '\r';
    if (input->inside_line) {
        length = unread->length < limit ? unread->length : limit;
    }
    *piece = (Text){unread->bytes, length};
    text_skip(unread, length);
    return STATUS_OK;
}

static void drop_byte_order_mark(Builder *line)
{
    Text rest = {builder_string(line), line->length};
    if (text_take_word(&rest, TEXT_BYTE_ORDER_MARK)) {
        line->length = rest.length;
        memmove(line->data, rest.bytes, rest.length);
    }
}

Status input_read_line(Input *input, Builder *line, Error *error)
{
    builder_clear(line);
    do {
        Text piece;
        Status status = take_piece(input, READ_BYTES, &piece, error);
        if (status == STATUS_DONE && line->length > 0) {
            break;
        }
        TRY(status);
        builder_append(line, piece.bytes, piece.length - (piece.bytes[piece.length - 1] == '\n'));
        if (line->length > INPUT_MAX_BYTES) {
            return FAIL(error, SQLSTATE_PROGRAM_LIMIT_EXCEEDED, "line is longer than %d bytes",
                        INPUT_MAX_BYTES);
        }
        TRY(builder_status(line, error));
    } while (input->inside_line);

    if (input->line_number > 1) {
        return STATUS_OK;
    }
    if (line->length >= 2 && (load_u16(line->data) == 0xFEFF || load_u16(line->data) == 0xFFFE)) {
        return FAIL(error, SQLSTATE_CHARACTER_NOT_IN_REPERTOIRE,
                    "the input is in UTF-16: save it as UTF-8");
    }
    drop_byte_order_mark(line);
    return STATUS_OK;
}

/* Reads on only while the line could still turn out to be \. */
static Status look_for_end_mark(Input *input, bool *found, Error *error)
{
    for (;;) {
        Text rest = input->unread;
        bool has_mark = text_take(&rest, '\\') && text_take(&rest, '.');
        *found = has_mark && (rest.length == 0 || rest.bytes[0] == '\n' || rest.bytes[0] == '\r');
        if (rest.length > 0) {
            return STATUS_OK;
        }
        Status status = fill(input, error);
        if (status != STATUS_OK) {
            return input->unread.length > 0 ? status_unless_done(status) : status;
        }
    }
}

Status input_read_data(Input *input, size_t limit, Text *data, Error *error)
{
    bool found = false;
    if (!input->inside_line) {
        TRY(look_for_end_mark(input, &found, error));
    }
    TRY(take_piece(input, found ? READ_BYTES : limit, data, error));
    return found ? STATUS_DONE : STATUS_OK;
}

void input_free(Input *input)
{
    builder_free(&input->buffer);
}
