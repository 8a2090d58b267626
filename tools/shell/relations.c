/*
 * \d, \dt and \di, from the catalog. They print what psql prints, less the owner: there are no
 * users.
 */
#include "tools/shell/shell.h"

#include <fnmatch.h>
#include <stdlib.h>

#include "access/text.h"
#include "catalog/spelling.h"
#include "executor/database.h"

/* A table, or one of its indexes. */
typedef struct Relation {
    const char *name;
    const Table *table;
    const TableIndex *index;
} Relation;

/* The relations that a pattern chose, and room to put their description together. */
typedef struct Listing {
    Shell *shell;
    Relation *relations;
    size_t count;
    Arena arena;
    Builder glob;
    Builder title;
    Builder footer;
    Builder type;
    Builder definition;
} Listing;

static const char *schema_of(const Table *table)
{
    return table->is_system ? "pg_catalog" : "public";
}

/*
 * Turns a pattern into one for fnmatch. Outside double quotes, letters fold to lower case, * and ?
 * are wild, and a dot ends the schema's part, which becomes a string of its own.
 */
static void translate_pattern(const char *pattern, Builder *glob)
{
    bool quoted = false;
    for (const char *next = pattern; *next != '\0'; next++) {
        if (*next == '"' && !(quoted && next[1] == '"')) {
            quoted = !quoted;
        } else if (!quoted && *next == '.') {
            builder_append_char(glob, '\0');
        } else {
            next += *next == '"';
            bool is_special = strchr(quoted ? "*?[\\" : "[\\", *next) != NULL;
            builder_append_string(glob, is_special ? "\\" : "");
            builder_append_char(glob, quoted ? *next : ascii_to_lower(*next));
        }
    }
}

static bool matches(Builder *glob, Relation relation)
{
    const char *first = builder_string(glob);
    if (strlen(first) == glob->length) {
        return fnmatch(first, relation.name, 0) == 0;
    }
    return fnmatch(first, schema_of(relation.table), 0) == 0 &&
           fnmatch(first + strlen(first) + 1, relation.name, 0) == 0;
}

static Status add_if_matching(Listing *listing, Relation relation, Error *error)
{
    if (!matches(&listing->glob, relation)) {
        return STATUS_OK;
    }
    listing->relations =
        arena_grow_array(&listing->arena, listing->relations, listing->count, sizeof relation);
    if (listing->relations == NULL) {
        return error_out_of_memory(error);
    }
    listing->relations[listing->count++] = relation;
    return STATUS_OK;
}

static int compare_relations(const void *left_pointer, const void *right_pointer)
{
    const Relation *left = left_pointer;
    const Relation *right = right_pointer;
    int order = strcmp(schema_of(left->table), schema_of(right->table));
    return order != 0 ? order : strcmp(left->name, right->name);
}

/* STATUS_DONE if nothing matches, with the words for that in `error`. */
static Status find(Listing *listing, bool tables, bool indexes, const char *pattern, Error *error)
{
    Catalog *catalog = NULL;
    TRY(database_catalog(listing->shell->database, &catalog, error));
    translate_pattern(pattern != NULL ? pattern : "public.*", &listing->glob);
    TRY(builder_status(&listing->glob, error));
    for (int i = 0; i < catalog_table_count(catalog); i++) {
        const Table *table = catalog_table_at(catalog, i);
        if (tables) {
            TRY(add_if_matching(listing, (Relation){table->name, table, NULL}, error));
        }
        for (int j = 0; indexes && j < table->index_count; j++) {
            const TableIndex *index = table->indexes[j];
            TRY(add_if_matching(listing, (Relation){index->index.name, table, index}, error));
        }
    }
    if (listing->count > 0) {
        qsort(listing->relations, listing->count, sizeof(Relation), compare_relations);
        return STATUS_OK;
    }
    if (pattern != NULL) {
        error_set(error, SQLSTATE_UNDEFINED_TABLE, "Did not find any relation named \"%s\".",
                  pattern);
    } else {
        error_set(error, SQLSTATE_UNDEFINED_TABLE, "Did not find any relations.");
    }
    return STATUS_DONE;
}

static Status add_row(Printer *printer, const char *const *strings, Error *error)
{
    Text values[5];
    for (int i = 0; i < printer->column_count; i++) {
        values[i] = text_of_string(strings[i]);
    }
    return printer_add_row(printer, values, error);
}

static Status list_rows(Listing *listing, Relation unused, Printer *printer, Error *error)
{
    (void)unused;
    for (size_t i = 0; i < listing->count; i++) {
        Relation relation = listing->relations[i];
        const char *row[] = {schema_of(relation.table), relation.name,
                             relation.index != NULL ? "index" : "table", relation.table->name};
        TRY(add_row(printer, row, error));
    }
    return STATUS_OK;
}

static Status table_rows(Listing *listing, Relation relation, Printer *printer, Error *error)
{
    for (int i = 0; i < relation.table->schema.count; i++) {
        const Column *column = &relation.table->columns[i];
        builder_clear(&listing->type);
        column_format_type(column, &listing->type);
        TRY(builder_status(&listing->type, error));
        const char *row[] = {column->name, builder_string(&listing->type), "",
                             column->not_null ? "not null" : "",
                             column->default_sql != NULL ? column->default_sql : ""};
        TRY(add_row(printer, row, error));
    }
    return STATUS_OK;
}

