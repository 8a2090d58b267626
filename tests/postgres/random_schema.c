/*
 * Random tables and indexes. An index's name ends in its method, so that a plan shows which it
 * used.
 */
#include "tests/postgres/random_sql.h"

static const char *const declarations[COLUMN_KINDS] = {
    [KIND_INTEGER] = "integer{;; DEFAULT $I}",
    [KIND_BIGINT] = "bigint{;; DEFAULT $L}",
    [KIND_DOUBLE] = "double precision{;; DEFAULT 1.5}",
    [KIND_TEXT] = "{text;varchar}{;; DEFAULT $T}",
    [KIND_BOOLEAN] = "boolean{;; DEFAULT $B}",
    [KIND_POINT] = "point{;; DEFAULT $P}",
    [KIND_BOX] = "box{;; DEFAULT $X}",
};

void write_create_table(Generator *generator, RandomTable *table)
{
    table->column_count = 4 + pick(generator, MAX_COLUMNS - 3);
    table->columns[0] = (RandomColumn){.kind = KIND_INTEGER};
    table->next_id = 1;
    emit(generator, "CREATE TABLE %s (c0 integer {PRIMARY KEY;NOT NULL UNIQUE}", table->name);
    for (int i = 1; i < table->column_count; i++) {
        Kind kind = pick(generator, one_in(generator, 3) ? KIND_BOOLEAN : COLUMN_KINDS);
        bool can_be_wild = kind == KIND_DOUBLE || kind == KIND_TEXT;
        table->columns[i] = (RandomColumn){kind, can_be_wild && one_in(generator, 3)};
        emit(generator, ", c%d %s", i, declarations[kind]);
    }
    emit(generator, ");\n");
}

static bool can_be_key(const RandomIndex *index, RandomColumn column)
{
    if (index->is_rtree) {
        return column.kind < NUMBER_KINDS && !column.is_wild;
    }
    return column.kind < ORDERED_KINDS && !(column.kind == KIND_TEXT && column.is_wild);
}

/* There is always a key, since c0 suits every method. */
static void choose_keys(Generator *generator, const RandomTable *table, RandomIndex *index)
{
    int wanted = 1 + pick(generator, MAX_KEYS);
    int start = pick(generator, table->column_count);
    if (table->columns[start].kind >= ORDERED_KINDS) {
        *index = (RandomIndex){.key_count = 1, .columns = {start}, .is_rtree = true};
        return;
    }
    *index = (RandomIndex){.is_rtree = one_in(generator, 4)};
    for (int i = 0; i < table->column_count && index->key_count < wanted; i++) {
        int column = (start + i) % table->column_count;
        if (can_be_key(index, table->columns[column])) {
            int key = index->key_count++;
            index->columns[key] = column;
            index->is_descending[key] = one_in(generator, 3);
            index->has_nulls_first[key] = index->is_descending[key] != one_in(generator, 4);
        }
    }
    index->is_pair = index->is_rtree && index->key_count == 2 && !one_in(generator, 3);
}

static const char *method_of(const RandomIndex *index)
{
    return index->is_rtree ? "rtree" : index->is_clrs ? "clrs" : "btree";
}

void write_create_index(Generator *generator, RandomTable *table)
{
    if (table->index_count == MAX_INDEXES) {
        return;
    }
    RandomIndex *index = &table->indexes[table->index_count];
    choose_keys(generator, table, index);
    index->is_clrs = !index->is_rtree && one_in(generator, 2);
    emit(generator, "CREATE INDEX %s_%d_%s ON %s USING %s (%s", table->name, table->index_count++,
         method_of(index), table->name, method_of(index), index->is_pair ? "point(" : "");
    for (int i = 0; i < index->key_count; i++) {
        emit(generator, "%sc%d", i > 0 ? ", " : "", index->columns[i]);
        if (!index->is_rtree) {
            emit(generator, " %s NULLS %s", index->is_descending[i] ? "DESC" : "ASC",
                 index->has_nulls_first[i] ? "FIRST" : "LAST");
        }
    }
    const char *options =
        index->is_clrs ? "degree = {2;3;5}" : "capacity = {3;4;5;16}, build = {bulk;insert}";
    emit(generator, "%s){; WITH (%s)};\n", index->is_pair ? ")" : "", options);
}

/* A rollback may have undone its creation. */
void write_drop_index(Generator *generator, RandomTable *table)
{
    if (table->dropped_indexes < table->index_count) {
        int number = table->dropped_indexes++;
        emit(generator, "DROP INDEX IF EXISTS %s_%d_%s;\n", table->name, number,
             method_of(&table->indexes[number]));
    }
}
