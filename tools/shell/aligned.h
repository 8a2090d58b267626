/*
 * The aligned formats, for printer.c.
 */
#ifndef TOOLS_SHELL_ALIGNED_H
#define TOOLS_SHELL_ALIGNED_H

#include "tools/shell/printer.h"

Status aligned_begin(Printer *printer, Error *error);

/* Adds a value to printer->row, and widens its column to fit. */
void aligned_add_value(Printer *printer, int column, Text value);

/* Prints everything but the footer. */
Status aligned_print(Printer *printer, Error *error);

#endif
