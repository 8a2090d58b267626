/*
 * Where the table lies in the file: its separator, the lines above it, and its header.
 */
#ifndef TOOLS_LOAD_LAYOUT_H
#define TOOLS_LOAD_LAYOUT_H

#include "tools/load/flags.h"
#include "tools/load/input.h"

typedef struct Layout {
    Encoding encoding;
    FileDialect dialect; /* it points to `encoding` */
    uint64_t skipped_lines;
    bool is_one_column; /* no separator was found */
    bool has_header;
    bool header_is_a_guess; /* no flag says so, and nothing tells it from the rows below */
} Layout;

/* Reports what it decided, and fails where the file could be read in two ways. */
Status layout_detect(Input *input, const Flags *flags, Layout *layout, Error *error);

#endif
