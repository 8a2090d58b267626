/*
 * Files in other encodings. Text is turned into valid UTF-8 as it comes in, and back as it goes
 * out; iconv does the converting.
 */
#ifndef EXECUTOR_COPY_CONVERT_H
#define EXECUTOR_COPY_CONVERT_H

#include <iconv.h>

#include "common/builder.h"
#include "executor/copy/encoding.h"
#include "executor/pagoda.h"

typedef struct ByteSource {
    pagoda_copy_reader read;
    void *context;
} ByteSource;

/* Reads from a file descriptor, which must stay where it is for as long as the source is used. */
ByteSource byte_source_of_descriptor(int *descriptor);

/* One direction of conversion. A zeroed Converter may be closed. */
typedef struct Converter {
    const Encoding *encoding;
    iconv_t iconv;
    bool converts;
} Converter;

Status converter_open_encoder(Converter *converter, const Encoding *encoding, Error *error);
void converter_close(Converter *converter);

/* Appends UTF-8 text to `bytes` in the encoding, or fails with 22P05. Only if it `converts`. */
Status converter_encode(Converter *converter, Bytes text, Builder *bytes, Error *error);

/* A stream of bytes, read as text. A zeroed Decoder may be closed. */
typedef struct Decoder {
    Converter converter;
    ByteSource source;
    char *bytes; /* read, and not yet decoded */
    size_t length;
    bool at_start;
    bool at_end;
    bool found_zero;
} Decoder;

Status decoder_open(Decoder *decoder, ByteSource source, const Encoding *encoding, Error *error);
void decoder_close(Decoder *decoder);

/*
 * Appends the next piece of text, which may be empty, or returns STATUS_DONE. A leading byte-order
 * mark is dropped. A bad byte is reported only when all the text before it has been handed over,
 * so the caller knows which line it is in.
 */
Status decoder_read(Decoder *decoder, Builder *text, Error *error);

/* Whether all that is left to report is a bad byte. */
bool decoder_is_stuck(const Decoder *decoder);

#endif
