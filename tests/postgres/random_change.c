/*
 * Random INSERT, UPDATE and DELETE. They keep c0 unique in whatever order they meet the rows.
 */
#include "tests/postgres/random_sql.h"

enum {
    MAX_ID = 1 << 29,
    COPIED_ROWS = 10,
    SPECIAL_VALUES = 5,
};

/* Values from the number n, which are dense around the literals that conditions use. */
static const char *const ordinary_values[COLUMN_KINDS] = {
    [KIND_INTEGER] = "n * {1;7;13} % {3;23;401} - {0;9}",
    [KIND_BIGINT] = "(n * {1;7;13} % {3;23;401} - 9) * {1;1;1000000007::bigint}",
    [KIND_DOUBLE] = "(n * {1;7;13} % {5;41;401} - 20) / 2::float8",
    [KIND_TEXT] = "substr('abBéz_ a%', n % 9 + 1, n % {2;4}) || {'';n % 10;n}",
    [KIND_BOOLEAN] = "n % {2;7} = 0",
    [KIND_POINT] = "CASE n % 41 WHEN 7 THEN point '({Infinity;-1e300;1},{-Infinity;1e300})' "
                   "ELSE point(n * 7 % 19 - 9, (n * 5 % {2;37} - 18) / 2::float8) END",
    [KIND_BOX] =
        "CASE n % 41 WHEN 7 THEN box '(-1e300,-1e300),(1e300,1e300)' "
        "ELSE box(point(n % 19 - 9, n % 17 - 8), point(n % 19 - n % {4;13}, n % 17 - 7)) END",
};

/* Writes the pattern, made fit to be stored in the column. */
static void write_value(Generator *generator, RandomColumn column, const char *pattern)
{
    focus_on_kind(generator, column.kind);
    if (column.kind == KIND_TEXT && column.is_wild) {
        emit(generator, "repeat(left(%s, 4), {1;20;60;60;60;1500})", pattern);
    } else if (column.kind == KIND_TEXT) {
        emit(generator, "left(%s, 20)", pattern);
    } else if (column.kind == KIND_DOUBLE && !column.is_wild) {
        emit(generator, "nullif(%s, 'NaN')", pattern);
    } else {
        emit(generator, "%s", pattern);
    }
}

void write_load(Generator *generator, RandomTable *table, int rows)
{
    emit(generator, "INSERT INTO %s SELECT n + %d", table->name, table->next_id);
    for (int i = 1; i < table->column_count; i++) {
        RandomColumn column = table->columns[i];
        emit(generator, ", CASE (n + %d) %% {7;11;29;53} WHEN 0 THEN NULL", i);
        for (int special = 1; special <= SPECIAL_VALUES; special++) {
            emit(generator, " WHEN %d THEN ", special);
            write_value(generator, column, "$A");
        }
        bool is_long = column.kind == KIND_TEXT && column.is_wild;
        emit(generator, " ELSE %s%s END", ordinary_values[column.kind],
             is_long ? " || repeat('x', 150)" : "");
    }
    emit(generator, " FROM generate_series(0, %d) g(n);\n", rows - 1);
    table->next_id += rows;
    table->rows += rows;
}

static void write_insert_values(Generator *generator, RandomTable *table)
{
    int rows = 1 + pick(generator, 4);
    emit(generator, "INSERT INTO %s VALUES ", table->name);
    for (int row = 0; row < rows; row++) {
        emit(generator, "%s(%d", row > 0 ? ", " : "", table->next_id++);
        for (int i = 1; i < table->column_count; i++) {
            emit(generator, ", ");
            if (one_in(generator, 8)) {
                emit(generator, "{DEFAULT;NULL}");
            } else {
                write_value(generator, table->columns[i], "$A");
            }
        }
        emit(generator, ")");
    }
    table->rows += rows;
}

/* Adding zero turns -0 into 0, so that it does not matter which of them a subquery gave. */
static void write_computed_value(Generator *generator, RandomColumn column)
{
    write_value(generator, column, column.kind == KIND_DOUBLE ? "$a + 0" : "$a");
}

static void write_insert_from_itself(Generator *generator, RandomTable *table)
{
    emit(generator, "INSERT INTO %s SELECT abs(a.c0) + %d", table->name, table->next_id);
    for (int i = 1; i < table->column_count; i++) {
        emit(generator, ", ");
        write_computed_value(generator, table->columns[i]);
    }
    emit(generator, " FROM %s a", table->name);
    write_where(generator);
    emit(generator, " ORDER BY a.c0 LIMIT %d", COPIED_ROWS);
    table->next_id *= 2;
    table->rows += COPIED_ROWS;
}

static void write_update(Generator *generator, const RandomTable *table)
{
    int first = 1 + pick(generator, table->column_count - 1);
    emit(generator, "UPDATE %s a SET {;;;c0 = -c0, }", table->name);
    for (int i = first; i == first || (i < table->column_count && one_in(generator, 2)); i++) {
        emit(generator, "%sc%d = ", i > first ? ", " : "", i);
        write_computed_value(generator, table->columns[i]);
    }
    write_where(generator);
}

/* The first test spares some rows, or most tables would soon be empty. */
static void write_delete(Generator *generator, const RandomTable *table)
{
    emit(generator, "DELETE FROM %s a WHERE a.c0 %% {2;3;5} = 0 AND ", table->name);
    focus_on_column(generator, 0, pick(generator, table->column_count));
    write_indexable_condition(generator);
}

void write_change(Generator *generator, RandomTable *table)
{
    const Sources *outer = generator->sources;
    Sources sources = {1, {*table}};
    generator->sources = &sources;
    int choice = pick(generator, 8);
    if (choice < 3) {
        write_update(generator, table);
    } else if (choice < 5) {
        write_delete(generator, table);
    } else if (choice == 5 && table->next_id < MAX_ID) {
        write_insert_from_itself(generator, table);
    } else {
        generator->sources = outer;
        write_insert_values(generator, table);
    }
    emit(generator, ";\n");
    generator->sources = outer;
}

void write_duplicate(Generator *generator, const RandomTable *table)
{
    emit(generator, "INSERT INTO %s (c0) SELECT %d + n %% 50 FROM generate_series(0, 50) g(n);\n",
         table->name, table->next_id);
}
