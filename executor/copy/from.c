/*
 * COPY FROM: read a record, parse each field as its column's type, insert the row. No memory is
 * allocated for a row, and text values point into the reader's buffer.
 */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "catalog/table.h"
#include "common/utf8.h"
#include "executor/copy/hint.h"
#include "executor/copy/options.h"

enum {
    SHOWN_BYTES = 100 /* of a line or a field, in an error's context */
};

/* What to do with one field of each line. */
typedef struct FieldPlan {
    const Column *column;
    Value *value;
    Status (*parse)(Text text, Value *value, Error *error);
    bool can_be_null[2]; /* when it is spelled as NULL is: without quotes, and with them */
} FieldPlan;

typedef struct CopyFrom {
    const CopyTarget *target;
    CopySettings settings;
    Arena arena;
    FieldPlan *plans;
    Value *row;
    Reader reader;
    TableWriter writer;
    int blamed_field; /* after an error, the field that caused it, or -1 */
} CopyFrom;

static Status check_forced_columns(const CopyTarget *target, const CopyOption *option,
                                   const char *title, Error *error)
{
    for (int i = 0; option != NULL && i < option->list_count; i++) {
        const char *name = option->list[i];
        int column = table_find_column(target->table, name);
        if (column < 0) {
            return FAIL(error, SQLSTATE_UNDEFINED_COLUMN,
                        "column \"%s\" of relation \"%s\" does not exist", name,
                        target->table->name);
        }
        int field = 0;
        while (field < target->column_count && target->columns[field] != column) {
            field++;
        }
        if (field == target->column_count) {
            return FAIL(error, SQLSTATE_INVALID_COLUMN_REFERENCE,
                        "%s column \"%s\" not referenced by COPY", title, name);
        }
    }
    return STATUS_OK;
}

static Status plan_fields(CopyFrom *copy, Error *error)
{
    const CopyTarget *target = copy->target;
    const CopySettings *settings = &copy->settings;
    TRY(check_forced_columns(target, settings->force_not_null, "FORCE_NOT_NULL", error));
    TRY(check_forced_columns(target, settings->force_null, "FORCE_NULL", error));

    copy->plans = arena_allocate_zeroed(&copy->arena, target->column_count, sizeof(FieldPlan));
    copy->row = arena_allocate_zeroed(&copy->arena, target->table->schema.count, sizeof(Value));
    if (copy->plans == NULL || copy->row == NULL) {
        return error_out_of_memory(error);
    }
    for (int i = 0; i < target->column_count; i++) {
        const Column *column = &target->table->columns[target->columns[i]];
        copy->plans[i] = (FieldPlan){
            .column = column,
            .value = &copy->row[target->columns[i]],
            .parse = type_table[column->type].parse,
            .can_be_null = {!copy_option_names(settings->force_not_null, column->name),
                            copy_option_names(settings->force_null, column->name)},
        };
    }
    return STATUS_OK;
}

static Status match_header(const CopyFrom *copy, Error *error)
{
    const Reader *reader = &copy->reader;
    if (reader->field_count != copy->target->column_count) {
        return FAIL(error, SQLSTATE_BAD_COPY_FILE_FORMAT,
                    "wrong number of fields in header line: got %d, expected %d",
                    reader->field_count, copy->target->column_count);
    }
    for (int i = 0; i < reader->field_count; i++) {
        Text found = reader->fields[i].text;
        const char *name = copy->plans[i].column->name;
        if (!text_equals(found, text_of_string(name))) {
            return FAIL(
                error, SQLSTATE_BAD_COPY_FILE_FORMAT,
                "column name mismatch in header line field %d: got \"%.*s\", expected \"%s\"",
                i + 1, (int)found.length, found.bytes, name);
        }
    }
    return STATUS_OK;
}

static Status parse_fields(CopyFrom *copy, Error *error)
{
    const Reader *reader = &copy->reader;
    int expected = copy->target->column_count;
    if (UNLIKELY(reader->field_count > expected) && (expected > 0 || reader->record.length > 0)) {
        return FAIL(error, SQLSTATE_BAD_COPY_FILE_FORMAT, "extra data after last expected column");
    }
    for (int i = 0; i < expected; i++) {
        const FieldPlan *plan = &copy->plans[i];
        if (UNLIKELY(i == reader->field_count)) {
            return FAIL(error, SQLSTATE_BAD_COPY_FILE_FORMAT, "missing data for column \"%s\"",
                        plan->column->name);
        }
        const Field *field = &reader->fields[i];
        plan->value->is_null =
            text_equals(field->text, reader->dialect.null) && plan->can_be_null[field->is_quoted];
        if (!plan->value->is_null && plan->parse(field->text, plan->value, error) != STATUS_OK) {
            copy->blamed_field = i;
            return STATUS_ERROR;
        }
    }
    return STATUS_OK;
}

