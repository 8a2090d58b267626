/*
 * Drawing an index from C, for a test that fails or from a debugger. This needs no catalog: link
 * $(DRAW_LIBS), ahead of $(ACCESS_LIBS).
 */
#ifndef TOOLS_INSPECT_DRAW_H
#define TOOLS_INSPECT_DRAW_H

#include <stdio.h>

#include "access/index.h"

/* Prints what can be reached as text, with each fault under its node. It pins nothing. */
void draw_index(const Index *index, FILE *out);

#endif
