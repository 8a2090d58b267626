/*
 * The reader of delimited text. Every input is read in pieces of several sizes, down to one byte,
 * because where a read happens to end must never matter.
 */
#include "common/random.h"
#include "executor/copy/writer.h"
#include "tests/support/unit.h"

typedef struct Pieces {
    Text rest;
    size_t size;
} Pieces;

static const FileDialect text = {SYNTAX_TEXT, &encoding_utf8, '\t', '"', '"', {"\\N", 2}};
static const FileDialect csv = {SYNTAX_CSV, &encoding_utf8, ',', '"', '"', {"", 0}};
static const FileDialect loose = {SYNTAX_LOOSE_CSV, &encoding_utf8, ',', '"', '"', {"", 0}};

static ptrdiff_t read_piece(void *context, char *bytes, size_t capacity)
{
    Pieces *pieces = context;
    size_t length = pieces->rest.length < pieces->size ? pieces->rest.length : pieces->size;
    length = length < capacity ? length : capacity;
    memcpy(bytes, pieces->rest.bytes, length);
    pieces->rest = (Text){pieces->rest.bytes + length, pieces->rest.length - length};
    return (ptrdiff_t)length;
}

/* Records as "[plain]<quoted>;", then any error as "!SQLSTATE@line". */
static void transcribe(const FileDialect *dialect, Text input, size_t size, Builder *transcript)
{
    Pieces pieces = {input, size};
    Interrupt interrupt = {false};
    Reader reader;
    Error error;
    Status status;
    ASSERT_OK(reader_open(&reader, (ByteSource){read_piece, &pieces}, dialect, &interrupt, &error));
    while ((status = reader_next(&reader, &error)) == STATUS_OK) {
        for (const Field *field = reader.fields; field < reader.fields + reader.field_count;
             field++) {
            builder_append_char(transcript, field->is_quoted ? '<' : '[');
            builder_append(transcript, field->text.bytes, field->text.length);
            builder_append_char(transcript, field->is_quoted ? '>' : ']');
        }
        builder_append_char(transcript, ';');
    }
    if (status == STATUS_ERROR) {
        builder_printf(transcript, "!%s@%d", error.sqlstate, (int)reader.last_line);
    }
    reader_close(&reader);
}

static void expect_bytes(const FileDialect *dialect, Text input, const char *expected)
{
    static const size_t sizes[] = {1, 2, 3, 7, SIZE_MAX};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        Builder transcript = {0};
        transcribe(dialect, input, sizes[i], &transcript);
        if (strcmp(builder_string(&transcript), expected) != 0) {
            ck_abort_msg("in pieces of %zu, expected %.200s and got %.200s", sizes[i], expected,
                         builder_string(&transcript));
        }
        builder_free(&transcript);
    }
}

#define EXPECT(dialect, input, expected) \
    expect_bytes(&(dialect), (Text){input, sizeof(input) - 1}, expected)

START_TEST(csv_quotes)
{
    EXPECT(csv, "", "");
    EXPECT(csv, "a,,\"\"\n\n b ", "[a][]<>;[];[ b ];");
    EXPECT(csv, "\"a,\"\"b\"\"\r\nc\",x\"y,\"z\n", "<a,\"b\"\r\nc><xy,z>;");
    EXPECT(csv, "a\n\"b\nc", "[a];!22P04@2");
    FileDialect escaped = csv;
    escaped.escape = '\\';
    EXPECT(escaped, "\"a\\\"b\\\\c\\d\",e\\\n", "<a\"b\\c\\d>[e\\];");
}
END_TEST

START_TEST(text_escapes)
{
    EXPECT(text, "a\\tb\t\\N\t\\\\N\n", "<a\tb>[\\N]<\\N>;");
    EXPECT(text, "\\101\\x42\\xg\\q\\\tx\\\ny\\", "<ABxgq\tx\ny>;");
    EXPECT(text, "\\303\\251\n\\303\n", "<é>;!22021@2");
    EXPECT(text, "\\0\n", "!22021@1");
}
END_TEST

