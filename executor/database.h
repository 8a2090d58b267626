/*
 * What is behind a `pagoda` handle. This header is internal: it is for the executor, and for the
 * tools that show the engine at work.
 */
#ifndef EXECUTOR_DATABASE_H
#define EXECUTOR_DATABASE_H

#include "catalog/catalog.h"
#include "executor/pagoda.h"

/* pagoda_open, with the choice of a table of system calls. */
pagoda_status database_open(const char *path, BufferOptions options, pagoda **database);

BufferPool *database_pool(pagoda *database);

/* The catalog, brought up to date. */
Status database_catalog(pagoda *database, Catalog **catalog, Error *error);

/* The record inside the public handle. */
const Error *database_error_record(const pagoda_error *error);

#endif
