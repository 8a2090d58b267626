/*
 * A spool keeps records to be read back in the order they came: in memory up to work_mem, and in a
 * temporary file past that. Add every record, then rewind and read as often as you like.
 */
#ifndef ACCESS_SPOOL_H
#define ACCESS_SPOOL_H

#include "access/workspace.h"
#include "common/bytes.h"

typedef struct Spool Spool;

Status spool_create(Workspace workspace, Spool **created, Error *error);
Status spool_add(Spool *spool, Bytes record, Error *error);
Status spool_rewind(Spool *spool, Error *error);

/* The bytes are valid until the next call. STATUS_DONE after the last record. */
Status spool_next(Spool *spool, Bytes *record, Error *error);

/* Makes the spool as good as new, at any stage. A few records after it allocate nothing. */
void spool_reset(Spool *spool);

/* At any stage; NULL is fine. */
void spool_destroy(Spool *spool);

#endif
