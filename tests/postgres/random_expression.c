/*
 * Random expressions, from a grammar of patterns. random_sql.h explains the notation.
 */
#include "tests/postgres/random_sql.h"

#include <ctype.h>
#include <stdio.h>

#define DIGIT "{0;1;2;3;4;5;6;7;8;9}"
#define COORDINATE "{;;-}" DIGIT "{;;.5}"
#define WORD "{a;b;ab;B;é;z;日本;;_;%; ;''}"
#define PATTERN "'" WORD "{%;%;_;;\\%;\\_}{;;" WORD "{%;}}'"
/* No two points of the grid are this far apart, so rounding cannot matter. */
#define RADIUS "{0.1;1.2;2.3;4.1;7.9;-1}"

typedef struct Grammar {
    char letter;
    const char *name;
    const char *literal;
    const char *compound;
    const char *indexable;
} Grammar;

#define RANGES                                                                         \
    "$f $o $A;$f $o $A;$A $o $f;$f = $A;$f BETWEEN $A AND $A;($f $o $A AND $f $o $A);" \
    "$f IN ($A, $A{;, $A, $A, $A});($f = $A OR $f = $A);$f IS {;NOT }NULL;$f IN ($q);" \
    "$f $o ($q ORDER BY 1{; DESC} LIMIT 1);$f IS {;NOT }DISTINCT FROM $A;NOT ($f $o $A)"
#define NUMBER_RANGES \
    "{" RANGES ";$f $o {$I;$L;$D;" COORDINATE "};$f IN ({$I;$L}, {$I;$D});$f BETWEEN $D AND $L}"

static const Grammar grammars[KIND_COUNT] = {
    [KIND_INTEGER] = {'i', "integer",
                      "{$S;$S;$S;$S;$S;{2147483647;(-2147483648);2147483646;256;(-65536)}}",
                      "{$s;$s;($i / {2;7;(-3)});($i {&;|;#} $i);(~ $i);($i >> " DIGIT ")}",
                      NUMBER_RANGES},
    [KIND_BIGINT] =
        {'l', "bigint",
         "{$S::bigint;$S::bigint;$I::bigint;{9223372036854775807;2147483648;"
         "(-9223372036854775808)::bigint;9007199254740993;9007199254740992;(-2147483649)}}",
         "{$i::bigint;($i::bigint {+;-;*} $i);($l / {2;(-7)});($l {&;|;#} $l);"
         "($l % 4294967296);abs($i::bigint)}",
         NUMBER_RANGES},
    [KIND_DOUBLE] = {'d', "double precision",
                     "'{" COORDINATE ";" COORDINATE ";" COORDINATE ";{NaN;Infinity;-Infinity;-0;"
                     "1e308;-1e308;5e-324;0.1;2147483647.5;9007199254740992;"
                     "9223372036854775808;-9223372036854775808}}'::float8",
                     "{{$i;$l}::float8;($d {+;-} $s);(- $d);($s / 4::float8);"
                     "{abs;floor;ceil;round;trunc}($d);sqrt(abs($d));($p)[{0;1}]}",
                     NUMBER_RANGES},
    [KIND_TEXT] = {'t', "text", "'" WORD "{;" WORD "}{;;" DIGIT "}'::{text;text;varchar}",
                   "{($t || {$t;$i;$b});{upper;lower;reverse;btrim;initcap}($t);"
                   "{left;right}($t, $s);substr($t, $s{;, " DIGIT "});replace($t, $T, $T);"
                   "{$i;$l;($d + 0);$b}::text;concat($t, $i, $b);concat_ws($T, $t, $l);"
                   "{lpad;rpad}($t, $S, $T);split_part($t, $T, {1;2;-1});$t::varchar(2)}",
                   "{" RANGES ";$f LIKE " PATTERN ";$f LIKE " PATTERN "}"},
    [KIND_BOOLEAN] = {'b', "boolean", "{true;false}",
                      "({$b {AND;OR} $b;$b {AND;OR} $b;NOT $b;$a $o $a;$f $o $a;"
                      "{$i;$l;$d} $o {$i;$l;$d};$a {;NOT }BETWEEN $a AND $a;"
                      "$a {;NOT }IN ($a, $A, $a);$a {;NOT }IN ($q);{;NOT }EXISTS ($q);"
                      "$a IS {;NOT }{NULL;DISTINCT FROM $a};$b IS {;NOT }{TRUE;FALSE;UNKNOWN};"
                      "$t {;NOT }{LIKE;ILIKE} " PATTERN ";starts_with($t, $T);$i::boolean;"
                      "$x {&&;@>;<@} $x;$p <@ $x})",
                      "{" RANGES ";$f;NOT $f;$f IS {TRUE;NOT FALSE}}"},
    [KIND_POINT] = {'p', "point", "point '(" COORDINATE "," COORDINATE ")'",
                    "{point($s, $s);center($x)}",
                    "{$f <@ $X;$X @> $f;$f <@ $x;$f <-> $P {<;<=} " RADIUS ";" RADIUS
                    " > $P <-> $f;$f IS NULL}"},
    [KIND_BOX] = {'x', "box",
                  "box '(" COORDINATE "," COORDINATE "),(" COORDINATE "," COORDINATE ")'",
                  "box(point($s, $s), $P)",
                  "{$f {&&;@>;<@} {$X;$x};$X {&&;@>;<@} $f;$f @> $P;$P <@ $f;"
                  "$f <-> $P <= " RADIUS "}"},
    [KIND_SMALL] = {'s', "integer", "{" DIGIT ";" DIGIT ";(-" DIGIT ");1" DIGIT "}",
                    "{($i % {3;10;(-7)});($l % 10)::integer;($s {+;-} $s);($s * $s % 100);"
                    "($s / nullif($s, 0));abs($s);(- $s);({length;octet_length}($t) % 100);"
                    "(strpos($t, $T) % 100);(ascii($t) % 100);$b::integer;"
                    "($s / 4::float8)::integer}",
                    NUMBER_RANGES},
};

