/*
 * The first guess: whether the file is text at all, and in which encoding.
 */
#ifndef TOOLS_LOAD_CHARSET_H
#define TOOLS_LOAD_CHARSET_H

#include "tools/load/flags.h"
#include "tools/load/input.h"

/* Reports what it decided. It refuses workbooks and archives, and bytes that it cannot place. */
Status charset_detect(Input *input, const Flags *flags, Encoding *encoding, Error *error);

#endif
