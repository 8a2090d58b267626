/*
 * A libFuzzer target for COPY's reader. The first byte picks the dialect. The rest is read whole
 * and in small pieces: both must give the same fields, each of them valid UTF-8.
 */
#include "common/utf8.h"
#include "executor/copy/reader.h"
#include "tests/fuzz/fuzz.h"

static const char *const samples[] = {
    "a,b\n1,\\N\n\\.\nafter the end\n",
    "\xEF\xBB\xBF\"two\r\nlines\",\"a \"\"quote\\\"\"\r\n,\"\"\r\n",
    "\\x41\\101\\t\\\n\\xC3\\xA9,caf\xC3\xA9\rlast",
    " \"spaced\" ,\x83\x5C,\"never closed",
};

/* Each sample in each dialect. */
bool fuzz_seed(size_t number, Builder *seed)
{
    builder_append_char(seed, (char)number);
    builder_append_string(seed, samples[number / 16 % COUNT_OF(samples)]);
    return number < 16 * COUNT_OF(samples);
}

typedef struct Pieces {
    Bytes rest;
    size_t size;
} Pieces;

static ptrdiff_t read_piece(void *context, char *bytes, size_t capacity)
{
    Pieces *pieces = context;
    size_t length = pieces->rest.length < pieces->size ? pieces->rest.length : pieces->size;
    length = length < capacity ? length : capacity;
    memcpy(bytes, pieces->rest.data, length);
    pieces->rest = (Bytes){pieces->rest.data + length, pieces->rest.length - length};
    return (ptrdiff_t)length;
}

static void transcribe(const FileDialect *dialect, Pieces pieces, Builder *transcript)
{
    Interrupt interrupt = {false};
    Reader reader;
    Error error;
    Status status =
        reader_open(&reader, (ByteSource){read_piece, &pieces}, dialect, &interrupt, &error);
    while (status == STATUS_OK && (status = reader_next(&reader, &error)) == STATUS_OK) {
        for (int i = 0; i < reader.field_count; i++) {
            Text text = reader.fields[i].text;
            fuzz_require(utf8_valid_length(text.bytes, text.length) == text.length,
                         "a field is UTF-8", "");
            builder_append_quoted(transcript, text.bytes, text.length, '"');
            builder_append_char(transcript, reader.fields[i].is_quoted ? 'q' : 'p');
        }
        builder_append_char(transcript, '\n');
    }
    builder_append_string(transcript, status == STATUS_ERROR ? error.sqlstate : "done");
    reader_close(&reader);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const Syntax syntaxes[] = {SYNTAX_TEXT, SYNTAX_CSV, SYNTAX_CSV, SYNTAX_LOOSE_CSV};
    static const char *const encodings[] = {"UTF8", "UTF8", "WIN1252", "SJIS"};
    if (size == 0) {
        return 0;
    }
    FileDialect dialect = {.syntax = syntaxes[data[0] & 3],
                           .encoding = encoding_by_name(encodings[data[0] >> 2 & 3]),
                           .delimiter = ',',
                           .quote = '"',
                           .escape = (data[0] & 3) == 2 ? '\\' : '"',
                           .null = text_of_string("\\N")};
    Bytes input = {data + 1, size - 1};
    Builder whole = {0};
    Builder in_pieces = {0};
    transcribe(&dialect, (Pieces){input, SIZE_MAX}, &whole);
    transcribe(&dialect, (Pieces){input, 1 + (data[0] >> 4)}, &in_pieces);
    fuzz_require(strcmp(builder_string(&whole), builder_string(&in_pieces)) == 0,
                 "the size of the pieces does not matter", builder_string(&in_pieces));
    builder_free(&whole);
    builder_free(&in_pieces);
    return 0;
}
