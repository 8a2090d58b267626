/*
 * Reading the command line. What can be judged without the file is judged here.
 */
#include "tools/load/flags.h"

#include <stdio.h>
#include <strings.h>

#include "buffer/buffer.h"
#include "executor/copy/reader.h"
#include "tools/common/program.h"

#define FAIL_USAGE(error, ...) FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE, __VA_ARGS__)

enum {
    MIN_BUFFERS = 16,
    /* A load writes each page once, so the library's larger default would only cost memory. */
    DEFAULT_BUFFERS = 4096,
};

typedef enum FlagId {
    FLAG_TABLE = 256,
    FLAG_INDEX,
    FLAG_BUFFERS,
    FLAG_GENERATE,
    FLAG_ROWS,
    FLAG_SEED,
    /* From here on they describe a file. */
    FLAG_ENCODING,
    FLAG_DELIMITER,
    FLAG_QUOTE,
    FLAG_DECIMAL,
    FLAG_DATE_ORDER,
    FLAG_SKIP,
    FLAG_HEADER,
    FLAG_NO_HEADER,
    FLAG_NULL,
    FLAG_TYPE,
} FlagId;

static const struct option options[] = {
    PROGRAM_OPTIONS,
    {"table", required_argument, NULL, FLAG_TABLE},
    {"index", required_argument, NULL, FLAG_INDEX},
    {"buffers", required_argument, NULL, FLAG_BUFFERS},
    {"generate", required_argument, NULL, FLAG_GENERATE},
    {"rows", required_argument, NULL, FLAG_ROWS},
    {"seed", required_argument, NULL, FLAG_SEED},
    {"encoding", required_argument, NULL, FLAG_ENCODING},
    {"delimiter", required_argument, NULL, FLAG_DELIMITER},
    {"quote", required_argument, NULL, FLAG_QUOTE},
    {"decimal", required_argument, NULL, FLAG_DECIMAL},
    {"date-order", required_argument, NULL, FLAG_DATE_ORDER},
    {"skip", required_argument, NULL, FLAG_SKIP},
    {"header", no_argument, NULL, FLAG_HEADER},
    {"no-header", no_argument, NULL, FLAG_NO_HEADER},
    {"null", required_argument, NULL, FLAG_NULL},
    {"type", required_argument, NULL, FLAG_TYPE},
    {0},
};

static const char help[] =
    "pagoda-load makes an indexed table from a CSV file, in one transaction.\n"
    "\n"
    "Usage:\n"
    "  pagoda-load DB FILE [OPTION]...            FILE is - for standard input\n"
    "  pagoda-load DB --generate ORDER --rows N [OPTION]...\n"
    "\n"
    "The table:\n"
    "  --table NAME              by default named after the file; appended to if it exists\n"
    "  --index METHOD:COLUMN,... build a btree, clrs or rtree index; may be repeated\n"
    "  --buffers FRAMES          size of the buffer pool, in 4 KiB frames (4096)\n"
    "\n"
    "The file, each in place of a guess:\n"
    "  --encoding NAME           such as utf-8, utf-16le, windows-1250, shift_jis\n"
    "  --delimiter CHAR          a character, or comma, semicolon, tab, bar, space\n"
    "  --quote CHAR              a character, or none (\")\n"
    "  --decimal MARK            . or , (also point or comma)\n"
    "  --date-order ORDER        dmy or mdy, for dates like 03/04/2026\n"
    "  --skip N                  skip N lines at the top\n"
    "  --header, --no-header     whether the first row holds the names of the columns\n"
    "  --null WORD               a cell that means NULL, as an empty one does; repeatable\n"
    "  --type COLUMN:TYPE        integer, bigint, double, text, boolean...; repeatable\n"
    "\n"
    "A course relation of (i integer, d double precision, s text):\n"
    "  --generate ORDER          forward, backward, random or sparse\n"
    "  --rows N                  how many rows\n"
    "  --seed S                  the same seed gives the same rows (1)\n"
    "\n"
    "  --help, --version\n"
    "\n"
    "Example:\n"
    "  pagoda-load demo.db places.csv --index btree:name --index rtree:longitude,latitude\n";

