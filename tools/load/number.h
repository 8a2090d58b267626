/*
 * Numbers as people write them: "1,234.5", "1.234,5", "1 234", "1'234". Reading one gives its plain
 * spelling, and the traits that decide whether a number type would lose anything of it.
 */
#ifndef TOOLS_LOAD_NUMBER_H
#define TOOLS_LOAD_NUMBER_H

#include "access/value.h"

enum {
    NUMBER_MAX_BYTES = 400 /* the largest double, written out in full, fits */
};

/* Whichever of the two is not the decimal mark may separate thousands. */
typedef enum DecimalMark {
    DECIMAL_POINT,
    DECIMAL_COMMA,
} DecimalMark;

typedef enum Trait {
    TRAIT_DIGITS,        /* it is not NaN or Infinity */
    TRAIT_NEGATIVE,      /* -5 */
    TRAIT_LEDGER,        /* negative as accountants write it: (5) or 5- */
    TRAIT_REAL,          /* 2.5, 1e-07, NaN */
    TRAIT_MARK,          /* it has a decimal mark */
    TRAIT_GROUPED,       /* 1,234 */
    TRAIT_SMALL,         /* a whole number that is too short to have groups */
    TRAIT_PLUS,          /* +41, which may be a dialling code */
    TRAIT_BARE_EXPONENT, /* 12E3, which may be a part number */
    TRAIT_OVER_INTEGER,  /* whole, and too large for 32 bits */
    TRAIT_OVER_BIGINT,   /* whole, and too large for 64 */
    TRAIT_INEXACT,       /* the nearest double differs within the digits given */
    TRAIT_LEADING_ZERO,  /* 08001 */
    TRAIT_PHONE,         /* +41441234567 */
    TRAIT_COUNT,
} Trait;

typedef unsigned Traits;

static inline Traits trait_bit(Trait trait)
{
    return 1U << trait;
}

static inline bool traits_have(Traits traits, Trait trait)
{
    return (traits & trait_bit(trait)) != 0;
}

typedef struct Number {
    Traits traits;
    size_t length;
    char text[NUMBER_MAX_BYTES]; /* as SQL spells it */
} Number;

/* False unless the whole cell is a number. It does not look for TRAIT_INEXACT or TRAIT_OVER_... */
bool number_read(Text cell, DecimalMark mark, Number *number);

/* Adds those traits, which say what types can hold the number. */
void number_measure(Number *number);

#endif