/* Expressions that exist for every type, and those for every type with an order. */
static const char choices[] = "{CASE WHEN $b THEN $a {;WHEN $b THEN $a }{;ELSE $a }END;"
                              "CASE $s WHEN $S THEN $a WHEN $s THEN $a ELSE $a END;"
                              "coalesce($a, $a)}";
static const char ordered_choices[] = "{nullif($a, $a);{greatest;least}($a, $a{;, $a});"
                                      "($q ORDER BY 1{; DESC} LIMIT 1)}";

static const char calculations[] =
    "SELECT {{$I;$L} {+;-;*;/;%;&;#} {$I;$L};{$I;$L;$D} {+;-;*;/} $D;$D {+;-;*;/;^} {$I;$L;$D};"
    "{-;abs}({$I;$L;$D});{$I;$L} {<<;>>} $S;{$L;$D;$T}::{integer;bigint;float8};$T::boolean;"
    "{sqrt;ln;exp;log;sign;round;ceil;cbrt;asin;sin;degrees}($D);{$I;$L;$D} $o {$I;$L;$D};"
    "substr($T, $I, $I);{left;right}($T, {$S;2147483647});split_part($T, $T, $I);chr($I) > '';"
    "repeat($T, $S);{ltrim;rtrim;btrim}($T, $T);$T LIKE $T ESCAPE $T;area($X);$P::box}";

static void expand(Generator *generator, const char *pattern);

static void write_literal(Generator *generator, Kind kind)
{
    if (one_in(generator, 16)) {
        builder_printf(generator->out, "NULL::%s", grammars[kind].name);
    } else {
        expand(generator, grammars[kind].literal);
    }
}

void focus_on_column(Generator *generator, int source, int column)
{
    generator->focus.kind = generator->sources->tables[source].columns[column].kind;
    snprintf(generator->focus.sql, NAME_BYTES, "%c.c%d", 'a' + source, column);
}

void focus_on_index(Generator *generator, int source, const RandomIndex *index, int key)
{
    if (index->is_pair) {
        generator->focus.kind = KIND_POINT;
        snprintf(generator->focus.sql, NAME_BYTES, "point(%c.c%d, %c.c%d)", 'a' + source,
                 index->columns[0], 'a' + source, index->columns[1]);
    } else {
        focus_on_column(generator, source, index->columns[key]);
    }
}