START_TEST(lines_must_end_alike)
{
    EXPECT(csv, "a\r\nb\r\n", "[a];[b];");
    EXPECT(csv, "a\rb\r", "[a];[b];");
    EXPECT(csv, "a\nb\r\n", "[a];!22P04@2");
    EXPECT(text, "a\r\nb\n", "[a];!22P04@2");
    EXPECT(text, "a\r\nb\rc", "[a];!22P04@2");
}
END_TEST

START_TEST(the_end_marker)
{
    EXPECT(text, "a\n\\.\nb\n\xFF", "[a];");
    EXPECT(csv, "a\r\n\\.\r\nb", "[a];");
    EXPECT(csv, "\\.x\n\"\\.\"\n", "[\\.x];<\\.>;");
    EXPECT(text, "a\\.b\n", "!22P04@1");
    EXPECT(text, "a\r\n\\.\n", "[a];!22P04@2");
    EXPECT(loose, "\\.\nb\n", "[\\.];[b];");
}
END_TEST

START_TEST(loose_csv)
{
    EXPECT(loose, " a , \" b \" ,5\" nail\rx\r\ny\n", "[a]< b >[5\" nail];[x];[y];");
    EXPECT(loose, "\"a\r\nb\rc\"\n", "<a\nb\nc>;");
    EXPECT(loose, "1,\"open\n2,\"next\"\n", "!22P04@2");
    FileDialect unquoted = loose;
    unquoted.quote = unquoted.escape = '\0';
    EXPECT(unquoted, "\"a,b\",", "[\"a][b\"][];");
}
END_TEST

START_TEST(encodings)
{
    EXPECT(csv, "\uFEFF\"é\",\uFEFF😀\n", "<é>[\uFEFF😀];");
    EXPECT(csv, "a\nb\nc\xE9,d\ne\n", "[a];[b];!22021@3");
    EXPECT(csv, "a\nb\xC3", "[a];!22021@2");
    EXPECT(csv, "a\nb\0\n", "[a];!22021@2");
    FileDialect other = csv;
    other.encoding = encoding_by_name("windows-1252");
    EXPECT(other, "\x80\xE9\n\x81\n", "[€é];!22P05@2");
    EXPECT(other, "a\n\0", "[a];!22021@2");
    other.encoding = encoding_by_name("Shift_JIS");
    EXPECT(other, "\x95\x5C,a\n", "[表][a];");
    other.encoding = encoding_by_name("WIN1258");
    EXPECT(other, "a,b", "[a][b];");
    other.encoding = &(Encoding){"UTF-16", "UTF-16LE", true};
    EXPECT(other, "\xFF\xFEx\0,\0\x3D\xD8\0\xDE", "[x][😀];");
    ck_assert_ptr_null(encoding_by_name("utf-16"));
}
END_TEST

START_TEST(long_records)
{
    Builder input = {0};
    Builder expected = {0};
    builder_printf(&input, "a,\"%0150000d\"\nb\n", 7);
    builder_printf(&expected, "[a]<%0150000d>;[b];", 7);
    Builder transcript = {0};
    transcribe(&csv, (Text){input.data, input.length}, 100, &transcript);
    ASSERT(strcmp(builder_string(&transcript), builder_string(&expected)) == 0);

    builder_clear(&transcript);
    memset(input.data, ',', READER_MAX_FIELDS);
    transcribe(&csv, (Text){input.data, READER_MAX_FIELDS}, SIZE_MAX, &transcript);
    ck_assert_str_eq(builder_string(&transcript), "!22P04@1");
    builder_free(&input);
    builder_free(&expected);
    builder_free(&transcript);
}
END_TEST

static ptrdiff_t read_endless_quote(void *context, char *bytes, size_t capacity)
{
    bool *has_begun = context;
    memset(bytes, '\n', capacity);
    bytes[0] = *has_begun ? 'x' : '"';
    *has_begun = true;
    return (ptrdiff_t)capacity;
}

