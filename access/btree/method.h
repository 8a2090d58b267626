/*
 * The B+ tree as an index method: USING btree.
 */
#ifndef ACCESS_BTREE_METHOD_H
#define ACCESS_BTREE_METHOD_H

#include "access/index.h"

extern const IndexMethod btree_method;

#endif