/* The table refuses a row as a whole. This finds the field, if one was too long for its column. */
static int find_overlong_field(const CopyFrom *copy)
{
    for (int i = 0; i < copy->target->column_count; i++) {
        const FieldPlan *plan = &copy->plans[i];
        Error unused;
        if (plan->column->type == TYPE_TEXT && !plan->value->is_null &&
            (plan->value->text.length > VALUE_MAX_BYTES ||
             column_fit_value(plan->column, plan->value, &unused) != STATUS_OK)) {
            return i;
        }
    }
    return -1;
}

static Status insert_record(CopyFrom *copy, Error *error)
{
    const CopyTarget *target = copy->target;
    if (target->column_count < target->table->schema.count) {
        for (int i = 0; i < target->table->schema.count; i++) {
            copy->row[i].is_null = true;
        }
    }
    TRY(parse_fields(copy, error));
    if (target->fill_defaults != NULL) {
        TRY(target->fill_defaults(target->context, copy->row, error));
    }
    Status status = table_insert(&copy->writer, copy->row, error);
    if (UNLIKELY(status != STATUS_OK)) {
        copy->blamed_field = find_overlong_field(copy);
    }
    return status;
}

static Status insert_records(CopyFrom *copy, uint64_t *rows, Error *error)
{
    if (copy->settings.header != COPY_HEADER_NONE) {
        TRY(reader_next(&copy->reader, error));
    }
    if (copy->settings.header == COPY_HEADER_MATCH) {
        TRY(match_header(copy, error));
    }
    for (;; ++*rows) {
        TRY(reader_next(&copy->reader, error));
        TRY(insert_record(copy, error));
    }
}

/* COPY t, line 3, column k: "ten" */
static void add_context(const CopyFrom *copy, Error *error)
{
    Builder context = {0};
    Text shown = copy->reader.record;
    builder_printf(&context, "COPY %s, line %" PRIu64, copy->target->table->name,
                   copy->reader.last_line);
    if (copy->blamed_field >= 0) {
        builder_printf(&context, ", column %s", copy->plans[copy->blamed_field].column->name);
        shown = copy->reader.fields[copy->blamed_field].text;
    }
    if (shown.bytes != NULL && !error_is(error, SQLSTATE_UNIQUE_VIOLATION)) {
        size_t length = utf8_clip(shown.bytes, shown.length, SHOWN_BYTES);
        builder_printf(&context, ": \"%.*s%s\"", (int)length, shown.bytes,
                       length < shown.length ? "..." : "");
    }
    error_context(error, "%s", builder_string(&context));
    builder_free(&context);
}

static Status copy_from_source(CopyFrom *copy, ByteSource source, Interrupt *interrupt,
                               uint64_t *rows, Error *error)
{
    TRY(reader_open(&copy->reader, source, &copy->settings.dialect, interrupt, error));
    if (insert_records(copy, rows, error) == STATUS_DONE) {
        return STATUS_OK;
    }
    add_context(copy, error);
    copy_hint_at_loader(&copy->reader, copy->target->column_count, copy->blamed_field, error);
    return STATUS_ERROR;
}

static Status copy_from_request(CopyFrom *copy, const CopyRequest *request, uint64_t *rows,
                                Error *error)
{
    Interrupt *interrupt = &request->pool->interrupt;
    TRY(copy_settings_parse(request, COPY_FROM, &copy->settings, error));
    TRY(plan_fields(copy, error));
    if (request->path == NULL) {
        if (request->reader == NULL) {
            return FAIL(error, SQLSTATE_OBJECT_NOT_IN_PREREQUISITE_STATE,
                        "COPY FROM STDIN needs a reader: call pagoda_on_copy_in");
        }
        return copy_from_source(copy, (ByteSource){request->reader, request->context}, interrupt,
                                rows, error);
    }
    int descriptor = open(request->path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        error_set_system(error, errno, "could not open file \"%s\" for reading", request->path);
        return STATUS_ERROR;
    }
    struct stat facts;
    Status status =
        fstat(descriptor, &facts) == 0 && S_ISDIR(facts.st_mode)
            ? FAIL(error, SQLSTATE_WRONG_OBJECT_TYPE, "\"%s\" is a directory", request->path)
            : copy_from_source(copy, byte_source_of_descriptor(&descriptor), interrupt, rows,
                               error);
    close(descriptor);
    return status;
}

Status copy_from(const CopyRequest *request, const CopyTarget *target, uint64_t *rows, Error *error)
{
    CopyFrom copy = {.target = target, .writer = {.table = target->table}, .blamed_field = -1};
    *rows = 0;
    Status status = copy_from_request(&copy, request, rows, error);
    table_writer_free(&copy.writer);
    reader_close(&copy.reader);
    arena_free(&copy.arena);
    return status;
}
