/*
 * Random queries. The FROM clause is made first and put aside, as the select list needs its
 * columns.
 */
#include "tests/postgres/random_sql.h"

enum {
    MAX_JOINED_ROWS = 40000, /* if every row met every other */
    MAX_SHOWN_ROWS = 2000,
    SERIES_ROWS = 12,
};

static const char aggregates[] =
    "{count(*);count({;DISTINCT }$a);{min;max}({$i;$l;$d;$t});sum({;DISTINCT }{$i;$s});"
    "{sum;avg}({;DISTINCT }$s / 4::float8);{bool_and;bool_or}($b);count(*) + max($s)}";

static RandomTable *pick_table(Generator *generator)
{
    return &generator->tables[pick(generator, TABLE_COUNT)];
}

static const RandomIndex *pick_index(Generator *generator, const RandomTable *table)
{
    return &table->indexes[pick(generator, table->index_count)];
}

/* Equalities on some leading keys, and then a condition on the next. */
static void write_index_conditions(Generator *generator, int source, const RandomIndex *index)
{
    int last = index->is_pair || one_in(generator, 3) ? 0 : pick(generator, index->key_count);
    for (int key = 0; key <= last; key++) {
        focus_on_index(generator, source, index, key);
        if (key < last && !index->is_rtree) {
            emit(generator, "$f {= $A;= $A;IN ($A, $A, $A);IN ($q);IS NULL}");
        } else {
            write_indexable_condition(generator);
        }
        emit(generator, "%s", key < last ? " AND " : "");
    }
}

void write_where(Generator *generator)
{
    int source = pick(generator, generator->sources->count);
    const RandomTable *table = &generator->sources->tables[source];
    if (table->index_count == 0 || generator->depth <= 0 || one_in(generator, 3)) {
        emit(generator, "{; WHERE $b}");
        return;
    }
    emit(generator, " WHERE ");
    write_index_conditions(generator, source, pick_index(generator, table));
    emit(generator, "{;;;; AND $b; OR $b}");
}

void write_one_column_query(Generator *generator)
{
    const Sources *outer = generator->sources;
    Focus focus = generator->focus;
    Sources sources = {1, {*pick_table(generator)}};
    generator->sources = &sources;
    generator->depth--;
    emit(generator, "SELECT {;;;DISTINCT }$a FROM %s a", sources.tables[0].name);
    write_where(generator);
    generator->depth++;
    generator->sources = outer;
    generator->focus = focus;
}

static void write_order_by_all(Generator *generator, int count)
{
    int first = pick(generator, count);
    for (int i = 0; i < count; i++) {
        emit(generator, "%s%d{;; DESC}{;;; NULLS FIRST; NULLS LAST}", i == 0 ? " ORDER BY " : ", ",
             1 + (first + i) % count);
    }
}

static void write_limit(Generator *generator, bool is_needed)
{
    emit(generator, is_needed ? " LIMIT {1;7;40;300}{;;;; OFFSET {1;30;900}}"
                              : "{;; LIMIT {0;1;1;3;3;20;200}}{;;;;;; OFFSET {1;5}}");
}

static void write_subquery(Generator *generator, RandomTable *result)
{
    Sources sources = {1, {*pick_table(generator)}};
    generator->sources = &sources;
    *result = (RandomTable){.column_count = 3, .rows = sources.tables[0].rows};
    bool is_grouped = one_in(generator, 3);
    emit(generator, "(SELECT {;;DISTINCT }");
    for (int i = 0; i < 2; i++) {
        result->columns[i].kind = pick(generator, ORDERED_KINDS);
        focus_on_kind(generator, result->columns[i].kind);
        emit(generator, "{$f;$a} AS c%d, ", i);
    }
    result->columns[2].kind = KIND_BIGINT;
    emit(generator, "%s AS c2 FROM %s a", is_grouped ? "count(*)" : "$l", sources.tables[0].name);
    write_where(generator);
    emit(generator, "%s", is_grouped ? " GROUP BY 1, 2" : "");
    if (one_in(generator, 3)) {
        write_order_by_all(generator, result->column_count);
        write_limit(generator, false);
    }
    emit(generator, ")");
}

