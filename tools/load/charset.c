/*
 * A byte-order mark settles the encoding. Without one, zero bytes mean UTF-16, and a file that is
 * valid UTF-8 from end to end is UTF-8. What is left is some code page, and bytes do not say which:
 * it is taken as Windows-1252 only if it reads like a Western European language.
 */
#include "tools/load/charset.h"

#include <inttypes.h>

#include "common/utf8.h"
#include "tools/common/progress.h"
#include "tools/load/report.h"

enum {
    HEAD_BYTES = 4096,
    CHUNK_BYTES = 64 * 1024,
    LONGEST_ACCENTED_RUN = 3, /* Western words have few letters in a row from outside ASCII */
};

/* A string literal as Text: it may have zero bytes. */
#define MAGIC(literal)               \
    {                                \
        literal, sizeof(literal) - 1 \
    }

static const char save_as_csv[] = "Save the sheet as CSV, and load that.";
static const char unpack[] = "Unpack it into the loader, as in: zcat FILE | pagoda-load DB -";
static const char export_as_csv[] = "Export the table as CSV, and load that.";

static const struct {
    Text magic;
    const char *what;
    const char *hint;
} other_formats[] = {
    {MAGIC("PK\x03\x04"), "a workbook (xlsx, ods) or another zip archive", save_as_csv},
    {MAGIC("\xD0\xCF\x11\xE0"), "an Excel workbook (xls)", save_as_csv},
    {MAGIC("<?xml"), "XML, or a workbook saved as XML", save_as_csv},
    {MAGIC("<!DOCTYPE"), "a web page", export_as_csv},
    {MAGIC("<!doctype"), "a web page", export_as_csv},
    {MAGIC("<html"), "a web page", export_as_csv},
    {MAGIC("<table"), "a web page", export_as_csv},
    {MAGIC("{\""), "JSON", export_as_csv},
    {MAGIC("{\n"), "JSON", export_as_csv},
    {MAGIC("[{"), "JSON", export_as_csv},
    {MAGIC("[\n"), "JSON", export_as_csv},
    {MAGIC("{\\rtf"), "a rich text document", export_as_csv},
    {MAGIC("%PDF-"), "a PDF document", export_as_csv},
    {MAGIC("PAR1\x15"), "a Parquet file", export_as_csv},
    {MAGIC("SQLite format 3\0"), "an SQLite database", export_as_csv},
    {MAGIC("\x89Pagoda DB"), "a Pagoda database", "The database comes first, then the file."},
    {MAGIC("\x1F\x8B"), "compressed with gzip", unpack},
    {MAGIC("BZh91AY"), "compressed with bzip2", unpack},
    {MAGIC("\xFD\x37zXZ"), "compressed with xz", unpack},
    {MAGIC("\x28\xB5\x2F\xFD"), "compressed with zstd", unpack},
};

static const Encoding utf8 = {"UTF-8", NULL, true};
static const Encoding utf16_little = {"UTF-16LE", "UTF-16LE", true};
static const Encoding utf16_big = {"UTF-16BE", "UTF-16BE", true};
static const Encoding utf32_little = {"UTF-32LE", "UTF-32LE", true};
static const Encoding utf32_big = {"UTF-32BE", "UTF-32BE", true};
static const Encoding windows_1252 = {"Windows-1252", "WINDOWS-1252", false};

static const struct {
    Text magic;
    const Encoding *encoding;
} byte_order_marks[] = {
    {MAGIC("\xEF\xBB\xBF"), &utf8},      {MAGIC("\xFF\xFE\0\0"), &utf32_little},
    {MAGIC("\0\0\xFE\xFF"), &utf32_big}, {MAGIC("\xFF\xFE"), &utf16_little},
    {MAGIC("\xFE\xFF"), &utf16_big},
};

/* The first line, from 1, with each kind of byte; 0 if there is none. */
typedef struct ByteCensus {
    uint64_t line;
    uint64_t utf8_line;    /* a valid character of several bytes */
    uint64_t legacy_line;  /* a byte that is not UTF-8 */
    uint64_t foreign_line; /* bytes that are unlikely in Windows-1252 */
    uint64_t zero_line;
    int run;           /* of letters from outside ASCII, just before here */
    uint8_t recent[2]; /* the last byte, and the one before */
} ByteCensus;