static const Usage usage = {PROGRAM, help, ":V", options};

/* The position of the word in the list, or NOT_GIVEN. */
static int find_word(const char *word, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(word, words[i]) == 0) {
            return (int)i;
        }
    }
    return NOT_GIVEN;
}

static Status parse_delimiter(const char *text, int *delimiter, Error *error)
{
    static const char *const names[] = {"comma", "semicolon", "tab", "\\t", "bar", "pipe", "space"};
    int named = find_word(text, names, COUNT_OF(names));
    if (named == NOT_GIVEN &&
        (strlen(text) != 1 || *text == '\n' || *text == '\r' || *text & 0x80)) {
        return FAIL_USAGE(error, "--delimiter must be one ASCII character or tab, not \"%s\"",
                          text);
    }
    *delimiter = named == NOT_GIVEN ? text[0] : ",;\t\t|| "[named];
    return STATUS_OK;
}

static Status parse_quote(const char *text, char *quote, Error *error)
{
    bool is_none = *text == '\0' || strcasecmp(text, "none") == 0;
    if (!is_none && (strlen(text) != 1 || (signed char)*text <= ' ' || strchr(",;|", *text))) {
        return FAIL_USAGE(error, "--quote must be a quotation mark or none, not \"%s\"", text);
    }
    *quote = is_none ? '\0' : *text;
    return STATUS_OK;
}

/* For a choice between two things, whose spellings alternate in `words`. */
static Status parse_either(const char *text, const char *flag, const char *const words[4],
                           int *choice, Error *error)
{
    int found = find_word(text, words, 4);
    if (found == NOT_GIVEN) {
        return FAIL_USAGE(error, "%s must be %s or %s, not \"%s\"", flag, words[0], words[1], text);
    }
    *choice = found % 2;
    return STATUS_OK;
}

/* One of PostgreSQL's names, or any that iconv knows. */
static Status parse_encoding(const char *name, Encoding *encoding, Error *error)
{
    const Encoding *known = encoding_by_name(strcasecmp(name, "utf-8-sig") == 0 ? "utf-8" : name);
    *encoding = known != NULL ? *known : (Encoding){name, name, true};
    encoding->name = name;
    Converter trial;
    /* A name with a slash could tell iconv to drop what it cannot convert. */
    if (*name == '\0' || strchr(name, '/') != NULL ||
        converter_open_encoder(&trial, encoding, error) != STATUS_OK) {
        return FAIL_USAGE(error, "unknown encoding \"%s\" (iconv -l lists them)", name);
    }
    converter_close(&trial);
    return STATUS_OK;
}

static Status add_to_list(FlagList *list, const char *value, Arena *arena, Error *error)
{
    list->values = arena_grow_array(arena, list->values, list->count, sizeof *list->values);
    if (list->values == NULL) {
        return error_out_of_memory(error);
    }
    list->values[list->count++] = value;
    return STATUS_OK;
}

static Status take_file_flag(FlagId id, const char *value, Arena *arena, Flags *flags, Error *error)
{
    static const char *const marks[] = {"point", "comma", ".", ","};
    static const char *const orders[] = {"dmy", "mdy", "day-first", "month-first"};
    switch (id) {
    case FLAG_ENCODING:
        return parse_encoding(value, &flags->encoding, error);
    case FLAG_DELIMITER:
        return parse_delimiter(value, &flags->delimiter, error);
    case FLAG_QUOTE:
        return parse_quote(value, &flags->quote, error);
    case FLAG_DECIMAL:
        return parse_either(value, "--decimal", marks, &flags->decimal_mark, error);
    case FLAG_DATE_ORDER:
        return parse_either(value, "--date-order", orders, &flags->date_order, error);
    case FLAG_SKIP:
        return program_parse_number(value, "--skip", 0, INT32_MAX, &flags->skip, error);
    case FLAG_NULL:
        return add_to_list(&flags->nulls, value, arena, error);
    case FLAG_TYPE:
        return strchr(value, ':') == NULL
                   ? FAIL_USAGE(error, "--type must be COLUMN:TYPE, not \"%s\"", value)
                   : add_to_list(&flags->types, value, arena, error);
    default:
        flags->has_header = id == FLAG_HEADER;
        return STATUS_OK;
    }
}

