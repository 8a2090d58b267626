/*
 * The loader's work on the database, which is all done in SQL and in one transaction.
 */
#ifndef TOOLS_LOAD_STORE_H
#define TOOLS_LOAD_STORE_H

#include "executor/database.h"
#include "tools/load/feed.h"

/* A zeroed Store may be closed. */
typedef struct Store {
    pagoda *database;
    const char *path;
    bool is_new; /* the file was made for this load */
    bool is_committed;
} Store;

/* Opens or creates the database, and begins the transaction. Close it even if this fails. */
Status store_open(Store *store, const Flags *flags, Error *error);

/* Creates the table if need be, loads it, builds the indexes, commits, and reports each step. */
Status store_load(Store *store, Feed *feed, Error *error);

/* Without a commit, leaves the database as it was: a new file is removed. */
Status store_close(Store *store, Error *error);

#endif