static Status index_rows(Listing *listing, Relation relation, Printer *printer, Error *error)
{
    for (int i = 0; i < relation.index->index.column_count; i++) {
        const Column *column = &relation.table->columns[relation.index->table_columns[i]];
        builder_clear(&listing->type);
        builder_clear(&listing->definition);
        column_format_type(column, &listing->type);
        spell_identifier(column->name, &listing->definition);
        TRY(builder_status(&listing->type, error));
        TRY(builder_status(&listing->definition, error));
        const char *row[] = {column->name, builder_string(&listing->type), "yes",
                             builder_string(&listing->definition)};
        TRY(add_row(printer, row, error));
    }
    return STATUS_OK;
}

/* The primary key comes first, and the others by name. */
static bool is_listed_before(const TableIndex *left, const TableIndex *right)
{
    if (left->constraint == CONSTRAINT_PRIMARY_KEY || right->constraint == CONSTRAINT_PRIMARY_KEY) {
        return right->constraint != CONSTRAINT_PRIMARY_KEY;
    }
    return strcmp(left->index.name, right->index.name) < 0;
}

/* The index that is listed after `previous`, which may be NULL; or NULL at the end. */
static const TableIndex *next_index(const Table *table, const TableIndex *previous)
{
    const TableIndex *next = NULL;
    for (int i = 0; i < table->index_count; i++) {
        const TableIndex *index = table->indexes[i];
        if ((previous == NULL || is_listed_before(previous, index)) &&
            (next == NULL || is_listed_before(index, next))) {
            next = index;
        }
    }
    return next;
}

static void write_table_footer(const Table *table, Builder *footer)
{
    builder_append_string(footer, table->index_count > 0 ? "Indexes:\n" : "");
    for (const TableIndex *index = NULL; (index = next_index(table, index)) != NULL;) {
        const char *role = index->constraint == CONSTRAINT_PRIMARY_KEY ? "PRIMARY KEY, "
                           : index->constraint == CONSTRAINT_UNIQUE    ? "UNIQUE CONSTRAINT, "
                           : index->index.unique                       ? "UNIQUE, "
                                                                       : "";
        builder_printf(footer, "    \"%s\" %s", index->index.name, role);
        spell_index_method(index, DIALECT_PAGODA, footer);
        builder_append_char(footer, '\n');
    }
}

static void write_index_footer(const TableIndex *index, Builder *footer)
{
    const char *role = index->constraint == CONSTRAINT_PRIMARY_KEY ? "primary key, "
                       : index->index.unique                       ? "unique, "
                                                                   : "";
    builder_printf(footer, "%s%s, for table \"%s.%s\"\n", role, index->index.method->name,
                   schema_of(index->table), index->table->name);
}

typedef Status (*RowSource)(Listing *listing, Relation relation, Printer *printer, Error *error);

static Status print(Listing *listing, Relation relation, Printer printer, RowSource add_rows,
                    Error *error)
{
    printer.interrupt = &listing->shell->interrupt;
    Status status = printer_begin(&printer, error);
    if (status == STATUS_OK) {
        status = add_rows(listing, relation, &printer, error);
    }
    if (status == STATUS_OK) {
        status = printer_finish(&printer, error);
    }
    printer_free(&printer);
    return status;
}

static Status describe(Listing *listing, Relation relation, Error *error)
{
    PrintColumn of_table[] = {{.name = "Column"},
                              {.name = "Type"},
                              {.name = "Collation"},
                              {.name = "Nullable"},
                              {.name = "Default"}};
    PrintColumn of_index[] = {
        {.name = "Column"}, {.name = "Type"}, {.name = "Key?"}, {.name = "Definition"}};
    bool is_index = relation.index != NULL;

    builder_clear(&listing->title);
    builder_clear(&listing->footer);
    builder_printf(&listing->title, "%s \"%s.%s\"", is_index ? "Index" : "Table",
                   schema_of(relation.table), relation.name);
    if (is_index) {
        write_index_footer(relation.index, &listing->footer);
    } else {
        write_table_footer(relation.table, &listing->footer);
    }
    TRY(builder_status(&listing->title, error));
    TRY(builder_status(&listing->footer, error));
    Printer printer = {
        .options = listing->shell->print,
        .title = builder_string(&listing->title),
        .footer = builder_string(&listing->footer),
        .columns = is_index ? of_index : of_table,
        .column_count = is_index ? COUNT_OF(of_index) : COUNT_OF(of_table),
    };
    printer.options.expanded = false;
    return print(listing, relation, printer, is_index ? index_rows : table_rows, error);
}

static void listing_free(Listing *listing)
{
    arena_free(&listing->arena);
    builder_free(&listing->glob);
    builder_free(&listing->title);
    builder_free(&listing->footer);
    builder_free(&listing->type);
    builder_free(&listing->definition);
}

Status relations_list(Shell *shell, bool indexes, const char *pattern, Error *error)
{
    PrintColumn columns[] = {
        {.name = "Schema"}, {.name = "Name"}, {.name = "Type"}, {.name = "Table"}};
    Printer printer = {
        .options = shell->print,
        .title = "List of relations",
        .columns = columns,
        .column_count = indexes ? 4 : 3,
    };
    Listing listing = {.shell = shell};
    Status status = find(&listing, !indexes, indexes, pattern, error);
    if (status == STATUS_DONE && !shell->quiet) {
        report_shell_message(shell, "error", error);
    } else if (status != STATUS_ERROR) {
        status = print(&listing, (Relation){0}, printer, list_rows, error);
    }
    listing_free(&listing);
    return status_unless_done(status);
}

Status relations_describe(Shell *shell, const char *pattern, Error *error)
{
    Listing listing = {.shell = shell};
    Status status = find(&listing, true, true, pattern, error);
    for (size_t i = 0; status == STATUS_OK && i < listing.count; i++) {
        status = describe(&listing, listing.relations[i], error);
    }
    listing_free(&listing);
    return status == STATUS_DONE ? STATUS_ERROR : status;
}