static Status take_flag(FlagId id, const char *value, Arena *arena, Flags *flags, Error *error)
{
    switch (id) {
    case FLAG_TABLE:
        flags->table = value;
        return *value == '\0' ? FAIL_USAGE(error, "--table needs a name") : STATUS_OK;
    case FLAG_INDEX:
        return strchr(value, ':') == NULL
                   ? FAIL_USAGE(error, "--index must be METHOD:COLUMN, as in btree:%s", value)
                   : add_to_list(&flags->indexes, value, arena, error);
    case FLAG_BUFFERS:
        return program_parse_number(value, "--buffers", MIN_BUFFERS, BUFFER_MAX_FRAMES,
                                    &flags->buffers, error);
    case FLAG_GENERATE:
        flags->generate = find_word(value, generator_order_names, GENERATOR_ORDER_COUNT);
        return flags->generate == NOT_GIVEN
                   ? FAIL_USAGE(error, "--generate must be forward, backward, random or sparse")
                   : STATUS_OK;
    case FLAG_ROWS:
        return program_parse_number(value, "--rows", 0, GENERATOR_MAX_ROWS, &flags->rows, error);
    case FLAG_SEED:
        return program_parse_number(value, "--seed", 0, INT64_MAX, &flags->seed, error);
    default:
        return take_file_flag(id, value, arena, flags, error);
    }
}

static Status take_operands(int count, char **operands, bool describes_file, Flags *flags,
                            Error *error)
{
    bool generates = flags->generate != NOT_GIVEN;
    if (count < (generates ? 1 : 2)) {
        return FAIL_USAGE(error, "give a database, and a file or --generate");
    }
    if (generates && (count > 1 || describes_file)) {
        return FAIL_USAGE(error, "--generate takes no file, and no flag that describes one");
    }
    if (count > 2) {
        return FAIL_USAGE(error, "one file is loaded at a time: \"%s\" is extra", operands[2]);
    }
    if (generates && flags->rows == NOT_GIVEN) {
        return FAIL_USAGE(error, "--generate needs --rows");
    }
    if (!generates && (flags->rows != NOT_GIVEN || flags->seed != NOT_GIVEN)) {
        return FAIL_USAGE(error, "--rows and --seed go with --generate");
    }
    if (flags->delimiter == flags->quote) {
        return FAIL_USAGE(error, "--delimiter and --quote must be different");
    }
    flags->seed = flags->seed == NOT_GIVEN ? 1 : flags->seed;
    flags->database = operands[0];
    flags->file = generates ? NULL : operands[1];
    return STATUS_OK;
}

Status flags_parse(int count, char **arguments, Arena *arena, Flags *flags, Error *error)
{
    *flags = (Flags){.buffers = DEFAULT_BUFFERS,
                     .delimiter = NOT_GIVEN,
                     .decimal_mark = NOT_GIVEN,
                     .date_order = NOT_GIVEN,
                     .has_header = NOT_GIVEN,
                     .skip = NOT_GIVEN,
                     .quote = '"',
                     .generate = NOT_GIVEN,
                     .rows = NOT_GIVEN,
                     .seed = NOT_GIVEN};
    bool describes_file = false;
    for (int id; (id = program_next_option(&usage, count, arguments)) != -1;) {
        describes_file = describes_file || id >= FLAG_ENCODING;
        TRY(take_flag(id, optarg, arena, flags, error));
    }
    return take_operands(count - optind, arguments + optind, describes_file, flags, error);
}

bool flags_mean_null(const Flags *flags, Text cell)
{
    for (int i = 0; i < flags->nulls.count; i++) {
        if (text_equals(cell, text_of_string(flags->nulls.values[i]))) {
            return true;
        }
    }
    return cell.length == 0;
}
