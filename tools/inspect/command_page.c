/*
 * page N: a bar that shows how the page is divided, then each field beside its offset and bytes.
 *
 * Heaps and indexes describe their own pages. The header and free pages belong to storage, which
 * lies below the describing interface, so those two are described here.
 */
#include <inttypes.h>
#include <stdlib.h>

#include "buffer/inspect.h"
#include "tools/common/program.h"
#include "tools/inspect/command.h"
#include "tools/inspect/escape.h"
#include "tools/inspect/survey.h"

enum {
    BAR_COLUMNS = 64,
    BYTES_PER_LINE = 8,
    MOST_LINES_PER_FIELD = 6,
    PAGE_FAMILY_MASK = 0xF0,
    REGION_UNUSED = REGION_CHECKSUM + 1, /* bytes that no field covers, such as a hole */
    REGION_COUNT,
};

static const struct {
    char symbol;
    const char *name;
} regions[REGION_COUNT] = {
    [REGION_HEADER] = {'H', "header"},     [REGION_SLOTS] = {'S', "slots"},
    [REGION_FREE] = {'.', "free"},         [REGION_CELLS] = {'#', "cells"},
    [REGION_CHECKSUM] = {'C', "checksum"}, [REGION_UNUSED] = {'-', "unused"},
};

typedef struct Field {
    size_t order; /* of arrival */
    int region;
    size_t offset;
    size_t length;
    const char *name;
    const char *value;
} Field;

typedef struct PageDump {
    PageNumber number;
    uint8_t bytes[PAGE_BYTES];
    uint8_t region_of[PAGE_BYTES];
    Field *fields;
    size_t field_count;
    bool out_of_memory;
    Arena arena;
} PageDump;

static void add_field(void *context, PageRegion region, size_t offset, size_t length,
                      const char *name, const char *value)
{
    PageDump *dump = context;
    Field *fields = arena_grow_array(&dump->arena, dump->fields, dump->field_count, sizeof *fields);
    name = arena_copy(&dump->arena, name, strlen(name));
    value = arena_copy(&dump->arena, value, strlen(value));
    if (dump->out_of_memory || fields == NULL || name == NULL || value == NULL) {
        dump->out_of_memory = true;
        return;
    }
    offset = offset < PAGE_BYTES ? offset : PAGE_BYTES;
    length = length < PAGE_BYTES - offset ? length : PAGE_BYTES - offset;
    fields[dump->field_count] = (Field){dump->field_count, region, offset, length, name, value};
    dump->fields = fields;
    dump->field_count++;
    memset(dump->region_of + offset, region, length);
}

static void describe_header(const uint8_t *page, const FieldSink *sink)
{
    static const struct {
        size_t offset;
        const char *name;
    } numbers[] = {
        {HEADER_VERSION_OFFSET, "format version"}, {HEADER_PAGE_SIZE_OFFSET, "page size"},
        {HEADER_PAGE_COUNT_OFFSET, "page count"},  {HEADER_FIRST_FREE_OFFSET, "first free page"},
        {HEADER_FREE_COUNT_OFFSET, "free pages"},
    };
    describe_field(sink, REGION_HEADER, 0, HEADER_MAGIC_BYTES, "magic", "Pagoda DB");
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        describe_field(sink, REGION_HEADER, numbers[i].offset, 4, numbers[i].name, "%u",
                       load_u32(page + numbers[i].offset));
    }
    describe_field(sink, REGION_HEADER, HEADER_STAMP_OFFSET, 8, "stamp", "%016" PRIx64,
                   load_u64(page + HEADER_STAMP_OFFSET));
}

/* Returns what kind of page it is. */
static const char *describe(PageDump *dump, const SurveyEntry *owner, const FieldSink *sink)
{
    const uint8_t *page = dump->bytes;
    if (dump->number == HEADER_PAGE) {
        describe_header(page, sink);
        return "the file's header";
    }
    if (page_kind(page) == PAGE_KIND_FREE) {
        describe_field(sink, REGION_HEADER, 0, 1, "kind", "free");
        describe_field(sink, REGION_HEADER, FREE_PAGE_NEXT_OFFSET, 4, "next free page", "%u",
                       load_u32(page + FREE_PAGE_NEXT_OFFSET));
        return "free";
    }
    if ((page_kind(page) & PAGE_FAMILY_MASK) == HEAP_PAGE_FAMILY) {
        bool is_known = owner != NULL && owner->index == NULL;
        heap_describe_page(page, is_known ? owner->table->schema : (Schema){0}, sink);
        return "heap";
    }
    const IndexMethod *method = index_method_by_page_kind(page_kind(page));
    if (method == NULL) {
        describe_field(sink, REGION_HEADER, 0, 1, "kind", "unknown");
        return "of no known kind";
    }
    bool is_known = owner != NULL && owner->index != NULL && owner->index->index.method == method;
    Index unknown = {.method = method, .name = ""};
    method->describe_page(is_known ? &owner->index->index : &unknown, page, sink);
    return method->name;
}

/* Makes a field of each run of bytes that none covers, so that every byte is accounted for. */
static void describe_rest(PageDump *dump)
{
    for (size_t start = 0, end = 0; start < PAGE_BYTES; start = end) {
        while (end < PAGE_BYTES && dump->region_of[end] == dump->region_of[start]) {
            end++;
        }
        if (dump->region_of[start] == REGION_UNUSED) {
            add_field(dump, (PageRegion)REGION_UNUSED, start, end - start, "unused", "");
        }
    }
}

