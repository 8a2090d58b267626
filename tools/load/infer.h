/*
 * From the survey's evidence to each column's type, and the way its cells are read.
 *
 * A column gets a type other than text only if nothing is lost by it. Where cells can be read in
 * two ways, the file's other columns decide; failing that a strong custom does, with a note; and
 * failing that the load stops and names the flag.
 */
#ifndef TOOLS_LOAD_INFER_H
#define TOOLS_LOAD_INFER_H

#include "tools/load/plan.h"
#include "tools/load/survey.h"

/* `evidence` has an entry for each cell of a row. A type that the plan has already is kept. */
Status infer_columns(Plan *plan, const Evidence *evidence, const Flags *flags, char delimiter,
                     Error *error);

#endif
