/*
 * Small steps through the text of a cell, for the code that reads numbers and dates.
 */
#ifndef TOOLS_LOAD_CELL_H
#define TOOLS_LOAD_CELL_H

#include <strings.h>

#include "access/text.h"
#include "executor/copy/reader.h"

/* Steps over the prefix, if the cell starts with it. */
static inline bool cell_take(Text *cell, const char *prefix)
{
    size_t length = strlen(prefix);
    if (cell->length < length || memcmp(cell->bytes, prefix, length) != 0) {
        return false;
    }
    text_skip(cell, length);
    return true;
}

static inline bool cell_take_from_end(Text *cell, const char *suffix)
{
    size_t length = strlen(suffix);
    if (cell->length < length || memcmp(cell->bytes + cell->length - length, suffix, length) != 0) {
        return false;
    }
    cell->length -= length;
    return true;
}

/* Without the spaces around it, no-break ones included. */
static inline Text cell_trim(Text cell)
{
    while (cell_take(&cell, " ") || cell_take(&cell, "\t") || cell_take(&cell, "\u00A0")) {
    }
    while (cell_take_from_end(&cell, " ") || cell_take_from_end(&cell, "\t") ||
           cell_take_from_end(&cell, "\u00A0")) {
    }
    return cell;
}

/* In any case. */
static inline bool cell_is_word(Text cell, const char *word)
{
    return cell.length == strlen(word) && strncasecmp(cell.bytes, word, cell.length) == 0;
}

static inline bool cell_is_boolean(Text cell)
{
    return cell_is_word(cell, "true") || cell_is_word(cell, "false");
}

/* The usual words for a missing value. They only shape guesses and advice: --null decides. */
static inline bool cell_suggests_null(Text cell)
{
    static const char *const words[] = {"na",  "n/a", "#n/a", "null", "none",
                                        "nan", "\\n", "-",    "?",    "."};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (cell_is_word(cell, words[i])) {
            return true;
        }
    }
    return false;
}

#endif