void focus_on_kind(Generator *generator, Kind kind)
{
    const Sources *sources = generator->sources;
    for (int tries = 0; sources->count > 0 && tries < 20; tries++) {
        int source = pick(generator, sources->count);
        focus_on_column(generator, source, pick(generator, sources->tables[source].column_count));
        if (generator->focus.kind == kind) {
            return;
        }
    }
    generator->focus = (Focus){kind, "$A"};
}

/* What a compound boolean compares is of any type with an order. */
static void write_compound(Generator *generator, Kind kind)
{
    if (one_in(generator, 4)) {
        focus_on_kind(generator, kind);
        expand(generator, kind < ORDERED_KINDS && one_in(generator, 2) ? ordered_choices : choices);
    } else if (kind == KIND_BOOLEAN && one_in(generator, 3)) {
        focus_on_kind(generator, pick(generator, COLUMN_KINDS));
        expand(generator, "(");
        write_indexable_condition(generator);
        expand(generator, ")");
    } else {
        focus_on_kind(generator, pick(generator, ORDERED_KINDS));
        expand(generator, grammars[kind].compound);
    }
}

static void write_expression(Generator *generator, Kind kind)
{
    Focus outer = generator->focus;
    generator->depth--;
    if (generator->depth >= 0 && !one_in(generator, kind == KIND_BOOLEAN ? 8 : 2)) {
        write_compound(generator, kind);
    } else if (one_in(generator, 5)) {
        write_literal(generator, kind);
    } else {
        focus_on_kind(generator, kind == KIND_SMALL ? KIND_INTEGER : kind);
        expand(generator, kind == KIND_SMALL ? "($f % 10)" : "$f");
    }
    generator->depth++;
    generator->focus = outer;
}

static void fill_in(Generator *generator, char letter)
{
    if (letter == 'f') {
        Focus focus = generator->focus;
        expand(generator, focus.sql);
    } else if (letter == 'o') {
        expand(generator, "{=;=;<>;<;<=;>;>=}");
    } else if (letter == 'q') {
        write_one_column_query(generator);
    } else {
        Kind kind = generator->focus.kind;
        for (Kind other = 0; other < KIND_COUNT; other++) {
            kind = grammars[other].letter == tolower(letter) ? other : kind;
        }
        (isupper(letter) ? write_literal : write_expression)(generator, kind);
    }
}

/* Returns the semicolon or the brace that ends the alternative which starts here. */
static const char *skip_alternative(const char *pattern)
{
    for (int depth = 0; depth > 0 || (*pattern != ';' && *pattern != '}'); pattern++) {
        depth += (*pattern == '{') - (*pattern == '}');
    }
    return pattern;
}

static void expand_part(Generator *generator, const char *pattern, const char *end);

/* Takes the opening brace, and returns the closing one. */
static const char *expand_choice(Generator *generator, const char *pattern)
{
    const char *chosen = NULL;
    int count = 0;
    do {
        chosen = one_in(generator, ++count) || chosen == NULL ? pattern + 1 : chosen;
        pattern = skip_alternative(pattern + 1);
    } while (*pattern != '}');
    expand_part(generator, chosen, skip_alternative(chosen));
    return pattern;
}

static void expand_part(Generator *generator, const char *pattern, const char *end)
{
    for (; pattern < end; pattern++) {
        if (*pattern == '{') {
            pattern = expand_choice(generator, pattern);
        } else if (*pattern == '$') {
            fill_in(generator, *++pattern);
        } else {
            builder_append_char(generator->out, *pattern);
        }
    }
}

static void expand(Generator *generator, const char *pattern)
{
    expand_part(generator, pattern, pattern + strlen(pattern));
}

void emit(Generator *generator, const char *format, ...)
{
    Builder pattern = {0};
    va_list arguments;
    va_start(arguments, format);
    builder_vprintf(&pattern, format, arguments);
    va_end(arguments);
    expand(generator, builder_string(&pattern));
    builder_free(&pattern);
}

void write_indexable_condition(Generator *generator)
{
    expand(generator, grammars[generator->focus.kind].indexable);
}

void write_calculation(Generator *generator)
{
    expand(generator, calculations);
    expand(generator, ";\n");
}
