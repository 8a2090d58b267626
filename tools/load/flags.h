/*
 * pagoda-load's command line. Each guess that the loader makes has a flag here that settles it.
 */
#ifndef TOOLS_LOAD_FLAGS_H
#define TOOLS_LOAD_FLAGS_H

#include "access/generator.h"
#include "executor/copy/encoding.h"

#define PROGRAM "pagoda-load"

enum {
    NOT_GIVEN = -1
};

/* The values of a flag that may be repeated. They point into argv. */
typedef struct FlagList {
    const char **values;
    int count;
} FlagList;

typedef struct Flags {
    const char *database;
    const char *file; /* "-" for standard input; NULL with --generate */
    const char *table;
    FlagList indexes;
    int64_t buffers;

    Encoding encoding; /* its name is NULL if not given */
    int delimiter;     /* this and the next four may be NOT_GIVEN */
    int decimal_mark;  /* a DecimalMark */
    int date_order;    /* a DateOrder */
    int has_header;
    int64_t skip;
    char quote; /* 0 for none */
    FlagList nulls;
    FlagList types;

    int generate; /* a GeneratorOrder, or NOT_GIVEN */
    int64_t rows;
    int64_t seed;
} Flags;

/* It exits after --help or --version. Any error is one of usage. The lists are in the arena. */
Status flags_parse(int count, char **arguments, Arena *arena, Flags *flags, Error *error);

/* Whether a trimmed cell is empty, or one of the words given with --null. */
bool flags_mean_null(const Flags *flags, Text cell);

#endif
