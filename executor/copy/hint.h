/*
 * COPY reads only the dialect that it is told. When it fails on a file that looks sound in some
 * other one, the error's hint says so and points to pagoda-load.
 */
#ifndef EXECUTOR_COPY_HINT_H
#define EXECUTOR_COPY_HINT_H

#include "executor/copy/reader.h"

/* `blamed_field` is the field of the reader's record that caused the error, or -1. */
void copy_hint_at_loader(const Reader *reader, int expected_fields, int blamed_field, Error *error);

#endif
