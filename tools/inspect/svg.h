/*
 * The frame around both kinds of SVG picture: a card with a title, the drawing, and under it any
 * findings. The card has its own background and follows the reader's light or dark theme.
 */
#ifndef TOOLS_INSPECT_SVG_H
#define TOOLS_INSPECT_SVG_H

#include "tools/inspect/tree.h"

/*
 * What is written between the two calls is the drawing, with (0, 0) at its top left corner.
 * `styles` are its CSS rules, and `note` is a line to go under the title, or "".
 */
void svg_begin(const Tree *tree, double width, double height, const char *styles, const char *note,
               FILE *out);
void svg_end(FILE *out);

/* Both escape their text. */
void svg_text(FILE *out, const char *classes, double x, double y, const char *text);
void svg_printf(FILE *out, const char *classes, double x, double y, const char *format, ...)
    PRINTF_LIKE(5, 6);

#endif
