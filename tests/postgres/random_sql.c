/*
 * random_sql FIRST_SEED COUNT prints a script for each seed. Their tables have different names, so
 * one database can take them all.
 */
#include "tests/postgres/random_sql.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    STEPS = 80,
    EXPRESSION_DEPTH = 3,
};

/* The largest outgrows the smallest pool and the smallest work_mem. */
static const int most_rows[TABLE_COUNT] = {1200, 80, 24};

static void write_tables(Generator *generator, unsigned long seed)
{
    emit(generator, "BEGIN;\n");
    for (int i = 0; i < TABLE_COUNT; i++) {
        RandomTable *table = &generator->tables[i];
        snprintf(table->name, sizeof table->name, "s%lu_t%d", seed, i);
        write_create_table(generator, table);
        write_create_index(generator, table);
        write_create_index(generator, table);
        int rows = most_rows[i] - pick(generator, most_rows[i] * 2 / 3);
        write_load(generator, table, one_in(generator, 20) ? 0 : rows);
        write_create_index(generator, table);
        write_create_index(generator, table);
    }
    emit(generator, "COMMIT;\n");
}

static void write_step(Generator *generator)
{
    RandomTable *table = &generator->tables[pick(generator, TABLE_COUNT)];
    int choice = pick(generator, 100);
    generator->depth = 1 + pick(generator, EXPRESSION_DEPTH);
    if (choice < 70) {
        write_query(generator);
    } else if (choice < 82) {
        write_calculation(generator);
    } else if (choice < 96) {
        write_change(generator, table);
    } else if (choice < 99) {
        write_create_index(generator, table);
    } else {
        write_drop_index(generator, table);
    }
}

/* Only its last statement may fail, so that leaving out an index cannot change the errors. */
static void write_transaction(Generator *generator)
{
    RandomTable *table = &generator->tables[pick(generator, TABLE_COUNT)];
    emit(generator, "BEGIN;\n");
    write_change(generator, table);
    (one_in(generator, 3) ? write_drop_index : write_create_index)(generator, table);
    write_change(generator, table);
    write_query(generator);
    if (one_in(generator, 3)) {
        write_duplicate(generator, table);
    }
    emit(generator, "{COMMIT;ROLLBACK};\n");
}

static void write_script(unsigned long seed, Builder *out)
{
    static const Sources no_sources = {0};
    Generator generator = {.random = {seed}, .out = out, .sources = &no_sources};
    write_tables(&generator, seed);
    for (int step = 0; step < STEPS; step++) {
        (step > 0 && one_in(&generator, 30) ? write_transaction : write_step)(&generator);
    }
    write_spilling_queries(&generator, &generator.tables[0]);
    for (int i = 0; i < TABLE_COUNT; i++) {
        emit(&generator, "SELECT * FROM %s ORDER BY c0;\n", generator.tables[i].name);
    }
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("usage: random_sql FIRST_SEED COUNT\n", stderr);
        return EXIT_FAILURE;
    }
    unsigned long first = strtoul(argv[1], NULL, 10);
    unsigned long count = strtoul(argv[2], NULL, 10);
    bool is_written = true;
    for (unsigned long seed = first; is_written && seed < first + count; seed++) {
        Builder script = {0};
        write_script(seed, &script);
        is_written = !script.failed && fputs(builder_string(&script), stdout) != EOF;
        builder_free(&script);
    }
    return is_written && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
