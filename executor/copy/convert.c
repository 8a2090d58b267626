/*
 * The loops around iconv.
 */
#include "executor/copy/convert.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/utf8.h"

enum {
    CHUNK_BYTES = 64 * 1024,
    MOST_GROWTH = 4, /* no byte of one encoding becomes more than this many of another */
};

static const char byte_order_mark[] = "\xEF\xBB\xBF";

static ptrdiff_t read_descriptor(void *context, char *bytes, size_t capacity)
{
    return read(*(int *)context, bytes, capacity);
}

ByteSource byte_source_of_descriptor(int *descriptor)
{
    return (ByteSource){read_descriptor, descriptor};
}

static Status converter_open(Converter *converter, const Encoding *encoding, bool decodes,
                             Error *error)
{
    *converter = (Converter){.encoding = encoding};
    const char *other = encoding->iconv_name;
    if (other == NULL) {
        return STATUS_OK;
    }
    converter->iconv = decodes ? iconv_open("UTF-8", other) : iconv_open(other, "UTF-8");
    if ((intptr_t)converter->iconv == -1) {
        return errno == ENOMEM ? error_out_of_memory(error)
                               : FAIL(error, SQLSTATE_FEATURE_NOT_SUPPORTED,
                                      "this system cannot convert encoding \"%s\"", encoding->name);
    }
    converter->converts = true;
    return STATUS_OK;
}

Status converter_open_encoder(Converter *converter, const Encoding *encoding, Error *error)
{
    return converter_open(converter, encoding, false, error);
}

void converter_close(Converter *converter)
{
    if (converter->converts) {
        iconv_close(converter->iconv);
    }
    converter->converts = false;
}

/*
 * Appends as much as can be converted, and returns how many bytes of the input that was. `is_last`
 * also gets out a letter that iconv holds back to see whether an accent follows.
 */
static size_t convert(Converter *converter, Bytes input, bool is_last, Builder *output)
{
    size_t room = (input.length + UTF8_MAX_BYTES) * MOST_GROWTH;
    char *target = builder_extend(output, room);
    if (target == NULL) {
        return 0;
    }
    char *source = (char *)input.data;
    size_t left = input.length;
    iconv(converter->iconv, &source, &left, &target, &room);
    if (is_last) {
        iconv(converter->iconv, NULL, NULL, &target, &room);
    }
    output->length -= room;
    return input.length - left;
}

static Status fail_untranslatable(const char *bytes, size_t size, const Encoding *from,
                                  const Encoding *to, Error *error)
{
    Builder shown = {0};
    for (size_t i = 0; i < size; i++) {
        builder_printf(&shown, " 0x%02x", (unsigned char)bytes[i]);
    }
    error_set(
        error, SQLSTATE_UNTRANSLATABLE_CHARACTER,
        "character with byte sequence%s in encoding \"%s\" has no equivalent in encoding \"%s\"",
        builder_string(&shown), from->name, to->name);
    builder_free(&shown);
    return STATUS_ERROR;
}

Status converter_encode(Converter *converter, Bytes text, Builder *bytes, Error *error)
{
    size_t used = convert(converter, text, true, bytes);
    TRY(builder_status(bytes, error));
    if (used == text.length) {
        return STATUS_OK;
    }
    const char *character = (const char *)text.data + used;
    return fail_untranslatable(character, utf8_character_size(*character), &encoding_utf8,
                               converter->encoding, error);
}

Status decoder_open(Decoder *decoder, ByteSource source, const Encoding *encoding, Error *error)
{
    *decoder = (Decoder){.source = source, .at_start = true};
    TRY(converter_open(&decoder->converter, encoding, true, error));
    decoder->bytes = malloc(CHUNK_BYTES);
    return decoder->bytes == NULL ? error_out_of_memory(error) : STATUS_OK;
}

void decoder_close(Decoder *decoder)
{
    converter_close(&decoder->converter);
    free(decoder->bytes);
    decoder->bytes = NULL;
}

static Status fail_undecodable(const Decoder *decoder, Error *error)
{
    const Encoding *encoding = decoder->converter.encoding;
    if (!decoder->converter.converts) {
        return utf8_validate(decoder->bytes, decoder->length, error);
    }
    if (!encoding->is_multibyte && !decoder->found_zero) {
        return fail_untranslatable(decoder->bytes, 1, encoding, &encoding_utf8, error);
    }
    return FAIL(error, SQLSTATE_CHARACTER_NOT_IN_REPERTOIRE,
                "invalid byte sequence for encoding \"%s\": 0x%02x", encoding->name,
                decoder->found_zero ? 0 : (unsigned char)decoder->bytes[0]);
}

/* Appends the text of the bytes in hand, up to a bad or unfinished character, and drops them. */
static void decode_bytes(Decoder *decoder, Builder *text)
{
    size_t used;
    if (decoder->converter.converts) {
        size_t start = text->length;
        Bytes input = {(const uint8_t *)decoder->bytes, decoder->length};
        used = convert(&decoder->converter, input, decoder->at_end, text);
        const char *zero = used > 0 ? memchr(text->data + start, 0, text->length - start) : NULL;
        if (zero != NULL) {
            text->length = (size_t)(zero - text->data);
            decoder->found_zero = true;
        }
    } else {
        used = utf8_valid_length(decoder->bytes, decoder->length);
        builder_append(text, decoder->bytes, used);
    }
    decoder->length -= used;
    memmove(decoder->bytes, decoder->bytes + used, decoder->length);
}

static Status read_bytes(Decoder *decoder, Error *error)
{
    errno = 0;
    ptrdiff_t count = decoder->source.read(
        decoder->source.context, decoder->bytes + decoder->length, CHUNK_BYTES - decoder->length);
    if (count >= 0) {
        decoder->length += (size_t)count;
        decoder->at_end = count == 0;
    } else if (errno != EINTR) { /* a signal is no fault: the caller looks for an interrupt */
        error_set_system(error, errno, "could not read from COPY file");
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

bool decoder_is_stuck(const Decoder *decoder)
{
    /* What a read leaves over is less than a character, unless it starts with a bad one. */
    return decoder->found_zero || decoder->length >= (decoder->at_end ? 1 : UTF8_MAX_BYTES);
}

Status decoder_read(Decoder *decoder, Builder *text, Error *error)
{
    if (decoder_is_stuck(decoder)) {
        return fail_undecodable(decoder, error);
    }
    if (decoder->at_end) {
        return STATUS_DONE;
    }
    TRY(read_bytes(decoder, error));
    size_t start = text->length;
    decode_bytes(decoder, text);
    TRY(builder_status(text, error));

    size_t mark = sizeof byte_order_mark - 1;
    if (decoder->at_start && text->length - start >= mark &&
        memcmp(text->data + start, byte_order_mark, mark) == 0) {
        text->length -= mark;
        memmove(text->data + start, text->data + start + mark, text->length - start);
        decoder->at_start = false;
    }
    decoder->at_start = decoder->at_start && text->length == start;
    return STATUS_OK;
}
