/*
 * Spelling names, values and definitions as SQL.
 */
#include "catalog/spelling.h"

#include <stdio.h>

enum {
    POSTGRES_MAX_INDEX_COLUMNS = 32
};

/* The keywords of PostgreSQL 15 that are anything but "unreserved", each between spaces. */
static const char keywords[] =
    " all analyse analyze and any array as asc asymmetric authorization between bigint binary "
    "bit boolean both case cast char character check coalesce collate collation column "
    "concurrently constraint create cross current_catalog current_date current_role "
    "current_schema current_time current_timestamp current_user dec decimal default deferrable "
    "desc distinct do else end except exists extract false fetch float for foreign freeze from "
    "full grant greatest group grouping having ilike in initially inner inout int integer "
    "intersect interval into is isnull join lateral leading least left like limit localtime "
    "localtimestamp national natural nchar none normalize not notnull null nullif numeric "
    "offset on only or order out outer overlaps overlay placing position precision primary "
    "real references returning right row select session_user setof similar smallint some "
    "substring symmetric table tablesample then time timestamp to trailing treat trim true "
    "union unique user using values varchar variadic verbose when where window with "
    "xmlattributes xmlconcat xmlelement xmlexists xmlforest xmlnamespaces xmlparse xmlpi "
    "xmlroot xmlserialize xmltable ";

bool spelling_is_plain(const char *name)
{
    size_t length = strlen(name);
    if (length == 0 || strspn(name, "abcdefghijklmnopqrstuvwxyz_0123456789") != length ||
        (name[0] >= '0' && name[0] <= '9')) {
        return false;
    }
    char word[NAME_MAX_BYTES + sizeof "  "];
    snprintf(word, sizeof word, " %s ", name);
    return strstr(keywords, word) == NULL;
}

void spell_identifier(const char *name, Builder *sql)
{
    if (spelling_is_plain(name)) {
        builder_append_string(sql, name);
    } else {
        builder_append_quoted(sql, name, strlen(name), '"');
    }
}

void spell_table_reference(const Table *table, Builder *sql)
{
    if (!table->is_system && strncmp(table->name, "pg_", strlen("pg_")) == 0) {
        builder_append_string(sql, "public.");
    }
    spell_identifier(table->name, sql);
}

/* NULLS is spelled only where it is not the default: last going up, and first going down. */
static void spell_order(const KeyColumn *column, Builder *sql)
{
    builder_append_string(sql, column->descending ? " DESC" : "");
    if (column->nulls_first != column->descending) {
        builder_append_string(sql, column->nulls_first ? " NULLS FIRST" : " NULLS LAST");
    }
}

static void spell_columns(const TableIndex *index, int count, bool with_order, Builder *sql)
{
    for (int i = 0; i < count; i++) {
        builder_append_string(sql, i == 0 ? "" : ", ");
        spell_identifier(index->table->columns[index->table_columns[i]].name, sql);
        if (with_order) {
            spell_order(&index->index.columns[i], sql);
        }
    }
}

void spell_index_columns(const TableIndex *index, Builder *sql)
{
    spell_columns(index, index->index.column_count, false, sql);
}

static void spell_options(IndexOptions options, Builder *sql)
{
    size_t start = sql->length;
    if (options.capacity != 0) {
        builder_printf(sql, " WITH (capacity = %d", options.capacity);
    }
    if (options.degree != 0) {
        builder_printf(sql, "%sdegree = %d", sql->length == start ? " WITH (" : ", ",
                       options.degree);
    }
    if (options.build != INDEX_BUILD_DEFAULT) {
        builder_printf(sql, "%sbuild = %s", sql->length == start ? " WITH (" : ", ",
                       options.build == INDEX_BUILD_BULK ? "bulk" : "insert");
    }
    builder_append_string(sql, sql->length == start ? "" : ")");
}

/* Of PostgreSQL's own methods, only its B-tree answers ranges on plain number columns. */
static const char *postgres_method(const TableIndex *index)
{
    bool on_numbers = type_table[index->index.columns[0].type].is_number;
    return on_numbers && !index->spelled_as_point ? "btree" : index->index.method->postgres_name;
}

void spell_index_method(const TableIndex *index, Dialect dialect, Builder *sql)
{
    const Index *tree = &index->index;
    bool is_postgres = dialect == DIALECT_POSTGRES;
    /* A shorter key would make a unique index stricter, so that one is left to be refused. */
    bool is_cut = is_postgres && tree->column_count > POSTGRES_MAX_INDEX_COLUMNS && !tree->unique;

    builder_append_string(sql, is_postgres ? postgres_method(index) : tree->method->name);
    builder_append_string(sql, index->spelled_as_point ? " (point(" : " (");
    spell_columns(index, is_cut ? POSTGRES_MAX_INDEX_COLUMNS : tree->column_count, true, sql);
    builder_append_string(sql, index->spelled_as_point ? "))" : ")");
    if (!is_postgres) {
        spell_options(tree->options, sql);
    }
}

void spell_create_index(const TableIndex *index, Dialect dialect, Builder *sql)
{
    builder_append_string(sql, index->index.unique ? "CREATE UNIQUE INDEX " : "CREATE INDEX ");
    spell_identifier(index->index.name, sql);
    builder_append_string(sql, " ON ");
    spell_table_reference(index->table, sql);
    builder_append_string(sql, " USING ");
    spell_index_method(index, dialect, sql);
}

static void spell_column(const Column *column, Builder *sql)
{
    spell_identifier(column->name, sql);
    builder_append_char(sql, ' ');
    column_format_type(column, sql);
    if (column->default_sql != NULL) {
        builder_printf(sql, " DEFAULT %s", column->default_sql);
    }
    builder_append_string(sql, column->not_null ? " NOT NULL" : "");
}

static void spell_constraint(const TableIndex *index, Builder *sql)
{
    builder_append_string(sql, "CONSTRAINT ");
    spell_identifier(index->index.name, sql);
    builder_append_string(sql,
                          index->constraint == CONSTRAINT_UNIQUE ? " UNIQUE (" : " PRIMARY KEY (");
    spell_index_columns(index, sql);
    builder_append_char(sql, ')');
}

void spell_create_table(const Table *table, Builder *sql)
{
    builder_append_string(sql, "CREATE TABLE ");
    spell_identifier(table->name, sql);
    builder_append_string(sql, " (");
    for (int i = 0; i < table->schema.count; i++) {
        builder_append_string(sql, i == 0 ? "\n    " : ",\n    ");
        spell_column(&table->columns[i], sql);
    }
    for (int i = 0; i < table->index_count; i++) {
        if (table->indexes[i]->constraint != CONSTRAINT_NONE) {
            builder_append_string(sql, ",\n    ");
            spell_constraint(table->indexes[i], sql);
        }
    }
    builder_append_string(sql, "\n)");
}