/* Adds a source of at most so many rows, and returns how many it has. */
static int write_source(Generator *generator, Sources *sources, int most_rows)
{
    RandomTable *source = &sources->tables[sources->count];
    size_t start = generator->out->length;
    *source = *pick_table(generator);
    if (one_in(generator, 5)) {
        write_subquery(generator, source);
    } else {
        emit(generator, "%s", source->name);
    }
    emit(generator, " %c", 'a' + sources->count);
    if (source->rows > most_rows || one_in(generator, 20)) {
        generator->out->length = start;
        *source = (RandomTable){.column_count = 1, .rows = SERIES_ROWS};
        emit(generator, "generate_series({0, 11;9, -20, -3;1, 0}) %c(c0)", 'a' + sources->count);
    }
    sources->count++;
    generator->sources = sources;
    return source->rows + 1;
}

/* Mostly it ties a column of the newest source, one with an index if it can, to an earlier one. */
static void write_join_condition(Generator *generator, Sources *sources)
{
    int newest = sources->count - 1;
    const RandomTable *table = &sources->tables[newest];
    if (table->index_count > 0 && !one_in(generator, 4)) {
        focus_on_index(generator, newest, pick_index(generator, table), 0);
    } else {
        focus_on_column(generator, newest, pick(generator, table->column_count));
    }
    Focus inner = generator->focus;
    sources->count--;
    if (inner.kind >= ORDERED_KINDS) {
        emit(generator, "%s", inner.kind == KIND_BOX ? "$f {&&;@>;<@} $x" : "$f <@ $x");
    } else {
        bool mixes_types = inner.kind < NUMBER_KINDS && one_in(generator, 2);
        focus_on_kind(generator, mixes_types ? (Kind)pick(generator, NUMBER_KINDS) : inner.kind);
        emit(generator, "%s {=;=;=;$o} {$f;$f;$a}", inner.sql);
    }
    sources->count++;
    focus_on_kind(generator, pick(generator, ORDERED_KINDS));
    emit(generator, "{;;;; AND $b; AND $f = $a; OR $b}");
}

/* Returns the most rows that the clause can give. */
static int write_from(Generator *generator, Sources *sources)
{
    emit(generator, " FROM ");
    int rows = write_source(generator, sources, MAX_JOINED_ROWS);
    while (sources->count < MAX_SOURCES && rows * SERIES_ROWS < MAX_JOINED_ROWS &&
           !one_in(generator, 2)) {
        bool is_cross = one_in(generator, 10);
        emit(generator, " %s JOIN ", is_cross ? "CROSS" : "{INNER;INNER;LEFT;LEFT;RIGHT}");
        rows *= write_source(generator, sources, MAX_JOINED_ROWS / rows);
        if (!is_cross) {
            emit(generator, " ON ");
            write_join_condition(generator, sources);
        }
    }
    if (one_in(generator, sources->count)) {
        write_where(generator);
    }
    return rows;
}

static void write_select_list(Generator *generator, int key_count, int aggregate_count)
{
    emit(generator, "SELECT {;;;DISTINCT }");
    for (int i = 0; i < key_count + aggregate_count; i++) {
        focus_on_kind(generator, pick(generator, i < key_count ? COLUMN_KINDS : ORDERED_KINDS));
        emit(generator, "%s%s%s", i > 0 ? ", " : "", i < key_count ? "{$f;$a}" : aggregates,
             generator->focus.kind >= ORDERED_KINDS ? "::text" : "");
    }
}

static void write_general_query(Generator *generator)
{
    Sources sources = {0};
    Builder from = {0};
    Builder *out = generator->out;
    generator->out = &from;
    int rows = write_from(generator, &sources);
    generator->out = out;

    int aggregate_count = one_in(generator, 2) ? 1 + pick(generator, 3) : 0;
    int key_count = pick(generator, 3) + (aggregate_count == 0);
    write_select_list(generator, key_count, aggregate_count);
    builder_append(out, from.data, from.length);
    builder_free(&from);
    for (int i = 0; aggregate_count > 0 && i < key_count; i++) {
        emit(generator, "%s%d", i == 0 ? " GROUP BY " : ", ", i + 1);
    }
    if (aggregate_count > 0) {
        emit(generator, "{;;; HAVING {count(*);min($i);sum($s)} $o $S}");
    }
    write_order_by_all(generator, key_count + aggregate_count);
    write_limit(generator, rows > MAX_SHOWN_ROWS);
    generator->sources = NULL;
}

