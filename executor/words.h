/*
 * Sets of words, such as the names of the types that Pagoda lacks, are written as one string.
 */
#ifndef EXECUTOR_WORDS_H
#define EXECUTOR_WORDS_H

#include <stdbool.h>
#include <string.h>

/* Whether the word is one of those in `list`, which has single spaces between them. */
static inline bool word_is_among(const char *word, const char *list)
{
    size_t word_length = strlen(word);
    while (*list != '\0') {
        size_t length = strcspn(list, " ");
        if (length == word_length && memcmp(list, word, length) == 0) {
            return true;
        }
        list += length + (list[length] == ' ');
    }
    return false;
}

#endif