/* Every run of one region gets a column of the bar, however short it is. */
static void print_bar(const PageDump *dump, FILE *out)
{
    size_t totals[REGION_COUNT] = {0};
    bool has_column[REGION_COUNT] = {false};
    size_t columns = 0;
    fputs("[", out);
    for (size_t i = 0; i < PAGE_BYTES; i++) {
        int region = dump->region_of[i];
        totals[region]++;
        bool is_first = region != REGION_UNUSED && !has_column[region];
        if (is_first || columns < (i + 1) * (BAR_COLUMNS - 1) / PAGE_USABLE_BYTES) {
            putc(regions[region].symbol, out);
            has_column[region] = true;
            columns++;
        }
    }
    fputs("]\n", out);
    const char *separator = " ";
    for (int region = 0; region < REGION_COUNT; region++) {
        if (totals[region] > 0) {
            fprintf(out, "%s%c %s %zu", separator, regions[region].symbol, regions[region].name,
                    totals[region]);
            separator = "   ";
        }
    }
    fputs("\n", out);
}

static void print_bytes(const uint8_t *bytes, size_t length, FILE *out)
{
    for (size_t i = 0; i < length && i < BYTES_PER_LINE; i++) {
        fprintf(out, " %02x", bytes[i]);
    }
}

static void print_field(const PageDump *dump, const Field *field, int name_width, FILE *out)
{
    const uint8_t *bytes = dump->bytes + field->offset;
    size_t first_line = field->length < BYTES_PER_LINE ? field->length : BYTES_PER_LINE;
    fprintf(out, "%6zu %5zu ", field->offset, field->length);
    print_bytes(bytes, first_line, out);
    fprintf(out, "%*s  %-*s", (int)(BYTES_PER_LINE - first_line) * 3, "",
            *field->value != '\0' ? name_width + 2 : 0, field->name);
    escape_plain(out, field->value);
    fputs("\n", out);

    /* Of a stretch of one repeated byte, the first line says it all. */
    bool is_uniform = field->length == 0 || memcmp(bytes, bytes + 1, field->length - 1) == 0;
    size_t lines = field->region == REGION_FREE || is_uniform ? 1 : MOST_LINES_PER_FIELD;
    for (size_t done = first_line; done < field->length; done += BYTES_PER_LINE) {
        fprintf(out, "%13s", "");
        if (done == lines * BYTES_PER_LINE) {
            fputs(" ...\n", out);
            break;
        }
        print_bytes(bytes + done, field->length - done, out);
        fputs("\n", out);
    }
}

static int compare_fields(const void *left_field, const void *right_field)
{
    const Field *left = left_field;
    const Field *right = right_field;
    if (left->offset != right->offset) {
        return left->offset < right->offset ? -1 : 1;
    }
    return left->order < right->order ? -1 : 1;
}

static void print_fields(PageDump *dump, FILE *out)
{
    qsort(dump->fields, dump->field_count, sizeof *dump->fields, compare_fields);
    int name_width = 0;
    for (size_t i = 0; i < dump->field_count; i++) {
        int width = (int)strlen(dump->fields[i].name);
        name_width = width > name_width ? width : name_width;
    }
    fprintf(out, "\n%6s %5s  %-*s %-*s  %s\n", "offset", "size", BYTES_PER_LINE * 3, "bytes",
            name_width, "field", "value");
    for (size_t i = 0; i < dump->field_count; i++) {
        print_field(dump, &dump->fields[i], name_width, out);
    }
}

/* `damage` is why the page was refused when it was read, or NULL. */
static Status print_page(PageDump *dump, const SurveyEntry *owner, const Error *damage, FILE *out,
                         Error *error)
{
    FieldSink sink = {add_field, dump};
    memset(dump->region_of, REGION_UNUSED, sizeof dump->region_of);
    const char *kind = describe(dump, owner, &sink);
    const char *verdict = page_is_intact(dump->bytes, dump->number) ? "right"
                          : damage != NULL                          ? "WRONG"
                                           : "set when the page is written";
    add_field(dump, REGION_CHECKSUM, PAGE_USABLE_BYTES, PAGE_CHECKSUM_BYTES, "checksum", verdict);
    describe_rest(dump);
    if (dump->out_of_memory) {
        return error_out_of_memory(error);
    }
    fprintf(out, "page %u: %s", dump->number, kind);
    if (owner != NULL) {
        fputs(owner->index != NULL ? ", in index " : ", in table ", out);
        escape_plain(out, owner->name);
    }
    if (damage != NULL) {
        fputs("\n!! ", out);
        escape_plain(out, damage->message);
    }
    fputs("\n\n", out);
    print_bar(dump, out);
    print_fields(dump, out);
    return STATUS_OK;
}

Status command_page(const Subject *subject, const Request *request, FILE *out, Error *error)
{
    int64_t number;
    TRY(program_parse_number(request->argument, "the page number", 0,
                             buffer_page_count(subject->pool) - 1, &number, error));
    PageDump dump = {.number = (PageNumber)number};
    Error damage;
    bool is_sound = buffer_peek(subject->pool, dump.number, dump.bytes, &damage) == STATUS_OK;
    if (!is_sound && strcmp(damage.sqlstate, SQLSTATE_DATA_CORRUPTED) != 0) {
        *error = damage;
        return STATUS_ERROR;
    }
    Survey survey;
    Status status = survey_take(&survey, subject->pool, subject->catalog, error);
    if (status == STATUS_OK) {
        status = print_page(&dump, survey_owner(&survey, dump.number), is_sound ? NULL : &damage,
                            out, error);
    }
    survey_free(&survey);
    arena_free(&dump.arena);
    return status;
}