/* It shows only the distances, as rows at the same distance may come in any order. */
static void write_nearest_query(Generator *generator, const RandomIndex *index)
{
    int x = pick(generator, 21) - 10;
    int y = pick(generator, 21) - 10;
    focus_on_index(generator, 0, index, 0);
    Focus key = generator->focus;
    emit(generator, "SELECT round(least($f <-> point(%d, %d), 1e6) * 1000), $f IS NULL FROM %s a",
         x, y, generator->sources->tables[0].name);
    write_where(generator);
    emit(generator, " ORDER BY %s <-> point(%d, %d)", key.sql, x, y);
    write_limit(generator, false);
}

/* In the order of some leading keys, forward or backward, and perhaps then of c0. */
static void write_ordered_query(Generator *generator, const RandomIndex *index)
{
    int count = 1 + pick(generator, index->key_count);
    bool is_backward = one_in(generator, 2);
    bool shows_id = one_in(generator, 3);
    for (int i = 0; i < count; i++) {
        emit(generator, "%sa.c%d", i == 0 ? "SELECT " : ", ", index->columns[i]);
    }
    emit(generator, "%s FROM %s a", shows_id ? ", a.c0" : "", generator->sources->tables[0].name);
    if (!one_in(generator, 4)) {
        emit(generator, " WHERE ");
        write_index_conditions(generator, 0, index);
    }
    for (int i = 0; i < count; i++) {
        emit(generator, "%s%d %s NULLS %s", i == 0 ? " ORDER BY " : ", ", i + 1,
             index->is_descending[i] != is_backward ? "DESC" : "ASC",
             index->has_nulls_first[i] != is_backward ? "FIRST" : "LAST");
    }
    emit(generator, "%s", shows_id ? ", a.c0" : "");
    write_limit(generator, false);
}

static void write_index_query(Generator *generator, const RandomIndex *index)
{
    const RandomTable *table = &generator->sources->tables[0];
    focus_on_index(generator, 0, index, 0);
    Kind kind = generator->focus.kind;
    if (one_in(generator, 3)) {
        emit(generator, "SELECT count(*), sum(a.c0) FROM %s a WHERE ", table->name);
        write_index_conditions(generator, 0, index);
    } else if (kind >= ORDERED_KINDS) {
        write_nearest_query(generator, index);
    } else if (kind != KIND_BOOLEAN && one_in(generator, 4)) {
        emit(generator, "SELECT {min;max}($f){;, max($f)} FROM %s a", table->name);
        write_where(generator);
    } else {
        write_ordered_query(generator, index);
    }
}

void write_query(Generator *generator)
{
    const Sources *outer = generator->sources;
    Sources sources = {1, {*pick_table(generator)}};
    if (sources.tables[0].index_count > 0 && one_in(generator, 3)) {
        generator->sources = &sources;
        write_index_query(generator, pick_index(generator, &sources.tables[0]));
    } else {
        write_general_query(generator);
    }
    emit(generator, ";\n");
    generator->sources = outer;
}

void write_spilling_queries(Generator *generator, const RandomTable *table)
{
    static const char wide_key[] = "concat(a.c0 % {3;500;2000}, {'';$b;$s}, repeat('x', 300))";
    const Sources *outer = generator->sources;
    Sources sources = {1, {*table}};
    generator->sources = &sources;
    generator->depth = 1;
    emit(generator, "SELECT a.c0, $i FROM %s a ORDER BY %s{; DESC}, 1{; LIMIT 900};\n", table->name,
         wide_key);
    emit(generator, "SELECT min(a.c0), count(DISTINCT %s) FROM %s a GROUP BY %s ORDER BY 1;\n",
         wide_key, table->name, wide_key);
    emit(generator, "SELECT count(*), count(b.k), sum(a.c0 # b.c0) FROM ");
    for (int side = 0; side < 2; side++) {
        emit(generator,
             "(SELECT c0, concat(nullif(c0 %% {400;2000}, 7), repeat('x', 300)) AS k FROM %s) %s",
             table->name,
             side == 0 ? "a {INNER;LEFT} JOIN " : "b ON a.k = b.k{; AND a.c0 < b.c0};\n");
    }
    generator->sources = outer;
}
