/*
 * Names that can be typed without quotes, made from headings and file names.
 */
#ifndef TOOLS_LOAD_NAMES_H
#define TOOLS_LOAD_NAMES_H

#include "catalog/relation.h"

typedef struct Name {
    char text[NAME_MAX_BYTES + 1];
} Name;

/* "Price (EUR)" gives price_eur, "Order" order_, "2026" _2026. Empty if it has no letter or digit.
 */
Name name_from_heading(Text heading);

/* From the last part of the path, without its extension. */
Name name_from_path(const char *path);

/* A distinct name for each heading: a second "a" is a_2, and a blank third heading column_3. */
void names_from_headings(const Text *headings, int count, Name *names);

#endif