static bool starts_with(Text text, Text prefix)
{
    return text.length >= prefix.length && memcmp(text.bytes, prefix.bytes, prefix.length) == 0;
}

static Status refuse_other_formats(const Input *input, Text head, Error *error)
{
    for (size_t i = 0; i < COUNT_OF(other_formats); i++) {
        if (starts_with(head, other_formats[i].magic)) {
            error_set(error, SQLSTATE_BAD_COPY_FILE_FORMAT, "\"%s\" is not CSV: it is %s",
                      input->name, other_formats[i].what);
            error_hint(error, "%s", other_formats[i].hint);
            return input_blame_line(input, 1, error);
        }
    }
    return STATUS_OK;
}

static const Encoding *read_byte_order_mark(Text head)
{
    for (size_t i = 0; i < COUNT_OF(byte_order_marks); i++) {
        if (starts_with(head, byte_order_marks[i].magic)) {
            return byte_order_marks[i].encoding;
        }
    }
    return NULL;
}

/* In UTF-16 the separators, digits and line ends all have a zero byte on the same side. */
static const Encoding *detect_utf16(Text head)
{
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < head.length; i++) {
        zeros[i % 2] += head.bytes[i] == '\0';
    }
    for (int side = 0; side < 2; side++) {
        if (zeros[side] > head.length / 16 + 1 && zeros[side] > 4 * zeros[!side]) {
            return side == 0 ? &utf16_big : &utf16_little;
        }
    }
    return NULL;
}

static bool is_letter(uint8_t byte)
{
    return ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || byte >= 0xC0;
}

/* Symbols of Windows-1252 that are letters in other code pages: inside a word they betray one. */
static bool is_out_of_place_in_word(uint8_t byte)
{
    static const char symbols[] = "\x82\x83\x84\x86\x87\x88\x89\x98\x9F\xA1\xA2\xA3\xA4\xA5\xA6\xA7"
                                  "\xA8\xAC\xAF\xB1\xB3\xB6\xB8\xB9\xBC\xBE\xBF";
    return byte >= 0x80 && strchr(symbols, byte) != NULL;
}

static void note_line(uint64_t *first, const ByteCensus *census, bool applies)
{
    if (applies && *first == 0) {
        *first = census->line;
    }
}

static void count_byte(ByteCensus *census, uint8_t byte)
{
    census->run = byte >= 0xA1 ? census->run + 1 : 0;
    bool is_unassigned = byte >= 0x80 && strchr("\x81\x8D\x8F\x90\x9D", byte) != NULL;
    note_line(&census->foreign_line, census,
              is_unassigned || (census->run > LONGEST_ACCENTED_RUN && byte != census->recent[0]) ||
                  (is_letter(byte) && is_out_of_place_in_word(census->recent[0]) &&
                   is_letter(census->recent[1])));
    note_line(&census->zero_line, census, byte == 0);
    census->line += byte == '\r' || (byte == '\n' && census->recent[0] != '\r');
    census->recent[1] = census->recent[0];
    census->recent[0] = byte;
}

/* Each visitor returns how many bytes it is done with: 0 to stop. */
typedef size_t (*ChunkVisitor)(void *context, Text chunk, bool is_last);

static size_t take_census(void *context, Text chunk, bool is_last)
{
    ByteCensus *census = context;
    size_t end = is_last ? chunk.length : chunk.length - UTF8_MAX_BYTES;
    size_t offset = 0;
    while (offset < end) {
        const char *at = chunk.bytes + offset;
        size_t size = 1;
        if ((uint8_t)*at >= 0x80) {
            size = utf8_character_size(*at);
            bool is_valid = size <= chunk.length - offset && utf8_valid_length(at, size) == size;
            note_line(is_valid ? &census->utf8_line : &census->legacy_line, census, true);
            size = is_valid ? size : 1;
        }
        count_byte(census, (uint8_t)*at);
        offset += size;
    }
    return offset;
}