START_TEST(an_open_quote_is_not_followed_for_ever)
{
    bool has_begun = false;
    ByteSource source = {read_endless_quote, &has_begun};
    Interrupt interrupt = {false};
    Reader reader;
    Error error;
    ASSERT_OK(reader_open(&reader, source, &csv, &interrupt, &error));
    ASSERT_FAILS(SQLSTATE_PROGRAM_LIMIT_EXCEEDED, reader_next(&reader, &error));
    ck_assert_int_eq(reader.last_line, 1);
    reader_close(&reader);
}
END_TEST

static void write_random_field(Random *random, const FileDialect *dialect, Builder *input,
                               Builder *expected)
{
    static const char alphabet[] = "a,\"\\\t\n\r.N ";
    char bytes[6];
    Text field = {bytes, random_below(random, sizeof bytes)};
    for (size_t i = 0; i < field.length; i++) {
        bytes[i] = alphabet[random_below(random, sizeof alphabet - 1)];
    }
    size_t start = input->length;
    if (dialect->syntax == SYNTAX_TEXT) {
        writer_append_escaped(input, field, dialect->delimiter);
    } else if (writer_needs_quotes(dialect, field, false)) {
        writer_append_quoted(input, field, dialect);
    } else {
        builder_append(input, field.bytes, field.length);
    }
    bool is_marked = input->length - start != field.length;
    builder_printf(expected, is_marked ? "<%.*s>" : "[%.*s]", (int)field.length, field.bytes);
}

START_TEST(what_is_written_is_read_back)
{
    Random random = {1};
    FileDialect dialects[] = {text, csv, csv};
    dialects[2].escape = '\\';
    for (size_t d = 0; d < COUNT_OF(dialects); d++) {
        Builder input = {0};
        Builder expected = {0};
        for (int row = 0; row < 2000; row++) {
            write_random_field(&random, &dialects[d], &input, &expected);
            builder_append_char(&input, dialects[d].delimiter);
            write_random_field(&random, &dialects[d], &input, &expected);
            builder_append_char(&input, '\n');
            builder_append_char(&expected, ';');
        }
        expect_bytes(&dialects[d], (Text){input.data, input.length}, builder_string(&expected));
        builder_free(&input);
        builder_free(&expected);
    }
}
END_TEST

START_TEST(a_bad_byte_cannot_be_skipped)
{
    Pieces pieces = {text_of_string("a long line\nb\xFF\nc\nd\ne\n"), SIZE_MAX};
    Interrupt interrupt = {false};
    Reader reader;
    Error error;
    ASSERT_OK(reader_open(&reader, (ByteSource){read_piece, &pieces}, &loose, &interrupt, &error));
    ASSERT_OK(reader_next(&reader, &error));
    ASSERT_FAILS(SQLSTATE_CHARACTER_NOT_IN_REPERTOIRE, reader_next(&reader, &error));
    ASSERT_FAILS(SQLSTATE_CHARACTER_NOT_IN_REPERTOIRE, reader_skip_line(&reader, &error));
    ck_assert_int_eq(reader.last_line, 2);
    reader_close(&reader);
}
END_TEST

START_TEST(an_interrupt_stops_it)
{
    Pieces pieces = {text_of_string("a\nb\n"), 2};
    Interrupt interrupt = {false};
    Reader reader;
    Error error;
    ASSERT_OK(reader_open(&reader, (ByteSource){read_piece, &pieces}, &csv, &interrupt, &error));
    ASSERT_OK(reader_next(&reader, &error));
    interrupt_set(&interrupt, true);
    ASSERT_FAILS(SQLSTATE_QUERY_CANCELED, reader_next(&reader, &error));
    reader_close(&reader);
}
END_TEST

int main(void)
{
    return UNIT_RUN("copy reader", csv_quotes, text_escapes, lines_must_end_alike, the_end_marker,
                    loose_csv, encodings, long_records, an_open_quote_is_not_followed_for_ever,
                    what_is_written_is_read_back, a_bad_byte_cannot_be_skipped,
                    an_interrupt_stops_it);
}
