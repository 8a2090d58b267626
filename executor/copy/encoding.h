/*
 * The encodings that a file may have, under PostgreSQL's names.
 */
#ifndef EXECUTOR_COPY_ENCODING_H
#define EXECUTOR_COPY_ENCODING_H

#include <stdbool.h>

typedef struct Encoding {
    const char *name;       /* for messages */
    const char *iconv_name; /* NULL for UTF-8, which is checked and not converted */
    bool is_multibyte;
} Encoding;

extern const Encoding encoding_utf8;

/* By one of PostgreSQL's names, in which only letters and digits count. NULL if there is none. */
const Encoding *encoding_by_name(const char *name);

#endif