static size_t pass_valid_utf8(void *context, Text chunk, bool is_last)
{
    (void)context;
    (void)is_last;
    return utf8_valid_length(chunk.bytes, chunk.length);
}

/* STATUS_DONE if the visitor stopped before the end. */
static Status visit_chunks(Input *input, ChunkVisitor visit, void *context, Error *error)
{
    char chunk[CHUNK_BYTES];
    for (uint64_t position = 0; position < input->size;) {
        bool is_last = input->size - position <= sizeof chunk;
        size_t length = is_last ? (size_t)(input->size - position) : sizeof chunk;
        TRY(interrupt_check(input->interrupt, error));
        TRY(file_read(&input->file, chunk, length, position, error));
        size_t used = visit(context, (Text){chunk, length}, is_last);
        if (used == 0) {
            return STATUS_DONE;
        }
        position += used;
    }
    return STATUS_OK;
}

static Status judge_code_page(const Input *input, const ByteCensus *census, Error *error)
{
    if (census->zero_line > 0) {
        error_set(error, SQLSTATE_CHARACTER_NOT_IN_REPERTOIRE,
                  "the file has a zero byte, so it is not text or is damaged");
        return input_blame_line(input, census->zero_line, error);
    }
    if (census->utf8_line == 0 && census->foreign_line == 0) {
        return STATUS_OK;
    }
    error_set(error, SQLSTATE_CHARACTER_NOT_IN_REPERTOIRE,
              "the encoding is not UTF-8, and does not look like Windows-1252");
    if (census->utf8_line > 0) {
        error_detail(error, "Line %" PRIu64 " looks like UTF-8: the file may mix two encodings.",
                     census->utf8_line);
    }
    error_hint(error, "Name it with --encoding, such as windows-1250, windows-1251, macintosh, "
                      "shift_jis or gbk; or save the file as UTF-8.");
    return input_blame_line(
        input, census->utf8_line > 0 ? census->legacy_line : census->foreign_line, error);
}

static Status detect_from_bytes(Input *input, Encoding *encoding, Error *error)
{
    progress_start("checking the encoding");
    Status status = visit_chunks(input, pass_valid_utf8, NULL, error);
    if (status == STATUS_OK) {
        *encoding = utf8;
        report("Encoding", "%s", utf8.name);
    }
    if (status != STATUS_DONE) {
        return status;
    }
    ByteCensus census = {.line = 1};
    TRY(visit_chunks(input, take_census, &census, error));
    TRY(judge_code_page(input, &census, error));
    *encoding = windows_1252;
    report("Encoding", "%s, a guess: line %" PRIu64 " is not UTF-8 (--encoding names another)",
           windows_1252.name, census.legacy_line);
    return STATUS_OK;
}

Status charset_detect(Input *input, const Flags *flags, Encoding *encoding, Error *error)
{
    char bytes[HEAD_BYTES];
    Text head = {bytes, input->size < sizeof bytes ? (size_t)input->size : sizeof bytes};
    TRY(file_read(&input->file, bytes, head.length, 0, error));
    if (flags->delimiter == NOT_GIVEN || memchr(bytes, '\0', head.length) != NULL) {
        TRY(refuse_other_formats(input, head, error));
    }
    const Encoding *marked = read_byte_order_mark(head);
    if (flags->encoding.name != NULL && marked != NULL && !flags->encoding.is_multibyte) {
        return FAIL(error, SQLSTATE_CHARACTER_NOT_IN_REPERTOIRE,
                    "--encoding says %s, but the file starts with the byte-order mark of %s",
                    flags->encoding.name, marked->name);
    }
    if (flags->encoding.name != NULL || marked != NULL) {
        *encoding = flags->encoding.name != NULL ? flags->encoding : *marked;
        report("Encoding", "%s%s", encoding->name, marked ? ", with a byte-order mark" : "");
        return STATUS_OK;
    }
    const Encoding *wide = detect_utf16(head);
    if (wide == NULL) {
        return detect_from_bytes(input, encoding, error);
    }
    *encoding = *wide;
    report("Encoding", "%s", encoding->name);
    return STATUS_OK;
}
